/* What the STIC draws, and what collides. */
#include <string.h>

#include "machine/rig.h"

enum { X = 0x00, Y = 0x08, A = 0x10, C = 0x18, MODE = 0x21, STACK = 0x28, BORDER = 0x2C };
enum { DELAY_X = 0x30, DELAY_Y = 0x31, EXTEND = 0x32 };
enum { INTERACTS = 0x100, VISIBLE = 0x200, WIDE = 0x400 };
enum { TALL = 0x80, DOUBLE = 0x100, QUADRUPLE = 0x200, FLIP_X = 0x400, FLIP_Y = 0x800 };
enum { IN_GRAM = 0x800, PASTEL = 0x1000, ADVANCE = 0x2000, BEHIND = 0x2000, SOLID = 0xFF << 3 };
enum { HIT_BACKGROUND = 0x100, HIT_BORDER = 0x200 };

/* The colour stack is 8 to 11 and the border 15. GRAM card 0 is one pixel, at its top left. */
static cp1610_machine *stage_with(cp1610_timing timing) {
    cp1610_machine *machine = console_with(IDLE SHOW, (cp1610_machine_options){.timing = timing});
    for (unsigned i = 0; i <= EXTEND; i++) poke(machine, i, 0);
    for (unsigned i = 0; i < 4; i++) poke(machine, STACK + i, 8 + i);
    poke(machine, BORDER, 15);
    poke(machine, GRAM, 0x80);
    run_frames(machine, 1);
    return machine;
}

static cp1610_machine *stage(void) {
    return stage_with(CP1610_TIMING_DEFAULT);
}

static void place(cp1610_machine *machine, unsigned number, unsigned x, unsigned y, unsigned a) {
    poke(machine, X + number, x);
    poke(machine, Y + number, y);
    poke(machine, A + number, a);
    poke(machine, C + number, 0);
}

/* Each character is a colour in hexadecimal. */
static void assert_line(cp1610_machine *machine, int x, int line, const char *expected) {
    char actual[40] = "";
    for (size_t i = 0; i < strlen(expected); i++) {
        actual[i] = "0123456789ABCDEF"[pixel(machine, x + (int)i, line)];
    }
    assert_string_equal(actual, expected);
}

TEST(the_border_surrounds_159_by_192_and_fills_a_dark_frame) {
    cp1610_machine *machine = stage();
    assert_int_equal(pixel(machine, 80, 80), 15);
    run_frames(machine, 1);
    assert_int_equal(cp1610_machine_picture(machine)->width, 352);
    assert_int_equal(cp1610_machine_picture(machine)->height, 224);
    assert_line(machine, -1, -1, "FF");
    assert_line(machine, -1, 0, "F8");
    assert_line(machine, 158, 191, "8F");
    assert_line(machine, 158, 192, "FF");
    cp1610_machine_destroy(machine);
}

TEST(the_colour_stack_advances_at_once_and_wraps) {
    cp1610_machine *machine = stage();
    poke(machine, 0x200, 0xC3 << 3 | 2);
    poke(machine, 0x201, ADVANCE | PASTEL | IN_GRAM | 0xC0 << 3 | 5);
    for (unsigned i = 0; i < 3; i++) poke(machine, 0x214 + i, 0xC000 | ADVANCE);
    run_frames(machine, 1);
    assert_line(machine, 0, 1, "22888822D99999999");
    assert_line(machine, 0, 2, "2288882299");
    assert_line(machine, 7, 16, "ABBBBBBBB8");
    cp1610_machine_destroy(machine);
}

TEST(coloured_squares_show_the_stack_for_7_and_do_not_advance_it) {
    cp1610_machine *machine = stage();
    poke(machine, 0x200, PASTEL | 1 | 7 << 3 | 3 << 6 | 2 << 9 | 0x2000);
    run_frames(machine, 1);
    assert_line(machine, 0, 7, "111188888");
    assert_line(machine, 0, 8, "333366668");
    cp1610_machine_destroy(machine);
}

TEST(foreground_background_mode_has_64_cards_and_scattered_colour_bits) {
    cp1610_machine *machine = stage();
    static const unsigned bits[] = {0x0200, 0x0400, 0x2000, 0x1000};
    for (unsigned i = 0; i < 4; i++) poke(machine, 0x200 + i, bits[i] | 0x21 << 3 | 7);
    place(machine, 0, VISIBLE | 8, 16, 0xC3 << 3 | 5);
    cp1610_machine_run_until(machine, cycles(machine) + 100);
    bus_write(machine, MODE, 0);
    run_frames(machine, 1);
    assert_line(machine, 0, 0, "11711117227222274474444788788887");
    assert_line(machine, 0, 16, "00000055");

    cp1610_machine_run_until(machine, cycles(machine) + 100);
    bus_read(machine, MODE);
    run_frames(machine, 1);
    assert_line(machine, 0, 16, "55999955");
    cp1610_machine_destroy(machine);
}

TEST(delay_moves_everything_and_the_border_can_hide_the_gap) {
    cp1610_machine *machine = stage();
    poke(machine, 0x200, SOLID | 1);
    poke(machine, 0x213, ADVANCE);
    poke(machine, 0x2EF, ADVANCE);
    place(machine, 0, VISIBLE | 17, 8, IN_GRAM | 2);
    poke(machine, DELAY_X, 3);
    poke(machine, DELAY_Y, 2);
    run_frames(machine, 1);
    assert_line(machine, 0, 3, "AAAAAAAAAAAAAA");
    assert_line(machine, 0, 4, "AAA11111111828");
    assert_line(machine, 0, 5, "99911111111888");
    poke(machine, EXTEND, 3);
    run_frames(machine, 1);
    assert_line(machine, 6, 15, "FFFFFF");
    assert_line(machine, 6, 16, "FF1118");
    cp1610_machine_destroy(machine);
}

/* The box that the one pixel of a sprite fills: a byte each for left, top, width and height. */
static unsigned lit_box(unsigned x, unsigned y, unsigned a) {
    cp1610_machine *machine = stage();
    place(machine, 3, VISIBLE | x, y, IN_GRAM | PASTEL | 4 | a);
    run_frames(machine, 1);
    const cp1610_picture *picture = cp1610_machine_picture(machine);
    unsigned first = 0, last = 0;
    for (unsigned i = 0; i < picture->width * picture->height; i++) {
        if (picture->pixels[i] != 12) continue;
        if (first == 0) first = i;
        last = i;
    }
    cp1610_machine_destroy(machine);
    if (first == 0) return 0;
    unsigned left = (first % 352 - 16) / 2, top = first / 352 - 16;
    return left << 24 | top << 16 | ((last - first) % 352 + 1) / 2 << 8 |
           ((last - first) / 352 + 1);
}

TEST(sprites_are_placed_stretched_and_flipped) {
    assert_int_equal(lit_box(8, 8, 0), 0x00000101);
    assert_int_equal(lit_box(24 | WIDE, 16 | DOUBLE, 0), 0x10100202);
    assert_int_equal(lit_box(8, 8 | QUADRUPLE, 0), 0x00000104);
    assert_int_equal(lit_box(8, 8 | QUADRUPLE | DOUBLE | FLIP_Y, 0), 0x00380108);
    assert_int_equal(lit_box(8 | WIDE, 8 | FLIP_X, 0), 0x0E000201);
    assert_int_equal(lit_box(8, 8 | TALL | FLIP_Y, 1 << 3), 0x000F0101);
    assert_int_equal(lit_box(8, 8, 1 << 3), 0);
    assert_int_equal(lit_box(1 | WIDE, 8 | FLIP_X, 0), 0x07000201);
    assert_int_equal(lit_box(0 | WIDE, 8 | FLIP_X, 0), 0);
    assert_int_equal(lit_box(166, 103 | DOUBLE, 0), 0x9EBE0102);
}

TEST(the_lowest_sprite_wins_even_from_behind_the_background) {
    cp1610_machine *machine = stage();
    poke(machine, 0x200, 0xCC << 3 | 1);
    place(machine, 0, 8, 8, SOLID | 6);
    place(machine, 1, VISIBLE | 8, 8, BEHIND | 0xF0 << 3 | 2);
    place(machine, 2, VISIBLE | 8, 8, 0xFE << 3 | 3);
    run_frames(machine, 1);
    assert_line(machine, 0, 0, "11223338");
    cp1610_machine_destroy(machine);
}

static unsigned hits(cp1610_machine *machine, unsigned number) {
    return peek(machine, C + number) & 0x3FFU;
}

TEST(collisions_need_interaction_but_not_visibility_and_stick) {
    cp1610_machine *machine = stage();
    place(machine, 0, INTERACTS | 50, 50, 0x01 << 3);
    place(machine, 5, INTERACTS | 57, 53, 0x80 << 3);
    place(machine, 6, INTERACTS | 58, 50, SOLID);
    place(machine, 7, VISIBLE | 55, 50, SOLID);
    run_frames(machine, 1);
    poke(machine, X + 0, 0);
    poke(machine, C + 5, 0);
    run_frames(machine, 1);
    assert_int_equal(hits(machine, 0), 1 << 5);
    assert_int_equal(hits(machine, 5) | hits(machine, 6) | hits(machine, 7), 0);
    cp1610_machine_destroy(machine);
}

/* What one pixel on one scan line hits, over solid cards. */
static unsigned hits_at(cp1610_timing timing, unsigned extend, int x, int line) {
    cp1610_machine *machine = stage_with(timing);
    for (unsigned i = 0; i < 240; i++) poke(machine, 0x200 + i, SOLID);
    poke(machine, EXTEND, extend);
    poke(machine, GRAM, 0);
    poke(machine, GRAM + 4 + (line & 1), 0x10);
    place(machine, 0, (unsigned)(INTERACTS + x + 5), (unsigned)(line + 12) / 2, IN_GRAM);
    run_frames(machine, 1);
    unsigned result = hits(machine, 0);
    cp1610_machine_destroy(machine);
    return result;
}

/* The second result is jzIntv's own; the first differs only where that contradicts its manual. */
TEST(collisions_reach_one_pixel_beyond_the_display) {
    enum { BG = HIT_BACKGROUND, EDGE = HIT_BORDER, BOTH = BG | EDGE };
    static const struct {
        unsigned extend;
        int x, line;
        unsigned usual, jzintv;
    } cases[] = {{0, -2, 50, 0, 0},       {0, -1, 50, EDGE, EDGE},  {0, 0, 50, BG, BG},
                 {0, 158, 50, BG, BG},    {0, 159, 50, BOTH, BOTH}, {0, 160, 50, 0, 0},
                 {0, 50, -2, 0, 0},       {0, 50, -1, EDGE, EDGE},  {0, 50, 0, BG, BG},
                 {0, 50, 191, BG, 0},     {0, 50, 192, EDGE, EDGE}, {0, 50, 193, 0, 0},
                 {1, 3, 50, BOTH, BOTH},  {1, 7, 50, BOTH, BG},     {1, 8, 50, BG, BG},
                 {2, 50, 15, BOTH, BOTH}, {2, 50, 16, BG, BG}};
    for (size_t i = 0; i < CP_COUNT(cases); i++) {
        unsigned extend = cases[i].extend;
        int x = cases[i].x, line = cases[i].line;
        assert_int_equal(hits_at(CP1610_TIMING_MEASURED, extend, x, line), cases[i].usual);
        assert_int_equal(hits_at(CP1610_TIMING_JZINTV, extend, x, line), cases[i].jzintv);
    }
}

/* Draws a frame, and marks its white pixels. */
static void mark(cp1610_machine *machine, bool *marks) {
    run_frames(machine, 1);
    const uint8_t *pixels = cp1610_machine_picture(machine)->pixels;
    for (size_t i = 0; i < 352 * 224; i++) marks[i] = pixels[i] == 7;
}

static bool overlap(const bool *a, const bool *b) {
    for (size_t i = 0; i < 352 * 224; i++) {
        if (a[i] && b[i]) return true;
    }
    return false;
}

static unsigned sparse_byte(test_random *random) {
    return random_below(random, 5) == 0 ? 1U << random_below(random, 8) : 0;
}

/* Drawing and colliding share no pixel arithmetic, so each checks the other. */
TEST(sprites_collide_exactly_when_their_drawn_pixels_meet) {
    static bool marks[3][352 * 224];
    test_random random = {1610};
    cp1610_machine *machine = stage();
    unsigned seen[2] = {0};
    for (unsigned round = 0; round < 300; round++) {
        for (unsigned i = 0; i < 512; i++) poke(machine, GRAM + i, sparse_byte(&random) * 3);
        for (unsigned i = 0; i < 240; i++) {
            bool squares = random_below(&random, 30) == 0;
            unsigned card = IN_GRAM | random_below(&random, 64) << 3 | 7;
            poke(machine, 0x200 + i, squares ? 0x37FF : card);
        }
        poke(machine, DELAY_X, random_next(&random));
        poke(machine, DELAY_Y, random_next(&random));
        for (unsigned i = 0; i < 2; i++) {
            unsigned x = 60 + random_below(&random, 8), y = 12 + random_below(&random, 6);
            place(machine, i, INTERACTS | x | (random_next(&random) & WIDE),
                  y | (random_next(&random) & 0xF80), IN_GRAM | random_below(&random, 64) << 3 | 7);
        }
        mark(machine, marks[2]);
        unsigned results[2] = {hits(machine, 0), hits(machine, 1)};
        for (unsigned i = 0; i < 240; i++) poke(machine, 0x200 + i, 0);
        for (unsigned i = 0; i < 2; i++) {
            poke(machine, X + i, peek(machine, X + i) | VISIBLE);
            mark(machine, marks[i]);
            poke(machine, X + i, 0);
        }
        for (unsigned i = 0; i < 2; i++) {
            bool sprites = overlap(marks[0], marks[1]), cards = overlap(marks[i], marks[2]);
            assert_int_equal(results[i], (sprites ? 2 - i : 0) | (cards ? HIT_BACKGROUND : 0));
            seen[0] += sprites;
            seen[1] += cards;
        }
    }
    assert_in_range(seen[0], 30, 570);
    assert_in_range(seen[1], 30, 570);
    cp1610_machine_destroy(machine);
}

TEST(of_the_coloured_squares_only_7_does_not_collide) {
    cp1610_machine *machine = stage();
    poke(machine, 0x215, PASTEL | 7 | 0 << 3 | 6 << 6 | 3 << 9 | 0x2000);
    for (unsigned i = 0; i < 4; i++) {
        place(machine, i, INTERACTS | (19 + i % 2), 19 + i / 2, IN_GRAM);
    }
    run_frames(machine, 1);
    for (unsigned i = 0; i < 4; i++) {
        assert_int_equal(hits(machine, i), i == 1 || i == 2 ? HIT_BACKGROUND : 0);
    }
    cp1610_machine_destroy(machine);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_border_surrounds_159_by_192_and_fills_a_dark_frame),
        cmocka_unit_test(the_colour_stack_advances_at_once_and_wraps),
        cmocka_unit_test(coloured_squares_show_the_stack_for_7_and_do_not_advance_it),
        cmocka_unit_test(foreground_background_mode_has_64_cards_and_scattered_colour_bits),
        cmocka_unit_test(delay_moves_everything_and_the_border_can_hide_the_gap),
        cmocka_unit_test(sprites_are_placed_stretched_and_flipped),
        cmocka_unit_test(the_lowest_sprite_wins_even_from_behind_the_background),
        cmocka_unit_test(collisions_need_interaction_but_not_visibility_and_stick),
        cmocka_unit_test(collisions_reach_one_pixel_beyond_the_display),
        cmocka_unit_test(sprites_collide_exactly_when_their_drawn_pixels_meet),
        cmocka_unit_test(of_the_coloured_squares_only_7_does_not_collide),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
