#include <string.h>

#include "program/debug_rig.h"

/* The compiler is the oracle for precedence, which it would rather see spelt out. */
#pragma GCC diagnostic ignored "-Wparentheses"
#define assert_as_in_c(text) assert_int_equal(value_of(#text), (text))

static const char *const variable_names[] = {"n", "TABLE"};
static const int64_t variables[] = {12, 34};
static debug_rig rig;
static expression_scope scope;
static expression_error error;

static int open_rig(void **state) {
    (void)state;
    rig_open(
        &rig,
        "intybasic_keypad EQU 0\nvar_&SCORE EQU $300\nvar_I EQU $110\nTABLE EQU 1\n"
        "MINUS EQU -5\nMASK EQU 6\n ORG $1000\nstart PROC\n NOP\n@@data: DECLE $1234, $56\n ENDP\n",
        NULL, NULL);
    scope = (expression_scope){rig.program.symbols, variable_names, CP_COUNT(variable_names)};
    cp1610_cpu_set_register(rig.cpu, 1, 0xFFFE);
    cp1610_cpu_set_flags(rig.cpu, CP1610_FLAG_C);
    return 0;
}

static int close_rig(void **state) {
    (void)state;
    rig_close(&rig);
    return 0;
}

static bool calculate(const char *text, int64_t *value) {
    return expression_calculate(cp_slice_of(text), &scope,
                                &(expression_context){rig.cpu, variables}, value, &error);
}

static int64_t value_of(const char *text) {
    int64_t value = 0;
    if (!calculate(text, &value)) fail_msg("%s: %s", text, error.message);
    return value;
}

static void assert_refused(const char *text, size_t column, const char *message) {
    int64_t value = 0;
    if (calculate(text, &value)) fail_msg("%s was taken", text);
    assert_contains(error.message, message);
    assert_int_equal(error.column, column);
}

TEST(operators_bind_as_in_c) {
    assert_as_in_c(2 + 3 * 4 - 10 / 3 % 2);
    assert_as_in_c(100 - 10 - 1);
    assert_as_in_c(1 << 2 + 3 >> 1);
    assert_as_in_c(6 & 3 == 3);
    assert_as_in_c(1 | 6 ^ 3 & 5);
    assert_as_in_c(3 < 1 << 2 == 2 >= 1);
    assert_as_in_c(1 || 2 && 0);
    assert_as_in_c(5 && 7 | 8);
    assert_as_in_c(-7 / 2 + -7 % 2 * 100);
    assert_as_in_c(~5 + !0 - -3 + +1);
    assert_as_in_c(0 ? 1 : 0 ? 2 : 3);
    assert_as_in_c(10 + (1 ? 0 ? 4 : 5 : 6) * (2 != 3) + (4 <= 3) + (4 > 3));
}

TEST(numbers_are_written_as_in_as1600_or_c) {
    assert_int_equal(value_of("$fF + 0x10 + 010"), 255 + 16 + 10);
    assert_int_equal(value_of("%101 + 0b11 + 'A'"), 5 + 3 + 65);
    assert_int_equal(value_of("7 %10"), 7);
}

TEST(arithmetic_is_wide_and_always_defined) {
    assert_int_equal(value_of("$FFFF * $FFFF"), INT64_C(0xFFFE0001));
    assert_int_equal(value_of("$7FFFFFFFFFFFFFFF + 1"), INT64_MIN);
    assert_int_equal(value_of("(1 << 63) / -1"), INT64_MIN);
    assert_int_equal(value_of("(1 << 63) % -1"), 0);
    assert_int_equal(value_of("abs(-(1 << 63))"), INT64_MIN);
    assert_int_equal(value_of("1 << 64"), 0);
    assert_int_equal(value_of("-8 >> 1"), -4);
    assert_int_equal(value_of("-8 >> 200"), -1);
}

TEST(functions) {
    assert_int_equal(value_of("signed(R1) * 1000 + signed($17FFF)"), -2000 + 0x7FFF);
    assert_int_equal(value_of("signed8($180)"), -128);
    assert_int_equal(value_of("min(3, -4) * max(5, 6) * abs(-2)"), -48);
    assert_int_equal(value_of("bidecle(start.data)"), 0x5634);
    assert_int_equal(value_of("sqrt(65535) + sqrt(65536)"), 255 + 256);
    assert_int_equal(value_of("sqrt($7FFFFFFFFFFFFFFF)"), 3037000499);
}

TEST(names) {
    assert_int_equal(value_of("r1 + $r1"), 2 * 0xFFFE);
    assert_int_equal(value_of("[PC + 1] + [START.DATA + 1]"), 0x1234 + 0x56);
    assert_int_equal(value_of("C * 2 + z + flags.c + cycles + instructions"), 3);
    assert_int_equal(value_of("MINUS"), -5);
    assert_int_equal(value_of("n * 100 + TABLE"), 1234);
    assert_int_equal(value_of("MASK&3"), 2);
    assert_int_equal(value_of("*start.data + 2 * *(PC + 2)"), 0x1234 + 2 * 0x56);
    assert_refused("[@@data]", 2, "with its routine");
    scope.routine = "start";
    assert_int_equal(value_of("[@@data+1]"), 0x56);
    assert_refused("1 + @@date", 5, "did you mean 'start.data'?");
}

TEST(basic_names) {
    assert_int_equal(value_of("#score + var_&SCORE"), 0x600);
    assert_int_equal(value_of("i"), 0x110);
    assert_refused("[I]", 2, "flags.I or var_I");
}

TEST(only_what_decides_is_evaluated) {
    assert_int_equal(value_of("0 && 1 / 0"), 0);
    assert_int_equal(value_of("9 || 1 / 0"), 1);
    assert_int_equal(value_of("R0 ? 1 / R0 : 7"), 7);
}

TEST(mistakes_have_a_column) {
    assert_refused("", 1, "expected a value");
    assert_refused("1 +  / 2", 6, "expected a value");
    assert_refused("(1 + 2", 7, "expected ')'");
    assert_refused("[1 2]", 4, "expected ']', not '2]'");
    assert_refused("R0 = 1", 4, "compare with '=='");
    assert_refused("1 + strat", 5, "did you mean 'start'?");
    assert_refused("12ab", 1, "not a number");
    assert_refused("9223372036854775808", 1, "below 2^63");
    assert_refused("min(1)", 6, "second argument");
    assert_refused("1 ? 2", 6, "expected ':'");
    assert_refused("'ab'", 1, "one ASCII character");
    assert_refused("5 % R0", 3, "division by zero");
    assert_refused("1 << -1", 3, "negative count");
    assert_refused("2 * sqrt(-1)", 5, "negative number");
}

TEST(registers_need_a_cpu) {
    int64_t value = 0;
    assert_false(expression_calculate(cp_slice_of("1 + R0"), NULL, &(expression_context){0}, &value,
                                      &error));
    assert_int_equal(error.column, 5);
}

static bool calculate_repeated(const char *before, const char *after, int count, int64_t *value) {
    cp_buffer text = {0};
    for (int i = 0; i < count; i++) cp_buffer_append_text(&text, before);
    cp_buffer_append_text(&text, "1");
    for (int i = 0; i < count; i++) cp_buffer_append_text(&text, after);
    bool ok = calculate(text.data, value);
    cp_buffer_free(&text);
    return ok;
}

TEST(nesting_and_length_are_limited) {
    static const char *const shapes[][2] = {{"(", ")"},      {"-", ""},
                                            {"max(1,", ")"}, {"1?", ":0"},
                                            {"0?0:", ""},    {"1|1^1&1==1<1<<1+1*[", "]"}};
    int64_t value = 0;
    for (size_t i = 0; i < CP_COUNT(shapes); i++) {
        int count = 1;
        while (calculate_repeated(shapes[i][0], shapes[i][1], count, &value)) count++;
        assert_in_range(count, 2, EXPRESSION_NESTING_LIMIT);
        assert_false(calculate_repeated(shapes[i][0], shapes[i][1], 100000, &value));
        assert_contains(error.message, "limit of 64");
    }
    assert_true(calculate_repeated("1+", "", 2000, &value));
    assert_int_equal(value, 2001);
    assert_false(calculate_repeated("1+", "", 3000, &value));
    assert_contains(error.message, "limit of 4096");
}

TEST(an_expression_may_start_a_longer_line) {
    static const char *const cases[][3] = {
        {" R0 + 1  if C", "R0 + 1", "if C"}, {"MASK..9", "MASK", "..9"}, {"0..9", "0", "..9"},
        {"[4] = 5", "[4]", "= 5"},           {"1, 2", "1", ", 2"},       {"n # why", "n", "# why"}};
    for (size_t i = 0; i < CP_COUNT(cases); i++) {
        cp_slice text = cp_slice_of(cases[i][0]);
        expression *compiled = expression_compile_start(&text, &scope, &error);
        assert_string_equal(expression_text(compiled), cases[i][1]);
        assert_true(cp_equal(text, cases[i][2]));
        expression_destroy(compiled);
    }
}

TEST(targets) {
    static const struct {
        const char *text;
        expression_target target;
    } cases[] = {{"sp", {TARGET_REGISTER, 6}},
                 {"Z", {TARGET_FLAG, CP1610_FLAG_Z}},
                 {"[R1 + 4]", {TARGET_MEMORY, 2}},
                 {"[C ? 8 : 9]", {TARGET_MEMORY, 8}},
                 {"C ? R0 : R1"},
                 {"[1] + [2]"},
                 {"start"}};
    for (size_t i = 0; i < CP_COUNT(cases); i++) {
        expression *compiled = expression_compile(cp_slice_of(cases[i].text), &scope, &error);
        expression_target found = {0};
        expression_locate(compiled, &(expression_context){rig.cpu}, &found, &error);
        assert_int_equal(found.kind, cases[i].target.kind);
        assert_int_equal(found.which, cases[i].target.which);
        expression_destroy(compiled);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(operators_bind_as_in_c),
        cmocka_unit_test(numbers_are_written_as_in_as1600_or_c),
        cmocka_unit_test(arithmetic_is_wide_and_always_defined),
        cmocka_unit_test(functions),
        cmocka_unit_test(names),
        cmocka_unit_test(basic_names),
        cmocka_unit_test(only_what_decides_is_evaluated),
        cmocka_unit_test(mistakes_have_a_column),
        cmocka_unit_test(registers_need_a_cpu),
        cmocka_unit_test(nesting_and_length_are_limited),
        cmocka_unit_test(an_expression_may_start_a_longer_line),
        cmocka_unit_test(targets),
    };
    return cmocka_run_group_tests(tests, open_rig, close_rig);
}
