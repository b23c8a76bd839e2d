/* What all commands share: exit statuses and messages. */
#ifndef CLI_CLI_H
#define CLI_CLI_H

#include "host/interrupt.h"
#include "report/sink.h"

enum {
    STATUS_DONE = 0,
    STATUS_FAILED = 1,   /* the user's program or test */
    STATUS_BAD_INPUT = 2 /* bad usage or a bad file */
};

/* Each takes the arguments from its own name on, and returns the exit status. */
int cmd_run(int argc, char **argv);
int cmd_asm(int argc, char **argv);
int cmd_dis(int argc, char **argv);
int cmd_play(int argc, char **argv);
int cmd_debug(int argc, char **argv);
int cmd_profile(int argc, char **argv);
int cmd_test(int argc, char **argv);
int cmd_dap(int argc, char **argv);

/* The program as the user typed it, for commands that they are to paste. */
const char *cli_program_name(void);
void cli_set_program_name(const char *name);

/* One line on stderr. An error returns STATUS_BAD_INPUT, for `return cli_error(...)`. */
int cli_error(const char *format, ...) CP_PRINTF(1, 2);
void cli_note(const char *format, ...) CP_PRINTF(1, 2);

#endif
