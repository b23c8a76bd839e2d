/* Commands as they are typed. */
#ifndef CLI_DEBUG_PROMPT_H
#define CLI_DEBUG_PROMPT_H

#include "cli/debug/monitor.h"
#include "debugger/commands/shell.h"

/* Reads and carries out what is typed, with editing, history and completion. */
void prompt_run(shell *sh, monitor *window);

/* The same for a pipe or a file. Both take commands from the window too, unless it is NULL. */
void prompt_read_pipe(shell *sh, monitor *window);

#endif
