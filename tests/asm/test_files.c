/* Includes, and files as editors save them. */
#include "asm/check.h"

static void check_files(const char *source, const char *const *files, const char *words) {
    static const char *const folders[] = {"first", "second/"};
    cp1610_asm_options options = {.include_paths = folders,
                                  .include_path_count = CP_COUNT(folders)};
    cp1610_assembly *assembly = assemble_with(source, options, files);
    assert_string_equal(words_of(assembly), words);
    cp1610_assembly_destroy(assembly);
}

TEST(includes_are_searched_for_in_order) {
    static const char *const files[] = {
        "first/a",  " DECLE 1", "second/a", " DECLE 2", "a",     " DECLE 3",
        "second/b", " DECLE 4", "b",        " DECLE 5", "lib/c", " INCLUDE \"d\"\n INCLUDE \"e\"",
        "d",        " DECLE 6", "lib/d",    " DECLE 7", "lib/e", " DECLE 8",
        "/root",    " DECLE 9", NULL};
    check_files(" ORG 0\n INCLUDE \"a\"\n INCL \"b\"\n INCLUDE \"lib/c\"\n INCLUDE \"/root\"",
                files, "1 4 6 8 9");
    assert_error(" INCLUDE \"gone.asm\"\n DECLE from_it",
                 "cannot find 'gone.asm' in the current folder or beside this file");
    assert_error(" INCLUDE \"\"", "cannot find ''");
}

TEST(the_exact_name_wins_over_another_letter_case) {
    static const char *const files[] = {"first/A", " DECLE 1", "second/a", " DECLE 2",
                                        "B",       " DECLE 3", NULL};
    check_files(" ORG 0\n INCLUDE \"a\"\n INCLUDE \"b\"", files, "2 3");
}

TEST(end_ends_only_its_own_file) {
    static const char *const files[] = {"a", " DECLE 1\n END\n DECLE 2", NULL};
    check_files(" ORG 0\n INCLUDE \"a\"\n DECLE 3\nstart END\n not read", files, "1 3");
}

TEST(a_macro_ends_before_the_file_that_it_includes_begins) {
    static const char *const files[] = {"a", " DECLE 1", NULL};
    check_files("MACRO m\n INCLUDE \"a\"\n DECLE 2\nENDM\n ORG 0\n m\n DECLE 3", files, "2 1 3");
}

TEST(a_file_may_include_itself_under_a_condition) {
    static const char *const files[] = {
        "a", "n SET n + 1\n IF n < 4\n DECLE n\n INCLUDE \"a\"\n ENDI", NULL};
    check_files(" ORG 0\nn SET 0\n INCLUDE \"a\"", files, "1 2 3");
}

TEST(any_line_ending_and_byte_order_mark) {
    check_files("\xEF\xBB\xBF ORG 0\r\nMACRO m\r DECLE 1\r\nENDM\n m\r\n\f DECLE 2\x1A", NULL,
                "1 2");
    check_files("", NULL, "");
}

TEST(utf16) {
    static const char source[] = "\xFF\xFE \0O\0R\0G\0 \0"
                                 "0\0\r\0\n\0 \0N\0O\0P\0";
    cp1610_assembly *assembly =
        cp1610_assemble(&(cp1610_file){"a", source, sizeof source - 1}, NULL, NULL);
    assert_string_equal(words_of(assembly), "34");
    cp1610_assembly_destroy(assembly);
}

TEST(eight_bit_text_assembles_to_its_own_bytes) {
    assert_words(" STRING \"\xE9\xC3\xA9\" ; caf\xE9", "E9 C3 A9");
}

TEST(no_break_spaces_are_spaces_except_in_strings) {
    assert_words(
        "\xC2\xA0MVII\xA0#1,\xC2\xA0R0 ; it's\xA0\n\xA0STRING \"\\\"\xC2\xA0\xC3\xA0\",\xA0'\xA0'",
        "2B8 1 22 C2 A0 C3 A0 A0");
}

TEST(what_is_not_text_is_refused) {
    cp1610_error error;
    assert_null(cp1610_assemble(&(cp1610_file){"game.bin", "abc\0d", 5}, NULL, &error));
    assert_int_equal(error.status, CP1610_ERROR_DATA);
    assert_contains(error.message, "game.bin:1: a NUL byte");
}

TEST(bad_arguments_are_refused) {
    const cp1610_file empty = {"empty.asm"};
    const cp1610_asm_options faulty[] = {{0},
                                         {sizeof faulty[0], .include_path_count = 1},
                                         {sizeof faulty[0], .time = -1},
                                         {sizeof faulty[0], .utc_offset = INT32_MAX}};
    cp1610_error error;
    assert_null(cp1610_assemble(NULL, NULL, &error));
    for (size_t i = 0; i < CP_COUNT(faulty); i++) {
        assert_null(cp1610_assemble(&empty, &faulty[i], &error));
        assert_int_equal(error.status, CP1610_ERROR_ARGUMENT);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(includes_are_searched_for_in_order),
        cmocka_unit_test(the_exact_name_wins_over_another_letter_case),
        cmocka_unit_test(end_ends_only_its_own_file),
        cmocka_unit_test(a_macro_ends_before_the_file_that_it_includes_begins),
        cmocka_unit_test(a_file_may_include_itself_under_a_condition),
        cmocka_unit_test(any_line_ending_and_byte_order_mark),
        cmocka_unit_test(utf16),
        cmocka_unit_test(eight_bit_text_assembles_to_its_own_bytes),
        cmocka_unit_test(no_break_spaces_are_spaces_except_in_strings),
        cmocka_unit_test(what_is_not_text_is_refused),
        cmocka_unit_test(bad_arguments_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
