/* Snapshots: exact at any cycle, and refused whole when they do not fit. */
#include <string.h>

#include "base/crc32.h"
#include "machine/busy.h"

static const cp1610_machine_options defaults;

static const cp1610_machine_options variants[] = {
    {.timing = CP1610_TIMING_MEASURED}, {.timing = CP1610_TIMING_JZINTV}, {.pal = true}};

static void assert_same_view(cp1610_machine *a, cp1610_machine *b) {
    for (unsigned address = 0; address <= 0xFFFF; address++) {
        if (peek(a, address) != peek(b, address)) fail_msg("$%04X differs", address);
    }
    const cp1610_picture *picture = cp1610_machine_picture(a);
    assert_memory_equal(picture->pixels, cp1610_machine_picture(b)->pixels,
                        picture->width * picture->height);
}

static void ignore_step(void *context, const cp1610_step *step) {
    (void)context, (void)step;
}

/* Does one of the things that must leave no trace. */
static void meddle(cp1610_machine *machine, test_random *random) {
    cp1610_cpu *cpu = cp1610_machine_cpu(machine);
    cp1610_observer observer = {.size = sizeof observer, .step = ignore_step};
    int16_t samples[16];
    switch (random_below(random, 100)) {
    case 0: cp1610_machine_picture(machine); break;
    case 1: cp1610_machine_sound(machine, samples, CP_COUNT(samples)); break;
    case 2: cp1610_cpu_observe(cpu, random_below(random, 3) ? NULL : &observer); break;
    case 3: cp1610_cpu_watch(cpu, 0, 0x5040, random_below(random, 8), NULL); break;
    default: break;
    }
}

/* The follower has sound, and has run on elsewhere, so that its decode cache and its map are stale.
 */
static void check_exactness(cp1610_machine_options options, test_random *random) {
    cp1610_machine *leader = busy_console(options);
    options.sample_rate = 8000;
    cp1610_machine *follower = busy_console(options);
    for (unsigned round = 0; round < 40; round++) {
        cp1610_machine_set_controller(leader, 0, random_next(random),
                                      (int)random_below(random, 17));
        cp1610_bytes start = save(leader);
        cp1610_machine_run_until(follower, cycles(follower) + random_below(random, 9000));
        load(follower, start);
        if (round % 8 == 0) assert_same_view(leader, follower);

        uint64_t end = cycles(leader) + random_below(random, round % 2 ? 150 : 20000);
        assert_int_equal(cp1610_machine_run_until(leader, end), CP1610_STOP_BUDGET);
        while (cycles(follower) < end) {
            uint64_t next = cycles(follower) + random_below(random, 200);
            meddle(follower, random);
            if (next % 3 == 0) {
                cp1610_machine_step(follower);
            } else {
                cp1610_machine_run_until(follower, next < end ? next : end);
            }
        }
        cp1610_bytes finish = save(leader);
        assert_state_is(follower, finish);
        cp1610_bytes_free(&start);
        cp1610_bytes_free(&finish);
    }
    cp1610_machine_destroy(leader);
    cp1610_machine_destroy(follower);
}

TEST(a_snapshot_at_any_cycle_continues_alike_however_it_is_sliced_or_watched) {
    test_random random = {5};
    for (size_t i = 0; i < CP_COUNT(variants); i++) check_exactness(variants[i], &random);
}

TEST(loading_restores_code_in_ram_and_patched_rom) {
    cp1610_machine_options options = {.interrupt_period = 100, .interrupt_vector = 0x5009};
    cp1610_machine *machine =
        make_machine(" EIS\nloop: ADDI #1, R0\n CALL $6000\n B loop\n HLT\n INCR R2\n PULR R7\n"
                     " ORG $6000, $6000, \"=RW\"\n ADDI #1, R1\n JR R5",
                     options);
    poke(machine, 0x5002, 2);
    cp1610_bytes start = save(machine);
    assert_in_range(start.size, 1, 100);
    cp1610_machine_run_until(machine, 5000);
    cp1610_bytes finish = save(machine);
    poke(machine, 0x5002, 5);
    poke(machine, 0x6001, 5);
    cp1610_machine_run_until(machine, 9000);

    load(machine, start);
    cp1610_machine_run_until(machine, 5000);
    assert_state_is(machine, finish);
    assert_int_equal(reg(machine, 2), 49);
    cp1610_bytes_free(&start);
    cp1610_bytes_free(&finish);
    cp1610_machine_destroy(machine);
}

/* Returns the message, having seen that the machine is untouched. */
static const char *refusal(cp1610_machine *machine, const uint8_t *data, size_t size) {
    static cp1610_error error;
    cp1610_bytes before = save(machine);
    assert_false(cp1610_machine_load(machine, &(cp1610_file){"a.state", data, size}, &error));
    assert_int_equal(error.status, CP1610_ERROR_DATA);
    assert_state_is(machine, before);
    cp1610_bytes_free(&before);
    return error.message;
}

static void check_mismatch(cp1610_machine *from, cp1610_machine *to, const char *expected) {
    cp1610_machine_run_until(from, 100);
    cp1610_bytes snapshot = save(from);
    assert_contains(refusal(to, snapshot.data, snapshot.size), expected);
    cp1610_bytes_free(&snapshot);
    cp1610_machine_destroy(from);
    cp1610_machine_destroy(to);
}

TEST(a_snapshot_of_another_machine_is_refused_with_the_difference) {
    static const uint8_t halts[8192];
    const cp1610_machine_options other_exec = {.exec = &(cp1610_file){"e", halts, sizeof halts}};
    const cp1610_machine_options built_in = {.kind = CP1610_MACHINE_INTELLIVISION};
    const char *source = IDLE SHOW, *whole = " B main\n B isr\n" IDLE SHOW;
    check_mismatch(console(source), console(IDLE SHOW " NOP"),
                   "a.state: the snapshot was made with another program");
    check_mismatch(console(source), make_machine(whole, defaults),
                   "of the Intellivision, but this is the bare");
    check_mismatch(console(source), console_with(source, variants[1]),
                   "with measured timing, but this machine has jzintv");
    check_mismatch(console(source), console_with(source, variants[2]),
                   "an NTSC machine, but this one is PAL");
    check_mismatch(console(source), console_with(source, other_exec), "another EXEC");
    check_mismatch(console(source), make_machine(whole, built_in), "--exec");
    check_mismatch(make_machine(whole, built_in), console(source), "built-in boot ROM");
    check_mismatch(console(source), console(IDLE SHOW " CFGVAR \"ecs\" = 1"), "without the ECS");
    check_mismatch(console(source), console(IDLE SHOW " CFGVAR \"jlp\" = 1"), "JLP");
    check_mismatch(make_machine(source, (cp1610_machine_options){.interrupt_period = 50}),
                   make_machine(source, defaults), "interrupt period of 50, not 0");
}

static void mend_checksum(uint8_t *data, size_t size) {
    uint32_t crc = cp_crc32(0, data, size - 4);
    for (size_t i = 0; i < 4; i++) data[size - 1 - i] = (uint8_t)(crc >> 8 * i);
}

TEST(damage_is_refused_and_named) {
    cp1610_machine *machine = busy_console(defaults);
    run_frames(machine, 2);
    cp1610_bytes snapshot = save(machine);
    uint8_t *data = snapshot.data;
    run_frames(machine, 1);
    assert_contains(refusal(machine, NULL, 0), "is empty");
    assert_contains(refusal(machine, (const uint8_t *)"GIF89a", 6), "not a cp1610 snapshot");
    for (size_t size = 1; size < snapshot.size; size += 1 + size / 8) {
        assert_contains(refusal(machine, data, size), "is damaged");
    }
    data[snapshot.size / 2] ^= 0x10;
    assert_contains(refusal(machine, data, snapshot.size), "checksum");
    data[snapshot.size / 2] ^= 0x10;

    mend_checksum(data, snapshot.size + 1);
    assert_contains(refusal(machine, data, snapshot.size + 1), "too long");
    mend_checksum(data, snapshot.size - 1);
    assert_contains(refusal(machine, data, snapshot.size - 1), "ends too soon");
    data[9] = 3;
    mend_checksum(data, snapshot.size);
    assert_contains(refusal(machine, data, snapshot.size), "has format 3");
    cp1610_bytes_free(&snapshot);
    cp1610_machine_destroy(machine);
}

/* The sanitizers watch what is accepted run, draw and sound. */
TEST(any_value_behind_a_good_checksum_is_refused_whole_or_is_safe) {
    test_random random = {8};
    cp1610_machine *machine = busy_console((cp1610_machine_options){.sample_rate = 8000});
    cp1610_machine_run_until(machine, FRAME + 3876 + 11 * 912);
    cp1610_bytes good = save(machine), bad = save(machine);
    unsigned accepted = 0;
    for (size_t at = 10; at < good.size - 4; at++) {
        memcpy(bad.data, good.data, good.size);
        bad.data[at] ^= (uint8_t)(random_below(&random, 2) ? 1U << random_below(&random, 8) : 0xFF);
        mend_checksum(bad.data, bad.size);
        if (!cp1610_machine_load(machine, &(cp1610_file){"s", bad.data, bad.size}, NULL)) {
            assert_state_is(machine, good);
            continue;
        }
        accepted++;
        if (at % 8 == 0) cp1610_machine_picture(machine);
        cp1610_machine_run_until(machine, cycles(machine) + 1500);
        int16_t samples[64];
        cp1610_machine_sound(machine, samples, CP_COUNT(samples));
        load(machine, good);
    }
    assert_in_range(accepted, good.size / 4, good.size - 200);
    cp1610_bytes_free(&good);
    cp1610_bytes_free(&bad);
    cp1610_machine_destroy(machine);
}

/* Stands in for a later release, whose boot ROM differs from the one that made the snapshot. */
TEST(a_snapshot_brings_its_built_in_boot_rom_until_the_next_reset) {
    cp1610_machine *machine = make_machine(" ORG $4800\n B $", defaults);
    uint16_t current = peek(machine, 0x1004);
    poke(machine, 0x1004, 0);
    poke(machine, 0x1F00, 0x0034);
    cp1610_bytes snapshot = save(machine);
    cp1610_machine_reset(machine);
    assert_int_equal(peek(machine, 0x1004), current);
    assert_int_equal(peek(machine, 0x1F00), 0);
    load(machine, snapshot);
    assert_int_equal(peek(machine, 0x1004), 0);
    assert_int_equal(peek(machine, 0x1F00), 0x0034);
    cp1610_bytes_free(&snapshot);
    cp1610_machine_destroy(machine);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_snapshot_at_any_cycle_continues_alike_however_it_is_sliced_or_watched),
        cmocka_unit_test(loading_restores_code_in_ram_and_patched_rom),
        cmocka_unit_test(a_snapshot_of_another_machine_is_refused_with_the_difference),
        cmocka_unit_test(damage_is_refused_and_named),
        cmocka_unit_test(any_value_behind_a_good_checksum_is_refused_whole_or_is_safe),
        cmocka_unit_test(a_snapshot_brings_its_built_in_boot_rom_until_the_next_reset),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
