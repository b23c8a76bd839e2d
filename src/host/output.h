/* Writing files so that each is either whole or untouched, and none replaces an input.
 *
 * A link is followed. A device, a pipe or a descriptor such as /dev/fd/3 is written directly. An
 * output that goes to standard output has it to itself: what is printed goes to standard error. */
#ifndef HOST_OUTPUT_H
#define HOST_OUTPUT_H

#include <stdio.h>

#include "cp1610/common.h"
#include "host/inputs.h"

typedef struct output_file {
    FILE *stream; /* write here; errors are found when it is committed */
    bool can_rewind;
    char *path;
    char *temporary; /* its name until it is committed, or NULL if it is written directly */
} output_file;

/* Before work that may be long: fails if output_open_as would, as far as that can be told. */
bool output_check(const char *path, file_role role, cp1610_error *error);

bool output_open(output_file *file, const char *path, cp1610_error *error);
bool output_open_as(output_file *file, const char *path, file_role role, cp1610_error *error);

/* Puts files that belong together in place, but only if all were written in full. Closes them. */
bool output_commit(output_file *files, size_t count, cp1610_error *error);

/* Closes a file and leaves no trace of it. Safe on a zeroed or closed one. */
void output_discard(output_file *file);

/* Opens, writes and commits. */
bool output_write(const char *path, const void *data, size_t size, cp1610_error *error);
bool output_write_as(const char *path, file_role role, const void *data, size_t size,
                     cp1610_error *error);

/* Removes an earlier run's output, unless it has become an input. */
void output_remove(const char *path);

#endif
