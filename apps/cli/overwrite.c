#include "cli/overwrite.h"

#include "cli/cli.h"
#include "host/file.h"

bool cli_spares_input(const char *output, const char *input) {
    if (!file_is_same(output, input)) return true;
    cli_error("%s is an input, and would be overwritten", output);
    return false;
}
