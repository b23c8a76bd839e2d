/* Which lines and branches ran: counted by place, then gathered by source file for lcov.
 *
 *     execution_counts_note(&counts, machine, step);       // from the CPU's observer
 *     coverage_add(&total, &program, &counts, NULL);       // for each program
 *     coverage_write_lcov(&total, &text); */
#ifndef TESTER_COVERAGE_H
#define TESTER_COVERAGE_H

#include "cp1610/machine.h"
#include "program/program.h"

typedef struct place_count {
    uint64_t runs;
    uint64_t jumps; /* after which the next instruction was not the following one */
} place_count;

/* Starts as {0}. */
typedef struct execution_counts {
    place_count *pages[1 + 16]; /* the unpaged addresses, then each page's; made on demand */
    bool out_of_memory;
} execution_counts;

void execution_counts_note(execution_counts *counts, cp1610_machine *machine,
                           const cp1610_step *step);
void execution_counts_add(execution_counts *counts, const execution_counts *more);
void execution_counts_free(execution_counts *counts);

typedef struct coverage_record coverage_record;

/* Starts as {0}. */
typedef struct coverage {
    char **paths; /* and the names of routines */
    size_t path_count, path_capacity;
    coverage_record *records;
    size_t record_count, record_capacity;
    bool out_of_memory;
} coverage;

/* Adds every line of code whose file was found, but for those of the file named `except`. */
void coverage_add(coverage *total, const program *loaded, const execution_counts *counts,
                  const char *except);

/* A branch is one way out of a conditional branch instruction, so each has two. */
typedef struct coverage_summary {
    size_t lines, lines_run, branches, branches_taken;
} coverage_summary;

/* Appends a tracefile for genhtml. Running out of memory, now or earlier, marks `text` failed. */
coverage_summary coverage_write_lcov(const coverage *total, cp_buffer *text);

void coverage_free(coverage *total);

#endif
