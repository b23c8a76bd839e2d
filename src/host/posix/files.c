#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/text.h"
#include "host/file.h"
#include "host/system.h"

#ifdef __APPLE__
#define st_mtim st_mtimespec
#endif

file_facts file_inspect(const char *path) {
    struct stat status;
    if (lstat(path, &status) != 0) return (file_facts){FILE_MISSING};
    bool is_link = S_ISLNK(status.st_mode);
    if (is_link && stat(path, &status) != 0) return (file_facts){FILE_MISSING, is_link};
    file_kind kind = S_ISDIR(status.st_mode) ? FILE_FOLDER : FILE_DEVICE_OR_PIPE;
    uint64_t modified =
        (uint64_t)status.st_mtim.tv_sec * 1000000000 + (uint64_t)status.st_mtim.tv_nsec;
    return (file_facts){.kind = S_ISREG(status.st_mode) ? FILE_REGULAR : kind,
                        .is_link = is_link,
                        .size = (uint64_t)status.st_size,
                        .modified = (int64_t)modified,
                        .volume = (uint64_t)status.st_dev,
                        .number = (uint64_t)status.st_ino};
}

bool file_remove(const char *path) {
    return remove(path) == 0;
}

char *path_real(const char *path) {
    return realpath(path, NULL);
}

bool folder_change(const char *path) {
    return chdir(path) == 0;
}

static FILE *stream_of(int descriptor, const char *mode) {
    if (descriptor < 0) return NULL;
    FILE *stream = fdopen(descriptor, mode);
    if (!stream) close(descriptor);
    return stream;
}

FILE *system_open(const char *path, system_access access) {
    static const int flags[] = {[SYSTEM_READ] = O_RDONLY,
                                [SYSTEM_CREATE] = O_WRONLY | O_CREAT | O_EXCL,
                                [SYSTEM_APPEND] = O_WRONLY | O_APPEND};
    return stream_of(open(path, flags[access] | O_CLOEXEC, 0666),
                     access == SYSTEM_READ ? "rb" : "wb");
}

/* One that closes on exec cannot have been inherited: it is another of our own files. */
FILE *system_open_descriptor(int descriptor) {
    if (fcntl(descriptor, F_GETFD) != 0 || (fcntl(descriptor, F_GETFL) & O_ACCMODE) == O_RDONLY) {
        errno = EBADF;
        return NULL;
    }
    return stream_of(fcntl(descriptor, F_DUPFD_CLOEXEC, 0), "wb");
}

bool system_can_rewind(FILE *stream) {
    struct stat status;
    return fstat(fileno(stream), &status) == 0 && S_ISREG(status.st_mode) && ftell(stream) == 0 &&
           !(fcntl(fileno(stream), F_GETFL) & O_APPEND);
}

bool system_take_permissions(FILE *replacement, const char *path) {
    struct stat status;
    if (access(path, W_OK) != 0 || stat(path, &status) != 0) return false;
    fchmod(fileno(replacement), status.st_mode & 0777);
    return true;
}

/* Some file systems report a full disk only here. Others cannot do it at all, which is no fault. */
bool system_sync(FILE *stream) {
    return fsync(fileno(stream)) == 0 || errno == EINVAL || errno == ENOTSUP;
}

bool system_replace(const char *from, const char *to) {
    return rename(from, to) == 0;
}

char *system_link_target(const char *path) {
    char target[PATH_MAX];
    ssize_t size = readlink(path, target, sizeof target);
    return size < 0 ? NULL : cp_copy((cp_slice){target, (size_t)size});
}

bool system_list_folder(const char *path, path_list *names) {
    DIR *folder = opendir(path);
    if (!folder) return false;
    bool ok = true;
    for (const struct dirent *entry = readdir(folder); ok && entry; entry = readdir(folder)) {
        if (strcmp(entry->d_name, ".") == 0 || strcmp(entry->d_name, "..") == 0) continue;
        ok = path_list_append(names, entry->d_name, NULL);
    }
    closedir(folder);
    return ok;
}

bool system_make_folder(const char *path) {
    return mkdir(path, S_IRWXU) == 0;
}

bool system_may_run(const char *path) {
    return access(path, X_OK) == 0;
}
