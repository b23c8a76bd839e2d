/* BASIC's forms in expressions. The expected values follow IntyBASIC's manual. */
#include <string.h>

#include "program/basic/names.h"
#include "program/debug_rig.h"
#include "program/expression/lanes.h"

static const char source[] = "intybasic_keypad EQU 0\n"
                             "const_LEFT: EQU 65535\n"
                             "const_OVER: EQU 4\n"
                             " ;[1] SIGNED dx, steps : UNSIGNED #u ' SIGNED lives\n"
                             " ;[2] PRINT \"SIGNED\", Lives\n"
                             " ORG $1000\n"
                             "label_OVER: HLT\n"
                             "label_LIVES: HLT\n"
                             "label_TABLE: DECLE 10, 20, $FFFE\n"
                             " ORG $1FE\n"
                             " DECLE $FF, $5B, 0, $8007\n" /* the top button and up, on the left */
                             " ORG $300\n"
                             "var_LIVES: DECLE 200\n"
                             "var_DX: DECLE 255\n"
                             "var_C: DECLE 1\n"
                             "var_R1: DECLE 6\n"
                             "var_FRAMES: DECLE 8\n"
                             "var_&V: DECLE $FFFE\n"
                             "var_&U: DECLE 40000\n"
                             "array_STEPS: DECLE 1, 254\n"
                             "array_LIVES: RMB 2\n"
                             "_frame: DECLE 50000\n"
                             "_col0: DECLE 2\n"
                             "_cnt1_key: DECLE 12\n"
                             "_cnt2_key: DECLE 5\n";

static debug_rig rig;

static int open_rig(void **state) {
    (void)state;
    rig_open(&rig, source, NULL, NULL);
    basic_learn_from_assembly(rig.program.symbols, cp_slice_of(source), rig.program.image);
    return 0;
}

static int close_rig(void **state) {
    (void)state;
    rig_close(&rig);
    return 0;
}

static bool calculate(const char *text, expression_use use, int64_t *value,
                      expression_error *error) {
    expression_scope scope = expression_scope_for(*debugger_scope(rig.session), use);
    int64_t frames = 0;
    return expression_calculate(cp_slice_of(text), &scope, &(expression_context){rig.cpu, &frames},
                                value, error);
}

static void check_for(expression_use use, const char *text, int64_t expected) {
    int64_t value = 0;
    expression_error error;
    if (!calculate(text, use, &value, &error)) fail_msg("%s: %s", text, error.message);
    if (value != expected) fail_msg("%s is %d, not %d", text, (int)value, (int)expected);
}

static void check(const char *text, int64_t expected) {
    check_for(USE_VALUE, text, expected);
}

static void check_refused(const char *text, const char *words) {
    int64_t value = 0;
    expression_error error;
    assert_false(calculate(text, USE_VALUE, &value, &error));
    if (!strstr(error.message, words)) fail_msg("%s: %s", text, error.message);
}

TEST(a_variable_is_its_value_but_in_brackets) {
    check("LIVES + 1", 201);
    check("[lives] + *lives + bidecle(c)", 400 + 0x601);
    check("[steps + 1]", 254);
    check("[steps(c)]", 254);
    check("var_LIVES", 0x300);
    check("VARPTR lives + 1", 0x301);
    check("&steps(1)", 0x308);
    check("PEEK(lives + 568)", 200);
}

TEST(each_use_picks_its_own_kind_of_name) {
    check_for(USE_ADDRESS, "lives + 1", 0x301);
    check_for(USE_ADDRESS, "lives(c)", 0x30A);
    check_for(USE_ADDRESS, "#backtab(20)", 0x214);
    check_for(USE_TARGET, "lives", 200);
    check_for(USE_TARGET, "lives + 1", 0x301);
    check_for(USE_CODE, "lives", 0x1001);
    check_for(USE_CODE, "over", 0x1000);
    check("over", 4);
}

TEST(variables_come_before_the_debuggers_names) {
    check("C * 100 + r1 * 10 + frames", 168);
    check("R1 + $r1 + flags.C", 0);
}

TEST(signs_are_as_declared) {
    check("dx", -1);
    check("steps(1)", -2);
    check("dx = left", 1);
    check("#v < 0 AND #v = -2 AND #v = 65534", 1);
    check("#v > 60000", 1);
    check("#u > 30000", 1);
    check("table(2) < table(0)", 1);
    check("(c ? #v : 0) == 65534 AND (c || dx ? -3 : 0) < #v AND #v < (c && dx ? 0 : -9)", 1);
}

TEST(a_sweep_locates_a_signed_byte_without_reading_it) {
    expression_scope scope = expression_scope_for(*debugger_scope(rig.session), USE_TARGET);
    expression *target = expression_compile(cp_slice_of("dx"), &scope, NULL);
    bool doubtful[LANE_COUNT] = {false};
    lane_values addresses;
    assert_true(lanes_locate(target, &(lane_context){rig.cpu, .doubtful = doubtful}, addresses));
    assert_int_equal(addresses[LANE_COUNT - 1], 0x301);
    expression_destroy(target);
}

TEST(words_wrap_and_divide_without_a_sign) {
    check("#v + 3", 1);
    check("#v / 256", 255);
    check("-#v", 2);
    check("ABS(#v) * 10 + SGN(#v)", 19);
    check("#u * 100000", INT64_C(4000000000));
}

TEST(logic_works_on_bits) {
    check("lives AND 15 OR 3 XOR 1", 10);
    check("(lives = 200) AND 8", 8);
    check("8 AND lives <> 0", 8);
    check("NOT (lives = 200)", 0);
    check("NOT #v", 1);
    check("&0101 + \"A\"", 5 + 33);
}

TEST(built_in_names) {
    check("FRAME > 100 AND frame = 50000", 1);
    check("COL0", 2);
    check("#BACKTAB(1) / 8", 0x1000);
    check("CONT1", 0xA4);
    check("CONT2", 0);
    check("cont.up + cont1.down", 4);
    check("CONT1.B0 AND NOT CONT1.B1", 1);
    check("CONT.KEY * 100 + CONT1.KEY", 512);
}

TEST(mistakes) {
    check_refused("lives(2)", "lives has the elements 0 to 1");
    check_refused("#backtab(240)", "0 to 239");
    check_refused("COL1", "only in a program that uses it");
    check_refused("NTSC", "only in a program that uses it");
    check_refused("livs", "did you mean 'Lives'");
    check_refused("VARPTR R0", "expected a variable");
    check_refused("dx AND", "expected a value");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_variable_is_its_value_but_in_brackets),
        cmocka_unit_test(each_use_picks_its_own_kind_of_name),
        cmocka_unit_test(variables_come_before_the_debuggers_names),
        cmocka_unit_test(signs_are_as_declared),
        cmocka_unit_test(a_sweep_locates_a_signed_byte_without_reading_it),
        cmocka_unit_test(words_wrap_and_divide_without_a_sign),
        cmocka_unit_test(logic_works_on_bits),
        cmocka_unit_test(built_in_names),
        cmocka_unit_test(mistakes)};
    return cmocka_run_group_tests(tests, open_rig, close_rig);
}
