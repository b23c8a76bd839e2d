#include "host/windows/win32.h"

#include <errno.h>
#include <io.h>
#include <stdlib.h>
#include <string.h>
#include <wchar.h>

wchar_t *win32_wide(const char *text) {
    int size = MultiByteToWideChar(CP_UTF8, 0, text, -1, NULL, 0);
    wchar_t *wide = calloc((size_t)size + 1, sizeof *wide);
    if (wide) MultiByteToWideChar(CP_UTF8, 0, text, -1, wide, size);
    return wide;
}

char *win32_narrow(const wchar_t *text) {
    int size = WideCharToMultiByte(CP_UTF8, 0, text, -1, NULL, 0, NULL, NULL);
    char *narrow = calloc((size_t)size + 1, 1);
    if (narrow) WideCharToMultiByte(CP_UTF8, 0, text, -1, narrow, size, NULL, NULL);
    return narrow;
}

wchar_t *win32_path(const char *path) {
    enum { LONGEST_PLAIN = MAX_PATH - 12, PREFIX_ROOM = 8 }; /* a folder must leave room for 8.3 */
    wchar_t *wide = win32_wide(strcmp(path, "/dev/null") == 0 ? "NUL" : path);
    /* After \\?\ the system would take "/" and "." literally. After \\.\ it does not. */
    if (wide && wcsncmp(wide, L"\\\\?\\", 4) == 0) wide[2] = L'.';
    DWORD size = wide ? GetFullPathNameW(wide, 0, NULL, NULL) : 0;
    if (size <= LONGEST_PLAIN) return wide;
    wchar_t *whole = calloc(size + PREFIX_ROOM, sizeof *whole);
    if (whole) {
        wchar_t *full = whole + PREFIX_ROOM;
        GetFullPathNameW(wide, size, full, NULL);
        if (wcsncmp(full, L"\\\\.\\", 4) == 0) full += 4;
        bool on_network = full[0] == L'\\';
        wcscpy(whole, on_network ? L"\\\\?\\UNC" : L"\\\\?\\");
        wmemmove(whole + wcslen(whole), full + on_network, wcslen(full + on_network) + 1);
    }
    free(wide);
    return whole;
}

static int cause_of(DWORD code) {
    switch (code) {
    case ERROR_FILE_NOT_FOUND:
    case ERROR_PATH_NOT_FOUND:
    case ERROR_MOD_NOT_FOUND:
    case ERROR_INVALID_DRIVE:
    case ERROR_INVALID_NAME:
    case ERROR_BAD_PATHNAME:
    case ERROR_BAD_NETPATH:
    case ERROR_BAD_NET_NAME: return ENOENT;
    case ERROR_ACCESS_DENIED: return EACCES;
    case ERROR_WRITE_PROTECT: return EROFS;
    case ERROR_SHARING_VIOLATION:
    case ERROR_LOCK_VIOLATION: return EBUSY;
    case ERROR_FILE_EXISTS:
    case ERROR_ALREADY_EXISTS: return EEXIST;
    case ERROR_DIRECTORY: return ENOTDIR;
    case ERROR_DISK_FULL:
    case ERROR_HANDLE_DISK_FULL: return ENOSPC;
    case ERROR_FILENAME_EXCED_RANGE: return ENAMETOOLONG;
    case ERROR_NOT_ENOUGH_MEMORY:
    case ERROR_OUTOFMEMORY: return ENOMEM;
    case ERROR_BROKEN_PIPE:
    case ERROR_NO_DATA: return EPIPE;
    case ERROR_INVALID_HANDLE: return EBADF;
    case ERROR_BAD_EXE_FORMAT: return ENOEXEC;
    default: return EIO;
    }
}

bool win32_fail(void) {
    errno = cause_of(GetLastError());
    return false;
}

HANDLE win32_handle(FILE *stream) {
    return (HANDLE)_get_osfhandle(_fileno(stream)); /* NOLINT(performance-no-int-to-ptr) */
}
