#include "host/file.h"

#include <errno.h>
#include <stdlib.h>

#include "base/error.h"
#include "base/text.h"
#include "host/system.h"

/* Protects the file in its role, unless that is NULL. */
static bool read_whole(const char *path, const file_role *role, cp1610_bytes *content,
                       cp1610_error *error) {
    *content = (cp1610_bytes){0};
    FILE *file = system_open(path, SYSTEM_READ);
    if (!file) return cp_fail(error, CP1610_ERROR_FILE, "%s: %s", path, strerror(errno));
    if (role) file_protect_as(path, *role);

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

bool file_read_as(const char *path, file_role role, cp1610_bytes *content, cp1610_error *error) {
    return read_whole(path, &role, content, error);
}

bool file_read_temporary(const char *path, cp1610_bytes *content, cp1610_error *error) {
    return read_whole(path, NULL, content, error);
}

bool file_read(const char *path, cp1610_bytes *content, cp1610_error *error) {
    return file_read_as(path, ROLE_NONE, content, error);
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
    return file_inspect(path).kind != FILE_MISSING;
}

/* The usual file systems of Windows and macOS ignore letter case. */
static bool resolve_alike(const char *one, const char *other) {
    char *a = path_resolve(one);
    char *b = path_resolve(other);
    bool same = a && b &&
                (SYSTEM_IS_WINDOWS || SYSTEM_IS_MACOS ? cp_equal_ignoring_case(cp_slice_of(a), b)
                                                      : strcmp(a, b) == 0);
    free(a);
    free(b);
    return same;
}

bool file_is_same(const char *one, const char *other) {
    if (!one || !other) return false;
    file_facts a = file_inspect(one);
    file_facts b = file_inspect(other);
    if (a.kind == FILE_MISSING && b.kind == FILE_MISSING) return resolve_alike(one, other);
    if (a.kind != FILE_REGULAR || b.kind != FILE_REGULAR) return false;
    if (a.volume != b.volume || a.number != b.number) return false;
    /* Some network and cloud drives give no file a number. */
    return a.number != 0 || resolve_alike(one, other);
}
