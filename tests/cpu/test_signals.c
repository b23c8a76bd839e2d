#include "rig.h"

enum { DEVICE = 0x0100 };

static test_rig *start(void) {
    test_rig *rig = rig_start((cp1610_cpu_options){0});
    LOAD(rig, HANDLER, INCR(3), HLT);
    return rig;
}

static void drive(test_rig *rig, cp1610_input pin, bool asserted) {
    cp1610_cpu_set_input(rig->cpu, pin, asserted);
}

static void pulse(test_rig *rig, cp1610_input pin) {
    drive(rig, pin, true);
    drive(rig, pin, false);
}

/* The address that the interrupt pushed, or 0 if the program halted without one. */
static uint16_t interrupted_at(test_rig *rig) {
    assert_int_equal(cp1610_cpu_run_until(rig->cpu, 10000), CP1610_STOP_HALT);
    return rig->memory[STACK];
}

TEST(intrm_waits_for_the_i_flag_and_an_interruptible_instruction) {
    test_rig *rig = start();
    LOAD(rig, START, NOP, NOP, EIS, SLL(0), MVO(0), 0x300, SDBD, MVII(0), 1, 2, NOP);
    drive(rig, CP1610_INPUT_INTRM, true);
    assert_int_equal(interrupted_at(rig), START + 10);
    assert_int_equal(rig_register(rig, 6), STACK + 1);
    assert_true(cp1610_cpu_flags(rig->cpu) & CP1610_FLAG_I);
}

TEST(a_held_intrm_is_taken_once) {
    test_rig *rig = start();
    LOAD(rig, START, EIS, NOP);
    LOAD(rig, HANDLER, INCR(3), NOP, NOP, HLT);
    drive(rig, CP1610_INPUT_INTRM, true);
    interrupted_at(rig);
    assert_int_equal(rig_register(rig, 3), 1);
}

TEST(an_enabling_jump_lets_a_waiting_intrm_in) {
    test_rig *rig = start();
    LOAD(rig, START, NOP, JUMP, 0x361, 0);
    LOAD(rig, 0x6000, NOP, NOP);
    drive(rig, CP1610_INPUT_INTRM, true);
    assert_int_equal(interrupted_at(rig), 0x6000);
}

TEST(a_withdrawn_intrm_is_lost_but_intr_is_not) {
    test_rig *rig = start();
    LOAD(rig, START, EIS, NOP, NOP);
    pulse(rig, CP1610_INPUT_INTRM);
    assert_int_equal(interrupted_at(rig), 0);

    rig = start();
    LOAD(rig, START, DIS, NOP, NOP);
    pulse(rig, CP1610_INPUT_INTR);
    assert_int_equal(interrupted_at(rig), START + 2);
}

static uint16_t vector_by_cause(void *context, cp1610_input cause) {
    (void)context;
    return (uint16_t)(0x2000 + 16 * cause);
}

TEST(requests_are_served_as_busrq_then_intr_then_intrm) {
    test_rig *rig = rig_start((cp1610_cpu_options){.acknowledge = vector_by_cause});
    LOAD(rig, START, EIS, NOP);
    LOAD(rig, 0x2020, NOP);
    drive(rig, CP1610_INPUT_INTRM, true);
    drive(rig, CP1610_INPUT_INTR, true);
    drive(rig, CP1610_INPUT_BUSRQ, true);
    cp1610_cpu_run_until(rig->cpu, 50);
    assert_int_equal(rig_register(rig, 7), START + 2);
    drive(rig, CP1610_INPUT_BUSRQ, false);
    assert_int_equal(interrupted_at(rig), START + 2);
    /* The first instruction of INTR's handler ran before INTRM was taken. */
    assert_int_equal(rig->memory[STACK + 1], 0x2021);
    assert_int_equal(rig_register(rig, 7), 0x2011);
    assert_string_equal(rig->pins, "BUSAK+@10 BUSAK-@50 HALT+@76 ");
}

TEST(busrq_idles_exactly_to_the_deadline) {
    test_rig *rig = start();
    LOAD(rig, START, SLL(0), SLL(0), NOP, NOP);
    drive(rig, CP1610_INPUT_BUSRQ, true);
    assert_int_equal(cp1610_cpu_run_until(rig->cpu, 77), CP1610_STOP_BUDGET);
    assert_int_equal(cp1610_cpu_cycles(rig->cpu), 77);
    assert_int_equal(cp1610_cpu_instructions(rig->cpu), 3);
    assert_string_equal(rig->pins, "BUSAK+@18 ");
    assert_int_equal(cp1610_cpu_run_until(rig->cpu, UINT64_MAX), CP1610_STOP_BUDGET);
    assert_int_equal(cp1610_cpu_cycles(rig->cpu), 77);
}

TEST(msync_resets_and_holds) {
    test_rig *rig = rig_start((cp1610_cpu_options){.acknowledge = vector_by_cause});
    LOAD(rig, START, MVII(2), 99, EIS, SDBD, HLT);
    cp1610_cpu_run_until(rig->cpu, 16);
    drive(rig, CP1610_INPUT_MSYNC, true);
    assert_int_equal(cp1610_cpu_flags(rig->cpu), 0);
    assert_int_equal(rig_register(rig, 7), 0x2080);
    assert_int_equal(rig_register(rig, 2), 99);
    assert_int_equal(cp1610_cpu_run_until(rig->cpu, 100), CP1610_STOP_BUDGET);
    assert_int_equal(cp1610_cpu_instructions(rig->cpu), 3);
    drive(rig, CP1610_INPUT_MSYNC, false);
    assert_int_equal(cp1610_cpu_run_until(rig->cpu, 200), CP1610_STOP_HALT);
    assert_int_equal(cp1610_cpu_cycles(rig->cpu), 100 + 5 + 4);
}

TEST(only_stpst_or_msync_ends_a_halt) {
    test_rig *rig = start();
    LOAD(rig, START, EIS, HLT, DIS, HLT);
    assert_int_equal(cp1610_cpu_run_until(rig->cpu, 100), CP1610_STOP_HALT);
    drive(rig, CP1610_INPUT_INTRM, true);
    drive(rig, CP1610_INPUT_INTR, true);
    assert_int_equal(cp1610_cpu_run_until(rig->cpu, 100), CP1610_STOP_HALT);
    assert_int_equal(rig_register(rig, 7), START + 2);
    pulse(rig, CP1610_INPUT_STPST);
    cp1610_cpu_run_until(rig->cpu, 200);
    assert_int_equal(rig_register(rig, 7), START + 4);
    pulse(rig, CP1610_INPUT_MSYNC);
    assert_int_equal(rig_register(rig, 7), START);
    assert_string_equal(rig->pins, "HALT+@4 HALT-@100 HALT+@104 HALT-@108 ");
}

TEST(stpst_stops_and_starts) {
    test_rig *rig = start();
    LOAD(rig, START, INCR(0), INCR(0), INCR(0));
    rig_step(rig);
    drive(rig, CP1610_INPUT_STPST, true);
    drive(rig, CP1610_INPUT_STPST, true);
    assert_int_equal(cp1610_cpu_run_until(rig->cpu, 50), CP1610_STOP_HALT);
    assert_int_equal(rig_register(rig, 0), 1);
    drive(rig, CP1610_INPUT_STPST, false);
    pulse(rig, CP1610_INPUT_STPST);
    assert_int_equal(cp1610_cpu_run_until(rig->cpu, 62), CP1610_STOP_BUDGET);
    assert_int_equal(rig_register(rig, 0), 3);
}

static bool only_condition_9(void *context, unsigned condition) {
    (void)context;
    return condition == 9;
}

TEST(bext_asks_the_host_and_unconnected_is_low) {
    for (uint16_t condition = 0; condition < 16; condition++) {
        test_rig *rig = rig_start((cp1610_cpu_options){.external_branch = only_condition_9});
        LOAD(rig, START, BEXT | condition, 10);
        assert_int_equal(rig_step(rig), condition == 9 ? 9 : 7);
        assert_int_equal(rig_register(rig, 7), START + (condition == 9 ? 12 : 2));

        rig = start();
        LOAD(rig, START, BEXT | condition, 10);
        assert_int_equal(rig_step(rig), 7);
    }
}

TEST(tci_and_sin_pulse_their_pins) {
    test_rig *rig = start();
    LOAD(rig, START, TCI, SIN, NOP, SIN + 1);
    cp1610_cpu_run_until(rig->cpu, 22);
    assert_string_equal(rig->pins, "TCI+@0 TCI-@0 PCIT+@4 PCIT-@4 PCIT+@16 PCIT-@16 ");
}

TEST(pcit_holds_the_program_counter) {
    test_rig *rig = start();
    LOAD(rig, START, INCR(0), MVII(1), 5);
    drive(rig, CP1610_INPUT_PCIT, true);
    cp1610_cpu_run_until(rig->cpu, 18);
    assert_int_equal(rig_register(rig, 0), 3);
    assert_int_equal(rig_register(rig, 7), START);
    drive(rig, CP1610_INPUT_PCIT, false);
    rig_step(rig);
    drive(rig, CP1610_INPUT_PCIT, true);
    rig_step(rig);
    assert_int_equal(rig_register(rig, 1), MVII(1)); /* the operand is the same word again */
}

/* Writing to it does what the value says; a read gives the cycle after three wait states. */
enum { DO_STOP = 0x100, DO_WAIT = 0x200 };

static void obey(void *context, uint16_t address, uint16_t value) {
    cp1610_cpu *cpu = context;
    assert_int_equal(address, DEVICE);
    assert_int_equal(cp1610_cpu_instruction_address(cpu), START + 2);
    if (value & DO_STOP) cp1610_cpu_stop(cpu);
    if (value & DO_WAIT) cp1610_cpu_wait(cpu, 100);
    if (value & 0xFF) cp1610_cpu_set_input(cpu, (cp1610_input)(value & 0xFF), true);
}

static uint16_t slow_clock(void *context, uint16_t address) {
    (void)address;
    cp1610_cpu_wait(context, 3);
    return (uint16_t)cp1610_cpu_cycles(context);
}

static test_rig *start_with_device(uint16_t command) {
    test_rig *rig = start();
    rig_map(
        rig,
        (cp1610_region){
            .first = DEVICE, .count = 1, .context = rig->cpu, .read = slow_clock, .write = obey});
    LOAD(rig, START, MVII(0), command, MVO(0), DEVICE, INCR(1), MVI(2), DEVICE, HLT);
    return rig;
}

TEST(a_device_adds_wait_states_and_sees_the_cycle) {
    test_rig *rig = start_with_device(DO_WAIT);
    interrupted_at(rig);
    assert_int_equal(rig_register(rig, 2), 8 + 111 + 6 + 3);
    assert_int_equal(cp1610_cpu_cycles(rig->cpu), 8 + 111 + 6 + 13 + 4);
}

TEST(a_device_ends_the_run_after_its_instruction) {
    test_rig *rig = start_with_device(DO_STOP);
    assert_int_equal(cp1610_cpu_run_until(rig->cpu, 1000), CP1610_STOP_REQUEST);
    assert_int_equal(cp1610_cpu_cycles(rig->cpu), 19);
    assert_int_equal(rig_register(rig, 7), START + 4);
    assert_int_equal(cp1610_cpu_run_until(rig->cpu, 1000), CP1610_STOP_HALT);
}

TEST(a_device_raises_lines) {
    assert_int_equal(interrupted_at(start_with_device(CP1610_INPUT_INTR)), START + 5);

    test_rig *rig = start_with_device(CP1610_INPUT_STPST);
    interrupted_at(rig);
    assert_string_equal(rig->pins, "HALT+@19 ");

    rig = start_with_device(CP1610_INPUT_MSYNC);
    cp1610_cpu_run_until(rig->cpu, 1000);
    assert_int_equal(rig_register(rig, 7), START);
    assert_int_equal(cp1610_cpu_instructions(rig->cpu), 2);
}

TEST(an_idle_loop_keeps_its_phase_and_sees_the_interrupt) {
    test_rig *rig = start();
    LOAD(rig, START, EIS, CMP_AT(0, 0), 0x300, BEQ | BACK, 3);
    cp1610_cpu_run_until(rig->cpu, 4 + 19 * 1000000 + 1);
    assert_int_equal(cp1610_cpu_cycles(rig->cpu), 4 + 19 * 1000000 + 10);
    assert_int_equal(cp1610_cpu_instructions(rig->cpu), 2000002);
    drive(rig, CP1610_INPUT_INTRM, true);
    assert_int_equal(cp1610_cpu_run_until(rig->cpu, UINT64_MAX), CP1610_STOP_HALT);
    assert_int_equal(rig->memory[STACK], START + 3);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(intrm_waits_for_the_i_flag_and_an_interruptible_instruction),
        cmocka_unit_test(a_held_intrm_is_taken_once),
        cmocka_unit_test(an_enabling_jump_lets_a_waiting_intrm_in),
        cmocka_unit_test(a_withdrawn_intrm_is_lost_but_intr_is_not),
        cmocka_unit_test(requests_are_served_as_busrq_then_intr_then_intrm),
        cmocka_unit_test(busrq_idles_exactly_to_the_deadline),
        cmocka_unit_test(msync_resets_and_holds),
        cmocka_unit_test(only_stpst_or_msync_ends_a_halt),
        cmocka_unit_test(stpst_stops_and_starts),
        cmocka_unit_test(bext_asks_the_host_and_unconnected_is_low),
        cmocka_unit_test(tci_and_sin_pulse_their_pins),
        cmocka_unit_test(pcit_holds_the_program_counter),
        cmocka_unit_test(a_device_adds_wait_states_and_sees_the_cycle),
        cmocka_unit_test(a_device_ends_the_run_after_its_instruction),
        cmocka_unit_test(a_device_raises_lines),
        cmocka_unit_test(an_idle_loop_keeps_its_phase_and_sees_the_interrupt),
    };
    return cmocka_run_group_tests(tests, NULL, rig_finish);
}
