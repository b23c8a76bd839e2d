/* The bare machine, and the choice between it and the console. */
#include "machine/rig.h"

static const cp1610_machine_options defaults;

static cp1610_machine_kind kind_for(const char *source) {
    cp1610_machine *machine = make_machine(source, defaults);
    cp1610_machine_kind kind = cp1610_machine_get_kind(machine);
    bool is_bare = kind == CP1610_MACHINE_BARE;
    assert_int_equal(cp1610_machine_timing(machine),
                     is_bare ? CP1610_TIMING_DATASHEET : CP1610_TIMING_MEASURED);
    assert_int_equal(cp1610_machine_picture(machine) == NULL, is_bare);
    cp1610_machine_destroy(machine);
    return kind;
}

TEST(a_header_or_a_boot_hook_picks_the_console) {
    assert_int_equal(kind_for(" BIDECLE 0, 0, t, 0, 0, t\nt: DECLE 80"),
                     CP1610_MACHINE_INTELLIVISION);
    assert_int_equal(kind_for(" REPEAT 6\n DECLE t, t SHR 8\n ENDR\nt: DECLE 80"),
                     CP1610_MACHINE_INTELLIVISION);
    assert_int_equal(kind_for(" ORG $4800\n NOP"), CP1610_MACHINE_INTELLIVISION);
    assert_int_equal(kind_for(" ORG $7000:0\n NOP"), CP1610_MACHINE_INTELLIVISION);
}

TEST(anything_else_picks_the_bare_machine) {
    assert_int_equal(kind_for(" REPEAT 12\n INCR R0\n ENDR\n HLT"), CP1610_MACHINE_BARE);
    assert_int_equal(kind_for(" REPEAT 6\n DECLE $1200, $50\n ENDR"), CP1610_MACHINE_BARE);
    assert_int_equal(kind_for(" ORG $4800\n DECLE $0400"), CP1610_MACHINE_BARE);
    assert_int_equal(kind_for(" ORG $6FFF\n NOP\n NOP"), CP1610_MACHINE_BARE);
    assert_int_equal(kind_for(" ORG $1000\n NOP\n ORG $7000\n NOP"), CP1610_MACHINE_BARE);
}

static uint16_t entry_for(const char *source, cp1610_machine_options options) {
    cp1610_machine *machine = make_machine(source, options);
    uint16_t entry = reg(machine, 7);
    cp1610_machine_step(machine);
    cp1610_machine_reset(machine);
    assert_int_equal(reg(machine, 7), entry);
    cp1610_machine_destroy(machine);
    return entry;
}

TEST(entry_is_the_option_else_1000_else_the_lowest_word) {
    const char *source = " NOP\n ORG $0FFF\n NOP\n NOP";
    assert_int_equal(entry_for(source, (cp1610_machine_options){.has_entry = true, .entry = 7}), 7);
    assert_int_equal(entry_for(source, defaults), 0x1000);
    assert_int_equal(entry_for(" NOP\n ORG $2000\n NOP\n MEMATTR $100, $1FF, \"+RW\"", defaults),
                     0x2000);
}

TEST(the_image_is_rom_over_zeroed_ram) {
    cp1610_machine *machine = make_machine(" MVII #$1234, R0\n MVO R0, $5000\n MVO R0, $FFFF\n"
                                           " MVO R0, $0100\n HLT\n MEMATTR $100, $1FF, \"+RWN\"",
                                           defaults);
    run_to_halt(machine);
    assert_int_equal(peek(machine, 0x5000), 0x02B8);
    assert_int_equal(peek(machine, 0xFFFF), 0x1234);
    assert_int_equal(peek(machine, 0x0100), 0x0034);
    assert_int_equal(peek(machine, 0x8000), 0);
    cp1610_machine_destroy(machine);
}

TEST(the_periodic_interrupt_comes_once_a_period) {
    cp1610_machine *machine = make_machine(
        " EIS\n B $\n INCR R0\n PULR R7",
        (cp1610_machine_options){.interrupt_period = 1000, .interrupt_vector = 0x5003});
    cp1610_machine_run_until(machine, 999);
    assert_int_equal(reg(machine, 0), 0);
    cp1610_machine_run_until(machine, 25500);
    assert_int_equal(reg(machine, 0), 25);
    cp1610_machine_destroy(machine);
}

static void remember(void *context, uint16_t address, uint16_t value) {
    *(unsigned *)context = (unsigned)address << 16 | value;
}

TEST(a_device_covers_the_image) {
    unsigned written = 0;
    cp1610_region device = {
        .size = sizeof device, .first = 0x5005, .count = 1, .context = &written, .write = remember};
    cp1610_machine *machine =
        make_machine(" MVII #9, R0\n MVO R0, $5005\n HLT\n DECLE 1", (cp1610_machine_options){0});
    assert_true(cp1610_machine_map(machine, &device, NULL));
    run_to_halt(machine);
    assert_int_equal(written, 0x50050009);
    cp1610_machine_destroy(machine);
}

TEST(a_halt_returns_at_once_and_later_runs_let_time_pass) {
    cp1610_machine *machine = make_machine(" HLT", (cp1610_machine_options){.interrupt_period = 4});
    assert_int_equal(cp1610_machine_run_until(machine, 100), CP1610_STOP_HALT);
    assert_int_equal(cycles(machine), 4);
    assert_int_equal(cp1610_machine_run_until(machine, 2 * FRAME), CP1610_STOP_HALT);
    assert_int_equal(cp1610_machine_frames(machine), 2);
    assert_int_equal(cp1610_machine_frame_end(machine), 3 * FRAME);
    assert_int_equal(cp1610_machine_run_until(machine, UINT64_MAX), CP1610_STOP_HALT);
    cp1610_machine_destroy(machine);
}

TEST(a_run_without_a_deadline_does_not_wait_for_a_cpu_that_is_off_the_bus) {
    cp1610_machine *machine = make_machine(" B $", (cp1610_machine_options){0});
    cp1610_cpu_set_input(cp1610_machine_cpu(machine), CP1610_INPUT_BUSRQ, true);
    assert_int_equal(cp1610_machine_run_until(machine, UINT64_MAX), CP1610_STOP_BUDGET);
    cp1610_machine_destroy(machine);
}

TEST(bad_options_are_refused) {
    cp1610_error error;
    assert_null(try_machine(" HLT", (cp1610_machine_options){.kind = 9}, &error));
    assert_contains(error.message, "kind of machine");
    assert_null(try_machine(" HLT", (cp1610_machine_options){.timing = 9}, &error));
    assert_contains(error.message, "timing");
    assert_null(cp1610_machine_create(NULL, NULL, &error));
    assert_int_equal(error.status, CP1610_ERROR_ARGUMENT);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_header_or_a_boot_hook_picks_the_console),
        cmocka_unit_test(anything_else_picks_the_bare_machine),
        cmocka_unit_test(entry_is_the_option_else_1000_else_the_lowest_word),
        cmocka_unit_test(the_image_is_rom_over_zeroed_ram),
        cmocka_unit_test(the_periodic_interrupt_comes_once_a_period),
        cmocka_unit_test(a_device_covers_the_image),
        cmocka_unit_test(a_halt_returns_at_once_and_later_runs_let_time_pass),
        cmocka_unit_test(a_run_without_a_deadline_does_not_wait_for_a_cpu_that_is_off_the_bus),
        cmocka_unit_test(bad_options_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
