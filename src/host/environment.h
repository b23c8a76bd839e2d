/* Environment variables. */
#ifndef HOST_ENVIRONMENT_H
#define HOST_ENVIRONMENT_H

#include "host/path.h"

/* NULL if the variable is unset or empty. The text lasts until the variable is set again. */
const char *environment_get(const char *name);

/* A NULL value unsets it. */
void environment_set(const char *name, const char *value);

/* Appends the folders that a variable lists. Semicolons and colons part them, but for a drive's
 * colon on Windows. */
bool environment_folders(const char *name, path_list *folders, cp1610_error *error);

#endif
