#include "host/output.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/error.h"
#include "base/text.h"
#include "host/file.h"

enum { NAME_ATTEMPTS = 1000 };

static bool fail(const char *path, int cause, cp1610_error *error) {
    return cp_fail(error, CP1610_ERROR_FILE, "%s: cannot write: %s", path, strerror(cause));
}

/* Unlike mkstemp, this gives the permissions that a new file would have. */
static int create_temporary(output_file *file) {
    for (unsigned attempt = 0; attempt < NAME_ATTEMPTS; attempt++) {
        char name[48];
        snprintf(name, sizeof name, ".cp1610-%ld-%u.tmp", (long)getpid(), attempt);
        char *path = path_beside(file->path, name);
        if (!path) return -1;
        int descriptor = open(path, O_WRONLY | O_CREAT | O_EXCL, 0666);
        if (descriptor >= 0) {
            file->temporary = path;
            return descriptor;
        }
        free(path);
        if (errno != EEXIST) break;
    }
    return -1;
}

static FILE *open_temporary(output_file *file, const struct stat *replaced) {
    if (replaced && access(file->path, W_OK) != 0) return NULL;
    int descriptor = create_temporary(file);
    if (descriptor < 0) return NULL;
    if (replaced) fchmod(descriptor, replaced->st_mode & 0777);
    FILE *stream = fdopen(descriptor, "wb");
    if (!stream) close(descriptor);
    return stream;
}

bool output_open(output_file *file, const char *path, cp1610_error *error) {
    struct stat status;
    struct stat link;
    bool exists = stat(path, &status) == 0;
    /* /dev/stdout may lead to a regular file, which its owner has open and must keep. */
    bool direct = exists && (!S_ISREG(status.st_mode) || strncmp(path, "/dev/std", 8) == 0);
    bool is_link = exists && !direct && lstat(path, &link) == 0 && S_ISLNK(link.st_mode);

    *file = (output_file){.path = is_link ? realpath(path, NULL) : cp_copy(cp_slice_of(path))};
    if (file->path) {
        file->stream = direct ? fopen(path, "ab") : open_temporary(file, exists ? &status : NULL);
    }
    if (file->stream) return true;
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
    if (rename(file->temporary, file->path) != 0) return fail(file->path, errno, error);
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
    if (file->temporary) unlink(file->temporary);
    free(file->temporary);
    free(file->path);
    *file = (output_file){0};
}

/* Some file systems report a full disk only here. Others cannot do it at all, which is no fault. */
static bool reach_disk(const output_file *file) {
    return fflush(file->stream) == 0 &&
           (fsync(fileno(file->stream)) == 0 || errno == EINVAL || errno == ENOTSUP);
}

bool output_write(const char *path, const void *data, size_t size, cp1610_error *error) {
    output_file file;
    if (!output_open(&file, path, error)) return false;
    if (size > 0) fwrite(data, 1, size, file.stream);
    /* What is written in one piece is a user's saved state, which should survive a power cut. */
    if (!file.temporary || reach_disk(&file)) return output_commit(&file, 1, error);
    int cause = errno;
    output_discard(&file);
    return fail(path, cause, error);
}
