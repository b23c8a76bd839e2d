/* The console's short cuts to the CPU must not show. A CPU whose steps are observed takes none. */
#include "machine/busy.h"

enum { FRAMES = 400, SPRITE_X = 0x0000 };

/* Writes a count to GRAM and to a sprite all through the frame, open or not. */
static const char scribbler[] = "main: EIS\n MVII #$3801, R1\n"
                                "loop: INCR R0\n MVO R0, $3800\n MVO@ R0, R1\n MVO R0, $0000\n"
                                " MVO R0, $0008\n MVO R0, $0017\n MVO R0, $0018\n MVO R0, $0200\n"
                                " MVO R0, $02EF\n SLL R2\n SLL R2, 2\n B loop\n" SHOW;

static unsigned writes_heard;

static void ignore_step(void *context, const cp1610_step *step) {
    (void)context, (void)step;
}

static void hear_access(void *context, uint16_t address, uint16_t value, bool is_write) {
    (void)context, (void)address, (void)value;
    writes_heard += is_write;
}

static void hear_write(void *context, uint16_t address, uint16_t value) {
    hear_access(context, address, value, true);
}

static void observe(cp1610_machine *machine, cp1610_observer observer) {
    observer.size = sizeof observer;
    assert_true(cp1610_cpu_observe(cp1610_machine_cpu(machine), &observer));
}

static void assert_run_alike(cp1610_machine *hasty, cp1610_machine *careful, unsigned runs) {
    test_random random = {runs};
    observe(careful, (cp1610_observer){.step = ignore_step});
    for (unsigned run = 0; run < runs; run++) {
        uint64_t end = cycles(hasty) + random_below(&random, 2 * FRAME);
        assert_int_equal(cp1610_machine_run_until(hasty, end), CP1610_STOP_BUDGET);
        assert_int_equal(cp1610_machine_run_until(careful, end), CP1610_STOP_BUDGET);
        cp1610_bytes expected = save(careful);
        assert_state_is(hasty, expected);
        cp1610_bytes_free(&expected);
    }
    cp1610_machine_destroy(hasty);
    cp1610_machine_destroy(careful);
}

TEST(they_change_no_state_in_any_schedule) {
    static const cp1610_machine_options variants[] = {
        {0}, {.timing = CP1610_TIMING_JZINTV}, {.pal = true}, {.revision = 1}, {.interpret = true}};
    for (size_t i = 0; i < CP_COUNT(variants); i++) {
        assert_run_alike(busy_console(variants[i]), busy_console(variants[i]), FRAMES);
        assert_run_alike(console_with(scribbler, variants[i]), console_with(scribbler, variants[i]),
                         30);
    }
}

TEST(loading_a_snapshot_of_mid_picture_during_the_interrupt_closes_gram) {
    cp1610_machine *hasty = console(scribbler), *careful = console(scribbler);
    cp1610_machine_run_until(careful, 3 * FRAME + 8000);
    cp1610_machine_run_until(hasty, 3 * FRAME + 1000);
    cp1610_bytes snapshot = save(careful);
    load(hasty, snapshot);
    cp1610_bytes_free(&snapshot);
    uint16_t before = peek(hasty, GRAM);
    cp1610_machine_run_until(hasty, 3 * FRAME + 9000);
    assert_int_equal(peek(hasty, GRAM), before);
    cp1610_machine_destroy(hasty);
    cp1610_machine_destroy(careful);
}

/* R0 counts the turns, each of which writes once to either address. */
static void assert_every_write_is_heard(cp1610_machine *machine) {
    writes_heard = 0;
    run_frames(machine, 5);
    assert_in_range(writes_heard, 2U * reg(machine, 0) - 2, 2U * reg(machine, 0));
    cp1610_machine_destroy(machine);
}

TEST(a_watchpoint_hears_every_write_to_gram_and_the_sprites) {
    cp1610_machine *machine = console(scribbler);
    observe(machine, (cp1610_observer){.access = hear_access});
    cp1610_cpu_watch(cp1610_machine_cpu(machine), GRAM + 1, 1, CP1610_WATCH_WRITE, NULL);
    cp1610_cpu_watch(cp1610_machine_cpu(machine), SPRITE_X, 1, CP1610_WATCH_WRITE, NULL);
    assert_every_write_is_heard(machine);
}

TEST(so_does_a_device_that_is_mapped_over_them) {
    cp1610_machine *machine = console(scribbler);
    cp1610_region device = {sizeof device, GRAM + 1, 1, .write = hear_write};
    assert_true(cp1610_machine_map(machine, &device, NULL));
    device.first = SPRITE_X;
    device.count = 8;
    assert_true(cp1610_machine_map(machine, &device, NULL));
    assert_every_write_is_heard(machine);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(they_change_no_state_in_any_schedule),
        cmocka_unit_test(loading_a_snapshot_of_mid_picture_during_the_interrupt_closes_gram),
        cmocka_unit_test(a_watchpoint_hears_every_write_to_gram_and_the_sprites),
        cmocka_unit_test(so_does_a_device_that_is_mapped_over_them),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
