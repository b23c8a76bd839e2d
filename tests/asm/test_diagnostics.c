/* What the assembler says about mistakes. */
#include <string.h>

#include "asm/check.h"

static void check_reports(const char *source, const char *const *files, const char *expected) {
    cp1610_assembly *assembly = assemble_with(source, (cp1610_asm_options){0}, files);
    assert_string_equal(reports_of(assembly), expected);
    cp1610_assembly_destroy(assembly);
}

TEST(a_report_shows_the_line_with_a_caret) {
    check_reports(
        " ORG 0\nSCORE:\tBYTE\t\"\xC3\xA9\", 1 + 255", NULL,
        "main.asm:2:18: error: 256 ($100) is out of range for a byte, which takes 0 to 255\n"
        "    2 | SCORE:\tBYTE\t\"\xC3\xA9\", 1 + 255\n"
        "      |       \t    \t     ^~~~~~~\n");
}

TEST(a_report_follows_macros_and_includes) {
    static const char *const files[] = {"macros.asm", "MACRO load a\n MVI %a%, R0\nENDM\n",
                                        "game.asm", " ORG 0\nSCORE: load SCOER ; typo\n", NULL};
    check_reports(" INCLUDE \"macros.asm\"\n INCLUDE \"game.asm\"", files,
                  "game.asm:2:8: error: undefined symbol 'SCOER'; did you mean 'SCORE'?\n"
                  "    2 | SCORE: load SCOER ; typo\n"
                  "      |        ^~~~~~~~~~\n"
                  "macros.asm:2: note: expanded from macro 'load'\n"
                  "    2 | SCORE: MVI SCOER, R0 ; typo\n"
                  "      |            ^~~~~\n"
                  "main.asm:2: note: included from here\n");
}

TEST(a_mistake_beside_a_call_is_not_blamed_on_the_macro) {
    check_reports("MACRO f(a)\n (%a% + 1000)\nENDM\n ORG 0\n DECLE bad, f(1), worse", NULL,
                  "main.asm:5:8: error: undefined symbol 'bad'\n"
                  "    5 |  DECLE bad, f(1), worse\n"
                  "      |        ^~~\n"
                  "main.asm:5:19: error: undefined symbol 'worse'\n"
                  "    5 |  DECLE bad, f(1), worse\n"
                  "      |                   ^~~~~\n");
}

TEST(a_report_names_the_line_that_srcfile_gave) {
    assert_error(" SRCFILE \"game.bas\", 12\n CALL nowhere\n SRCFILE \"\", 0",
                 "game.bas:12: note: compiled from here");
}

TEST(near_misses_are_suggested) {
    assert_error(" MOVE R0, R1", "did you mean 'MOVR'?");
    assert_error(" DELCE 1", "did you mean 'DECLE'?");
    assert_error(" JMP 0", "did you mean 'J'?");
    assert_error("Main: B MAIN", "did you mean 'Main'?");
    assert_error("MAIN PROC\n@@loop B @@lop\n ENDP", "did you mean '@@loop'?");
    assert_error("WIDTH EQU 20\na EQU WITDH", "did you mean 'WIDTH'?");
    assert_error("MACRO place(a)\n %a%\nENDM\n DECLE plcae(1)",
                 "'plcae' is not a macro; did you mean 'place'?");
    assert_error(" DECLE 1 << 2", "did you mean 'SHL'?");
    assert_error(" DECLE 1 | 2", "did you mean 'OR'?");
    assert_error(" IF 1 == 2\n ENDI", "did you mean '='?");
}

TEST(wrong_indentation_is_recognised) {
    assert_error("MVII #1, R0", "indent 'MVII'");
    assert_error(" loop: NOP\n B loop", "a label must begin in column 1");
    assert_error(" size EQU 1\n DECLE size", "a label must begin in column 1");
}

TEST(one_mistake_makes_one_error) {
    assert_error("a EQU 1 +\nb EQU a\n DECLE a, b", "expected a value");
    assert_error("here: MVX R0\n B here", "unknown instruction");
    assert_error("i SET 256\n REPEAT 50\n BYTE i\ni SET i + 1\n ENDR",
                 "256 ($100) is out of range");
}

TEST(reports_come_in_the_order_of_the_source) {
    const char *source =
        " ORG 0\n DECLE nowhere\n SMSG $(\"size \", $#($))\n WMSG \"careful\"\n ERR \"stop\"";
    static const struct {
        cp1610_severity severity;
        uint32_t line, column;
        const char *message;
    } expected[] = {{CP1610_SEVERITY_ERROR, 2, 8, "undefined symbol 'nowhere'"},
                    {CP1610_SEVERITY_MESSAGE, 3, 1, "size 1"},
                    {CP1610_SEVERITY_WARNING, 4, 2, "careful"},
                    {CP1610_SEVERITY_ERROR, 5, 2, "stop"}};
    cp1610_assembly *assembly = assemble_with(source, (cp1610_asm_options){0}, NULL);
    for (size_t i = 0; i < CP_COUNT(expected); i++) {
        const cp1610_diagnostic *diagnostic = cp1610_assembly_diagnostic(assembly, i);
        assert_int_equal(diagnostic->severity, expected[i].severity);
        assert_string_equal(diagnostic->file, "main.asm");
        assert_int_equal(diagnostic->line, expected[i].line);
        assert_int_equal(diagnostic->column, expected[i].column);
        assert_string_equal(diagnostic->message, expected[i].message);
    }
    assert_null(cp1610_assembly_diagnostic(assembly, CP_COUNT(expected)));
    cp1610_assembly_destroy(assembly);
}

TEST(a_repeated_warning_is_shown_again_only_if_it_differs) {
    assert_warning(" REPEAT 3\n WMSG \"same\"\n ENDR", "", "same");
    const char *source = "i SET 0\n REPEAT 3\n WMSG $#(i)\ni SET i + 1\n ENDR";
    cp1610_assembly *assembly = assemble_with(source, (cp1610_asm_options){0}, NULL);
    assert_int_equal(cp1610_assembly_diagnostic_count(assembly), 3);
    cp1610_assembly_destroy(assembly);
}

TEST(reports_are_printable_utf8) {
    assert_error(" ERR \"caf\xE9\033[2J\"", "error: caf\xC3\xA9?[2J\n");
    assert_error(" DECLE \001", "stray control character $01");
    assert_error(" DECLE \xE2\x80\x9Chi", "'\xE2\x80\x9C' is not ASCII");
}

TEST(a_long_line_is_cut_around_the_caret) {
    cp_buffer source = {0};
    cp_buffer_printf(&source, " DECLE %5000s?%5000s;", "", "");
    cp1610_assembly *assembly = assemble_with(source.data, (cp1610_asm_options){0}, NULL);
    assert_contains(reports_of(assembly), "main.asm:1:5008: error");
    assert_in_range(strlen(reports_of(assembly)), 200, 500);
    cp1610_assembly_destroy(assembly);
    cp_buffer_free(&source);
}

TEST(operands_of_the_wrong_kind_show_the_form_and_the_mnemonics_that_fit) {
    assert_error(" MVO $102, R0", "not '$102'; the form is 'MVO Rn, address'\n");
    assert_error(" MVI R0, $102", "the form is 'MVI address, Rn'\n");
    assert_error(" ADD sp, R0", "did you mean 'ADDR' or 'ADD@'?");
    assert_error(" addr #(1, 2)[0] + ',', R0", "did you mean 'ADDI'?");
    assert_error(" MOVR #1, R0", "did you mean 'MVII'?");
    assert_error(" B R5", "did you mean 'JR'?");
    assert_error(" JSR $1000", "did you mean 'CALL'?");
    assert_error(" SLL R0, #2", "the form is 'SLL Rn, 2'");
    assert_error(" MVO@ R4", "expected ','; the form is 'MVO@ Rn, Rpointer'");
    assert_error(" MVII #1 +, R0", "expected a value, not ','\n");
}

TEST(a_name_in_another_scope_is_suggested) {
    assert_error("A PROC\n@@loop B loop\n ENDP", "did you mean 'A.loop'?");
    assert_error("A PROC\nloop B @@loop\n ENDP", "did you mean 'loop'?");
    assert_error("MAIN PROC\n@@loop ENDP\n B @@loop", "did you mean 'MAIN.loop'?");
}

TEST(habits_from_other_languages_are_recognised) {
    assert_error(" NOP // idle", "did you mean ';'?");
    assert_error(" DECLE 1 /* one */", "did you mean ';'?");
    assert_error("// idle", "did you mean ';'?");
    assert_error("lives = 3", "did you mean 'EQU'?");
    assert_error(" MVII #FF, R0", "did you mean '$FF'?");
    assert_error(" IFDEF x", "did you mean 'IF DEFINED'?");
    assert_error("wait MACRO", "a macro's name comes after MACRO");
    assert_warning(" IF 0\n ELSEIF 1\n NOP\n ENDI", "", "ELSEIF is skipped");
}

TEST(mistakes_in_writing_a_macro_are_explained) {
    assert_error("MACRO m count\n DECLE %cuont%\nENDM\n m 1", "has no such %parameter%");
    assert_error("MACRO m\nloop: NOP\nENDM\n m", "put an empty line before it");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_report_shows_the_line_with_a_caret),
        cmocka_unit_test(a_report_follows_macros_and_includes),
        cmocka_unit_test(a_mistake_beside_a_call_is_not_blamed_on_the_macro),
        cmocka_unit_test(a_report_names_the_line_that_srcfile_gave),
        cmocka_unit_test(near_misses_are_suggested),
        cmocka_unit_test(wrong_indentation_is_recognised),
        cmocka_unit_test(one_mistake_makes_one_error),
        cmocka_unit_test(reports_come_in_the_order_of_the_source),
        cmocka_unit_test(a_repeated_warning_is_shown_again_only_if_it_differs),
        cmocka_unit_test(reports_are_printable_utf8),
        cmocka_unit_test(a_long_line_is_cut_around_the_caret),
        cmocka_unit_test(operands_of_the_wrong_kind_show_the_form_and_the_mnemonics_that_fit),
        cmocka_unit_test(a_name_in_another_scope_is_suggested),
        cmocka_unit_test(habits_from_other_languages_are_recognised),
        cmocka_unit_test(mistakes_in_writing_a_macro_are_explained),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
