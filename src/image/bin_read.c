/* Reading a .bin, which is only words, and the .cfg that says where they go. */
#include <stdio.h>
#include <stdlib.h>

#include "base/error.h"
#include "image/cfg_value.h"
#include "image/image.h"
#include "image/metadata.h"

enum {
    LARGEST_BIN_WORDS = (1 + CP_PAGE_COUNT) * CP_ADDRESS_COUNT,
    LARGEST_CFG = 4 << 20,
    MOST_WORDS_DESCRIBED = 8 * LARGEST_BIN_WORDS, /* bounds the work that overlapping lines make */
    LONGEST_QUOTE = 40
};

typedef enum section { MAPPING, PRELOAD, MEMATTR, BANKSWITCH, VARS, OTHER, NONE } section;

static const char *const section_names[] = {"mapping", "preload", "memattr", "bankswitch", "vars"};

typedef struct reader {
    cp1610_image *image;
    cp1610_error *error;
    const cp1610_file *bin, *cfg;
    uint16_t *words;
    uint32_t word_count, words_described;
    bool mapped; /* some line has placed words */
    section section;
    unsigned long line_number;
    cp_slice rest; /* of the line */
} reader;

CP_PRINTF(2, 3) static bool fail(const reader *in, const char *format, ...) {
    char cause[sizeof in->error->message];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    cp_fail(in->error, CP1610_ERROR_DATA, "%s:%lu: %s", in->cfg->name, in->line_number, cause);
    return false;
}

static bool fail_because(const reader *in, const cp1610_error *cause) {
    if (cause->status == CP1610_ERROR_MEMORY) return cp_fail_memory(in->error);
    return fail(in, "%s", cause->message);
}

static bool expected(const reader *in, const char *what) {
    cp_slice found = in->rest;
    if (found.size == 0) return fail(in, "expected %s at the end of the line", what);
    if (found.size > LONGEST_QUOTE) found.size = LONGEST_QUOTE;
    while (found.size < in->rest.size && (found.data[found.size] & 0xC0) == 0x80) found.size++;
    return fail(in, "expected %s, not '%.*s'", what, CP_SLICE_ARGS(found));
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
    return *first <= *last || fail(in, "the range $%04lX - $%04lX runs backwards",
                                   (unsigned long)*first, (unsigned long)*last);
}

static unsigned take_memory_kind(reader *in) {
    for (unsigned access = 1; access <= (CP1610_SPAN_READ | CP1610_SPAN_WRITE); access++) {
        if (take(in, cp_memory_kind(access))) return access;
    }
    return 0;
}

/* PAGE n, and ROM, RAM or WOM with a width, in either order. */
static bool take_attributes(reader *in, cp1610_span *span) {
    while (in->rest.size > 0) {
        uint32_t number = 16;
        unsigned access = take_memory_kind(in);
        if (access) {
            bool has_width = in->rest.size > 0 && cp_digit_value(in->rest.data[0]) < 10;
            if (has_width && !take_number(in, 10, "a width", &number)) return false;
            if (number == 0) return fail(in, "memory is 8 to 16 bits wide, not 0");
            span->access = access;
            span->width = number;
        } else if (take(in, "page")) {
            if (!take_number(in, 16, "a page, 0 to F", &number)) return false;
            if (number >= CP_PAGE_COUNT) {
                return fail(in, "pages are 0 to F in hexadecimal, not %lX", (unsigned long)number);
            }
            span->paged = true;
            span->page = number;
        } else if (!take(in, ",")) {
            return expected(in, "PAGE, ROM, RAM or WOM");
        }
    }
    return true;
}

/* The `= ADDRESS` of a line that places the words `first` to `last` of the .bin. */
static bool take_destination(reader *in, uint32_t first, uint32_t last, cp1610_span *span,
                             uint32_t *address) {
    if (!take(in, "=")) return expected(in, "'='");
    if (!take_number(in, 16, "an address", address)) return false;
    if (last >= in->word_count) {
        return fail(in, "maps words $%04lX - $%04lX, but %s ends at word $%04lX; is it truncated?",
                    (unsigned long)first, (unsigned long)last, in->bin->name,
                    (unsigned long)in->word_count - 1);
    }
    span->words = in->words + first;
    in->mapped = true;
    return true;
}

static bool read_range_line(reader *in) {
    uint32_t first = 0, last = 0;
    if (!take_range(in, &first, &last)) return false;
    uint32_t address = first;
    cp1610_span span = {.size = sizeof span, .count = last - first + 1};
    if (in->section == MAPPING || in->section == PRELOAD) {
        if (!take_destination(in, first, last, &span, &address)) return false;
        if (in->section == MAPPING) span.access = CP1610_SPAN_READ;
    } else if (in->section == MEMATTR && !take(in, "=")) {
        return expected(in, "'='");
    }
    if (!take_attributes(in, &span)) return false;
    if (in->section == MEMATTR && !span.access) return expected(in, "ROM, RAM or WOM");
    if (in->section == BANKSWITCH) span.access |= CP1610_SPAN_BANKED | CP1610_SPAN_READ;

    if (address + span.count > CP_ADDRESS_COUNT) {
        return fail(in, "$%04lX - $%04lX runs past $FFFF", (unsigned long)address,
                    (unsigned long)address + span.count - 1);
    }
    in->words_described += span.count;
    if (in->words_described > MOST_WORDS_DESCRIBED) {
        return fail(in, "the ranges add up to more than %d words", MOST_WORDS_DESCRIBED);
    }
    span.first = (uint16_t)address;
    cp1610_error cause;
    return cp1610_image_add(in->image, &span, &cause) || fail_because(in, &cause);
}

static bool read_variable(reader *in, cp_slice line) {
    if (!memchr(in->rest.data, '=', in->rest.size)) return expected(in, "NAME = VALUE");
    cp_slice name;
    cp_next_field(&line, '=', &name);
    name = cp_standard_variable_name(cp_trim(name));

    cp_buffer value = {0};
    const char *problem = cp_cfg_read_value(line, &value);
    cp1610_error cause;
    bool done;
    if (problem) {
        done = fail(in, "%s", problem);
    } else if (value.failed) {
        done = cp_fail_memory(in->error);
    } else {
        done =
            cp_image_add_variable(in->image, name, cp_slice_of(cp_buffer_text(&value)), &cause) ||
            fail_because(in, &cause);
    }
    cp_buffer_free(&value);
    return done;
}

/* Other programs' sections are skipped, but skipping a mistyped one of ours would lose it. */
static bool read_section_name(reader *in) {
    if (!memchr(in->rest.data, ']', in->rest.size)) return fail(in, "the '[' has no ']'");
    cp_slice name;
    cp_next_field(&in->rest, ']', &name);
    cp_suggestion suggestion = {.typed = cp_trim(name)};
    for (in->section = MAPPING; in->section < OTHER; in->section++) {
        if (cp_equal_ignoring_case(suggestion.typed, section_names[in->section])) {
            advance(in, 0);
            return in->rest.size == 0 || expected(in, "the end of the line");
        }
        cp_suggest(&suggestion, section_names[in->section]);
    }
    return !suggestion.best || fail(in, "unknown section [%.*s]; did you mean [%s]?",
                                    CP_SLICE_ARGS(suggestion.typed), suggestion.best);
}

static bool read_line(reader *in, cp_slice line) {
    in->rest = cp_cfg_without_comment(line);
    if (in->rest.size == 0 || take(in, "#")) return true;
    if (take(in, "[")) return read_section_name(in);
    switch (in->section) {
    case NONE: return expected(in, "a section such as [mapping]");
    case OTHER: return true;
    case VARS: return read_variable(in, line);
    default: return read_range_line(in);
    }
}

static bool read_cfg(reader *in) {
    const cp1610_file *cfg = in->cfg;
    if (cfg->size > LARGEST_CFG) {
        return cp_fail(in->error, CP1610_ERROR_DATA, "%s: a .cfg may be at most %d MB", cfg->name,
                       LARGEST_CFG >> 20);
    }
    cp1610_bytes text;
    if (!cp_decode_text(cfg->name, cfg->data, cfg->size, CP_LEGACY_TO_UTF8, &text, in->error)) {
        return false;
    }
    cp_slice rest = {(const char *)text.data, text.size}, line;
    bool done = cp_trim(rest).size > 0 ||
                cp_fail(in->error, CP1610_ERROR_DATA,
                        "%s: the file is empty; without it, %s would get the usual cartridge map",
                        cfg->name, in->bin->name);
    while (done && cp_next_field(&rest, '\n', &line)) {
        in->line_number++;
        done = read_line(in, line);
    }
    cp1610_bytes_free(&text);
    return done;
}

static bool map_as_usual(const reader *in) {
    static const struct {
        uint16_t first, count;
    } usual_map[] = {{0x5000, 0x2000}, {0xD000, 0x1000}, {0xF000, 0x1000}};

    uint32_t placed = 0;
    for (size_t i = 0; i < CP_COUNT(usual_map); i++) {
        uint32_t left = in->word_count - placed;
        cp1610_span span = {.size = sizeof span,
                            .first = usual_map[i].first,
                            .count = left < usual_map[i].count ? left : usual_map[i].count,
                            .words = in->words + placed,
                            .access = CP1610_SPAN_READ};
        if (!cp1610_image_add(in->image, &span, in->error)) return false;
        placed += span.count;
    }
    return placed == in->word_count ||
           cp_fail(in->error, CP1610_ERROR_DATA,
                   "%s: its %lu words do not fit the usual cartridge map, which ends at offset "
                   "%lu; it needs a .cfg with a [mapping]",
                   in->bin->name, (unsigned long)in->word_count, 2UL * placed);
}

static bool read_words(reader *in) {
    const cp1610_file *bin = in->bin;
    if (bin->size < 2 || bin->size % 2 != 0) {
        if (bin->size == 0) {
            return cp_fail(in->error, CP1610_ERROR_DATA, "%s: the file is empty", bin->name);
        }
        return cp_fail(in->error, CP1610_ERROR_DATA,
                       "%s: offset %zu: the file has an odd length, so it ends in half a word",
                       bin->name, bin->size - 1);
    }
    if (bin->size / 2 > LARGEST_BIN_WORDS) {
        return cp_fail(in->error, CP1610_ERROR_DATA,
                       "%s: a .bin may be at most %d bytes, which fill every page", bin->name,
                       2 * LARGEST_BIN_WORDS);
    }
    in->word_count = (uint32_t)(bin->size / 2);
    in->words = malloc(in->word_count * sizeof *in->words);
    if (!in->words) return cp_fail_memory(in->error);
    cp_words_from_bytes(in->words, bin->data, in->word_count);
    return true;
}

cp1610_image *cp1610_image_read_bin(const cp1610_file *bin, const cp1610_file *cfg,
                                    cp1610_error *error) {
    reader in = {cp1610_image_create(error), error, bin, cfg, .section = NONE};
    bool done =
        in.image && read_words(&in) && (!cfg || read_cfg(&in)) && (in.mapped || map_as_usual(&in));
    free(in.words);
    if (done) return in.image;
    cp1610_image_destroy(in.image);
    return NULL;
}
