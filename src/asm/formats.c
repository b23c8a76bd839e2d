/* Writing as1600's listing, symbol file and source map. */
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "asm/assembler.h"
#include "base/error.h"
#include "isa/timing.h"

enum { SYMBOLS_PER_ROW = 2, SYMBOL_WIDTH = 27, ADDRESS_WIDTH = 7, CYCLES_WIDTH = 4 };

/* The longest margin: an address, 255 words and cycles. */
typedef struct margin_text {
    char text[ADDRESS_WIDTH + 5 * UINT8_MAX + 16];
    size_t size;
} margin_text;

/* These are most of a listing's cost, so they do without printf. */
static void put_hex(margin_text *margin, uint32_t number, unsigned digits, char filler) {
    for (unsigned i = 0; i < digits; i++) {
        uint32_t rest = number >> 4 * (digits - 1 - i);
        margin->text[margin->size++] =
            (char)(rest == 0 && i + 1 < digits ? filler : "0123456789ABCDEF"[rest & 15]);
    }
}

static void put_decimal(margin_text *margin, uint32_t number) {
    if (number >= 10) put_decimal(margin, number / 10);
    margin->text[margin->size++] = (char)('0' + number % 10);
}

static void put_text(margin_text *margin, const char *text) {
    while (*text) margin->text[margin->size++] = *text++;
}

static void append_spaces(cp_buffer *out, size_t used, size_t wanted) {
    static const char spaces[] = "                                        ";
    while (used < wanted) {
        size_t count = wanted - used < sizeof spaces ? wanted - used : sizeof spaces - 1;
        cp_buffer_append(out, spaces, count);
        used += count;
    }
}

/* How many of a run's words, from the `done`th on, share a row. */
static uint32_t row_size(const cp_asm_run *run, uint32_t done) {
    uint32_t most = done == 0 ? run->words_in_first_row : run->words_in_later_rows;
    return run->line.count - done < most ? run->line.count - done : most;
}

static void put_row(margin_text *margin, const cp_asm *as, const cp_asm_run *run, uint32_t done) {
    margin->size = 0;
    put_hex(margin, run->line.first + done, 4, '0');
    put_text(margin, run->line.paged ? ":" : "  ");
    if (run->line.paged) put_hex(margin, run->line.page, 1, '0');
    put_text(margin, " ");
    for (uint32_t i = 0; i < row_size(run, done); i++) {
        put_hex(margin, as->output.words.items[run->first_word + done + i], 4, '0');
        put_text(margin, " ");
    }
}

/* By the data sheet. A conditional branch shows its cycles when not taken and when taken. */
static void put_cycles(margin_text *margin, const cp_asm *as, const cp_asm_run *run) {
    const cp_timing *timing = cp_isa_timing(CP1610_TIMING_DATASHEET);
    const uint16_t *words = &as->output.words.items[run->first_word];
    cp_opcode opcode = cp_isa_decode(words[0]);
    cp_duration takes = cp_isa_duration(timing, opcode, run->after_sdbd);
    bool conditional = takes.if_taken != takes.cycles;
    unsigned cycles = takes.cycles;
    if (opcode.operation == CP_OP_SDBD && run->line.count > 1) {
        cycles += cp_isa_cycles(timing, cp_isa_decode(words[1]), true);
    }

    size_t start = ADDRESS_WIDTH + 5 * (size_t)run->words_in_first_row;
    size_t width = conditional ? 3 : cycles >= 10 ? 2 : 1;
    while (margin->size + width + 1 < start + CYCLES_WIDTH) put_text(margin, " ");
    put_decimal(margin, cycles);
    if (conditional) {
        put_text(margin, "/");
        put_decimal(margin, takes.if_taken);
    }
    put_text(margin, " ");
}

static void append_entry(cp_buffer *out, const cp_asm *as, const cp_asm_entry *entry) {
    const cp_asm_run *run = NULL;
    margin_text margin;
    margin.size = 0;
    if (entry->margin == CP_MARGIN_WORDS) {
        run = &as->output.runs.items[entry->value];
        put_row(&margin, as, run, 0);
        if (run->line.is_code) put_cycles(&margin, as, run);
    } else if (entry->margin == CP_MARGIN_VALUE) {
        unsigned digits = 1;
        while (digits < 8 && (uint32_t)entry->value >> 4 * digits != 0) digits++;
        put_text(&margin, "0x");
        put_hex(&margin, (uint32_t)entry->value, digits, '0');
    } else if (entry->margin == CP_MARGIN_REPETITION) {
        put_text(&margin, "  ;== ");
        put_decimal(&margin, (uint32_t)entry->value);
    } else if (entry->margin == CP_MARGIN_BREAK) {
        put_text(&margin, "  Break Taken");
    }
    cp_buffer_append(out, margin.text, margin.size);
    if (entry->margin != CP_MARGIN_NONE && margin.size + entry->size > 0) {
        append_spaces(out, margin.size, entry->column);
    }
    bool is_call = entry->margin == CP_MARGIN_CALL;
    bool replaces_space = is_call && entry->text[0] == ' ';
    if (is_call) cp_buffer_append_byte(out, ';');
    cp_buffer_append(out, entry->text + replaces_space, entry->size - replaces_space);
    cp_buffer_append_byte(out, '\n');

    if (!run) return;
    for (uint32_t done = row_size(run, 0); done < run->line.count; done += row_size(run, done)) {
        put_row(&margin, as, run, done);
        put_text(&margin, "\n");
        cp_buffer_append(out, margin.text, margin.size);
    }
}

static void append_symbol(cp_buffer *out, const cp1610_symbol *symbol) {
    margin_text value;
    value.size = 0;
    put_hex(&value, (uint32_t)symbol->value, 8, '0');
    put_text(&value, " ");
    cp_buffer_append(out, value.text, value.size);
    cp_buffer_append_text(out, symbol->name);
}

static uint32_t symbol_rows(const cp_asm *as) {
    return (uint32_t)((as->symbols.shown.count + SYMBOLS_PER_ROW - 1) / SYMBOLS_PER_ROW);
}

bool cp1610_assembly_write_listing(const cp1610_assembly *assembly, cp1610_bytes *text,
                                   cp1610_error *error) {
    if (!assembly->options.listing) {
        *text = (cp1610_bytes){0};
        return cp_fail(error, CP1610_ERROR_ARGUMENT, "assemble with the `listing` option first");
    }
    cp_buffer out = {0};
    size_t count = assembly->symbols.shown.count;
    for (size_t i = 0; i < count; i++) {
        const cp1610_symbol *symbol = &assembly->symbols.shown.items[i];
        append_symbol(&out, symbol);
        append_spaces(&out, strlen(symbol->name), SYMBOL_WIDTH - 2);
        cp_buffer_append_text(&out,
                              (i + 1) % SYMBOLS_PER_ROW == 0 || i + 1 == count ? "  \n" : "  ");
    }
    cp_buffer_append_byte(&out, '\f');
    for (size_t i = 0; i < assembly->listing.entries.count; i++) {
        append_entry(&out, assembly, &assembly->listing.entries.items[i]);
    }
    cp_buffer_printf(&out, " ERROR SUMMARY - ERRORS DETECTED %u\n", assembly->reports.errors);
    cp_buffer_printf(&out, "               -  WARNINGS       %u\n", assembly->reports.warnings);
    return cp_buffer_finish(&out, text, error);
}

bool cp1610_assembly_write_symbols(const cp1610_assembly *assembly, cp1610_bytes *text,
                                   cp1610_error *error) {
    cp_buffer out = {0};
    for (size_t i = 0; i < assembly->symbols.shown.count; i++) {
        append_symbol(&out, &assembly->symbols.shown.items[i]);
        cp_buffer_append_byte(&out, '\n');
    }
    return cp_buffer_finish(&out, text, error);
}

/* A line for each row of the listing: addresses, content, source line, and row from 0. */
static void append_map_lines(cp_buffer *out, const cp_asm *as, const cp_asm_run *run) {
    bool listed = run->listing_row > 0 && !run->named_by_srcfile;
    uint32_t row = symbol_rows(as) + run->listing_row - 1;
    for (uint32_t done = 0; done < run->line.count; done += row_size(run, done), row++) {
        margin_text line;
        line.size = 0;
        put_hex(&line, run->load_address + done, 4, ' ');
        put_text(&line, " ");
        put_hex(&line, run->load_address + done + row_size(run, done) - 1, 4, ' ');
        put_text(&line, " ");
        put_hex(&line, run->content, 2, ' ');
        put_text(&line, " ");
        put_decimal(&line, run->line.line);
        put_text(&line, " ");
        put_decimal(&line, listed ? row : 0);
        put_text(&line, "\n");
        cp_buffer_append(out, line.text, line.size);
    }
}

bool cp1610_assembly_write_source_map(const cp1610_assembly *assembly, const char *folder,
                                      const char *listing_path, cp1610_bytes *text,
                                      cp1610_error *error) {
    cp_buffer out = {0};
    cp_buffer_printf(&out, "CWD %s\n", folder ? folder : ".");
    for (size_t i = 0; i < assembly->source.folders.count; i++) {
        cp_buffer_printf(&out, "PATH %s\n", assembly->source.folders.items[i]);
    }
    if (listing_path) cp_buffer_printf(&out, "LISTING %s\n", listing_path);
    const char *file = assembly->source.name;
    cp_buffer_printf(&out, "FILE %s\n", file);
    for (size_t i = 0; i < assembly->output.runs.count; i++) {
        const cp_asm_run *run = &assembly->output.runs.items[i];
        if (strcmp(run->line.file, file) != 0) cp_buffer_printf(&out, "FILE %s\n", run->line.file);
        file = run->line.file;
        append_map_lines(&out, assembly, run);
    }
    return cp_buffer_finish(&out, text, error);
}
