/* The syntax of a .cfg. */
#include <stdlib.h>

#include "base/error.h"
#include "image/cfg.h"
#include "image/cfg_value.h"
#include "image/metadata.h"

enum { LARGEST_CFG = 4 << 20, LONGEST_QUOTE = 40 };

/* Release 1.0 knew those before ECSBANK. */
typedef enum section {
    MAPPING,
    PRELOAD,
    MEMATTR,
    BANKSWITCH,
    VARS,
    ECSBANK,
    MACRO,
    OTHER,
    NONE
} section;

static const char *const section_names[] = {"mapping", "preload", "memattr", "bankswitch",
                                            "vars",    "ecsbank", "macro"};

typedef struct reader {
    cp_loading *loading;
    cp_cfg *cfg;
    section section;
    cp_slice section_name;
    bool has_noted_section;
    unsigned long script_line; /* of a macro that works on the running program, or 0 */
    unsigned long line_number;
    cp_slice rest;     /* of the line */
    cp1610_error flaw; /* why it cannot be used */
    bool is_fatal;     /* nor can the file */
} reader;

#define FAIL(in, ...) cp_fail(&(in)->flaw, CP1610_ERROR_DATA, __VA_ARGS__)

/* Says what is done about the line's flaw; false if the reading is strict. */
static bool forgive(reader *in, const char *remedy) {
    in->is_fatal = in->loading->is_strict;
    return cp_forgive(in->loading, remedy, "%s:%lu: %s", in->loading->options.cfg->name,
                      in->line_number, in->flaw.message);
}

static bool expected(reader *in, const char *what) {
    cp_slice found = in->rest;
    if (found.size == 0) return FAIL(in, "expected %s at the end of the line", what);
    if (found.size > LONGEST_QUOTE) found.size = LONGEST_QUOTE;
    while (found.size < in->rest.size && (found.data[found.size] & 0xC0) == 0x80) found.size++;
    return FAIL(in, "expected %s, not '%.*s'", what, CP_SLICE_ARGS(found));
}

static void advance(reader *in, size_t count) {
    in->rest = cp_trim((cp_slice){in->rest.data + count, in->rest.size - count});
}

static bool take(reader *in, const char *text) {
    size_t size = strlen(text);
    if (in->rest.size < size || !cp_equal_ignoring_case((cp_slice){in->rest.data, size}, text)) {
        return false;
    }
    advance(in, size);
    return true;
}

static bool take_number(reader *in, unsigned base, const char *what, uint32_t *number) {
    if (take(in, "$") || take(in, "0x")) base = 16;
    cp_slice digits = {in->rest.data, 0};
    while (digits.size < in->rest.size && cp_digit_value(digits.data[digits.size]) < base) {
        digits.size++;
    }
    uint64_t value;
    if (!cp_parse_digits(digits, base, &value) || value > INT32_MAX) return expected(in, what);
    *number = (uint32_t)value;
    advance(in, digits.size);
    return true;
}

static bool take_range(reader *in, uint32_t *first, uint32_t *last) {
    static const char en_dash[] = "\xE2\x80\x93"; /* what a word processor makes of " - " */
    if (!take_number(in, 16, "a range such as $0000 - $0FFF", first)) return false;
    if (!take(in, "-") && !take(in, en_dash)) return expected(in, "'-'");
    if (!take_number(in, 16, "the range's last address", last)) return false;
    if (*first <= *last) return true;
    in->is_fatal = in->section == MAPPING || in->section == PRELOAD;
    return FAIL(in, "the range $%04lX - $%04lX runs backwards", (unsigned long)*first,
                (unsigned long)*last);
}

static unsigned take_memory_kind(reader *in) {
    for (unsigned access = 1; access <= (CP1610_SPAN_READ | CP1610_SPAN_WRITE); access++) {
        if (take(in, cp_memory_kind(access))) return access;
    }
    return 0;
}

static bool take_page(reader *in, cp1610_span *span) {
    uint32_t page = 0;
    if (!take_number(in, 16, "a page, 0 to F", &page)) return false;
    span->paged = true;
    span->page = page;
    return page < CP_PAGE_COUNT ||
           FAIL(in, "pages are 0 to F in hexadecimal, not %lX", (unsigned long)page);
}

static bool take_width(reader *in, cp1610_span *span) {
    uint32_t width = 0;
    if (!take_number(in, 10, "a width", &width)) return false;
    span->width = width < 8 ? 8 : width > 16 ? 16 : width;
    if (span->width == width) return true;
    FAIL(in, "memory is 8 to 16 bits wide, not %lu", (unsigned long)width);
    return forgive(in, "taking the nearest width");
}

/* PAGE n, and ROM, RAM or WOM with a width, in either order. */
static bool take_attributes(reader *in, cp1610_span *span) {
    while (in->rest.size > 0) {
        unsigned access = take_memory_kind(in);
        if (access) {
            span->access = access;
            span->width = 16;
            bool has_width = in->rest.size > 0 && cp_digit_value(in->rest.data[0]) < 10;
            if (has_width && !take_width(in, span)) return false;
        } else if (take(in, "page")) {
            if (!take_page(in, span)) return false;
        } else if (!take(in, ",")) {
            return expected(in, "PAGE, ROM, RAM or WOM");
        }
    }
    return true;
}

static bool is_at_end(reader *in) {
    return in->rest.size == 0 || expected(in, "the end of the line");
}

static cp_cfg_line new_line(const reader *in, cp_cfg_action action, unsigned access) {
    return (cp_cfg_line){action, in->line_number,
                         .span = {sizeof(cp1610_span), .access = access, .width = 16}};
}

static bool keep(reader *in, const cp_cfg_line *line) {
    cp_cfg *cfg = in->cfg;
    cp_cfg_line *lines = cp_grow(cfg->lines, &cfg->capacity, cfg->count + 1, sizeof *lines);
    if (!lines) return cp_fail_memory(&in->flaw);
    cfg->lines = lines;
    lines[cfg->count++] = *line;
    return true;
}

/* [PAGE :] FIRST - LAST = ADDRESS */
static bool read_placing(reader *in) {
    cp_cfg_line line = new_line(in, CP_CFG_PLACE, in->section == PRELOAD ? 0 : CP1610_SPAN_READ);
    if (in->section == ECSBANK &&
        !(take_page(in, &line.span) && (take(in, ":") || expected(in, "':'"))))
        return false;
    uint32_t last = 0;
    if (!take_range(in, &line.offset, &last)) return false;
    line.span.count = last - line.offset + 1;
    return (take(in, "=") || expected(in, "'='")) &&
           take_number(in, 16, "an address", &line.address) && take_attributes(in, &line.span) &&
           keep(in, &line);
}

static bool read_declaration(reader *in) {
    cp_cfg_line line = new_line(in, CP_CFG_DECLARE, 0);
    uint32_t last = 0;
    if (!take_range(in, &line.address, &last)) return false;
    line.span.count = last - line.address + 1;
    if (in->section == MEMATTR && !take(in, "=")) return expected(in, "'='");
    if (!take_attributes(in, &line.span)) return false;
    if (in->section == BANKSWITCH) line.span.access |= CP1610_SPAN_BANKED | CP1610_SPAN_READ;
    return line.span.access ? keep(in, &line) : expected(in, "ROM, RAM or WOM");
}

/* P ADDRESS [:PAGE] VALUE */
static bool read_poke(reader *in) {
    cp_cfg_line line = new_line(in, CP_CFG_POKE, CP1610_SPAN_READ);
    uint32_t value = 0;
    if (!take_number(in, 16, "an address", &line.address)) return false;
    if ((take(in, ":") || take(in, "page")) && !take_page(in, &line.span)) return false;
    if (!take_number(in, 16, "a value", &value)) return false;
    line.address %= CP_ADDRESS_COUNT;
    line.span.count = 1;
    line.value = (uint16_t)value;
    return is_at_end(in) && keep(in, &line);
}

/* L FILE WIDTH ADDRESS */
static bool read_load(reader *in) {
    cp_cfg_line line = new_line(in, CP_CFG_LOAD, CP1610_SPAN_READ);
    bool has_name = take(in, "\"") ? cp_next_field(&in->rest, '"', &line.file_name)
                                   : cp_next_word(&in->rest, &line.file_name);
    if (!has_name) return expected(in, "a file's name");
    advance(in, 0);
    return take_width(in, &line.span) && take_number(in, 16, "an address", &line.address) &&
           is_at_end(in) && keep(in, &line);
}

static void note_section(reader *in, const char *what) {
    if (in->has_noted_section) return;
    in->has_noted_section = true;
    cp_note(in->loading, "%s:%lu: skipping %s of [%.*s]", in->loading->options.cfg->name,
            in->line_number, what, CP_SLICE_ARGS(in->section_name));
}

static bool read_macro(reader *in) {
    take(in, "@");
    if (take(in, "p")) return read_poke(in);
    if (take(in, "l")) return read_load(in);
    cp_slice word;
    if (cp_next_word(&in->rest, &word) && word.size == 1 &&
        strchr("01234567biort", cp_lower(word.data[0])) && in->script_line == 0) {
        in->script_line = in->line_number;
    }
    note_section(in, "the debugger's commands, which are all but P and L,");
    return true;
}

/* Among commands that run the program or set its registers, a poke is meant for some later time. */
static void drop_macros_of_script(const reader *in) {
    cp_cfg *cfg = in->cfg;
    size_t kept = 0;
    for (size_t i = 0; i < cfg->count; i++) {
        cp_cfg_action action = cfg->lines[i].action;
        if (action != CP_CFG_POKE && action != CP_CFG_LOAD) cfg->lines[kept++] = cfg->lines[i];
    }
    if (kept < cfg->count) {
        cp_note(in->loading,
                "%s:%lu: this makes [macro] a script for a debugger, so its P and L "
                "are skipped too, as by jzIntv",
                in->loading->options.cfg->name, in->script_line);
    }
    cfg->count = kept;
}

/* jzIntv takes a bare number such as 1A for hexadecimal. */
static void check_number(reader *in, cp_slice name, bool is_bare, cp_buffer *value) {
    cp_slice text = cp_slice_of(cp_buffer_text(value));
    uint64_t number;
    if (text.data[0] == '-' || cp_parse_number(text, &number)) return;
    if (!is_bare || !cp_parse_digits(text, 16, &number)) {
        cp_note(in->loading, "%s:%lu: %.*s has no effect, as it is not a number",
                in->loading->options.cfg->name, in->line_number, CP_SLICE_ARGS(name));
        return;
    }
    cp_buffer_truncate(value, 0);
    cp_buffer_printf(value, "$%lX", (unsigned long)number);
}

static bool read_variable(reader *in, cp_slice line) {
    if (!memchr(in->rest.data, '=', in->rest.size)) return expected(in, "NAME = VALUE");
    cp_slice name;
    cp_next_field(&line, '=', &name);
    name = cp_standard_variable_name(cp_trim(name));

    cp_buffer value = {0};
    const char *problem = cp_cfg_read_value(line, &value);
    if (!problem && !in->loading->as_1_0 && cp_is_hardware_variable(name)) {
        check_number(in, name, !memchr(in->rest.data, '"', in->rest.size), &value);
    }
    bool done;
    if (problem) {
        done = FAIL(in, "%s", problem);
    } else if (value.failed) {
        done = cp_fail_memory(&in->flaw);
    } else {
        done = cp_image_add_variable(in->loading->image, name, cp_slice_of(cp_buffer_text(&value)),
                                     &in->flaw);
        in->is_fatal = in->flaw.status == CP1610_ERROR_DATA; /* too many */
    }
    cp_buffer_free(&value);
    return done;
}

static bool read_section_name(reader *in) {
    if (!memchr(in->rest.data, ']', in->rest.size)) return FAIL(in, "the '[' has no ']'");
    cp_next_field(&in->rest, ']', &in->section_name);
    advance(in, 0);
    in->section_name = cp_trim(in->section_name);
    in->has_noted_section = false;
    cp_suggestion suggestion = {.typed = in->section_name};
    for (in->section = MAPPING; in->section < OTHER; in->section++) {
        if (in->loading->as_1_0 && in->section >= ECSBANK) continue;
        if (cp_equal_ignoring_case(in->section_name, section_names[in->section]))
            return is_at_end(in);
        if (in->section < ECSBANK) cp_suggest(&suggestion, section_names[in->section]);
    }
    if (!suggestion.best) return true;
    in->has_noted_section = true;
    FAIL(in, "unknown section [%.*s]; did you mean [%s]?", CP_SLICE_ARGS(in->section_name),
         suggestion.best);
    return forgive(in, "skipping the section");
}

static bool read_line(reader *in, cp_slice line) {
    in->rest = cp_cfg_without_comment(line);
    if (in->rest.size == 0 || take(in, "#")) return true;
    if (take(in, "[")) return read_section_name(in);
    switch (in->section) {
    case MAPPING:
    case PRELOAD:
    case ECSBANK: return read_placing(in);
    case MEMATTR:
    case BANKSWITCH: return read_declaration(in);
    case VARS: return read_variable(in, line);
    case MACRO: return read_macro(in);
    case OTHER: note_section(in, "the lines"); return true;
    default: return expected(in, "a section such as [mapping]");
    }
}

/* Returns whether reading can go on. */
static bool skip_line(reader *in) {
    cp_loading *loading = in->loading;
    if (in->flaw.status == CP1610_ERROR_MEMORY) return cp_fail_memory(loading->error);
    if (in->is_fatal)
        return cp_fail(loading->error, CP1610_ERROR_DATA, "%s:%lu: %s", loading->options.cfg->name,
                       in->line_number, in->flaw.message);
    return forgive(in, "skipping the line");
}

bool cp_cfg_read(cp_cfg *cfg, cp_loading *loading) {
    const cp1610_file *file = loading->options.cfg;
    if (file->size > LARGEST_CFG) {
        return cp_fail(loading->error, CP1610_ERROR_DATA, "%s: a .cfg may be at most %d MB",
                       file->name, LARGEST_CFG >> 20);
    }
    if (!cp_decode_text(file->name, file->data, file->size, CP_LEGACY_TO_UTF8, &cfg->text,
                        loading->error))
        return false;
    cp_slice rest = {(const char *)cfg->text.data, cfg->text.size};
    if (cp_trim(rest).size == 0)
        return cp_forgive(loading, "going on without it", "%s: the file is empty", file->name);
    reader in = {loading, cfg, NONE};
    for (cp_slice line; cp_next_field(&rest, '\n', &line);) {
        in.line_number++;
        in.flaw.status = CP1610_OK;
        if (!read_line(&in, line) && !skip_line(&in)) return false;
    }
    if (in.script_line != 0) drop_macros_of_script(&in);
    return true;
}

void cp_cfg_free(cp_cfg *cfg) {
    cp1610_bytes_free(&cfg->text);
    free(cfg->lines);
}
