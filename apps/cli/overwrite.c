#include "cli/overwrite.h"

#include <string.h>
#include <sys/stat.h>

#include "cli/cli.h"

bool cli_is_same_file(const char *one, const char *other) {
    struct stat a;
    struct stat b;
    if (!one || !other) return false;
    if (stat(one, &a) != 0 || stat(other, &b) != 0) return strcmp(one, other) == 0;
    return S_ISREG(a.st_mode) && a.st_dev == b.st_dev && a.st_ino == b.st_ino;
}

bool cli_spares_input(const char *output, const char *input) {
    if (!cli_is_same_file(output, input)) return true;
    cli_error("%s is an input, and would be overwritten", output);
    return false;
}
