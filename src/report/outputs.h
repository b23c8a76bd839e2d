/* Checks on the files that a command is to write, made before a run that may be long. */
#ifndef REPORT_OUTPUTS_H
#define REPORT_OUTPUTS_H

#include "cp1610/common.h"

/* Fails if a file cannot be made, or would replace another of them, a source or `input`. That and
 * any of the paths may be NULL. */
bool outputs_check(const char *const *paths, size_t count, const char *input, cp1610_error *error);

#endif
