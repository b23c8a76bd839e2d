#include <string.h>

#include "base/crc32.h"
#include "machine/intv/font.h"
#include "support/test.h"

static uint8_t cards[256][8];

TEST(the_font_has_213_different_cards_in_their_places) {
    cp_font_draw((uint8_t *)cards);
    for (unsigned card = 1; card < 213; card++) {
        for (unsigned other = 0; other < card; other++) {
            if (!memcmp(cards[card], cards[other], 8)) fail_msg("%u is like %u", card, other);
        }
    }
    assert_memory_equal(cards[0], "\0\0\0\0\0\0\0\0", 8);
    assert_memory_equal(cards['L' - ' '], "\x60\x60\x60\x60\x60\x60\x7E\0", 8);
    assert_memory_equal(cards[95], "\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF", 8);
    for (unsigned card = 213; card < 256; card++) assert_memory_equal(cards[card], cards[0], 8);
    /* The screen's last column of pixels is never shown. */
    for (unsigned row = 0; row < 95 * 8; row++) assert_false(cards[row / 8][row % 8] & 1);
}

TEST(shapes_follow_from_their_geometry) {
    cp_font_draw((uint8_t *)cards);
    /* A diagonal half in its four corners. */
    assert_memory_equal(cards[116],
                        "\x01\x03\x07\x0F\x1F\x3F\x7F\xFF\x80\xC0\xE0\xF0\xF8\xFC\xFE\xFF"
                        "\xFF\x7F\x3F\x1F\x0F\x07\x03\x01\xFF\xFE\xFC\xF8\xF0\xE0\xC0\x80",
                        32);
    /* Walls of 4 in 1 with a foot 6 wide, and lines of 1 in 2. */
    assert_memory_equal(cards[160],
                        "\x1F\x1F\x1F\x1F\x3F\x3F\x3F\x3F\xF8\xF8\xF8\xF8\xFC\xFC\xFC\xFC", 16);
    assert_memory_equal(
        cards[180], "\0\0\0\0\x03\x0C\x30\xC0\0\0\0\0\xC0\x30\x0C\x03\x03\x0C\x30\xC0\0\0\0\0", 24);
    assert_memory_equal(cards[196], "\xF0\xF0\xF0\xF0\0\0\0\0", 8);
    assert_memory_equal(cards[212], "\0\xFF\xFF\xFF\xFF\xFF\xFF\0", 8);
}

TEST(three_cards_side_by_side_make_one_slope_of_1_in_3) {
    cp_font_draw((uint8_t *)cards);
    for (unsigned row = 0; row < 8; row++) {
        uint32_t across =
            (uint32_t)cards[96][row] << 16 | (uint32_t)cards[100][row] << 8 | cards[104][row];
        assert_int_equal(across, (1UL << 3 * (row + 1)) - 1);
    }
}

/* The CRC is of the GROM that release 1.0.0 shows to a program. */
TEST(the_font_of_release_1_0_never_changes) {
    cp_font_draw_1_0((uint8_t *)cards);
    assert_int_equal(cp_crc32(0, cards, sizeof cards), 0x779FFF37);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_font_has_213_different_cards_in_their_places),
        cmocka_unit_test(shapes_follow_from_their_geometry),
        cmocka_unit_test(three_cards_side_by_side_make_one_slope_of_1_in_3),
        cmocka_unit_test(the_font_of_release_1_0_never_changes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
