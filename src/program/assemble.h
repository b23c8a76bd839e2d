/* Assembling a file on disk, as every command does it. */
#ifndef PROGRAM_ASSEMBLE_H
#define PROGRAM_ASSEMBLE_H

#include "cp1610/asm.h"

/* Calls cp1610_assemble with `options`, which may be NULL, completed in these ways: includes are
 * read from disk, in any letter case; the current folder and those of $AS1600_PATH follow the
 * include paths; "-" is standard input; the time is $SOURCE_DATE_EPOCH, in UTC, or else now.
 * Mistakes in the source are diagnostics. */
cp1610_assembly *assemble_file(const char *path, const cp1610_asm_options *options,
                               cp1610_error *error);

/* The same for a source that is in memory. */
cp1610_assembly *assemble_text(const cp1610_file *source, const cp1610_asm_options *options,
                               cp1610_error *error);

#endif
