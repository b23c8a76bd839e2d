#include "tester/discover.h"

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <sys/stat.h>

#include "base/error.h"
#include "base/text.h"
#include "host/file.h"
#include "host/same_file.h"

void path_list_free(path_list *list) {
    for (size_t i = 0; i < list->count; i++) free(list->items[i]);
    free(list->items);
    *list = (path_list){0};
}

static bool refuse(const char *path, cp1610_error *error) {
    return cp_fail(error, CP1610_ERROR_FILE, "%s: %s", path, strerror(errno));
}

bool path_list_has(const path_list *list, const char *path) {
    for (size_t i = 0; i < list->count; i++) {
        const char *item = list->items[i];
        if (strcmp(item, path) == 0) return true;
        if (strcmp(path_name(item), path_name(path)) == 0 && file_is_same(item, path)) return true;
    }
    return false;
}

bool path_list_add(path_list *list, const char *path, cp1610_error *error) {
    if (path_list_has(list, path)) return true;
    char **items = cp_grow(list->items, &list->capacity, list->count + 1, sizeof *items);
    if (!items) return cp_fail_memory(error);
    list->items = items;
    items[list->count] = cp_copy(cp_slice_of(path));
    if (!items[list->count]) return cp_fail_memory(error);
    list->count++;
    return true;
}

static int is_visible(const struct dirent *entry) {
    return entry->d_name[0] != '.';
}

static int by_name(const struct dirent **a, const struct dirent **b) {
    return strcmp((*a)->d_name, (*b)->d_name);
}

static bool search(path_list *found, const char *folder, cp1610_error *error);

static bool visit(path_list *found, const char *folder, const char *name, cp1610_error *error) {
    cp_buffer path = {0};
    if (strcmp(folder, ".") != 0) {
        cp_buffer_printf(&path, "%s%s", folder, *path_name(folder) ? "/" : "");
    }
    cp_buffer_append_text(&path, name);
    struct stat status;
    bool ok = !path.failed || cp_fail_memory(error);
    if (ok && lstat(path.data, &status) == 0 && S_ISDIR(status.st_mode)) {
        ok = search(found, path.data, error);
    } else if (ok && path_has_extension(name, TEST_EXTENSION)) {
        ok = path_list_add(found, path.data, error);
    }
    cp_buffer_free(&path);
    return ok;
}

static bool search(path_list *found, const char *folder, cp1610_error *error) {
    struct dirent **entries = NULL;
    int count = scandir(folder, &entries, is_visible, by_name);
    bool ok = count >= 0 || refuse(folder, error);
    for (int i = 0; i < count; i++) {
        ok = ok && visit(found, folder, entries[i]->d_name, error);
        free(entries[i]);
    }
    free(entries);
    return ok;
}

bool discover_tests(path_list *found, const char *path, cp1610_error *error) {
    struct stat status;
    if (stat(path, &status) != 0) return refuse(path, error);
    if (S_ISDIR(status.st_mode)) return search(found, path, error);
    static const char *const programs[] = {".asm", ".s",   ".bas", ".bin",
                                           ".int", ".itv", ".rom", ".cc3"};
    for (size_t i = 0; i < CP_COUNT(programs); i++) {
        if (!path_has_extension(path, programs[i])) continue;
        return cp_fail(error, CP1610_ERROR_ARGUMENT,
                       "%s is a program; name a " TEST_EXTENSION " file that loads it", path);
    }
    return path_list_add(found, path, error);
}
