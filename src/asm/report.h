/* Diagnostics. Each is about `place`, a piece of the current line. */
#ifndef CP_ASM_REPORT_H
#define CP_ASM_REPORT_H

#include "asm/source.h"

typedef struct cp_asm_report {
    cp1610_diagnostic diagnostic;
    uint64_t order;
    const char *place;
} cp_asm_report;

typedef struct cp_asm_reports {
    CP_ARRAY(cp_asm_report) all; /* the messages join it at the end */
    CP_ARRAY(cp_asm_report) messages;
    unsigned errors, warnings;
    unsigned repeated_errors; /* not shown again */
    cp_buffer message, text;
} cp_asm_reports;

/* The statement goes on after these. */
void cp_asm_error(cp_asm *as, cp_slice place, const char *format, ...) CP_PRINTF(3, 4);
void cp_asm_warn(cp_asm *as, cp_slice place, const char *format, ...) CP_PRINTF(3, 4);

/* An error that abandons the statement. */
_Noreturn void cp_asm_reject(cp_asm *as, cp_slice place, const char *format, ...) CP_PRINTF(3, 4);

/* Abandons the statement over a mistake that has been reported. */
_Noreturn void cp_asm_abandon(cp_asm *as);

/* An error that ends the assembly. */
_Noreturn void cp_asm_stop(cp_asm *as, cp_slice place, const char *format, ...) CP_PRINTF(3, 4);

_Noreturn void cp_asm_out_of_memory(cp_asm *as);
_Noreturn void cp_asm_out_of_steps(cp_asm *as);

/* Adds a note about another line to the diagnostic just made. */
void cp_asm_note(cp_asm *as, const cp_asm_line *line, const char *message);

/* Passes on the text of an SMSG. */
void cp_asm_message(cp_asm *as, cp_slice text);

/* The current line without its indentation and trailing space. */
cp_slice cp_asm_whole_line(const cp_asm *as);

/* Adds the messages to `all`, and puts it in the order of the source. */
void cp_asm_sort_reports(cp_asm *as);

#endif
