#include "host/inputs.h"

#include <stdlib.h>
#include <string.h>

#include "host/file.h"

enum { ROLE_COUNT = ROLE_EXPECTED_PICTURE + 1 };

/* Paths are kept, not the files' numbers: an editor that saves a file gives it a new number, and
 * the old one passes to another. */
static path_list inputs[ROLE_COUNT];

void file_protect(const char *path) {
    file_protect_as(path, ROLE_NONE);
}

void file_protect_as(const char *path, file_role role) {
    path_list *list = &inputs[role];
    char *real = path_resolve(path);
    bool is_new = real != NULL;
    for (size_t i = 0; is_new && i < list->count; i++) is_new = strcmp(list->items[i], real) != 0;
    if (is_new) path_list_append(list, real, NULL);
    free(real);
}

bool file_is_protected(const char *path, file_role role) {
    for (file_role read_as = ROLE_NONE; read_as < (file_role)ROLE_COUNT; read_as++) {
        if (read_as == role && role != ROLE_NONE) continue;
        for (size_t i = 0; i < inputs[read_as].count; i++) {
            if (file_is_same(path, inputs[read_as].items[i])) return true;
        }
    }
    return file_exists(path) && file_is_same(path, "/dev/stdin");
}
