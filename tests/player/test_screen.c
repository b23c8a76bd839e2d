#include "support/test.h"

#include <string.h>

#include "player/screen.h"

enum { WIDTH = 352, HEIGHT = 224, GREY = 0x808080, DARK_GREY = 0x202020, WHITE = 0xFFFFFF };

static const uint32_t palette[16] = {GREY, 0xFF0000};
static uint8_t pixels[HEIGHT][WIDTH] = {[1] = {[2] = 1}};
static const cp1610_picture picture = {WIDTH, HEIGHT, pixels[0], palette};

static const cp_slice no_page;

static screen drawn_screen(void) {
    screen view;
    assert_true(screen_open(&view, &picture, NULL));
    assert_true(screen_compose(&view, &picture, no_page, ""));
    return view;
}

static size_t count_of(const screen *view, uint32_t colour) {
    size_t count = 0;
    for (size_t i = 0; i < (size_t)view->canvas.width * view->canvas.height; i++) {
        count += view->canvas.pixels[i] == colour;
    }
    return count;
}

TEST(each_pixel_becomes_a_whole_block) {
    screen view = drawn_screen();
    assert_int_equal(view.canvas.width, 3 * WIDTH);
    assert_int_equal(view.canvas.height, 3 * HEIGHT);
    assert_int_equal(count_of(&view, palette[1]), 9);
    assert_int_equal(view.canvas.pixels[3 * view.canvas.width + 6], palette[1]);
    assert_int_equal(view.canvas.pixels[5 * view.canvas.width + 8], palette[1]);
    screen_close(&view);
}

TEST(a_caption_is_drawn_in_the_font_and_wrapped) {
    screen view = drawn_screen();
    assert_false(screen_compose(&view, &picture, no_page, ""));
    assert_int_equal(count_of(&view, DARK_GREY), 0);

    size_t dots = 0;
    for (size_t bit = 0; bit < 64; bit++)
        dots += view.font[('H' - ' ') * 8 + bit / 8] >> bit % 8 & 1;
    assert_true(dots > 0);
    char text[1000] = {0};
    memset(text, 'H', sizeof text - 1);
    assert_true(screen_compose(&view, &picture, no_page, text));
    assert_int_equal(count_of(&view, WHITE), 4 * dots * SCREEN_TEXT_COLUMNS * 4);
    assert_int_equal(view.canvas.pixels[0], GREY);
    screen_close(&view);
}

TEST(a_page_that_is_too_large_is_cut_off) {
    char text[20000] = {0};
    for (size_t i = 0; i < sizeof text - 1; i++) text[i] = i % 200 == 199 ? '\n' : '\xE9';
    screen view = drawn_screen();
    assert_true(screen_compose(&view, &picture, cp_slice_of(text), ""));
    assert_int_equal(count_of(&view, GREY), 0);
    screen_close(&view);
}

TEST(any_window_shows_four_by_three) {
    screen_area wide = screen_fit(1920, 1080);
    screen_area tall = screen_fit(400, 1000);
    assert_memory_equal(&wide, (&(screen_area){240, 0, 1440, 1080}), sizeof wide);
    assert_memory_equal(&tall, (&(screen_area){0, 350, 400, 300}), sizeof tall);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(each_pixel_becomes_a_whole_block),
                                       cmocka_unit_test(a_caption_is_drawn_in_the_font_and_wrapped),
                                       cmocka_unit_test(a_page_that_is_too_large_is_cut_off),
                                       cmocka_unit_test(any_window_shows_four_by_three)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
