#include "program/assemble.h"

#include <stdlib.h>
#include <time.h>

#include "base/error.h"
#include "base/text.h"
#include "host/clock.h"
#include "host/environment.h"
#include "host/file.h"

/* The end of the year 9999. */
#define LATEST_TIME UINT64_C(253402300799)

typedef struct includer {
    path_list *sought;
    char *path;
    cp1610_bytes content;
    cp1610_error failure; /* of the first file that exists but cannot be read */
} includer;

static void release_include(includer *files) {
    free(files->path);
    cp1610_bytes_free(&files->content);
}

static bool read_include(void *context, const char *path, cp1610_file *file) {
    includer *files = context;
    release_include(files);
    files->path = path_find(path);
    if (files->sought) path_list_append(files->sought, files->path ? files->path : path, NULL);
    if (!files->path || file_inspect(files->path).kind == FILE_FOLDER) return false;
    cp1610_error *failure = files->failure.status == CP1610_OK ? &files->failure : NULL;
    if (!file_read(files->path, &files->content, failure)) return false;
    *file = (cp1610_file){files->path, files->content.data, files->content.size};
    return true;
}

static bool gather_folders(path_list *folders, const cp1610_asm_options *options,
                           cp1610_error *error) {
    bool has_current = false;
    for (size_t i = 0; i < options->include_path_count; i++) {
        if (!path_list_append(folders, options->include_paths[i], error)) return false;
        has_current |= strcmp(options->include_paths[i], ".") == 0;
    }
    return (has_current || path_list_append(folders, ".", error)) &&
           environment_folders("AS1600_PATH", folders, error);
}

static bool set_time(cp1610_asm_options *options, cp1610_error *error) {
    const char *epoch = environment_get("SOURCE_DATE_EPOCH");
    if (!epoch) {
        time_t now = time(NULL);
        options->time = now;
        options->utc_offset = clock_utc_offset(now);
        return true;
    }
    uint64_t seconds = 0;
    if (!cp_parse_digits(cp_slice_of(epoch), 10, &seconds) || seconds > LATEST_TIME) {
        return cp_fail(error, CP1610_ERROR_DATA,
                       "SOURCE_DATE_EPOCH must be the seconds since 1970, not '%s'", epoch);
    }
    options->time = (int64_t)seconds;
    options->utc_offset = 0;
    return true;
}

cp1610_assembly *assemble_text(const cp1610_file *source, const cp1610_asm_options *options,
                               path_list *sought, cp1610_error *error) {
    cp1610_asm_options full = options ? *options : (cp1610_asm_options){0};
    if (!set_time(&full, error)) return NULL;

    includer files = {sought};
    path_list folders = {0};
    cp1610_assembly *assembly = NULL;
    if (gather_folders(&folders, &full, error)) {
        full.size = sizeof full;
        full.include_paths = (const char *const *)folders.items;
        full.include_path_count = folders.count;
        full.context = &files;
        full.read_file = read_include;
        assembly = cp1610_assemble(source, &full, error);
    }
    if (assembly && files.failure.status != CP1610_OK) {
        if (error) *error = files.failure;
        cp1610_assembly_destroy(assembly);
        assembly = NULL;
    }
    release_include(&files);
    path_list_free(&folders);
    return assembly;
}
