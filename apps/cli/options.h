/* One table per command gives both its parsing and its --help.
 *
 *     bool json = false;
 *     const option_row options[] = {{"json", .help = "print JSON", .flag = &json}, {0}};
 *     const cli_usage usage = {"run", "FILE", "Runs a program.", "cp1610 run game.rom",
 *                              .least = 1, .most = 1, .groups = {options}};
 *     cli_operands files;
 *     int status;
 *     if (!cli_parse(&usage, argc, argv, &files, &status)) return status; */
#ifndef CLI_OPTIONS_H
#define CLI_OPTIONS_H

#include "program/option.h"

enum { CLI_GROUP_LIMIT = 4 };

/* The arguments that are not options; they stay in argv. */
typedef struct cli_operands {
    char **items;
    size_t count;
} cli_operands;

typedef struct cli_usage {
    const char *command;
    const char *operands; /* as in "FILE" or "[PATH...]" */
    const char *summary;
    const char *examples; /* one a line */
    size_t least, most;   /* operands */
    const option_row *groups[CLI_GROUP_LIMIT];
} cli_usage;

/* Returns false when the command should end with `status`, after --help or a reported mistake. */
bool cli_parse(const cli_usage *usage, int argc, char **argv, cli_operands *operands, int *status);

#endif
