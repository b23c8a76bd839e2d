/* The two pictures of a machine as it stands: its graphics, and the frame that it would draw. */
#include "support/test.h"

#include "program/setup.h"
#include "report/graphics_sheet.h"

enum { GRAM = 0x3800, RED = 2, WHITE = 7, CARD = 63 };

static int start(void **state) {
    static const setup_settings settings;
    static setup opened;
    *state = &opened;
    if (!setup_open(&opened, PROJECT_ROOT "/tests/cli/programs/listener.asm", &settings, NULL)) {
        return -1;
    }
    cp1610_machine_run_until(opened.machine, 100000);
    cp1610_cpu_poke(cp1610_machine_cpu(opened.machine), GRAM + 8 * CARD, 0xE0);
    return 0;
}

static int finish(void **state) {
    setup_close(*state);
    return 0;
}

/* How many pixels have the colour, and the index of the first. */
static size_t count_of(const cp1610_picture *picture, uint8_t colour, size_t *first) {
    size_t count = 0;
    for (size_t i = (size_t)picture->width * picture->height; i-- > 0;) {
        if (picture->pixels[i] != colour) continue;
        count++;
        *first = i;
    }
    return count;
}

static void the_sheet_has_each_card_and_each_sprite_as_it_is_flipped(void **state) {
    static graphics_sheet sheet;
    cp1610_machine *machine = ((setup *)*state)->machine;
    cp1610_cpu *cpu = cp1610_machine_cpu(machine);
    size_t plain = 0, flipped = 0;
    assert_int_equal(count_of(graphics_sheet_draw(&sheet, machine), WHITE, &plain), 3 * 3 * 3);
    cp1610_cpu_poke(cpu, CP_STIC_ATTRIBUTES + 7, CP_CARD_IN_GRAM | CARD << 3 | RED);
    assert_int_equal(count_of(graphics_sheet_draw(&sheet, machine), RED, &plain), 3 * 3 * 3);
    cp1610_cpu_poke(cpu, CP_STIC_Y + 7, 0xC00);
    assert_int_equal(count_of(graphics_sheet_draw(&sheet, machine), RED, &flipped), 3 * 3 * 3);
    assert_int_equal(flipped - plain, 3 * (7 * CP_PICTURE_WIDTH + 5));
}

static void a_card_shows_at_once_only_in_the_picture_of_now(void **state) {
    cp1610_machine *machine = ((setup *)*state)->machine;
    size_t first = 0;
    cp1610_cpu_poke(cp1610_machine_cpu(machine), CP_BACKTAB, CP_CARD_IN_GRAM | CARD << 3 | RED);
    assert_int_equal(count_of(cp_machine_picture_now(machine), RED, &first), 3 * 2 * 2);
    assert_int_equal(first, CP_PICTURE_BORDER * (CP_PICTURE_WIDTH + 1));
    assert_int_equal(count_of(cp1610_machine_picture(machine), RED, &first), 0);
}

#define SHEET_TEST(name) cmocka_unit_test_setup_teardown(name, start, finish)

int main(void) {
    const struct CMUnitTest tests[] = {
        SHEET_TEST(the_sheet_has_each_card_and_each_sprite_as_it_is_flipped),
        SHEET_TEST(a_card_shows_at_once_only_in_the_picture_of_now)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
