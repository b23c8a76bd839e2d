/* Running the user's IntyBASIC. */
#ifndef PROGRAM_BASIC_COMPILER_H
#define PROGRAM_BASIC_COMPILER_H

#include "program/basic/options.h"
#include "program/basic/sources.h"

/* Both paths are absolute. */
typedef struct basic_compiler {
    const basic_options *options;
    char *path, *library;
} basic_compiler;

/* Finds the compiler and its library for the program at `source`. Free it even after a failure. */
bool basic_compiler_find(basic_compiler *compiler, const basic_options *options, const char *source,
                         cp1610_error *error);

/* Compiles the copies in `folder`, and reports the errors and warnings. Without errors, it gives
 * the assembly, whose SRCFILE lines name the aliases. */
bool basic_compiler_run(const basic_compiler *compiler, const basic_sources *sources,
                        const char *folder, cp1610_bytes *assembly, cp1610_error *error);

void basic_compiler_free(basic_compiler *compiler);

#endif
