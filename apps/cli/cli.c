#include "cli/cli.h"

#include <errno.h>
#include <signal.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static volatile sig_atomic_t interrupted;
static const char *program_name = "cp1610";

const char *cli_program_name(void) {
    return program_name;
}

void cli_set_program_name(const char *name) {
    program_name = name;
}

bool cli_is_terminal(FILE *stream) {
    const char *terminal = getenv("TERM");
    int earlier_failure = errno; /* of a write that is yet to be reported */
    bool is_tty = isatty(fileno(stream));
    errno = earlier_failure;
    return is_tty && !(terminal && strcmp(terminal, "dumb") == 0);
}

const char *cli_colour(FILE *stream, cli_style style) {
    static const char *const sequences[] = {
        [STYLE_PLAIN] = "\033[0m",  [STYLE_BOLD] = "\033[1m",   [STYLE_DIM] = "\033[2m",
        [STYLE_RED] = "\033[1;31m", [STYLE_GREEN] = "\033[32m", [STYLE_YELLOW] = "\033[33m",
        [STYLE_CYAN] = "\033[36m"};
    const char *no_colour = getenv("NO_COLOR");
    return cli_is_terminal(stream) && !(no_colour && *no_colour) ? sequences[style] : "";
}

CP_PRINTF(3, 0)
static void report(cli_style style, const char *label, const char *format, va_list arguments) {
    fflush(stdout);
    fprintf(stderr, "cp1610: %s%s:%s ", cli_colour(stderr, style), label,
            cli_colour(stderr, STYLE_PLAIN));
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

static void on_interrupt(int signal_number) {
    (void)signal_number;
    interrupted = 1;
}

void cli_catch_interrupts(void) {
    struct sigaction action = {.sa_handler = on_interrupt};
    sigaction(SIGINT, &action, NULL);
}

bool cli_interrupted(void) {
    return interrupted != 0;
}

void cli_clear_interrupt(void) {
    interrupted = 0;
}
