#include "cli/outputs.h"

#include <sys/stat.h>

#include "base/error.h"
#include "host/file.h"
#include "host/output.h"

bool outputs_same_file(const char *one, const char *other) {
    struct stat a;
    struct stat b;
    return stat(one, &a) == 0 && stat(other, &b) == 0 && S_ISREG(a.st_mode) &&
           a.st_dev == b.st_dev && a.st_ino == b.st_ino;
}

static bool is_source(const char *path) {
    static const char *const extensions[] = {".asm", ".s", ".mac", ".bas", ".cfg", ".cptest"};
    for (size_t i = 0; i < CP_COUNT(extensions); i++) {
        if (path_has_extension(path, extensions[i])) return true;
    }
    return false;
}

bool outputs_check(const char *path, const char *program, cp1610_error *error) {
    if (!path) return true;
    /* What exists may be a pipe, whose reader would take a trial for the whole. */
    if (!file_exists(path)) {
        output_file trial;
        if (!output_open(&trial, path, error)) return false;
        output_discard(&trial);
        return true;
    }
    /* As in `cp1610 test --coverage *.cptest`, with the output's name forgotten. */
    if (!is_source(path) && !(program && outputs_same_file(path, program))) return true;
    return cp_fail(error, CP1610_ERROR_ARGUMENT, "%s would be overwritten; name another file",
                   path);
}
