/* Through libedit. */
#include "host/line_editor.h"

#include <errno.h>
#include <histedit.h>
#include <locale.h>
#include <stdlib.h>
#include <wchar.h>

#include "host/interrupt.h"
#include "host/line_choices.h"
#include "host/output.h"
#include "host/stream.h"

enum { USUAL_WIDTH = 80 };

struct line_editor {
    line_editor_options options;
    EditLine *edit;
    History *lines;
    const char *prompt;
};

static line_editor *owner(EditLine *edit) {
    line_editor *editor = NULL;
    el_get(edit, EL_CLIENTDATA, &editor);
    return editor;
}

static const char *prompt_text(EditLine *edit) {
    return owner(edit)->prompt;
}

static unsigned char complete(EditLine *edit, int key) {
    const line_editor_options *options = &owner(edit)->options;
    const LineInfo *line = el_line(edit);
    line_choices found = options->complete(
        options->context, (cp_slice){line->buffer, (size_t)(line->cursor - line->buffer)});
    size_t settled = line_choices_settled(&found);
    unsigned char result = CC_ERROR;
    if (found.is_path) {
        result = _el_fn_complete(edit, key);
    } else if (settled > 0) {
        cp_buffer_truncate(&found.candidates, settled);
        el_deletestr(edit, (int)found.typed);
        el_insertstr(edit, found.candidates.data);
        result = CC_REFRESH;
    } else if (found.candidates.size > 0) {
        int width = USUAL_WIDTH;
        el_get(edit, EL_GETTC, "co", &width, NULL);
        line_choices_print(&found, width);
        result = CC_REDISPLAY;
    }
    cp_buffer_free(&found.candidates);
    return result;
}

/* In place of libedit's own reading, which blocks. Returns 1, or 0 at the end, or -1. */
static int read_character(EditLine *edit, wchar_t *character) {
    const line_editor_options *options = &owner(edit)->options;
    mbstate_t state = {0};
    while (!interrupt_pending()) {
        char byte = 0;
        size_t size = 1;
        if (!stream_read_input(&byte, &size, LINE_IDLE_MILLISECONDS)) return 0;
        if (size == 0 && !options->idle(options->context)) return 0;
        size_t used = size > 0 ? mbrtowc(character, &byte, 1, &state) : (size_t)-2;
        if (used <= 1) return 1;
        if (used == (size_t)-1) state = (mbstate_t){0};
    }
    errno = EINTR;
    return -1;
}

static void set_up(line_editor *editor) {
    EditLine *edit = editor->edit;
    HistEvent event;
    history(editor->lines, &event, H_SETSIZE, LINE_HISTORY_LIMIT);
    history(editor->lines, &event, H_SETUNIQUE, 1);
    if (editor->options.history_path) {
        history(editor->lines, &event, H_LOAD, editor->options.history_path);
    }
    el_set(edit, EL_CLIENTDATA, editor);
    el_set(edit, EL_EDITOR, "emacs");
    el_set(edit, EL_SIGNAL, 1);
    el_set(edit, EL_PROMPT, prompt_text);
    el_set(edit, EL_HIST, history, editor->lines);
    if (editor->options.idle) el_wset(edit, EL_GETCFN, read_character);
    if (editor->options.complete) {
        el_set(edit, EL_ADDFN, "complete", "Complete a command or a name", complete);
        el_set(edit, EL_BIND, "^I", "complete", NULL);
    }
    el_set(edit, EL_BIND, "^R", "em-inc-search-prev", NULL);
    el_set(edit, EL_BIND, "^W", "ed-delete-prev-word", NULL);
    el_source(edit, NULL);
}

static void release(line_editor *editor) {
    if (editor->lines) history_end(editor->lines);
    if (editor->edit) el_end(editor->edit);
    free(editor);
}

line_editor *line_editor_open(const line_editor_options *options) {
    line_editor *editor = malloc(sizeof *editor);
    if (!editor) return NULL;
    setlocale(LC_CTYPE, "");
    *editor = (line_editor){*options, el_init("cp1610", stdin, stdout, stderr), history_init()};
    if (!editor->edit || !editor->lines) {
        release(editor);
        return NULL;
    }
    set_up(editor);
    return editor;
}

/* The history is a convenience, so failing to keep it is not worth a message. */
void line_editor_close(line_editor *editor) {
    const char *path = editor->options.history_path;
    output_file file;
    HistEvent event;
    if (path && output_open(&file, path, NULL)) {
        history(editor->lines, &event, H_SAVE_FP, file.stream);
        output_commit(&file, 1, NULL);
    }
    release(editor);
}

line_outcome line_editor_read(line_editor *editor, const char *prompt, cp_slice *line) {
    editor->prompt = prompt;
    for (;;) {
        int count = 0;
        HistEvent event;
        const char *typed = el_gets(editor->edit, &count);
        if (typed) {
            *line = cp_trim(cp_slice_of(typed));
            if (line->size > 0) history(editor->lines, &event, H_ENTER, typed);
            return LINE_TYPED;
        }
        bool resized = count < 0 && errno == EINTR;
        putchar('\n');
        fflush(stdout);
        if (interrupt_pending()) return LINE_INTERRUPTED;
        if (!resized) return LINE_END_OF_INPUT;
    }
}
