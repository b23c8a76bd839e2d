/* From the text of bindings, through keys and pads, to the controllers and the help. */
#include "support/test.h"

#include <stdio.h>
#include <string.h>

#include "player/devices.h"
#include "player/help.h"

static devices all;

static bool parse(const char *text, cp1610_error *error) {
    return bindings_parse(&all.table, &(cp1610_file){"my.keys", text, strlen(text)}, error);
}

static void start_with(const char *text) {
    all = (devices){0};
    bindings_set_usual(&all.table);
    assert_true(parse(text, NULL));
}

/* Each name goes down, or after a minus up. Returns the last command. */
static game_command strike(const char *names) {
    game_command command = COMMAND_NONE;
    cp_slice rest = cp_slice_of(names);
    for (cp_slice word; cp_next_word(&rest, &word);) {
        bool up = word.data[0] == '-';
        unsigned key = key_named((cp_slice){word.data + up, word.size - up});
        assert_int_not_equal(key, NO_KEY);
        command = devices_key(&all, key, !up);
    }
    return command;
}

/* Reads a frame, in the words of input scripts. */
static const char *held(void) {
    static cp_buffer text;
    cp_buffer_truncate(&text, 0);
    game_input input = devices_read(&all);
    for (unsigned i = 0; i < CONTROLLER_COUNT; i++) {
        if (controls_equal(input.held[i], CONTROLS_RELEASED)) continue;
        cp_buffer_printf(&text, " %s", controls_name(i));
        controls_describe(input.held[i], i, &text);
    }
    return cp_buffer_text(&text) + (text.size > 0);
}

TEST(keys_have_the_numbers_of_the_usb_tables) {
    static const struct {
        const char *name;
        unsigned usage;
    } known[] = {{"A", 0x04},     {"0", 0x27},     {"space", 0x2C},     {"/", 0x38},
                 {"pause", 0x48}, {"up", 0x52},    {"page-down", 0x4E}, {"kp-period", 0x63},
                 {"kp-1", 0x59},  {"grave", 0x35}, {"right-alt", 0xE6}, {";", 0x33}};
    for (size_t i = 0; i < CP_COUNT(known); i++) {
        assert_int_equal(key_named(cp_slice_of(known[i].name)), known[i].usage);
    }
}

TEST(two_players_share_the_keyboard) {
    start_with("");
    strike("up left z s r left-shift 7");
    assert_string_equal(held(), "p1 up-left lower-left p2 down 7 top");
    all.swapped = true;
    assert_string_equal(held(), "p1 down 7 top p2 up-left lower-left");
    strike("tab");
    assert_true(devices_read(&all).fast_forward && !devices_read(&all).rewind);
}

TEST(a_tap_between_two_frames_counts_once) {
    start_with("");
    strike("enter -enter");
    assert_string_equal(held(), "p1 enter");
    assert_string_equal(held(), "");
}

TEST(only_steps_in_time_repeat) {
    start_with("");
    assert_int_equal(strike("p"), COMMAND_PAUSE);
    assert_int_equal(strike("p"), COMMAND_NONE);
    assert_int_equal(strike("period period"), COMMAND_NEXT_FRAME);
}

TEST(the_desktop_keeps_its_shortcuts_unless_alt_is_bound) {
    start_with("");
    assert_int_equal(strike("left-alt f4"), COMMAND_NONE);
    assert_int_equal(strike("enter"), COMMAND_FULL_SCREEN);
    assert_int_equal(strike("-left-alt -f4 f4"), COMMAND_LOAD);
    start_with("left-alt top");
    strike("left-alt up");
    assert_string_equal(held(), "p1 up top");
}

TEST(a_line_replaces_what_its_key_did) {
    start_with("version 1\n# mine\nZ\tP2 NNE Top ; both\n\nx = nothing\n, pause\n"
               "home keyboard shift a\n");
    strike("z x c home");
    assert_string_equal(held(), "p1 top p2 nne top keyboard a shift");
    assert_int_equal(strike("comma"), COMMAND_PAUSE);
}

TEST(pads_go_round_the_players_that_there_are) {
    start_with("pad-left-trigger 3\npad-right-stick p2 disc\n");
    devices_pad_button(&all, 2, PAD_LEFT_TRIGGER, true);
    devices_pad_button(&all, 3, PAD_A, true);
    assert_string_equal(held(), "p1 3 p2 top");
    all.has_ecs = true;
    all.pads[0].sticks[1][0] = -1;
    assert_string_equal(held(), "p2 left p3 3 p4 top");
}

TEST(a_mistake_gets_its_line_and_a_suggestion_and_changes_nothing) {
    static const char *const cases[][2] = {
        {"z 1\n\nspcae top", "my.keys:3: unknown key 'spcae'; did you mean 'space'?"},
        {"esc pause", "did you mean 'escape'?"},
        {"RETURN top", "did you mean 'enter'?"},
        {"rctrl top", "did you mean 'right-ctrl'?"},
        {"Shift top", "did you mean 'left-shift'?"},
        {"z lower-lfet", "my.keys:1: unknown control 'lower-lfet'; did you mean 'lower-left'?"},
        {"z rewnd", "did you mean 'rewind'?"},
        {"z fire", "there are 0 to 9"},
        {"z", "expected what 'z' does"},
        {"z p2", "expected what 'z' does"},
        {"z up left", "second direction"},
        {"z top pause", "'pause' must be alone"},
        {"z top p2 top", "one controller"},
        {"z 1\nZ 2", "my.keys:2: 'z' is bound already, in line 1"},
        {"pad-left-stick top", "a stick takes"},
        {"pad-left-stick music disc", "a stick takes"},
        {"version 2", "newer cp1610"}};
    start_with("");
    for (size_t i = 0; i < CP_COUNT(cases); i++) {
        cp1610_error error;
        assert_false(parse(cases[i][0], &error));
        assert_contains(error.message, cases[i][1]);
    }
    strike("z");
    assert_string_equal(held(), "p1 lower-left");
}

/* Each change of what is held until the keys come to rest, each followed by a bar. */
static const char *strokes(void) {
    static char seen[400], last[100];
    seen[0] = last[0] = '\0';
    for (int frame = 0; frame < 60; frame++) {
        const char *now = held();
        if (strcmp(now, last) == 0) continue;
        snprintf(last, sizeof last, "%s", now);
        size_t size = strlen(seen);
        snprintf(seen + size, sizeof seen - size, "%s|", now + (*now ? strlen("keyboard ") : 0));
    }
    return seen;
}

TEST(fast_typing_reaches_the_ecs_a_stroke_at_a_time) {
    start_with("");
    all.typing = TYPING_TEXT;
    assert_int_equal(strike("p"), COMMAND_NONE);
    devices_text(&all, "p");
    strike("equals");
    devices_text(&all, "=");
    strike("-p -equals backspace -backspace enter -enter");
    assert_string_equal(strokes(), "p||shift|1 shift|shift||left||enter||");
    assert_int_equal(strike("escape"), COMMAND_NONE);
    assert_string_equal(strokes(), "escape|");
    strike("-escape");
    assert_string_equal(strokes(), "escape||");
    assert_int_equal(strike("f7"), COMMAND_TYPING);
}

TEST(two_rows_of_keys_reach_every_note) {
    start_with("");
    all.typing = TYPING_MUSIC;
    strike("z s q");
    assert_string_equal(held(), "music c3 cs3 c4");
    strike("left");
    assert_string_equal(held(), "music c2 cs2 c3");
    strike("-z -s -q right -right right i o");
    held();
    assert_string_equal(held(), "music c6");
}

TEST(the_help_has_every_binding_on_pages_that_fit) {
    start_with("home p4 wsw\nf1 nothing\nf10 help\n");
    for (unsigned key = 0; key < 60; key++) {
        if (key_name(key)) all.table.of[key] = all.table.of[KEY_UP];
    }
    cp_buffer text = {0};
    help_write(&all.table, true, &text);
    assert_contains(text.data, "Player 4\n wsw          Home\n");
    assert_contains(text.data, " help         F10");
    assert_contains(text.data, " Caps-lock");
    size_t size = 0;
    for (cp_slice rest = cp_slice_of(text.data); rest.size > 0;) {
        cp_slice page = help_take_page(&rest);
        size += page.size;
        unsigned lines = 0;
        for (cp_slice line; cp_next_field(&page, '\n', &line); lines++) {
            assert_in_range(line.size, 0, HELP_COLUMNS);
        }
        assert_in_range(lines, 1, HELP_PAGE_LINES);
    }
    assert_int_equal(size, text.size);
    cp_buffer_free(&text);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(keys_have_the_numbers_of_the_usb_tables),
        cmocka_unit_test(two_players_share_the_keyboard),
        cmocka_unit_test(a_tap_between_two_frames_counts_once),
        cmocka_unit_test(only_steps_in_time_repeat),
        cmocka_unit_test(the_desktop_keeps_its_shortcuts_unless_alt_is_bound),
        cmocka_unit_test(a_line_replaces_what_its_key_did),
        cmocka_unit_test(pads_go_round_the_players_that_there_are),
        cmocka_unit_test(a_mistake_gets_its_line_and_a_suggestion_and_changes_nothing),
        cmocka_unit_test(fast_typing_reaches_the_ecs_a_stroke_at_a_time),
        cmocka_unit_test(two_rows_of_keys_reach_every_note),
        cmocka_unit_test(the_help_has_every_binding_on_pages_that_fit)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
