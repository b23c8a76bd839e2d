#include "host/file.h"

#include <dirent.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "base/error.h"
#include "base/text.h"

bool file_read(const char *path, cp1610_bytes *content, cp1610_error *error) {
    *content = (cp1610_bytes){0};
    FILE *file = fopen(path, "rb");
    if (!file) return cp_fail(error, CP1610_ERROR_FILE, "%s: %s", path, strerror(errno));

    cp_buffer buffer = {0};
    char chunk[16384];
    size_t count = sizeof chunk;
    while (count == sizeof chunk && buffer.size <= FILE_SIZE_LIMIT && !buffer.failed) {
        count = fread(chunk, 1, sizeof chunk, file);
        cp_buffer_append(&buffer, chunk, count);
    }
    int cause = ferror(file) ? errno : 0;
    fclose(file);
    if (cause == 0 && buffer.size <= FILE_SIZE_LIMIT) {
        return cp_buffer_finish(&buffer, content, error);
    }
    cp_buffer_free(&buffer);
    if (cause != 0) return cp_fail(error, CP1610_ERROR_FILE, "%s: %s", path, strerror(cause));
    return cp_fail(error, CP1610_ERROR_DATA, "%s: larger than the limit of %d MB", path,
                   FILE_SIZE_LIMIT >> 20);
}

bool file_read_text(const char *path, cp1610_bytes *text, cp1610_error *error) {
    cp1610_bytes raw;
    *text = (cp1610_bytes){0};
    bool ok = file_read(path, &raw, error) &&
              cp_decode_text(path, raw.data, raw.size, CP_LEGACY_TO_UTF8, text, error);
    cp1610_bytes_free(&raw);
    return ok;
}

bool file_exists(const char *path) {
    struct stat status;
    return stat(path, &status) == 0;
}

const char *path_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

const char *path_extension(const char *path) {
    const char *name = path_name(path);
    const char *dot = strrchr(name, '.');
    return dot && dot != name ? dot : name + strlen(name);
}

bool path_has_extension(const char *path, const char *extension) {
    return cp_equal_ignoring_case(cp_slice_of(path_extension(path)), extension);
}

static char *finish(cp_buffer *buffer) {
    cp1610_bytes bytes;
    cp_buffer_finish(buffer, &bytes, NULL);
    return (char *)bytes.data;
}

static char *join(const char *start, const char *end, const char *tail) {
    cp_buffer buffer = {0};
    cp_buffer_append(&buffer, start, (size_t)(end - start));
    cp_buffer_append_text(&buffer, tail);
    return finish(&buffer);
}

char *path_with_extension(const char *path, const char *extension) {
    return join(path, path_extension(path), extension);
}

char *path_beside(const char *path, const char *name) {
    return join(path, name[0] == '/' ? path : path_name(path), name);
}

/* Respells the name that starts at `name` within `path`. Of several matches the first in byte order
 * wins, so that the choice does not depend on the file system. */
static bool match_case(char *path, char *name) {
    if (file_exists(path)) return true;
    char *folder_path = join(path, name, ".");
    DIR *folder = folder_path ? opendir(folder_path) : NULL;
    free(folder_path);
    if (!folder) return false;
    bool found = false;
    for (const struct dirent *entry = readdir(folder); entry; entry = readdir(folder)) {
        if (cp_equal_ignoring_case(cp_slice_of(name), entry->d_name) &&
            (!found || strcmp(entry->d_name, name) < 0)) {
            memcpy(name, entry->d_name, strlen(name) + 1);
            found = true;
        }
    }
    closedir(folder);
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
