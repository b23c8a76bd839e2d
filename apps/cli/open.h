/* Opening a command's program, with all that there is to say of it on stderr. */
#ifndef CLI_OPEN_H
#define CLI_OPEN_H

#include "program/setup.h"

/* Callbacks for settings, which print. */
void cli_give_note(void *context, const char *text);
void cli_give_diagnostic(void *context, const cp1610_diagnostic *diagnostic);

/* Sets the callbacks, as cli_open does by itself. */
void cli_tell_on_stderr(setup_settings *settings);

/* Returns false when the command should end with `status`. */
bool cli_open(setup *opened, const char *path, setup_settings *settings, int *status);

#endif
