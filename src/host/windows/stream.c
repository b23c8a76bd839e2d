#include "host/stream.h"

#include <errno.h>
#include <io.h>
#include <string.h>

#include "host/interrupt.h"
#include "host/system.h"
#include "host/windows/win32.h"

enum { INTERRUPT_CHECK_MILLISECONDS = 50 };

/* _isatty would take NUL for a terminal. */
static bool console_mode(FILE *stream, DWORD *mode) {
    int earlier_failure = errno;
    bool is_console = GetConsoleMode(win32_handle(stream), mode);
    errno = earlier_failure;
    return is_console;
}

bool stream_is_terminal(FILE *stream) {
    return console_mode(stream, &(DWORD){0});
}

bool stream_takes_escapes(FILE *stream) {
    DWORD mode = 0;
    return console_mode(stream, &mode) && mode & ENABLE_VIRTUAL_TERMINAL_PROCESSING;
}

int stream_put(uint8_t byte, FILE *stream) {
    return _fputc_nolock(byte, stream);
}

/* No one call waits with a time limit on a console, a pipe and a file, so a thread reads. */
static struct {
    HANDLE thread; /* NULL while no read is under way */
    char bytes[4096];
    DWORD next, count;
    bool ended;
    int cause;
} input;

static DWORD WINAPI read_ahead(void *context) {
    (void)context;
    input.next = input.count = 0;
    SetLastError(ERROR_SUCCESS);
    bool ok = ReadFile(win32_handle(stdin), input.bytes, sizeof input.bytes, &input.count, NULL);
    DWORD code = GetLastError();
    input.ended = input.count == 0 && code != ERROR_OPERATION_ABORTED;
    if (ok || code == ERROR_BROKEN_PIPE || code == ERROR_HANDLE_EOF) {
        errno = 0;
    } else {
        win32_fail();
    }
    input.cause = errno;
    return 0;
}

static bool finishes_within(int milliseconds) {
    if (milliseconds != STREAM_WAIT_FOR_EVER) {
        return WaitForSingleObject(input.thread, (DWORD)milliseconds) == WAIT_OBJECT_0;
    }
    while (WaitForSingleObject(input.thread, INTERRUPT_CHECK_MILLISECONDS) == WAIT_TIMEOUT) {
        if (interrupt_pending()) return false;
    }
    return true;
}

bool stream_read_input(void *bytes, size_t *size, int milliseconds) {
    size_t room = *size;
    *size = 0;
    if (!input.thread && input.next == input.count) {
        input.thread = CreateThread(NULL, 0, read_ahead, NULL, 0, NULL);
        if (!input.thread) return win32_fail();
    }
    if (input.thread) {
        if (!finishes_within(milliseconds)) return true;
        CloseHandle(input.thread);
        input.thread = NULL;
    }
    *size = input.count - input.next < room ? input.count - input.next : room;
    memcpy(bytes, input.bytes + input.next, *size);
    input.next += (DWORD)*size;
    errno = input.cause;
    return !input.ended;
}

bool stream_write(FILE *stream, const void *bytes, size_t size) {
    for (DWORD count = 0; size > 0; size -= count) {
        DWORD piece = size < MAXLONG ? (DWORD)size : MAXLONG;
        if (!WriteFile(win32_handle(stream), bytes, piece, &count, NULL)) return win32_fail();
        bytes = (const char *)bytes + count;
    }
    return true;
}

FILE *stream_take_output(void) {
    fflush(stdout);
    FILE *taken = system_open_descriptor(_fileno(stdout));
    if (taken) _dup2(_fileno(stderr), _fileno(stdout));
    return taken;
}
