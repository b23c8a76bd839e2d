/* NOLINTNEXTLINE(bugprone-reserved-identifier): it asks libc for fopencookie. */
#define _GNU_SOURCE
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "host/browser/page.h"
#include "host/system.h"

file_facts file_inspect(const char *path) {
    file_kind kind = *path ? page_file_kind(path) : FILE_MISSING;
    if (kind != FILE_MISSING) {
        return (file_facts){kind, .size = page_file_size(path), .number = page_file_number(path)};
    }
    errno = ENOENT;
    return (file_facts){FILE_MISSING};
}

bool file_remove(const char *path) {
    return page_file_remove(path);
}

char *path_real(const char *path) {
    return file_exists(path) ? page_real_path(path) : NULL;
}

typedef struct open_file {
    size_t offset;
    char path[];
} open_file;

static ssize_t read_some(void *context, char *bytes, size_t size) {
    open_file *file = context;
    size_t count = page_file_read(file->path, file->offset, bytes, size);
    file->offset += count;
    return (ssize_t)count;
}

static ssize_t write_some(void *context, const char *bytes, size_t size) {
    const open_file *file = context;
    page_file_append(file->path, bytes, size);
    return (ssize_t)size;
}

static int close_file(void *context) {
    free(context);
    return 0;
}

static int why_not(file_kind kind, system_access access) {
    if (access == SYSTEM_CREATE) return kind == FILE_MISSING ? 0 : EEXIST;
    if (kind == FILE_FOLDER) return EISDIR;
    return kind == FILE_MISSING ? ENOENT : 0;
}

FILE *system_open(const char *path, system_access access) {
    errno = why_not(file_inspect(path).kind, access);
    open_file *file = errno == 0 ? calloc(1, sizeof *file + strlen(path) + 1) : NULL;
    if (!file) return NULL;
    memcpy(file->path, path, strlen(path) + 1);
    cookie_io_functions_t functions = {.read = read_some, .write = write_some, .close = close_file};
    FILE *stream = fopencookie(file, access == SYSTEM_READ ? "r" : "w", functions);
    if (!stream) free(file);
    if (stream && access == SYSTEM_CREATE) page_file_append(path, "", 0);
    return stream;
}

FILE *system_open_descriptor(int descriptor) {
    (void)descriptor;
    errno = EBADF;
    return NULL;
}

bool system_can_rewind(FILE *stream) {
    (void)stream;
    return false;
}

bool system_take_permissions(FILE *replacement, const char *path) {
    (void)replacement;
    (void)path;
    return true;
}

bool system_sync(FILE *stream) {
    (void)stream;
    return true;
}

bool system_replace(const char *from, const char *to) {
    page_file_rename(from, to);
    return true;
}

char *system_link_target(const char *path) {
    (void)path;
    return NULL;
}

bool system_list_folder(const char *path, path_list *names) {
    if (file_inspect(path).kind != FILE_FOLDER) return false;
    char *all = page_folder_names(path);
    bool ok = true;
    for (char *name = strtok(all, "/"); ok && name; name = strtok(NULL, "/")) {
        ok = path_list_append(names, name, NULL);
    }
    free(all);
    return ok;
}

/* A folder is there as soon as something is in it. */
bool system_make_folder(const char *path) {
    (void)path;
    return true;
}

bool system_may_run(const char *path) {
    (void)path;
    return false;
}
