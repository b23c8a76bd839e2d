/* How places, lines, instructions, values and stops are printed. */
#include <string.h>

#include "cp1610/disasm.h"
#include "debugger/commands/shell.h"
#include "isa/isa.h"
#include "program/listing.h"
#include "program/routine.h"

enum { TAB_WIDTH = 8, ADDRESS_COLUMN = 30 };

/* Returns the width. */
static int print_address(const shell *sh, place where) {
    char label[SYMBOL_TEXT_SIZE];
    symbols_describe(sh->program->symbols, where, label, sizeof label);
    bool is_main = false;
    routine_at(sh->program, where, &is_main);
    if (is_main) label[0] = '\0';
    if (where.in_boot_rom) strcpy(label, "boot ROM");
    int width = say(sh, "$%04X", where.address);
    if (where.page != NO_PAGE) width += say(sh, ":%X", (unsigned)where.page);
    if (where.shift != 0) width += say(sh, "@%04X", place_stored(where).address);
    if (label[0] == '\0') return width;
    say(sh, " <%s%s%s>", colour(sh, STYLE_YELLOW), label, colour(sh, STYLE_PLAIN));
    return width + 3 + (int)strlen(label);
}

void show_address(const shell *sh, place where) {
    print_address(sh, where);
}

void show_address_column(const shell *sh, place where) {
    int width = print_address(sh, where);
    int column = symbols_count(sh->program->symbols) > 0 ? ADDRESS_COLUMN : 0;
    say(sh, "%*s", width < column ? column - width : 1, "");
}

void show_place(const shell *sh, place where) {
    const line_span *span = lines_at(sh->program->lines, where);
    show_address(sh, where);
    if (span) {
        say(sh, " at %s%s%s:%" PRIu32, colour(sh, STYLE_GREEN), span->file->name,
            colour(sh, STYLE_PLAIN), span->line);
    }
}

/* Tabs are expanded, since the line number shifts them. Other controls would act on a terminal. */
static void print_text(const shell *sh, cp_slice text) {
    cp_slice trimmed = cp_trim(text);
    unsigned column = 0;
    for (const char *c = text.data; trimmed.size > 0 && c < trimmed.data + trimmed.size; c++) {
        if (*c == '\t') {
            column += (unsigned)say(sh, "%*s", (int)(TAB_WIDTH - column % TAB_WIDTH), "");
        } else {
            say(sh, "%c", (unsigned char)*c < ' ' ? ' ' : *c);
            column += (*c & 0xC0) != 0x80;
        }
    }
}

bool show_source(const shell *sh, source_file *file, uint32_t line, bool is_current) {
    cp_slice text;
    if (!source_file_line(file, line, &text)) return false;
    say(sh, "%s%s%5" PRIu32 "%s", colour(sh, is_current ? STYLE_BOLD : STYLE_DIM),
        is_current ? "=>" : "  ", line, cp_trim(text).size > 0 ? "  " : "");
    if (!is_current) say(sh, "%s", colour(sh, STYLE_PLAIN));
    print_text(sh, text);
    say(sh, "%s\n", colour(sh, STYLE_PLAIN));
    return true;
}

/* Returns the length. */
static unsigned show_instruction(const shell *sh, uint16_t address, bool after_sdbd) {
    place where = debugger_place(sh->session, address);
    const line_span *span = lines_at(sh->program->lines, where);
    bool is_current = address == cp1610_cpu_register(sh->cpu, CP_PC);
    uint16_t words[CP_LONGEST_INSTRUCTION];
    for (unsigned i = 0; i < CP_LONGEST_INSTRUCTION; i++) {
        words[i] = cp1610_cpu_peek(sh->cpu, (uint16_t)(address + i));
    }
    if (is_current) after_sdbd = cp1610_cpu_flags(sh->cpu) & CP1610_FLAG_D;
    char text[INSTRUCTION_TEXT_SIZE];
    unsigned length = 1;
    if (span && !span->is_code && !is_current) {
        snprintf(text, sizeof text, "DECLE $%04X", words[0]);
    } else {
        length = cp1610_format_instruction(text, sizeof text, words, address, after_sdbd,
                                           debugger_name_address, sh->session);
    }
    say(sh, "%s", is_current ? "=> " : "   ");
    show_address_column(sh, where);
    for (unsigned i = 0; i < CP_LONGEST_INSTRUCTION; i++) {
        say(sh, i < length ? " %04X" : "     ", words[i]);
    }
    say(sh, "  %s\n", text);
    return length;
}

void show_next_instruction(const shell *sh, uint16_t *address, bool *after_sdbd) {
    unsigned length = show_instruction(sh, *address, *after_sdbd);
    *after_sdbd = cp_isa_decode(cp1610_cpu_peek(sh->cpu, *address)).operation == CP_OP_SDBD;
    *address = (uint16_t)(*address + length);
}

static void print_binary(const shell *sh, int64_t value) {
    say(sh, "%%");
    for (int bit = value >= INT16_MIN && value <= UINT16_MAX ? 15 : 63; bit >= 0; bit--) {
        say(sh, "%c", (uint64_t)value >> bit & 1 ? '1' : '0');
    }
}

void show_value(const shell *sh, int64_t value, char format) {
    bool negative_word = value > INT16_MAX && value <= UINT16_MAX;
    uint64_t bits = unsigned_value(value);
    if (format == 't') {
        print_binary(sh, value);
    } else if (format == 'c' && value >= ' ' && value <= '~') {
        say(sh, "'%c'", (char)value);
    } else if (format == 'a') {
        show_address(sh, debugger_place(sh->session, (uint16_t)value));
    } else if (format == 'o') {
        say(sh, "%#" PRIo64, bits);
    } else if (format == 'd') {
        say(sh, "%" PRId64, negative_word ? value - 0x10000 : value);
    } else if (format == 'u') {
        say(sh, "%" PRIu64, bits);
    } else {
        say(sh, "$%04" PRIX64, bits);
        if (format == 0) say(sh, "  %" PRId64, value);
        if (format == 0 && negative_word) say(sh, "  %" PRId64, value - 0x10000);
    }
}

void show_display(const shell *sh, size_t index) {
    const display *entry = &sh->displays[index];
    if (!entry->shown) return;
    int64_t value = 0;
    expression_error error;
    say(sh, "%zu: %s = ", index + 1, expression_text(entry->shown));
    if (!debugger_evaluate(sh->session, entry->shown, &value, &error)) {
        say(sh, "(%s)\n", error.message);
    } else if (entry->format == 'i') {
        show_instruction(sh, (uint16_t)value, false);
    } else {
        show_value(sh, value, entry->format);
        say(sh, "\n");
    }
}

void show_position(shell *sh, place where, bool by_instruction) {
    const line_span *span = lines_at(sh->program->lines, where);
    show_place(sh, where);
    say(sh, "\n");
    bool shown = span && show_source(sh, span->file, span->line, true);
    bool is_mapped = place_is_among(debugger_place(sh->session, where.address), &where, 1);
    if ((!shown || by_instruction) && is_mapped) show_instruction(sh, where.address, false);
    if (span) sh->list_file = span->file;
    sh->list_first = sh->list_last = 0;
}

static void show_access(const shell *sh, const debug_stop *stop) {
    say(sh, "%sWatchpoint %u:%s ", colour(sh, STYLE_BOLD), stop->breakpoint,
        colour(sh, STYLE_PLAIN));
    show_address(sh, debugger_place(sh->session, stop->address));
    const symbol_table *symbols = sh->program->symbols;
    say(sh, stop->is_write ? " is written: " : " is read: ");
    if (stop->is_write) {
        say(sh, "$%04X (%" PRId32 ") -> ", stop->old_value,
            symbols_reading(symbols, stop->address, stop->old_value));
    }
    say(sh, "$%04X (%" PRId32 ")\n", stop->value,
        symbols_reading(symbols, stop->address, stop->value));
}

/* Names the instruction that caused a stop, when the machine has moved on from it. */
static void show_culprit(const shell *sh, const debug_stop *stop) {
    if (stop->culprit.address == debugger_here(sh->session).address) return;
    const line_span *span = lines_at(sh->program->lines, stop->culprit);
    say(sh, "by ");
    show_place(sh, stop->culprit);
    say(sh, "\n");
    if (!span || !show_source(sh, span->file, span->line, false)) {
        show_instruction(sh, stop->culprit.address, false);
    }
}

static void show_reason(const shell *sh, const debug_stop *stop) {
    const char *bold = colour(sh, STYLE_BOLD);
    const char *red = colour(sh, STYLE_RED);
    const char *plain = colour(sh, STYLE_PLAIN);
    bool has_culprit = stop->reason == STOPPED_AT_WATCHPOINT || stop->reason == STOPPED_AT_CHANGE ||
                       stop->reason == STOPPED_AT_HAZARD;
    bool has_condition =
        stop->reason == STOPPED_AT_BREAKPOINT || stop->reason == STOPPED_AT_WATCHPOINT;
    if (has_condition && stop->message[0]) say(sh, "%sStopping:%s %s\n", red, plain, stop->message);
    switch (stop->reason) {
    case STOPPED_AT_BREAKPOINT:
        say(sh, "%sBreakpoint %u,%s ", bold, stop->breakpoint, plain);
        break;
    case STOPPED_AT_WATCHPOINT: show_access(sh, stop); break;
    case STOPPED_AT_CHANGE:
        say(sh, "%sWatchpoint %u:%s %s\n", bold, stop->breakpoint, plain, stop->message);
        break;
    case STOPPED_AT_HAZARD:
        say(sh, "%sHazard (%s):%s %s\n", red, hazard_descriptions[stop->hazard].name, plain,
            stop->message);
        break;
    case STOPPED_BY_USER:
        say(sh, "%s%sInterrupted,%s ", sh->out.is_terminal ? "\r" : "", bold, plain);
        break;
    case STOPPED_AT_START: say(sh, "%sStart of history,%s ", bold, plain); break;
    case STOPPED_HALTED: say(sh, "%sHalted,%s ", bold, plain); break;
    case STOPPED_BY_FAULT:
        say(sh, "%sFault:%s %.*s\n", red, plain,
            CP_SLICE_ARGS(cp_trim(cp_slice_of(cp1610_machine_fault(sh->machine)))));
        break;
    default: break;
    }
    if (has_culprit) show_culprit(sh, stop);
}

static bool is_basic_line(const shell *sh, place where) {
    const line_span *span = lines_at(sh->program->lines, where);
    return span && span->file->is_basic;
}

/* The line of BASIC that called the runtime, or that it interrupted. */
static bool find_basic_caller(shell *sh, place *site) {
    if (!symbols_are_basic(sh->program->symbols) || is_basic_line(sh, innermost_place(sh))) {
        return false;
    }
    const call_stack *calls = debugger_backtrace(sh->session, false);
    for (size_t depth = calls->depth; depth-- > 0;) {
        *site = calls->frames[depth].site;
        if (is_basic_line(sh, *site)) return true;
    }
    return false;
}

static void show_state(const shell *sh, bool in_basic) {
    char flags[FLAGS_TEXT_SIZE];
    say(sh, "%s", colour(sh, STYLE_DIM));
    if (in_basic) {
        say(sh, "frame %" PRIu64 ", ", cp1610_machine_frames(sh->machine));
    } else {
        for (unsigned i = 0; i < CP_PC; i++)
            say(sh, "R%u=%04X ", i, cp1610_cpu_register(sh->cpu, i));
        say(sh, "%s ", listing_flags(cp1610_cpu_flags(sh->cpu), flags));
    }
    say(sh, "cycle %" PRIu64 "%s\n", cp1610_cpu_cycles(sh->cpu), colour(sh, STYLE_PLAIN));
}

void show_stop(shell *sh, const debug_stop *stop, bool by_instruction) {
    sh->frame = 0;
    show_reason(sh, stop);
    place caller;
    bool in_runtime =
        !by_instruction && stop->reason != STOPPED_AT_BREAKPOINT && find_basic_caller(sh, &caller);
    if (in_runtime) {
        show_place(sh, innermost_place(sh));
        say(sh, ", in the runtime, for\n");
    }
    show_position(sh, in_runtime ? caller : innermost_place(sh), by_instruction);
    show_state(sh, in_runtime || is_basic_line(sh, debugger_here(sh->session)));
    if (by_instruction && debugger_interrupt_pending(sh->session))
        say(sh, "An interrupt comes first.\n");
    for (size_t i = 0; i < DISPLAY_LIMIT; i++) show_display(sh, i);
}
