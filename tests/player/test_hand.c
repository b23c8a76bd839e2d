#include "support/test.h"

#include <math.h>

#include "player/hand.h"

static controls named(const char *word) {
    controls held = CONTROLS_RELEASED;
    assert_true(controls_add(&held, 0, cp_slice_of(word), NULL));
    return held;
}

static int disc_of(const char *first, const char *second) {
    hand player = {0};
    hand_press(&player, named(first));
    hand_press(&player, named(second));
    return hand_controls(&player).disc;
}

TEST(two_directions_give_the_one_between) {
    assert_int_equal(disc_of("n", "e"), 2);
    assert_int_equal(disc_of("n", "ne"), 1);
    assert_int_equal(disc_of("nw", "n"), 15);
    assert_int_equal(disc_of("s", "w"), 10);
    assert_int_equal(disc_of("s", "top"), 8);
    assert_int_equal(disc_of("e", "w"), CP1610_DISC_RELEASED);
}

TEST(a_stick_reaches_all_sixteen_directions_beyond_its_dead_zone) {
    for (int degrees = 0; degrees < 360; degrees++) {
        double x = sin(degrees * acos(-1) / 180);
        double y = -cos(degrees * acos(-1) / 180);
        hand resting = {0};
        hand tilted = {0};
        hand_tilt_disc(&resting, x / 4, y / 4);
        hand_tilt_disc(&tilted, x / 2, y / 2);
        assert_int_equal(hand_controls(&resting).disc, CP1610_DISC_RELEASED);
        assert_int_equal(hand_controls(&tilted).disc, (degrees * 16 + 180) / 360 % 16);
    }
}

TEST(the_keypad_stick_is_laid_out_like_the_keypad) {
    for (int y = -1; y <= 1; y++) {
        for (int x = -1; x <= 1; x++) {
            hand player = {0};
            hand_tilt_keypad(&player, x, y);
            assert_int_equal(player.keys, x == 0 && y == 0 ? 0 : CP1610_KEY_0 << (5 + 3 * y + x));
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(two_directions_give_the_one_between),
        cmocka_unit_test(a_stick_reaches_all_sixteen_directions_beyond_its_dead_zone),
        cmocka_unit_test(the_keypad_stick_is_laid_out_like_the_keypad)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
