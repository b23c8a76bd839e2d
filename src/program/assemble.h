/* Assembling with the includes and the time of this machine. */
#ifndef PROGRAM_ASSEMBLE_H
#define PROGRAM_ASSEMBLE_H

#include "cp1610/asm.h"
#include "host/path.h"

/* Calls cp1610_assemble with `options`, which may be NULL, completed in these ways: includes are
 * read from disk, in any letter case; the current folder and those of $AS1600_PATH follow the
 * include paths; the time is $SOURCE_DATE_EPOCH, in UTC, or else now. Mistakes in the source are
 * diagnostics. `sought`, unless NULL, gets every path that is tried for an include. */
cp1610_assembly *assemble_text(const cp1610_file *source, const cp1610_asm_options *options,
                               path_list *sought, cp1610_error *error);

#endif
