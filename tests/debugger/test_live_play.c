/* Playing into the debugger's history. The witness is a second machine, with no debugger and no
 * sound, that is given the same presses frame by frame. */
#include "support/test.h"

#include <string.h>

#include "debugger/engine/debugger.h"
#include "machine/inspect.h"
#include "program/setup.h"

enum { FRAMES = 400, SEEN = 0x301, KEY_1_LINES = 0x81 };

typedef struct fixture {
    setup opened, witness;
    debugger *session;
    controls hands[FRAMES + 1]; /* what is held when asked, by frame */
    unsigned asked;
    size_t samples;
} fixture;

static size_t take_sound(cp1610_machine *machine) {
    int16_t samples[SOUND_SAMPLE_RATE];
    return cp1610_machine_sound(machine, samples, CP_COUNT(samples));
}

static input_frame play(void *context) {
    fixture *rig = context;
    input_frame input = INPUT_IDLE;
    input.held[0] = rig->hands[cp1610_machine_frames(rig->opened.machine)];
    rig->asked++;
    rig->samples += take_sound(rig->opened.machine);
    return input;
}

static void let_go(fixture *rig) {
    for (size_t i = 0; i <= FRAMES; i++) rig->hands[i] = CONTROLS_RELEASED;
}

static int start(void **state) {
    static const setup_settings sounding = {.sample_rate = SOUND_SAMPLE_RATE}, silent;
    static const char path[] = PROJECT_ROOT "/tests/cli/programs/listener.asm";
    static fixture rig;
    rig = (fixture){0};
    *state = &rig;
    let_go(&rig);
    if (!setup_open(&rig.opened, path, &sounding, NULL) ||
        !setup_open(&rig.witness, path, &silent, NULL)) {
        return -1;
    }
    debugger_options options = {&rig.opened.program, .context = &rig, .play = play};
    rig.session = debugger_create(rig.opened.machine, &options, NULL);
    return rig.session ? 0 : -1;
}

static int finish(void **state) {
    fixture *rig = *state;
    debugger_destroy(rig->session);
    setup_close(&rig->opened);
    setup_close(&rig->witness);
    return 0;
}

static uint64_t start_of(const fixture *rig, uint64_t frame) {
    const cp1610_machine *machine = rig->opened.machine;
    uint64_t length = cp_machine_view_frame(machine).length;
    return cp1610_machine_frame_end(machine) +
           (frame - cp1610_machine_frames(machine) - 1) * length;
}

static void assert_witnessed(fixture *rig, const controls *hands, uint64_t frames) {
    cp1610_machine *witness = rig->witness.machine;
    for (uint64_t frame; (frame = cp1610_machine_frames(witness)) < frames;) {
        cp1610_machine_set_controller(witness, 0, (unsigned)hands[frame].keys, hands[frame].disc);
        cp1610_machine_run_until(witness, cp1610_machine_frame_end(witness));
    }
    cp1610_bytes got, wanted;
    assert_true(cp1610_machine_save(rig->opened.machine, &got, NULL));
    assert_true(cp1610_machine_save(witness, &wanted, NULL));
    assert_int_equal(got.size, wanted.size);
    assert_memory_equal(got.data, wanted.data, got.size);
    cp1610_bytes_free(&got);
    cp1610_bytes_free(&wanted);
}

static void what_is_played_can_be_gone_back_to_and_plays_again(void **state) {
    fixture *rig = *state;
    test_random random = {5};
    controls played[FRAMES + 1];
    for (size_t i = 1; i <= FRAMES; i++) {
        if (random_below(&random, 3) > 0) {
            rig->hands[i] = (controls){1U << random_below(&random, 15), (int)(i % 16)};
        }
    }
    memcpy(played, rig->hands, sizeof played);
    while (cp1610_machine_frames(rig->opened.machine) < FRAMES) {
        uint64_t now = cp1610_cpu_cycles(cp1610_machine_cpu(rig->opened.machine));
        uint64_t goal = now + 1 + random_below(&random, 40000), end = start_of(rig, FRAMES);
        debugger_continue_to(rig->session, goal < end ? goal : end);
    }
    assert_int_equal(rig->asked, FRAMES - 1);
    let_go(rig);
    debugger_seek(rig->session, start_of(rig, 100));
    assert_witnessed(rig, played, 100);
    debugger_continue_to(rig->session, start_of(rig, FRAMES));
    assert_witnessed(rig, played, FRAMES);
}

static void a_press_in_the_past_replaces_the_future(void **state) {
    fixture *rig = *state;
    for (size_t i = 10; i < FRAMES; i++) rig->hands[i].disc = 4;
    debugger_continue_to(rig->session, start_of(rig, FRAMES));
    debugger_seek(rig->session, start_of(rig, 20));
    for (size_t i = 30; i < FRAMES; i++) rig->hands[i] = CONTROLS_RELEASED;
    rig->hands[30].keys = CP1610_KEY_ENTER;
    debugger_continue_to(rig->session, start_of(rig, 40));
    assert_true(debugger_history(rig->session).last < start_of(rig, 41));
    debugger_seek(rig->session, start_of(rig, FRAMES));
    assert_witnessed(rig, rig->hands, FRAMES);
}

static void a_watchpoint_finds_a_press_backwards(void **state) {
    fixture *rig = *state;
    rig->hands[77].keys = CP1610_KEY_0 << 1;
    debugger_continue_to(rig->session, start_of(rig, FRAMES));
    assert_non_null(debugger_add_breakpoint(
        rig->session, &(breakpoint_request){BREAK_WRITE, .first = SEEN, .count = 1}, NULL));
    const debug_stop *stop;
    do {
        stop = debugger_move(rig->session, MOVE_CONTINUE, BACKWARDS);
        assert_int_equal(stop->reason, STOPPED_AT_WATCHPOINT);
    } while (stop->value != KEY_1_LINES);
    assert_int_equal(cp1610_machine_frames(rig->opened.machine), 77);
}

static void only_play_makes_sound(void **state) {
    fixture *rig = *state;
    debugger_seek(rig->session, start_of(rig, 100));
    assert_int_equal(take_sound(rig->opened.machine), 0);
    debugger_continue_to(rig->session, start_of(rig, 160));
    /* 60 frames of 14,934 cycles at 894,886.25 Hz are 48,062 samples. */
    assert_in_range(rig->samples + take_sound(rig->opened.machine), 48062 - 40, 48062 + 40);
}

#define LIVE_TEST(name) cmocka_unit_test_setup_teardown(name, start, finish)

int main(void) {
    const struct CMUnitTest tests[] = {
        LIVE_TEST(what_is_played_can_be_gone_back_to_and_plays_again),
        LIVE_TEST(a_press_in_the_past_replaces_the_future),
        LIVE_TEST(a_watchpoint_finds_a_press_backwards), LIVE_TEST(only_play_makes_sound)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
