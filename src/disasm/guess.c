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

/* Whether a programmer would write it. Small numbers and pictures decode to much that none would.
 */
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
           (operation >= CP_OP_MVO && operation <= CP_OP_SUB) || instruction->words[0] == 0x1C6;
}

/* What a branch or jump adds to the evidence. */
static int weigh_target(const cp_study *study, cp_place place, const cp_instruction *instruction) {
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
    return is_jump ? 3 : 1;
}

static int weigh(const cp_study *study, cp_place place, const cp_instruction *instruction) {
    enum { PSHR_R5 = 0x275, PULR_PC = 0x2B7, JR_R5 = 0x0AF };
    if (!is_usual(study, place, instruction)) return IMPOSSIBLE;
    if (instruction->operand_kind == CP_OPERAND_TARGET)
        return weigh_target(study, place, instruction);
    uint16_t word = instruction->words[0];
    if (word == PSHR_R5 || word == PULR_PC) return 2;
    return word == JR_R5 || instruction->opcode.mode >= CP_MODE_DIRECT;
}

/* Whether the next word need not be code: after a call it may be an argument. */
static bool may_end_code(const cp_instruction *instruction) {
    cp_opcode opcode = instruction->opcode;
    if (opcode.operation == CP_OP_BRANCH) return opcode.condition == CP_IF_ALWAYS;
    if (opcode.operation == CP_OP_INCR || opcode.operation == CP_OP_ADCR) return false;
    return opcode.operation == CP_OP_JUMP ||
           (cp_isa_writes_register(opcode) && opcode.reg == CP_PC);
}

int cp_code_evidence(const cp_study *study, cp_place place) {
    int evidence = 0;
    bool after_sdbd = false;
    for (unsigned count = 0; count < LONGEST_SWEEP; count++) {
        const cp_cell *cell = cp_cell_at(study, place);
        if (cell->role == CP_ROLE_CODE) return count == 0 ? CONVINCING : evidence;
        cp_instruction instruction = cp_instruction_at(study, place, after_sdbd);
        if (!cell->visible || cell->not_code || !cp_is_undecided(study, place, instruction.length))
            return IMPOSSIBLE;
        int weight = weigh(study, place, &instruction);
        if (weight == IMPOSSIBLE) return IMPOSSIBLE;
        evidence += weight;
        if (may_end_code(&instruction)) return evidence;
        after_sdbd = instruction.opcode.operation == CP_OP_SDBD;
        place = cp_beyond(place, instruction.length);
    }
    return evidence >= CONVINCING ? evidence : 0;
}

static bool is_letter(char c) {
    return cp_lower(c) >= 'a' && cp_lower(c) <= 'z';
}

/* Rows of pictures and rising tables are printable too, but they do not read as words. */
static bool reads_as_words(const cp_cell *cells, uint32_t length) {
    uint32_t ordinary = 0, letters = 0, vowels = 0, oddities = 0;
    for (uint32_t i = 0; i < length; i++) {
        char c = (char)cells[i].word, previous = (char)(i > 0 ? cells[i - 1].word : ' ');
        bool is_alphanumeric = is_letter(c) || cp_digit_value(c) < 10;
        ordinary += is_alphanumeric || strchr(" .,:!?'-", c);
        letters += is_letter(c);
        vowels += strchr("aeiouy", cp_lower(c)) != NULL;
        oddities += is_alphanumeric && i > 1 && c == previous && c == cells[i - 2].word;
        oddities += c != cp_lower(c) && is_letter(previous) && previous == cp_lower(previous);
    }
    return ordinary * 5 >= length * 4 && letters >= 3 && vowels > 0 && vowels * 8 >= letters &&
           oddities * 10 <= length;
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
