#include <stdio.h>
#include <string.h>

#include "support/test.h"
#include "tester/script.h"

#define HEAD "version 1\nload \"x.asm\"\n"
#define CASE HEAD "test \"t\"\n"

static cp1610_error error;

static bool parse(test_script *script, const char *text) {
    return test_script_parse(script, &(cp1610_file){"f", text, strlen(text)}, NULL, NULL, &error);
}

static void refuses(const char *text, const char *message) {
    test_script script;
    if (parse(&script, text)) fail_msg("accepted:\n%.300s", text);
    assert_contains(error.message, message);
}

TEST(each_mistake_has_its_line_and_column) {
    static const char *const mistakes[][2] = {
        {"", "f:1:1: there is no test here"},
        {HEAD "set R0 = 1", "f:1:1: there is no test here"},
        {"\n load \"x.asm\"", "f:2:2: a test file begins with the line 'version 1'"},
        {"version 2", "f:1:9: version 2 needs a newer cp1610"},
        {"version 1\nversion 1", "f:2:1: 'version' belongs at the top of the file, once"},
        {"version 1\ntest \"t\"", "f:2:1: first say what to test"},
        {"version 1\nload x.asm", "f:2:6: expected a file in straight double quotes, not 'x.asm'"},
        {HEAD "load \"y.asm\"", "f:3:1: a file has one 'load'"},
        {HEAD "include \"y.asm\"", "f:3:1: a file has one 'load'"},
        {HEAD "machine c64", "f:3:9: expected bare or intellivision, not 'c64'"},
        {HEAD "timing", "f:3:7: expected datasheet, measured or jzintv"},
        {HEAD "for n in 1..2", "f:3:1: 'for' belongs in a test"},
        {HEAD "test \"t", "f:3:6: this quote is not closed"},
        {HEAD "test \"\"", "f:3:6: expected the test's name between"},
        {HEAD "test \"\xC3\xA9\x1B\"", "f:3:8: a control character"},
        {CASE, "f:3:1: this test does nothing"},
        {CASE "call 1\ntest \"t\"", "f:5:6: the test on line 3 has this name too"},
        {CASE "timing jzintv", "f:4:1: 'timing' belongs at the top"},
        {CASE "  expcet R0", "f:4:3: unknown statement 'expcet'; did you mean 'expect'?"},
        {CASE "R0 = 5", "f:4:1: expected a statement such as test, set"},
        {CASE "set R0 == 5", "f:4:5: expected a register, a flag, [ADDRESS] or"},
        {CASE "set [1] = 2, 3", "f:4:14: expected a register, a flag, [ADDRESS] or, for a list,"},
        {CASE "set R0 = #$10", "f:4:10: a number takes no '#' here"},
        {CASE "assert R0", "f:4:1: unknown statement 'assert'; did you mean 'expect'?"},
        {CASE "expect cycles < 9\ncall 1", "f:4:8: this is about a call or a run"},
        {CASE "expect R0 != -1", "f:4:8: R0 is never negative; write signed(R0)"},
        {CASE "expect Z || [R1] >= 0", "f:4:13: [R1] is never negative"},
        {CASE "run until R0 = 5", "f:4:11: compare with '==', not '='"},
        {CASE "set R0 5", "f:4:8: expected '=', not '5'"},
        {CASE "set R0 = 1 2", "f:4:12: expected the end of the line, not '2'"},
        {CASE "set [1..] = \"\xC3\xA9\"", "f:4:13: this text can have only printable ASCII"},
        {CASE "set [1..2 = 0", "f:4:11: expected ']'"},
        {CASE "call nowhere", "f:4:6: unknown name 'nowhere'"},
        {CASE "call 1, 2", "f:4:7: expected the end of the line, or 'with'"},
        {CASE "run 5", "f:4:6: expected 'frames' or 'cycles'"},
        {CASE "press entre", "f:4:7: unknown control 'entre'; did you mean 'enter'?"},
        {CASE "press p2", "f:4:9: expected a key, a button or a direction"},
        {CASE "hold top for 3 frames", "f:4:10: expected the end of the line"},
        {CASE "let R1 = 5", "f:4:5: 'R1' is part of the CPU"},
        {CASE "let cycles = 5", "f:4:5: 'cycles' is a variable already"},
        {CASE "let a = a", "f:4:9: unknown name 'a'"},
        {CASE "let a = 1\ntest \"u\"\ncall a", "f:6:6: unknown name 'a'"},
        {CASE "for C in 0..1", "f:4:5: 'C' is part of the CPU"},
        {CASE "for n = 0..1", "f:4:7: expected 'in'"},
        {CASE "for n in 5..4", "f:4:13: this range ends before it begins"},
        {CASE "for n in 0..9 step 0", "f:4:20: 0 is outside 1 to"},
        {CASE "for n in 0..R0", "f:4:13: registers and memory have no value here"},
        {CASE "for a in 1\nfor b in 0..a", "f:5:13: unknown name 'a'"},
        {CASE "for a in 1\ncall 1\nfor b in 1", "f:6:1: the 'for' lines of a test must stand"},
        {CASE "call 1\nfor a in 1", "f:3:1: this test does nothing with its inputs"},
        {CASE "for a in 0..1 << 40\ncall 1", "f:3:1: this test has more than 2^40 inputs"},
        {CASE "sample 5", "f:4:1: 'sample' comes once, after"},
        {CASE "assume 1", "f:4:1: 'assume' picks inputs"},
        {CASE "expect R0 = 5", "f:4:8: compare with '==', not '='"},
        {CASE "expect preserved R3", "f:4:1: this is about a call"},
        {CASE "expect stack balanced", "f:4:1: this is about a call"},
        {CASE "call 1\nexpect preserved 3", "f:5:18: expected a register, a flag or [ADDRESS]"},
        {CASE "call 1\nlet a = 1\nexpect preserved [a]", "f:6:19: unknown name 'a'"},
        {CASE "expect text \"123456789012345678901\"", "f:4:13: a row of the screen has 20"},
        {CASE "expect text \"A\" at 1", "f:4:21: expected ',' and the column"},
        {CASE "expect picture \"game.asm\"", "f:4:16: a picture's name must end in .png"},
        {CASE "for n in 1\nexpect picture \"a.png\"", "f:5:1: a picture cannot be expected after"}};
    for (size_t i = 0; i < CP_COUNT(mistakes); i++) refuses(mistakes[i][0], mistakes[i][1]);
}

TEST(precedence_that_would_hide_a_failure_is_refused) {
    refuses(CASE "expect R0 == R1 & 255", "f:4:17: as in C, this works on the result of");
    refuses(CASE "expect R0 & 1 == 1", "f:4:11: as in C");
    refuses(CASE "expect 1 < R0 < 5", "f:4:15: as in C");
    refuses(CASE "expect R0 == R1 ? 1 : 2", "f:4:17: as in C");
    refuses(CASE "expect R0 == R1 == 0 ? 1 : 2", "f:4:17: as in C");
    refuses(CASE "expect R2 == 0 && R0 == R1 | 4", "f:4:28: as in C");
    refuses(CASE "expect R2 ? R0 == R1 ^ 4 : R0 == 1", "f:4:22: as in C");
    refuses(CASE "run until [1] & 3 == 0", "f:4:15: as in C");
    refuses(CASE "for n in 1\nassume n & 1 == 0", "f:5:10: as in C");

    test_script script;
    assert_true(parse(&script, CASE "expect R0 == (R1 & 255), R0 & 1, R0 >> 1 == R1 << 1\n"
                                    "expect R1 == 0 ? R0 == 1 : R0 == 2, 1 < R0 && R0 < 5\n"
                                    "expect R0 & 1 && R1 == 2, R0 == '&'"));
    assert_int_equal(script.step_count, 7);
    assert_string_equal(expression_text(script.steps[2].left), "R0 >> 1");
    assert_string_equal(expression_text(script.steps[2].right), "R1 << 1");
    assert_null(script.steps[3].left);
    test_script_free(&script);
}

TEST(a_list_ends_where_the_next_part_begins) {
    static const struct {
        test_step_kind kind;
        size_t words;
    } steps[] = {{DO_SET_WORDS, 3}, {DO_SET},           {DO_SET_WORDS, 1},  {DO_SET_WORDS, 1},
                 {DO_CALL, 2},      {EXPECT_WORDS, 3},  {EXPECT_TRUE},      {EXPECT_WORDS, 2},
                 {EXPECT_TRUE},     {EXPECT_WORDS, 1},  {EXPECT_TRUE},      {EXPECT_WORDS, 1},
                 {EXPECT_WORDS, 1}, {EXPECT_PRESERVED}, {EXPECT_PRESERVED}, {EXPECT_TRUE},
                 {EXPECT_BALANCED}, {EXPECT_TEXT},      {EXPECT_NO_TEXT}};
    test_script script;
    assert_true(parse(&script, CASE "set [1..] = \"ab\", R1, R4 = 1, [5..] = 1, [6..7] = 2\n"
                                    "call 1 with 1, R0 == 2\n"
                                    "expect [1..] == 1, (R0 == 2), R0 < 2 ? 3 : 4, R0 == 2\n"
                                    "expect [1..] == 1, R0 & 1, !C, [1..] == 1, Z\n"
                                    "expect [1..] == 1, [2..] == 2, preserved R1, C, R0 == 1\n"
                                    "expect stack balanced, text \"A\" at 1, 2, no text \"B\""));
    assert_int_equal(script.step_count, CP_COUNT(steps));
    for (size_t i = 0; i < CP_COUNT(steps); i++) {
        assert_int_equal(script.steps[i].kind, steps[i].kind);
        assert_int_equal(script.steps[i].word_count, steps[i].words);
    }
    test_script_free(&script);
}

static void refuses_many(const char *start, const char *format, int count, const char *message) {
    cp_buffer text = {0};
    cp_buffer_append_text(&text, start);
    for (int i = 0; i < count; i++) cp_buffer_printf(&text, format, i);
    refuses(text.data, message);
    cp_buffer_free(&text);
}

TEST(limits_are_stated) {
    refuses_many(CASE, "; %99d\n", TEST_FILE_LIMIT / 100, "a test file can have 1048576 bytes");
    refuses_many(CASE ";", "%9d", 500, "f:4:1: a line can have 4096 bytes");
    refuses_many(HEAD, "test \"%d\"\ncall 1\n", TEST_CASE_LIMIT + 1, "a file can have 4096 tests");
    refuses_many(CASE, "let v%d = 0\n", 65, "f:68:5: a test can have 64 variables");
    refuses_many(CASE, "for v%d in 0\n", 9, "f:12:1: a test can have 8 'for' lines");
    refuses_many(CASE "call 1 with 0", ",%d", TEST_ARGUMENT_LIMIT, "can have 240 words");
}

TEST(cases_begin_with_the_shared_steps) {
    test_script script;
    assert_true(parse(&script, "# a comment\nVERSION 1\nInclude \"a.asm\" ; why\nasm x: DECLE 1\n"
                               "machine intellivision pal\ntiming jzintv\nlet a = 1\n"
                               "test \"a \\\"b\\\" c:\\d\"\n\tset R0 = a, C = 1 ; two\n"
                               "test \"second\"\nrun to halt\nfor d in 1\ncall d"));
    assert_string_equal(script.subject.source.data,
                        "\n ORG $5000\n INCLUDE\"a.asm\" \nx:     DECLE 1\n\n\n");
    assert_true(script.subject.pal);
    assert_int_equal(script.subject.timing, CP1610_TIMING_JZINTV);
    assert_string_equal(script.cases[0].name, "a \"b\" c:\\d");
    assert_true(cp_equal(script.steps[2].statement, "set R0 = a, C = 1"));
    assert_int_equal(script.steps[2].position.column, 14);

    const test_case *second = &script.cases[1];
    assert_int_equal(second->step_count, 3);
    assert_int_equal(second->sweep_start, 2);
    assert_int_equal(test_case_step(&script, second, 0)->kind, DO_LET);
    assert_int_equal(test_case_step(&script, second, 1)->kind, DO_RUN_TO_HALT);
    assert_int_equal(test_case_step(&script, second, 2)->kind, DO_CALL);
    test_script_free(&script);
}

TEST(inputs_come_as_from_nested_loops) {
    test_script script;
    assert_true(parse(&script, CASE "for a in -1..0\nfor b in 7, 10..21 step 5\ncall 1"));
    const test_sweep *sweep = &script.cases[0].sweep;
    static const int64_t b[] = {7, 10, 15, 20};
    assert_int_equal(sweep_size(sweep), 8);
    for (uint64_t i = 0; i < 8; i++) {
        assert_int_equal(sweep_input(sweep, i).values[0], i < 4 ? -1 : 0);
        assert_int_equal(sweep_input(sweep, i).values[1], b[i % 4]);
    }
    test_script_free(&script);
}

/* SplitMix64 from 1234567 gives 6457827717110365317, 3203168211198807973, 9817491932198370423 and
 * 4593380528125082431. */
TEST(a_seed_gives_the_same_sample_for_ever) {
    test_script script;
    assert_true(parse(&script, CASE "for a in 0..999999\nfor b in 0..999\n"
                                    "sample 2 seed 1234567\ncall 1\n"
                                    "test \"all\"\nfor a in 0..9\nsample 10\ncall 1"));
    const test_sweep *sweep = &script.cases[0].sweep;
    assert_int_equal(sweep_size(sweep), 2);
    assert_int_equal(sweep_input(sweep, 0).values[0], 365317);
    assert_int_equal(sweep_input(sweep, 0).values[1], 973);
    assert_int_equal(sweep_input(sweep, 1).values[0], 370423);
    assert_int_equal(sweep_input(sweep, 1).values[1], 431);
    assert_false(sweep_is_sampled(&script.cases[1].sweep));
    test_script_free(&script);
}

TEST(damaged_files_parse_or_are_refused_with_a_place) {
    static const char whole[] =
        "version 1\ninclude \"a\"\nasm x: DECLE 1\nlimit 9 frames\ntest \"t\"\nhold p2 top, 5\n"
        "press up for 2 frames\nexpect picture \"a.png\"\nfor n in 1, 2..9 step 3\nsample 2 seed "
        "1\n"
        "assume n\nset [1..4] = \"ab\", n\ncall 5 with 'a', 2\nexpect R0 <= (n ? 1 : 2), [1..] == "
        "3\n"
        "expect preserved R1, [2]\nexpect no text \"A\" at 1, 2\nrun until Z\nreplay \"r\"\n";
    test_random random = {1};
    int accepted = 0;
    for (int round = 0; round < 5000; round++) {
        char text[sizeof whole];
        memcpy(text, whole, sizeof whole);
        for (int i = 0; i < round % 4; i++) {
            text[random_below(&random, sizeof whole - 1)] =
                whole[random_below(&random, sizeof whole)];
        }
        test_script script;
        bool parsed = parse(&script, text);
        accepted += parsed;
        assert_true(parsed || (round % 4 != 0 && strspn(error.message, "f:0123456789") >= 6));
        test_script_free(&script);
    }
    assert_in_range(accepted, 1250, 4000);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_mistake_has_its_line_and_column),
        cmocka_unit_test(precedence_that_would_hide_a_failure_is_refused),
        cmocka_unit_test(a_list_ends_where_the_next_part_begins),
        cmocka_unit_test(limits_are_stated),
        cmocka_unit_test(cases_begin_with_the_shared_steps),
        cmocka_unit_test(inputs_come_as_from_nested_loops),
        cmocka_unit_test(a_seed_gives_the_same_sample_for_ever),
        cmocka_unit_test(damaged_files_parse_or_are_refused_with_a_place)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
