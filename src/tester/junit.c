#include "tester/junit.h"

#include <inttypes.h>
#include <string.h>

enum { REPLACEMENT_CHARACTER = 0xFFFD };

/* XML has no way at all to write most control characters, U+FFFE or U+FFFF. */
static bool is_forbidden(const char *text) {
    return ((uint8_t)*text < ' ' && !strchr("\t\n\r", *text)) ||
           strncmp(text, "\xEF\xBF\xBE", 3) == 0 || strncmp(text, "\xEF\xBF\xBF", 3) == 0;
}

static void append_escaped(cp_buffer *xml, cp_slice text, bool in_attribute) {
    cp_buffer valid = {0};
    cp_append_as_utf8(&valid, text.data, text.size);
    for (size_t at = 0, length = 0; at < valid.size && !valid.failed; at += length) {
        const char *c = valid.data + at;
        length = cp_utf8_length(c, valid.size - at);
        if (is_forbidden(c)) {
            cp_append_utf8(xml, REPLACEMENT_CHARACTER);
        } else if (strchr(in_attribute ? "<>&\r\"\t\n" : "<>&\r", *c)) {
            cp_buffer_printf(xml, "&#%d;", *c);
        } else {
            cp_buffer_append(xml, c, length);
        }
    }
    xml->failed |= valid.failed;
    cp_buffer_free(&valid);
}

static void append_attribute(cp_buffer *xml, const char *name, cp_slice value) {
    cp_buffer_printf(xml, " %s=\"", name);
    append_escaped(xml, value, true);
    cp_buffer_append_byte(xml, '"');
}

static void append_totals(cp_buffer *xml, const junit_totals *totals) {
    cp_buffer_printf(xml, " tests=\"%zu\" failures=\"%zu\" errors=\"%zu\" time=\"%.3f\">\n",
                     totals->tests, totals->failures, totals->errors, totals->seconds);
}

static void append_buffer(cp_buffer *xml, const cp_buffer *more) {
    cp_buffer_append_text(xml, cp_buffer_text(more));
    xml->failed |= more->failed;
}

static void count(junit_totals *totals, const junit_case *result) {
    totals->tests++;
    totals->failures += result->verdict == TEST_FAILED;
    totals->errors += result->verdict == TEST_BROKEN;
    totals->seconds += result->seconds;
}

void junit_add(junit_report *report, const junit_case *result) {
    static const char *const elements[] = {
        [TEST_PASSED] = "system-out", [TEST_FAILED] = "failure", [TEST_BROKEN] = "error"};
    count(&report->all, result);
    count(&report->current, result);
    cp_buffer *xml = &report->cases;
    cp_buffer_append_text(xml, "    <testcase");
    append_attribute(xml, "name", cp_slice_of(result->name));
    append_attribute(xml, "classname", cp_slice_of(result->file));
    append_attribute(xml, "file", cp_slice_of(result->file));
    cp_buffer_printf(xml, " line=\"%" PRIu32 "\" time=\"%.3f\">\n      <%s", result->line,
                     result->seconds, elements[result->verdict]);
    if (result->verdict != TEST_PASSED) {
        append_attribute(xml, "message", (cp_slice){result->text, strcspn(result->text, "\n")});
    }
    cp_buffer_append_byte(xml, '>');
    append_escaped(xml, cp_slice_of(result->text), false);
    cp_buffer_printf(xml, "</%s>\n    </testcase>\n", elements[result->verdict]);
}

void junit_end_file(junit_report *report, const char *file) {
    if (report->current.tests == 0) return;
    cp_buffer_append_text(&report->suites, "  <testsuite");
    append_attribute(&report->suites, "name", cp_slice_of(file));
    append_totals(&report->suites, &report->current);
    append_buffer(&report->suites, &report->cases);
    cp_buffer_append_text(&report->suites, "  </testsuite>\n");
    cp_buffer_truncate(&report->cases, 0);
    report->current = (junit_totals){0};
}

void junit_write(const junit_report *report, cp_buffer *xml) {
    cp_buffer_append_text(xml, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites");
    append_totals(xml, &report->all);
    append_buffer(xml, &report->suites);
    cp_buffer_append_text(xml, "</testsuites>\n");
}

void junit_free(junit_report *report) {
    cp_buffer_free(&report->suites);
    cp_buffer_free(&report->cases);
}
