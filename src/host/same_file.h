/* Telling whether two paths lead to one file. */
#ifndef HOST_SAME_FILE_H
#define HOST_SAME_FILE_H

#include <stdbool.h>

/* Either may be NULL, or not exist yet. */
bool file_is_same(const char *one, const char *other);

#endif
