/* The files that this process has read, which no output may replace. file_read notes each one and
 * output_open asks, so a command need do nothing. For one thread. */
#ifndef HOST_INPUTS_H
#define HOST_INPUTS_H

#include <stdbool.h>

/* Some files are meant to be read and then renewed. One that was read in a role may be replaced by
 * an output in the same role. */
typedef enum file_role { ROLE_NONE, ROLE_SNAPSHOT, ROLE_FLASH, ROLE_EXPECTED_PICTURE } file_role;

/* Notes a file that is read by other means, or may be read later. It need not exist yet. */
void file_protect(const char *path);
void file_protect_as(const char *path, file_role role);

/* Whether writing `path` in that role would destroy an input, by whatever name that was read.
 * Standard input counts as read. */
bool file_is_protected(const char *path, file_role role);

#endif
