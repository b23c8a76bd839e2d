/* Writing files so that each is either whole or untouched. */
#ifndef HOST_OUTPUT_H
#define HOST_OUTPUT_H

#include <stdio.h>

#include "cp1610/common.h"

/* A file being written under a temporary name. A device or a pipe is written directly. */
typedef struct output_file {
    FILE *stream; /* write here; errors are found when it is committed */
    char *path;
    char *temporary;
} output_file;

bool output_open(output_file *file, const char *path, cp1610_error *error);

/* Puts files that belong together in place, but only if all were written in full. Closes them. */
bool output_commit(output_file *files, size_t count, cp1610_error *error);

/* Closes a file and leaves no trace of it. Safe on a zeroed or closed one. */
void output_discard(output_file *file);

/* Opens, writes and commits. */
bool output_write(const char *path, const void *data, size_t size, cp1610_error *error);

#endif
