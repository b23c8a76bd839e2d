#include "report/outputs.h"

#include "base/error.h"
#include "host/file.h"
#include "host/output.h"

static bool is_source(const char *path) {
    static const char *const extensions[] = {".asm", ".s", ".mac", ".bas", ".cfg", ".cptest"};
    for (size_t i = 0; i < CP_COUNT(extensions); i++) {
        if (path_has_extension(path, extensions[i])) return true;
    }
    return false;
}

static bool check_one(const char *path, const char *input, cp1610_error *error) {
    if (strcmp(path, "-") == 0) {
        return cp_fail(error, CP1610_ERROR_ARGUMENT, "'-' names no file; try /dev/stdout");
    }
    /* What exists may be a pipe, whose reader would take a trial for the whole. */
    if (!file_exists(path)) {
        output_file trial;
        if (!output_open(&trial, path, error)) return false;
        output_discard(&trial);
        return true;
    }
    /* As in `cp1610 test --coverage *.cptest`, with the output's name forgotten. */
    if (!is_source(path) && !file_is_same(path, input)) return true;
    return cp_fail(error, CP1610_ERROR_ARGUMENT, "%s would be overwritten; name another file",
                   path);
}

bool outputs_check(const char *const *paths, size_t count, const char *input, cp1610_error *error) {
    for (size_t i = 0; i < count; i++) {
        if (!paths[i]) continue;
        if (!check_one(paths[i], input, error)) return false;
        for (size_t j = 0; j < i; j++) {
            if (!file_is_same(paths[i], paths[j])) continue;
            return cp_fail(error, CP1610_ERROR_ARGUMENT, "%s is named for two outputs", paths[i]);
        }
    }
    return true;
}
