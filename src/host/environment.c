#include "host/environment.h"

#include <stdlib.h>

#include "base/error.h"
#include "base/text.h"
#include "host/system.h"

bool environment_folders(const char *name, path_list *folders, cp1610_error *error) {
    const char *rest = environment_get(name);
    bool ok = true;
    while (ok && rest && *rest) {
        size_t size = strcspn(rest, ":;");
        bool is_drive = SYSTEM_IS_WINDOWS && size == (rest[0] == '"' ? 2 : 1) && rest[size] == ':';
        if (is_drive) size += 1 + strcspn(rest + size + 1, ":;");
        size_t quotes = SYSTEM_IS_WINDOWS && size > 1 && rest[0] == '"' && rest[size - 1] == '"';
        char *folder = cp_copy((cp_slice){rest + quotes, size - 2 * quotes});
        ok = folder ? !*folder || path_list_append(folders, folder, error) : cp_fail_memory(error);
        free(folder);
        rest += size + (rest[size] != '\0');
    }
    return ok;
}
