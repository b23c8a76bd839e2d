/* Commands as they are typed. */
#ifndef CLI_DEBUG_PROMPT_H
#define CLI_DEBUG_PROMPT_H

#include "debugger/commands/shell.h"

/* Reads and carries out what is typed, with editing, history and completion. */
void prompt_run(shell *sh);

#endif
