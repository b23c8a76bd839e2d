/* The debugger's command line.
 *
 *     debugger_options options = {&program, input, .interrupted = terminal_interrupted};
 *     debugger *session = debugger_create(machine, &options, &error);
 *     int status = terminal_run(session, &(terminal_options){0}); */
#ifndef CLI_DEBUG_TERMINAL_H
#define CLI_DEBUG_TERMINAL_H

#include "cli/debug/monitor.h"
#include "debugger/engine/debugger.h"

typedef struct terminal_options {
    const char *const *scripts; /* files of commands, carried out first */
    size_t script_count;
    const char *const *commands; /* and then these */
    size_t command_count;
    bool batch;      /* end there instead of reading standard input, and fail if any of them did */
    bool echo;       /* show each command that was not typed, after a prompt */
    monitor *window; /* to keep alive while no command comes, or NULL */
} terminal_options;

/* For debugger_options, with the window as its context: whether the user has broken in. */
bool terminal_interrupted(void *context);

/* Takes commands until `quit` or the end of the input, and returns the exit status. */
int terminal_run(debugger *session, const terminal_options *options);

#endif
