/* Expanding * and ? in a path, which Windows' shells leave to the program. */
#ifndef HOST_WILDCARDS_H
#define HOST_WILDCARDS_H

#include "host/path.h"

/* Appends the existing paths that match, in any letter case and in order of name, or else the
 * pattern itself. A leading dot must be spelt out. False when memory runs out. */
bool wildcards_expand(const char *pattern, path_list *paths);

#endif
