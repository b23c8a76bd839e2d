/* Each lane must have what the plain evaluator gives, or be marked as doubtful. */
#include <string.h>

#include "base/buffer.h"
#include "program/expression/lanes.h"
#include "support/test.h"

enum { EXPRESSIONS = 400, WORDS = 8 };

static const char *const names[] = {"a", "b"};
static test_random dice = {1610};

static uint32_t draw(uint32_t count) {
    return random_below(&dice, count);
}

/* Each # in a form is another expression. */
static void make_expression(cp_buffer *text, unsigned depth) {
    static const char *const leaves[] = {"a", "b", "0", "3", "R1", "C", "cycles", "$FFFF"};
    static const char *const forms[] = {
        "(# + #)", "(# - #)",  "(# * #)",     "(# / #)",   "(# % #)",    "(# << #)",     "(# >> #)",
        "(# & #)", "(# == #)", "(# < #)",     "(# && #)",  "(# || #)",   "!#",           "[#]",
        "sqrt(#)", "min(#,#)", "(# ? # : #)", "signed(#)", "bidecle(#)", "(# && # || #)"};
    const char *form = depth == 0 ? leaves[draw(CP_COUNT(leaves))] : forms[draw(CP_COUNT(forms))];
    for (; *form; form++) {
        if (depth > 0 && *form == '#') {
            make_expression(text, draw(depth));
        } else {
            cp_buffer_append_byte(text, (uint8_t)*form);
        }
    }
}

static void lanes_agree_with_the_plain_evaluator(void **state) {
    (void)state;
    static lane_moment moment;
    uint16_t memory[WORDS] = {1, 2, 0, 0x304, 5, 6, 7, 8};
    lane_values variables[2];
    cp1610_cpu *cpu = cp1610_cpu_create(
        &(cp1610_cpu_options){sizeof(cp1610_cpu_options), .uncached = true}, NULL);
    assert_true(
        cp1610_cpu_map(cpu, &(cp1610_region){sizeof(cp1610_region), 0, WORDS, memory}, NULL));
    for (size_t i = 0; i < LANE_COUNT; i++) {
        variables[0][i] = (int64_t)draw(7) - 3;
        variables[1][i] = draw(WORDS);
        moment.cpu[i] = (cp1610_cpu_state){sizeof moment.cpu[i], draw(3),
                                           .r = {0, (uint16_t)draw(4)}, .flags = (uint8_t)draw(16)};
        moment.memory[i] = (lane_memory){1, {(uint16_t)draw(WORDS)}, {(uint16_t)draw(0x10000)}};
    }
    unsigned certain = 0;
    for (unsigned round = 0; round < EXPRESSIONS; round++) {
        cp_buffer text = {0};
        make_expression(&text, 4);
        expression *compiled =
            expression_compile(cp_slice_of(text.data), &(expression_scope){NULL, names, 2}, NULL);
        if (!compiled) fail_msg("%s", text.data);
        bool doubtful[LANE_COUNT] = {false};
        lane_values values;
        assert_true(
            lanes_evaluate(compiled, &(lane_context){cpu, &moment, variables, doubtful}, values));
        for (size_t i = 0; i < LANE_COUNT; i++) {
            uint16_t *word = &memory[moment.memory[i].addresses[0]];
            uint16_t usual = *word;
            int64_t own[] = {variables[0][i], variables[1][i]};
            int64_t value = 0;
            *word = moment.memory[i].values[0];
            cp1610_cpu_set_state(cpu, &moment.cpu[i]);
            bool has_value =
                expression_evaluate(compiled, &(expression_context){cpu, own}, &value, NULL);
            *word = usual;
            if (!doubtful[i] && (!has_value || value != values[i]))
                fail_msg("%s in lane %zu", text.data, i);
            certain += !doubtful[i];
        }
        expression_destroy(compiled);
        cp_buffer_free(&text);
    }
    assert_true(certain > EXPRESSIONS * LANE_COUNT / 2);
    cp1610_cpu_destroy(cpu);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(lanes_agree_with_the_plain_evaluator)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
