/* Going back must give the whole machine as it was. The witness is a second machine that only ever
 * runs forwards, with no debugger on it. */
#include <stdlib.h>

#include "base/crc32.h"
#include "machine/inspect.h"
#include "program/debug_rig.h"

enum { STEPS = 450, SEEDS = 6 };

/* Stirs R0 with the controller and with whichever bank R0 selects, and scatters it over RAM. */
#define STIRRING(select, banks)                                                                    \
    CARTRIDGE_HEADER " MVII #handler, R0\n MVO R0, $100\n SWAP R0\n MVO R0, $101\n"                \
                     "loop: XOR $1FF, R0\n ADD $102, R0\n INCR R3\n ADDR R3, R0\n"                 \
                     " MOVR R0, R1\nmask: ANDI #1, R1\n" select                                    \
                     " CALL $A000\n MOVR R0, R1\n ANDI #$7F, R1\n ADDI #$200, R1\n"                \
                     "scatter: MVO@ R0, R1\n B loop\n"                                             \
                     "handler: MVO R0, $20\n MVO R0, $3800\n MVO R0, $0\n MVO R0, $1F0\n"          \
                     " MVO R0, $102\n JR R5\n" banks

#define BANK_ZERO "zero: SWAP R0\n ADDI #12345, R0\n JR R5\n"
#define BANK_ONE "one: RLC R0\n XORI #$5A5A, R0\n NOP\n JR R5\n"

static const char paged[] = STIRRING(" ADDI #$AA50, R1\n MVO R1, $AFFF\n",
                                     " ORG $A000:0\n" BANK_ZERO " ORG $A000:1\n" BANK_ONE);
static const char banked[] =
    STIRRING(" ADDI #$C0, R1\n MVO R1, $4A\n",
             " ORG $A000, $A000, \"=RB\"\n RMB $800\n ORG $C000, $C000, \"-RWBN\"\n" BANK_ZERO
             " ORG $C100, $C100, \"-RWBN\"\n" BANK_ONE);

typedef struct witness {
    cp1610_machine *machine;
    uint64_t moments[STEPS + 1];
    size_t count, interrupts, bank_switches;
    unsigned bank;
} witness;

/* Of the snapshot, and of the memory as the CPU sees it, which shows the banks and ROM too. */
static uint32_t fingerprint(cp1610_machine *machine) {
    cp1610_bytes snapshot;
    assert_true(cp1610_machine_save(machine, &snapshot, NULL));
    uint32_t crc = cp_crc32(0, snapshot.data, snapshot.size - 4);
    cp1610_bytes_free(&snapshot);
    uint16_t banked_word = cp1610_cpu_peek(cp1610_machine_cpu(machine), 0xA000);
    return cp_crc32(crc, &banked_word, sizeof banked_word);
}

static void note_step(void *context, const cp1610_step *step) {
    witness *seen = context;
    const cp1610_cpu *cpu = cp1610_machine_cpu(seen->machine);
    if (step->kind == CP1610_STEP_IDLE || seen->count > STEPS) return;
    seen->moments[seen->count++] = cp1610_cpu_cycles(cpu) - step->cycles;
    seen->interrupts += step->kind == CP1610_STEP_INTERRUPT;
    seen->bank_switches += cp1610_cpu_peek(cpu, 0xA000) != seen->bank;
    seen->bank = cp1610_cpu_peek(cpu, 0xA000);
}

static input_script random_input(test_random *random, uint64_t frames) {
    input_script script = {0};
    for (uint64_t frame = 1; frame < frames; frame++) {
        input_frame input = INPUT_IDLE;
        input.held[0].keys = 1U << random_below(random, CONTROL_KEY_COUNT);
        assert_true(input_script_set(&script, frame, input, NULL));
    }
    return script;
}

static cp1610_machine *twin_of(const debug_rig *rig) {
    cp1610_machine_options options = {sizeof options,
                                      .timing = cp1610_machine_timing(rig->machine)};
    return cp1610_machine_create(rig->program.image, &options, NULL);
}

static void assert_steps_retrace(const char *source, uint64_t seed) {
    static witness seen;
    static uint32_t prints[STEPS + 1];
    test_random random = {seed};
    input_script input = random_input(&random, 400);
    debug_rig rig;
    rig_open(&rig, source, &(cp1610_machine_options){.timing = (cp1610_timing)(1 + seed % 3)},
             &(debugger_options){.input = &input});
    /* Shortly before a frame ends; once, after the run has left a checkpoint. */
    uint64_t frames = seed == 1 ? 202 : 5 + random_below(&random, 20);
    uint64_t start =
        cp1610_machine_frame_end(rig.machine) + frames * 14934 - random_below(&random, 2000);

    seen = (witness){twin_of(&rig)};
    input_script_run_until(&input, seen.machine, start);
    cp1610_cpu_observe(cp1610_machine_cpu(seen.machine),
                       &(cp1610_observer){sizeof(cp1610_observer), &seen, note_step});
    while (seen.count <= STEPS) input_script_step(&input, seen.machine);
    assert_true(seen.interrupts > 0);
    assert_in_range(seen.bank_switches, 3, STEPS); /* some 22 passes, each a toss of a coin */
    cp1610_machine *twin = twin_of(&rig);
    for (size_t i = 0; i <= STEPS; i++) {
        input_script_run_until(&input, twin, seen.moments[i]);
        prints[i] = fingerprint(twin);
    }

    debugger_continue_to(rig.session, start);
    for (size_t i = 0; i <= 2 * STEPS; i++) {
        size_t index = i <= STEPS ? i : 2 * STEPS - i;
        assert_int_equal(rig_now(&rig), seen.moments[index]);
        assert_int_equal(fingerprint(rig.machine), prints[index]);
        debugger_move(rig.session, MOVE_STEP_INSTRUCTION, i < STEPS ? FORWARDS : BACKWARDS);
    }
    cp1610_machine_destroy(twin);
    cp1610_machine_destroy(seen.machine);
    input_script_free(&input);
    rig_close(&rig);
}

TEST(steps_forwards_and_back_restore_the_machine) {
    for (uint64_t seed = 0; seed < SEEDS; seed++)
        assert_steps_retrace(seed < SEEDS / 2 ? paged : banked, seed);
}

TEST(hits_backwards_are_the_hits_forwards) {
    enum { HITS = 40 };
    debug_rig rig;
    rig_open(&rig, paged, NULL, NULL);
    rig_break(&rig, BREAK_EXECUTE, "one", "R0 % 1024 == 1");
    rig_break(&rig, BREAK_EXECUTE, "handler", "frames % 50 == 0");
    uint64_t moments[HITS];
    for (size_t i = 0; i < HITS; i++) {
        const debug_stop *stop = debugger_continue_to(rig.session, 100000000);
        assert_int_equal(stop->reason, STOPPED_AT_BREAKPOINT);
        if (stop->breakpoint == 1) assert_int_equal(debugger_here(rig.session).page, 1);
        moments[i] = rig_now(&rig);
    }
    for (size_t i = HITS - 1; i-- > 0;) {
        assert_int_equal(debugger_move(rig.session, MOVE_CONTINUE, BACKWARDS)->reason,
                         STOPPED_AT_BREAKPOINT);
        assert_int_equal(rig_now(&rig), moments[i]);
    }
    assert_true(debugger_breakpoint(rig.session, 1)->hits > 0 &&
                debugger_breakpoint(rig.session, 2)->hits > 0);
    rig_close(&rig);
}

/* The witness is the same run, taken an instruction at a time with nothing watched. */
TEST(a_watched_value_stops_at_each_of_its_changes_either_way) {
    enum { CHANGES = 150 };
    static const char value[] = "R1 + [$102]";
    debug_rig rig;
    rig_open(&rig, banked, NULL, NULL);
    rig_run_to(&rig, "handler");
    debugger_seek(rig.session, rig_now(&rig) - 1000);
    uint64_t start = rig_now(&rig);
    uint64_t before[CHANGES];
    uint64_t after[CHANGES];
    for (size_t count = 0; count < CHANGES;) {
        int64_t old_value = rig_value(&rig, value);
        before[count] = rig_now(&rig);
        debugger_move(rig.session, MOVE_STEP_INSTRUCTION, FORWARDS);
        if (rig_value(&rig, value) != old_value) after[count++] = rig_now(&rig);
    }
    debugger_seek(rig.session, start);
    expression *watched = expression_compile(cp_slice_of(value), NULL, NULL);
    assert_non_null(debugger_add_breakpoint(
        rig.session, &(breakpoint_request){BREAK_CHANGE, .watched = watched}, NULL));
    for (size_t i = 0; i < 2 * CHANGES; i++) {
        move_direction direction = i < CHANGES ? FORWARDS : BACKWARDS;
        assert_int_equal(debugger_move(rig.session, MOVE_CONTINUE, direction)->reason,
                         STOPPED_AT_CHANGE);
        assert_int_equal(rig_now(&rig), i < CHANGES ? after[i] : before[2 * CHANGES - 1 - i]);
    }
    rig_close(&rig);
}

static void make_random_change(debug_rig *rig, test_random *random) {
    input_frame input = INPUT_IDLE;
    uint16_t value = (uint16_t)random_next(random);
    input.held[0].disc = value % DISC_DIRECTIONS;
    switch (random_below(random, 8)) {
    case 0: rig_set(rig, "[$102]", value); break;
    case 1: rig_set(rig, "[mask + 1]", value & 1); break; /* in ROM: the mask that picks the bank */
    case 2: assert_true(debugger_reset(rig->session, NULL)); break;
    case 3:
        assert_true(
            debugger_set_input(rig->session, cp1610_machine_frames(rig->machine) + 1, input, NULL));
        break;
    default: break;
    }
}

/* Goes back and forth at random, making changes, with room for only a few snapshots. */
TEST(changes_are_replayed_and_discard_the_future) {
    enum { ROUNDS = 80, LIMIT = 200000 };
    test_random random = {7};
    debug_rig rig;
    rig_open(&rig, paged, NULL, &(debugger_options){.history_bytes = LIMIT});
    uint64_t moments[ROUNDS];
    uint32_t prints[ROUNDS];
    size_t count = 0;
    for (int round = 0; round < ROUNDS; round++) {
        debugger_continue_to(rig.session, rig_now(&rig) + 1 + random_below(&random, 600000));
        make_random_change(&rig, &random);
        while (count > 0 && moments[count - 1] >= rig_now(&rig)) count--;
        moments[count] = rig_now(&rig);
        prints[count++] = fingerprint(rig.machine) + (uint32_t)rig_value(&rig, "[mask + 1]");
        for (int visit = 0; visit < 3; visit++) {
            size_t index = visit < 2 ? random_below(&random, (uint32_t)count)
                                     : count - 1 - (count > 1 && round % 4 == 0);
            debugger_seek(rig.session, moments[index]);
            assert_int_equal(fingerprint(rig.machine) + (uint32_t)rig_value(&rig, "[mask + 1]"),
                             prints[index]);
        }
        assert_in_range(debugger_history(rig.session).bytes, 1, LIMIT);
    }
    assert_true(debugger_history(rig.session).last > 10000000);
    rig_close(&rig);
}

TEST(a_poke_is_undone_whatever_it_went_to) {
    static const char *const targets[] = {"[$28]",   "[$102]",  "[$1F0]",  "[$200]", "[$1FFF]",
                                          "[$3000]", "[$3808]", "[title]", "[$A100]"};
    debug_rig rig;
    rig_open(&rig, CARTRIDGE_HEADER "spin: B spin\n ORG $A100:0\n DECLE 0\n", NULL, NULL);
    rig_run_to(&rig, "spin");
    for (size_t i = 0; i < CP_COUNT(targets); i++) {
        debugger_move(rig.session, MOVE_STEP_INSTRUCTION, FORWARDS);
        int64_t before = rig_value(&rig, targets[i]);
        rig_set(&rig, targets[i], (uint16_t)(before ^ 1));
        int64_t after = rig_value(&rig, targets[i]);
        debugger_move(rig.session, MOVE_STEP_INSTRUCTION, BACKWARDS);
        if (rig_value(&rig, targets[i]) != before) fail_msg("%s is not undone", targets[i]);
        debugger_move(rig.session, MOVE_STEP_INSTRUCTION, FORWARDS);
        if (rig_value(&rig, targets[i]) != after) fail_msg("%s is not redone", targets[i]);
    }
    rig_close(&rig);
}

TEST(history_keeps_its_start_within_its_bound) {
    enum { LIMIT = 8000 };
    debug_rig rig;
    rig_open(&rig, paged, NULL, &(debugger_options){.history_bytes = LIMIT});
    debugger_continue_to(rig.session, 5000000);
    uint64_t early = rig_now(&rig);
    uint32_t print = fingerprint(rig.machine);
    debugger_continue_to(rig.session, 40000000);
    assert_in_range(debugger_history(rig.session).bytes, 1, LIMIT);
    debugger_seek(rig.session, early);
    assert_int_equal(fingerprint(rig.machine), print);
    rig_close(&rig);
}

TEST(too_many_changes_push_out_the_oldest_history) {
    enum { LIMIT = 20000 };
    debug_rig rig;
    rig_open(&rig, " ORG $1000\nspin: B spin\n", NULL, &(debugger_options){.history_bytes = LIMIT});
    for (uint16_t i = 0; i < 1000; i++) {
        rig_set(&rig, "R0", i);
        debugger_move(rig.session, MOVE_STEP, FORWARDS);
        assert_in_range(debugger_history(rig.session).bytes, 1, LIMIT);
    }
    assert_move(&rig, MOVE_CONTINUE, BACKWARDS, STOPPED_AT_START, "spin");
    assert_true(rig_now(&rig) > 0);
    assert_int_equal(rig_value(&rig, "R0"), rig_now(&rig) / 9); /* a taken branch is 9 cycles */
    rig_close(&rig);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(steps_forwards_and_back_restore_the_machine),
        cmocka_unit_test(hits_backwards_are_the_hits_forwards),
        cmocka_unit_test(a_watched_value_stops_at_each_of_its_changes_either_way),
        cmocka_unit_test(changes_are_replayed_and_discard_the_future),
        cmocka_unit_test(a_poke_is_undone_whatever_it_went_to),
        cmocka_unit_test(history_keeps_its_start_within_its_bound),
        cmocka_unit_test(too_many_changes_push_out_the_oldest_history),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
