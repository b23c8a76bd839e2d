/* Expected cycles are sums of the data sheet's: MVII 8, CALL 12, JR 7, DECR 6, a branch 7 or, when
 * it is taken, 9, PSHR 9, PULR 11, HLT 4 and an interrupt 9. */
#include <stdlib.h>
#include <string.h>

#include "host/folder.h"
#include "host/output.h"
#include "profiler/profile.h"
#include "support/test.h"

typedef struct trial {
    program loaded;
    cp1610_machine *machine;
    profiler *watcher;
    const profile *result;
} trial;

typedef struct conditions {
    uint64_t cycles;
    uint64_t interrupt_period; /* they go to `handler` */
    const char *wait;
    bool without_symbols, on_console;
} conditions;

static uint16_t address_of(const trial *t, const char *name) {
    const symbol *found = name ? symbols_find(t->loaded.symbols, cp_slice_of(name)) : NULL;
    return found ? (uint16_t)found->value : 0;
}

static void load(trial *t, const char *source) {
    char *folder = folder_make_temporary(NULL);
    assert_non_null(folder);
    char *path = path_join(folder, "p.asm");
    assert_true(output_write(path, source, strlen(source), NULL));
    cp1610_error error;
    program_result result = program_load(&t->loaded, path, NULL, &error);
    folder_remove(folder);
    free(path);
    free(folder);
    if (result != PROGRAM_LOADED) fail_msg("%s", error.message);
}

/* Whatever the program, each way of adding up must come to the cycles that were run. */
static void check_sums(const trial *t) {
    const profile *result = t->result;
    const cp1610_cpu *cpu = cp1610_machine_cpu(t->machine);
    uint64_t by_routine = 0;
    uint64_t by_line = 0;
    for (size_t i = 0; i < result->routine_count; i++) {
        const profile_routine *routine = &result->routines[i];
        by_routine += routine->self.cycles;
        if (!routine->has_entry) by_line += routine->self.cycles;
        assert_in_range(routine->total.cycles, routine->self.cycles, result->cost.cycles);
    }
    for (size_t i = 0; i < result->line_count; i++) by_line += result->lines[i].cost.cycles;
    assert_int_equal(result->cost.cycles, cp1610_cpu_cycles(cpu));
    assert_int_equal(result->cost.instructions, cp1610_cpu_instructions(cpu));
    assert_int_equal(by_routine, result->cost.cycles);
    assert_int_equal(by_line, result->cost.cycles);
}

static void run(trial *t, const char *source, conditions given) {
    load(t, source);
    cp1610_machine_options options = {.size = sizeof options,
                                      .kind = given.on_console ? CP1610_MACHINE_INTELLIVISION
                                                               : CP1610_MACHINE_BARE,
                                      .timing = CP1610_TIMING_DATASHEET,
                                      .has_entry = true,
                                      .entry = address_of(t, "main"),
                                      .interrupt_period = given.interrupt_period,
                                      .interrupt_vector = address_of(t, "handler")};
    t->machine = cp1610_machine_create(t->loaded.image, &options, NULL);
    assert_non_null(t->machine);
    uint16_t wait = address_of(t, given.wait);
    if (given.without_symbols) {
        symbols_destroy(t->loaded.symbols);
        t->loaded.symbols = NULL;
    }
    t->watcher =
        profiler_create(t->machine, &(profiler_options){&t->loaded, &wait, wait != 0}, NULL);
    cp1610_machine_run_until(t->machine, given.cycles > 0 ? given.cycles : 1000000);
    t->result = profiler_finish(t->watcher, NULL);
    assert_non_null(t->result);
    check_sums(t);
}

static void finish(trial *t) {
    profiler_destroy(t->watcher);
    cp1610_machine_destroy(t->machine);
    program_close(&t->loaded);
}

static const profile_routine *routine(const trial *t, const char *name) {
    size_t i = 0;
    while (i + 1 < t->result->routine_count && strcmp(t->result->routines[i].name, name) != 0) i++;
    assert_string_equal(t->result->routines[i].name, name);
    return &t->result->routines[i];
}

static void check_routine(const trial *t, const char *name, uint64_t entries, uint64_t self,
                          uint64_t total) {
    assert_int_equal(routine(t, name)->entries, entries);
    assert_int_equal(routine(t, name)->self.cycles, self);
    assert_int_equal(routine(t, name)->total.cycles, total);
}

#define MAIN " ORG $5000\nmain: MVII #$2F0, R6\n"

static const char nested[] = MAIN " CALL outer\n CALL leaf\n HLT\n"
                                  "outer: PSHR R5\n CALL leaf\n PULR R5\n B leaf\n"
                                  "leaf: DECR R0\n JR R5\n";

TEST(counts_calls_and_tail_jumps) {
    trial t;
    run(&t, nested, (conditions){0});
    check_routine(&t, "leaf", 3, 3 * 13, 3 * 13);
    check_routine(&t, "outer", 1, 9 + 12 + 11 + 9, 41 + 2 * 13);
    check_routine(&t, "main", 1, 8 + 12 + 12 + 4, 36 + 41 + 39);
    assert_int_equal(t.result->lines[0].line, 11);
    assert_int_equal(t.result->lines[0].cost.cycles, 3 * 7);

    cp_buffer text = {0};
    profile_write_folded(t.result, &text);
    assert_string_equal(text.data, "main 36\nmain;outer 41\nmain;outer;leaf 13\n"
                                   "main;outer;leaf 13\nmain;leaf 13\n");
    cp_buffer_free(&text);
    finish(&t);
}

TEST(without_symbols_a_routine_is_what_was_called) {
    trial t;
    run(&t, nested, (conditions){.without_symbols = true});
    check_routine(&t, "$5000", 1, 36, 116);
    check_routine(&t, "$5009", 1, 41 + 13, 67);
    check_routine(&t, "$5010", 2, 26, 26);
    finish(&t);
}

TEST(recursion_counts_once) {
    trial t;
    run(&t,
        MAIN " MVII #100, R0\n CALL ping\n HLT\n"
             "ping: PSHR R5\n CALL pong\n PULR PC\n"
             "pong PROC\n PSHR R5\n DECR R0\n BEQ @@out\n CALL ping\n@@out: PULR PC\n ENDP\n",
        (conditions){0});
    const uint64_t ping = 100 * (9 + 12 + 11);
    const uint64_t pong = 99 * (9 + 6 + 7 + 12 + 11) + (9 + 6 + 9 + 11);
    check_routine(&t, "ping", 100, ping, ping + pong);
    check_routine(&t, "pong", 100, pong, ping + pong - 32);
    assert_true(t.result->path_count < 8);
    finish(&t);
}

TEST(recursion_may_be_deeper_than_the_call_tracker_goes) {
    trial t;
    run(&t,
        MAIN " MVII #1000, R0\n CALL down\n HLT\n"
             "down PROC\n PSHR R5\n DECR R0\n BEQ @@out\n CALL down\n@@out: PULR PC\n ENDP\n",
        (conditions){0});
    const uint64_t down = 999 * 45 + 35;
    assert_int_equal(routine(&t, "down")->self.cycles, down);
    assert_int_equal(routine(&t, "down")->total.cycles, down);
    assert_int_equal(routine(&t, "main")->self.cycles, 32);
    assert_true(t.result->too_deep);
    finish(&t);
}

TEST(an_interrupt_is_no_part_of_what_it_breaks_into) {
    trial t;
    run(&t,
        MAIN " EIS\n CALL count\n HLT\n"
             "count PROC\n MVII #100, R0\n@@loop: DECR R0\n BNEQ @@loop\n JR R5\n ENDP\n"
             "handler: PULR PC\n",
        (conditions){.interrupt_period = 500});
    const uint64_t count = 8 + 100 * 15 - 2 + 7;
    check_routine(&t, "count", 1, count, count);
    check_routine(&t, "[interrupt]", 3, 3 * 9, 3 * (9 + 11));
    assert_int_equal(t.result->interrupt, 3 * 20);
    assert_int_equal(t.result->cost.waiting, 0);
    finish(&t);
}

TEST(only_a_loop_that_changes_nothing_is_waiting) {
    static const struct {
        const char *body;
        uint64_t pass; /* or 0 for work */
    } loops[] = {{"", 9},
                 {" MVO R0, $200\n", 11 + 9},
                 {" MVO R6, $200\n MVO R0, $200\n", 11 + 11 + 9},
                 {" CALL poll\n", 12 + 10 + 7 + 9},
                 {" INCR R0\n", 0},
                 {" MVI $200, R0\n INCR R0\n MVO R0, $200\n CLRR R0\n", 0}};
    for (size_t i = 0; i < CP_COUNT(loops); i++) {
        char source[256];
        snprintf(source, sizeof source, MAIN "loop:\n%s B loop\npoll: MVI $201, R1\n JR R5\n",
                 loops[i].body);
        trial t;
        run(&t, source,
            (conditions){.cycles = 8 + 100 * (loops[i].pass + (loops[i].pass ? 0 : 50))});
        assert_int_equal(t.result->cost.waiting, 99 * loops[i].pass);
        finish(&t);
    }
}

#define POLL " MVI $201, R0\n TSTR R0\n BNEQ out\n"

TEST(a_loop_that_polls_may_stir_a_seed) {
    enum { POLLING = 10 + 6 + 7, STIRRING = 12 + 10 + 6 + 11 + 7 };
    static const struct {
        const char *body;
        uint64_t pass; /* or 0 for work */
    } loops[] = {{POLL " CALL stir\n", POLLING + STIRRING + 9},
                 {" INCR R1\n CMP $201, R2\n BNEQ out\n", 6 + 10 + 7 + 9},
                 {" CALL stir\n", 0},
                 {POLL " CALL stir\n DIS\n", 0},
                 {POLL " DECR R1\n BEQ out\n", 0},
                 {POLL " INCR R1\n MOVR R1, R0\n ANDI #$4000, R0\n BNEQ out\n", 0},
                 {POLL " CALL stir\n MVI $200, R0\n TSTR R0\n BMI out\n", 0},
                 {POLL " CALL stir\n BMI out\n", 0},
                 {POLL " MVI@ R4, R0\n TSTR R0\n BNEQ out\n", 0},
                 {POLL " MVO@ R0, R4\n", 0}};
    for (size_t i = 0; i < CP_COUNT(loops); i++) {
        char source[400];
        snprintf(source, sizeof source,
                 MAIN " EIS\nloop:\n%s B loop\nout: HLT\n"
                      "stir: MVI $200, R0\n INCR R0\n MVO R0, $200\n JR R5\n",
                 loops[i].body);
        trial t;
        run(&t, source, (conditions){.cycles = 12 + 100 * (loops[i].pass ? loops[i].pass : 50)});
        assert_int_equal(t.result->cost.waiting, 100 * loops[i].pass);
        finish(&t);
    }
}

TEST(work_between_two_waits_is_no_wait) {
    trial t;
    run(&t,
        MAIN " EIS\nloop: MVI $202, R1\nidle: CMP $202, R1\n BEQ idle\n"
             " CALL busy\n" POLL " B loop\nout: HLT\nbusy: NOP\n JR R5\n"
             "handler: MVI $202, R3\n ADDI #1, R3\n MVO R3, $202\n PULR PC\n",
        (conditions){.cycles = 20000, .interrupt_period = 1000});
    assert_true(routine(&t, "idle")->self.waiting > 15000);
    assert_true(routine(&t, "busy")->entries > 15);
    assert_int_equal(routine(&t, "busy")->self.waiting, 0);
    finish(&t);
}

TEST(a_declared_wait_takes_only_the_passes_through_it) {
    trial t;
    run(&t,
        MAIN " MVII #10, R1\n"
             "loop: CMPI #5, R1\n BGT busy\nidle: CALL stir\nbusy: DECR R1\n BNEQ loop\n HLT\n"
             "stir PROC\n MVII #2, R2\n@@again: DECR R2\n BNEQ @@again\n JR R5\n ENDP\n",
        (conditions){.wait = "idle"});
    const uint64_t stir = 8 + 15 + 13 + 7;
    assert_int_equal(t.result->cost.waiting, 4 * (8 + 7 + 12 + stir + 15));
    finish(&t);
}

/* Its handler keeps the display on. In frame 5, its main loop does 33,000 cycles of work. */
static const char cartridge[] = MAIN
    " MVII #handler, R0\n MVO R0, $100\n SWAP R0\n MVO R0, $101\n EIS\n"
    "loop PROC\n MVI $102, R0\n@@wait: CMP $102, R0\n BEQ @@wait\n CMPI #4, R0\n BNEQ loop\n"
    " CALL slow\n B loop\n ENDP\n"
    "slow PROC\n MVII #2200, R1\n@@more: DECR R1\n BNEQ @@more\n MVO R1, $3800\n JR R5\n ENDP\n"
    "handler: MVO R0, $20\n MVI $102, R0\n INCR R0\n MVO R0, $102\n JR R5\n";

TEST(frames_show_work_against_their_budgets) {
    trial t;
    run(&t, cartridge, (conditions){.cycles = 12 * 14934, .on_console = true});
    const profile *result = t.result;
    assert_int_equal(result->frame_count, 12);
    uint64_t sums[3] = {0};
    for (size_t i = 0; i < result->frame_count; i++) {
        sums[0] += result->frames[i].work;
        sums[1] += result->frames[i].waiting;
        sums[2] += result->frames[i].stalled;
    }
    assert_int_equal(sums[0], profile_work(result->cost));
    assert_int_equal(sums[1], result->cost.waiting);
    assert_int_equal(sums[2], routine(&t, "[bus request]")->self.cycles);
    assert_in_range(result->frames[2].stalled, 1200, 1400);
    assert_in_range(result->frames[2].work - result->frames[2].interrupt, 34, 34 + 3 * 19);

    assert_in_range(result->budget.available, 14934 - 1400, 14934 - 1200);

    profile_stretch worst[2];
    assert_int_equal(profile_worst_stretches(result, worst, 2), 2);
    assert_int_equal(worst[0].first->number, 5);
    assert_int_equal(worst[0].frame_count, 3);
    assert_in_range(worst[0].work - worst[0].interrupt, 33000, 33200);
    assert_string_equal(result->routines[worst[0].first->busiest].name, "slow");
    assert_in_range(worst[1].work, 200, 400);

    profile_frame_summary summary = profile_summarize_frames(result);
    assert_int_equal(summary.shown, 11);
    assert_int_equal(summary.overruns, 2);
    assert_int_equal(summary.late_accesses, 1);
    assert_int_equal(summary.latest_graphics->number, 7);
    assert_in_range(summary.latest_registers->last_register_access, 9 + 100, 9 + 111 + 20);
    finish(&t);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(counts_calls_and_tail_jumps),
        cmocka_unit_test(without_symbols_a_routine_is_what_was_called),
        cmocka_unit_test(recursion_counts_once),
        cmocka_unit_test(recursion_may_be_deeper_than_the_call_tracker_goes),
        cmocka_unit_test(an_interrupt_is_no_part_of_what_it_breaks_into),
        cmocka_unit_test(only_a_loop_that_changes_nothing_is_waiting),
        cmocka_unit_test(a_loop_that_polls_may_stir_a_seed),
        cmocka_unit_test(work_between_two_waits_is_no_wait),
        cmocka_unit_test(a_declared_wait_takes_only_the_passes_through_it),
        cmocka_unit_test(frames_show_work_against_their_budgets)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
