#include "tester/express.h"

#include <stdlib.h>
#include <string.h>

#include "machine/inspect.h"

enum { STORE_LIMIT = 32 };

/* A word of memory that is set before the call. */
typedef struct store {
    lane_values addresses, values;
} store;

struct express {
    test_rig *rig;
    size_t call; /* the number of that step */
    bool given_up;

    express_batch *batch;
    lane_values variables[VARIABLE_SLOTS];
    store stores[STORE_LIMIT];
    size_t store_count;
    bool has_start; /* `before` has the registers that the rig gives a call */
    lane_moment before, after;
};

static const test_step *step_at(const test_rig *rig, size_t number) {
    return test_case_step(&rig->suite->script, rig->test, number);
}

static void rewind_variable(express *way, size_t slot) {
    int64_t value = way->rig->marked.variables[slot];
    for (size_t i = 0; i < LANE_COUNT; i++) way->variables[slot][i] = value;
}

express *express_create(test_rig *rig) {
    size_t call = rig->test->sweep_start;
    while (call < rig->test->step_count && step_at(rig, call)->kind != DO_CALL) call++;
    if (call == rig->test->step_count || rig->counts || !undo_needs_writes(&rig->undo) ||
        !expression_is_constant(step_at(rig, call)->value)) {
        return NULL;
    }
    express *way = calloc(1, sizeof *way);
    if (!way) return NULL;
    way->rig = rig;
    way->call = call;
    for (size_t slot = 0; slot < VARIABLE_SLOTS; slot++) rewind_variable(way, slot);
    return way;
}

void express_destroy(express *way) {
    free(way);
}

static lane_context context_at(express *way, const lane_moment *moment) {
    return (lane_context){way->rig->cpu, moment, way->variables, way->batch->doubtful};
}

static bool evaluate(express *way, const expression *compiled, const lane_moment *moment,
                     lane_values values) {
    lane_context context = context_at(way, moment);
    return lanes_evaluate(compiled, &context, values);
}

static bool evaluate_word(express *way, const expression *compiled, lane_values values) {
    if (!evaluate(way, compiled, NULL, values)) return false;
    uint64_t all_bits = 0;
    for (size_t i = 0; i < LANE_COUNT; i++) all_bits |= (uint64_t)values[i];
    for (size_t i = 0; all_bits > UINT16_MAX && i < LANE_COUNT; i++) {
        way->batch->doubtful[i] |= values[i] < INT16_MIN || values[i] > UINT16_MAX;
    }
    return true;
}

static bool set_one(express *way, const test_step *step) {
    if (way->store_count == STORE_LIMIT) return false;
    store *made = &way->stores[way->store_count];
    lane_context context = context_at(way, NULL);
    if (!lanes_locate(step->left, &context, made->addresses) ||
        !evaluate_word(way, step->value, made->values)) {
        return false;
    }
    target_kind kind = expression_target_kind(step->left);
    unsigned which = (unsigned)made->addresses[0];
    cp1610_cpu_state *cpu = way->before.cpu;
    for (size_t i = 0; kind == TARGET_REGISTER && i < LANE_COUNT; i++) {
        cpu[i].r[which] = (uint16_t)made->values[i];
    }
    for (size_t i = 0; kind == TARGET_FLAG && i < LANE_COUNT; i++) {
        cpu[i].flags = (uint8_t)((cpu[i].flags & ~which) | ((uint16_t)made->values[i] ? which : 0));
    }
    way->store_count += kind == TARGET_MEMORY;
    return kind != TARGET_REGISTER || which != CP_PC;
}

static bool set_arguments(express *way, const test_step *call) {
    for (size_t word = 0; word < call->word_count; word++) {
        if (way->store_count == STORE_LIMIT) return false;
        store *made = &way->stores[way->store_count++];
        for (size_t i = 0; i < LANE_COUNT; i++) {
            made->addresses[i] = (int64_t)(way->rig->suite->caller + word);
            made->values[i] = (uint16_t)call->words[word].character;
        }
        const expression *value = call->words[word].value;
        if (value && !evaluate_word(way, value, made->values)) return false;
    }
    return true;
}

/* Keeps the words that have been written since the rig was rewound. */
static bool keep_memory(const test_rig *rig, lane_memory *memory) {
    const undo_log *log = &rig->undo;
    if (log->count > MOMENT_WORD_LIMIT) return false;
    memory->count = (uint16_t)log->count;
    for (size_t i = 0; i < log->count; i++) {
        memory->addresses[i] = log->entries[i].address;
        memory->values[i] = cp1610_cpu_peek(rig->cpu, memory->addresses[i]);
    }
    return true;
}

static bool returns(express *way, size_t lane) {
    test_rig *rig = way->rig;
    const cp1610_cpu_state *before = &way->before.cpu[lane];
    cp1610_cpu_state *after = &way->after.cpu[lane];
    for (const store *made = way->stores; made < way->stores + way->store_count; made++) {
        undo_note(&rig->undo, (uint16_t)made->addresses[lane]);
        cp1610_cpu_poke(rig->cpu, (uint16_t)made->addresses[lane], (uint16_t)made->values[lane]);
    }
    if (way->store_count > 0) keep_memory(rig, &way->before.memory[lane]);
    cp1610_cpu_set_state(rig->cpu, before);
    cp1610_stop stop = cp1610_cpu_run_until(rig->cpu, before->cycles + rig->marked.limit + 1);
    cp1610_cpu_get_state(rig->cpu, after);
    way->given_up = !keep_memory(rig, &way->after.memory[lane]);
    if (rig->undo.count > 0 || rig->undo.out_of_memory) way->given_up |= !rig_rewind(rig);
    return !way->given_up && stop == CP1610_STOP_BREAKPOINT &&
           after->r[CP_PC] == (uint16_t)(rig->suite->caller + way->batch->call->word_count);
}

/* As rig_note_run. */
static void note_run(express *way) {
    const cp1610_cpu_state *before = way->before.cpu;
    const cp1610_cpu_state *after = way->after.cpu;
    uint64_t frame_length = cp_machine_view_frame(way->rig->machine).length;
    for (size_t i = 0; i < LANE_COUNT; i++) {
        uint64_t end = after[i].cycles;
        way->variables[VARIABLE_CYCLES][i] = (int64_t)(end - before[i].cycles);
        way->variables[VARIABLE_INSTRUCTIONS][i] =
            (int64_t)(after[i].instructions - before[i].instructions);
        way->variables[VARIABLE_FRAMES][i] = end < frame_length ? 0 : (int64_t)(end / frame_length);
    }
    memcpy(way->variables[VARIABLES_IN_CAPITALS], way->variables[0],
           VARIABLES_IN_CAPITALS * sizeof(lane_values));
    memcpy(way->batch->cycles, way->variables[VARIABLE_CYCLES], sizeof(lane_values));
}

/* A call that does not return is the end of the sweep, and those after it may be as slow. */
static bool call_all(express *way) {
    express_batch *batch = way->batch;
    bool stuck = false;
    if (!set_arguments(way, batch->call)) return false;
    for (size_t i = 0; i < LANE_COUNT; i++) {
        if (batch->doubtful[i] || batch->left_out[i]) continue;
        stuck = batch->doubtful[i] = stuck || !returns(way, i);
    }
    for (size_t number = way->call + 1; number < way->rig->test->step_count; number++) {
        const test_step *later = step_at(way->rig, number);
        if (later->kind == EXPECT_PRESERVED &&
            !evaluate(way, later->value, &way->before, way->variables[later->slot]))
            return false;
    }
    note_run(way);
    return true;
}

static bool expect(express *way, const test_step *step) {
    lane_values values;
    bool *doubtful = way->batch->doubtful;
    if (step->kind == EXPECT_BALANCED) {
        for (size_t i = 0; i < LANE_COUNT; i++) {
            doubtful[i] |= way->after.cpu[i].r[CP_SP] != way->before.cpu[i].r[CP_SP];
        }
        return true;
    }
    if (!evaluate(way, step->value, &way->after, values)) return false;
    if (step->kind == EXPECT_TRUE) {
        for (size_t i = 0; i < LANE_COUNT; i++) doubtful[i] |= values[i] == 0;
        return true;
    }
    for (size_t i = 0; i < LANE_COUNT; i++)
        doubtful[i] |= values[i] != way->variables[step->slot][i];
    return true;
}

static bool assume(express *way, const test_step *step, const lane_moment *now) {
    lane_values holds;
    express_batch *batch = way->batch;
    if (!evaluate(way, step->value, now, holds)) return false;
    for (size_t i = 0; i < LANE_COUNT; i++)
        batch->left_out[i] |= !batch->doubtful[i] && holds[i] == 0;
    return true;
}

/* False for a step that cannot be done this way. */
static bool perform(express *way, size_t number) {
    const test_step *step = step_at(way->rig, number);
    const lane_moment *now = number > way->call ? &way->after : NULL;
    switch (step->kind) {
    case DO_LET: return evaluate(way, step->value, now, way->variables[step->slot]);
    case DO_ASSUME: return assume(way, step, now);
    case DO_SET: return !now && set_one(way, step);
    case DO_CALL: return !now && call_all(way);
    case EXPECT_TRUE:
    case EXPECT_PRESERVED:
    case EXPECT_BALANCED: return now && expect(way, step);
    default: return false;
    }
}

/* What the steps do not set is the same for every input, so the rig works it out for one. */
static void find_start(express *way, uint64_t first, size_t count) {
    test_rig *rig = way->rig;
    for (size_t i = 0; i < count && !way->has_start && rig->verdict == TEST_PASSED; i++) {
        test_input input = sweep_input(&rig->test->sweep, first + i);
        rig_take_input(rig, &input);
        way->has_start = rig_perform(rig, rig->test->sweep_start, way->call) &&
                         rig_begin_call(rig, way->batch->call);
        cp1610_cpu_state start = {.size = sizeof start};
        cp1610_cpu_get_state(rig->cpu, &start);
        for (size_t lane = 0; lane < LANE_COUNT; lane++)
            way->before.cpu[lane] = way->after.cpu[lane] = start;
        rig_rewind(rig);
    }
    /* The rig will meet the same trouble again, in its turn. */
    rig->verdict = TEST_PASSED;
    cp_buffer_truncate(&rig->details, 0);
}

static bool try_all(express *way, uint64_t first, size_t count) {
    test_rig *rig = way->rig;
    const test_case *test = rig->test;
    way->batch->call = step_at(rig, way->call);
    way->store_count = 0;
    if (!rig_rewind(rig)) return false;
    if (!way->has_start) find_start(way, first, count);
    if (!way->has_start) return false;
    for (size_t slot = 0; slot < BUILT_IN_VARIABLES; slot++) rewind_variable(way, slot);
    for (size_t number = way->call; number < test->step_count; number++) {
        if (step_at(rig, number)->kind == DO_LET) rewind_variable(way, step_at(rig, number)->slot);
    }
    for (size_t i = 0; i < test->sweep.variable_count; i++) {
        sweep_values(&test->sweep, i, first, count, way->variables[test->sweep_slot + i]);
    }
    for (size_t number = test->sweep_start; number < test->step_count && !way->given_up; number++) {
        if (!perform(way, number)) way->given_up = true;
    }
    return !way->given_up;
}

void express_try(express *way, uint64_t first, size_t count, express_batch *batch) {
    memset(batch->doubtful, false, sizeof batch->doubtful);
    memset(batch->left_out, false, count);
    memset(batch->left_out + count, true, LANE_COUNT - count);
    if (way) way->batch = batch;
    if (way && !way->given_up && try_all(way, first, count)) return;
    memset(batch->doubtful, true, sizeof batch->doubtful);
    memset(batch->left_out, false, sizeof batch->left_out);
}
