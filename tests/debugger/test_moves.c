#include "program/debug_rig.h"

static const char source[] = "MACRO twice\n INCR R2\n INCR R2\nENDM\n"
                             "total EQU $200\nticks EQU $201\n"
                             " ORG $1000\n"
                             "start: MVII #$300, R6\n"
                             "enable: EIS\n"
                             "call: CALL add\n"
                             " DECLE 5\n"
                             "double: twice\n"
                             "count: MVII #3, R1\n"
                             "loop: CALL add\n"
                             " DECLE 1\n"
                             "down: DECR R1\n"
                             "again: BNEQ loop\n"
                             "stop: HLT\n"
                             "add: MVI total, R0\n"
                             "sum: ADD@ R5, R0\n"
                             "store: MVO R0, total\n"
                             "back: JR R5\n"
                             "handler: PSHR R0\n GSWD R0\n PSHR R0\n"
                             "tick: MVO R0, ticks\n PULR R0\n RSWD R0\n PULR R0\n PULR R7\n";

static debug_rig rig;

static void open_rig(uint64_t interrupt_period) {
    rig_open(&rig, source, &(cp1610_machine_options){.interrupt_period = interrupt_period}, NULL);
}

/* Makes the same move along a path and back, with interrupts landing on each of its instructions.
 */
static void assert_path(move_kind kind, const char *const *path, size_t count) {
    for (uint64_t period = 110; period < 170; period++) {
        open_rig(period);
        for (size_t i = 1; i < count; i++)
            assert_move(&rig, kind, FORWARDS, STOPPED_AS_ASKED, path[i]);
        for (size_t i = count - 1; i-- > 0;)
            assert_move(&rig, kind, BACKWARDS, STOPPED_AS_ASKED, path[i]);
        assert_move(&rig, kind, BACKWARDS, STOPPED_AT_START, "start");
        rig_close(&rig);
    }
}

TEST(next_passes_over_calls_arguments_macros_and_interrupts) {
    static const char *const path[] = {"start", "enable", "call",  "double", "count",
                                       "loop",  "down",   "again", "loop",   "down"};
    assert_path(MOVE_NEXT, path, CP_COUNT(path));
}

TEST(step_goes_into_calls_but_not_interrupts) {
    static const char *const path[] = {"start", "enable", "call",  "add",  "sum", "store",
                                       "back",  "double", "count", "loop", "add", "sum"};
    assert_path(MOVE_STEP, path, CP_COUNT(path));
}

TEST(next_instruction_goes_into_macros) {
    static const char *const path[] = {"start", "enable", "call", "double", "double + 1",
                                       "count", "loop",   "down", "again"};
    assert_path(MOVE_NEXT_INSTRUCTION, path, CP_COUNT(path));
}

TEST(step_instruction_goes_into_interrupts) {
    open_rig(130);
    while (!debugger_interrupt_pending(rig.session)) {
        assert_int_equal(debugger_move(rig.session, MOVE_STEP_INSTRUCTION, FORWARDS)->reason,
                         STOPPED_AS_ASKED);
    }
    int64_t interrupted = rig_value(&rig, "PC");
    assert_move(&rig, MOVE_STEP_INSTRUCTION, FORWARDS, STOPPED_AS_ASKED, "handler");
    debugger_move(rig.session, MOVE_FINISH, FORWARDS);
    assert_int_equal(rig_value(&rig, "PC"), interrupted);
    rig_close(&rig);
}

TEST(finish_goes_to_the_return_or_back_to_the_call) {
    open_rig(0);
    assert_move(&rig, MOVE_FINISH, FORWARDS, STOPPED_BY_ERROR, "start");
    rig_run_to(&rig, "store");
    assert_move(&rig, MOVE_FINISH, BACKWARDS, STOPPED_AS_ASKED, "call");
    rig_run_to(&rig, "sum");
    assert_move(&rig, MOVE_FINISH, FORWARDS, STOPPED_AS_ASKED, "double");
    rig_close(&rig);
}

TEST(until_leaves_a_loop_or_its_frame) {
    open_rig(0);
    rig_run_to(&rig, "sum");
    place unreached = place_unpaged((uint16_t)rig_value(&rig, "stop"));
    debugger_run_to(rig.session, &unreached, 1, true);
    assert_int_equal(rig_value(&rig, "PC"), rig_value(&rig, "double"));
    rig_run_to(&rig, "again");
    assert_move(&rig, MOVE_UNTIL, FORWARDS, STOPPED_AS_ASKED, "stop");
    rig_close(&rig);
}

TEST(a_condition_picks_hits_in_both_directions) {
    open_rig(130);
    rig_break(&rig, BREAK_EXECUTE, "back", "[total] % 2 == 0");
    assert_move(&rig, MOVE_CONTINUE, FORWARDS, STOPPED_AT_BREAKPOINT, "back");
    assert_int_equal(rig_value(&rig, "[total]"), 6);
    assert_move(&rig, MOVE_CONTINUE, FORWARDS, STOPPED_AT_BREAKPOINT, "back");
    assert_int_equal(rig_value(&rig, "[total]"), 8);
    assert_move(&rig, MOVE_CONTINUE, BACKWARDS, STOPPED_AT_BREAKPOINT, "back");
    assert_int_equal(rig_value(&rig, "[total]"), 6);
    assert_move(&rig, MOVE_CONTINUE, BACKWARDS, STOPPED_AT_START, "start");
    assert_int_equal(debugger_breakpoint(rig.session, 1)->hits, 3);
    rig_close(&rig);
}

TEST(a_condition_that_fails_stops_the_run) {
    open_rig(0);
    rig_break(&rig, BREAK_EXECUTE, "add", "1 / R3");
    const debug_stop *stop =
        assert_move(&rig, MOVE_CONTINUE, FORWARDS, STOPPED_AT_BREAKPOINT, "add");
    assert_contains(stop->message, "division by zero");
    rig_close(&rig);
}

TEST(breakpoints_can_be_temporary_ignored_or_disabled) {
    open_rig(0);
    rig_break(&rig, BREAK_EXECUTE, "count", NULL)->enabled = false;
    rig_break(&rig, BREAK_EXECUTE, "add", NULL)->request.temporary = true;
    rig_break(&rig, BREAK_EXECUTE, "down", NULL)->ignore = 2;
    assert_move(&rig, MOVE_CONTINUE, FORWARDS, STOPPED_AT_BREAKPOINT, "add");
    assert_null(debugger_breakpoint(rig.session, 2));
    assert_move(&rig, MOVE_CONTINUE, FORWARDS, STOPPED_AT_BREAKPOINT, "down");
    assert_int_equal(rig_value(&rig, "R1"), 1);
    assert_move(&rig, MOVE_CONTINUE, FORWARDS, STOPPED_HALTED, "stop + 1");
    rig_close(&rig);
}

TEST(a_breakpoint_ends_a_move_over_its_routine) {
    open_rig(0);
    rig_run_to(&rig, "call");
    rig_break(&rig, BREAK_EXECUTE, "sum", NULL);
    assert_move(&rig, MOVE_NEXT, FORWARDS, STOPPED_AT_BREAKPOINT, "sum");
    rig_run_to(&rig, "double");
    assert_move(&rig, MOVE_NEXT, BACKWARDS, STOPPED_AT_BREAKPOINT, "sum");
    rig_close(&rig);
}

TEST(restarting_heeds_a_breakpoint_on_the_first_instruction) {
    open_rig(0);
    rig_run_to(&rig, "stop");
    rig_break(&rig, BREAK_EXECUTE, "start", NULL);
    assert_int_equal(debugger_restart(rig.session)->reason, STOPPED_AT_BREAKPOINT);
    assert_int_equal(rig_now(&rig), 0);
    rig_close(&rig);
}

TEST(a_watchpoint_stops_after_the_access_or_backwards_before_it) {
    open_rig(130);
    rig_break(&rig, BREAK_WRITE, "total", "[total] > 5");
    const debug_stop *stop =
        assert_move(&rig, MOVE_CONTINUE, FORWARDS, STOPPED_AT_WATCHPOINT, "back");
    assert_int_equal(stop->old_value, 5);
    assert_int_equal(stop->value, 6);
    assert_int_equal(stop->culprit.address, rig_value(&rig, "store"));
    assert_move(&rig, MOVE_CONTINUE, BACKWARDS, STOPPED_AT_WATCHPOINT, "store");
    assert_int_equal(rig_value(&rig, "[total]"), 5);
    rig_break(&rig, BREAK_READ, "total", NULL);
    stop = assert_move(&rig, MOVE_CONTINUE, BACKWARDS, STOPPED_AT_WATCHPOINT, "add");
    assert_false(stop->is_write);
    rig_close(&rig);
}

TEST(a_halt_is_left_by_going_back_or_setting_r7) {
    open_rig(0);
    assert_move(&rig, MOVE_CONTINUE, FORWARDS, STOPPED_HALTED, "stop + 1");
    uint64_t halted_at = rig_now(&rig);
    assert_move(&rig, MOVE_STEP, FORWARDS, STOPPED_HALTED, "stop + 1");
    assert_int_equal(rig_now(&rig), halted_at);
    assert_move(&rig, MOVE_STEP, BACKWARDS, STOPPED_AS_ASKED, "stop");
    assert_move(&rig, MOVE_STEP, FORWARDS, STOPPED_HALTED, "stop + 1");
    rig_set(&rig, "PC", (uint16_t)rig_value(&rig, "count"));
    assert_move(&rig, MOVE_CONTINUE, FORWARDS, STOPPED_HALTED, "stop + 1");
    assert_int_equal(rig_value(&rig, "[total]"), 5 + 3 + 3);
    debugger_restart(rig.session);
    assert_int_equal(rig_value(&rig, "[total]"), 5 + 3 + 3);
    rig_close(&rig);
}

TEST(a_prepared_call_can_be_finished) {
    open_rig(0);
    rig_set(&rig, "PC", (uint16_t)rig_value(&rig, "store"));
    rig_set(&rig, "R5", 0x4000);
    debugger_assume_call(rig.session, 0x4000);
    assert_move(&rig, MOVE_FINISH, FORWARDS, STOPPED_AS_ASKED, "$4000");
    rig_close(&rig);
}

TEST(basic_is_stepped_by_its_own_lines) {
    rig_open(&rig,
             CARTRIDGE_HEADER " NOP\n SRCFILE \"a.bas\", 1\none: NOP\n CALL runtime\n NOP\n"
                              " SRCFILE \"a.bas\", 2\ntwo: CALL sub\n NOP\n"
                              " SRCFILE \"a.bas\", 3\nthree: B three\n"
                              " SRCFILE \"a.bas\", 4\nsub: JR R5\n"
                              " SRCFILE \"\", 0\nruntime: NOP\n JR R5\n",
             NULL, NULL);
    assert_move(&rig, MOVE_TO_PROGRAM, FORWARDS, STOPPED_AS_ASKED, "one");
    assert_move(&rig, MOVE_STEP, FORWARDS, STOPPED_AS_ASKED, "two");
    assert_move(&rig, MOVE_STEP, BACKWARDS, STOPPED_AS_ASKED, "one");
    assert_move(&rig, MOVE_NEXT, FORWARDS, STOPPED_AS_ASKED, "two");
    assert_move(&rig, MOVE_STEP, FORWARDS, STOPPED_AS_ASKED, "sub");
    assert_move(&rig, MOVE_STEP, FORWARDS, STOPPED_AS_ASKED, "two + 3");
    assert_move(&rig, MOVE_STEP, FORWARDS, STOPPED_AS_ASKED, "three");
    assert_move(&rig, MOVE_STEP, FORWARDS, STOPPED_AS_ASKED, "three");
    rig_close(&rig);
}

TEST(a_fault_stops_the_run_and_can_be_traced_back) {
    rig_open(&rig, CARTRIDGE_HEADER "wild: J $9000\n", NULL, NULL);
    const debug_stop *stop = assert_move(&rig, MOVE_CONTINUE, FORWARDS, STOPPED_BY_FAULT, "$9000");
    assert_contains(stop->message, "unmapped memory");
    assert_move(&rig, MOVE_STEP, BACKWARDS, STOPPED_AS_ASKED, "wild");
    rig_close(&rig);
}

static bool count_down(void *context) {
    int *polls = context;
    return --*polls < 0;
}

TEST(the_user_can_interrupt_in_both_directions) {
    int polls = 20;
    rig_open(&rig, " ORG $1000\nspin: B spin\n", NULL,
             &(debugger_options){.context = &polls, .interrupted = count_down});
    rig_break(&rig, BREAK_WRITE, "0", NULL);
    assert_move(&rig, MOVE_CONTINUE, FORWARDS, STOPPED_BY_USER, "spin");
    uint64_t end = rig_now(&rig);
    polls = 8;
    assert_move(&rig, MOVE_CONTINUE, BACKWARDS, STOPPED_BY_USER, "spin");
    assert_in_range(rig_now(&rig), 1, end - 1);
    rig_close(&rig);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(next_passes_over_calls_arguments_macros_and_interrupts),
        cmocka_unit_test(step_goes_into_calls_but_not_interrupts),
        cmocka_unit_test(next_instruction_goes_into_macros),
        cmocka_unit_test(step_instruction_goes_into_interrupts),
        cmocka_unit_test(finish_goes_to_the_return_or_back_to_the_call),
        cmocka_unit_test(until_leaves_a_loop_or_its_frame),
        cmocka_unit_test(a_condition_picks_hits_in_both_directions),
        cmocka_unit_test(a_condition_that_fails_stops_the_run),
        cmocka_unit_test(breakpoints_can_be_temporary_ignored_or_disabled),
        cmocka_unit_test(a_breakpoint_ends_a_move_over_its_routine),
        cmocka_unit_test(restarting_heeds_a_breakpoint_on_the_first_instruction),
        cmocka_unit_test(a_watchpoint_stops_after_the_access_or_backwards_before_it),
        cmocka_unit_test(a_halt_is_left_by_going_back_or_setting_r7),
        cmocka_unit_test(a_prepared_call_can_be_finished),
        cmocka_unit_test(basic_is_stepped_by_its_own_lines),
        cmocka_unit_test(a_fault_stops_the_run_and_can_be_traced_back),
        cmocka_unit_test(the_user_can_interrupt_in_both_directions),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
