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

static bool check_one(const char *path, file_role role, cp1610_error *error) {
    if (strcmp(path, "-") == 0) {
        return cp_fail(error, CP1610_ERROR_ARGUMENT, "'-' names no file; try /dev/stdout");
    }
    /* As in `cp1610 test --coverage *.cptest`, with the output's name forgotten. */
    if (is_source(path) && file_exists(path)) {
        return cp_fail(error, CP1610_ERROR_ARGUMENT, "%s would be overwritten; name another file",
                       path);
    }
    return output_check(path, role, error);
}

bool outputs_differ(const char *const *paths, size_t count, cp1610_error *error) {
    for (size_t i = 0; i < count; i++) {
        for (size_t j = 0; j < i; j++) {
            if (!file_is_same(paths[i], paths[j])) continue;
            return cp_fail(error, CP1610_ERROR_ARGUMENT, "%s is named for two outputs", paths[i]);
        }
    }
    return true;
}

bool outputs_check(const char *const *paths, size_t count, const char *snapshot,
                   cp1610_error *error) {
    bool ok = outputs_differ(paths, count, error);
    for (size_t i = 0; ok && i < count; i++) {
        ok = !paths[i] ||
             check_one(paths[i], paths[i] == snapshot ? ROLE_SNAPSHOT : ROLE_NONE, error);
    }
    return ok;
}
