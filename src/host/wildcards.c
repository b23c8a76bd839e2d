#include "host/wildcards.h"

#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "host/file.h"
#include "host/folder.h"

static const char *next_character(const char *text) {
    size_t length = cp_utf8_length(text, strlen(text));
    return text + (length > 0 ? length : 1);
}

/* After a mismatch, only the last star need take one more character. */
static bool matches(cp_slice pattern, const char *name) {
    const char *resume = NULL;
    size_t after_star = 0;
    for (size_t at = 0; *name || at < pattern.size;) {
        char wanted = (char)(at < pattern.size ? pattern.data[at++] : '\0');
        if (wanted == '*') {
            after_star = at;
            resume = name;
        } else if (*name && wanted == '?') {
            name = next_character(name);
        } else if (*name && cp_lower(wanted) == cp_lower(*name)) {
            name++;
        } else if (resume && *resume) {
            at = after_star;
            name = resume = next_character(resume);
        } else {
            return false;
        }
    }
    return true;
}

/* The first `settled` bytes of `path` are names of real folders, whatever they hold. */
static bool expand(const char *path, size_t settled, path_list *paths) {
    const char *start = path + settled + strcspn(path + settled, "*?");
    if (*start == '\0') return !file_exists(path) || path_list_append(paths, path, NULL);
    const char *end = start;
    while (start > path && !path_is_separator(start[-1])) start--;
    while (*end && !path_is_separator(*end)) end++;

    char *folder = cp_copy((cp_slice){path, (size_t)(start - path)});
    path_list names = {0};
    bool ok = folder != NULL;
    if (ok) folder_list(*folder ? folder : ".", &names, NULL);
    for (size_t i = 0; ok && i < names.count; i++) {
        const char *name = names.items[i];
        if (name[0] == '.' && start[0] != '.') continue;
        if (!matches((cp_slice){start, (size_t)(end - start)}, name)) continue;
        cp_buffer next = {0};
        cp_buffer_printf(&next, "%s%s%s", folder, name, end);
        ok = !next.failed && expand(next.data, next.size - strlen(end), paths);
        cp_buffer_free(&next);
    }
    path_list_free(&names);
    free(folder);
    return ok;
}

bool wildcards_expand(const char *pattern, path_list *paths) {
    size_t before = paths->count;
    if (strpbrk(pattern, "*?") && !expand(pattern, 0, paths)) return false;
    return paths->count > before || path_list_append(paths, pattern, NULL);
}
