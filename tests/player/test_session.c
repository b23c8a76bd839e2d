#include "support/test.h"

#include <stdlib.h>

#include "player/game.h"
#include "support/scratch.h"

enum { SEEN = 0x0301, BOOTS = 0x8000, KEY_1_LINES = 0x81, KEY_9 = CP1610_KEY_0 << 9 };

static const setup_settings usual_settings;
static game_input idle;
static const char state_path[] = "game.state";

typedef struct fixture {
    setup opened;
    game playing;
} fixture;

static int start(void **state) {
    static fixture both;
    *state = &both;
    idle = (game_input){ALL_CONTROLS_RELEASED};
    if (!setup_open(&both.opened, PROJECT_ROOT "/tests/cli/programs/listener.asm", &usual_settings,
                    NULL)) {
        return -1;
    }
    game_start(&both.playing, &both.opened, true);
    return 0;
}

static int finish(void **state) {
    fixture *both = *state;
    game_end(&both->playing);
    setup_close(&both->opened);
    return 0;
}

static game *game_of(void **state) {
    return &((fixture *)*state)->playing;
}

static uint64_t frames_of(const game *playing) {
    return cp1610_machine_frames(playing->opened->machine);
}

static uint16_t peek(const game *playing, uint16_t address) {
    return cp1610_cpu_peek(cp1610_machine_cpu(playing->opened->machine), address);
}

static void tick(game *playing, game_input input, unsigned times) {
    for (unsigned i = 0; i < times; i++) game_tick(playing, &input);
}

/* By way of the text, as `run --input` would. */
static void assert_replays(game *playing) {
    cp_buffer text = {0};
    input_script script;
    assert_true(session_end_recording(&playing->session, NULL));
    input_script_write(&playing->session.recording, &text);
    assert_true(input_script_parse(&script, &(cp1610_file){"", text.data, text.size}, NULL));
    setup again;
    assert_true(setup_open(&again, playing->opened->program.path, playing->opened->settings, NULL));
    cp1610_machine *replay = again.machine;
    cp1610_stop stop = CP1610_STOP_BUDGET;
    while (stop == CP1610_STOP_BUDGET && cp1610_machine_frames(replay) < script.end) {
        stop = input_script_run_until(&script, replay, cp1610_machine_frame_end(replay));
    }
    cp1610_bytes played;
    cp1610_bytes replayed;
    assert_true(cp1610_machine_save(playing->opened->machine, &played, NULL));
    assert_true(cp1610_machine_save(replay, &replayed, NULL));
    assert_int_equal(played.size, replayed.size);
    assert_memory_equal(played.data, replayed.data, played.size);
    cp1610_bytes_free(&played);
    cp1610_bytes_free(&replayed);
    setup_close(&again);
    input_script_free(&script);
    cp_buffer_free(&text);
}

static void act_at_random(game *playing, test_random *random) {
    game_input input = {.fast_forward = random_below(random, 5) == 0,
                        .rewind = random_below(random, 4) == 0};
    for (unsigned i = 0; i < CONTROLLER_COUNT; i++) input.held[i] = CONTROLS_RELEASED;
    for (unsigned i = 0; i < CONSOLE_CONTROLLERS; i++) {
        input.held[i] = (controls){1U << random_below(random, 15) & ~(unsigned)KEY_9,
                                   (int)random_below(random, 17) - 1};
    }
    switch (random_below(random, 12)) {
    case 0: game_obey(playing, COMMAND_RESET); break;
    case 1: game_obey(playing, COMMAND_SWAP); break;
    case 2: session_save(&playing->session, state_path, NULL); break;
    case 3: session_load(&playing->session, state_path, NULL); break;
    default: break;
    }
    tick(playing, input, random_below(random, 8));
}

static void a_recording_replays_after_rewinds_resets_and_loads(void **state) {
    game *playing = game_of(state);
    test_random random = {3};
    for (int round = 0; round < 20; round++) {
        for (int i = 0; i < 30; i++) act_at_random(playing, &random);
        assert_replays(playing);
    }
    assert_true(frames_of(playing) > 100 && peek(playing, BOOTS) > 2);
}

static void a_halt_stops_time_and_replays_with_the_reset_that_ends_it(void **state) {
    game *playing = game_of(state);
    game_input nine = idle;
    nine.held[1].keys = KEY_9;
    tick(playing, idle, 10);
    tick(playing, nine, 10);
    assert_int_equal(frames_of(playing), 10);
    assert_contains(game_caption(playing), "halted");
    assert_replays(playing);
    game_obey(playing, COMMAND_RESET);
    tick(playing, idle, 10);
    assert_int_equal(peek(playing, BOOTS), 2);
    assert_replays(playing);
}

static void a_recording_refuses_a_state_from_elsewhere(void **state) {
    game *playing = game_of(state);
    cp1610_error error;
    assert_true(setup_save_state(playing->opened, state_path, NULL));
    tick(playing, idle, 10);
    assert_false(session_load(&playing->session, state_path, &error));
    assert_contains(error.message, "only to a state saved during it");
    assert_int_equal(frames_of(playing), 10);

    playing->session.must_replay = false;
    assert_true(session_load(&playing->session, state_path, NULL));
    assert_int_equal(frames_of(playing), 0);
    assert_true(session_rewind(&playing->session));
    assert_int_equal(frames_of(playing), 10);
}

static void commands_govern_time(void **state) {
    game *playing = game_of(state);
    game_input fast = idle;
    game_input back = idle;
    fast.fast_forward = back.rewind = true;
    tick(playing, fast, 4);
    assert_int_equal(frames_of(playing), 4 * FAST_FORWARD_SPEED);
    tick(playing, back, 5);
    assert_int_equal(frames_of(playing), 10);
    game_obey(playing, COMMAND_PAUSE);
    tick(playing, idle, 5);
    assert_string_equal(game_caption(playing), "Paused");
    game_obey(playing, COMMAND_NEXT_FRAME);
    tick(playing, idle, 5);
    assert_int_equal(frames_of(playing), 11);
    game_obey(playing, COMMAND_PAUSE);
    game_obey(playing, COMMAND_HELP);
    tick(playing, idle, 5);
    assert_int_equal(frames_of(playing), 11);
    game_obey(playing, COMMAND_ESCAPE);
    tick(playing, back, 100);
    assert_int_equal(frames_of(playing), 0);
    assert_contains(game_caption(playing), "No further back");
}

static void swapping_gives_player_1_the_right_controller(void **state) {
    game *playing = game_of(state);
    devices *all = &playing->panel.devices;
    devices_key(all, key_named(cp_slice_of("1")), true);
    tick(playing, devices_read(all), 5);
    assert_int_equal(peek(playing, SEEN), KEY_1_LINES);
    game_obey(playing, COMMAND_SWAP);
    tick(playing, devices_read(all), 2);
    assert_int_equal(peek(playing, SEEN), 0);
    assert_int_equal(peek(playing, SEEN + 1), KEY_1_LINES);
}

#define GAME_TEST(name) cmocka_unit_test_setup_teardown(name, start, finish)

int main(void) {
    const struct CMUnitTest tests[] = {
        GAME_TEST(a_recording_replays_after_rewinds_resets_and_loads),
        GAME_TEST(a_halt_stops_time_and_replays_with_the_reset_that_ends_it),
        GAME_TEST(a_recording_refuses_a_state_from_elsewhere), GAME_TEST(commands_govern_time),
        GAME_TEST(swapping_gives_player_1_the_right_controller)};
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
