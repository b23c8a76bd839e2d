#include "host/process.h"

#include <stdlib.h>

#include "host/environment.h"
#include "host/file.h"
#include "host/system.h"

/* A link keeps its own name, by which some programs choose what to do. */
static char *find_in(const char *folder, const char *name) {
    char *here = path_real(".");
    char *absolute = path_join(here ? here : "", folder);
    cp_buffer whole = {0};
    bool lacks_ending = SYSTEM_IS_WINDOWS && !path_has_extension(name, ".exe");
    cp_buffer_printf(&whole, "%s%s", name, lacks_ending ? ".exe" : "");
    char *path = absolute ? path_join(absolute, cp_buffer_text(&whole)) : NULL;
    cp_buffer_free(&whole);
    free(absolute);
    free(here);
    if (path && file_inspect(path).kind == FILE_REGULAR && system_may_run(path)) return path;
    free(path);
    return NULL;
}

char *process_find(const char *name) {
    if (path_name(name) != name) return find_in("", name);
    path_list folders = {0};
    char *found = NULL;
    environment_folders("PATH", &folders, NULL);
    for (size_t i = 0; i < folders.count && !found; i++) found = find_in(folders.items[i], name);
    path_list_free(&folders);
    return found;
}
