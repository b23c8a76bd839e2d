/* Whose code is at a place, by both its labels and its lines. */
#ifndef PROGRAM_ROUTINE_H
#define PROGRAM_ROUTINE_H

#include "program/program.h"

/* As symbols_routine. But a BASIC program's first lines follow the runtime, whose labels say
 * nothing of them: there it gives NULL and sets `is_main`. */
const symbol *routine_at(const program *loaded, place where, bool *is_main);

#endif
