/* The course of a frame: the interrupt, the bus requests and the access windows. */
#include <stdio.h>

#include "machine/rig.h"

enum { BORDER_COLOR = 0x2C };

/* From a console, and from jzIntv's debugger. */
static const struct profile {
    cp1610_machine_options options;
    unsigned length, line, interrupt_end, registers_close, graphics_close;
    unsigned opening, opening_length, row, row_length, closing_length, patience;
} profiles[] = {
    {{.timing = CP1610_TIMING_MEASURED}, FRAME, 57, 3790, 3790, 3790, 3803, 50, 3876, 108, 55, 50},
    {{.revision = 1}, FRAME, 57, 3790, 3790, 3790, 3792, 100, 3926, 107, 0, 50},
    {{.timing = CP1610_TIMING_JZINTV}, FRAME, 57, 2907, 2897, 3793, 3796, 57, 3939, 110, 44, 68},
    {{.pal = true}, PAL_FRAME, 64, 6400, 6390, 7453, 7456, 64, 7616, 118, 60, 82},
};

static cp1610_cpu_state cpu_state(cp1610_machine *machine) {
    cp1610_cpu_state state = {.size = sizeof state};
    cp1610_cpu_get_state(cp1610_machine_cpu(machine), &state);
    return state;
}

/* Lets time pass exactly, with the CPU halted, to a position in the current frame. */
static void wait_for(cp1610_machine *machine, unsigned position) {
    cp1610_cpu_state state = cpu_state(machine);
    state.halted = true;
    cp1610_cpu_set_state(cp1610_machine_cpu(machine), &state);
    cp1610_machine_run_until(machine,
                             state.cycles - cp_machine_view_frame(machine).position + position);
    state = cpu_state(machine);
    state.halted = false;
    cp1610_cpu_set_state(cp1610_machine_cpu(machine), &state);
}

static bool pin_at(cp1610_machine *machine, cp1610_input pin, unsigned position) {
    wait_for(machine, position);
    return cpu_state(machine).inputs & pin;
}

/* Early in a frame whose interrupt has been served, with no delay set. */
static cp1610_machine *begin(const struct profile *profile, const char *source) {
    cp1610_machine *machine = console_with(source, profile->options);
    poke(machine, 0x30, 0);
    poke(machine, 0x31, 0);
    run_frames(machine, 2);
    cp1610_machine_run_until(machine, cycles(machine) + 200);
    return machine;
}

static void assert_request(cp1610_machine *machine, unsigned start, unsigned length) {
    assert_false(pin_at(machine, CP1610_INPUT_BUSRQ, start - 1));
    assert_true(pin_at(machine, CP1610_INPUT_BUSRQ, start));
    assert_true(pin_at(machine, CP1610_INPUT_BUSRQ, start + length - 1));
    assert_false(pin_at(machine, CP1610_INPUT_BUSRQ, start + length));
}

static void check_schedule(const struct profile *profile, unsigned delay) {
    cp1610_machine *machine = begin(profile, IDLE SHOW);
    poke(machine, 0x31, delay);
    assert_true(pin_at(machine, CP1610_INPUT_INTRM, profile->interrupt_end - 1));
    assert_false(pin_at(machine, CP1610_INPUT_INTRM, profile->interrupt_end));
    assert_request(machine, profile->opening, profile->opening_length);
    unsigned start = profile->row + 2 * delay * profile->line;
    for (unsigned row = 0; row < 12; row++, start += 16 * profile->line) {
        assert_request(machine, start, profile->row_length);
    }
    if (delay == 0 && profile->closing_length > 0) {
        assert_request(machine, start, profile->closing_length);
    } else if (start < profile->length) {
        assert_false(pin_at(machine, CP1610_INPUT_BUSRQ, start));
    }
    assert_false(pin_at(machine, CP1610_INPUT_INTRM, profile->length - 1));
    assert_int_equal(cp1610_machine_frames(machine), 2);
    assert_true(pin_at(machine, CP1610_INPUT_INTRM, profile->length));
    assert_int_equal(cp1610_machine_frames(machine), 3);
    cp1610_machine_destroy(machine);
}

TEST(requests_follow_each_profile_and_the_vertical_delay) {
    for (size_t i = 0; i < CP_COUNT(profiles); i++) {
        for (unsigned delay = 0; delay < 8; delay++) check_schedule(&profiles[i], delay);
    }
}

TEST(horizontal_delay_moves_the_rows_in_jzintv) {
    cp1610_machine *machine = begin(&profiles[2], IDLE SHOW);
    poke(machine, 0x30, 4);
    assert_request(machine, 3940, 110);
    cp1610_machine_destroy(machine);
}

/* A console ran this loop 33,431 times in 120 dark frames and 30,280 times in 120 shown ones, with
 * interrupts that took 447 cycles. */
static unsigned passes_in_120_frames(unsigned enable_address) {
    char source[400];
    snprintf(
        source, sizeof source,
        "main: EIS\nloop: MVI $300, R0\n INCR R0\n MVO R0, $300\n MVI $301, R1\n TSTR R1\n"
        " BEQ loop\nisr: GSWD R3\n MVO R0, %u\n REPEAT 62\n NOP\n ENDR\n NOPP\n NOPP\n RSWD R3\n"
        " PULR R7",
        enable_address);
    cp1610_machine *machine = console(source);
    run_frames(machine, 8);
    unsigned before = peek(machine, 0x300);
    run_frames(machine, 120);
    unsigned passes = peek(machine, 0x300) - before;
    cp1610_machine_destroy(machine);
    return passes;
}

TEST(the_stic_steals_as_many_cycles_as_on_a_console) {
    assert_in_range(passes_in_120_frames(0x22), 33430, 33432);
    assert_in_range(passes_in_120_frames(0x20), 30279, 30281);
}

static bool write_lands(const struct profile *profile, const char *source, unsigned address,
                        unsigned position) {
    cp1610_machine *machine = begin(profile, source);
    poke(machine, address, 0);
    wait_for(machine, position);
    bus_write(machine, address, 5);
    bool landed = (peek(machine, address) & 15) == 5;
    cp1610_machine_destroy(machine);
    return landed;
}

TEST(windows_close_on_time_unless_the_display_is_off) {
    for (const struct profile *p = profiles; p < profiles + CP_COUNT(profiles); p++) {
        assert_true(write_lands(p, IDLE SHOW, BORDER_COLOR, p->registers_close - 1));
        assert_false(write_lands(p, IDLE SHOW, BORDER_COLOR, p->registers_close));
        assert_true(write_lands(p, IDLE SHOW, GRAM, p->graphics_close - 1));
        assert_false(write_lands(p, IDLE SHOW, GRAM, p->graphics_close));
        assert_true(write_lands(p, IDLE "isr: PULR R7", BORDER_COLOR, 9000));
        assert_true(write_lands(p, IDLE "isr: PULR R7", GRAM, 9000));
    }
}

TEST(the_display_must_be_enabled_in_time) {
    for (const struct profile *p = profiles; p < profiles + CP_COUNT(profiles); p++) {
        for (unsigned late = 0; late < 2; late++) {
            cp1610_machine *machine = begin(p, IDLE "isr: PULR R7");
            wait_for(machine, p->registers_close - 1 + late);
            bus_write(machine, 0x20, 0);
            assert_int_equal(pin_at(machine, CP1610_INPUT_BUSRQ, p->row), !late);
            cp1610_machine_destroy(machine);
        }
    }
}

TEST(what_is_closed_reads_zero_or_as_in_jzintv) {
    for (size_t i = 0; i < 3; i += 2) {
        cp1610_machine *machine = begin(&profiles[i], IDLE SHOW);
        poke(machine, BORDER_COLOR, 1);
        assert_int_equal(bus_read(machine, BORDER_COLOR), 0x3FF1);
        assert_int_equal(bus_read(machine, 0x3108), 0x21);
        wait_for(machine, 4500);
        assert_int_equal(bus_read(machine, BORDER_COLOR), i == 0 ? 0 : 0x000C);
        assert_int_equal(bus_read(machine, 0x3108), i == 0 ? 0 : 0x0108);
        assert_int_equal(peek(machine, BORDER_COLOR), 0x3FF1);
        assert_int_equal(peek(machine, 0x3108), 0x21);
        cp1610_machine_destroy(machine);
    }
}

typedef struct hazards {
    unsigned count;
    cp_hazard last;
    uint16_t detail;
    bool stop;
} hazards;

static bool note_hazard(void *context, cp_hazard hazard, uint16_t detail) {
    hazards *seen = context;
    *seen = (hazards){seen->count + 1, hazard, detail, seen->stop};
    return seen->stop;
}

TEST(a_missed_interrupt_is_lost_and_leaves_the_stic_closed) {
    cp1610_machine *machine = begin(profiles, IDLE SHOW);
    hazards seen = {.stop = true};
    cp_machine_on_hazard(machine, note_hazard, &seen);
    cp1610_cpu_set_flags(cp1610_machine_cpu(machine), 0);
    assert_int_equal(cp1610_machine_run_until(machine, 9 * FRAME), CP1610_STOP_REQUEST);
    assert_int_equal(seen.last, CP_HAZARD_MISSED_INTERRUPT);
    assert_in_range(cycles(machine), 3 * FRAME + 3790, 3 * FRAME + 3799);

    seen.stop = false;
    assert_int_equal(bus_read(machine, BORDER_COLOR), 0);
    assert_true(seen.last == CP_HAZARD_STIC_CLOSED && seen.detail == BORDER_COLOR);
    bus_write(machine, GRAM + 1, 1);
    assert_true(seen.last == CP_HAZARD_GRAPHICS_CLOSED && seen.detail == GRAM + 1);

    cp1610_cpu_set_flags(cp1610_machine_cpu(machine), CP1610_FLAG_I);
    run_frames(machine, 3);
    assert_int_equal(seen.count, 3);
    cp1610_machine_destroy(machine);
}

/* Row R of BACKTAB has colour R % 8, and the CPU answers the request for row 2 this late. */
static void check_late_grant(const struct profile *profile, unsigned lateness, bool missed) {
    cp1610_machine *machine = begin(profile, IDLE SHOW);
    hazards seen = {0};
    cp_machine_on_hazard(machine, note_hazard, &seen);
    poke(machine, 0x32, 0);
    for (unsigned row = 0; row < 12; row++)
        poke(machine, CP_BACKTAB + 20 * row, 0xFF << 3 | row % 8);
    unsigned request = profile->row + 32 * profile->line;
    cp1610_machine_run_until(machine, cycles(machine) + request - 500);
    wait_for(machine, request + lateness);
    run_frames(machine, 1);
    for (unsigned row = 0; row < 12; row++) {
        assert_int_equal(pixel(machine, 0, 16 * (int)row), (row - (missed && row >= 2)) % 8);
    }
    assert_int_equal(seen.count, missed);
    assert_true(!missed || (seen.last == CP_HAZARD_MISSED_ROW && seen.detail == 2));
    cp1610_machine_destroy(machine);
}

TEST(a_missed_row_repeats_the_one_above_and_pushes_the_rest_down) {
    for (const struct profile *p = profiles; p < profiles + CP_COUNT(profiles); p++) {
        check_late_grant(p, p->patience, false);
        check_late_grant(p, p->patience + 1, true);
        check_late_grant(p, 300, true);
    }
}

TEST(each_row_is_shown_as_it_was_when_it_was_fetched) {
    cp1610_machine *machine = begin(profiles, IDLE SHOW);
    cp1610_machine_run_until(machine, 2 * FRAME + 3876 + 5 * 912 + 400);
    for (unsigned i = 0; i < 240; i++) poke(machine, CP_BACKTAB + i, 0xFF << 3 | 2);
    assert_int_equal(pixel(machine, 0, 6 * 16), 0);
    run_frames(machine, 1);
    assert_int_equal(pixel(machine, 0, 6 * 16 - 1), 0);
    assert_int_equal(pixel(machine, 0, 6 * 16), 2);
    cp1610_machine_destroy(machine);
}

TEST(the_frame_view_gives_the_budgets) {
    cp1610_machine *machine = begin(&profiles[2], IDLE SHOW);
    wait_for(machine, 3000);
    cp_frame_view frame = cp_machine_view_frame(machine);
    assert_int_equal(cycles(machine), 2782 + FRAME + 3000);
    assert_int_equal(frame.position, 3000);
    assert_int_equal(frame.available, FRAME - 57 - 12 * 110 - 44);
    assert_int_equal(frame.register_window, 2897);
    assert_int_equal(frame.graphics_window, 3793);
    cp_stic_view stic;
    assert_true(cp_machine_view_stic(machine, &stic));
    assert_true(stic.display_on && !stic.registers_open && stic.graphics_open);
    cp1610_machine_destroy(machine);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(requests_follow_each_profile_and_the_vertical_delay),
        cmocka_unit_test(horizontal_delay_moves_the_rows_in_jzintv),
        cmocka_unit_test(the_stic_steals_as_many_cycles_as_on_a_console),
        cmocka_unit_test(windows_close_on_time_unless_the_display_is_off),
        cmocka_unit_test(the_display_must_be_enabled_in_time),
        cmocka_unit_test(what_is_closed_reads_zero_or_as_in_jzintv),
        cmocka_unit_test(a_missed_interrupt_is_lost_and_leaves_the_stic_closed),
        cmocka_unit_test(a_missed_row_repeats_the_one_above_and_pushes_the_rest_down),
        cmocka_unit_test(each_row_is_shown_as_it_was_when_it_was_fetched),
        cmocka_unit_test(the_frame_view_gives_the_budgets),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
