#include "disasm/flow.h"

#include <stdlib.h>

#include "base/error.h"
#include "disasm/arguments.h"
#include "disasm/console.h"
#include "disasm/guess.h"

enum {
    LINK = 5, /* the register that holds a return address, by custom */
    EVIDENCE_IF_LIKELY = 2,
    EVIDENCE_OTHERWISE = 3,
    SHORTEST_ARGUMENT_TEXT = 2
};

struct cp_lead {
    cp_place place;
    bool holds_pairs; /* for a table */
    cp_path path;
    cp_value vector[2]; /* what the path has stored in the interrupt vector */
};

static void push(cp_flow *flow, cp_leads *leads, const cp_lead *lead) {
    cp_lead *items = cp_grow(leads->items, &leads->capacity, leads->count + 1, sizeof *items);
    if (items) {
        leads->items = items;
        items[leads->count++] = *lead;
    } else {
        flow->failed = true;
    }
}

/* Follows `place` later, knowing what `lead` knows now. */
static void fork_at(cp_flow *flow, cp_lead lead, cp_place place) {
    lead.place = place;
    if (place && cp_is_undecided(flow->study, place, 1)) push(flow, &flow->code, &lead);
}

void cp_flow_enter(cp_flow *flow, cp_place from, cp_place place, cp_label why) {
    cp_refer(flow->study, from, place, why);
    fork_at(flow, (cp_lead){0}, place);
}

static cp_place find(const cp_study *study, const cp_lead *lead, uint16_t address) {
    return cp_find_word(study, cp_path_layer(&lead->path, lead->place, address), address);
}

/* The same, but an address outside the image is a place too, which may have a name. */
static cp_place find_anywhere(const cp_study *study, const cp_lead *lead, uint16_t address) {
    cp_place place = find(study, lead, address);
    if (place) return place;
    place = cp_place_in(CP_UNPAGED, address);
    return cp_cell_at(study, place)->role == CP_ROLE_ABSENT ? place : 0;
}

/* `value` is used as an address, so the immediate operand that it came from is one. */
static void note_pointer(cp_study *study, const cp_lead *lead, cp_value value) {
    if (!cp_has_base(value) || !value.origin) return;
    cp_cell *origin = cp_cell_at(study, value.origin);
    uint16_t address = cp_instruction_at(study, value.origin, origin->after_sdbd).operand;
    if ((uint16_t)(value.number - address) > 0xFF) return;
    if (value.kind == CP_VALUE_INDEXED && address < CP_SCRATCH_RAM) return;
    origin->is_pointer = true;
    cp_refer(study, value.origin, find_anywhere(study, lead, address), CP_LABEL_OPERAND);
}

static void note_vector_write(cp_flow *flow, cp_lead *lead, cp_access access) {
    unsigned half = (uint16_t)(access.address.number - CP_INTERRUPT_VECTOR);
    if (!flow->study->on_console || !cp_is_constant(access.address) || half > 1) return;
    cp_value *vector = lead->vector;
    vector[half] = access.stored;
    if (!cp_is_constant(vector[0]) || !cp_is_constant(vector[1])) return;
    cp_value handler = vector[0];
    handler.number = cp_isa_join_bytes(vector[0].number, vector[1].number);
    note_pointer(flow->study, lead, handler);
    cp_place place = find(flow->study, lead, handler.number);
    cp_flow_enter(flow, 0, place, CP_LABEL_HANDLER);
    if (place) cp_cell_at(flow->study, place)->note = "interrupt handler";
    vector[0] = vector[1] = (cp_value){0};
}

static void note_picture(cp_study *study, const cp_lead *lead, cp_value source) {
    cp_place place = cp_has_base(source) ? find(study, lead, source.number) : 0;
    if (place) cp_cell_at(study, place)->holds_picture = true;
}

/* With GRAM's address in one register, the address of data in another is that of a picture. */
static void note_pictures(cp_study *study, const cp_lead *lead) {
    const cp_value *r = lead->path.r;
    bool has_gram = false;
    for (unsigned i = 0; i < CP_SP; i++) has_gram |= cp_has_base(r[i]) && cp_is_gram(r[i].number);
    for (unsigned i = 0; has_gram && study->on_console && i < CP_SP; i++) {
        if (r[i].origin) note_picture(study, lead, r[i]);
    }
}

static void note_operand(cp_study *study, const cp_lead *lead, const cp_instruction *instruction) {
    uint16_t operand = instruction->operand;
    cp_operation operation = instruction->opcode.operation;
    cp_place to = 0;
    if (instruction->operand_kind == CP_OPERAND_VALUE) {
        if (operation == CP_OP_AND || operation == CP_OP_XOR) return;
        to = cp_find_pointee(study, cp_path_layer(&lead->path, lead->place, operand), operand);
        /* R4 to R6 are for pointing, and nothing counts up to screen or graphics memory. */
        if (!to && operation == CP_OP_MVI && instruction->opcode.reg >= 4 && study->on_console &&
            cp_is_display_memory(operand)) {
            to = find_anywhere(study, lead, operand);
        }
    } else if (instruction->operand_kind != CP_OPERAND_NONE) {
        to = find_anywhere(study, lead, operand);
    }
    cp_label why = instruction->operand_kind != CP_OPERAND_TARGET ? CP_LABEL_OPERAND
                   : instruction->link == CP_PC                   ? CP_LABEL_TARGET
                                                                  : CP_LABEL_ROUTINE;
    cp_refer(study, lead->place, to, why);
}

static void note_access(cp_flow *flow, cp_lead *lead, const cp_instruction *instruction,
                        cp_access access) {
    if (!cp_has_base(access.address)) return;
    note_pointer(flow->study, lead, access.address);
    if (instruction->opcode.operation == CP_OP_MVO) note_vector_write(flow, lead, access);
    cp_place data = find(flow->study, lead, access.address.number);
    if (!data) return;
    cp_cell *cell = cp_cell_at(flow->study, data);
    cell->is_accessed = true;
    if (instruction->after_sdbd) cell->holds_pairs = true;
}

static void add_table(cp_flow *flow, cp_lead lead, cp_value entry) {
    lead.place = find(flow->study, &lead, entry.number);
    lead.holds_pairs = entry.kind == CP_VALUE_PAIR_ENTRY;
    if (lead.place) push(flow, &flow->tables, &lead);
}

static bool is_character(uint16_t word) {
    return cp_is_printable(word) || word == '\n' || word == '\r' || word == '\x1B';
}

/* A routine that was lost sight of after reading a character probably reads on to the 0. */
static unsigned count_to_end_of_text(const cp_study *study, cp_place first, unsigned count) {
    for (unsigned i = count - 1; cp_is_undecided(study, cp_beyond(first, i), 1); i++) {
        uint16_t word = cp_cell_at(study, cp_beyond(first, i))->word;
        if (word == 0) return i + 1;
        if (!is_character(word)) break;
    }
    return count;
}

/* The number of words before the text that ends some arguments, or all of them. */
static unsigned words_before_text(const cp_cell *cells, unsigned count) {
    if (count == 0 || cells[count - 1].word != 0) return count;
    unsigned start = count - 1;
    while (start > 0 && is_character(cells[start - 1].word)) start--;
    return count - 1 - start >= SHORTEST_ARGUMENT_TEXT ? start : count;
}

static void claim_arguments(cp_study *study, const cp_lead *lead, cp_place first,
                            cp_arguments arguments) {
    cp_cell *cells = cp_cell_at(study, first);
    unsigned words = words_before_text(cells, arguments.count);
    bool follows_gram = false;
    cp_claim(study, first + words, arguments.count - words, CP_ROLE_TEXT);
    for (unsigned i = 0; i < words; i++) {
        bool is_pair = i < 32 && arguments.pairs >> i & 1 && cp_claim_datum(study, first + i, true);
        if (!is_pair && !cp_claim_datum(study, first + i, false)) continue;
        uint16_t value = cp_datum_at(study, first + i, is_pair);
        cp_place to = cp_find_pointee(study, cp_layer_of(first), value);
        if (follows_gram) note_picture(study, lead, cp_constant(value));
        follows_gram = study->on_console && cp_is_gram(value);
        if (!to && study->on_console && cp_is_display_memory(value)) {
            to = find_anywhere(study, lead, value);
        }
        cp_refer(study, first + i, to, CP_LABEL_OPERAND);
    }
    for (unsigned i = 0; i < arguments.count; i++) cells[i].is_argument = true;
}

/* Returns where the call comes back to, or 0. */
static cp_place follow_call(cp_flow *flow, cp_lead *lead, const cp_instruction *call) {
    cp_study *study = flow->study;
    cp_place routine = find(study, lead, call->operand);
    cp_place next = cp_beyond(lead->place, call->length);
    memset(lead->path.r, 0, sizeof lead->path.r);
    fork_at(flow, *lead, routine);

    /* Text can be recognised even when the routine is in a ROM that we lack. */
    cp_arguments arguments = {0};
    if (routine) arguments = cp_find_arguments(study, lead->place, call, routine);
    if (arguments.count == 0) {
        arguments.count = cp_text_length(study, next);
    } else if (!arguments.is_certain) {
        arguments.count = count_to_end_of_text(study, next, arguments.count);
    }
    if (arguments.jump_by.kind != CP_VALUE_UNKNOWN) {
        add_table(flow, *lead, arguments.jump_by);
        return 0;
    }
    if (!cp_is_undecided(study, next, arguments.count)) return 0;
    claim_arguments(study, lead, next, arguments);
    next = cp_beyond(next, arguments.count);

    /* Not every routine returns, and then what follows may be anything. */
    if (cp_text_length(study, next) > 0) return 0;
    if (!routine) return cp_code_evidence(study, next) >= 0 || !study->on_console ? next : 0;
    return cp_cell_at(study, next)->word <= CP_OPCODE_MASK ? next : 0;
}

/* Follows an instruction that has written R7. */
static void follow_computed(cp_flow *flow, const cp_lead *lead, const cp_instruction *instruction) {
    cp_study *study = flow->study;
    cp_value target = lead->path.r[CP_PC];
    if (target.kind == CP_VALUE_UNKNOWN) return;
    if (!cp_has_base(target)) {
        add_table(flow, *lead, target);
        return;
    }
    cp_place place = find(study, lead, target.number);
    note_pointer(study, lead, target);
    if (instruction->opcode.operation == CP_OP_ADCR) {
        fork_at(flow, *lead, place ? cp_beyond(place, 1) : 0);
    } else if (place && !cp_is_constant(target) && cp_code_evidence(study, place) < 0) {
        return;
    }
    fork_at(flow, *lead, place);
}

/* Follows where the instruction leads, and returns the place that it runs on into, or 0. */
static cp_place follow_control(cp_flow *flow, cp_lead *lead, const cp_instruction *instruction) {
    cp_opcode opcode = instruction->opcode;
    uint16_t next = (uint16_t)(instruction->address + instruction->length);
    if (instruction->link != CP_PC) return follow_call(flow, lead, instruction);
    if (opcode.operation == CP_OP_HLT) return 0;

    bool leaves = opcode.operation == CP_OP_JUMP ||
                  (opcode.operation == CP_OP_BRANCH && opcode.condition == CP_IF_ALWAYS);
    if (instruction->operand_kind == CP_OPERAND_TARGET) {
        fork_at(flow, *lead, find(flow->study, lead, instruction->operand));
    } else if (cp_isa_writes_register(opcode) && opcode.reg == CP_PC) {
        follow_computed(flow, lead, instruction);
        leaves = true;
    }
    if (!leaves) return find(flow->study, lead, next);

    /* A jump with the next address in the link register is a call. */
    cp_value link = lead->path.r[LINK];
    if (!cp_is_constant(link) || link.number != next) return 0;
    memset(lead->path.r, 0, sizeof lead->path.r);
    return find(flow->study, lead, next);
}

static bool skips_a_word(cp_opcode opcode) {
    return opcode.reg == CP_PC &&
           (opcode.operation == CP_OP_INCR || opcode.operation == CP_OP_ADCR);
}

static void follow(cp_flow *flow, cp_lead lead) {
    cp_study *study = flow->study;
    for (bool after_sdbd = false; lead.place;) {
        cp_instruction instruction = cp_instruction_at(study, lead.place, after_sdbd);
        if (!cp_claim(study, lead.place, instruction.length, CP_ROLE_CODE)) return;
        cp_cell *cell = cp_cell_at(study, lead.place);
        cell->after_sdbd = after_sdbd;
        after_sdbd = instruction.opcode.operation == CP_OP_SDBD;

        note_operand(study, &lead, &instruction);
        note_pictures(study, &lead);
        lead.path.known_flags = 0; /* other paths lead here too */
        note_access(flow, &lead, &instruction,
                    cp_path_step(study, &lead.path, lead.place, &instruction));
        lead.place = follow_control(flow, &lead, &instruction);
        cell->ends_flow = !lead.place && !skips_a_word(instruction.opcode);
    }
}

static void follow_code(cp_flow *flow) {
    while (flow->code.count > 0) follow(flow, flow->code.items[--flow->code.count]);
}

/* A table runs on while its entries could be code, and not into anything that has a label. */
static void read_table(cp_flow *flow, const cp_lead *table) {
    cp_study *study = flow->study;
    unsigned step = table->holds_pairs ? 2 : 1;
    cp_place first = table->place;

    /* The table of an index that starts at 1 is addressed one entry early. */
    if (!cp_is_undecided(study, first, step)) first = cp_beyond(first, step);
    for (cp_place place = first; cp_is_undecided(study, place, step);
         place = cp_beyond(place, step)) {
        if (place != first && cp_cell_at(study, place)->label) return;
        uint16_t address = cp_datum_at(study, place, table->holds_pairs);
        if (address == 0) continue;
        cp_place target = find(study, table, address);
        if (!target || cp_code_evidence(study, target) < 0) return;
        if (!cp_claim_datum(study, place, table->holds_pairs)) return;
        cp_refer(study, 0, first, CP_LABEL_TABLE);
        cp_flow_enter(flow, place, target, CP_LABEL_TARGET);
    }
}

static void follow_all(cp_flow *flow) {
    for (follow_code(flow); flow->tables.count > 0; follow_code(flow)) {
        cp_lead table = flow->tables.items[--flow->tables.count];
        read_table(flow, &table);
    }
}

static bool follows_code(const cp_study *study, cp_place place) {
    do place = cp_before(place);
    while (cp_cell_at(study, place)->role == CP_ROLE_SEQUEL);
    return cp_cell_at(study, place)->role == CP_ROLE_CODE;
}

/* Code that nothing is seen to reach can begin where something points, or where other code ends. */
static void guess_at(cp_flow *flow, cp_place place, bool only_if_pointed_at) {
    cp_study *study = flow->study;
    cp_cell *cell = cp_cell_at(study, place);
    if (cell->role != CP_ROLE_UNDECIDED || (only_if_pointed_at && !cell->label)) return;
    const cp_cell *before = cp_cell_at(study, cp_before(place));
    bool is_boundary = before->role != CP_ROLE_UNDECIDED || before->word == 0 ||
                       before->word > CP_OPCODE_MASK || cell->word == CP_PSHR_R5;
    if (cell->is_accessed || (!cell->label && !is_boundary)) return;
    int needed =
        cell->label || follows_code(study, place) ? EVIDENCE_IF_LIKELY : EVIDENCE_OTHERWISE;
    if (before->role == CP_ROLE_CODE && skips_a_word(cp_isa_decode(before->word))) needed = 0;
    if (cp_code_evidence(study, place) < needed || cp_text_length(study, place) > 0) return;
    cell->note = "taken for code by its looks";
    cp_flow_enter(flow, 0, place, CP_LABEL_ROUTINE);
    follow_all(flow);
}

bool cp_flow_finish(cp_flow *flow, cp1610_error *error) {
    /* What the last round finds may point to more, so the better evidence gets another turn. */
    static const bool only_if_pointed_at[] = {true, true, false, true};
    const cp_study *study = flow->study;
    follow_all(flow);
    for (size_t i = 0; i < CP_COUNT(only_if_pointed_at) && !study->options->no_guessing; i++) {
        for (cp_place place = 0; (place = cp_next_word_place(study, place)) != 0;) {
            guess_at(flow, place, only_if_pointed_at[i]);
        }
    }
    free(flow->code.items);
    free(flow->tables.items);
    return !flow->failed || cp_fail_memory(error);
}
