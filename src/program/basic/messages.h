/* Mistakes in a BASIC program, whoever finds them, as diagnostics like the assembler's. */
#ifndef PROGRAM_BASIC_MESSAGES_H
#define PROGRAM_BASIC_MESSAGES_H

#include "program/basic/sources.h"

typedef struct basic_place {
    const char *file;
    uint32_t line;
    cp_slice text;  /* of that line */
    cp_slice piece; /* of the text, to underline; with NULL data, the line is not shown */
} basic_place;

/* Hands a diagnostic to the sources' callback. `details` are whole lines that end its text. */
void basic_report(const basic_sources *sources, cp1610_severity severity, basic_place at,
                  cp_slice message, const char *details);

/* Reports the errors and warnings among what the compiler printed, and counts the errors. */
size_t basic_report_output(const basic_sources *sources, cp_slice output);

/* Reports what the assembler found in `assembly`, the compiler's output. No file has the `name`
 * that it knew that by, so each place there becomes the line of BASIC that it came from. */
void basic_report_assembler(const basic_sources *sources, const char *name, cp_slice assembly,
                            const cp1610_diagnostic *found);

/* Whether a line of the compiler's output is SRCFILE "alias",number. The file is NULL for an alias
 * that is none of the sources', as at the end of the program. */
bool basic_find_marker(const basic_sources *sources, cp_slice line, const basic_source **file,
                       uint32_t *number);

#endif
