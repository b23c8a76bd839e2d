/* One table per command gives both its parsing and its --help.
 *
 *     bool json = false;
 *     const cli_option options[] = {{"json", .help = "print JSON", .flag = &json}, {0}};
 *     const cli_usage usage = {"run", "FILE", "Runs a program.", "cp1610 run game.rom",
 *                              .least = 1, .most = 1, .groups = {options}};
 *     cli_operands files;
 *     int status;
 *     if (!cli_parse(&usage, argc, argv, &files, &status)) return status; */
#ifndef CLI_OPTIONS_H
#define CLI_OPTIONS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { CLI_REPEAT_LIMIT = 256, CLI_GROUP_LIMIT = 4 };

/* The values of a repeated option, in the order given. Starts as {0}. */
typedef struct cli_list {
    const char *items[CLI_REPEAT_LIMIT];
    size_t count;
} cli_list;

/* The arguments that are not options; they stay in argv. */
typedef struct cli_operands {
    char **items;
    size_t count;
} cli_operands;

typedef struct cli_number {
    bool given;
    uint64_t value;
} cli_number;

/* Exactly one of the destinations is set. What is not given keeps its value. */
typedef struct cli_option {
    const char *name;  /* without the dashes; NULL ends a table */
    const char *value; /* its name in the help; for a choice, "one|two|three" */
    const char *help;
    char letter;
    bool *flag;
    const char **text;
    cli_list *list; /* may be repeated */
    int *choice;    /* the index, from 0 */
    cli_number *number;
    uint64_t least, most; /* of a number; a `most` of 0 is no limit */
} cli_option;

typedef struct cli_usage {
    const char *command;
    const char *operands; /* as in "FILE" or "[PATH...]" */
    const char *summary;
    const char *examples; /* one a line */
    size_t least, most;   /* operands */
    const cli_option *groups[CLI_GROUP_LIMIT];
} cli_usage;

/* Returns false when the command should end with `status`, after --help or a reported mistake. */
bool cli_parse(const cli_usage *usage, int argc, char **argv, cli_operands *operands, int *status);

#endif
