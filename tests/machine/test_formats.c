/* Files that release 1.0 wrote, which every later release must load. Never make them again. */
#include <stdio.h>

#include "machine/busy.h"

static const cp1610_machine_options defaults;

/* Valid until the next call. */
static const cp1610_file *fixture(const char *name) {
    static uint8_t data[8192];
    static cp1610_file file;
    char path[1024];
    snprintf(path, sizeof path, "%s/tests/fixtures/%s", PROJECT_ROOT, name);
    FILE *stream = fopen(path, "rb");
    assert_non_null(stream);
    file = (cp1610_file){name, data, fread(data, 1, sizeof data, stream)};
    fclose(stream);
    return &file;
}

static void load_fixture(cp1610_machine *machine, const char *name) {
    cp1610_error error;
    if (!cp1610_machine_load(machine, fixture(name), &error)) fail_msg("%s", error.message);
}

/* Taken 100 cycles into a row's bus request after five frames, with Enter held. */
TEST(a_console_snapshot_of_format_1_loads) {
    cp1610_machine *machine = busy_console(defaults);
    load_fixture(machine, "console-1.state");
    assert_int_equal(cycles(machine), 5 * FRAME + 3926 + 5 * 114 + 912 + 100);
    assert_int_equal(peek(machine, BUSY_FRAMES), 5);
    assert_int_equal(peek(machine, 0x01FF), 0xD7);
    assert_int_equal(pixel(machine, -1, -1), 4);
    assert_true(cp1610_machine_flash_changed(machine));
    run_frames(machine, 4);
    assert_int_equal(peek(machine, BUSY_FRAMES), 8);
    assert_int_equal(pixel(machine, -1, -1), 8);
    cp1610_machine_destroy(machine);
}

/* Taken after ten frames, while the built-in boot ROM of that release was showing the title. */
TEST(a_snapshot_made_inside_an_earlier_boot_rom_carries_on) {
    cp1610_machine *machine =
        make_machine(" BIDECLE 0, 0, start, 0, 0, title\n DECLE $0340, 0, 0, 0, 0, 0, 0, 0\n"
                     "title: DECLE 80, \"OLD\", 0\nstart: MVII #1610, R0\n HLT",
                     defaults);
    load_fixture(machine, "boot-1.state");
    assert_int_equal(cp1610_machine_frames(machine), 10);
    assert_in_range(reg(machine, 7), 0x1000, 0x1FFF);
    assert_int_equal(cp1610_machine_run_until(machine, 200 * FRAME), CP1610_STOP_HALT);
    assert_int_equal(reg(machine, 0), 1610);
    cp1610_machine_destroy(machine);
}

/* Taken after 100 passes of 6 + 9 + 9 cycles. */
TEST(a_bare_snapshot_of_format_1_loads) {
    cp1610_machine *machine = make_machine("loop: INCR R0\n MVO@ R0, R4\n B loop", defaults);
    load_fixture(machine, "bare-1.state");
    assert_int_equal(cycles(machine), 2400);
    cp1610_machine_run_until(machine, 2424);
    for (unsigned address = 0; address <= 100; address++) {
        assert_int_equal(peek(machine, address), address + 1);
    }
    cp1610_machine_destroy(machine);
}

/* It has four sectors, and word N of row $E9 is N * N. */
TEST(a_flash_save_of_format_1_loads) {
    cp1610_machine *machine = busy_console(defaults);
    assert_true(cp1610_machine_load_flash(machine, fixture("jlp-1.flash"), NULL));
    bus_write(machine, 0x8025, 0x9000);
    for (unsigned row = 0xE0; row <= 0xFF; row++) {
        bus_write(machine, 0x8026, row);
        bus_write(machine, 0x802E, 0xDEC0);
        for (unsigned i = 0; i < 96; i++) {
            assert_int_equal(peek(machine, 0x9000 + i), row == 0xE9 ? i * i : 0xFFFF);
        }
    }
    cp1610_machine_destroy(machine);
}

static void count_write(void *context, uint16_t address, uint16_t value) {
    (void)address, (void)value;
    ++*(unsigned *)context;
}

TEST(a_machine_takes_the_revision_of_each_snapshot_and_keeps_what_its_host_added) {
    cp1610_machine *machine = busy_console(defaults);
    cp1610_cpu *cpu = cp1610_machine_cpu(machine);
    unsigned writes = 0;
    cp1610_region device = {sizeof device, 0x0700, 1, .context = &writes, .write = count_write};
    assert_true(cp1610_machine_map(machine, &device, NULL));
    run_frames(machine, 3);
    cp1610_bytes recent = save(machine);
    run_frames(machine, 3);
    cp1610_bytes later = save(machine);

    load_fixture(machine, "console-1.state");
    assert_int_equal(cp1610_machine_revision(machine), 1);
    assert_ptr_equal(cp1610_machine_cpu(machine), cpu);
    const cp1610_file *old = fixture("console-1.state");
    assert_state_is(machine, (cp1610_bytes){.data = (uint8_t *)old->data, .size = old->size});
    run_frames(machine, 1);
    bus_write(machine, 0x0700, 1);
    assert_int_equal(writes, 1);

    load(machine, recent);
    assert_int_equal(cp1610_machine_revision(machine), 2);
    run_frames(machine, 3);
    assert_state_is(machine, later);
    cp1610_bytes_free(&recent);
    cp1610_bytes_free(&later);
    cp1610_machine_destroy(machine);
}

TEST(a_refused_snapshot_leaves_the_revision_alone) {
    cp1610_machine *machine = busy_console(defaults);
    run_frames(machine, 3);
    cp1610_bytes before = save(machine);
    cp1610_error error;
    assert_false(cp1610_machine_load(machine, fixture("boot-1.state"), &error));
    assert_contains(error.message, "another program");
    assert_state_is(machine, before);
    cp1610_bytes_free(&before);
    cp1610_machine_destroy(machine);

    assert_null(try_machine("HLT", (cp1610_machine_options){.revision = 3}, &error));
    assert_contains(error.message, "newer cp1610");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_console_snapshot_of_format_1_loads),
        cmocka_unit_test(a_snapshot_made_inside_an_earlier_boot_rom_carries_on),
        cmocka_unit_test(a_bare_snapshot_of_format_1_loads),
        cmocka_unit_test(a_flash_save_of_format_1_loads),
        cmocka_unit_test(
            a_machine_takes_the_revision_of_each_snapshot_and_keeps_what_its_host_added),
        cmocka_unit_test(a_refused_snapshot_leaves_the_revision_alone),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
