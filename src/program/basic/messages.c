/* IntyBASIC prints these forms, among lines that are of no interest:
 *
 *     Error: bad syntax for expression in line 2
 *     Warning: invalid extra characters in line 7, file "sound.bas"
 *     Error: label 'NOWHERE' undefined */
#include "program/basic/messages.h"

#include <inttypes.h>
#include <string.h>

#include "asm/report_text.h"
#include "program/basic/words.h"

void basic_report(const basic_sources *sources, cp1610_severity severity, basic_place at,
                  cp_slice message, const char *details) {
    cp_buffer words = {0};
    cp_buffer text = {0};
    cp_asm_append_printable(&words, message.data, message.size);
    cp1610_diagnostic diagnostic = {severity, at.file, at.line, .message = cp_buffer_text(&words)};
    cp_asm_append_report(&text, &diagnostic, at.text, at.piece);
    cp_buffer_append_text(&text, details);
    if (text.failed) diagnostic.message = "out of memory";
    diagnostic.text = text.failed ? "error: out of memory\n" : text.data;
    sources->diagnostic(sources->context, &diagnostic);
    cp_buffer_free(&text);
    cp_buffer_free(&words);
}

static cp_slice text_of(const basic_source *file) {
    return (cp_slice){(const char *)file->text.data, file->text.size};
}

/* The text of a line, counted from 1. */
static bool find_line(cp_slice text, uint32_t number, cp_slice *line) {
    while (number > 0 && cp_next_field(&text, '\n', line)) {
        if (--number == 0) return true;
    }
    return false;
}

static basic_place whole_line(const basic_source *file, uint32_t number) {
    basic_place at = {file->path, number};
    if (find_line(text_of(file), number, &at.text)) at.piece = cp_trim(at.text);
    return at;
}

/* Where a name first appears. Failing that, the top of the program. */
static basic_place first_mention(const basic_sources *sources, cp_slice name) {
    for (size_t i = 0; name.size > 0 && i < sources->count; i++) {
        cp_slice rest = text_of(&sources->items[i]);
        basic_place at = {sources->items[i].path, 1};
        for (; cp_next_field(&rest, '\n', &at.text); at.line++) {
            for (cp_slice words = at.text; basic_next_word(&words, &at.piece);) {
                if (basic_same_word(at.piece, name)) return at;
            }
        }
    }
    return (basic_place){sources->items[0].path, 1};
}

static bool skip(cp_slice *text, const char *prefix) {
    size_t size = strlen(prefix);
    if (text->size < size || memcmp(text->data, prefix, size) != 0) return false;
    *text = (cp_slice){text->data + size, text->size - size};
    return true;
}

/* The label or variable that a message without a line is about; of a local label, its own part. */
static cp_slice name_in(cp_slice message) {
    cp_slice before;
    cp_slice name = {0};
    if (skip(&message, "GOTO ")) {
        cp_next_word(&message, &name);
    } else if (!cp_next_field(&message, '\'', &before) || !cp_next_field(&message, '\'', &name)) {
        return (cp_slice){0};
    }
    const char *dot = name.size > 0 ? memchr(name.data, '.', name.size) : NULL;
    return dot ? (cp_slice){dot, (size_t)(name.data + name.size - dot)} : name;
}

static bool parse_line_number(cp_slice digits, uint32_t *number) {
    uint64_t value = 0;
    if (!cp_parse_digits(cp_trim(digits), 10, &value) || value > UINT32_MAX) return false;
    *number = (uint32_t)value;
    return true;
}

/* Reads `in line 7` or `in line 7, file "sound.bas"`. */
static bool parse_place(const basic_sources *sources, cp_slice text, basic_place *at) {
    cp_slice field;
    uint32_t number = 0;
    if (!skip(&text, " in line ") || !cp_next_field(&text, ',', &field) ||
        !parse_line_number(field, &number) || number == 0) {
        return false;
    }
    const basic_source *file = sources->items;
    if (skip(&text, " file \"") && cp_next_field(&text, '"', &field)) {
        file = basic_sources_find(sources, field);
    }
    if (file) *at = whole_line(file, number);
    return file != NULL;
}

static void report_message(const basic_sources *sources, cp1610_severity severity, cp_slice text) {
    basic_place at;
    for (size_t size = text.size; size-- > 0;) {
        if (!parse_place(sources, (cp_slice){text.data + size, text.size - size}, &at)) continue;
        basic_report(sources, severity, at, (cp_slice){text.data, size}, "");
        return;
    }
    basic_report(sources, severity, first_mention(sources, name_in(text)), text, "");
}

size_t basic_report_output(const basic_sources *sources, cp_slice output) {
    size_t errors = 0;
    for (cp_slice line; cp_next_field(&output, '\n', &line);) {
        if (skip(&line, "Error: ")) {
            report_message(sources, CP1610_SEVERITY_ERROR, cp_trim(line));
            errors++;
        } else if (skip(&line, "Warning: ")) {
            report_message(sources, CP1610_SEVERITY_WARNING, cp_trim(line));
        }
    }
    return errors;
}

bool basic_find_marker(const basic_sources *sources, cp_slice line, const basic_source **file,
                       uint32_t *number) {
    cp_slice alias;
    line = cp_trim(line);
    if (!skip(&line, "SRCFILE \"") || !cp_next_field(&line, '"', &alias) || !skip(&line, ",") ||
        !parse_line_number(line, number)) {
        return false;
    }
    *file = basic_sources_find(sources, alias);
    return true;
}

/* The line of BASIC that a line of the compiler's output came from, or the top of the program. */
static basic_place origin_of(const basic_sources *sources, cp_slice assembly, uint32_t made) {
    const basic_source *file = NULL;
    uint32_t number = 0;
    cp_slice line;
    for (uint32_t i = 1; i < made && cp_next_field(&assembly, '\n', &line); i++) {
        basic_find_marker(sources, line, &file, &number);
    }
    return file && number > 0 ? whole_line(file, number) : (basic_place){sources->items[0].path, 1};
}

/* The line of assembly is nowhere for the user to look up, so its excerpt is kept. */
static void report_in_output(const basic_sources *sources, cp_slice assembly,
                             const cp1610_diagnostic *found) {
    cp_buffer details = {0};
    cp_buffer_append_text(&details, "note: in the assembly that IntyBASIC made\n");
    cp_slice rest = cp_slice_of(found->text);
    cp_slice line;
    for (unsigned i = 0; i < 3 && cp_next_field(&rest, '\n', &line); i++) {
        if (i > 0) cp_buffer_printf(&details, "%.*s\n", CP_SLICE_ARGS(line));
    }
    basic_report(sources, found->severity, origin_of(sources, assembly, found->line),
                 cp_slice_of(found->message), cp_buffer_text(&details));
    cp_buffer_free(&details);
}

/* Only its notes, such as "included from here", can point into the compiler's output. */
static void report_in_included(const basic_sources *sources, const char *name, cp_slice assembly,
                               const cp1610_diagnostic *found) {
    cp_buffer text = {0};
    cp_slice rest = cp_slice_of(found->text);
    for (cp_slice line; rest.size > 0 && cp_next_field(&rest, '\n', &line);) {
        cp_slice note = line;
        cp_slice digits;
        uint32_t number = 0;
        if (skip(&note, name) && skip(&note, ":") && cp_next_field(&note, ':', &digits) &&
            parse_line_number(digits, &number)) {
            basic_place at = origin_of(sources, assembly, number);
            cp_asm_append_printable(&text, at.file, strlen(at.file));
            cp_buffer_printf(&text, ":%" PRIu32 ":", at.line);
            line = note;
        }
        cp_buffer_printf(&text, "%.*s\n", CP_SLICE_ARGS(line));
    }
    cp1610_diagnostic reworded = *found;
    if (!text.failed) reworded.text = cp_buffer_text(&text);
    sources->diagnostic(sources->context, &reworded);
    cp_buffer_free(&text);
}

void basic_report_assembler(const basic_sources *sources, const char *name, cp_slice assembly,
                            const cp1610_diagnostic *found) {
    if (found->severity == CP1610_SEVERITY_MESSAGE) {
        sources->diagnostic(sources->context, found);
    } else if (strcmp(found->file, name) == 0) {
        report_in_output(sources, assembly, found);
    } else {
        report_in_included(sources, name, assembly, found);
    }
}
