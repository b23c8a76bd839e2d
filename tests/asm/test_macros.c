/* Macros, IF and REPEAT. */
#include "asm/check.h"

TEST(a_macro_is_called_like_an_instruction) {
    assert_words("MACRO copy@ s, t, d\n"
                 " MVI@ %s%, %t%\n"
                 " MVO@ %t%, %d%\n"
                 "ENDM\n"
                 " copy@ R4, R0, R5 ; comment",
                 "2A0 268");
    assert_words(" macro two\n DECLE 2\n Endm\nhere: two\n DECLE here", "2 5000");
    assert_words("MACRO none\nENDM\n none\n NOP", "34");
    assert_words("MACRO m a ; a comment, with a comma\n DECLE %a%\nENDM\n m 1", "1");
    assert_error("MACRO m\n NOP\nENDM\n M", "unknown instruction 'M'; did you mean 'm'?");
}

TEST(a_macro_is_called_like_a_function) {
    assert_words("MACRO at(r, c)\n"
                 " ($200 + (%r%) * 20 + (%c%))\n"
                 "ENDM\n"
                 " MVII #at(5, 7), R4\n"
                 " DECLE at (0, at(0, 1)), 9",
                 "2BC 26B 401 9");
    assert_words("MACRO one()\n 1\nENDM\n DECLE one() + one()", "2");
    assert_words("MACRO f(a)\n %a%\nENDM\n DECLE \"f(1)\" ; f(2)", "66 28 31 29");
    assert_words("MACRO f(a)\n"
                 " %a%\n"
                 "ENDM\n"
                 " DECLE '\"', f(1), ';', f(2), '\\'', f(3)",
                 "22 1 3B 2 27 3");
    assert_error("MACRO f(a)\n %a%\nENDM\n DECLE 1+f(2)", "put spaces around its name");
    assert_error("MACRO f(a)\n %a%\nENDM\n DECLE f", "takes its arguments in parentheses");
    assert_error("MACRO f(a)\n %a%\nENDM\n DECLE f((1)", "never closed");
}

TEST(substitution_is_textual) {
    assert_words("MACRO fg(x)\n DECLE c.%x%, \"%x%\"\nENDM\nc.a EQU 3\n fg(a)", "3 61");
    assert_words("MACRO m a\n DECLE %a% * 2, %%a%, %10\nENDM\n m 10 + 1", "C 3 2");
    assert_words("MACRO m a, b\n DECLE %a%\nENDM\n m %b%, 7", "7");
    assert_words("MACRO name n\n%n%: DECLE %n%\nENDM\nname top", "5000");
    assert_words("MACRO name n\n\n%n%: DECLE %n%\nENDM\n name top", "5000");
}

TEST(brackets_group_an_argument) {
    assert_words("MACRO m a, b\n DECLE %b%, %a%\nENDM\n m [1, 2], 3", "3 1 2");
    assert_words("MACRO m a\n DECLE \"%a%\"\nENDM\n m [ a]", "20 61");
    assert_words("MACRO m a\n"
                 " DECLE %a%\n"
                 "ENDM\n"
                 "x SET 4, 5\n"
                 " m (x[1])\n"
                 " m [\"a,b\"]\n"
                 " m \";\"",
                 "5 61 2C 62 3B");
    assert_words("MACRO m a\n DECLE %a%\nENDM\nx SET 4, 5\nx1 EQU 9\n m x[1]", "9");
    assert_error("MACRO m a\nENDM\n m \"a,b\"", "takes 1 argument, not 2; put [ ] around");
    assert_error("MACRO m a, b\nENDM\n m 1", "takes 2 arguments, not 1");
    assert_error("MACRO m a\nENDM\n m [1", "'[' is never closed");
    assert_error("MACRO m a\nENDM\n m 1]", "closes nothing");
}

TEST(macros_call_macros_and_themselves) {
    assert_words("MACRO twice op, a\n"
                 " %op% %a%\n"
                 " %op% %a%\n"
                 "ENDM\n"
                 "MACRO pair a, b\n"
                 " DECLE %a%, %b%\n"
                 "ENDM\n"
                 " twice pair, [1, 2]",
                 "1 2 1 2");
    assert_words("MACRO down n\n"
                 " DECLE %n%\n"
                 " IF %n% > 0\n"
                 " down %n% - 1\n"
                 " ENDI\n"
                 "ENDM\n"
                 " down 3",
                 "3 2 1 0");
    assert_words("MACRO make name, end\n"
                 " MACRO %name%\n"
                 " DECLE 5\n"
                 " %end%\n"
                 "ENDM\n"
                 " make five, ENDM\n"
                 " five",
                 "5");
}

TEST(a_macro_may_have_almost_any_name) {
    assert_words("MACRO MVI a, r\n mvi %a% + 1, %r%\nENDM\n MVI 1, R0", "280 2");
    assert_words("MACRO @R4++\n"
                 " DECLE 4\n"
                 "ENDM\n"
                 "MACRO &X1(n)\n"
                 " DECLE %n%\n"
                 "ENDM\n"
                 " @R4++\n"
                 " &X1(6)",
                 "4 6");
}

TEST(double_percent_counts_expansions) {
    assert_words("MACRO m\n DECLE %%\nat.%%: DECLE at.%%\nENDM\n m\n m", "0 5001 1 5003");
    assert_words("MACRO n(x)\n"
                 " %%\n"
                 "ENDM\n"
                 " DECLE n(n(0)), n(0)\n"
                 " REPEAT 2\n"
                 " DECLE n(0)\n"
                 " ENDR",
                 "0 1 2 2");
}

TEST(faulty_definitions) {
    assert_error("MACRO m\n NOP", "has no ENDM");
    assert_error(" ENDM", "ENDM without MACRO");
    assert_error("MACRO\nENDM", "expected the macro's name");
    assert_error("MACRO m\nENDM\nMACRO m\nENDM", "macro 'm' is already defined");
    assert_error("MACRO m(a\nENDM", "closing ')'");
    assert_error("MACRO m a,,b\nENDM", "expected a parameter's name");
    assert_warning("MACRO m a, a\n DECLE %a%\nENDM\n m 1, 2", "1", "two parameters are named 'a'");
}

TEST(conditions) {
    assert_words(" IF 2\n"
                 " DECLE 1\n"
                 " ELSE\n"
                 " DECLE 2\n"
                 " ENDI\n"
                 " if 0\n"
                 " DECLE 3\n"
                 " else\n"
                 " DECLE 4\n"
                 " endi",
                 "1 4");
    assert_words(" IF 0\n"
                 " IF 1\n"
                 " DECLE 1\n"
                 " ELSE\n"
                 " DECLE 2\n"
                 " ENDI\n"
                 " any \" thing\n"
                 " ENDI\n"
                 " DECLE 3",
                 "3");
    assert_words(" IF later\n"
                 " DECLE 1\n"
                 " ENDI\n"
                 " IF NOT later\n"
                 " DECLE 2\n"
                 " ENDI\n"
                 "later DECLE 3",
                 "3");
    assert_words(" IF 0\n"
                 "MACRO m\n"
                 " DECLE 1\n"
                 "ENDM\n"
                 " ELSE\n"
                 "MACRO m\n"
                 " DECLE 2\n"
                 "ENDM\n"
                 " ENDI\n"
                 " m",
                 "2");
    assert_warning(" IF 0\n ELSE\n DECLE 1\n ELSE\n DECLE 2\n ENDI", "1 2", "a second ELSE");
    assert_error(" ELSE", "ELSE without IF");
    assert_error(" ENDI", "ENDI without IF");
    assert_error(" IF 1\n NOP", "main.asm:2:2: error: this IF has no ENDI");
    assert_error(" IF (\n NOP\n ENDI", "expected a value");
}

TEST(repetitions) {
    assert_words(" REPEAT 3\n DECLE $\n ENDR\n RPT 1\n NOP\n ENDR", "5000 5001 5002 34");
    assert_words(" REPEAT 0\n"
                 " REPEAT 2\n"
                 " NOP\n"
                 " ENDR\n"
                 " INCLUDE \"none\"\n"
                 " ENDR\n"
                 " HLT",
                 "0");
    assert_words("i SET 0\n"
                 " REPEAT 3\n"
                 " REPEAT i\n"
                 " DECLE i\n"
                 " ENDR\n"
                 "i SET i + 1\n"
                 " ENDR",
                 "1 2 2");
    assert_words(" REPEAT 2\nMACRO m\n NOP\nENDM\n m\n ENDR", "34 34");
    assert_error(" REPEAT -1\n ENDR", "a repeat count");
    assert_error(" REPEAT later\n ENDR\nlater", "must be defined before this line");
    assert_error(" REPEAT 2\n INCLUDE \"a\"\n ENDR", "not allowed inside REPEAT");
    assert_error(" ENDR", "ENDR without REPEAT");
    assert_error(" REPEAT 2", "this REPEAT has no ENDR");
}

TEST(brkif_leaves_the_innermost_repeat) {
    assert_words("i SET 0\n"
                 " REPEAT 1000000000\n"
                 " DECLE i\n"
                 " BRKIF i = 2\n"
                 "i SET i + 1\n"
                 " ENDR\n"
                 " HLT",
                 "0 1 2 0");
    assert_words(" REPEAT 2\n REPEAT 5\n NOP\n BRKIF 1\n HLT\n ENDR\n ENDR", "34 34");
    assert_words(" REPEAT 5\n NOP\n IF 1\n BRKIF 1\n ENDI\n ENDR", "34");
    assert_error(" BRKIF 1", "BRKIF without REPEAT");
}

TEST(expmac_expands_macros_in_a_skipped_branch) {
    assert_words("MACRO m a\n"
                 " DECLE %a%\n"
                 "ENDM\n"
                 "i SET 0\n"
                 " REPEAT 3\n"
                 " IF _EXPMAC i AND 1\n"
                 " m 1\n"
                 " ELSE\n"
                 " m 2\n"
                 " ENDI\n"
                 "i SET i + 1\n"
                 " ENDR",
                 "2 1 2");
    assert_error("MACRO m\n"
                 " NOP\n"
                 "ENDM\n"
                 "i SET 0\n"
                 " REPEAT 2\n"
                 " IF i\n"
                 " m\n"
                 " ENDI\n"
                 "i SET 1\n"
                 " ENDR",
                 "IF _EXPMAC");
}

TEST(the_innermost_if_decides_whether_skipped_lines_are_expanded) {
    assert_words("MACRO n\n"
                 " DECLE %%\n"
                 "ENDM\n"
                 " IF _EXPMAC 0\n"
                 " IF 1\n"
                 " n\n"
                 " ENDI\n"
                 " ENDI\n"
                 " n",
                 "0");
    assert_words("MACRO n\n"
                 " DECLE %%\n"
                 "ENDM\n"
                 " IF 0\n"
                 " IF _EXPMAC 1\n"
                 " n\n"
                 " ENDI\n"
                 " ENDI\n"
                 " n",
                 "1");
    assert_words("MACRO n\n DECLE %%\nENDM\n REPEAT 0\n n\n ENDR\n n", "1");
    assert_words("MACRO n\n"
                 " DECLE %%\n"
                 "ENDM\n"
                 " IF 1\n"
                 " REPEAT 0\n"
                 " n\n"
                 " ENDR\n"
                 " ENDI\n"
                 " n",
                 "0");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_macro_is_called_like_an_instruction),
        cmocka_unit_test(a_macro_is_called_like_a_function),
        cmocka_unit_test(substitution_is_textual),
        cmocka_unit_test(brackets_group_an_argument),
        cmocka_unit_test(macros_call_macros_and_themselves),
        cmocka_unit_test(a_macro_may_have_almost_any_name),
        cmocka_unit_test(double_percent_counts_expansions),
        cmocka_unit_test(faulty_definitions),
        cmocka_unit_test(conditions),
        cmocka_unit_test(repetitions),
        cmocka_unit_test(brkif_leaves_the_innermost_repeat),
        cmocka_unit_test(expmac_expands_macros_in_a_skipped_branch),
        cmocka_unit_test(the_innermost_if_decides_whether_skipped_lines_are_expanded),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
