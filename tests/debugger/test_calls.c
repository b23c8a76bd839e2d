/* Each program is run to the label `here`, where its calls are checked, and then to its HLT. */
#include "program/debug_rig.h"

#define START " ORG $1000\n MVII #$300, R6\n"

static void assert_calls(const char *source, const char *here, const char *at_halt) {
    debug_rig rig;
    rig_open(&rig, source, &(cp1610_machine_options){.interrupt_period = 500}, NULL);
    rig_run_to(&rig, "here");
    assert_string_equal(rig_calls(&rig, false), here);
    assert_int_equal(debugger_continue_to(rig.session, 100000)->reason, STOPPED_HALTED);
    assert_string_equal(rig_calls(&rig, false), at_halt);
    rig_close(&rig);
}

TEST(returns_go_through_any_register_the_stack_or_memory) {
    assert_calls(START "one: JSR R5, f\n HLT\n"
                       "f: PSHR R5\ntwo: JSR R4, g\n PULR R7\n"
                       "g: MOVR R4, R2\nthree: JSR R5, h\n JR R2\n"
                       "h: MVO R5, $200\nhere: MVI $200, R7\n",
                 "one two three", "");
}

TEST(inline_arguments_are_passed_in_many_ways) {
    static const char through_a_helper[] = " MOVR R5, R4\n CALL helper\n MOVR R4, R5\n B here\n"
                                           "helper: MVI@ R4, R0\n TSTR R0\n BNEQ helper\n JR R5\n";
    static const char *const ways[] = {" MVI@ R5, R0\n MVI@ R5, R0\n MVI@ R5, R0\n",
                                       " SDBD\n MVI@ R5, R0\n INCR R5\n",
                                       " ADDI #3, R5\n",
                                       " MVII #3, R0\n ADDR R0, R5\n",
                                       " MVII #3, R0\n ADDR R5, R0\n MOVR R0, R5\n",
                                       through_a_helper};
    for (size_t i = 0; i < CP_COUNT(ways); i++) {
        cp_buffer source = {0};
        cp_buffer_printf(&source, START "one: CALL f\n DECLE 7, 8, 0\n HLT\nf:\n%shere: JR R5\n",
                         ways[i]);
        assert_calls(source.data, "one", "");
        cp_buffer_free(&source);
    }
}

TEST(a_jump_table_just_after_the_call_is_no_return) {
    assert_calls(START "one: CALL f\n HLT\nhere: JR R5\nf: MVII #here, R0\n JR R0\n", "one", "");
}

TEST(a_tail_jump_stays_in_its_frame) {
    assert_calls(START "one: CALL f\n HLT\nf: B g\ng: J here\nhere: JR R5\n", "one", "");
}

TEST(a_jump_with_r5_set_up_is_a_call) {
    assert_calls(START
                 " MVII #back, R5\n MVII #table, R1\none: MVI@ R1, R7\ntable: DECLE f\nback: HLT\n"
                 "f: PSHR R5\n MOVR R7, R5\n ADDI #4, R5\ntwo: B here\n PULR R7\nhere: JR R5\n",
                 "one two", "");
}

TEST(recursion_unwinds_one_frame_at_a_time) {
    assert_calls(START " MVII #4, R0\none: CALL f\n HLT\n"
                       "f: PSHR R5\n DECR R0\n BEQ out\ntwo: CALL f\nhere: NOP\nout: PULR R7\n",
                 "one two two", "");
}

TEST(a_routine_may_return_for_its_caller) {
    assert_calls(START "one: CALL f\n HLT\nf: PSHR R5\ntwo: CALL here\n NOP\nhere: PULR R7\n",
                 "one two", "");
}

TEST(arguments_and_results_may_be_on_the_stack) {
    assert_calls(START " PSHR R0\none: CALL f\n HLT\nf: PULR R0\nhere: PSHR R0\n PSHR R0\n JR R5\n",
                 "one", "");
}

TEST(resetting_the_stack_abandons_frames) {
    assert_calls(START "one: CALL f\nf: PSHR R5\ntwo: CALL here\nhere: MVII #$300, R6\n HLT\n",
                 "one two", "");
}

TEST(borrowing_r6_does_not) {
    assert_calls(
        START
        "one: CALL f\n HLT\nf: MOVR R6, R1\n MVII #$200, R6\n PSHR R0\n MOVR R1, R6\nhere: JR R5\n",
        "one", "");
}

TEST(calls_that_never_return_do_not_pile_up) {
    assert_calls(START " MVII #50, R0\none: CALL f\nf: DECR R0\n BNEQ one\nhere: HLT\n", "one",
                 "one");
}

TEST(an_interrupt_is_a_frame) {
    assert_calls(
        START " EIS\none: CALL wait\n HLT\nwait: CMP $200, R1\n BEQ wait\n JR R5\n"
              "handler: PSHR R5\ntwo: CALL here\n PULR R5\n PULR R7\nhere: MVO R5, $200\n JR R5\n",
        "one wait! two", "");
}

TEST(an_interrupt_ends_when_its_return_address_is_dropped) {
    assert_calls(START " EIS\nwait: B wait\nhandler: NOP\nhere: DECR R6\n HLT\n", "wait!", "");
}

TEST(the_deepest_frames_are_kept) {
    debug_rig rig;
    rig_open(&rig, START " MVII #400, R0\nf: PSHR R5\n DECR R0\n BEQ here\n CALL f\nhere: HLT\n",
             NULL, NULL);
    rig_run_to(&rig, "here");
    const call_stack *calls = debugger_backtrace(rig.session, false);
    assert_int_equal(calls->depth, CALL_DEPTH_LIMIT);
    assert_int_equal(calls->frames[CALL_DEPTH_LIMIT - 1].stack, 0x300 + 399);
    rig_close(&rig);
}

/* The variable below the stack looks like a return address, and the calls are made too late to be
 * seen as the run begins. */
TEST(old_frames_are_inferred_or_replayed_on_request) {
    debug_rig rig;
    rig_open(&rig,
             START
             " MVII #delay, R0\n MVO R0, $2FF\n MVII #8, R1\nzero: CALL nothing\n"
             "delay: DECR R0\n BNEQ delay\n DECR R1\n BNEQ delay\n EIS\none: CALL f\n DECLE 1, 2\n"
             "f: ADDI #2, R5\n PSHR R5\n PSHR R0\ntwo: CALL wait\nnothing: JR R5\n"
             "wait: B wait\nhandler: PSHR R5\nthree: CALL here\n PULR R5\n PULR R7\nhere: JR R5\n",
             &(cp1610_machine_options){.interrupt_period = 5000}, NULL);
    debugger_continue_to(rig.session, 110000000);
    rig_run_to(&rig, "here");
    assert_string_equal(rig_calls(&rig, false), "one? two? wait! three");
    assert_string_equal(rig_calls(&rig, true), "one two wait! three");
    rig_close(&rig);
}

TEST(a_handler_that_never_leaves_is_remembered) {
    debug_rig rig;
    rig_open(&rig,
             START " EIS\nwait: B wait\nhandler: DIS\none: CALL f\nf: PSHR R5\nspin: B spin\n",
             &(cp1610_machine_options){.interrupt_period = 5000}, NULL);
    debugger_continue_to(rig.session, 110000000);
    assert_string_equal(rig_calls(&rig, false), "wait!? one?");
    rig_close(&rig);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_handler_that_never_leaves_is_remembered),
        cmocka_unit_test(returns_go_through_any_register_the_stack_or_memory),
        cmocka_unit_test(inline_arguments_are_passed_in_many_ways),
        cmocka_unit_test(a_jump_table_just_after_the_call_is_no_return),
        cmocka_unit_test(a_tail_jump_stays_in_its_frame),
        cmocka_unit_test(a_jump_with_r5_set_up_is_a_call),
        cmocka_unit_test(recursion_unwinds_one_frame_at_a_time),
        cmocka_unit_test(a_routine_may_return_for_its_caller),
        cmocka_unit_test(arguments_and_results_may_be_on_the_stack),
        cmocka_unit_test(resetting_the_stack_abandons_frames),
        cmocka_unit_test(borrowing_r6_does_not),
        cmocka_unit_test(calls_that_never_return_do_not_pile_up),
        cmocka_unit_test(an_interrupt_is_a_frame),
        cmocka_unit_test(an_interrupt_ends_when_its_return_address_is_dropped),
        cmocka_unit_test(the_deepest_frames_are_kept),
        cmocka_unit_test(old_frames_are_inferred_or_replayed_on_request),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
