#include "cli/debug/prompt.h"

#include <stdlib.h>

#include "debugger/commands/completion.h"
#include "host/folder.h"
#include "host/line_editor.h"
#include "host/stream.h"

typedef struct conversation {
    shell *sh;
    monitor *window;
    const char *wish; /* the window's command, which has ended the wait for a line */
} conversation;

static bool tend_window(void *context) {
    conversation *talk = context;
    talk->wish = monitor_rest(talk->window);
    if (talk->wish) {
        fputs(talk->wish, stdout);
        fflush(stdout);
    }
    return !talk->wish;
}

static line_choices complete(void *context, cp_slice before_cursor) {
    const shell *sh = ((conversation *)context)->sh;
    completions found = completions_for(sh->program, before_cursor);
    return (line_choices){found.kind == COMPLETE_PATHS, found.typed.size, found.candidates};
}

/* Where typed lines are kept between runs, or NULL if there is no place for them. */
static char *history_path(void) {
    char *folder = folder_of_user(USER_STATE);
    char *path = folder && folder_make(folder, NULL) ? path_join(folder, "history") : NULL;
    free(folder);
    return path;
}

static void converse(conversation *talk, line_editor *editor) {
    shell *sh = talk->sh;
    cp_buffer again = {0};
    while (!sh->done) {
        cp_slice line;
        interrupt_clear();
        talk->wish = NULL;
        line_outcome outcome = line_editor_read(editor, sh->recording ? "> " : PROMPT, &line);
        if (outcome == LINE_TYPED) {
            command_run_typed(sh, line, &again);
        } else if (talk->wish) {
            sh->recording = false;
            command_run_typed(sh, cp_slice_of(talk->wish), &again);
        } else {
            sh->done = outcome == LINE_END_OF_INPUT || interrupt_is_final();
            sh->recording = false;
        }
    }
    cp_buffer_free(&again);
}

static int next_byte(void *context) {
    conversation *talk = context;
    if (!talk->window) return getc(stdin);
    while (!talk->sh->done && !interrupt_pending()) {
        uint8_t byte = 0;
        size_t size = 1;
        if (!stream_read_input(&byte, &size, MONITOR_REST_MILLISECONDS)) break;
        if (size > 0) return byte;
        const char *wish = monitor_rest(talk->window);
        if (wish) script_run_line(talk->sh, cp_slice_of(wish));
    }
    return EOF;
}

void prompt_read_pipe(shell *sh, monitor *window) {
    script_run_stream(sh, next_byte, &(conversation){sh, window});
}

void prompt_run(shell *sh, monitor *window) {
    conversation talk = {sh, window};
    char *history = history_path();
    line_editor *editor = line_editor_open(
        &(line_editor_options){history, &talk, complete, window ? tend_window : NULL});
    if (editor) {
        converse(&talk, editor);
        line_editor_close(editor);
    } else {
        prompt_read_pipe(sh, window);
    }
    free(history);
}
