/* What `cp1610 test` was asked to do. */
#ifndef TESTER_REQUEST_H
#define TESTER_REQUEST_H

#include "program/option.h"
#include "tester/discover.h"
#include "tester/suite.h"

typedef struct test_request {
    const char *program_name; /* for commands that the user is to paste */
    path_list files;
    const char *filter, *junit, *coverage;
    bool update;
    option_number jobs;
    const char *debug;
    option_list values; /* NAME=VALUE, for `debug` */
    const char *exec, *grom;
    option_list include_paths;
    suite_settings settings; /* made of the last three */
} test_request;

#endif
