/* The members that every JSON report of a run has. */
#ifndef PROGRAM_RUN_JSON_H
#define PROGRAM_RUN_JSON_H

#include "program/runner.h"
#include "report/json_values.h"

/* The value of `stop`. */
const char *run_stop_name(run_stop stop);

/* Adds `machine`, `timing`, `pal` and `fault`. */
json_t *report_with_machine(json_t *object, const setup *opened, run_stop stop);

#endif
