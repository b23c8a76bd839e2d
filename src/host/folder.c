#include "host/folder.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>

#include "base/error.h"
#include "base/text.h"
#include "host/clock.h"
#include "host/environment.h"
#include "host/file.h"
#include "host/system.h"

enum { NAME_ATTEMPTS = 1000 };

static int by_bytes(const void *a, const void *b) {
    return strcmp(*(char *const *)a, *(char *const *)b);
}

bool folder_list(const char *path, path_list *names, cp1610_error *error) {
    *names = (path_list){0};
    if (!system_list_folder(path, names)) {
        cp_fail(error, CP1610_ERROR_FILE, "%s: %s", path, strerror(errno));
        path_list_free(names);
        return false;
    }
    if (names->count > 0) qsort(names->items, names->count, sizeof *names->items, by_bytes);
    return true;
}

static bool fail_to_make(const char *path, int cause, cp1610_error *error) {
    return cp_fail(error, CP1610_ERROR_FILE, "%s: cannot make the folder: %s", path,
                   strerror(cause));
}

bool folder_make(const char *path, cp1610_error *error) {
    for (const char *at = path; *at; at++) {
        char *above =
            path_is_separator(*at) ? cp_copy((cp_slice){path, (size_t)(at - path)}) : NULL;
        if (above) system_make_folder(above);
        free(above);
    }
    if (system_make_folder(path)) return true;
    int cause = errno;
    return file_inspect(path).kind == FILE_FOLDER || fail_to_make(path, cause, error);
}

char *folder_make_temporary(cp1610_error *error) {
    const char *parent = environment_get("TMPDIR");
    if (!parent && SYSTEM_IS_WINDOWS) parent = environment_get("TEMP");
    if (!parent) parent = SYSTEM_IS_WINDOWS ? "." : "/tmp";
    for (unsigned attempt = 0; attempt < NAME_ATTEMPTS; attempt++) {
        char name[32];
        snprintf(name, sizeof name, "cp1610-%" PRIx64, (uint64_t)(clock_seconds() * 1e9) + attempt);
        char *path = path_join(parent, name);
        char *made = path && system_make_folder(path) ? path_real(path) : NULL;
        free(path);
        if (made) return made;
        if (errno != EEXIST) break;
    }
    cp_fail(error, CP1610_ERROR_FILE, "%s: cannot make a temporary folder: %s", parent,
            strerror(errno));
    return NULL;
}

void folder_remove(const char *path) {
    file_facts facts = file_inspect(path);
    path_list names = {0};
    if (facts.kind == FILE_FOLDER && !facts.is_link) folder_list(path, &names, NULL);
    for (size_t i = 0; i < names.count; i++) {
        char *inner = path_join(path, names.items[i]);
        if (inner) folder_remove(inner);
        free(inner);
    }
    path_list_free(&names);
    file_remove(path);
}

static char *below_variable(const char *name, const char *rest) {
    const char *folder = environment_get(name);
    return folder && path_is_absolute(folder) ? path_join(folder, rest) : NULL;
}

char *folder_of_user(user_folder which) {
    static const struct {
        const char *variable, *below_home;
    } places[] = {[USER_DATA] = {"XDG_DATA_HOME", ".local/share/cp1610"},
                  [USER_SETTINGS] = {"XDG_CONFIG_HOME", ".config/cp1610"},
                  [USER_STATE] = {"XDG_STATE_HOME", ".local/state/cp1610"}};
    char *chosen = below_variable(places[which].variable, "cp1610");
    if (chosen) return chosen;
    if (SYSTEM_IS_WINDOWS) return below_variable("APPDATA", "cp1610");
    return below_variable("HOME", SYSTEM_IS_MACOS ? "Library/Application Support/cp1610"
                                                  : places[which].below_home);
}
