#include "host/path.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>

#include "base/error.h"
#include "base/text.h"
#include "host/file.h"
#include "host/system.h"

enum { LONGEST_CHAIN_OF_LINKS = 40 };

bool path_is_separator(char c) {
    return c == '/' || (SYSTEM_IS_WINDOWS && c == '\\');
}

static size_t drive_length(const char *path) {
    if (!SYSTEM_IS_WINDOWS) return 0;
    char letter = cp_lower(path[0]);
    return letter >= 'a' && letter <= 'z' && path[1] == ':' ? 2 : 0;
}

bool path_is_absolute(const char *path) {
    return path_is_separator(path[0]) || drive_length(path) > 0;
}

const char *path_name(const char *path) {
    const char *name = path + drive_length(path);
    for (const char *at = name; *at; at++) {
        if (path_is_separator(*at)) name = at + 1;
    }
    return name;
}

const char *path_extension(const char *path) {
    const char *name = path_name(path);
    const char *dot = strrchr(name, '.');
    return dot && dot != name ? dot : name + strlen(name);
}

bool path_has_extension(const char *path, const char *extension) {
    return cp_equal_ignoring_case(cp_slice_of(path_extension(path)), extension);
}

int path_descriptor(const char *path) {
    static const char *const names[] = {"/dev/stdin", "/dev/stdout", "/dev/stderr"};
    for (size_t i = 0; i < CP_COUNT(names); i++) {
        if (strcmp(path, names[i]) == 0) return (int)i;
    }
    const char *name = path_name(path);
    cp_slice folder = {path, (size_t)(name - path)};
    uint64_t number = 0;
    bool ok = (cp_equal(folder, "/dev/fd/") || cp_equal(folder, "/proc/self/fd/")) &&
              cp_parse_digits(cp_slice_of(name), 10, &number) && number <= INT_MAX;
    return ok ? (int)number : -1;
}

static char *splice(const char *start, const char *end, const char *middle, const char *tail) {
    cp_buffer buffer = {0};
    cp1610_bytes bytes;
    cp_buffer_printf(&buffer, "%.*s%s%s", (int)(end - start), start, middle, tail);
    cp_buffer_finish(&buffer, &bytes, NULL);
    return (char *)bytes.data;
}

char *path_with_extension(const char *path, const char *extension) {
    return splice(path, path_extension(path), "", extension);
}

char *path_join(const char *folder, const char *name) {
    if (path_is_absolute(name)) folder = "";
    return splice(folder, folder + strlen(folder), *path_name(folder) ? "/" : "", name);
}

char *path_beside(const char *path, const char *name) {
    return splice(path, path_is_absolute(name) ? path : path_name(path), "", name);
}

char *path_folder(const char *path) {
    const char *end = path_name(path);
    if (end - path > 1 && path_is_separator(end[-1])) end--;
    return splice(path, end, "", "");
}

/* Respells the name that starts at `name` within `path`. Of several matches the first in byte order
 * wins, so that the choice does not depend on the file system. */
static bool match_case(char *path, char *name) {
    if (file_exists(path)) return true;
    char *folder = splice(path, name, "", ".");
    path_list names = {0};
    bool found = false;
    if (folder) folder_list(folder, &names, NULL);
    for (size_t i = 0; i < names.count && !found; i++) {
        found = cp_equal_ignoring_case(cp_slice_of(name), names.items[i]);
        if (found) memcpy(name, names.items[i], strlen(name) + 1);
    }
    path_list_free(&names);
    free(folder);
    return found;
}

char *path_find(const char *path) {
    char *found = cp_copy(cp_slice_of(path));
    if (!found || file_exists(found)) return found;
    for (char *name = found;;) {
        char *end = name + strcspn(name, "/\\");
        bool last = *end == '\0';
        *end = '\0';
        if ((end > name || last) && !match_case(found, name)) break;
        if (last) return found;
        *end = '/';
        name = end + 1;
    }
    free(found);
    return NULL;
}

char *path_find_file(const char *folder, const char *name) {
    char *wanted = path_join(folder, name);
    char *found = wanted ? path_find(wanted) : NULL;
    free(wanted);
    if (found && file_inspect(found).kind == FILE_REGULAR) return found;
    free(found);
    return NULL;
}

char *path_follow_links(const char *path) {
    char *now = cp_copy(cp_slice_of(path));
    for (unsigned count = 0; count < LONGEST_CHAIN_OF_LINKS; count++) {
        char *target = now && path_descriptor(now) < 0 ? system_link_target(now) : NULL;
        if (!target) return now;
        char *next = path_beside(now, target);
        free(target);
        free(now);
        now = next;
    }
    free(now);
    errno = ELOOP;
    return NULL;
}

char *path_resolve(const char *path) {
    if (file_exists(path)) return path_real(path);
    char *target = path_follow_links(path);
    char *folder = target ? path_beside(target, ".") : NULL;
    char *real_folder = folder ? path_real(folder) : NULL;
    char *resolved = real_folder ? path_join(real_folder, path_name(target)) : NULL;
    free(real_folder);
    free(folder);
    free(target);
    return resolved;
}

bool path_list_append(path_list *list, const char *path, cp1610_error *error) {
    char **items = cp_grow(list->items, &list->capacity, list->count + 1, sizeof *items);
    if (!items) return cp_fail_memory(error);
    list->items = items;
    items[list->count] = cp_copy(cp_slice_of(path));
    if (!items[list->count]) return cp_fail_memory(error);
    list->count++;
    return true;
}

void path_list_free(path_list *list) {
    for (size_t i = 0; i < list->count; i++) free(list->items[i]);
    free(list->items);
    *list = (path_list){0};
}
