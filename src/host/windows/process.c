#include "host/process.h"

#include <errno.h>
#include <stdlib.h>

#include "base/error.h"
#include "host/windows/win32.h"

/* This needs windows.h before it. */
#include <psapi.h>

#include "host/shell_word.h"

enum { LONGEST_PATH = 32768 };

char *process_own_path(void) {
    wchar_t *wide = calloc(LONGEST_PATH, sizeof *wide);
    char *path = wide && GetModuleFileNameW(NULL, wide, LONGEST_PATH) ? win32_narrow(wide) : NULL;
    free(wide);
    return path;
}

uint64_t process_peak_memory(void) {
    PROCESS_MEMORY_COUNTERS counters = {0};
    K32GetProcessMemoryInfo(GetCurrentProcess(), &counters, sizeof counters);
    return counters.PeakWorkingSetSize;
}

static wchar_t *command_line(const char *const *arguments) {
    cp_buffer line = {0};
    for (; *arguments; arguments++) {
        if (line.size > 0) cp_buffer_append_byte(&line, ' ');
        append_windows_argument(&line, *arguments);
    }
    wchar_t *wide = line.failed ? NULL : win32_wide(cp_buffer_text(&line));
    cp_buffer_free(&line);
    return wide;
}

/* NULL on failure, with the cause in errno. */
static HANDLE start(const char *const *arguments, const char *folder, HANDLE output) {
    SECURITY_ATTRIBUTES inherited = {sizeof inherited, NULL, TRUE};
    STARTUPINFOW startup = {.cb = sizeof startup,
                            .dwFlags = STARTF_USESTDHANDLES,
                            .hStdInput = CreateFileW(L"NUL", GENERIC_READ, FILE_SHARE_READ,
                                                     &inherited, OPEN_EXISTING, 0, NULL),
                            .hStdOutput = output,
                            .hStdError = output};
    PROCESS_INFORMATION child = {0};
    wchar_t *program = win32_wide(arguments[0]);
    wchar_t *line = command_line(arguments);
    wchar_t *place = folder ? win32_wide(folder) : NULL;
    DWORD flags = GetConsoleCP() == 0 ? CREATE_NO_WINDOW : 0; /* or one would flash up */
    SetHandleInformation(output, HANDLE_FLAG_INHERIT, HANDLE_FLAG_INHERIT);
    if (program && line && (place || !folder) &&
        CreateProcessW(program, line, NULL, NULL, TRUE, flags, NULL, place, &startup, &child)) {
        CloseHandle(child.hThread);
    } else {
        win32_fail();
    }
    CloseHandle(startup.hStdInput);
    free(place);
    free(line);
    free(program);
    return child.hProcess;
}

static void collect(HANDLE child, HANDLE output, process_result *result) {
    const DWORD lowest_exception = 0xC0000000;
    char bytes[4096];
    for (DWORD size = 0; ReadFile(output, bytes, sizeof bytes, &size, NULL);) {
        if (result->output.size + size > PROCESS_OUTPUT_LIMIT) continue;
        cp_buffer_append(&result->output, bytes, size);
    }
    DWORD status = lowest_exception;
    WaitForSingleObject(child, INFINITE);
    GetExitCodeProcess(child, &status);
    if (status < lowest_exception) result->status = (int)status;
    CloseHandle(child);
}

bool process_run(const char *const *arguments, const char *folder, process_result *result,
                 cp1610_error *error) {
    *result = (process_result){-1};
    HANDLE reading = NULL;
    HANDLE writing = NULL;
    HANDLE child = NULL;
    if (CreatePipe(&reading, &writing, NULL, 0) || win32_fail()) {
        child = start(arguments, folder, writing);
        CloseHandle(writing);
        if (child) collect(child, reading, result);
        CloseHandle(reading);
    }
    return child != NULL ||
           cp_fail(error, CP1610_ERROR_FILE, "cannot run %s: %s", arguments[0], strerror(errno));
}
