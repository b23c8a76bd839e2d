/* What a program's symbols and lines leave unsaid, found out from its sources. */
#ifndef PROGRAM_DEBUG_INFO_H
#define PROGRAM_DEBUG_INFO_H

#include "program/program.h"

/* The last step of loading, once the source files are located. `made` is zeroed for an image. */
bool debug_info_complete(program *loaded, const build *made, const program_options *options,
                         cp1610_error *error);

#endif
