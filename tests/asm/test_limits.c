/* Sources that run away, and sources made of noise. */
#include <stdlib.h>
#include <string.h>

#include "asm/check.h"

static void check_limit(const char *source, const char *part) {
    static const char *const files[] = {"a", " INCLUDE \"b\"", "b", " INCLUDE \"a\"", NULL};
    cp1610_assembly *assembly =
        assemble_with(source, (cp1610_asm_options){.step_limit = 400000}, files);
    size_t count = cp1610_assembly_diagnostic_count(assembly);
    assert_in_range(count, 1, 101);
    const char *last = cp1610_assembly_diagnostic(assembly, count - 1)->text;
    assert_contains(last, part);
    assert_in_range(strlen(last), 1, 5000);
    assert_null(cp1610_assembly_image(assembly));
    cp1610_assembly_destroy(assembly);
}

static void check_many(const char *start, const char *piece, size_t count, const char *part) {
    cp_buffer source = {0};
    cp_buffer_append_text(&source, start);
    while (count-- > 0) cp_buffer_append_text(&source, piece);
    check_limit(source.data, part);
    cp_buffer_free(&source);
}

TEST(runaway_macros) {
    check_limit("MACRO m\n m\nENDM\n m", "nested more than 4096 deep; does 'm' call itself");
    check_limit("MACRO m\n m\nENDM\n m", "note: and 4088 more expansions");
    check_limit("MACRO m a\n m %a%%a%%a%%a%%a%%a%%a%%a%\nENDM\n m xyz",
                "more than the limit of 4 MB");
    check_limit("MACRO m n\n IF %n% < 60\n m %n% + 1\n m %n% + 1\n ENDI\nENDM\n m 0",
                "more than the limit of 400000 lines");
}

TEST(an_include_cycle) {
    check_limit(" INCLUDE \"a\"", "nested more than 64 deep; this file includes itself");
}

TEST(huge_repeats) {
    assert_error(" REPEAT 2000000000\n ENDR",
                 "this REPEAT makes 2000000000 lines, and the limit is 10000000");
    check_limit(" REPEAT 9999\n REPEAT 9999\n ENDR\n ENDR", "more than the limit of 400000 lines");
    check_limit(" REPEAT 2000000000\n BRKIF 0\n ENDR", "more than the limit of 400000 lines");
    check_limit(" REPEAT 99999\n ORG 0\n RMB $FFFF\n ENDR", "more than the limit of 400000 lines");
    check_limit(" REPEAT 99999\n ERR \"no\"\n ENDR", "too many errors");
}

TEST(huge_lists) {
    check_limit(" DECLE a[0, 2000000000]", "at most 65536 values");
    check_many(" DECLE 0", ", \"0123456789\"", 7000, "at most 65536 values");
}

TEST(deep_nesting) {
    static const char *const openers[] = {
        "(", "-", "NOT ", "a[", "$(", "$#(", "STRLEN($(", "CLASSIFY(", "(1)[", "TODAY_STR_GMT("};
    for (size_t i = 0; i < CP_COUNT(openers); i++) {
        check_many(" DECLE ", openers[i], 20000, "nested more than 200 deep");
        check_many(" SMSG $(", openers[i], 20000, "nested more than 200 deep");
    }
    check_many("", " IF 0\n", 5000, "IF is nested more than 4096 deep");
    check_many("", " REPEAT 1\n", 5000, "REPEAT is nested more than 4096 deep");
    check_many("", " what\n", 5000, "too many errors");
}

TEST(a_long_sum_of_forward_references_needs_no_deep_stack) {
    cp_buffer source = {0};
    cp_buffer_append_text(&source, " DECLE 0");
    for (int i = 0; i < 60000; i++) cp_buffer_append_text(&source, " + one");
    cp_buffer_append_text(&source, "\none EQU 1");
    assert_words(source.data, "EA60");
    cp_buffer_free(&source);
}

TEST(random_tokens_always_give_an_image_or_an_error) {
    static const char *const pieces[] = {"\n",
                                         "\n ",
                                         "\n ",
                                         "\n DECLE ",
                                         "\na SET ",
                                         "\nMACRO m a\n",
                                         "\nMACRO f(a)\n",
                                         "\nENDM\n",
                                         "\n IF ",
                                         "\n ELSE\n",
                                         "\n ENDI\n",
                                         "\n REPEAT 3\n",
                                         "\n ENDR\n",
                                         "\n ORG ",
                                         "\n RMB ",
                                         "\np PROC\n",
                                         "\ns STRUCT ",
                                         "\n MVII #",
                                         "\n B ",
                                         "\n SMSG ",
                                         " m ",
                                         " f(",
                                         "%a%",
                                         "%%",
                                         "a",
                                         "@@b",
                                         "1",
                                         "$7FFFFFFF",
                                         "$",
                                         "$(",
                                         "$#(",
                                         "(",
                                         ")",
                                         "[",
                                         "]",
                                         ",",
                                         ",",
                                         "\"",
                                         "'",
                                         "\\",
                                         ";",
                                         ":",
                                         "-",
                                         "/",
                                         " SHL ",
                                         "R0",
                                         " ",
                                         "\xA0",
                                         "CLASSIFY(",
                                         "\"ab\""};
    test_random random = {1610};
    for (int round = 0; round < 3000; round++) {
        cp_buffer source = {0};
        for (uint32_t count = 1 + random_below(&random, 60); count > 0; count--) {
            cp_buffer_append_text(&source, pieces[random_below(&random, CP_COUNT(pieces))]);
        }
        cp1610_asm_options options = {.listing = true, .step_limit = 5000};
        cp1610_assembly *assembly = assemble_with(source.data, options, NULL);
        bool has_error = strstr(reports_of(assembly), ": error: ") != NULL;
        assert_int_equal(cp1610_assembly_image(assembly) == NULL, has_error);
        cp1610_bytes listing;
        assert_true(cp1610_assembly_write_listing(assembly, &listing, NULL));
        cp1610_bytes_free(&listing);
        cp1610_assembly_destroy(assembly);
        cp_buffer_free(&source);
    }
}

TEST(too_many_parameters) {
    cp_buffer source = {0};
    cp_buffer_append_text(&source, "MACRO m a");
    for (int i = 0; i < 256; i++) cp_buffer_printf(&source, ", a%d", i);
    cp_buffer_append_text(&source, "\nENDM");
    assert_error(source.data, "at most 256 parameters");
    cp_buffer_free(&source);
}

TEST(too_large_a_file) {
    size_t size = (64 << 20) + 1;
    void *text = calloc(size, 1);
    cp1610_error error;
    assert_null(cp1610_assemble(&(cp1610_file){"big.asm", text, size}, NULL, &error));
    assert_contains(error.message, "big.asm: larger than the limit of 64 MB");
    free(text);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(runaway_macros),
        cmocka_unit_test(an_include_cycle),
        cmocka_unit_test(huge_repeats),
        cmocka_unit_test(huge_lists),
        cmocka_unit_test(deep_nesting),
        cmocka_unit_test(a_long_sum_of_forward_references_needs_no_deep_stack),
        cmocka_unit_test(random_tokens_always_give_an_image_or_an_error),
        cmocka_unit_test(too_many_parameters),
        cmocka_unit_test(too_large_a_file),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
