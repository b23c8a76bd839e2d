#include "program/assemble.h"

#include <stdlib.h>
#include <sys/stat.h>
#include <time.h>

#include "base/error.h"
#include "base/text.h"
#include "host/file.h"

/* The end of the year 9999. */
#define LATEST_TIME UINT64_C(253402300799)

typedef struct includer {
    char *path;
    cp1610_bytes content;
    cp1610_error failure; /* of the first file that exists but cannot be read */
} includer;

typedef struct search_path {
    const char **folders;
    size_t count;
    char *text; /* holds those that came from the environment */
} search_path;

static void release_include(includer *files) {
    free(files->path);
    cp1610_bytes_free(&files->content);
}

static bool read_include(void *context, const char *path, cp1610_file *file) {
    includer *files = context;
    release_include(files);
    files->path = path_find(path);
    struct stat status;
    if (!files->path || stat(files->path, &status) != 0 || S_ISDIR(status.st_mode)) return false;
    cp1610_error *failure = files->failure.status == CP1610_OK ? &files->failure : NULL;
    if (!file_read(files->path, &files->content, failure)) return false;
    *file = (cp1610_file){files->path, files->content.data, files->content.size};
    return true;
}

static bool gather_folders(search_path *search, const cp1610_asm_options *options) {
    const char *environment = getenv("AS1600_PATH");
    search->text = cp_copy(cp_slice_of(environment ? environment : ""));
    if (!search->text) return false;
    search->folders =
        calloc(options->include_path_count + strlen(search->text) + 2, sizeof(char *));
    if (!search->folders) return false;
    bool has_current = false;
    for (size_t i = 0; i < options->include_path_count; i++) {
        search->folders[search->count++] = options->include_paths[i];
        has_current |= strcmp(options->include_paths[i], ".") == 0;
    }
    if (!has_current) search->folders[search->count++] = ".";
    char *rest = NULL;
    for (char *folder = strtok_r(search->text, ":;", &rest); folder;
         folder = strtok_r(NULL, ":;", &rest)) {
        search->folders[search->count++] = folder;
    }
    return true;
}

static int32_t local_offset(time_t now) {
    struct tm local;
    struct tm utc;
    if (!localtime_r(&now, &local) || !gmtime_r(&now, &utc)) return 0;
    int days =
        local.tm_year != utc.tm_year ? local.tm_year - utc.tm_year : local.tm_yday - utc.tm_yday;
    return ((days * 24 + local.tm_hour - utc.tm_hour) * 60 + local.tm_min - utc.tm_min) * 60;
}

static bool set_time(cp1610_asm_options *options, cp1610_error *error) {
    const char *epoch = getenv("SOURCE_DATE_EPOCH");
    if (!epoch || !*epoch) {
        time_t now = time(NULL);
        options->time = now;
        options->utc_offset = local_offset(now);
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
                               cp1610_error *error) {
    cp1610_asm_options full = options ? *options : (cp1610_asm_options){0};
    if (!set_time(&full, error)) return NULL;

    includer files = {0};
    search_path search = {0};
    cp1610_assembly *assembly = NULL;
    if (gather_folders(&search, &full) || cp_fail_memory(error)) {
        full.size = sizeof full;
        full.include_paths = search.folders;
        full.include_path_count = search.count;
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
    free(search.folders);
    free(search.text);
    return assembly;
}

cp1610_assembly *assemble_file(const char *path, const cp1610_asm_options *options,
                               cp1610_error *error) {
    cp1610_bytes text;
    if (!file_read(strcmp(path, "-") == 0 ? "/dev/stdin" : path, &text, error)) return NULL;
    cp1610_assembly *assembly =
        assemble_text(&(cp1610_file){path, text.data, text.size}, options, error);
    cp1610_bytes_free(&text);
    return assembly;
}
