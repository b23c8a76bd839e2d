/* Keeping a mistyped output from destroying the file that a command reads. */
#ifndef CLI_OVERWRITE_H
#define CLI_OVERWRITE_H

#include <stdbool.h>

/* False if either is NULL, and for devices, so that several outputs can go to /dev/null. */
bool cli_is_same_file(const char *one, const char *other);

/* Reports an error and returns false if writing `output` would replace `input`. */
bool cli_spares_input(const char *output, const char *input);

#endif
