/* The two things that `cp1610 test` does. */
#ifndef CLI_TEST_MODES_H
#define CLI_TEST_MODES_H

#include "tester/request.h"

/* Each does what was asked, prints how it went, and returns the exit status. */
int test_all(const test_request *request);
int test_in_debugger(const test_request *request);

#endif
