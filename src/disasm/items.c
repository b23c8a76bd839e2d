/* Printing instructions and rows of data, each so that it assembles to exactly its words. */
#include "disasm/console.h"
#include "disasm/guess.h"
#include "disasm/printer.h"

enum { WORDS_IN_ROW = 8, CHARACTERS_IN_ROW = 60, SHORTEST_FILL = 32, OPERANDS_SIZE = 128 };

static void comment_address(cp_printer *printer, cp_place place) {
    cp_print_comment(printer);
    cp_buffer_printf(printer->out, "%04X  ", cp_address_of(place));
}

static void end_row(cp_printer *printer, cp_place place) {
    const char *note = cp_cell_at(printer->study, place)->note;
    comment_address(printer, place);
    if (note) cp_buffer_append_text(printer->out, note);
    cp_print_line_end(printer);
}

/* An item cannot be split, so a label on one of its later words is defined before it. */
static void define_inner_labels(cp_printer *printer, cp_place place, uint32_t length) {
    for (uint32_t i = 1; i < length; i++) {
        const char *name = cp_label_name(printer->study, place + i);
        if (!name) continue;
        cp_print_definition(printer, name);
        cp_buffer_printf(printer->out, "$ + %u", (unsigned)i);
        cp_print_line_end(printer);
    }
}

static void print_words_of(cp_printer *printer, const cp_instruction *it, const char *prefix,
                           const char *separator) {
    for (unsigned i = 0; i < it->length; i++) {
        cp_buffer_printf(printer->out, "%s%s%04X", i > 0 ? separator : "", prefix, it->words[i]);
    }
}

/* What would assemble to other words is printed as its words, with its meaning in the comment. */
static void print_instruction(cp_printer *printer, cp_place place, const cp_instruction *it,
                              bool assembles) {
    char operands[OPERANDS_SIZE];
    const char *name = cp_spell_reference(printer, cp_cell_at(printer->study, place));
    cp_instruction_operands(it, name, operands, sizeof operands);
    if (assembles) {
        cp_print_operation(printer, cp_instruction_mnemonic(it));
        cp_buffer_append_text(printer->out, operands);
        comment_address(printer, place);
        print_words_of(printer, it, "", " ");
    } else {
        cp_print_operation(printer, "DECLE");
        print_words_of(printer, it, "$", ", ");
        comment_address(printer, place);
        cp_buffer_printf(printer->out, "runs as %s %s", cp_instruction_mnemonic(it), operands);
    }
    cp_print_line_end(printer);
}

/* An assembler that sees SDBD splits the next operand, so the two stand or fall together. */
static uint32_t print_with_sdbd(cp_printer *printer, cp_place place, const cp_instruction *sdbd,
                                uint32_t count) {
    if (count < 2) return 0;
    const cp_cell *cell = cp_cell_at(printer->study, place + 1);
    cp_instruction next = cp_instruction_at(printer->study, place + 1, true);
    if (cell->role != CP_ROLE_CODE || !cell->after_sdbd || next.length >= count ||
        !cp_instruction_is_canonical(sdbd) || !cp_instruction_is_canonical(&next) ||
        !cp_instruction_takes_sdbd(&next)) {
        return 0;
    }
    define_inner_labels(printer, place, 1 + next.length);
    print_instruction(printer, place, sdbd, true);
    print_instruction(printer, place + 1, &next, true);
    return 1 + next.length;
}

static uint32_t print_code(cp_printer *printer, cp_place place, uint32_t count) {
    const cp_cell *cell = cp_cell_at(printer->study, place);
    cp_instruction it = cp_instruction_at(printer->study, place, cell->after_sdbd);
    if (it.length > count) return 0;
    bool is_sdbd = it.opcode.operation == CP_OP_SDBD;
    uint32_t length = is_sdbd ? print_with_sdbd(printer, place, &it, count) : 0;
    if (length == 0) {
        length = it.length;
        bool needs_sdbd = it.length != cp_isa_length(it.opcode, false);
        define_inner_labels(printer, place, length);
        print_instruction(printer, place, &it,
                          cp_instruction_is_canonical(&it) && !is_sdbd && !needs_sdbd);
    }
    if (cell->ends_flow || (length > it.length && cell[1].ends_flow)) cp_print_gap(printer);
    return length;
}

static uint32_t print_single(cp_printer *printer, cp_place place, bool is_pair) {
    const char *name = cp_spell_reference(printer, cp_cell_at(printer->study, place));
    define_inner_labels(printer, place, is_pair ? 2 : 1);
    cp_print_operation(printer, is_pair ? "BIDECLE" : "DECLE");
    if (name) {
        cp_buffer_append_text(printer->out, name);
    } else {
        cp_buffer_printf(printer->out, "$%04X", cp_datum_at(printer->study, place, is_pair));
    }
    end_row(printer, place);
    return is_pair ? 2 : 1;
}

static bool stands_alone(const cp_cell *cell) {
    return cell->note || cell->refers_to;
}

/* How many of `most` cells can share a line with the first. */
static uint32_t row_length(const cp_cell *cells, uint32_t most) {
    uint32_t length = 1;
    while (length < most && cells[length].role == cells[0].role && !cells[length].name &&
           !stands_alone(&cells[length]) && cells[length].is_argument == cells[0].is_argument) {
        length++;
    }
    return length;
}

static uint32_t lesser(uint32_t a, uint32_t b) {
    return a < b ? a : b;
}

static uint32_t fill_length(const cp_cell *cells, uint32_t most) {
    uint32_t length = 1;
    while (length < most && cells[length].word == cells[0].word &&
           row_length(&cells[length - 1], 2) == 2) {
        length++;
    }
    return length;
}

static uint32_t print_fill(cp_printer *printer, cp_place place, uint32_t length) {
    cp_print_operation(printer, "REPEAT");
    cp_buffer_printf(printer->out, "%lu", (unsigned long)length);
    end_row(printer, place);
    cp_print_operation(printer, "DECLE");
    cp_buffer_printf(printer->out, "$%04X", cp_cell_at(printer->study, place)->word);
    cp_print_line_end(printer);
    cp_print_operation(printer, "ENDR");
    cp_print_line_end(printer);
    return length;
}

static uint32_t print_words(cp_printer *printer, cp_place place, uint32_t count) {
    const cp_cell *cells = cp_cell_at(printer->study, place);
    uint32_t length = fill_length(cells, count);
    if (length >= SHORTEST_FILL) return print_fill(printer, place, length);

    length = row_length(cells, lesser(count, WORDS_IN_ROW));
    unsigned all_bits = 0;
    for (uint32_t i = 0; i < length; i++) all_bits |= cells[i].word;
    cp_print_operation(printer, "DECLE");
    for (uint32_t i = 0; i < length; i++) {
        cp_buffer_printf(printer->out, "%s$%0*X", i > 0 ? ", " : "", all_bits > 0xFF ? 4 : 2,
                         cells[i].word);
    }
    end_row(printer, place);
    return length;
}

static uint32_t print_text(cp_printer *printer, cp_place place, uint32_t count) {
    const cp_cell *cells = cp_cell_at(printer->study, place);
    uint32_t most = row_length(cells, lesser(count, CHARACTERS_IN_ROW)), length = 0;
    unsigned all_bits = 0;
    while (length < most && (length == 0 || cells[length - 1].word != 0)) {
        all_bits |= cells[length++].word;
    }
    cp_print_operation(printer, all_bits > 0xFF ? "DECLE" : "STRING");
    bool in_quotes = false;
    for (uint32_t i = 0; i < length; i++) {
        cp_print_character(printer, cells[i].word, i == 0, &in_quotes);
    }
    if (in_quotes) cp_buffer_append_byte(printer->out, '"');
    end_row(printer, place);
    return length;
}

static uint32_t print_card(cp_printer *printer, cp_place place, uint32_t count) {
    const cp_cell *cells = cp_cell_at(printer->study, place);
    uint32_t length = row_length(cells, lesser(count, CP_CARD_ROWS));
    for (uint32_t i = 0; i < length; i++) {
        cp_print_operation(printer, "DECLE");
        cp_buffer_printf(printer->out, "$%02X", cells[i].word);
        comment_address(printer, place + i);
        for (unsigned bit = 0x80; bit != 0; bit >>= 1) {
            cp_buffer_append_byte(printer->out, cells[i].word & bit ? '#' : '.');
        }
        cp_print_line_end(printer);
    }
    cp_print_gap(printer);
    return length;
}

uint32_t cp_print_item(cp_printer *printer, cp_place place, uint32_t count) {
    const cp_cell *cell = cp_cell_at(printer->study, place);
    uint32_t length = 0;
    switch (cell->role) {
    case CP_ROLE_CODE: length = print_code(printer, place, count); break;
    case CP_ROLE_PAIR: length = count >= 2 ? print_single(printer, place, true) : 0; break;
    case CP_ROLE_WORD: length = stands_alone(cell) ? print_single(printer, place, false) : 0; break;
    case CP_ROLE_TEXT: return print_text(printer, place, count);
    case CP_ROLE_PICTURE: return print_card(printer, place, count);
    default: break;
    }
    /* Plain words also stand in for an item that the end of its section cuts short. */
    return length > 0 ? length
                      : print_words(printer, place, cell->role == CP_ROLE_WORD ? count : 1);
}
