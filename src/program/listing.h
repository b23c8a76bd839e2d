/* The code that a machine runs, as text with the program's symbols. */
#ifndef PROGRAM_LISTING_H
#define PROGRAM_LISTING_H

#include <stdio.h>

#include "program/setup.h"

enum { INSTRUCTION_TEXT_SIZE = SYMBOL_TEXT_SIZE + 32, FLAGS_TEXT_SIZE = 7 };

/* "LABEL+3", or "". */
const char *listing_label(const setup *opened, uint16_t address, char text[SYMBOL_TEXT_SIZE]);

/* The instruction at R7. */
const char *listing_next(const setup *opened, char text[INSTRUCTION_TEXT_SIZE]);

/* SZOCID, with a dash for each flag that is clear. */
const char *listing_flags(unsigned flags, char text[FLAGS_TEXT_SIZE]);

typedef struct trace {
    const setup *opened;
    FILE *stream;
} trace;

/* From now on each step prints a line. A write that fails, or Ctrl-C, stops the run. */
void trace_start(trace *tracer);

#endif
