#include "player/bindings_files.h"

#include <stdlib.h>

#include "host/file.h"
#include "host/folder.h"

static bool load(bindings *table, const char *path, cp1610_error *error) {
    cp1610_bytes content;
    if (!file_read(path, &content, error)) return false;
    bool ok = bindings_parse(table, &(cp1610_file){path, content.data, content.size}, error);
    cp1610_bytes_free(&content);
    return ok;
}

/* Takes over the path, which may be NULL. */
static bool load_if_there(bindings *table, char *path, cp1610_error *error) {
    char *found = path ? path_find(path) : NULL;
    bool ok = !found || load(table, found, error);
    free(found);
    free(path);
    return ok;
}

bool bindings_load(bindings *table, const char *program_path, const char *chosen,
                   cp1610_error *error) {
    char *folder = folder_of_user(USER_SETTINGS);
    bool ok = !folder || load_if_there(table, path_join(folder, "default.keys"), error);
    free(folder);
    if (!ok) return false;
    return chosen ? load(table, chosen, error)
                  : load_if_there(table, path_with_extension(program_path, ".keys"), error);
}
