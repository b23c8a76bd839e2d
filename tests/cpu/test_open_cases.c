/* The corrections, open cases and timing profiles of docs/cpu.md, one test a row. */
#include "rig.h"

static const cp1610_timing profiles[] = {CP1610_TIMING_DATASHEET, CP1610_TIMING_MEASURED,
                                         CP1610_TIMING_JZINTV};

static test_rig *start(void) {
    return rig_start((cp1610_cpu_options){0});
}

static unsigned flags(const test_rig *rig) {
    return cp1610_cpu_flags(rig->cpu);
}

/* The flags that one instruction leaves, given R0 and the flags before it. */
static unsigned flags_after(uint16_t opcode, uint16_t r0, unsigned before, uint16_t expected_r0) {
    test_rig *rig = start();
    LOAD(rig, START, opcode);
    rig_set(rig, 0, r0);
    cp1610_cpu_set_flags(rig->cpu, before);
    rig_step(rig);
    assert_int_equal(rig_register(rig, 0), expected_r0);
    return flags(rig);
}

enum { C = CP1610_FLAG_C, O = CP1610_FLAG_O, Z = CP1610_FLAG_Z, S = CP1610_FLAG_S };
enum { RLC = 0x50, SLLC = 0x58, RRC = 0x70, SARC = 0x78, TWO_PLACES = 4 };

TEST(the_stack_grows_upwards) {
    test_rig *rig = start();
    LOAD(rig, START, MVII(0), 77, MVO_AT(0, 6), MVI_AT(6, 1));
    cp1610_cpu_run_until(rig->cpu, 8 + 9);
    assert_int_equal(rig->memory[STACK], 77);
    assert_int_equal(rig_register(rig, 6), STACK + 1);
    rig_step(rig);
    assert_int_equal(rig_register(rig, 1), 77);
    assert_int_equal(rig_register(rig, 6), STACK);
}

TEST(stack_forms_end_in_0_to_7_and_immediates_in_8_to_f) {
    test_rig *rig = start();
    LOAD(rig, STACK - 1, 5);
    LOAD(rig, START, 0x2B0, 0x2F8, 30, HLT);
    rig_run_from(rig, START);
    assert_int_equal(rig_register(rig, 0), 35);
}

TEST(only_rotates_shift_the_flags_in) {
    flags_after(SLLC | TWO_PLACES, 1, C | O, 4);
    flags_after(SARC | TWO_PLACES, 4, C | O, 1);
    flags_after(RLC | TWO_PLACES, 1, C | O, 7);
    flags_after(RRC | TWO_PLACES, 4, C | O, 0xC001);
}

TEST(only_two_place_shifts_write_overflow) {
    assert_int_equal(flags_after(SLLC, 1, O, 2), O);
    assert_int_equal(flags_after(SLLC | TWO_PLACES, 1, O, 4), 0);
    assert_int_equal(flags_after(SARC, 2, 0, 1), 0);
    assert_int_equal(flags_after(SARC | TWO_PLACES, 6, 0, 1), O);
}

TEST(dis_clears_i_rrc_goes_right_and_clrc_and_setc_write_c) {
    assert_int_equal(flags_after(DIS, 0, CP1610_FLAG_I, 0), 0);
    assert_int_equal(flags_after(RRC, 3, 0, 1), C);
    assert_int_equal(flags_after(0x006, 0, C, 0), 0);
    assert_int_equal(flags_after(0x007, 0, 0, 0), C);
}

TEST(carry_means_no_borrow) {
    assert_int_equal(flags_after(0x020, 0, 0, 0), Z | C); /* NEGR R0 */
    assert_int_equal(flags_after(0x020, 1, C, 0xFFFF), S);
}

TEST(opcodes_and_jump_words_have_ten_bits) {
    flags_after(0xFC00 | INCR(0), 1, 0, 2);
    test_rig *rig = start();
    LOAD(rig, START, 0xFC00 | JUMP, 0xFC00 | 0x360, 0xFC00 | 0x123);
    rig_step(rig);
    assert_int_equal(rig_register(rig, 7), 0x6123);
}

TEST(branches_reach_about_1k_in_ten_bits) {
    test_rig *rig = start();
    LOAD(rig, START, B, 0x3FF);
    LOAD(rig, START + 2 + 0x3FF, B | BACK, 0x3FF);
    rig_step(rig);
    assert_int_equal(rig_register(rig, 7), START + 2 + 0x3FF);
    rig_step(rig);
    assert_int_equal(rig_register(rig, 7), START + 3);
}

TEST(r7_as_an_operand_is_the_next_address) {
    test_rig *rig = start();
    LOAD(rig, START, MOVR(7, 0), 0x1FF); /* XORR R7, R7 */
    cp1610_cpu_run_until(rig->cpu, 12);
    assert_int_equal(rig_register(rig, 0), START + 1);
    assert_int_equal(rig_register(rig, 7), 0);
}

TEST(hlt_takes_four_cycles_and_counts) {
    for (size_t i = 0; i < 3; i++) {
        test_rig *rig = rig_start((cp1610_cpu_options){.timing = profiles[i]});
        assert_int_equal(cp1610_cpu_run_until(rig->cpu, 1000), CP1610_STOP_HALT);
        assert_int_equal(cp1610_cpu_cycles(rig->cpu), 4);
        assert_int_equal(cp1610_cpu_instructions(rig->cpu), 1);
        assert_int_equal(rig_register(rig, 7), START + 1);
    }
}

TEST(jump_with_interrupt_bits_11_enables) {
    test_rig *rig = start();
    LOAD(rig, START, JUMP, 0x163, 0);
    rig_step(rig);
    assert_int_equal(flags(rig), CP1610_FLAG_I);
    assert_int_equal(rig_register(rig, 5), START + 3);
    assert_int_equal(rig_register(rig, 7), 0x6000);
}

TEST(sdbd_then_a_write_is_one_write) {
    test_rig *rig = start();
    LOAD(rig, START, MVII(0), 0x1234, MVII(4), 0x300, SDBD, MVO_AT(0, 4), SDBD, MVO(0), 0x310, SDBD,
         MVOI(0), 0, HLT);
    rig_run_from(rig, START);
    assert_int_equal(rig->memory[0x300], 0x1234);
    assert_int_equal(rig->memory[0x301], 0);
    assert_int_equal(rig_register(rig, 4), 0x301);
    assert_int_equal(rig->memory[0x310], 0x1234);
    assert_int_equal(rig->memory[START + 11], 0x1234);
    assert_int_equal(cp1610_cpu_cycles(rig->cpu), 8 + 8 + 4 + 9 + 4 + 11 + 4 + 9 + 4);
}

TEST(sdbd_then_a_stack_read_repeats_one_byte) {
    test_rig *rig = start();
    LOAD(rig, STACK - 2, 0x1111, 0xAB42);
    LOAD(rig, START, SDBD, MVI_AT(6, 0));
    rig_step(rig);
    assert_int_equal(rig_step(rig), 10);
    assert_int_equal(rig_register(rig, 0), 0x4242);
    assert_int_equal(rig_register(rig, 6), STACK - 1);
}

TEST(sdbd_then_a_direct_read_takes_a_program_word) {
    test_rig *rig = start();
    LOAD(rig, 0x300, 0xAA34);
    LOAD(rig, START, SDBD, MVI(0), 0x300, 0xBB12);
    rig_step(rig);
    assert_int_equal(rig_step(rig), 13);
    assert_int_equal(rig_register(rig, 0), 0x1234);
    assert_int_equal(rig_register(rig, 7), START + 4);
}

TEST(a_pointer_stored_through_itself) {
    test_rig *rig = start();
    LOAD(rig, START, MVII(4), 0x300, MVII(5), 0x310, MVO_AT(4, 4), MVO_AT(5, 5), MVO_AT(6, 6),
         MVOI(7), 0, HLT);
    for (int turn = 0; turn < 2; turn++) { /* the second finds the memory in the cache */
        rig_set(rig, 6, STACK);
        rig_run_from(rig, START);
        assert_int_equal(rig->memory[0x300], 0x301);
        assert_int_equal(rig->memory[0x310], 0x311);
        assert_int_equal(rig->memory[STACK], STACK);
        assert_int_equal(rig->memory[START + 8], START + 9);
    }
}

TEST(a_read_moves_its_pointer_before_using_it_as_the_register) {
    test_rig *rig = start();
    LOAD(rig, 0x300, 0x10);
    LOAD(rig, STACK - 1, 0x20);
    LOAD(rig, START, MVII(4), 0x300, ADD_AT(4, 4), MVII(5), 0x300, MVI_AT(5, 5), ADD_AT(6, 6), HLT);
    for (int turn = 0; turn < 2; turn++) {
        rig_set(rig, 6, STACK);
        rig_run_from(rig, START);
        assert_int_equal(rig_register(rig, 4), 0x311);
        assert_int_equal(rig_register(rig, 5), 0x10);
        assert_int_equal(rig_register(rig, 6), STACK - 1 + 0x20);
    }
}

TEST(each_profile_has_its_cycles) {
    static const struct {
        bool double_byte;
        uint16_t opcode;
        unsigned cycles[3];
    } rows[] = {
        {false, JUMP, {12, 13, 13}},         {false, MOVR(0, 6), {7, 7, 7}},
        {false, MOVR(0, 7), {7, 7, 7}},      {false, MOVR(7, 0), {6, 6, 6}},
        {false, INCR(6), {6, 6, 7}},         {false, ADDR(0, 7), {6, 6, 7}},
        {false, MVI(6), {10, 10, 11}},       {false, ADDI(7), {8, 8, 9}},
        {false, MVO(6), {11, 11, 11}},       {false, RSWD(6), {6, 6, 6}},
        {false, MVI_AT(1, 6), {8, 8, 8}},    {false, MVI_AT(6, 0), {11, 11, 12}},
        {false, MVI_AT(6, 7), {11, 12, 12}}, {true, MVI_AT(6, 0), {10, 10, 12}},
        {true, MVI_AT(4, 7), {10, 11, 10}},  {true, MVI_AT(5, 7), {10, 11, 10}},
        {true, MVI_AT(3, 7), {10, 10, 10}},  {false, BEXT, {7, 7, 7}},
    };
    for (size_t row = 0; row < sizeof rows / sizeof *rows; row++) {
        for (size_t i = 0; i < 3; i++) {
            test_rig *rig = rig_start((cp1610_cpu_options){.timing = profiles[i]});
            LOAD(rig, START, rows[row].opcode);
            cp1610_cpu_set_flags(rig->cpu, rows[row].double_byte ? CP1610_FLAG_D : 0);
            assert_int_equal(rig_step(rig), rows[row].cycles[i]);
        }
    }
}

TEST(each_profile_has_its_costs_for_requests) {
    static const unsigned interrupt[] = {9, 9, 12};
    static const unsigned resume[] = {2, 2, 0};
    for (size_t i = 0; i < 3; i++) {
        test_rig *rig = rig_start((cp1610_cpu_options){.timing = profiles[i]});
        LOAD(rig, START, NOP);
        LOAD(rig, HANDLER, NOP, HLT);
        rig_step(rig);
        cp1610_cpu_set_input(rig->cpu, CP1610_INPUT_INTR, true);
        assert_int_equal(rig_step(rig), interrupt[i]);
        cp1610_cpu_set_input(rig->cpu, CP1610_INPUT_BUSRQ, true);
        cp1610_cpu_run_until(rig->cpu, 100);
        cp1610_cpu_set_input(rig->cpu, CP1610_INPUT_BUSRQ, false);
        cp1610_cpu_run_until(rig->cpu, 200);
        assert_int_equal(cp1610_cpu_cycles(rig->cpu), 100 + resume[i] + 4);
    }
}

TEST(only_jzintv_shields_status_moves_and_disabling_jumps) {
    static const uint16_t programs[][2] = {{GSWD(0)}, {RSWD(0)}, {JUMP, 0x302}, {JUMP, 0x102}};
    for (size_t program = 0; program < 4; program++) {
        for (size_t i = 0; i < 3; i++) {
            test_rig *rig = rig_start((cp1610_cpu_options){.timing = profiles[i]});
            rig_load(rig, START, programs[program], 2);
            rig_step(rig);
            assert_int_equal(rig_state(rig).interruptible, profiles[i] != CP1610_TIMING_JZINTV);
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_stack_grows_upwards),
        cmocka_unit_test(stack_forms_end_in_0_to_7_and_immediates_in_8_to_f),
        cmocka_unit_test(only_rotates_shift_the_flags_in),
        cmocka_unit_test(only_two_place_shifts_write_overflow),
        cmocka_unit_test(dis_clears_i_rrc_goes_right_and_clrc_and_setc_write_c),
        cmocka_unit_test(carry_means_no_borrow),
        cmocka_unit_test(opcodes_and_jump_words_have_ten_bits),
        cmocka_unit_test(branches_reach_about_1k_in_ten_bits),
        cmocka_unit_test(r7_as_an_operand_is_the_next_address),
        cmocka_unit_test(hlt_takes_four_cycles_and_counts),
        cmocka_unit_test(jump_with_interrupt_bits_11_enables),
        cmocka_unit_test(sdbd_then_a_write_is_one_write),
        cmocka_unit_test(sdbd_then_a_stack_read_repeats_one_byte),
        cmocka_unit_test(sdbd_then_a_direct_read_takes_a_program_word),
        cmocka_unit_test(a_pointer_stored_through_itself),
        cmocka_unit_test(a_read_moves_its_pointer_before_using_it_as_the_register),
        cmocka_unit_test(each_profile_has_its_cycles),
        cmocka_unit_test(each_profile_has_its_costs_for_requests),
        cmocka_unit_test(only_jzintv_shields_status_moves_and_disabling_jumps),
    };
    return cmocka_run_group_tests(tests, NULL, rig_finish);
}
