#include "host/same_file.h"

#include <string.h>
#include <sys/stat.h>

bool file_is_same(const char *one, const char *other) {
    struct stat a;
    struct stat b;
    if (!one || !other) return false;
    if (stat(one, &a) != 0 || stat(other, &b) != 0) return strcmp(one, other) == 0;
    return S_ISREG(a.st_mode) && a.st_dev == b.st_dev && a.st_ino == b.st_ino;
}
