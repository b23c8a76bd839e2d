/* Naming files. Paths are UTF-8 on Windows, where a backslash parts names as a slash does. */
#ifndef HOST_PATH_H
#define HOST_PATH_H

#include "cp1610/common.h"

bool path_is_separator(char c);

/* Whether the path means the same from every working folder, or on Windows names a drive. */
bool path_is_absolute(const char *path);

/* What follows the last separator. */
const char *path_name(const char *path);

/* The name's ending with its dot, or "". */
const char *path_extension(const char *path);

/* In any letter case; `extension` has its dot. */
bool path_has_extension(const char *path, const char *extension);

/* The descriptor that a name such as /dev/stdout or /dev/fd/3 stands for, on any system; or -1. */
int path_descriptor(const char *path);

/* The paths below are for free(), or NULL when memory runs out. */

char *path_with_extension(const char *path, const char *extension);

/* `name` as seen from `folder`, which may be "". */
char *path_join(const char *folder, const char *name);

/* `name` as seen from the folder that holds `path`. */
char *path_beside(const char *path, const char *name);

/* The folder that holds `path`, without a last separator unless it is the root; or "". */
char *path_folder(const char *path);

/* The existing file that `path` means on Windows, where letter case does not matter and a
 * backslash is a slash; NULL if there is none. */
char *path_find(const char *path);

/* As path_find, for a regular file that `name` means as seen from `folder`. */
char *path_find_file(const char *folder, const char *name);

/* The absolute path of an existing file or folder, with no links in it; NULL if there is none. */
char *path_real(const char *path);

/* Where a chain of links ends, at a descriptor's name or at a file that need not exist. NULL, with
 * errno set, if it has no end. */
char *path_follow_links(const char *path);

/* As path_real, but only the file's folder need exist. */
char *path_resolve(const char *path);

/* Starts as {0}, and owns its paths. */
typedef struct path_list {
    char **items;
    size_t count, capacity;
} path_list;

/* Adds a copy. */
bool path_list_append(path_list *list, const char *path, cp1610_error *error);

void path_list_free(path_list *list);

#endif
