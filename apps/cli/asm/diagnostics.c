#include "cli/asm/diagnostics.h"

#include <string.h>

#include "base/text.h"
#include "cli/cli.h"

static void print_styled(text_style style, const char *start, const char *end) {
    fprintf(stderr, "%s%.*s%s", stream_colour(stderr, style), (int)(end - start), start,
            stream_colour(stderr, STYLE_PLAIN));
}

/* The line ends with "LABEL: MESSAGE". */
static void print_heading(const cp1610_diagnostic *diagnostic, cp_slice line) {
    bool is_error = diagnostic->severity == CP1610_SEVERITY_ERROR;
    const char *end = line.data + line.size;
    const char *message = end - strlen(diagnostic->message);
    const char *label = message - strlen(is_error ? "error: " : "warning: ");
    print_styled(STYLE_BOLD, line.data, label);
    print_styled(is_error ? STYLE_RED : STYLE_YELLOW, label, message);
    print_styled(STYLE_BOLD, message, end);
}

/* A note, or a line of an excerpt: "  12 | source" or "     | caret". */
static void print_detail(cp_slice line) {
    const char *end = line.data + line.size;
    const char *bar = line.data + strspn(line.data, " 0123456789");
    if (*bar != '|') {
        print_styled(STYLE_CYAN, line.data, end);
        return;
    }
    bool has_caret = bar == line.data + strspn(line.data, " ");
    print_styled(STYLE_DIM, line.data, bar + 1);
    print_styled(has_caret ? STYLE_GREEN : STYLE_PLAIN, bar + 1, end);
}

void cli_print_diagnostic(const cp1610_diagnostic *diagnostic) {
    fflush(stdout);
    if (diagnostic->severity == CP1610_SEVERITY_MESSAGE || !*stream_colour(stderr, STYLE_PLAIN)) {
        fputs(diagnostic->text, stderr);
        return;
    }
    cp_slice rest = cp_slice_of(diagnostic->text);
    for (cp_slice line; cp_next_field(&rest, '\n', &line); fputc('\n', stderr)) {
        if (line.data == diagnostic->text) {
            print_heading(diagnostic, line);
        } else {
            print_detail(line);
        }
    }
}
