/* The boot ROM's contract, as docs/firmware.md gives it, seen from small cartridges. */
#include <stdio.h>
#include <string.h>

#include "machine/intv/firmware.h"
#include "machine/rig.h"

enum { VECTOR = 0x0100, START = 0x6000, HANDLER = 0x6100 };
enum { NO_TITLE_CODE = 0x0340, TITLE_CODE = 0x03C0 };

/* A cartridge ten bits wide, from 1987. `rest` follows the title; the program is at START. */
static cp1610_machine *insert(unsigned flags, const char *name, const char *rest) {
    char text[2000];
    snprintf(text, sizeof text,
             " ROMW 10\n BIDECLE 0, 0, $6000, 0, 0, title\n DECLE %u\n"
             " DECLE 3, 1, 9, 10, 11, 12, 13\ntitle: DECLE 87, \"%s\", 0\n ROMW 16\n%s\n",
             flags, name, rest);
    return make_machine(text, (cp1610_machine_options){.kind = CP1610_MACHINE_INTELLIVISION,
                                                       .timing = CP1610_TIMING_JZINTV});
}

static unsigned flags(cp1610_machine *machine) {
    return cp1610_cpu_flags(cp1610_machine_cpu(machine));
}

static cp1610_stop run_for_frames(cp1610_machine *machine, uint64_t frames) {
    return cp1610_machine_run_until(machine, cycles(machine) + frames * FRAME);
}

static void run_to(cp1610_machine *machine, uint16_t address) {
    cp1610_cpu_watch(cp1610_machine_cpu(machine), address, 1, CP1610_WATCH_EXECUTE, NULL);
    assert_int_equal(run_for_frames(machine, 200), CP1610_STOP_BREAKPOINT);
    cp1610_cpu_watch(cp1610_machine_cpu(machine), address, 1, 0, NULL);
}

static cp_stic_view stic(cp1610_machine *machine) {
    cp_stic_view view;
    assert_true(cp_machine_view_stic(machine, &view));
    return view;
}

static void assert_row(cp1610_machine *machine, unsigned row, const char *expected) {
    char text[CP_CARD_COLUMNS + 1] = "";
    for (unsigned column = 0; column < CP_CARD_COLUMNS; column++) {
        uint16_t card = peek(machine, CP_BACKTAB + row * CP_CARD_COLUMNS + column);
        text[column] = (char)(' ' + (card >> 3 & 0xFF));
    }
    assert_string_equal(text, expected);
}

static void assert_zeros(cp1610_machine *machine, unsigned first, unsigned last) {
    for (; first <= last; first++) assert_int_equal(peek(machine, first), 0);
}

TEST(title_code_is_called_with_interrupts_on_and_an_empty_stack) {
    cp1610_machine *machine = insert(TITLE_CODE, "Name", " B $");
    run_to(machine, 0x5014 + 1 + 4 + 1);
    assert_int_equal(reg(machine, 6), 0x02F1);
    assert_true(flags(machine) & CP1610_FLAG_I);
    run_for_frames(machine, 3);
    assert_true(stic(machine).display_on);
    cp1610_machine_destroy(machine);
}

TEST(a_reset_clears_what_a_program_left) {
    cp1610_machine *machine =
        insert(TITLE_CODE, "",
               " MVII #$1FF, R0\n CLRR R4\n MVII #$33, R1\n CALL fill\n"
               " MVII #$102, R4\n MVII #238, R1\n CALL fill\n"
               " MVII #$200, R4\n MVII #240, R1\n CALL fill\n"
               " DIS\n MVII #$3800, R4\n MVII #8, R1\n CALL fill\n EIS\n B $\n"
               "fill: MVO@ R0, R4\n DECR R1\n BNEQ fill\n JR R5");
    run_for_frames(machine, 10);
    cp1610_cpu_poke(cp1610_machine_cpu(machine), GRAM + 511, 0xFF);
    assert_true(stic(machine).foreground_background);
    assert_int_equal(peek(machine, 0x01EF), 0xFF);

    cp1610_machine_reset(machine);
    run_to(machine, 0x5016);
    assert_zeros(machine, 0x0102, 0x01EF);
    assert_zeros(machine, GRAM, GRAM + 511);
    assert_zeros(machine, CP_BACKTAB + 2 * CP_CARD_COLUMNS, CP_BACKTAB + 8 * CP_CARD_COLUMNS - 1);
    cp_stic_view view = stic(machine);
    assert_false(view.foreground_background || view.extend_left || view.extend_top);
    assert_int_equal(view.delay_x + view.delay_y + view.border_color + view.color_stack[0], 0);
    for (unsigned i = 0; i < CP_SPRITE_COUNT; i++) {
        assert_int_equal(view.sprites[i].x + view.sprites[i].y + view.sprites[i].card, 0);
    }
    cp1610_machine_destroy(machine);
}

TEST(the_title_shows_the_name_and_the_year) {
    static const char *const names[][2] = {
        {"Four", "        Four        "},
        {"", "                    "},
        {"Exactly twenty long!", "Exactly twenty long!"},
        {"A name that is far too long for one row", "A name that is far t"}};
    for (size_t i = 0; i < CP_COUNT(names); i++) {
        cp1610_machine *machine = insert(TITLE_CODE, names[i][0], " JR R5");
        run_for_frames(machine, 30);
        assert_true(stic(machine).display_on);
        assert_row(machine, 6, names[i][1]);
        assert_row(machine, 7, "                    ");
        assert_row(machine, 10, "        1987        ");
        cp1610_machine_destroy(machine);
    }
}

TEST(the_program_starts_after_two_seconds_with_the_screen_of_its_header) {
    cp1610_machine *machine = insert(NO_TITLE_CODE, "", " HLT\n ORG $6000\n JR R5");
    run_to(machine, START);
    assert_in_range(cp1610_machine_frames(machine), 120, 126);
    cp_stic_view view = stic(machine);
    assert_true(view.extend_left && view.extend_top && view.foreground_background);
    for (unsigned i = 0; i < 4; i++) assert_int_equal(view.color_stack[i], 9 + i);
    assert_int_equal(view.border_color, 13);

    assert_int_equal(run_for_frames(machine, 10),
                     CP1610_STOP_BUDGET); /* it has returned, and idles */
    assert_true(stic(machine).display_on);
    cp1610_machine_destroy(machine);
}

TEST(a_key_on_either_controller_ends_the_title) {
    for (unsigned controller = 0; controller < 2; controller++) {
        cp1610_machine *machine = insert(NO_TITLE_CODE, "", " ORG $6000\n B $");
        run_for_frames(machine, 20);
        cp1610_machine_set_controller(machine, controller, CP1610_KEY_ENTER, CP1610_DISC_RELEASED);
        run_to(machine, START);
        assert_in_range(cp1610_machine_frames(machine), 20, 23);
        cp1610_machine_destroy(machine);
    }
}

/* Saves the boot ROM's handler in $0300, and installs one that counts in $0301 and then calls it.
 */
#define CHAINING_HANDLER                                                                           \
    " MVII #$100, R4\n SDBD\n MVI@ R4, R0\n MVO R0, $300\n"                                        \
    " MVII #$6100, R0\n MVO R0, $100\n SWAP R0\n MVO R0, $101\n J go_on\n"                         \
    " ORG $6100\n MVI $301, R0\n INCR R0\n MVO R0, $301\n MVI $300, R7\ngo_on:"

TEST(a_chained_handler_keeps_the_display_on) {
    cp1610_machine *machine = insert(TITLE_CODE, "", CHAINING_HANDLER " B $");
    run_for_frames(machine, 10);
    uint16_t count = peek(machine, 0x0301);
    run_for_frames(machine, 10);
    assert_int_equal(peek(machine, 0x0301), count + 10);
    assert_true(stic(machine).display_on);
    cp1610_machine_destroy(machine);
}

TEST(title_code_that_returns_loses_its_handler_and_its_stack) {
    cp1610_machine *machine =
        insert(TITLE_CODE, "", CHAINING_HANDLER " MVII #$340, R6\n JR R5\n ORG $6000\n B $");
    run_to(machine, START);
    assert_int_equal(peek(machine, VECTOR) | peek(machine, VECTOR + 1) << 8, peek(machine, 0x0300));
    assert_int_equal(reg(machine, 6), 0x02F1);
    cp1610_machine_destroy(machine);
}

TEST(an_interrupt_has_its_stack_layout_and_its_cost) {
    cp1610_machine *machine = insert(TITLE_CODE, "",
                                     " MVII #$6100, R0\n MVO R0, $100\n SWAP R0\n MVO R0, $101\n"
                                     " MVII #10, R0\n MVII #11, R1\n MVII #12, R2\n MVII #13, R3\n"
                                     " MVII #14, R4\n MVII #15, R5\n CMPI #10, R0\n J $6000\n"
                                     " ORG $6000\n B $\n ORG $6100\n CLRR R1\n CLRR R2\n CLRR R3\n"
                                     " CLRC\n JR R5");
    run_to(machine, START);
    run_to(machine, CP_EXEC_INTERRUPT);
    uint64_t began = cycles(machine);
    run_to(machine, HANDLER);
    assert_int_equal(cycles(machine) - began, 111);
    assert_int_equal(reg(machine, 5), 0x1014);
    const uint16_t frame[] = {START, 10, 0x5050 /* Z and C */, 11, 12, 13, 14, 15};
    assert_int_equal(reg(machine, 6), 0x02F1 + CP_COUNT(frame));
    for (unsigned i = 0; i < CP_COUNT(frame); i++)
        assert_int_equal(peek(machine, 0x02F1 + i), frame[i]);

    run_to(machine, 0x1014);
    began = cycles(machine);
    run_to(machine, START);
    assert_int_equal(cycles(machine) - began, 102);
    for (unsigned i = 0; i <= 5; i++) assert_int_equal(reg(machine, i), 10 + i);
    assert_int_equal(flags(machine), CP1610_FLAG_I | CP1610_FLAG_Z | CP1610_FLAG_C);
    cp1610_machine_destroy(machine);
}

TEST(boot_hooks_come_first_and_can_resume) {
    static const struct {
        const char *source;
        uint16_t entered;
    } cases[] = {{" HLT\n ORG $4800\n J $1041", 0x4800},
                 {" HLT\n ORG $4800\n HLT\n ORG $7000\n J $1041", 0x7000},
                 {" HLT\n ORG $4800\n JR R5\n ORG $7000\n DECLE $0400", 0x4800}};
    for (size_t i = 0; i < CP_COUNT(cases); i++) {
        cp1610_machine *machine = insert(TITLE_CODE, "", cases[i].source);
        run_to(machine, cases[i].entered);
        assert_int_equal(reg(machine, 6), 0x02F0);
        assert_true(flags(machine) & CP1610_FLAG_I);
        run_to(machine, 0x5016);
        cp1610_machine_destroy(machine);
    }
}

TEST(the_hooks_handler_only_returns) {
    cp1610_machine *machine = insert(TITLE_CODE, "", " ORG $4800\n B $");
    assert_int_equal(run_for_frames(machine, 5), CP1610_STOP_BUDGET);
    assert_false(stic(machine).display_on);
    cp1610_machine_destroy(machine);
}

static bool is_always_open(unsigned address) {
    return (address <= 0x101C && address != 0x1003) || (address >= 0x1041 && address <= 0x104D);
}

/* From a boot hook, from title code and from the program proper. */
TEST(entering_anywhere_else_stops_and_says_what_is_needed) {
    static const char *const sources[] = {" ORG $4800\n J $6000\n ORG $6000\n JR R3",
                                          " J $6000\n ORG $6000\n JR R3",
                                          " JR R5\n ORG $6000\n JR R3"};
    for (size_t i = 0; i < CP_COUNT(sources); i++) {
        cp1610_machine *machine = insert(TITLE_CODE, "", sources[i]);
        run_to(machine, START);
        cp1610_cpu *cpu = cp1610_machine_cpu(machine);
        cp1610_cpu_set_flags(cpu, 0);
        for (unsigned address = 0x1000; address <= 0x1FFF; address++) {
            if (is_always_open(address)) continue;
            cp1610_cpu_set_register(cpu, 3, (uint16_t)address);
            cp1610_cpu_set_register(cpu, 7, START);
            assert_int_equal(run_for_frames(machine, 1), CP1610_STOP_FAULT);
            assert_int_equal(reg(machine, 7), address);
            char place[20];
            snprintf(place, sizeof place, "EXEC at $%04X", address);
            assert_contains(cp1610_machine_fault(machine), place);
        }
        cp1610_machine_destroy(machine);
    }
}

TEST(only_the_boot_rom_says_that_it_is_booting_and_a_snapshot_remembers) {
    cp1610_machine *machine = insert(TITLE_CODE, "", " SIN\n MVI $1200, R1\n J $1200");
    run_to(machine, 0x1200);
    cp1610_bytes booting = save(machine);
    for (int pass = 0; pass < 2; pass++) {
        assert_int_equal(run_for_frames(machine, 10), CP1610_STOP_FAULT);
        assert_int_equal(reg(machine, 7), 0x1200);
        assert_int_equal(reg(machine, 1), 0x0003); /* DIS, read as data */
        load(machine, booting);
    }
    cp1610_bytes_free(&booting);
    cp1610_machine_destroy(machine);
}

TEST(a_cartridge_may_jump_to_reset_and_its_handler_may_outlast_its_hook) {
    cp1610_machine *machine =
        insert(TITLE_CODE, "",
               " MVI $302, R0\n INCR R0\n MVO R0, $302\n J $1000\n"
               " ORG $4800\n" CHAINING_HANDLER " MVII #2000, R0\n DECR R0\n BNEQ $ - 1\n JR R5");
    assert_int_equal(run_for_frames(machine, 60), CP1610_STOP_BUDGET);
    assert_in_range(peek(machine, 0x0302), 10, 20);
    assert_in_range(peek(machine, 0x0301), 20, 60);
    cp1610_machine_destroy(machine);
}

TEST(a_reset_at_any_moment_of_the_boot_boots_again) {
    test_random random = {3};
    cp1610_machine *machine = insert(TITLE_CODE, "", " B $");
    for (int i = 0; i < 100; i++) {
        cp1610_machine_reset(machine);
        uint64_t moment = cycles(machine) + random_below(&random, 4 * FRAME);
        assert_int_equal(cp1610_machine_run_until(machine, moment), CP1610_STOP_BUDGET);
        cp1610_machine_reset(machine);
        run_to(machine, 0x5016);
        assert_row(machine, 10, "        1987        ");
    }
    cp1610_machine_destroy(machine);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(title_code_is_called_with_interrupts_on_and_an_empty_stack),
        cmocka_unit_test(a_reset_clears_what_a_program_left),
        cmocka_unit_test(the_title_shows_the_name_and_the_year),
        cmocka_unit_test(the_program_starts_after_two_seconds_with_the_screen_of_its_header),
        cmocka_unit_test(a_key_on_either_controller_ends_the_title),
        cmocka_unit_test(a_chained_handler_keeps_the_display_on),
        cmocka_unit_test(title_code_that_returns_loses_its_handler_and_its_stack),
        cmocka_unit_test(an_interrupt_has_its_stack_layout_and_its_cost),
        cmocka_unit_test(boot_hooks_come_first_and_can_resume),
        cmocka_unit_test(the_hooks_handler_only_returns),
        cmocka_unit_test(entering_anywhere_else_stops_and_says_what_is_needed),
        cmocka_unit_test(only_the_boot_rom_says_that_it_is_booting_and_a_snapshot_remembers),
        cmocka_unit_test(a_cartridge_may_jump_to_reset_and_its_handler_may_outlast_its_hook),
        cmocka_unit_test(a_reset_at_any_moment_of_the_boot_boots_again),

    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
