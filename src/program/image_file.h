/* Finding an image's file, and reading it with the files that belong to it. */
#ifndef PROGRAM_IMAGE_FILE_H
#define PROGRAM_IMAGE_FILE_H

#include "program/program.h"

/* The file that `name` means, for free(). As in jzIntv, the extension may be left out, and the file
 * may be in a folder of the ROM path. A name that means nothing comes back as it is. */
char *image_file_find(const char *name, const program_options *options, cp1610_error *error);

/* Whether the file begins as a .rom or a LUIGI file does. */
bool image_file_is_marked(const char *path);

cp1610_image *image_file_read(const char *path, const program_options *options,
                              cp1610_error *error);

#endif
