#include "host/output.h"

#include <errno.h>
#include <stdlib.h>

#include "base/error.h"
#include "base/text.h"
#include "host/file.h"
#include "host/system.h"

enum { NAME_ATTEMPTS = 1000 };

static bool fail(const char *path, int cause, cp1610_error *error) {
    return cp_fail(error, CP1610_ERROR_FILE, "%s: cannot write: %s", path, strerror(cause));
}

static FILE *create_temporary(output_file *file) {
    for (unsigned attempt = 0; attempt < NAME_ATTEMPTS; attempt++) {
        char name[32];
        snprintf(name, sizeof name, ".cp1610-%u.tmp", attempt);
        char *path = path_beside(file->path, name);
        FILE *stream = path ? system_open(path, SYSTEM_CREATE) : NULL;
        if (stream) {
            file->temporary = path;
            return stream;
        }
        free(path);
        if (errno != EEXIST) break;
    }
    return NULL;
}

bool output_open(output_file *file, const char *path, cp1610_error *error) {
    file_facts facts = file_inspect(path);
    bool exists = facts.kind != FILE_MISSING;
    /* /dev/stdout may lead to a regular file, which its owner has open and must keep. */
    bool direct = exists && (facts.kind != FILE_REGULAR || strncmp(path, "/dev/std", 8) == 0);
    bool is_link = exists && !direct && facts.is_link;

    *file = (output_file){.path = is_link ? path_real(path) : cp_copy(cp_slice_of(path))};
    if (file->path)
        file->stream = direct ? system_open(path, SYSTEM_APPEND) : create_temporary(file);
    if (file->stream && (direct || !exists || system_take_permissions(file->stream, path))) {
        return true;
    }
    int cause = errno;
    output_discard(file);
    return fail(path, cause, error);
}

static bool close_stream(output_file *file, cp1610_error *error) {
    int cause = 0;
    if (fflush(file->stream) != 0 || ferror(file->stream)) cause = errno != 0 ? errno : EIO;
    if (fclose(file->stream) != 0 && cause == 0) cause = errno;
    file->stream = NULL;
    return cause == 0 || fail(file->path, cause, error);
}

static bool put_in_place(output_file *file, cp1610_error *error) {
    if (!file->temporary) return true;
    if (!system_replace(file->temporary, file->path)) return fail(file->path, errno, error);
    free(file->temporary);
    file->temporary = NULL;
    return true;
}

bool output_commit(output_file *files, size_t count, cp1610_error *error) {
    bool ok = true;
    for (size_t i = 0; ok && i < count; i++) ok = close_stream(&files[i], error);
    for (size_t i = 0; ok && i < count; i++) ok = put_in_place(&files[i], error);
    for (size_t i = 0; i < count; i++) output_discard(&files[i]);
    return ok;
}

void output_discard(output_file *file) {
    if (file->stream) fclose(file->stream);
    if (file->temporary) file_remove(file->temporary);
    free(file->temporary);
    free(file->path);
    *file = (output_file){0};
}

bool output_write(const char *path, const void *data, size_t size, cp1610_error *error) {
    output_file file;
    if (!output_open(&file, path, error)) return false;
    if (size > 0) fwrite(data, 1, size, file.stream);
    /* What is written in one piece is a user's saved state, which should survive a power cut. */
    if (!file.temporary || (fflush(file.stream) == 0 && system_sync(file.stream)))
        return output_commit(&file, 1, error);
    int cause = errno;
    output_discard(&file);
    return fail(path, cause, error);
}
