/* A diagnostic's text: its place, the line with a caret, and the chain of macros and includes. */
#ifndef CP_ASM_REPORT_TEXT_H
#define CP_ASM_REPORT_TEXT_H

#include "asm/source.h"

/* An error or warning about `place`, a piece of the current line. */
cp1610_diagnostic cp_asm_compose(cp_asm *as, cp1610_severity severity, cp_slice place,
                                 cp_slice words);

void cp_asm_append_note(cp_asm *as, cp1610_diagnostic *diagnostic, const cp_asm_line *line,
                        const char *note);

/* Writes the same kind of text for another tool's error or warning about `place`, a piece of
 * `line`, and sets the column. A place with NULL data shows no line. */
void cp_asm_append_report(cp_buffer *text, cp1610_diagnostic *diagnostic, cp_slice line,
                          cp_slice place);

/* The source's control characters must not reach a terminal. */
void cp_asm_append_printable(cp_buffer *buffer, const char *text, size_t size);

#endif
