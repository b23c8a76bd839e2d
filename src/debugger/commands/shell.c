#include "debugger/commands/shell.h"

shell shell_open(debugger *session, sink out, sink errors) {
    return (shell){.out = out,
                   .errors = errors,
                   .session = session,
                   .machine = debugger_machine(session),
                   .cpu = cp1610_machine_cpu(debugger_machine(session)),
                   .program = debugger_program(session),
                   .list_file = lines_main_file(debugger_program(session)->lines),
                   .examine_format = 'x'};
}

void shell_close(shell *sh) {
    for (size_t i = 0; i < DISPLAY_LIMIT; i++) expression_destroy(sh->displays[i].shown);
    actions_free(sh);
    *sh = (shell){0};
}

int say(const shell *sh, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    int size = sink_vprintf(&sh->out, format, arguments);
    va_end(arguments);
    return size;
}

const char *colour(const shell *sh, text_style style) {
    return sink_colour(&sh->out, style);
}
