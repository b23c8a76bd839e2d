#include "host/stream.h"

#include <errno.h>
#include <io.h>
#include <stdatomic.h>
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
    HANDLE thread, asked, answered;
    atomic_bool has_answer; /* a debugger polls too often to ask the system each time */
    bool is_reading;        /* meanwhile the members below are the thread's */
    char bytes[4096];
    DWORD next, count;
    bool ended;
    int cause;
} input;

static DWORD WINAPI read_when_asked(void *context) {
    (void)context;
    while (WaitForSingleObject(input.asked, INFINITE) == WAIT_OBJECT_0) {
        input.next = input.count = 0;
        SetLastError(ERROR_SUCCESS);
        bool ok =
            ReadFile(win32_handle(stdin), input.bytes, sizeof input.bytes, &input.count, NULL);
        DWORD code = GetLastError();
        win32_fail();
        input.ended = input.count == 0 && code != ERROR_OPERATION_ABORTED;
        input.cause = ok || code == ERROR_BROKEN_PIPE || code == ERROR_HANDLE_EOF ? 0 : errno;
        input.has_answer = true;
        SetEvent(input.answered);
    }
    return 0;
}

static bool ask_for_input(void) {
    if (!input.thread) {
        input.asked = CreateEventW(NULL, FALSE, FALSE, NULL);
        input.answered = CreateEventW(NULL, FALSE, FALSE, NULL);
        if (!input.asked || !input.answered) return win32_fail();
        input.thread = CreateThread(NULL, 0, read_when_asked, NULL, 0, NULL);
    }
    input.is_reading = input.thread && SetEvent(input.asked);
    return input.is_reading || win32_fail();
}

static bool is_answered_within(int milliseconds) {
    if (milliseconds == 0 && !input.has_answer) return false;
    if (milliseconds != STREAM_WAIT_FOR_EVER) {
        return WaitForSingleObject(input.answered, (DWORD)milliseconds) == WAIT_OBJECT_0;
    }
    while (WaitForSingleObject(input.answered, INTERRUPT_CHECK_MILLISECONDS) == WAIT_TIMEOUT) {
        if (interrupt_pending()) return false;
    }
    return true;
}

bool stream_read_input(void *bytes, size_t *size, int milliseconds) {
    size_t room = *size;
    *size = 0;
    if (!input.is_reading && input.next == input.count && !ask_for_input()) return false;
    if (input.is_reading && !is_answered_within(milliseconds)) return true;
    input.is_reading = false;
    input.has_answer = false;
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
