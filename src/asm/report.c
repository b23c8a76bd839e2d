#include "asm/report.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "asm/assembler.h"
#include "asm/report_text.h"

enum { LONGEST_MESSAGE = 1000, REPEATED_ERROR_LIMIT = 1000 };

static uint64_t next_order(const cp_asm *as) {
    return (uint64_t)as->steps << 32 | (as->reports.all.count + as->reports.messages.count);
}

/* A REPEAT makes a mistake in the same place many times. Warnings that differ are all shown, since
 * they may be the source's own. */
static bool is_repeated(const cp_asm_reports *reports, cp1610_severity severity, cp_slice place) {
    for (size_t i = 0; i < reports->all.count; i++) {
        const cp_asm_report *earlier = &reports->all.items[i];
        if (earlier->place == place.data && earlier->diagnostic.severity == severity &&
            (severity == CP1610_SEVERITY_ERROR ||
             strcmp(earlier->diagnostic.message, cp_buffer_text(&reports->message)) == 0)) {
            return true;
        }
    }
    return false;
}

static void add(cp_asm *as, cp1610_severity severity, cp_slice place, cp_slice message) {
    if (message.size > LONGEST_MESSAGE) message.size = LONGEST_MESSAGE;
    cp_asm_report report = {cp_asm_compose(as, severity, place, message), next_order(as),
                            place.data};
    CP_PUSH(as, as->reports.all, report);
    *(severity == CP1610_SEVERITY_ERROR ? &as->reports.errors : &as->reports.warnings) += 1;
}

CP_PRINTF(2, 0)
static void format_message(cp_asm *as, const char *format, va_list arguments) {
    cp_buffer_truncate(&as->reports.message, 0);
    cp_buffer_vprintf(&as->reports.message, format, arguments);
}

static _Noreturn void stop_with(cp_asm *as, cp_slice place, cp_slice message) {
    add(as, CP1610_SEVERITY_ERROR, place, message);
    cp_escape_with(as->escape, CP_ASM_STOPPED);
}

static void add_error(cp_asm *as, cp_slice place) {
    cp_asm_reports *reports = &as->reports;
    if (reports->errors == CP_ASM_REPORT_LIMIT ||
        reports->repeated_errors == REPEATED_ERROR_LIMIT) {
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
        cp_asm_spend(as, 1 + reports->all.count / 16);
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
    cp_escape_with(as->escape, CP_ASM_ABANDONED);
}

void cp_asm_stop(cp_asm *as, cp_slice place, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    format_message(as, format, arguments);
    va_end(arguments);
    stop_with(as, place, cp_asm_content(as, &as->reports.message));
}

void cp_asm_out_of_memory(cp_asm *as) {
    cp_escape_with(as->escape, CP_ASM_OUT_OF_MEMORY);
}

void cp_asm_out_of_steps(cp_asm *as) {
    cp_asm_stop(as, cp_asm_whole_line(as),
                "the source expands to more than the limit of %" PRIu32 " lines",
                as->options.step_limit);
}

void cp_asm_note(cp_asm *as, const cp_asm_line *line, const char *message) {
    cp_asm_report *report = &CP_LAST(as->reports.all);
    if (report->order >> 32 != as->steps) return; /* it was a repeat, and was left out */
    cp_asm_append_note(as, &report->diagnostic, line, message);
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
        CP_PUSH(as, reports->all, reports->messages.items[i]);
    }
    if (reports->all.count > 1) {
        qsort(reports->all.items, reports->all.count, sizeof(cp_asm_report), compare_reports);
    }
}
