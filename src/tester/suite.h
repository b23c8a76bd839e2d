/* A test file on disk, with the program and the input scripts that it names.
 *
 *     test_suite suite;
 *     if (test_suite_open(&suite, "divide.cptest", &settings, &error) != PROGRAM_LOADED) ...
 *     test_run(&suite, &suite.script.cases[0], &options, &result);
 *     test_suite_close(&suite);
 *
 * An open suite does not change, so threads may share it. */
#ifndef TESTER_SUITE_H
#define TESTER_SUITE_H

#include "program/program.h"
#include "tester/script.h"

/* Calls return to, and find their inline arguments in, a page that the program leaves free. */
enum { CALLER_WORDS = 256 };

/* What is the same for all files. Any member may be left zero. */
typedef struct suite_settings {
    program_options program; /* for its include paths and callbacks */
    const cp1610_file *exec, *grom;
} suite_settings;

typedef struct test_suite {
    const char *path;
    const suite_settings *settings;
    test_script script;
    program program;
    cp1610_machine_kind kind; /* never AUTO */
    uint16_t caller;          /* the first address of that page, or 0 if nothing is called */
} test_suite;

/* `path` and `settings` must outlive the suite. PROGRAM_HAS_ERRORS is for errors in the source that
 * is tested. After a failure there is nothing to close. */
program_result test_suite_open(test_suite *suite, const char *path, const suite_settings *settings,
                               cp1610_error *error);
void test_suite_close(test_suite *suite);

/* A machine at power-on, for the caller to destroy. */
cp1610_machine *test_suite_machine(const test_suite *suite, cp1610_error *error);

/* Where a file that the test file names is, or would be; for free(), or NULL. */
char *test_suite_path(const test_suite *suite, const char *name);

#endif
