/* Results as JUnit XML, which is well-formed whatever bytes the names and messages have. */
#ifndef TESTER_JUNIT_H
#define TESTER_JUNIT_H

#include "tester/runner.h"

typedef struct junit_totals {
    size_t tests, failures, errors;
    double seconds;
} junit_totals;

/* Starts as {0}. */
typedef struct junit_report {
    cp_buffer suites, cases; /* those that are complete, and those of the current file */
    junit_totals all, current;
} junit_report;

typedef struct junit_case {
    const char *file, *name;
    uint32_t line;
    test_verdict verdict;
    double seconds;
    const char *text; /* what the terminal shows; of a failure, its first line is the message */
} junit_case;

void junit_add(junit_report *report, const junit_case *result);

/* Makes a suite of the cases that were added since the last call, if there are any. */
void junit_end_file(junit_report *report, const char *file);

void junit_write(const junit_report *report, cp_buffer *xml);
void junit_free(junit_report *report);

#endif
