/* Keeps the tables of docs/instructions.md in step with src/isa. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "isa/mnemonics.h"
#include "isa/timing.h"
#include "support/test.h"

enum { SYNTAX = 1, OPCODE, EFFECT, FLAGS, CYCLES, INTERRUPTIBLE, COLUMN_COUNT };

static const char *reference(void) {
    static char text[32768];
    FILE *file = fopen(PROJECT_ROOT "/docs/instructions.md", "r");
    assert_non_null(file);
    size_t size = fread(text, 1, sizeof text - 1, file);
    fclose(file);
    assert_in_range(size, 1, sizeof text - 2);
    return text;
}

static bool matches(cp_slice pattern, unsigned word) {
    unsigned bit = CP_OPCODE_COUNT;
    for (size_t i = 0; i < pattern.size; i++) {
        char c = pattern.data[i];
        if (c == ' ' || c == '`') continue;
        bit >>= 1;
        if (c == (word & bit ? '0' : '1')) return false;
    }
    assert_int_equal(bit, 1);
    return true;
}

/* Both of these give a set of cycle counts, as bits. */
static uint32_t cycles_listed(cp_slice cell) {
    uint32_t counts = 0;
    uint64_t count = 0;
    for (cp_slice figure; cp_next_field(&cell, ',', &figure); counts |= 1U << count) {
        assert_true(cp_parse_number(cp_trim(figure), &count));
    }
    return counts;
}

static uint32_t cycles_taken(const cp_timing *timing, cp_opcode opcode) {
    uint32_t plain = 1U << cp_isa_cycles(timing, opcode, false),
             taken = plain << CP_BRANCH_TAKEN_EXTRA;
    if (opcode.operation == CP_OP_BEXT) return plain | taken;
    if (opcode.operation != CP_OP_BRANCH || opcode.condition == CP_IF_NOT) return plain;
    return opcode.condition == CP_IF_ALWAYS ? taken : plain | taken;
}

static const cp_mnemonic *first_mnemonic(cp_slice syntax) {
    cp_slice name = {syntax.data + 1, strcspn(syntax.data + 1, " `")};
    for (size_t i = 0; i < cp_mnemonic_count; i++) {
        if (cp_equal(name, cp_mnemonics[i].name)) return &cp_mnemonics[i];
    }
    fail_msg("unknown mnemonic %.*s", CP_SLICE_ARGS(name));
    return cp_mnemonics;
}

/* A row stands for the opcodes that fit its pattern and no earlier one. */
static void check_row(const cp_slice cells[COLUMN_COUNT], bool covered[CP_OPCODE_COUNT]) {
    const cp_timing *timing = cp_isa_timing(CP1610_TIMING_DATASHEET);
    assert_true(matches(cells[OPCODE], first_mnemonic(cells[SYNTAX])->opcode));
    uint32_t cycles = 0;
    for (unsigned word = 0; word < CP_OPCODE_COUNT; word++) {
        if (covered[word] || !matches(cells[OPCODE], word)) continue;
        covered[word] = true;
        cp_opcode opcode = cp_isa_decode((uint16_t)word);
        cycles |= cycles_taken(timing, opcode);
        assert_true(
            cp_equal(cells[INTERRUPTIBLE], cp_isa_interruptible(timing, opcode, 0) ? "yes" : "no"));
    }
    assert_int_equal(cycles_listed(cells[CYCLES]), cycles);
}

TEST(every_opcode_has_a_row_with_its_timing) {
    bool covered[CP_OPCODE_COUNT] = {false};
    cp_slice rest = cp_slice_of(reference()), line;
    while (cp_next_field(&rest, '\n', &line)) {
        cp_slice cells[COLUMN_COUNT];
        size_t count = 0;
        for (; count < COLUMN_COUNT && cp_next_field(&line, '|', &cells[count]); count++) {
            cells[count] = cp_trim(cells[count]);
        }
        if (count == COLUMN_COUNT && cells[SYNTAX].data[0] == '`') check_row(cells, covered);
    }
    for (unsigned word = 0; word < CP_OPCODE_COUNT; word++) assert_true(covered[word]);
}

TEST(every_mnemonic_is_mentioned) {
    const char *text = reference();
    for (size_t i = 0; i < cp_mnemonic_count; i++) {
        char alone[16], with_operands[16];
        snprintf(alone, sizeof alone, "`%s`", cp_mnemonics[i].name);
        snprintf(with_operands, sizeof with_operands, "`%s ", cp_mnemonics[i].name);
        if (!strstr(text, with_operands)) assert_contains(text, alone);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_opcode_has_a_row_with_its_timing),
        cmocka_unit_test(every_mnemonic_is_mentioned),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
