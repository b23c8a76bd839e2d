#include <string.h>

#include "program/debug_rig.h"

static const char source[] = "LIMIT EQU $5001\n"
                             " ORG $100, $100, \"-RWBN\"\n"
                             "buffer RMB 40\n"
                             "count RMB 1\n"
                             " ORG $5000\n"
                             "_alias:\n"
                             "main PROC\n"
                             "@@top: DECLE 1, 2\n"
                             "@@loop: DECLE 3, 4\n"
                             " ENDP\n"
                             "Main: DECLE 5\n"
                             " ORG $A000:1\n"
                             "first: DECLE 6, 7\n"
                             " ORG $A000:2\n"
                             "second: DECLE 8\n";

static cp1610_error error;

static const char *describe(const symbol_table *table, uint16_t address, int page) {
    static char text[SYMBOL_TEXT_SIZE];
    return symbols_describe(table, (place){address, page}, text, sizeof text);
}

static symbol_table *parse(const char *text) {
    return symbols_parse(&(cp1610_file){"a.sym", text, strlen(text)}, NULL, &error);
}

TEST(a_place_takes_the_nearest_label_of_its_memory) {
    program loaded;
    rig_assemble(&loaded, source);
    assert_string_equal(describe(loaded.symbols, 0x5000, NO_PAGE), "main");
    assert_string_equal(describe(loaded.symbols, 0x5001, NO_PAGE), "main+1");
    assert_string_equal(describe(loaded.symbols, 0x5003, NO_PAGE), "main.loop+1");
    assert_string_equal(symbols_routine(loaded.symbols, place_unpaged(0x5003))->name, "main");
    assert_string_equal(describe(loaded.symbols, 0x5005, NO_PAGE), "");
    assert_string_equal(describe(loaded.symbols, 0x127, NO_PAGE), "buffer+39");
    assert_string_equal(describe(loaded.symbols, 0x1004, NO_PAGE), "");
    assert_string_equal(describe(loaded.symbols, 0xA001, 1), "first+1");
    assert_string_equal(describe(loaded.symbols, 0xA000, 2), "second");
    assert_string_equal(describe(loaded.symbols, 0xA001, 2), "");
    program_close(&loaded);
}

TEST(a_name_is_found_in_another_case_only_if_that_leaves_no_doubt) {
    program loaded;
    rig_assemble(&loaded, source);
    assert_int_equal(symbols_find(loaded.symbols, cp_slice_of("Main"))->value, 0x5004);
    assert_int_equal(symbols_find(loaded.symbols, cp_slice_of("main"))->value, 0x5000);
    assert_int_equal(symbols_find(loaded.symbols, cp_slice_of("COUNT"))->value, 0x128);
    assert_null(symbols_find(loaded.symbols, cp_slice_of("MAIN")));
    assert_null(symbols_find(loaded.symbols, cp_slice_of("mai")));
    assert_string_equal(symbols_suggest(loaded.symbols, cp_slice_of("bufer")), "buffer");
    program_close(&loaded);
}

TEST(a_symbol_file_is_read) {
    symbol_table *table =
        parse("\xEF\xBB\xBF"
              "00005000 START\r\n???????? never\r\n\r\nFFFFFFFB minus\r\n"
              "00000007 WHITE\r\n00005002 const_X\r\n00000000 intybasic_keypad\r\n"
              "00005004 T12\r\n00005008 label_LOOP");
    assert_int_equal(symbols_count(table), 7);
    assert_int_equal(symbols_find(table, cp_slice_of("minus"))->value, -5);
    assert_int_equal(symbols_find(table, cp_slice_of("loop"))->value, 0x5008);
    assert_string_equal(describe(table, 7, NO_PAGE), "");
    assert_string_equal(describe(table, 0x5003, NO_PAGE), "START+3");
    assert_string_equal(describe(table, 0x5005, NO_PAGE), "START+5");
    assert_string_equal(symbols_routine(table, place_unpaged(0x5005))->name, "START");
    symbols_destroy(table);
}

TEST(a_bad_line_is_named) {
    static const char *const texts[] = {"5000 A\nSTART 5000\n", "5000 A\n5001\n",
                                        "\n100000000 A\n"};
    for (size_t i = 0; i < CP_COUNT(texts); i++) {
        assert_null(parse(texts[i]));
        assert_contains(error.message, "a.sym:2: expected a hexadecimal value and a name");
    }
}

TEST(no_table_is_an_empty_one) {
    assert_null(symbols_find(NULL, cp_slice_of("a")));
    assert_null(symbols_routine(NULL, place_unpaged(0)));
    assert_string_equal(describe(NULL, 0, NO_PAGE), "");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_place_takes_the_nearest_label_of_its_memory),
        cmocka_unit_test(a_name_is_found_in_another_case_only_if_that_leaves_no_doubt),
        cmocka_unit_test(a_symbol_file_is_read),
        cmocka_unit_test(a_bad_line_is_named),
        cmocka_unit_test(no_table_is_an_empty_one),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
