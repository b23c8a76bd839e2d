/* A case's result in words, for the terminal and for JUnit. */
#ifndef TESTER_REPORT_H
#define TESTER_REPORT_H

#include "tester/request.h"
#include "tester/runner.h"

/* Appends what a pass cost, such as "65,536 inputs, 363 cycles (n = 0) to 459 (n = 65025)". */
void report_pass(const test_case *test, const test_result *result, cp_buffer *text);

/* Appends lines that say where a case failed, on what input, and how. */
void report_failure(const test_suite *suite, const test_case *test, const test_result *result,
                    cp_buffer *text);

/* Appends a line with the shell command that opens the debugger on the failure. */
void report_debug_command(const test_request *request, const test_suite *suite,
                          const test_case *test, const test_result *result, cp_buffer *text);

#endif
