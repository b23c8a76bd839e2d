#include <string.h>

#include "program/debug_rig.h"

static cp1610_error error;

static line_table *parse(const char *text, const cp1610_image *image) {
    return lines_parse(&(cp1610_file){"a.smap", text, strlen(text)}, image, &error);
}

static uint32_t line_at(const line_table *table, uint16_t address, int page) {
    const line_span *span = lines_at(table, (place){address, page});
    return span ? span->line : 0;
}

TEST(lines_and_places_lead_to_each_other) {
    program loaded;
    rig_assemble(&loaded, " ORG $5000\n" /* 1 */
                          " MVII #1, R0\n"
                          " DECLE 5\n"
                          "\n"
                          " REPEAT 2\n" /* 5 */
                          " INCR R0\n"
                          " DECR R1\n"
                          " ENDR\n"
                          " ORG $A000:3\n"
                          " NOP\n"); /* 10 */
    const source_file *file = lines_find_file(loaded.lines, "TEST.ASM");
    place places[4];
    assert_int_equal(line_at(loaded.lines, 0x5001, NO_PAGE), 2);
    assert_false(lines_at(loaded.lines, place_unpaged(0x5002))->is_code);
    assert_int_equal(line_at(loaded.lines, 0x5007, NO_PAGE), 0);
    assert_int_equal(line_at(loaded.lines, 0xA000, 3), 10);
    assert_int_equal(line_at(loaded.lines, 0xA000, 4), 0);
    assert_int_equal(lines_next_code(loaded.lines, file, 3), 6);
    assert_int_equal(lines_next_code(loaded.lines, file, 11), 0);
    assert_int_equal(lines_places(loaded.lines, file, 7, places, CP_COUNT(places)), 2);
    assert_int_equal(places[0].address, 0x5004);
    assert_int_equal(places[1].address, 0x5006);
    program_close(&loaded);
}

TEST(a_line_of_basic_starts_once_though_it_holds_data) {
    line_table *table =
        parse("CWD C:\\games\r\nPATH .\r\nLISTING a.lst\r\nFILE a.asm\r\n5000 5001 60 9 9\r\n"
              "FILE src\\my game.bas\r\n5002 5003 10 7 0\r\n5004 5006 10 7 0\r\n"
              "5007 5008 80 7 0\r\n5009 5009 10 7 0\r\n500A 500A 10 8 0\r\n",
              NULL);
    const source_file *file = lines_main_file(table);
    place places[4];
    assert_string_equal(file->name, "src\\my game.bas");
    assert_ptr_equal(lines_find_file(table, "my game.bas"), file);
    assert_ptr_equal(lines_find_file(table, "SRC/my game.bas"), file);
    assert_null(lines_find_file(table, "game.bas"));
    assert_int_equal(line_at(table, 0x5009, NO_PAGE), 7);
    assert_int_equal(lines_places(table, file, 7, places, CP_COUNT(places)), 1);
    assert_int_equal(places[0].address, 0x5002);
    lines_destroy(table);
}

TEST(a_source_maps_pages_are_worked_out_from_the_image) {
    program loaded;
    rig_assemble(&loaded, " ORG $A000:5\n NOP\n MVII #1, R0\n"
                          " ORG $A000:1\n MVII #1, R0\n NOP\n"
                          " ORG $B000:1\n NOP\n"
                          " ORG $B000:2\n NOP\n");
    line_table *table = parse("FILE a.asm\nA000 A000 10 2 0\nA001 A002 10 3 0\nA000 A001 10 5 0\n"
                              "A002 A002 10 6 0\nB000 B000 10 8 0\nB000 B000 10 10 0\n",
                              loaded.image);
    assert_int_equal(line_at(table, 0xA001, 5), 3);
    assert_int_equal(line_at(table, 0xA001, 1), 5);
    assert_int_equal(line_at(table, 0xB000, 1), 8);
    assert_int_equal(line_at(table, 0xB000, 2), 10);
    lines_destroy(table);
    program_close(&loaded);
}

TEST(a_bad_line_is_named) {
    static const char *const cases[][2] = {
        {"5000 5001 10 1 0\n", "a.smap:1: addresses come before any FILE line"},
        {"FILE a\n5001 5000 10 1 0\n", "a.smap:2: the last address is below the first"},
        {"FILE a\n5000 10000 10 1 0\n", "a.smap:2: expected"},
        {"FILE a\n5000 5001\n", "a.smap:2: expected"}};
    for (size_t i = 0; i < CP_COUNT(cases); i++) {
        assert_null(parse(cases[i][0], NULL));
        assert_contains(error.message, cases[i][1]);
    }
}

TEST(files_are_limited) {
    cp_buffer text = {0};
    for (int i = 0; i <= LINE_FILE_LIMIT; i++) cp_buffer_printf(&text, "FILE %d\n", i);
    assert_null(parse(text.data, NULL));
    assert_contains(error.message, "limit of 4096 source files");
    cp_buffer_free(&text);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(lines_and_places_lead_to_each_other),
        cmocka_unit_test(a_line_of_basic_starts_once_though_it_holds_data),
        cmocka_unit_test(a_source_maps_pages_are_worked_out_from_the_image),
        cmocka_unit_test(a_bad_line_is_named),
        cmocka_unit_test(files_are_limited),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
