/* Entries of the cache that span several instructions must not disturb each other. */
#include "rig.h"

enum { BC = 0x201 };

TEST(a_branch_over_a_branch_over_one_instruction) {
    test_rig *rig = rig_start((cp1610_cpu_options){0});
    LOAD(rig, START, BC, 2, BC, 1, INCR(0), HLT);
    /* With C clear neither is taken. The inner one is decoded first. */
    rig_run_from(rig, START + 2);
    assert_int_equal(rig_register(rig, 0), 1);
    rig_run_from(rig, START);
    assert_int_equal(rig_register(rig, 0), 2);
}

TEST(a_loop_becomes_idle_after_its_branch_was_fused) {
    test_rig *rig = rig_start((cp1610_cpu_options){0});
    LOAD(rig, START, INCR(1), MOVR(0, 0), BNEQ | BACK, 3, B | BACK, 1);
    rig_set(rig, 7, START + 1);
    cp1610_cpu_run_until(rig->cpu, 100);

    LOAD(rig, START, MOVR(2, 0));
    for (int turn = 0; turn < 2; turn++) { /* the second meets nothing undecoded */
        cp1610_cpu_state before = rig_state(rig);
        rig_set(rig, 7, START + 2);
        cp1610_cpu_set_flags(rig->cpu, 0);
        /* BNEQ taken, MOVR, TSTR and BNEQ not taken; then B, a hundred times. */
        uint64_t deadline = before.cycles + 9 + 6 + 6 + 7 + 900;
        cp1610_cpu_run_until(rig->cpu, deadline);
        assert_int_equal(rig_state(rig).cycles, deadline);
        assert_int_equal(rig_state(rig).instructions - before.instructions, 104);
    }
}

TEST(a_loop_of_any_length_stops_being_idle_when_its_head_is_rewritten) {
    for (uint16_t length = 1; length <= 12; length++) {
        test_rig *rig = rig_start((cp1610_cpu_options){0});
        for (uint16_t i = 0; i < length; i++) LOAD(rig, (uint16_t)(START + i), NOP);
        LOAD(rig, (uint16_t)(START + length), B | BACK, (uint16_t)(length + 1));
        uint64_t turn = length * 6U + 9;
        cp1610_cpu_run_until(rig->cpu, 10 * turn);
        LOAD(rig, START, INCR(0));
        cp1610_cpu_run_until(rig->cpu, 30 * turn);
        assert_int_equal(rig_register(rig, 0), 20);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_branch_over_a_branch_over_one_instruction),
        cmocka_unit_test(a_loop_becomes_idle_after_its_branch_was_fused),
        cmocka_unit_test(a_loop_of_any_length_stops_being_idle_when_its_head_is_rewritten),
    };
    return cmocka_run_group_tests(tests, NULL, rig_finish);
}
