#include "asm/report_text.h"

#include <inttypes.h>
#include <string.h>

#include "asm/assembler.h"

enum {
    CONTEXT_BYTES = 100, /* of a long line, on each side of the caret */
    CHAIN_ENDS = 4       /* how many links of a long chain are shown at each end */
};

/* A piece of a line. */
typedef struct location {
    cp_asm_line line;
    cp_slice place;
} location;

static size_t character_count(const char *start, const char *end) {
    size_t count = 0;
    for (; start < end; count++) {
        size_t length = cp_utf8_length(start, (size_t)(end - start));
        start += length > 0 ? length : 1;
    }
    return count;
}

void cp_asm_append_printable(cp_buffer *buffer, const char *text, size_t size) {
    size_t start = buffer->size;
    cp_append_as_utf8(buffer, text, size);
    for (size_t i = start; i < buffer->size; i++) {
        char *c = &buffer->data[i];
        if (((uint8_t)*c < ' ' && *c != '\t') || *c == '\x7F') *c = '?';
    }
}

static uint32_t column_of(location at) {
    if (!at.place.data) return 1;
    return (uint32_t)character_count(at.line.text, at.place.data) + 1;
}

static void append_excerpt(cp_buffer *text, location at) {
    const char *caret = at.place.data;
    const char *line_end = at.line.text + at.line.size;
    const char *start = caret - at.line.text > CONTEXT_BYTES ? caret - CONTEXT_BYTES : at.line.text;
    const char *end = line_end - caret > CONTEXT_BYTES ? caret + CONTEXT_BYTES : line_end;
    bool cut = start > at.line.text;

    int gutter = (int)text->size;
    cp_buffer_printf(text, "%5" PRIu32, at.line.number);
    gutter = (int)text->size - gutter;
    cp_buffer_append_text(text, cut ? " | ..." : " | ");
    cp_asm_append_printable(text, start, (size_t)(end - start));
    cp_buffer_printf(text, "%s\n%*s | %s", end < line_end ? "..." : "", gutter, "",
                     cut ? "   " : "");
    while (start < caret) {
        size_t length = cp_utf8_length(start, (size_t)(caret - start));
        cp_buffer_append_byte(text, *start == '\t' ? '\t' : ' ');
        start += length > 0 ? length : 1;
    }
    cp_buffer_append_byte(text, '^');
    if (at.place.size < (size_t)(end - caret)) end = caret + at.place.size;
    for (size_t i = character_count(caret, end); i > 1; i--) cp_buffer_append_byte(text, '~');
    cp_buffer_append_byte(text, '\n');
}

static void append_heading(cp_buffer *text, const cp_asm_line *line) {
    cp_asm_append_printable(text, line->origin->file, strlen(line->origin->file));
    cp_buffer_printf(text, ":%" PRIu32 ":", line->number);
}

static void append_opening(cp_buffer *text, location at, cp1610_severity severity,
                           const char *message) {
    append_heading(text, &at.line);
    cp_buffer_printf(text, "%" PRIu32 ": %s: %s\n", column_of(at),
                     severity == CP1610_SEVERITY_ERROR ? "error" : "warning", message);
    if (at.place.data) append_excerpt(text, at);
}

void cp_asm_append_report(cp_buffer *text, cp1610_diagnostic *diagnostic, cp_slice line,
                          cp_slice place) {
    cp_asm_origin origin = {.file = diagnostic->file};
    location at = {{line.data, (uint32_t)line.size, diagnostic->line, &origin}, place};
    diagnostic->column = column_of(at);
    append_opening(text, at, diagnostic->severity, diagnostic->message);
}

/* Text before or after a macro's body is really the calling line's. */
static location true_location(location at) {
    while (at.line.origin->macro) {
        const cp_asm_origin *origin = at.line.origin;
        const char *body_end = origin->body.data + origin->body.size;
        const char *call_end = origin->call.data + origin->call.size;
        if (at.place.data + at.place.size < origin->body.data) {
            at.place.data = origin->call.data - (origin->body.data - at.place.data);
        } else if (at.place.data >= body_end && at.place.size > 0) {
            at.place.data = call_end + (at.place.data - body_end);
        } else {
            break;
        }
        at.line = origin->caller;
    }
    return at;
}

static location call_of(location at) {
    return true_location((location){at.line.origin->caller, at.line.origin->call});
}

/* The calls that lead to a place, from the outermost in. Of a long chain only the ends are kept. */
typedef struct chain {
    location links[2 * CHAIN_ENDS + 1];
    size_t count, skipped;
} chain;

static chain chain_to(location at) {
    chain calls = {.count = 1};
    for (location link = at; link.line.origin->macro; link = call_of(link)) calls.count++;
    size_t total = calls.count;
    if (total > CP_COUNT(calls.links)) calls.count = CP_COUNT(calls.links);
    calls.skipped = total - calls.count;
    for (size_t i = total; i-- > 0;) {
        if (i <= CHAIN_ENDS) calls.links[i] = at;
        if (i > CHAIN_ENDS + calls.skipped) calls.links[i - calls.skipped] = at;
        if (i > 0) at = call_of(at);
    }
    return calls;
}

static void append_expansions(cp_buffer *text, const chain *calls) {
    for (size_t i = 1; i < calls->count; i++) {
        const cp_asm_line *line = &calls->links[i].line;
        if (i == CHAIN_ENDS + 1 && calls->skipped > 0) {
            cp_buffer_printf(text, "note: and %zu more expansions\n", calls->skipped);
        }
        append_heading(text, line);
        cp_buffer_append_text(text, " note: expanded from macro '");
        cp_asm_append_printable(text, line->origin->macro, strlen(line->origin->macro));
        cp_buffer_append_text(text, "'\n");
        append_excerpt(text, calls->links[i]);
    }
}

static void append_includes(cp_buffer *text, const cp_asm_origin *file) {
    for (size_t shown = 0; file->caller.origin; shown++) {
        const cp_asm_line *line = cp_asm_written_line(&file->caller);
        if (shown < CHAIN_ENDS || file->depth <= CHAIN_ENDS) {
            append_heading(text, line);
            cp_buffer_append_text(text, " note: included from here\n");
        } else if (shown == CHAIN_ENDS) {
            cp_buffer_printf(text, "note: and %u more includes\n", file->depth - CHAIN_ENDS);
        }
        file = line->origin;
    }
}

static const char *printable_copy(cp_asm *as, cp_slice text) {
    cp_buffer_truncate(&as->reports.text, 0);
    cp_asm_append_printable(&as->reports.text, text.data, text.size);
    return cp_asm_copy(as, cp_asm_content(as, &as->reports.text));
}

cp1610_diagnostic cp_asm_compose(cp_asm *as, cp1610_severity severity, cp_slice place,
                                 cp_slice words) {
    const char *message = printable_copy(as, words);
    chain calls = chain_to(true_location((location){as->line, place}));
    location at = calls.links[0];
    cp_buffer *text = &as->reports.text;
    cp_buffer_truncate(text, 0);
    append_opening(text, at, severity, message);
    append_expansions(text, &calls);
    append_includes(text, at.line.origin);
    if (as->source.named_line > 0) {
        cp_asm_append_printable(text, as->source.named_file, strlen(as->source.named_file));
        cp_buffer_printf(text, ":%" PRIu32 ": note: compiled from here\n", as->source.named_line);
    }
    return (cp1610_diagnostic){.severity = severity,
                               .file = at.line.origin->file,
                               .line = at.line.number,
                               .column = column_of(at),
                               .message = message,
                               .text = cp_asm_copy(as, cp_asm_content(as, text))};
}

void cp_asm_append_note(cp_asm *as, cp1610_diagnostic *diagnostic, const cp_asm_line *line,
                        const char *note) {
    cp_buffer *text = &as->reports.text;
    cp_buffer_truncate(text, 0);
    cp_buffer_append_text(text, diagnostic->text);
    append_heading(text, cp_asm_written_line(line));
    cp_buffer_printf(text, " note: %s\n", note);
    diagnostic->text = cp_asm_copy(as, cp_asm_content(as, text));
}
