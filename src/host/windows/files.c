#include <errno.h>
#include <fcntl.h>
#include <io.h>
#include <stdlib.h>
#include <string.h>
#include <wchar.h>

#include "host/file.h"
#include "host/system.h"
#include "host/windows/win32.h"

enum { SHARE_ALL = FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE };
enum { REPLACE_ATTEMPTS = 10, REPLACE_PAUSE_MILLISECONDS = 30 };

static FILE *standard_stream(int descriptor) {
    return descriptor == 0 ? stdin : descriptor == 1 ? stdout : descriptor == 2 ? stderr : NULL;
}

static HANDLE duplicate(FILE *stream) {
    HANDLE self = GetCurrentProcess();
    HANDLE copy = INVALID_HANDLE_VALUE;
    errno = EBADF;
    if (!stream || win32_handle(stream) == INVALID_HANDLE_VALUE) return copy;
    bool ok =
        DuplicateHandle(self, win32_handle(stream), self, &copy, 0, FALSE, DUPLICATE_SAME_ACCESS);
    return ok ? copy : INVALID_HANDLE_VALUE;
}

static HANDLE open_handle(const char *path, DWORD access, DWORD creation, DWORD flags) {
    int descriptor = path_descriptor(path);
    if (descriptor >= 0) return duplicate(standard_stream(descriptor));
    wchar_t *wide = win32_path(path);
    HANDLE handle = INVALID_HANDLE_VALUE;
    if (wide) handle = CreateFileW(wide, access, SHARE_ALL, NULL, creation, flags, NULL);
    if (handle == INVALID_HANDLE_VALUE) win32_fail();
    free(wide);
    return handle;
}

static HANDLE open_to_ask(const char *path) {
    return open_handle(path, 0, OPEN_EXISTING, FILE_FLAG_BACKUP_SEMANTICS);
}

/* 0 for what does not exist. */
static DWORD attributes_of(const char *path) {
    wchar_t *wide = win32_path(path);
    DWORD attributes = wide ? GetFileAttributesW(wide) : 0;
    free(wide);
    return attributes == INVALID_FILE_ATTRIBUTES ? 0 : attributes;
}

static uint64_t join_halves(DWORD high, DWORD low) {
    return (uint64_t)high << 32 | low;
}

static void describe(HANDLE handle, file_facts *facts) {
    const uint64_t ticks_before_1970 = 116444736000000000;
    BY_HANDLE_FILE_INFORMATION about;
    facts->kind = FILE_DEVICE_OR_PIPE;
    if (GetFileType(handle) != FILE_TYPE_DISK || !GetFileInformationByHandle(handle, &about))
        return;
    FILETIME written = about.ftLastWriteTime;
    uint64_t ticks = join_halves(written.dwHighDateTime, written.dwLowDateTime);
    facts->kind = about.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY ? FILE_FOLDER : FILE_REGULAR;
    facts->size = join_halves(about.nFileSizeHigh, about.nFileSizeLow);
    facts->modified = (int64_t)((ticks - ticks_before_1970) * 100);
    facts->volume = about.dwVolumeSerialNumber;
    facts->number = join_halves(about.nFileIndexHigh, about.nFileIndexLow);
    if (facts->number == UINT64_MAX) facts->number = 0; /* ReFS, when 64 bits are too few */
}

/* Cloud storage marks ordinary files as reparse points too, but not as standing for a name. */
static bool is_link(const char *path) {
    if (!(attributes_of(path) & FILE_ATTRIBUTE_REPARSE_POINT)) return false;
    FILE_ATTRIBUTE_TAG_INFO about = {0};
    HANDLE handle = open_handle(path, 0, OPEN_EXISTING,
                                FILE_FLAG_BACKUP_SEMANTICS | FILE_FLAG_OPEN_REPARSE_POINT);
    if (handle == INVALID_HANDLE_VALUE) return false;
    GetFileInformationByHandleEx(handle, FileAttributeTagInfo, &about, sizeof about);
    CloseHandle(handle);
    return about.ReparseTag == 0 || IsReparseTagNameSurrogate(about.ReparseTag);
}

file_facts file_inspect(const char *path) {
    file_facts facts = {FILE_MISSING, is_link(path)};
    HANDLE handle = open_to_ask(path);
    if (handle == INVALID_HANDLE_VALUE) return facts;
    describe(handle, &facts);
    CloseHandle(handle);
    return facts;
}

bool file_remove(const char *path) {
    wchar_t *wide = win32_path(path);
    bool ok = (wide && (DeleteFileW(wide) || RemoveDirectoryW(wide))) || win32_fail();
    free(wide);
    return ok;
}

/* The system answers with \\?\C:\... or \\?\UNC\server\..., which few programs understand. */
static char *final_path(HANDLE handle) {
    DWORD size = GetFinalPathNameByHandleW(handle, NULL, 0, 0);
    wchar_t *wide = calloc(size + 1, sizeof *wide);
    char *path = NULL;
    if (wide && size > 0 && GetFinalPathNameByHandleW(handle, wide, size + 1, 0) > 0) {
        bool on_network = wcsncmp(wide, L"\\\\?\\UNC\\", 8) == 0;
        if (on_network) wide[6] = L'\\';
        path = win32_narrow(wide + (on_network ? 6 : 4));
    }
    free(wide);
    return path;
}

static char *full_path(const char *path) {
    wchar_t *wide = win32_wide(path);
    wchar_t *whole = wide ? _wfullpath(NULL, wide, 0) : NULL;
    char *full = whole ? win32_narrow(whole) : NULL;
    free(whole);
    free(wide);
    return full;
}

char *path_real(const char *path) {
    HANDLE handle = open_to_ask(path);
    if (handle == INVALID_HANDLE_VALUE) return NULL;
    bool on_disk = GetFileType(handle) == FILE_TYPE_DISK;
    char *real = on_disk ? final_path(handle) : NULL;
    CloseHandle(handle);
    /* Some drivers cannot tell. */
    return real || !on_disk ? real : full_path(path);
}

bool folder_change(const char *path) {
    wchar_t *wide = win32_wide(path);
    bool ok = (wide && SetCurrentDirectoryW(wide)) || win32_fail();
    free(wide);
    return ok;
}

static FILE *stream_of(HANDLE handle, bool reading) {
    if (handle == INVALID_HANDLE_VALUE) return NULL;
    int descriptor = _open_osfhandle((intptr_t)handle, reading ? _O_RDONLY : _O_WRONLY);
    if (descriptor < 0) CloseHandle(handle);
    FILE *stream = descriptor < 0 ? NULL : _fdopen(descriptor, reading ? "rb" : "wb");
    if (!stream && descriptor >= 0) _close(descriptor);
    return stream;
}

FILE *system_open(const char *path, system_access access) {
    if (attributes_of(path) & FILE_ATTRIBUTE_DIRECTORY) {
        errno = access == SYSTEM_CREATE ? EEXIST : EISDIR;
        return NULL;
    }
    bool reading = access == SYSTEM_READ;
    return stream_of(open_handle(path, reading ? GENERIC_READ : GENERIC_WRITE,
                                 access == SYSTEM_CREATE ? CREATE_NEW : OPEN_EXISTING, 0),
                     reading);
}

FILE *system_open_descriptor(int descriptor) {
    return stream_of(duplicate(descriptor > 0 ? standard_stream(descriptor) : NULL), false);
}

/* Shells here append by starting at the end. */
bool system_can_rewind(FILE *stream) {
    LARGE_INTEGER size;
    HANDLE handle = win32_handle(stream);
    return GetFileType(handle) == FILE_TYPE_DISK && GetFileSizeEx(handle, &size) &&
           size.QuadPart == 0;
}

/* A new file takes its permissions from its folder, as the old one did. */
bool system_take_permissions(FILE *replacement, const char *path) {
    (void)replacement;
    if (attributes_of(path) & FILE_ATTRIBUTE_READONLY) {
        errno = EACCES;
        return false;
    }
    HANDLE handle = open_handle(path, GENERIC_WRITE, OPEN_EXISTING, 0);
    if (handle == INVALID_HANDLE_VALUE) return errno == EBUSY; /* which may pass */
    return CloseHandle(handle);
}

bool system_sync(FILE *stream) {
    return FlushFileBuffers(win32_handle(stream)) || GetLastError() == ERROR_INVALID_FUNCTION ||
           win32_fail();
}

/* Virus scanners and indexers hold a file open for a moment after it was written. */
static bool replace_patiently(const wchar_t *from, const wchar_t *to) {
    for (unsigned attempt = 1; !MoveFileExW(from, to, MOVEFILE_REPLACE_EXISTING); attempt++) {
        win32_fail();
        if ((errno != EACCES && errno != EBUSY) || attempt == REPLACE_ATTEMPTS) return false;
        Sleep(REPLACE_PAUSE_MILLISECONDS);
    }
    return true;
}

bool system_replace(const char *from, const char *to) {
    wchar_t *wide_from = win32_path(from);
    wchar_t *wide_to = win32_path(to);
    bool ok = wide_from && wide_to && replace_patiently(wide_from, wide_to);
    free(wide_from);
    free(wide_to);
    return ok;
}

/* Where a dangling link leads is learnt from a file that is made through it for a moment. */
char *system_link_target(const char *path) {
    if (!is_link(path)) return NULL;
    if (file_exists(path)) return path_real(path);
    HANDLE handle = open_handle(path, GENERIC_WRITE, OPEN_ALWAYS, 0);
    if (handle == INVALID_HANDLE_VALUE) return NULL;
    bool made = GetLastError() != ERROR_ALREADY_EXISTS;
    char *target = final_path(handle);
    CloseHandle(handle);
    if (target && made) file_remove(target);
    return target;
}

bool system_list_folder(const char *path, path_list *names) {
    char *pattern = path_join(path, "*");
    wchar_t *wide = pattern ? win32_path(pattern) : NULL;
    WIN32_FIND_DATAW entry;
    HANDLE search = wide ? FindFirstFileW(wide, &entry) : INVALID_HANDLE_VALUE;
    /* An empty drive has not even a "." to find. */
    bool ok =
        search != INVALID_HANDLE_VALUE || GetLastError() == ERROR_FILE_NOT_FOUND || win32_fail();
    free(wide);
    free(pattern);
    if (search == INVALID_HANDLE_VALUE) return ok;
    do {
        if (wcscmp(entry.cFileName, L".") == 0 || wcscmp(entry.cFileName, L"..") == 0) continue;
        char *name = win32_narrow(entry.cFileName);
        ok = name && path_list_append(names, name, NULL);
        free(name);
    } while (ok && FindNextFileW(search, &entry));
    FindClose(search);
    return ok;
}

bool system_make_folder(const char *path) {
    wchar_t *wide = win32_path(path);
    bool ok = (wide && CreateDirectoryW(wide, NULL)) || win32_fail();
    free(wide);
    return ok;
}

bool system_may_run(const char *path) {
    return path_has_extension(path, ".exe");
}
