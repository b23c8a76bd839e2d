#include "tester/discover.h"

#include <errno.h>
#include <stdlib.h>

#include "base/error.h"
#include "host/file.h"
#include "host/folder.h"

bool path_list_has(const path_list *list, const char *path) {
    for (size_t i = 0; i < list->count; i++) {
        const char *item = list->items[i];
        if (strcmp(item, path) == 0) return true;
        if (strcmp(path_name(item), path_name(path)) == 0 && file_is_same(item, path)) return true;
    }
    return false;
}

bool path_list_add(path_list *list, const char *path, cp1610_error *error) {
    return path_list_has(list, path) || path_list_append(list, path, error);
}

static bool search(path_list *found, const char *folder, cp1610_error *error);

static bool visit(path_list *found, const char *folder, const char *name, cp1610_error *error) {
    char *path = path_join(strcmp(folder, ".") == 0 ? "" : folder, name);
    if (!path) return cp_fail_memory(error);
    file_facts facts = file_inspect(path);
    bool ok = true;
    if (facts.kind == FILE_FOLDER && !facts.is_link) {
        ok = search(found, path, error);
    } else if (path_has_extension(name, TEST_EXTENSION)) {
        ok = path_list_add(found, path, error);
    }
    free(path);
    return ok;
}

static bool search(path_list *found, const char *folder, cp1610_error *error) {
    path_list names;
    bool ok = folder_list(folder, &names, error);
    for (size_t i = 0; ok && i < names.count; i++) {
        ok = names.items[i][0] == '.' || visit(found, folder, names.items[i], error);
    }
    path_list_free(&names);
    return ok;
}

bool discover_tests(path_list *found, const char *path, cp1610_error *error) {
    file_kind kind = file_inspect(path).kind;
    if (kind == FILE_MISSING)
        return cp_fail(error, CP1610_ERROR_FILE, "%s: %s", path, strerror(errno));
    if (kind == FILE_FOLDER) return search(found, path, error);
    static const char *const programs[] = {".asm", ".s",   ".bas", ".bin",  ".int",
                                           ".itv", ".rom", ".cc3", ".luigi"};
    for (size_t i = 0; i < CP_COUNT(programs); i++) {
        if (!path_has_extension(path, programs[i])) continue;
        return cp_fail(error, CP1610_ERROR_ARGUMENT,
                       "%s is a program; name a " TEST_EXTENSION " file that loads it", path);
    }
    return path_list_add(found, path, error);
}
