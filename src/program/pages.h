/* Which page of paged ROM each label and line of an image is in. as1600's files do not say. */
#ifndef PROGRAM_PAGES_H
#define PROGRAM_PAGES_H

#include "program/program.h"

/* Builds the image's source again if that is at hand, and otherwise goes by where each page has
 * words and lines. Labels that stay in doubt get a note. False if memory runs out. */
bool pages_find(program *loaded, const program_options *options);

#endif
