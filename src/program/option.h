/* A setting as a row of a table, from which any front end can read it: from a command line, a
 * launch request or a file. */
#ifndef PROGRAM_OPTION_H
#define PROGRAM_OPTION_H

#include "base/buffer.h"

enum { OPTION_REPEAT_LIMIT = 256 };

/* The values of a repeated option, in the order given. Starts as {0}. */
typedef struct option_list {
    const char *items[OPTION_REPEAT_LIMIT];
    size_t count;
} option_list;

typedef struct option_number {
    bool given;
    uint64_t value;
} option_number;

/* Exactly one of the destinations is set. What is not given keeps its value. */
typedef struct option_row {
    const char *name;  /* without the dashes; NULL ends a table */
    const char *value; /* its name in the help; for a choice, "one|two|three" */
    const char *help;
    char letter;
    bool *flag;
    const char **text;
    option_list *list; /* may be repeated */
    int *choice;       /* the index, from 0 */
    option_number *number;
    uint64_t least, most; /* of a number; a `most` of 0 is no limit */
} option_row;

/* Sets an option as a user gave it. `value` is NULL if there was none, and must stay. */
bool option_store(const option_row *option, const char *value, cp1610_error *error);

/* Whether its value is a FILE or a FOLDER. */
bool option_names_path(const option_row *option);

/* Appends what has been set, but for choices, as the words of a shell command. */
void options_append_given(const option_row *table, cp_buffer *command);

#endif
