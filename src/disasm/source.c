/* The source as a whole: heading, variables, definitions, and a section for each span. */
#include <string.h>

#include "disasm/console.h"
#include "disasm/guess.h"
#include "disasm/passes.h"
#include "disasm/printer.h"

enum { MOST_USERS_SHOWN = 8, PLAIN_ROM = CP1610_SPAN_READ };

static void print_heading(cp_printer *printer) {
    const cp_study *study = printer->study;
    cp_buffer *out = printer->out;
    if (study->title) {
        cp_buffer_append_text(out, "; ");
        const cp_cell *cell;
        for (uint32_t i = 1; (cell = cp_cell_at(study, cp_beyond(study->title, i)))->word; i++) {
            cp_buffer_append_byte(out, cp_is_printable(cell->word) ? (uint8_t)cell->word : '?');
        }
        cp_buffer_printf(out, " (%d)", 1900 + cp_cell_at(study, study->title)->word);
        cp_print_line_end(printer);
    }
    unsigned long code = 0, all = 0;
    bool in_code = false;
    for (cp_place place = 0; (place = cp_next_word_place(study, place)) != 0; all++) {
        cp_role role = cp_cell_at(study, place)->role;
        if (role != CP_ROLE_SEQUEL) in_code = role == CP_ROLE_CODE;
        code += in_code;
    }
    cp_buffer_printf(out, "; Disassembled by cp1610. Words of code: %lu. Words of data: %lu.", code,
                     all - code);
    cp_print_line_end(printer);
    cp_print_gap(printer);
}

/* In CFGVAR a backslash is itself, so any awkward character calls for a $(...) list. */
static void print_variable_text(cp_printer *printer, const char *text) {
    bool is_plain = true, in_quotes = false;
    for (const char *c = text; *c; c++) {
        if ((uint8_t)*c < ' ' || strchr("\"\\\x7F", *c)) is_plain = false;
    }
    if (is_plain) {
        cp_buffer_printf(printer->out, "\"%s\"", text);
        return;
    }
    cp_buffer_append_text(printer->out, "$(");
    for (const char *c = text; *c; c++)
        cp_print_character(printer, (uint8_t)*c, c == text, &in_quotes);
    cp_buffer_append_text(printer->out, in_quotes ? "\")" : ")");
}

/* Whether an assembler would write the number just as it is spelled. */
static bool is_plain_number(const char *text) {
    size_t digits = strspn(text, "0123456789");
    return digits >= 1 && digits <= 4 && text[digits] == '\0' && (text[0] != '0' || digits == 1);
}

static void print_variables(cp_printer *printer) {
    for (size_t i = 0; i < cp1610_image_variable_count(printer->study->image); i++) {
        const cp1610_variable *variable = cp1610_image_variable(printer->study->image, i);
        cp_print_operation(printer, "CFGVAR");
        print_variable_text(printer, variable->name);
        cp_buffer_append_text(printer->out, " = ");
        if (is_plain_number(variable->text)) {
            cp_buffer_append_text(printer->out, variable->text);
        } else {
            print_variable_text(printer, variable->text);
        }
        cp_print_line_end(printer);
    }
    cp_print_gap(printer);
}

static void print_definition(cp_printer *printer, const char *name, uint32_t address,
                             const char *meaning) {
    cp_print_definition(printer, name);
    cp_buffer_printf(printer->out, "$%04X", (unsigned)address);
    if (meaning) {
        cp_print_comment(printer);
        cp_buffer_append_text(printer->out, meaning);
    }
    cp_print_line_end(printer);
}

/* The names of addresses at which the image has no word. */
static void print_definitions(cp_printer *printer) {
    const cp_cell *cells = printer->study->layers[CP_UNPAGED];
    for (uint32_t address = 0; address < CP_ADDRESS_COUNT; address++) {
        if (!cells[address].is_named) continue;
        const cp_console_name *name = cp_console_name_at((uint16_t)address);
        print_definition(printer, name->name, address, name->meaning);
    }
    cp_print_gap(printer);
    for (uint32_t address = 0; address < CP_ADDRESS_COUNT; address++) {
        if (cells[address].role != CP_ROLE_ABSENT || !cells[address].name) continue;
        print_definition(printer, cp_label_name(printer->study, cp_place_in(CP_UNPAGED, address)),
                         address, NULL);
    }
    cp_print_gap(printer);
}

static void print_users(cp_printer *printer, const cp_cell *cell) {
    cp_place lowest[MOST_USERS_SHOWN]; /* a ring, as the list runs from the highest place down */
    size_t count = 0;
    for (cp_place user = cell->first_user; user;
         user = cp_cell_at(printer->study, user)->next_user) {
        lowest[count++ % MOST_USERS_SHOWN] = user;
    }
    for (size_t i = 0; i < count && i < MOST_USERS_SHOWN; i++) {
        cp_place user = lowest[(count - 1 - i) % MOST_USERS_SHOWN];
        cp_buffer_printf(printer->out, "%s%04X", i > 0 ? ", " : "from ", cp_address_of(user));
        if (cp_layer_of(user) == CP_UNPAGED) continue;
        cp_buffer_printf(printer->out, ":%X", cp_layer_of(user) - CP_FIRST_PAGE);
    }
    if (count > MOST_USERS_SHOWN) {
        cp_buffer_printf(printer->out, " and %zu more", count - MOST_USERS_SHOWN);
    }
}

static void print_label(cp_printer *printer, cp_place place) {
    const cp_cell *cell = cp_cell_at(printer->study, place);
    bool is_code = cell->role == CP_ROLE_CODE, is_local = is_code && cell->label < CP_LABEL_ROUTINE;
    bool in_header = !is_code && cell->note && cell->label == CP_LABEL_OPERAND;
    if (!is_local && !in_header && !cell->is_argument) cp_print_gap(printer);
    cp_buffer_printf(printer->out, "%s:", cp_label_name(printer->study, place));

    const char *remark = is_code ? cell->note : NULL;
    bool shows_users = cell->first_user && !is_local;
    if (remark || shows_users) cp_print_comment(printer);
    if (remark) cp_buffer_printf(printer->out, "%s%s", remark, shows_users ? "; " : "");
    if (shows_users) print_users(printer, cell);
    cp_print_line_end(printer);
}

static void print_origin(cp_printer *printer, const cp1610_span *span) {
    cp_buffer *out = printer->out;
    cp_print_gap(printer);
    cp_print_operation(printer, "ORG");
    cp_buffer_printf(out, "$%04X", span->first);
    if (span->paged) cp_buffer_printf(out, ":%u", span->page);
    if (span->access != PLAIN_ROM || span->width == 8) {
        if (!span->paged) cp_buffer_printf(out, ", $%04X", span->first);
        cp_buffer_printf(out, ", \"%s%s%s%s%s\"", span->access ? "=" : "-RWBN",
                         span->access & CP1610_SPAN_READ ? "R" : "",
                         span->access & CP1610_SPAN_WRITE ? "W" : "",
                         span->access & CP1610_SPAN_BANKED ? "B" : "",
                         span->access && span->width == 8 ? "N" : "");
    }
    if (span->width != 8 && span->width != 16) {
        cp_print_comment(printer);
        cp_buffer_printf(out, "%u bits wide, which source cannot say", span->width);
    } else if (!span->access) {
        cp_print_comment(printer);
        cp_buffer_append_text(out, "seen only through a bank-switched window");
    }
    cp_print_line_end(printer);
}

static void print_section(cp_printer *printer, const cp1610_span *span) {
    print_origin(printer, span);
    if (!span->words) {
        cp_print_operation(printer, "RMB");
        cp_buffer_printf(printer->out, "$%04lX", (unsigned long)span->count);
        cp_print_line_end(printer);
        return;
    }
    for (uint32_t done = 0; done < span->count;) {
        cp_place place = cp_span_place(span) + done;
        if (cp_cell_at(printer->study, place)->name) print_label(printer, place);
        done += cp_print_item(printer, place, span->count - done);
    }
}

void cp_write_source(const cp_study *study, cp_buffer *out) {
    cp_printer printer = {.study = study, .out = out};
    print_heading(&printer);
    print_variables(&printer);
    print_definitions(&printer);
    cp_print_operation(&printer, "ROMW");
    cp_buffer_append_text(out, "16");
    cp_print_line_end(&printer);

    for (size_t i = 0; i < cp1610_image_span_count(study->image); i++) {
        const cp1610_span *span = cp1610_image_span(study->image, i);
        uint32_t step = span->paged ? CP_PAGE_WORDS : CP_ADDRESS_COUNT;
        for (uint32_t first = span->first / step * step; first < cp_span_end(span); first += step) {
            cp1610_span section = cp_span_within(span, first, step);
            print_section(&printer, &section);
        }
    }
    if (printer.scratch.failed) out->failed = true;
    cp_buffer_free(&printer.scratch);
}
