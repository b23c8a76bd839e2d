/* Checks on the files that a command is to write, made before a run that may be long. */
#ifndef CLI_OUTPUTS_H
#define CLI_OUTPUTS_H

#include "cp1610/common.h"

/* Whether both paths lead to one regular file. */
bool outputs_same_file(const char *one, const char *other);

/* Fails if a file cannot be made, or would replace another of them, a source or `program`. That and
 * any of the paths may be NULL. */
bool outputs_check(const char *const *paths, size_t count, const char *program,
                   cp1610_error *error);

#endif
