/* Runs one case of a suite on a fresh machine, and prints nothing.
 *
 *     test_result result;
 *     test_run(&suite, &suite.script.cases[0], &(test_options){.jobs = 4}, &result);
 *     if (result.verdict != TEST_PASSED) show(result.step, cp_buffer_text(&result.details));
 *     test_result_free(&result);
 *
 * The result and the coverage do not depend on the number of jobs. */
#ifndef TESTER_RUNNER_H
#define TESTER_RUNNER_H

#include "tester/coverage.h"
#include "tester/suite.h"

enum { TEST_JOB_LIMIT = 256, TEST_DEFAULT_CYCLE_LIMIT = 10000000 };

typedef enum test_verdict {
    TEST_PASSED,
    TEST_FAILED,
    TEST_BROKEN /* it could not be carried out, as when an expression divides by zero */
} test_verdict;

/* Holds the picture against the file at `path`, and says what differs with test_detail. */
typedef test_verdict test_picture_judge(void *context, const char *path,
                                        const cp1610_picture *picture, cp_buffer *details);

/* Any member may be left zero. The callbacks are called only on the caller's thread. */
typedef struct test_options {
    unsigned jobs;            /* threads for a sweep */
    const test_input *input;  /* the one input to try, in place of a sweep's */
    execution_counts *counts; /* to add to */

    void *context;
    test_picture_judge *judge_picture; /* without it, pictures are not looked at */
    void (*progress)(void *context, uint64_t done, uint64_t total);
    bool quiet; /* the machine gives no notes */
} test_options;

/* The cycles of a case's last call or run, and the number of the first input to take them. */
typedef struct test_cost {
    uint64_t cycles, number;
} test_cost;

typedef struct test_result {
    test_verdict verdict;

    /* Of a pass. */
    uint64_t tried;               /* inputs, without those that `assume` left out */
    const test_step *last_to_run; /* NULL if there is none, and so no cost */
    test_cost least, most;

    /* Of anything else. */
    const test_step *step; /* NULL if no step is to blame */
    bool has_input;
    uint64_t number; /* of the first input to fail */
    test_input input;
    cp_buffer details; /* lines of test_detail */
} test_result;

void test_run(const test_suite *suite, const test_case *test, const test_options *options,
              test_result *result);
void test_result_free(test_result *result);

/* Appends a label and text, in two columns. The text may have several lines. */
void test_detail(cp_buffer *details, const char *label, const char *format, ...) CP_PRINTF(3, 4);

#endif
