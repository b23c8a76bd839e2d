/* What IntyBASIC's symbols leave unsaid: how the author spells each name, which variables are
 * SIGNED, how long arrays are and, before version 1.4, the names themselves. */
#ifndef PROGRAM_BASIC_NAMES_H
#define PROGRAM_BASIC_NAMES_H

#include "program/symbols.h"

/* Learns from the compiler's output, which quotes all of the program in its comments. Returns
 * whether it did quote any. */
bool basic_learn_from_assembly(symbol_table *table, cp_slice text, const cp1610_image *image);

/* Learns what one file of BASIC tells. */
void basic_learn_from_source(symbol_table *table, cp_slice text);

#endif
