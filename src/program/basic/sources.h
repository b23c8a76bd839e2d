/* The files of a BASIC program. The compiler sees only clean copies of them, side by side in a
 * folder of their own. So it writes nothing among the user's files, and a program builds from any
 * working folder, in any encoding, and with Windows' spelling of paths. */
#ifndef PROGRAM_BASIC_SOURCES_H
#define PROGRAM_BASIC_SOURCES_H

#include "base/text.h"
#include "cp1610/asm.h"
#include "host/path.h"

enum { BASIC_FILE_LIMIT = 1024, BASIC_INCLUDE_DEPTH_LIMIT = 64 };

typedef struct basic_source {
    char *path;
    char *alias; /* the name of its copy */
    cp1610_bytes text;
    bool is_open; /* its includes are being read */
} basic_source;

/* The caller fills in the last four members. */
typedef struct basic_sources {
    basic_source *items; /* the main file comes first */
    size_t count, capacity;

    path_list folders; /* searched for includes; then comes that of the including file */
    path_list *sought; /* gets every path that is tried */
    void *context;
    void (*diagnostic)(void *context, const cp1610_diagnostic *diagnostic);
} basic_sources;

/* Reads a file and all that it includes, and writes the copies into `folder`. A bad INCLUDE is a
 * diagnostic, not a failure. */
bool basic_sources_copy(basic_sources *sources, const char *path, const char *folder,
                        cp1610_error *error);

/* The file that has this alias, or NULL. */
const basic_source *basic_sources_find(const basic_sources *sources, cp_slice alias);

void basic_sources_free(basic_sources *sources);

#endif
