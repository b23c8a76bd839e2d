/* What the portable files of this folder ask of the system's half, in posix/ or windows/. Failures
 * leave their cause in errno. Child processes inherit none of these streams. */
#ifndef HOST_SYSTEM_H
#define HOST_SYSTEM_H

#include <stdio.h>

#include "host/folder.h"

#if defined(_WIN32)
enum { SYSTEM_IS_WINDOWS = 1, SYSTEM_IS_MACOS = 0 };
#elif defined(__APPLE__)
enum { SYSTEM_IS_WINDOWS = 0, SYSTEM_IS_MACOS = 1 };
#else
enum { SYSTEM_IS_WINDOWS = 0, SYSTEM_IS_MACOS = 0 };
#endif

typedef enum system_access {
    SYSTEM_READ,
    SYSTEM_CREATE, /* fails with EEXIST rather than touch what is there */
    SYSTEM_APPEND  /* to a device or a pipe */
} system_access;

FILE *system_open(const char *path, system_access access);

/* A stream of its own on a descriptor that this process was started with, for writing. */
FILE *system_open_descriptor(int descriptor);

/* Whether the stream is at the start of a file in which it may go back. */
bool system_can_rewind(FILE *stream);

/* Gives the file that is to replace `path` its permissions. False if `path` may not be written. */
bool system_take_permissions(FILE *replacement, const char *path);

/* Waits until what was flushed is on the disk. */
bool system_sync(FILE *stream);

/* Renames a file, in one step even if `to` exists. */
bool system_replace(const char *from, const char *to);

/* Where a symbolic link points, for free(); NULL if `path` is none. */
char *system_link_target(const char *path);

/* Appends a folder's names, but for "." and "..", in any order. */
bool system_list_folder(const char *path, path_list *names);

/* Makes one folder, for this user alone. */
bool system_make_folder(const char *path);

bool system_may_run(const char *path);

#endif
