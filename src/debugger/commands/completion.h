/* What Tab can make of a partly typed command. */
#ifndef DEBUGGER_COMMANDS_COMPLETION_H
#define DEBUGGER_COMMANDS_COMPLETION_H

#include "debugger/commands/commands.h"

typedef struct completions {
    completion_kind kind;
    cp_slice typed;       /* the end of the line, which each candidate begins with, in any case */
    cp_buffer candidates; /* each ended by a newline */
    size_t count;
} completions;

/* `line` ends at the cursor. Paths are left to the line editor. Free `candidates` afterwards. */
completions completions_for(const program *loaded, cp_slice line);

#endif
