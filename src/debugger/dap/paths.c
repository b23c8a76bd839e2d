/* A client may reach a folder through a link, and knows its files only by that way. The program
 * knows them by their real paths. */
#include <stdlib.h>
#include <string.h>

#include "debugger/dap/adapter.h"
#include "host/file.h"

/* Cuts from both paths the names with which both end. */
static void cut_common_ending(cp_slice *one, cp_slice *other) {
    size_t common = 0;
    for (size_t size = 1; size <= one->size && size <= other->size; size++) {
        char c = one->data[one->size - size];
        if (c != other->data[other->size - size]) break;
        if (path_is_separator(c)) common = size;
    }
    one->size -= common;
    other->size -= common;
}

void paths_learn(adapter *dap, const char *client_path) {
    char *real_path = client_path && path_is_absolute(client_path) ? path_real(client_path) : NULL;
    if (!real_path) return;
    cp_slice real = cp_slice_of(real_path);
    cp_slice known = cp_slice_of(client_path);
    cut_common_ending(&real, &known);
    if (real.size + known.size > 0 && json_object_size(dap->ways) < BREAKPOINT_LIMIT) {
        real_path[real.size] = '\0';
        json_object_set_new(dap->ways, real_path, json_stringn(known.data, known.size));
    }
    free(real_path);
}

json_t *paths_as_known(const adapter *dap, const char *real_path) {
    const char *real = NULL;
    json_t *known = NULL;
    json_object_foreach(dap->ways, real, known) {
        if (strncmp(real_path, real, strlen(real)) != 0) continue;
        json_t *path = json_sprintf("%s%s", json_string_value(known), real_path + strlen(real));
        if (file_is_same(json_string_value(path), real_path)) return path;
        json_decref(path);
    }
    return json_string(real_path);
}
