/* Reading files and naming them. Messages begin with the path. */
#ifndef HOST_FILE_H
#define HOST_FILE_H

#include "cp1610/image.h"

enum { FILE_SIZE_LIMIT = 64 << 20 };

/* Reads a whole file or pipe of at most FILE_SIZE_LIMIT bytes. */
bool file_read(const char *path, cp1610_bytes *content, cp1610_error *error);

/* The same, then made UTF-8 with LF line ends. */
bool file_read_text(const char *path, cp1610_bytes *text, cp1610_error *error);

bool file_exists(const char *path);

/* What follows the last slash. */
const char *path_name(const char *path);

/* The name's ending with its dot, or "". */
const char *path_extension(const char *path);

/* In any letter case; `extension` has its dot. */
bool path_has_extension(const char *path, const char *extension);

/* The paths below are for free(), or NULL when memory runs out. */

char *path_with_extension(const char *path, const char *extension);

/* `name` as seen from the folder that holds `path`. */
char *path_beside(const char *path, const char *name);

/* The existing file that `path` means on Windows, where letter case does not matter and a
 * backslash is a slash; NULL if there is none. */
char *path_find(const char *path);

#endif
