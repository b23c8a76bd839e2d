/* What `run` says at the end, for people and as JSON. */
#ifndef CLI_RUN_REPORT_H
#define CLI_RUN_REPORT_H

#include <stdio.h>

#include "program/runner.h"

typedef struct memory_range {
    uint16_t first;
    uint32_t count;
} memory_range;

typedef struct run_report {
    const setup *opened;
    run_stop stop;
    memory_range dumps[OPTION_REPEAT_LIMIT];
    size_t dump_count;
    const cp_buffer *output; /* of the character device, or NULL */
} run_report;

void report_summary(const run_report *report, FILE *stream);
void report_dumps(const run_report *report, FILE *stream);

/* One line, with the dumps and the output in it. Fails only for lack of memory. */
bool report_json(const run_report *report, FILE *stream, cp1610_error *error);

#endif
