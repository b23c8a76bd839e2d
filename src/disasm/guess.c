#include "disasm/guess.h"

#include <string.h>

enum {
    IMPOSSIBLE = -1,
    LONGEST_SWEEP = 64, /* instructions */
    CONVINCING = 8,
    SHORTEST_CLOSED_TEXT = 3,
    SHORTEST_OPEN_TEXT = 6,
    LONGEST_TEXT = 1024,
    LEAST_ROUTINE_OUTSIDE = 0x1000,
    MOST_ROUTINE_OUTSIDE = 0x2FFF
};

/* Whether a programmer would write it. Numbers and pictures decode to much that none would. */
static bool is_usual(const cp_study *study, cp_place place, const cp_instruction *instruction) {
    cp_opcode opcode = instruction->opcode;
    cp_operation operation = opcode.operation;
    if (!cp_instruction_is_canonical(instruction)) return false;
    if (instruction->after_sdbd && !cp_instruction_takes_sdbd(instruction)) return false;
    if (operation == CP_OP_HLT || operation == CP_OP_TCI || operation == CP_OP_SIN ||
        operation == CP_OP_BEXT || instruction->link == CP_SP) {
        return false;
    }
    if (operation == CP_OP_MVO && opcode.mode == CP_MODE_DIRECT) {
        cp_place to = cp_find_word(study, cp_layer_of(place), instruction->operand);
        return !to || cp_cell_at(study, to)->writable ||
               instruction->operand % CP_PAGE_WORDS == 0xFFF;
    }
    if (opcode.reg < CP_SP || operation == CP_OP_MVI) return true;
    if (opcode.mode == CP_MODE_REGISTER && opcode.source >= CP_SP) return false;
    return operation == CP_OP_INCR || operation == CP_OP_DECR || operation == CP_OP_ADCR ||
           (operation >= CP_OP_MVO && operation <= CP_OP_SUB) ||
           instruction->words[0] == CP_XORR_R0_SP;
}

static int sweep(const cp_study *study, cp_place place, bool looks_into_calls);

/* What a branch or jump adds to the evidence. */
static int weigh_target(const cp_study *study, cp_place place, const cp_instruction *instruction,
                        bool looks_into_calls) {
    bool is_jump = instruction->opcode.operation == CP_OP_JUMP;
    uint16_t address = instruction->operand;
    cp_place target = cp_find_word(study, cp_layer_of(place), address);
    if (!target) {
        bool in_system_rom = address >= LEAST_ROUTINE_OUTSIDE && address <= MOST_ROUTINE_OUTSIDE;
        return is_jump && in_system_rom ? 2 : is_jump && study->on_console ? 0 : IMPOSSIBLE;
    }
    const cp_cell *cell = cp_cell_at(study, target);
    if (cell->role == CP_ROLE_CODE) return is_jump ? CONVINCING : 3;
    if (cell->role != CP_ROLE_UNDECIDED || cell->word > CP_OPCODE_MASK) return IMPOSSIBLE;
    if (!is_jump) return 1;
    return looks_into_calls && sweep(study, target, false) < 0 ? IMPOSSIBLE : 3;
}

static int weigh(const cp_instruction *instruction) {
    uint16_t word = instruction->words[0];
    if (word == CP_PSHR_R5 || word == CP_PULR_PC || word == CP_JR_R5) return 2;
    return instruction->opcode.mode >= CP_MODE_DIRECT;
}

/* Whether the next word need not be code: after a call it may be an argument. */
static bool may_end_code(const cp_instruction *instruction) {
    cp_opcode opcode = instruction->opcode;
    if (opcode.operation == CP_OP_BRANCH) return opcode.condition == CP_IF_ALWAYS;
    if (opcode.operation == CP_OP_INCR || opcode.operation == CP_OP_ADCR) return false;
    return opcode.operation == CP_OP_JUMP ||
           (cp_isa_writes_register(opcode) && opcode.reg == CP_PC);
}

static int sweep(const cp_study *study, cp_place place, bool looks_into_calls) {
    int evidence = 0;
    bool after_sdbd = false;
    for (unsigned count = 0; count < LONGEST_SWEEP; count++) {
        const cp_cell *cell = cp_cell_at(study, place);
        if (cell->role == CP_ROLE_CODE) return count == 0 ? CONVINCING : evidence + 1;
        cp_instruction it = cp_instruction_at(study, place, after_sdbd);
        if (!cell->visible || cell->not_code || !cp_is_undecided(study, place, it.length) ||
            !is_usual(study, place, &it)) {
            return IMPOSSIBLE;
        }
        int weight = it.operand_kind == CP_OPERAND_TARGET
                         ? weigh_target(study, place, &it, looks_into_calls)
                         : weigh(&it);
        if (weight == IMPOSSIBLE) return IMPOSSIBLE;
        evidence += weight;
        after_sdbd = it.opcode.operation == CP_OP_SDBD;
        if (!may_end_code(&it)) {
            place = cp_beyond(place, it.length);
        } else if (it.opcode.operation == CP_OP_BRANCH) {
            place = cp_find_word(study, cp_layer_of(place), it.operand);
        } else {
            return evidence;
        }
    }
    return evidence >= CONVINCING ? evidence : 0;
}

int cp_code_evidence(const cp_study *study, cp_place place) {
    return sweep(study, place, true);
}

static bool is_letter(char c) {
    return cp_lower(c) >= 'a' && cp_lower(c) <= 'z';
}

/* Rows of pictures and falling tables are printable too, but they do not read as words. */
static bool reads_as_words(const cp_cell *cells, uint32_t length) {
    uint32_t ordinary = 0, letters = 0, vowels = 0, oddities = 0, rises = 0;
    for (uint32_t i = 0; i < length; i++) {
        char c = (char)cells[i].word, previous = (char)(i > 0 ? cells[i - 1].word : ' ');
        bool is_alphanumeric = is_letter(c) || cp_digit_value(c) < 10;
        ordinary += is_alphanumeric || strchr(" .,:!?'-", c);
        letters += is_letter(c);
        rises += i > 0 && c > previous;
        vowels += strchr("aeiouy", cp_lower(c)) != NULL;
        oddities += is_alphanumeric && i > 1 && c == previous && c == cells[i - 2].word;
        oddities += c != cp_lower(c) && is_letter(previous) && previous == cp_lower(previous);
    }
    return ordinary * 5 >= length * 4 && letters >= 3 && vowels > 0 && vowels * 8 >= letters &&
           oddities * 10 <= length && (rises > 0 || length <= SHORTEST_OPEN_TEXT);
}

uint32_t cp_text_length(const cp_study *study, cp_place place) {
    const cp_cell *cells = cp_cell_at(study, place);
    uint32_t length = 0;
    while (length < LONGEST_TEXT && cp_is_undecided(study, place + length, 1) &&
           cp_is_printable(cells[length].word)) {
        if (cp_address_of(place) + ++length == CP_ADDRESS_COUNT) return 0;
    }
    bool closed = cells[length].role == CP_ROLE_UNDECIDED && cells[length].word == 0;
    if (length < (closed ? SHORTEST_CLOSED_TEXT : SHORTEST_OPEN_TEXT)) return 0;
    return reads_as_words(cells, length) ? length + closed : 0;
}
