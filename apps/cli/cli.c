#include "cli/cli.h"

#include <stdarg.h>

static const char *program_name = "cp1610";

const char *cli_program_name(void) {
    return program_name;
}

void cli_set_program_name(const char *name) {
    program_name = name;
}

CP_PRINTF(3, 0)
static void report(text_style style, const char *label, const char *format, va_list arguments) {
    fflush(stdout);
    fprintf(stderr, "cp1610: %s%s:%s ", stream_colour(stderr, style), label,
            stream_colour(stderr, STYLE_PLAIN));
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
}

int cli_error(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    report(STYLE_RED, "error", format, arguments);
    va_end(arguments);
    return STATUS_BAD_INPUT;
}

void cli_note(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    report(STYLE_CYAN, "note", format, arguments);
    va_end(arguments);
}
