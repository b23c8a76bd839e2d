/* What `cp1610 test` was asked to do. */
#ifndef TESTER_REQUEST_H
#define TESTER_REQUEST_H

#include "cli/options.h"
#include "tester/discover.h"
#include "tester/suite.h"

typedef struct test_request {
    path_list files;
    const char *filter, *junit, *coverage;
    bool update;
    cli_number jobs;
    const char *debug;
    cli_list values; /* NAME=VALUE, for `debug` */
    const char *exec, *grom;
    cli_list include_paths;
    suite_settings settings; /* made of the last three */
} test_request;

/* Each does what was asked, prints how it went, and returns the exit status. */
int test_all(const test_request *request);
int test_in_debugger(const test_request *request);

#endif
