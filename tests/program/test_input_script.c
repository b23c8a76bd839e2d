#include "support/test.h"

#include <stdio.h>
#include <string.h>

#include "program/input/input_script.h"

enum { KEY_5 = CP1610_KEY_0 << 5, RELEASED = CP1610_DISC_RELEASED };

#define KEY(row, column) (UINT64_C(1) << (8 * (row) + (column)))

static input_script parsed(const char *text) {
    input_script script;
    cp1610_error error = {0};
    if (!input_script_parse(&script, &(cp1610_file){"s", text, strlen(text)}, &error)) {
        fail_msg("%s", error.message);
    }
    return script;
}

static void assert_held(const input_script *script, uint64_t frame, unsigned controller,
                        uint64_t keys, int disc) {
    controls held = input_script_at(script, frame).held[controller];
    assert_int_equal(held.keys, keys);
    assert_int_equal(held.disc, disc);
}

TEST(taps_ranges_and_open_ranges_hold_for_their_frames) {
    input_script script = parsed("200- p2 NNE\n60 enter # tap\n\n120-179 left top ; held\n");
    assert_held(&script, 59, 0, 0, RELEASED);
    assert_held(&script, 60, 0, CP1610_KEY_ENTER, RELEASED);
    assert_held(&script, 65, 0, CP1610_KEY_ENTER, RELEASED);
    assert_held(&script, 66, 0, 0, RELEASED);
    assert_held(&script, 179, 0, CP1610_BUTTON_TOP, 12);
    assert_held(&script, 180, 0, 0, RELEASED);
    assert_held(&script, 199, 1, 0, RELEASED);
    assert_held(&script, UINT64_MAX, 1, 0, 1);
    assert_false(script.has_end);
    input_script_free(&script);
}

TEST(keys_add_up_and_the_latest_direction_wins) {
    input_script script = parsed("10-19 down 5\n0-99 up clear p2 5\n15-29 5");
    assert_held(&script, 9, 0, CP1610_KEY_CLEAR, 0);
    assert_held(&script, 10, 0, CP1610_KEY_CLEAR | KEY_5, 8);
    assert_held(&script, 20, 0, CP1610_KEY_CLEAR | KEY_5, 0);
    assert_held(&script, 30, 0, CP1610_KEY_CLEAR, 0);
    assert_held(&script, 30, 1, KEY_5, RELEASED);
    input_script_free(&script);
}

/* The bits are those of the matrix in SDK-1600's keyboard drivers. */
TEST(the_ecs_has_two_more_controllers_and_two_keyboards) {
    input_script script = parsed("5 p3 5 p4 up keyboard Q enter shift music c2 CS2 c6");
    assert_held(&script, 5, 0, 0, RELEASED);
    assert_held(&script, 5, 2, KEY_5, RELEASED);
    assert_held(&script, 5, 3, 0, 0);
    assert_held(&script, 5, CONTROLLER_KEYBOARD, KEY(5, 3) | KEY(0, 6) | KEY(6, 7), RELEASED);
    assert_held(&script, 5, CONTROLLER_MUSIC, KEY(0, 0) | KEY(0, 1) | KEY(6, 0), RELEASED);
    input_script_free(&script);
}

TEST(typing_holds_shift_around_its_key_and_lets_go_between_characters) {
    const uint64_t shift = KEY(6, 7), three = KEY(4, 4), enter = KEY(0, 6), both = shift | three;
    const uint64_t expected[] = {shift, both,  both,  both,  both,  shift, 0, 0,
                                 0,     enter, enter, enter, enter, 0,     0, 0};
    input_script script = parsed("100 type \"#\\n\" # only this is a comment");
    for (size_t i = 0; i < CP_COUNT(expected); i++) {
        assert_held(&script, 100 + i, CONTROLLER_KEYBOARD, expected[i], RELEASED);
    }
    input_script_free(&script);
}

TEST(the_compass_has_sixteen_points_clockwise) {
    cp_slice rest = cp_slice_of("n nne ne ene e ese se sse s ssw sw wsw w wnw nw nnw");
    cp_slice word;
    for (int disc = 0; cp_next_word(&rest, &word); disc++) {
        controls held = CONTROLS_RELEASED;
        assert_true(controls_add(&held, 0, word, NULL));
        assert_int_equal(held.disc, disc);
    }
}

/* Recordings of this version must replay for ever. */
TEST(version_1_is_read_and_written_with_its_revision) {
    const char *text = "version 1\n"
                       "3-3           up-left 0 9 clear enter top lower-left lower-right\n"
                       "5-            p2 ssw\n"
                       "7             reset\n"
                       "900           end\n";
    input_script script = parsed(text);
    assert_held(&script, 3, 0, 0x7E01, 14);
    assert_true(input_script_at(&script, 7).reset && !input_script_at(&script, 8).reset);
    assert_int_equal(script.end, 900);
    cp_buffer written = {0};
    input_script_write(&script, &written);
    assert_contains(cp_buffer_text(&written), "version 2\nmachine revision 1 ntsc\n");
    assert_string_equal(strstr(written.data, "3-3"), strstr(text, "3-3"));
    cp_buffer_free(&written);
    input_script_free(&script);
}

TEST(only_a_recording_of_version_1_gets_the_old_machine) {
    static const struct {
        const char *text;
        unsigned revision;
    } cases[] = {{"# cp1610 run a.bin\nversion 1\n60 enter", 1},
                 {"version 1\n60-65 enter\n70 reset\n90 end", 1},
                 {"version 1\n60 enter\n90 end", 0},
                 {"version 1\n60-65 enter", 0},
                 {"# cp1610 run a.bin\n60-65 enter\n90 end", 0},
                 {"# cp1610 run a.bin\nversion 2\n90 end", 0},
                 {"# cp1610 run a.bin\nversion 1\nmachine revision 2\n90 end", 2}};
    for (size_t i = 0; i < CP_COUNT(cases); i++) {
        input_script script = parsed(cases[i].text);
        assert_int_equal(script.origin.revision, cases[i].revision);
        input_script_free(&script);
    }
}

TEST(a_recording_keeps_its_machine_and_checksum) {
    const char *text = "version 2\n"
                       "machine revision 2 timing jzintv pal program 0C291CA3\n"
                       "900           end checksum FB04E6F1\n";
    input_script script = parsed(text);
    assert_true(script.origin.pal && script.origin.timing == CP1610_TIMING_JZINTV);
    assert_int_equal(script.origin.state.value, 0xFB04E6F1);
    cp_buffer written = {0};
    input_script_write(&script, &written);
    assert_string_equal(cp_buffer_text(&written), text);
    cp_buffer_free(&written);
    input_script_free(&script);
}

TEST(utf16_with_windows_line_ends_reads_the_same) {
    static const char text[] = "\xFF\xFE"
                               "7\0 \0005\0\r\0\n";
    input_script script;
    assert_true(input_script_parse(&script, &(cp1610_file){"s", text, sizeof text}, NULL));
    assert_held(&script, 7, 0, KEY_5, RELEASED);
    input_script_free(&script);
}

TEST(mistakes_are_placed_and_named) {
    static const char *const cases[][2] = {
        {"\n60 entre", "s:2:4: unknown control 'entre'; did you mean 'enter'?"},
        {"60 10", "s:1:4: unknown control '10'; there are 0 to 9"},
        {"\xC2\xA0"
         "enter",
         "s:1:2: expected frames such as 60"},
        {"-5 up", "s:1:1: expected frames"},
        {"1-2-3 up", "s:1:1: expected frames"},
        {"18446744073709551615 up", "s:1:1: expected frames"},
        {"60-59 up", "s:1:4: the last frame is before the first"},
        {"60", "s:1:3: expected something to press"},
        {"60 up p2", "s:1:9: expected something to press"},
        {"60 up left", "s:1:7: 'left' is a second direction"},
        {"60 up reset", "s:1:7: 'reset' needs a line of its own"},
        {"60 keyboard top", "s:1:13: unknown control 'top'; there are a to z"},
        {"60 music c7", "s:1:10: unknown control 'c7'; there are the notes from c2 to c6"},
        {"60 keybord a", "did you mean 'keyboard'?"},
        {"60 type hello", "s:1:9: expected text to type, in double quotes"},
        {"60 type \"caf\xC3\xA9\"", "s:1:13: the ECS's keyboard has no '\xC3\xA9'"},
        {"60 type \"a\\tb\"", "s:1:11: a backslash goes before n, e or"},
        {"60 type \"a", "s:1:11: expected a closing"},
        {"60 type \"a\" b", "s:1:13: expected the end of the line"},
        {"60-70 type \"a\"", "s:1:1: 'type' takes the frame at which to begin"},
        {"60-70 end", "s:1:1: 'end' takes one frame"},
        {"60 end\n70 end", "s:2:1: the script has an end already"},
        {"machine revision 3", "s:1:18: this revision of the machine needs a newer cp1610"},
        {"machine timing", "s:1:15: expected datasheet, measured or jzintv"},
        {"machine secam", "s:1:9: expected revision, timing, ntsc, pal or program"},
        {"9 end checksum 123456789", "s:1:16: expected eight hexadecimal digits"},
        {"9 end 5", "s:1:7: 'end' needs a line of its own"},
        {"version 3", "s:1:9: a script of version 3 needs a newer cp1610"},
        {"version", "s:1:8: expected a version"},
        {"version 1 2", "s:1:11: expected the end of the line"},
    };
    for (size_t i = 0; i < CP_COUNT(cases); i++) {
        input_script script;
        cp1610_error error;
        cp1610_file file = {"s", cases[i][0], strlen(cases[i][0])};
        assert_false(input_script_parse(&script, &file, &error));
        assert_contains(error.message, cases[i][1]);
    }
}

static input_frame random_input(test_random *random) {
    input_frame input = {.reset = random_below(random, 4) == 0};
    for (unsigned i = 0; i < CONTROLLER_COUNT; i++) {
        input.held[i] = CONTROLS_RELEASED;
        while (random_below(random, 2)) {
            const char *word = controls_word(i, random_below(random, 50));
            if (word) controls_add(&input.held[i], i, cp_slice_of(word), NULL);
        }
    }
    return input;
}

TEST(a_recording_with_rewinds_reads_back_frame_for_frame) {
    enum { FRAMES = 2000 };
    static input_frame played[FRAMES];
    test_random random = {1};
    input_script recording = {0};
    input_frame input = INPUT_IDLE;
    for (uint32_t frame = 0; frame < FRAMES; frame++) {
        if (frame > 20 && random_below(&random, 40) == 0) frame -= random_below(&random, 20);
        if (random_below(&random, 3) == 0) input = random_input(&random);
        played[frame] = input;
        assert_true(input_script_set(&recording, frame, input, NULL));
    }
    cp_buffer text = {0};
    input_script_write(&recording, &text);
    input_script script = parsed(cp_buffer_text(&text));
    for (uint32_t frame = 0; frame < FRAMES; frame++) {
        assert_int_equal(input_script_at(&script, frame).reset, played[frame].reset);
        for (unsigned i = 0; i < CONTROLLER_COUNT; i++) {
            assert_held(&script, frame, i, played[frame].held[i].keys, played[frame].held[i].disc);
        }
    }
    cp_buffer_free(&text);
    input_script_free(&script);
    input_script_free(&recording);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(taps_ranges_and_open_ranges_hold_for_their_frames),
        cmocka_unit_test(keys_add_up_and_the_latest_direction_wins),
        cmocka_unit_test(the_ecs_has_two_more_controllers_and_two_keyboards),
        cmocka_unit_test(typing_holds_shift_around_its_key_and_lets_go_between_characters),
        cmocka_unit_test(the_compass_has_sixteen_points_clockwise),
        cmocka_unit_test(version_1_is_read_and_written_with_its_revision),
        cmocka_unit_test(only_a_recording_of_version_1_gets_the_old_machine),
        cmocka_unit_test(a_recording_keeps_its_machine_and_checksum),
        cmocka_unit_test(utf16_with_windows_line_ends_reads_the_same),
        cmocka_unit_test(mistakes_are_placed_and_named),
        cmocka_unit_test(a_recording_with_rewinds_reads_back_frame_for_frame),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
