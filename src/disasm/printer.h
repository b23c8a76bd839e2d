/* The layout of the source's lines, and the spelling of what they refer to. */
#ifndef CP_DISASM_PRINTER_H
#define CP_DISASM_PRINTER_H

#include "disasm/study.h"

typedef struct cp_printer {
    const cp_study *study;
    cp_buffer *out;
    cp_buffer scratch;
    size_t line_start; /* as an offset into `out` */
} cp_printer;

/* Begins a line with an instruction or directive, ready for its operands. */
void cp_print_operation(cp_printer *printer, const char *operation);

/* Begins a line that defines `name`, ready for its value. */
void cp_print_definition(cp_printer *printer, const char *name);

/* Moves on to the column of comments and opens one. */
void cp_print_comment(cp_printer *printer);

/* Prints one character of a list such as "say ", $22, "hi". The caller closes the last quote. */
void cp_print_character(cp_printer *printer, uint16_t character, bool is_first, bool *in_quotes);

void cp_print_line_end(cp_printer *printer);

/* Leaves one blank line, however often it is called. */
void cp_print_gap(cp_printer *printer);

/* The name of the label at `place`, or NULL. */
const char *cp_label_name(const cp_study *study, cp_place place);

/* An expression for what the cell refers to, valid until the next call; or NULL. */
const char *cp_spell_reference(cp_printer *printer, const cp_cell *cell);

/* Prints the next item or row of `count` words that are left in a section; returns its length. */
uint32_t cp_print_item(cp_printer *printer, cp_place place, uint32_t count);

#endif
