/* What `profile` prints, for people and as JSON. */
#ifndef PROFILER_REPORT_H
#define PROFILER_REPORT_H

#include <stdio.h>

#include "profiler/profile.h"
#include "program/runner.h"

typedef struct profile_report {
    const profile *result;
    const setup *opened;
    run_stop stop;
    const profile_routine **ranking; /* all of them, in the order to show */
    const profile_stretch *worst;
    size_t worst_count;
    size_t rows; /* the most in a table of the text */
} profile_report;

void profile_print_text(const profile_report *report, FILE *stream);

/* One line. Fails only for lack of memory. */
bool profile_print_json(const profile_report *report, FILE *stream, cp1610_error *error);

#endif
