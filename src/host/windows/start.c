/* Making a Windows process start as a POSIX one does. */
#include <fcntl.h>
#include <io.h>
#include <stdlib.h>

#include "host/process.h"
#include "host/stream.h"
#include "host/wildcards.h"
#include "host/windows/win32.h"

/* The C runtime's own parser. CommandLineToArgvW would load the whole of the Windows shell. */
/* NOLINTNEXTLINE(bugprone-reserved-identifier) */
int __wgetmainargs(int *count, wchar_t ***arguments, wchar_t ***environment, int expand,
                   int *start_mode);

enum { ESCAPES = ENABLE_PROCESSED_OUTPUT | ENABLE_VIRTUAL_TERMINAL_PROCESSING };

static path_list arguments;

/* The console outlives this process, so it gets back the settings that were changed. The others may
 * be those of a second cp1610 in the pipeline, which puts them back itself. */
static struct {
    UINT input_page, output_page;
    HANDLE screen;
    DWORD mode;
} console;

static void restore_console(void) {
    if (console.input_page != CP_UTF8) SetConsoleCP(console.input_page);
    if (console.output_page != CP_UTF8) SetConsoleOutputCP(console.output_page);
    if ((console.mode & ESCAPES) != ESCAPES) SetConsoleMode(console.screen, console.mode);
}

static void flush_and_restore_console(void) {
    fflush(NULL);
    restore_console();
}

/* Reached only if no later handler catches the event. The process then ends without exit(). */
static BOOL WINAPI on_fatal_event(DWORD event) {
    (void)event;
    restore_console();
    return FALSE;
}

static void prepare_console(void) {
    console.screen = win32_handle(stream_is_terminal(stderr) ? stderr : stdout);
    if (!GetConsoleMode(console.screen, &console.mode)) return;
    console.input_page = GetConsoleCP();
    console.output_page = GetConsoleOutputCP();
    SetConsoleCP(CP_UTF8);
    SetConsoleOutputCP(CP_UTF8);
    SetConsoleMode(console.screen, console.mode | ESCAPES);
    atexit(flush_and_restore_console);
    SetConsoleCtrlHandler(on_fatal_event, TRUE);
}

static void prepare_stream(FILE *stream, const char *mode_that_fails) {
    /* A closed stream's number must not pass to the next file that is opened. */
    if (_fileno(stream) < 0 && !freopen("NUL", mode_that_fails, stream)) return;
    _setmode(_fileno(stream), _O_BINARY);
}

static bool gather_arguments(void) {
    int count = 0;
    wchar_t **wide = NULL;
    bool ok = __wgetmainargs(&count, &wide, &(wchar_t **){NULL}, 0, &(int){0}) == 0;
    for (int i = 0; ok && i < count; i++) {
        char *argument = win32_narrow(wide[i]);
        ok = argument && (argument[0] == '-' ? path_list_append(&arguments, argument, NULL)
                                             : wildcards_expand(argument, &arguments));
        free(argument);
    }
    /* Holds the place of the closing NULL. */
    return ok && path_list_append(&arguments, "", NULL);
}

void process_prepare(int *argc, char ***argv) {
    prepare_stream(stdin, "wb");
    prepare_stream(stdout, "rb");
    prepare_stream(stderr, "rb");
    if (!stream_is_terminal(stderr)) setvbuf(stderr, NULL, _IONBF, 0);
    prepare_console();
    if (!gather_arguments()) return;
    free(arguments.items[--arguments.count]);
    arguments.items[arguments.count] = NULL;
    *argc = (int)arguments.count;
    *argv = arguments.items;
}

bool process_has_own_console(void) {
    return stream_is_terminal(stdin) && GetConsoleProcessList(&(DWORD){0}, 1) == 1;
}
