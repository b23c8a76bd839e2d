#include <string.h>

#include "debugger/commands/completion.h"
#include "host/line_choices.h"
#include "support/test.h"

static void assert_completes(const char *line, const char *candidates, size_t common) {
    static const char symbols[] = "5000 DRAW\n5010 DRAW.row\n300 var_&SCORE\n0 intybasic_keypad\n";
    static const char map[] = "FILE src/my-game.asm\n5000 5001 10 1 0\n";
    program loaded = {.symbols =
                          symbols_parse(&(cp1610_file){"s", symbols, strlen(symbols)}, NULL, NULL),
                      .lines = lines_parse(&(cp1610_file){"m", map, strlen(map)}, NULL, NULL)};
    completions found = completions_for(&loaded, cp_slice_of(line));
    assert_string_equal(cp_buffer_text(&found.candidates), candidates);
    assert_int_equal(line_choices_settled(&(line_choices){.candidates = found.candidates}), common);
    cp_buffer_free(&found.candidates);
    program_close(&loaded);
}

TEST(commands_and_their_words) {
    assert_completes("reverse-c", "reverse-continue \n", 17);
    assert_completes("  reverse-st", "reverse-step \nreverse-stepi \n", 12);
    assert_completes("help wa", "watch \n", 6);
    assert_completes("i spr", "sprites \n", 8);
    assert_completes("catch stack missed-r", "missed-row \n", 11);
    assert_completes("press ent", "enter \n", 6);
    assert_completes("nonsense D", "", 0);
}

TEST(symbols_and_files) {
    assert_completes("b dr", "DRAW\nDRAW.row\n", 4);
    assert_completes("b my-", "my-game.asm:\n", 12);
    assert_completes("p/x [R0-DRAW.r", "DRAW.row\n", 8);
    assert_completes("p [var_&S", "var_&SCORE\n", 10);
    assert_completes("p [#sc", "#score\n", 6);
    assert_completes("p R0&cy", "cycles\n", 6);
}

TEST(every_name_and_alias_reaches_its_own_command) {
    const command *const tables[] = {command_table, topic_table};
    for (size_t i = 0; i < CP_COUNT(tables); i++) {
        for (const command *entry = tables[i]; entry->name; entry++) {
            cp_slice name = cp_slice_of(entry->name);
            cp_slice alias = cp_slice_of(entry->alias);
            assert_ptr_equal(take_command(NULL, tables[i], &name), entry);
            if (alias.size > 0) assert_ptr_equal(take_command(NULL, tables[i], &alias), entry);
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(commands_and_their_words),
        cmocka_unit_test(symbols_and_files),
        cmocka_unit_test(every_name_and_alias_reaches_its_own_command),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
