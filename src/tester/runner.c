/* Running a case. Threads take a sweep's inputs a batch at a time, in order, and all stop short of
 * the lowest that has failed; so every input below the one reported has passed. */
#include "tester/runner.h"

#include <stdlib.h>

#include "host/thread.h"
#include "tester/express.h"

enum { LARGEST_BATCH = 16 * LANE_COUNT, BATCHES_A_JOB = 64, INPUTS_WORTH_A_THREAD = 16 };

typedef struct shared_work {
    const test_suite *suite;
    const test_case *test;
    uint64_t total, batch;
    host_lock *lock; /* for the members below */
    uint64_t next, end, done;
} shared_work;

typedef struct worker {
    shared_work *work;
    test_options options;
    test_rig rig;
    execution_counts counts;
    test_result result;
    host_thread *thread;
} worker;

static void describe_registers(test_rig *rig) {
    const test_step *last = rig->state.last_to_run;
    if (!last || last->kind != DO_CALL || rig->verdict != TEST_FAILED) return;
    cp_buffer before = {0};
    cp_buffer after = {0};
    for (unsigned i = 0; i < CP_PC; i++) {
        cp_buffer_printf(&before, "%sR%u=$%04X", i > 0 ? " " : "", i, rig->state.at_call[i]);
        cp_buffer_printf(&after, "R%u=$%04X ", i, cp1610_cpu_register(rig->cpu, i));
    }
    static const char flags[] = "SZOC";
    for (unsigned i = 0; flags[i]; i++) {
        bool set = cp1610_cpu_flags(rig->cpu) & CP1610_FLAG_S >> i;
        cp_buffer_append_byte(&after, (uint8_t)(set ? flags[i] : '-'));
    }
    test_detail(&rig->details, "before", "%s", cp_buffer_text(&before));
    test_detail(&rig->details, "after", "%s", cp_buffer_text(&after));
    cp_buffer_free(&before);
    cp_buffer_free(&after);
}

static void take_failure(test_result *result, test_rig *rig) {
    describe_registers(rig);
    bool in_step = rig->machine && rig->step < rig->test->step_count;
    result->verdict = rig->verdict;
    result->step = in_step ? test_case_step(&rig->suite->script, rig->test, rig->step) : NULL;
    result->details = rig->details;
    rig->details = (cp_buffer){0};
}

/* Of inputs that cost the same, the first counts, whichever thread tried it. */
static void add_passes(test_result *result, const test_result *more) {
    if (more->tried == 0) return;
    test_cost least = more->least;
    test_cost most = more->most;
    if (result->tried == 0 || least.cycles < result->least.cycles ||
        (least.cycles == result->least.cycles && least.number < result->least.number)) {
        result->least = least;
    }
    if (result->tried == 0 || most.cycles > result->most.cycles ||
        (most.cycles == result->most.cycles && most.number < result->most.number)) {
        result->most = most;
    }
    result->tried += more->tried;
    result->last_to_run = more->last_to_run;
}

/* A worker's inputs come in order. */
static void add_pass(test_result *result, const test_step *last_to_run, int64_t cycles,
                     uint64_t number) {
    test_cost cost = {(uint64_t)cycles, number};
    if (result->tried == 0 || cost.cycles < result->least.cycles) result->least = cost;
    if (result->tried == 0 || cost.cycles > result->most.cycles) result->most = cost;
    result->tried++;
    result->last_to_run = last_to_run;
}

static bool try_input(test_rig *rig, const test_input *input, uint64_t number,
                      test_result *result) {
    rig_take_input(rig, input);
    if (rig->verdict == TEST_PASSED &&
        rig_perform(rig, rig->test->sweep_start, rig->test->step_count)) {
        add_pass(result, rig->state.last_to_run, rig->state.variables[VARIABLE_CYCLES], number);
    }
    if (rig->verdict == TEST_PASSED) return true;
    take_failure(result, rig);
    result->has_input = rig->test->sweep.variable_count > 0;
    result->input = *input;
    result->number = number;
    return false;
}

static bool try_inputs(worker *self, express *way, uint64_t first, size_t count) {
    express_batch batch;
    express_try(way, first, count, &batch);
    for (size_t i = 0; i < count; i++) {
        if (batch.left_out[i]) continue;
        if (!batch.doubtful[i]) {
            add_pass(&self->result, batch.call, batch.cycles[i], first + i);
            continue;
        }
        test_input input = sweep_input(&self->work->test->sweep, first + i);
        rig_rewind(&self->rig);
        if (!try_input(&self->rig, &input, first + i, &self->result)) return false;
    }
    return true;
}

/* Reports the last batch as done, and gives the next; false when there is none. */
static bool next_batch(worker *self, uint64_t *first, uint64_t *end) {
    shared_work *work = self->work;
    lock_acquire(work->lock);
    if (self->result.verdict != TEST_PASSED && self->result.number < work->end) {
        work->end = self->result.number;
    }
    uint64_t done = work->done += *end - *first;
    *first = work->next;
    work->next += work->batch;
    *end = work->next < work->end ? work->next : work->end;
    lock_release(work->lock);
    if (self->options.progress) self->options.progress(self->options.context, done, work->total);
    return *first < *end;
}

static void work_through(void *context) {
    worker *self = context;
    const test_case *test = self->work->test;
    test_rig *rig = &self->rig;
    /* A thread that cannot get ready leaves its share to the others. */
    if (!rig->machine && !(rig_open(rig, self->work->suite, test, &self->options) &&
                           rig_perform(rig, 0, test->sweep_start) && rig_mark(rig))) {
        return;
    }
    rig_count(rig, self->options.counts ? &self->counts : NULL);
    express *way = express_create(rig);
    for (uint64_t first = 0, end = 0; next_batch(self, &first, &end);) {
        for (uint64_t number = first; number < end; number += LANE_COUNT) {
            size_t count = end - number < LANE_COUNT ? (size_t)(end - number) : LANE_COUNT;
            if (!try_inputs(self, way, number, count)) break;
        }
    }
    express_destroy(way);
}

/* The caller is the first worker. Returns how many there were. */
static size_t share_work(worker *workers, size_t count, shared_work *work) {
    size_t started = 1;
    for (; started < count; started++) {
        worker *helper = &workers[started];
        *helper = (worker){work, {.counts = workers->options.counts, .quiet = true}};
        helper->thread = thread_start(work_through, helper);
        if (!helper->thread) break;
    }
    work_through(workers);
    for (size_t i = 1; i < started; i++) thread_join(workers[i].thread);
    return started;
}

static void gather(worker *workers, size_t count, test_result *result) {
    test_result *failure = NULL;
    for (size_t i = 0; i < count; i++) {
        test_result *own = &workers[i].result;
        add_passes(result, own);
        if (own->verdict != TEST_PASSED && (!failure || own->number < failure->number)) {
            failure = own;
        }
    }
    if (!failure) return;
    *result = *failure;
    failure->details = (cp_buffer){0};
}

static uint64_t clamp(uint64_t value, uint64_t least, uint64_t most) {
    return value < least ? least : value > most ? most : value;
}

static bool prepare(test_rig *rig, const test_suite *suite, const test_case *test,
                    const test_options *options, execution_counts *counts) {
    if (!rig_open(rig, suite, test, options)) return false;
    rig_count(rig, options->counts ? counts : NULL);
    return rig_perform(rig, 0, test->sweep_start);
}

/* Tries the inputs below `end`. Returns false, having counted nothing, if threads may have run
 * others beyond the first that failed. */
static bool sweep(const test_suite *suite, const test_case *test, const test_options *options,
                  uint64_t end, test_result *result) {
    uint64_t jobs = clamp(end / INPUTS_WORTH_A_THREAD, 1, clamp(options->jobs, 1, TEST_JOB_LIMIT));
    shared_work work = {suite,         test,
                        end,           clamp(end / jobs / BATCHES_A_JOB, 1, LARGEST_BATCH),
                        lock_create(), .end = end};
    *result = (test_result){0};
    worker *workers = work.lock ? calloc((size_t)jobs, sizeof *workers) : NULL;
    if (!workers) {
        lock_destroy(work.lock);
        result->verdict = TEST_BROKEN;
        test_detail(&result->details, "error", "out of memory");
        return true;
    }
    size_t count = 1;
    *workers = (worker){&work, *options};
    if (prepare(&workers->rig, suite, test, options, &workers->counts) && rig_mark(&workers->rig)) {
        count = share_work(workers, (size_t)jobs, &work);
        gather(workers, count, result);
    } else {
        take_failure(result, &workers->rig);
    }
    bool exact = count == 1 || !result->has_input || result->number + 1 == end;
    for (size_t i = 0; i < count; i++) {
        if (exact && options->counts) execution_counts_add(options->counts, &workers[i].counts);
        execution_counts_free(&workers[i].counts);
        test_result_free(&workers[i].result);
        rig_close(&workers[i].rig);
    }
    free(workers);
    lock_destroy(work.lock);
    return exact;
}

static void run_once(const test_suite *suite, const test_case *test, const test_options *options,
                     test_result *result) {
    test_rig rig;
    *result = (test_result){0};
    if (prepare(&rig, suite, test, options, options->counts)) {
        try_input(&rig, options->input ? options->input : &(test_input){{0}}, 0, result);
    } else {
        take_failure(result, &rig);
    }
    rig_close(&rig);
}

void test_run(const test_suite *suite, const test_case *test, const test_options *options,
              test_result *result) {
    if (options->input || test->sweep.variable_count == 0) {
        run_once(suite, test, options, result);
    } else if (!sweep(suite, test, options, sweep_size(&test->sweep), result) && options->counts) {
        test_result again;
        sweep(suite, test, options, result->number + 1, &again);
        test_result_free(&again);
    }
    if (result->verdict != TEST_PASSED || result->tried > 0) return;
    result->verdict = TEST_BROKEN;
    test_detail(&result->details, "error", "'assume' left out every input");
}

void test_result_free(test_result *result) {
    cp_buffer_free(&result->details);
}
