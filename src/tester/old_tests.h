/* A test file does not say which release it was written for. One that expects release 1.0's timing
 * or font must go on passing, so a case that fails gets a second try on that release's machine. */
#ifndef TESTER_OLD_TESTS_H
#define TESTER_OLD_TESTS_H

#include "tester/runner.h"

/* If the case passes there, replaces `result` and returns true. It changes no file. */
bool passes_on_old_machine(const test_suite *suite, const test_case *test, unsigned jobs,
                           test_result *result);

#endif
