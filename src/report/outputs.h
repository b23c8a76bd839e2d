/* Checks on the files that a command is to write, made before a run that may be long. */
#ifndef REPORT_OUTPUTS_H
#define REPORT_OUTPUTS_H

#include "cp1610/common.h"

/* Fails if a file cannot be made, or would replace an input, a source or another of them. Any path
 * may be NULL. `snapshot` is the one among them, if any, that may renew a snapshot. */
bool outputs_check(const char *const *paths, size_t count, const char *snapshot,
                   cp1610_error *error);

/* Only the last of those checks. */
bool outputs_differ(const char *const *paths, size_t count, cp1610_error *error);

#endif
