/* Keeping a mistyped output from destroying the file that a command reads. */
#ifndef CLI_OVERWRITE_H
#define CLI_OVERWRITE_H

#include <stdbool.h>

/* Reports an error and returns false if writing `output` would replace `input`. */
bool cli_spares_input(const char *output, const char *input);

#endif
