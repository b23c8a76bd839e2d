/* Reading files and asking about them. Messages begin with the path. */
#ifndef HOST_FILE_H
#define HOST_FILE_H

#include "cp1610/image.h"
#include "host/inputs.h"
#include "host/path.h"

enum { FILE_SIZE_LIMIT = 64 << 20 };

/* Reads a whole file or pipe of at most FILE_SIZE_LIMIT bytes, and protects it from outputs. */
bool file_read(const char *path, cp1610_bytes *content, cp1610_error *error);
bool file_read_as(const char *path, file_role role, cp1610_bytes *content, cp1610_error *error);

/* Does not protect it: a file of our own that is about to go would only slow every later output. */
bool file_read_temporary(const char *path, cp1610_bytes *content, cp1610_error *error);

/* As file_read, then made UTF-8 with LF line ends. */
bool file_read_text(const char *path, cp1610_bytes *text, cp1610_error *error);

typedef enum file_kind { FILE_MISSING, FILE_REGULAR, FILE_FOLDER, FILE_DEVICE_OR_PIPE } file_kind;

typedef struct file_facts {
    file_kind kind;
    bool is_link; /* the other members describe what it leads to */
    uint64_t size;
    int64_t modified;        /* in nanoseconds, for comparing */
    uint64_t volume, number; /* together they tell one file from another, unless number is 0 */
} file_facts;

/* Where a file is missing, errno says why. */
file_facts file_inspect(const char *path);

bool file_exists(const char *path);

/* Whether two paths name one regular file, or would once it is made. False if either is NULL. */
bool file_is_same(const char *one, const char *other);

/* Removes a file, a link or an empty folder. */
bool file_remove(const char *path);

#endif
