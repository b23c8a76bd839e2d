/* Showing the assembler's diagnostics. */
#ifndef CLI_ASM_DIAGNOSTICS_H
#define CLI_ASM_DIAGNOSTICS_H

#include "cp1610/asm.h"

/* Prints one on stderr, in colour on a terminal. */
void cli_print_diagnostic(const cp1610_diagnostic *diagnostic);

#endif
