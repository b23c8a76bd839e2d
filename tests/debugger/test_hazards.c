/* Each program meets one hazard, at the label `fault`, after doing the harmless things most like
 * it. */
#include "program/debug_rig.h"

#define BARE " ORG $1000\n MVII #$300, R6\n"
#define ALL_HAZARDS ((1U << HAZARD_COUNT) - 1)

static debug_rig rig;

static const debug_stop *run_into(const char *source, hazard_kind kind) {
    rig_open(&rig, source, NULL, NULL);
    assert_true(debugger_set_hazards(rig.session, ALL_HAZARDS, NULL));
    const debug_stop *stop = debugger_continue_to(rig.session, 300000);
    assert_int_equal(stop->reason, STOPPED_AT_HAZARD);
    if (stop->hazard != kind) fail_msg("at $%04X: %s", stop->culprit.address, stop->message);
    return stop;
}

static void assert_hazard(const char *source, hazard_kind kind, const char *message) {
    const debug_stop *stop = run_into(source, kind);
    assert_contains(stop->message, message);
    assert_int_equal(stop->culprit.address, rig_value(&rig, "fault"));
    assert_int_equal(
        assert_move(&rig, MOVE_CONTINUE, BACKWARDS, STOPPED_AT_HAZARD, "fault")->hazard, kind);
    assert_true(debugger_set_hazards(rig.session, ALL_HAZARDS & ~(1U << kind), NULL));
    assert_int_equal(debugger_restart(rig.session)->reason, STOPPED_HALTED);
    rig_close(&rig);
}

TEST(a_write_to_rom) {
    assert_hazard(
        CARTRIDGE_HEADER
        " MVII #$5A50, R0\n MVO R0, $5FFF\nfault: MVO R0, title\n HLT\n ORG $5FFF\n DECLE 0\n",
        HAZARD_ROM_WRITE, "$5A50 is written to $5014");
}

/* The routine is MVI@ and MVII, which are harmless there, and then MVI $5000, R0. */
TEST(a_direct_read_in_system_ram) {
    assert_hazard(CARTRIDGE_HEADER
                  "fault EQU $0343\n MVI title, R0\n MVII #code, R4\n MVII #$340, R5\n"
                  " REPEAT 6\n MVI@ R4, R0\n MVO@ R0, R5\n ENDR\n MVII #title, R1\n J $340\n"
                  "code: MVI@ R1, R0\n MVII #1, R0\n MVI $5000, R0\n HLT\n",
                  HAZARD_DIRECT_MODE, "System RAM");
}

TEST(a_read_of_ram_never_written) {
    assert_hazard(
        BARE
        " MVO R0, $200\n MVI $200, R0\n MVI $1000, R0\nfault: MVI $201, R0\n MVO R0, $201\n HLT\n",
        HAZARD_UNWRITTEN_READ, "$0201 is read");
}

TEST(writes_count_from_the_start_of_history_and_include_the_users) {
    rig_open(&rig,
             BARE " MVO R0, $200\nlater: MVI $200, R0\n MVI $201, R0\nfault: MVI $202, R0\n HLT\n",
             NULL, NULL);
    rig_run_to(&rig, "later");
    rig_set(&rig, "[$201]", 0);
    assert_true(debugger_set_hazards(rig.session, 1U << HAZARD_UNWRITTEN_READ, NULL));
    assert_move(&rig, MOVE_CONTINUE, FORWARDS, STOPPED_AT_HAZARD, "fault + 2");

    /* A change in the past takes the write away again. */
    debugger_seek(rig.session, 0);
    rig_set(&rig, "PC", (uint16_t)rig_value(&rig, "later"));
    assert_move(&rig, MOVE_CONTINUE, FORWARDS, STOPPED_AT_HAZARD, "later + 2");
    rig_close(&rig);
}

TEST(a_stack_that_runs_over_or_under) {
    assert_hazard(" ORG $300, $300, \"-RWBN\"\nstack RMB 2\nscore RMB 1\n" BARE
                  " PSHR R0\n PSHR R0\nfault: PSHR R0\n HLT\n",
                  HAZARD_STACK, "outgrows its 2 words and overwrites score");
    assert_hazard(CARTRIDGE_HEADER " DIS\n MVII #$35F, R6\n PSHR R0\nfault: PSHR R0\n HLT\n",
                  HAZARD_STACK, "$0360");
    assert_hazard(BARE " MVO R0, $2FF\n PSHR R0\n PULR R0\nfault: PULR R0\n HLT\n", HAZARD_STACK,
                  "empty stack");
}

TEST(the_open_cases) {
    static const char *const cases[][2] = {
        {"fault: DECLE 4, $313, $ + 1 AND $3FF\n", "both of its interrupt bits"},
        {" SDBD\nfault: DECLE $260\n", "SDBD comes before a write"},
        {" PSHR R0\n SDBD\nfault: DECLE $2B0\n", "read from the stack"},
        {" SDBD\nfault: DECLE $280, $1000, 0\n", "direct read"},
        {"fault: MVO@ R4, R4\n", "stored through itself"},
        {"fault: PSHR R6\n", "stored through itself"},
        {" MVII #$1000, R5\nfault: MVI@ R5, R5\n", "also the read's register"}};
    for (size_t i = 0; i < CP_COUNT(cases); i++) {
        cp_buffer source = {0};
        cp_buffer_printf(&source, BARE " MVII #$1000, R1\n MVI@ R1, R1\n ADDI #0, R7\n%s HLT\n",
                         cases[i][0]);
        assert_hazard(source.data, HAZARD_UNDEFINED, cases[i][1]);
        cp_buffer_free(&source);
    }
}

/* Runs for 30,000 cycles, some two frames, and then to the middle of a frame. */
#define INTO_THE_PICTURE                                                                           \
    CARTRIDGE_HEADER " MVII #2000, R1\nwait: DECR R1\n BNEQ wait\n MVO R6, $2F1\n"                 \
                     "sync: CMP $2F1, R6\n BEQ sync\n MVII #400, R1\nlate: DECR R1\n BNEQ late\n"

TEST(the_stic_and_gram_outside_their_windows) {
    assert_hazard(INTO_THE_PICTURE "fault: MVO R0, $28\n HLT\n", HAZARD_STIC_CLOSED,
                  "$0028 is used");
    assert_hazard(INTO_THE_PICTURE "fault: MVI $3800, R0\n HLT\n", HAZARD_GRAM_CLOSED,
                  "$3800 is used");
}

static void assert_found_again(hazard_kind kind) {
    uint64_t noticed = rig_now(&rig);
    assert_true(debugger_set_hazards(rig.session, 1U << kind, NULL));
    debugger_seek(rig.session, noticed + 100);
    assert_int_equal(debugger_move(rig.session, MOVE_CONTINUE, BACKWARDS)->reason,
                     STOPPED_AT_HAZARD);
    assert_int_equal(rig_now(&rig), noticed);
    assert_int_equal(debugger_move(rig.session, MOVE_CONTINUE, BACKWARDS)->reason,
                     STOPPED_AT_START);
    rig_close(&rig);
}

TEST(a_missed_row) {
    run_into(INTO_THE_PICTURE "shifts:\n REPEAT 200\n SLL R0\n ENDR\nspin: B spin\n",
             HAZARD_MISSED_ROW);
    assert_in_range(rig_value(&rig, "PC - shifts"), 1, 202);
    assert_found_again(HAZARD_MISSED_ROW);
}

TEST(a_missed_interrupt) {
    const debug_stop *stop =
        run_into(CARTRIDGE_HEADER " DIS\nspin: B spin\n", HAZARD_MISSED_INTERRUPT);
    assert_contains(stop->message, "interrupts are disabled");
    assert_int_equal(rig_value(&rig, "PC"), rig_value(&rig, "spin"));
    assert_found_again(HAZARD_MISSED_INTERRUPT);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_write_to_rom),
        cmocka_unit_test(a_direct_read_in_system_ram),
        cmocka_unit_test(a_read_of_ram_never_written),
        cmocka_unit_test(writes_count_from_the_start_of_history_and_include_the_users),
        cmocka_unit_test(a_stack_that_runs_over_or_under),
        cmocka_unit_test(the_open_cases),
        cmocka_unit_test(the_stic_and_gram_outside_their_windows),
        cmocka_unit_test(a_missed_row),
        cmocka_unit_test(a_missed_interrupt),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
