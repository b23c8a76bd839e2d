#include "asm/report.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "asm/assembler.h"

enum {
    CONTEXT_BYTES = 100, /* of a long line, on each side of the caret */
    LONGEST_MESSAGE = 1000,
    CHAIN_ENDS = 4, /* how many links of a long chain are shown at each end */
    REPEAT_LIMIT = 1000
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

/* The source's control characters must not reach a terminal. */
static void append_printable(cp_buffer *buffer, const char *text, size_t size) {
    size_t start = buffer->size;
    cp_append_as_utf8(buffer, text, size);
    for (size_t i = start; i < buffer->size; i++) {
        char *c = &buffer->data[i];
        if (((uint8_t)*c < ' ' && *c != '\t') || *c == '\x7F') *c = '?';
    }
}

static uint32_t column_of(location at) {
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
    append_printable(text, start, (size_t)(end - start));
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
    append_printable(text, line->origin->file, strlen(line->origin->file));
    cp_buffer_printf(text, ":%" PRIu32 ":", line->number);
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
        append_printable(text, line->origin->macro, strlen(line->origin->macro));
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

static cp_asm_report compose(cp_asm *as, cp1610_severity severity, cp_slice place,
                             const char *message) {
    chain calls = chain_to(true_location((location){as->line, place}));
    location at = calls.links[0];
    cp_buffer *text = &as->reports.text;
    cp_buffer_truncate(text, 0);
    append_heading(text, &at.line);
    cp_buffer_printf(text, "%" PRIu32 ": %s: %s\n", column_of(at),
                     severity == CP1610_SEVERITY_ERROR ? "error" : "warning", message);
    append_excerpt(text, at);
    append_expansions(text, &calls);
    append_includes(text, at.line.origin);
    if (as->source.named_line > 0) {
        append_printable(text, as->source.named_file, strlen(as->source.named_file));
        cp_buffer_printf(text, ":%" PRIu32 ": note: compiled from here\n", as->source.named_line);
    }
    cp1610_diagnostic diagnostic = {.severity = severity,
                                    .file = at.line.origin->file,
                                    .line = at.line.number,
                                    .column = column_of(at),
                                    .message = message,
                                    .text = cp_asm_copy(as, cp_asm_content(as, text))};
    return (cp_asm_report){diagnostic, .place = place.data};
}

static uint64_t next_order(const cp_asm *as) {
    return (uint64_t)as->steps << 32 | (as->reports.faults.count + as->reports.messages.count);
}

/* A REPEAT makes a mistake in the same place many times. Warnings that differ are all shown, since
 * they may be the source's own. */
static bool is_repeated(const cp_asm_reports *reports, cp1610_severity severity, cp_slice place) {
    for (size_t i = 0; i < reports->faults.count; i++) {
        const cp_asm_report *earlier = &reports->faults.items[i];
        if (earlier->place == place.data && earlier->diagnostic.severity == severity &&
            (severity == CP1610_SEVERITY_ERROR ||
             strcmp(earlier->diagnostic.message, cp_buffer_text(&reports->message)) == 0)) {
            return true;
        }
    }
    return false;
}

static void add(cp_asm *as, cp1610_severity severity, cp_slice place, cp_slice message) {
    cp_buffer *text = &as->reports.text;
    cp_buffer_truncate(text, 0);
    append_printable(text, message.data,
                     message.size < LONGEST_MESSAGE ? message.size : LONGEST_MESSAGE);
    cp_asm_report report = compose(as, severity, place, cp_asm_copy(as, cp_asm_content(as, text)));
    report.order = next_order(as);
    CP_PUSH(as, as->reports.faults, report);
    *(severity == CP1610_SEVERITY_ERROR ? &as->reports.errors : &as->reports.warnings) += 1;
}

CP_PRINTF(2, 0)
static void format_message(cp_asm *as, const char *format, va_list arguments) {
    cp_buffer_truncate(&as->reports.message, 0);
    cp_buffer_vprintf(&as->reports.message, format, arguments);
}

static _Noreturn void stop_with(cp_asm *as, cp_slice place, cp_slice message) {
    add(as, CP1610_SEVERITY_ERROR, place, message);
    longjmp(as->escape, CP_ASM_STOPPED);
}

static void add_error(cp_asm *as, cp_slice place) {
    cp_asm_reports *reports = &as->reports;
    if (reports->errors == CP_ASM_REPORT_LIMIT || reports->repeated_errors == REPEAT_LIMIT) {
        stop_with(as, place, cp_slice_of("too many errors; stopping here"));
    }
    if (is_repeated(reports, CP1610_SEVERITY_ERROR, place)) {
        reports->repeated_errors++;
    } else {
        add(as, CP1610_SEVERITY_ERROR, place, cp_asm_content(as, &reports->message));
    }
}

void cp_asm_error(cp_asm *as, cp_slice place, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    format_message(as, format, arguments);
    va_end(arguments);
    add_error(as, place);
}

void cp_asm_warn(cp_asm *as, cp_slice place, const char *format, ...) {
    cp_asm_reports *reports = &as->reports;
    if (reports->warnings == CP_ASM_REPORT_LIMIT) return;
    va_list arguments;
    va_start(arguments, format);
    format_message(as, format, arguments);
    va_end(arguments);
    if (is_repeated(reports, CP1610_SEVERITY_WARNING, place)) {
        cp_asm_spend(as, 1 + reports->faults.count / 16);
    } else {
        add(as, CP1610_SEVERITY_WARNING, place, cp_asm_content(as, &reports->message));
    }
}

void cp_asm_reject(cp_asm *as, cp_slice place, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    format_message(as, format, arguments);
    va_end(arguments);
    add_error(as, place);
    cp_asm_abandon(as);
}

void cp_asm_abandon(cp_asm *as) {
    longjmp(as->escape, CP_ASM_ABANDONED);
}

void cp_asm_stop(cp_asm *as, cp_slice place, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    format_message(as, format, arguments);
    va_end(arguments);
    stop_with(as, place, cp_asm_content(as, &as->reports.message));
}

void cp_asm_out_of_memory(cp_asm *as) {
    longjmp(as->escape, CP_ASM_OUT_OF_MEMORY);
}

void cp_asm_out_of_steps(cp_asm *as) {
    cp_asm_stop(as, cp_asm_whole_line(as),
                "the source expands to more than the limit of %" PRIu32 " lines",
                as->options.step_limit);
}

void cp_asm_note(cp_asm *as, const cp_asm_line *line, const char *message) {
    cp_asm_report *report = &CP_LAST(as->reports.faults);
    if (report->order >> 32 != as->steps) return; /* it was a repeat, and was left out */
    cp_buffer *text = &as->reports.text;
    cp_buffer_truncate(text, 0);
    cp_buffer_append_text(text, report->diagnostic.text);
    append_heading(text, cp_asm_written_line(line));
    cp_buffer_printf(text, " note: %s\n", message);
    report->diagnostic.text = cp_asm_copy(as, cp_asm_content(as, text));
}

void cp_asm_message(cp_asm *as, cp_slice text) {
    cp_asm_spend(as, sizeof(cp_asm_report) * 2 / CP_ASM_BYTES_PER_STEP);
    const cp_asm_line *line = cp_asm_written_line(&as->line);
    cp_asm_report report = {{CP1610_SEVERITY_MESSAGE, line->origin->file, line->number, 1,
                             .message = cp_asm_copy_as_utf8(as, text)},
                            .order = next_order(as)};
    cp_buffer_truncate(&as->reports.text, 0);
    cp_buffer_printf(&as->reports.text, "%s\n", report.diagnostic.message);
    report.diagnostic.text = cp_asm_copy(as, cp_asm_content(as, &as->reports.text));
    CP_PUSH(as, as->reports.messages, report);
}

cp_slice cp_asm_whole_line(const cp_asm *as) {
    return cp_trim((cp_slice){as->line.text, as->line.size});
}

static int compare_reports(const void *left, const void *right) {
    uint64_t a = ((const cp_asm_report *)left)->order;
    uint64_t b = ((const cp_asm_report *)right)->order;
    return (a > b) - (a < b);
}

void cp_asm_sort_reports(cp_asm *as) {
    cp_asm_reports *reports = &as->reports;
    for (size_t i = 0; i < reports->messages.count; i++) {
        CP_PUSH(as, reports->faults, reports->messages.items[i]);
    }
    if (reports->faults.count > 1) {
        qsort(reports->faults.items, reports->faults.count, sizeof(cp_asm_report), compare_reports);
    }
}
