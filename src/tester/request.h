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
    bool list, update;
    option_number jobs;
    const char *debug;
    option_list values; /* NAME=VALUE, for `debug` */
    setup_settings settings;
} test_request;

#endif
