/* A test file on disk, with the program and the input scripts that it names.
 *
 *     test_suite suite;
 *     if (test_suite_open(&suite, "divide.cptest", &settings, &error) != PROGRAM_LOADED) ...
 *     test_run(&suite, &suite.script.cases[0], &options, &result);
 *     test_suite_close(&suite);
 *
 * Threads may share an open suite, if only one of them makes machines that give notes. */
#ifndef TESTER_SUITE_H
#define TESTER_SUITE_H

#include "host/file.h"
#include "program/setup.h"
#include "tester/script.h"

/* Calls return to, and find their inline arguments in, a page that the program leaves free. */
enum { CALLER_WORDS = 256 };

typedef struct test_suite {
    const char *path;
    const setup_settings *given; /* for all files */
    test_script script;
    setup_settings settings; /* with what the file says over them */
    path_list paths;         /* that those name */
    setup opened;
    cp1610_machine_kind kind; /* never AUTO */
    uint16_t caller;          /* the first address of that page, or 0 if nothing is called */

    cp_buffer notes;       /* given so far, since each case would repeat them */
    test_position mistake; /* the assembler's first error in the test file itself, and */
    cp1610_error cause;    /* what it said */
} test_suite;

/* `path` and `settings` must outlive the suite, which must stay where it is. PROGRAM_HAS_ERRORS is
 * for errors in the source that is tested. After a failure there is nothing to close. */
program_result test_suite_open(test_suite *suite, const char *path, const setup_settings *settings,
                               cp1610_error *error);
void test_suite_close(test_suite *suite);

/* Where a file that the test file names is, or would be; for free(), or NULL. */
char *test_suite_path(const test_suite *suite, const char *name);

#endif
