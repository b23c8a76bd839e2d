#include "rig.h"

typedef struct sightings {
    test_rig *rig;
    unsigned reads, writes, steps[3];
    uint16_t old_value, value;
    uint64_t cycles;
} sightings;

static void see_access(void *context, uint16_t address, uint16_t value, bool is_write) {
    sightings *seen = context;
    *(is_write ? &seen->writes : &seen->reads) += 1;
    seen->old_value = cp1610_cpu_peek(seen->rig->cpu, address);
    seen->value = value;
}

static void see_step(void *context, const cp1610_step *step) {
    sightings *seen = context;
    seen->steps[step->kind]++;
    seen->cycles += step->cycles;
    if (step->double_byte) {
        assert_int_equal(step->address, START + 1);
        assert_int_equal(step->length, 3);
        assert_int_equal(step->words[2], 0x12);
        assert_int_equal(rig_register(seen->rig, 0), 0x1234);
    }
}

static void watch(test_rig *rig, uint16_t address, unsigned kinds) {
    assert_true(cp1610_cpu_watch(rig->cpu, address, 1, kinds, NULL));
}

TEST(a_breakpoint_stops_before_any_instruction_of_a_cached_loop) {
    static const uint16_t starts[] = {0, 1, 2, 3, 6, 8, 9};
    for (size_t i = 0; i < sizeof starts / sizeof *starts; i++) {
        test_rig *rig = rig_start((cp1610_cpu_options){0});
        LOAD(rig, START, INCR(0), MOVR(0, 1), SDBD, MVII(2), 1, 2, BNC - 8, 1, INCR(3), B | BACK,
             10);
        cp1610_cpu_run_until(rig->cpu, 1000);
        watch(rig, START + starts[i], CP1610_WATCH_EXECUTE);
        assert_int_equal(cp1610_cpu_run_until(rig->cpu, 2000), CP1610_STOP_BREAKPOINT);
        assert_int_equal(rig_register(rig, 7), START + starts[i]);
        uint64_t first_time = cp1610_cpu_instructions(rig->cpu);
        assert_int_equal(cp1610_cpu_run_until(rig->cpu, 2000), CP1610_STOP_BREAKPOINT);
        assert_int_equal(cp1610_cpu_instructions(rig->cpu), first_time + 7);
        watch(rig, START + starts[i], 0);
        assert_int_equal(cp1610_cpu_run_until(rig->cpu, 2000), CP1610_STOP_BUDGET);
    }
}

TEST(a_deadline_on_a_breakpoint_does_not_hide_it_but_a_step_ignores_it) {
    test_rig *rig = rig_start((cp1610_cpu_options){0});
    LOAD(rig, START, NOP, NOP, NOP);
    assert_true(cp1610_cpu_watch(rig->cpu, START + 1, 2, CP1610_WATCH_EXECUTE, NULL));
    assert_int_equal(cp1610_cpu_run_until(rig->cpu, 6), CP1610_STOP_BUDGET);
    assert_int_equal(cp1610_cpu_run_until(rig->cpu, 100), CP1610_STOP_BREAKPOINT);
    assert_int_equal(rig_step(rig), 6);
    assert_int_equal(rig_step(rig), 6);
}

TEST(watched_accesses_reach_the_observer) {
    test_rig *rig = rig_start((cp1610_cpu_options){0});
    sightings seen = {rig};
    cp1610_observer observer = {sizeof observer, &seen, .access = see_access};
    cp1610_cpu_observe(rig->cpu, &observer);
    LOAD(rig, START, MVI(0), 0x301, MVI(0), 0x300, INCR(0), MVO(0), 0x301, MVO(0), 0x300, HLT);
    rig_run_from(rig, START);
    watch(rig, 0x300, CP1610_WATCH_READ | CP1610_WATCH_WRITE);
    watch(rig, START, CP1610_WATCH_READ);
    rig_run_from(rig, START);
    rig_run_from(rig, START);
    assert_int_equal(seen.reads, 2);
    assert_int_equal(seen.writes, 2);
    assert_int_equal(seen.old_value, 2);
    assert_int_equal(seen.value, 3);
}

TEST(steps_account_for_every_cycle) {
    test_rig *rig = rig_start((cp1610_cpu_options){0});
    sightings seen = {rig};
    cp1610_observer observer = {sizeof observer, &seen, .step = see_step};
    cp1610_cpu_observe(rig->cpu, &observer);
    LOAD(rig, START, SDBD, MVII(0), 0x34, 0x12);
    cp1610_cpu_set_input(rig->cpu, CP1610_INPUT_INTR, true);
    cp1610_cpu_set_input(rig->cpu, CP1610_INPUT_BUSRQ, true);
    cp1610_cpu_run_until(rig->cpu, 50);
    cp1610_cpu_set_input(rig->cpu, CP1610_INPUT_BUSRQ, false);
    cp1610_cpu_run_until(rig->cpu, 100);
    assert_int_equal(seen.cycles, 50 + 2 + 9 + 4);
    assert_int_equal(seen.steps[CP1610_STEP_INSTRUCTION], 3);
    assert_int_equal(seen.steps[CP1610_STEP_INTERRUPT], 1);
    assert_int_equal(seen.steps[CP1610_STEP_IDLE], 2);
}

TEST(recent_jumps_come_latest_first) {
    test_rig *rig = rig_start((cp1610_cpu_options){0});
    LOAD(rig, START, JUMP, 0x160, 0, B, 0, HLT);
    LOAD(rig, 0x6000, NOP, MOVR(5, 7));
    rig_run_from(rig, START);
    uint16_t jumps[8];
    assert_int_equal(cp1610_cpu_recent_jumps(rig->cpu, jumps, 8), 2);
    assert_int_equal(jumps[0], 0x6001);
    assert_int_equal(jumps[1], START);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_breakpoint_stops_before_any_instruction_of_a_cached_loop),
        cmocka_unit_test(a_deadline_on_a_breakpoint_does_not_hide_it_but_a_step_ignores_it),
        cmocka_unit_test(watched_accesses_reach_the_observer),
        cmocka_unit_test(steps_account_for_every_cycle),
        cmocka_unit_test(recent_jumps_come_latest_first),
    };
    return cmocka_run_group_tests(tests, NULL, rig_finish);
}
