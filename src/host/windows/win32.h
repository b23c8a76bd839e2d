/* Between our UTF-8 and errno, and Windows' UTF-16 and error codes. */
#ifndef HOST_WINDOWS_WIN32_H
#define HOST_WINDOWS_WIN32_H

#define WIN32_LEAN_AND_MEAN
#include <stdbool.h>
#include <stdio.h>
#include <windows.h>

/* These are for free(), or NULL when memory runs out. */
wchar_t *win32_wide(const char *text);
char *win32_narrow(const wchar_t *text);

/* Also knows /dev/null, and lifts the limit of 260 characters. */
wchar_t *win32_path(const char *path);

/* Sets errno from GetLastError(), and returns false. */
bool win32_fail(void);

HANDLE win32_handle(FILE *stream);

#endif
