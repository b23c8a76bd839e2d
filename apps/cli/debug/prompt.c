#include "cli/debug/prompt.h"

#include <stdlib.h>

#include "debugger/commands/completion.h"
#include "host/folder.h"
#include "host/line_editor.h"

static line_choices complete(void *context, cp_slice before_cursor) {
    const shell *sh = context;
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

static void converse(shell *sh, line_editor *editor) {
    cp_buffer again = {0};
    while (!sh->done) {
        cp_slice line;
        interrupt_clear();
        line_outcome outcome = line_editor_read(editor, sh->recording ? "> " : PROMPT, &line);
        if (outcome == LINE_TYPED) {
            command_run_typed(sh, line, &again);
        } else {
            sh->done = outcome == LINE_END_OF_INPUT || interrupt_is_final();
            sh->recording = false;
        }
    }
    cp_buffer_free(&again);
}

void prompt_run(shell *sh) {
    char *history = history_path();
    line_editor *editor = line_editor_open(&(line_editor_options){history, sh, complete});
    if (editor) {
        converse(sh, editor);
        line_editor_close(editor);
    } else {
        script_run_stream(sh, stdin);
    }
    free(history);
}
