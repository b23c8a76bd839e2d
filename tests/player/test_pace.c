#include "support/test.h"

#include <math.h>

#include "base/compiler.h"
#include "player/pace.h"

static const double frame_time = 14934 / 894886.25;

typedef struct outcome {
    unsigned frames, gaps, drops;
    double longest_wait;
} outcome;

/* A sound card whose clock runs at `rate` takes blocks of 1,024 samples, and the loop wakes at each
 * refresh of the monitor, up to 3 ms late. */
static outcome play_for(double seconds, double rate, double refresh_hz) {
    const double block = 1024 / 48000.0;
    test_random random = {7};
    outcome seen = {0};
    pace clock = pace_start(frame_time, 0);
    double waiting = 0;
    unsigned blocks = 1;
    for (unsigned refresh = 0; refresh < seconds * refresh_hz; refresh++) {
        double now = refresh / refresh_hz + random_below(&random, 3000) / 1e6;
        for (; blocks * block / rate < now; blocks++) {
            seen.gaps += waiting < block;
            waiting = fmax(0, waiting - block);
        }
        for (unsigned due = pace_frames_due(&clock, now); due > 0; due--, seen.frames++) {
            pace_advice advice = pace_sound(&clock, waiting, false);
            seen.drops += !advice.keep;
            waiting += advice.silence + (advice.keep ? frame_time : 0);
            seen.longest_wait = fmax(seen.longest_wait, waiting);
        }
    }
    return seen;
}

TEST(an_hour_keeps_time_with_the_sound_card_and_loses_nothing) {
    static const double rates[] = {0.995, 1, 1.0001, 1.005};
    static const double monitors[] = {50, 60, 144};
    for (size_t i = 0; i < CP_COUNT(rates) * CP_COUNT(monitors); i++) {
        double rate = rates[i % CP_COUNT(rates)];
        outcome seen = play_for(3600, rate, monitors[i / CP_COUNT(rates)]);
        assert_int_equal(seen.gaps, 0);
        assert_int_equal(seen.drops, 0);
        assert_true(seen.longest_wait < 2 * PACE_LATENCY);
        assert_true(fabs(seen.frames - 3600 * rate / frame_time) < 3);
    }
}

TEST(a_stuck_sound_card_neither_stops_the_game_nor_fills_memory) {
    outcome seen = play_for(100, 1e-9, 60);
    assert_true(seen.longest_wait < 0.25);
    assert_true(seen.frames > 0.99 * 100 / frame_time);
}

TEST(a_short_stall_is_made_up_and_a_long_one_is_not) {
    pace clock = pace_start(0.02, 0);
    assert_int_equal(pace_frames_due(&clock, 0), 1);
    assert_int_equal(pace_frames_due(&clock, 0.019), 0);
    assert_int_equal(pace_frames_due(&clock, 0.085), 4);
    assert_int_equal(pace_frames_due(&clock, 60), 1);
}

TEST(hurrying_keeps_only_what_there_is_time_to_hear) {
    pace clock = pace_start(0.02, 0);
    assert_true(pace_sound(&clock, PACE_LATENCY / 2, true).keep);
    assert_false(pace_sound(&clock, PACE_LATENCY * 2, true).keep);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_hour_keeps_time_with_the_sound_card_and_loses_nothing),
        cmocka_unit_test(a_stuck_sound_card_neither_stops_the_game_nor_fills_memory),
        cmocka_unit_test(a_short_stall_is_made_up_and_a_long_one_is_not),
        cmocka_unit_test(hurrying_keeps_only_what_there_is_time_to_hear)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
