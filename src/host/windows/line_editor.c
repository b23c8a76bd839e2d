/* Through the console's own editor, as cmd.exe does it. The console keeps the history, for as long
 * as its window is open, and hands a line over early when Tab is pressed. */
#include "host/line_editor.h"

#include <stdlib.h>
#include <string.h>
#include <wchar.h>

#include "host/interrupt.h"
#include "host/line_choices.h"
#include "host/wildcards.h"
#include "host/windows/win32.h"

enum { LONGEST_LINE = 4096, USUAL_WIDTH = 80, CTRL_D = 4, CTRL_Z = 26, INTERRUPT_DELAY = 20 };

struct line_editor {
    line_editor_options options;
    wchar_t typed[LONGEST_LINE + 1];
    DWORD count; /* before a read, of the characters that it is to continue from */
    DWORD failure;
    cp_buffer line;
};

line_editor *line_editor_open(const line_editor_options *options) {
    line_editor *editor = calloc(1, sizeof *editor);
    if (editor) editor->options = *options;
    return editor;
}

void line_editor_close(line_editor *editor) {
    cp_buffer_free(&editor->line);
    free(editor);
}

static DWORD WINAPI read_console(void *context) {
    line_editor *editor = context;
    CONSOLE_READCONSOLE_CONTROL control = {sizeof control, editor->count, 1 << '\t' | 1 << CTRL_D};
    SetLastError(ERROR_SUCCESS);
    if (!ReadConsoleW(win32_handle(stdin), editor->typed, LONGEST_LINE, &editor->count, &control)) {
        editor->count = 0;
    }
    editor->failure = GetLastError();
    editor->typed[editor->count] = L'\0';
    return 0;
}

/* Leaves the text in `line`, without the key that ended it, and returns that key, or 0. */
static wchar_t read_piece(line_editor *editor) {
    const line_editor_options *options = &editor->options;
    HANDLE reader = CreateThread(NULL, 0, read_console, editor, 0, NULL);
    if (!reader) return CTRL_Z;
    bool wanted = true;
    while (WaitForSingleObject(reader, LINE_IDLE_MILLISECONDS) == WAIT_TIMEOUT) {
        wanted = wanted && (!options->idle || options->idle(options->context));
        if (!wanted || interrupt_pending()) CancelIoEx(win32_handle(stdin), NULL);
    }
    CloseHandle(reader);
    if (!wanted) return CTRL_Z;
    if (editor->count == 0) return editor->failure == ERROR_OPERATION_ABORTED ? 0 : CTRL_Z;
    wchar_t *end = editor->typed + wcscspn(editor->typed, L"\t\r\n\004\032");
    wchar_t key = *end ? *end : L'\r';
    *end = L'\0';
    char *text = win32_narrow(editor->typed);
    cp_buffer_truncate(&editor->line, 0);
    cp_buffer_append_text(&editor->line, text ? text : "");
    free(text);
    return key;
}

static void offer_paths(line_choices *choices, const cp_buffer *line) {
    const char *text = cp_buffer_text(line);
    const char *word = strrchr(text, ' ') ? strrchr(text, ' ') + 1 : text;
    cp_buffer pattern = {0};
    path_list paths = {0};
    cp_buffer_printf(&pattern, "%s*", word);
    choices->typed = strlen(word);
    wildcards_expand(cp_buffer_text(&pattern), &paths);
    for (size_t i = 0; i < paths.count; i++) {
        if (strchr(paths.items[i], '*')) continue; /* nothing matched */
        cp_buffer_printf(&choices->candidates, "%s\n", paths.items[i]);
    }
    path_list_free(&paths);
    cp_buffer_free(&pattern);
}

static void complete(line_editor *editor, int width) {
    cp_buffer *line = &editor->line;
    line_choices found = editor->options.complete(editor->options.context,
                                                  (cp_slice){cp_buffer_text(line), line->size});
    if (found.is_path) offer_paths(&found, line);
    size_t settled = line_choices_settled(&found);
    if (settled > 0) {
        cp_buffer_truncate(line, line->size - found.typed);
        cp_buffer_append(line, found.candidates.data, settled);
    } else if (found.candidates.size > 0) {
        line_choices_print(&found, width);
    }
    cp_buffer_free(&found.candidates);
}

/* Writes the prompt and the line so far over the cursor's row, for the next read to go on from. */
static void show(line_editor *editor, const char *prompt) {
    const char *text = cp_buffer_text(&editor->line);
    CONSOLE_SCREEN_BUFFER_INFO screen;
    HANDLE output = win32_handle(stdout);
    if (*text && GetConsoleScreenBufferInfo(output, &screen)) {
        COORD start = {0, screen.dwCursorPosition.Y};
        FillConsoleOutputCharacterW(output, L' ', (DWORD)screen.dwSize.X, start, &(DWORD){0});
    }
    printf("\r%s%s", prompt, text);
    fflush(stdout);
    int count = MultiByteToWideChar(CP_UTF8, 0, text, -1, editor->typed, LONGEST_LINE);
    editor->count = count > 0 ? (DWORD)count - 1 : 0;
}

static int console_width(void) {
    CONSOLE_SCREEN_BUFFER_INFO screen;
    return GetConsoleScreenBufferInfo(win32_handle(stdout), &screen) ? screen.dwSize.X
                                                                     : USUAL_WIDTH;
}

line_outcome line_editor_read(line_editor *editor, const char *prompt, cp_slice *line) {
    cp_buffer_truncate(&editor->line, 0);
    wchar_t key = L'\t';
    while (key == L'\t' || (key == CTRL_D && editor->line.size > 0)) {
        show(editor, prompt);
        key = read_piece(editor);
        if (key == L'\t' && editor->options.complete) complete(editor, console_width());
    }
    *line = cp_trim(cp_slice_of(cp_buffer_text(&editor->line)));
    if (key == L'\r' || key == L'\n') return LINE_TYPED;
    putchar('\n');
    fflush(stdout);
    if (key != 0) return LINE_END_OF_INPUT;
    /* The read ends before Ctrl-C is reported, which must not stop the next command. */
    if (!interrupt_pending()) Sleep(INTERRUPT_DELAY);
    return LINE_INTERRUPTED;
}
