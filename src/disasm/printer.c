#include "disasm/printer.h"

#include "disasm/console.h"
#include "disasm/guess.h"

enum { OPERATION_COLUMN = 8, OPERAND_COLUMN = 16, EQU_COLUMN = 24, COMMENT_COLUMN = 48 };

static void pad(cp_printer *printer, size_t column) {
    size_t now = printer->out->size - printer->line_start;
    const char *last = now > 0 ? &printer->out->data[printer->out->size - 1] : " ";
    size_t spaces = now < column ? column - now : *last != ' ';
    while (spaces-- > 0) cp_buffer_append_byte(printer->out, ' ');
}

void cp_print_operation(cp_printer *printer, const char *operation) {
    pad(printer, OPERATION_COLUMN);
    cp_buffer_append_text(printer->out, operation);
    pad(printer, OPERAND_COLUMN);
}

void cp_print_definition(cp_printer *printer, const char *name) {
    cp_buffer_append_text(printer->out, name);
    pad(printer, EQU_COLUMN);
    cp_buffer_append_text(printer->out, "EQU     ");
}

void cp_print_comment(cp_printer *printer) {
    pad(printer, COMMENT_COLUMN);
    cp_buffer_append_text(printer->out, "; ");
}

/* Directives differ in how they read escapes, so none is used. */
void cp_print_character(cp_printer *printer, uint16_t character, bool is_first, bool *in_quotes) {
    cp_buffer *out = printer->out;
    bool is_plain = cp_is_printable(character) && character != '"' && character != '\\';
    if (*in_quotes && !is_plain) cp_buffer_append_byte(out, '"');
    if (!is_first && !(*in_quotes && is_plain)) cp_buffer_append_text(out, ", ");
    if (!*in_quotes && is_plain) cp_buffer_append_byte(out, '"');
    char number[CP_NUMBER_SIZE];
    if (is_plain) {
        cp_buffer_append_byte(out, (uint8_t)character);
    } else {
        cp_buffer_append_text(out, cp_format_value(number, character));
    }
    *in_quotes = is_plain;
}

void cp_print_line_end(cp_printer *printer) {
    cp_buffer *out = printer->out;
    size_t size = out->size;
    while (size > printer->line_start && out->data[size - 1] == ' ') size--;
    cp_buffer_truncate(out, size);
    cp_buffer_append_byte(out, '\n');
    printer->line_start = out->size;
}

void cp_print_gap(cp_printer *printer) {
    const cp_buffer *out = printer->out;
    if (out->size >= 2 && out->data[out->size - 2] != '\n') cp_print_line_end(printer);
}

const char *cp_label_name(const cp_study *study, cp_place place) {
    uint32_t offset = cp_cell_at(study, place)->name;
    return offset ? study->names.data + offset : NULL;
}

const char *cp_spell_reference(cp_printer *printer, const cp_cell *cell) {
    if (!cell->refers_to) return NULL;
    const char *label = cp_label_name(printer->study, cell->refers_to);
    if (label || !printer->study->on_console) return label;

    uint16_t address = cp_address_of(cell->refers_to);
    const cp_console_name *name = cp_console_name_at(address);
    if (!name) return NULL;
    cp_buffer_truncate(&printer->scratch, 0);
    cp_append_console_address(&printer->scratch, name, address);
    return cp_buffer_text(&printer->scratch);
}
