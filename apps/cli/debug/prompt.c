#include "cli/debug/prompt.h"

#include <errno.h>
#include <histedit.h>
#include <locale.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "debugger/commands/completion.h"
#include "host/output.h"

enum { REMEMBERED_LINES = 1000, LISTED_CANDIDATES = 120, USUAL_WIDTH = 80 };

static char *prompt_text(EditLine *editor) {
    static char usual[] = PROMPT;
    static char recording[] = "> ";
    shell *sh = NULL;
    el_get(editor, EL_CLIENTDATA, &sh);
    return sh->recording ? recording : usual;
}

static void list_candidates(EditLine *editor, const completions *found) {
    int width = USUAL_WIDTH;
    el_get(editor, EL_GETTC, "co", &width, NULL);
    cp_slice all = {found->candidates.data, found->candidates.size};
    cp_slice name;
    int longest = 0;
    for (cp_slice rest = all; cp_next_field(&rest, '\n', &name);) {
        if ((int)name.size > longest) longest = (int)name.size;
    }
    size_t columns = width > longest + 2 ? (size_t)(width / (longest + 2)) : 1;
    for (size_t i = 0; i < LISTED_CANDIDATES && cp_next_field(&all, '\n', &name); i++) {
        printf("%s%-*.*s", i % columns == 0 ? "\n" : "  ", longest, CP_SLICE_ARGS(name));
    }
    if (found->count > LISTED_CANDIDATES)
        printf("\nand %zu more", found->count - LISTED_CANDIDATES);
    putchar('\n');
    fflush(stdout);
}

static unsigned char complete(EditLine *editor, int key) {
    shell *sh = NULL;
    el_get(editor, EL_CLIENTDATA, &sh);
    const LineInfo *line = el_line(editor);
    completions found = completions_for(
        sh->program, (cp_slice){line->buffer, (size_t)(line->cursor - line->buffer)});
    unsigned char result = CC_ERROR;
    if (found.kind == COMPLETE_PATHS) {
        result = _el_fn_complete(editor, key);
    } else if (found.count == 1 || found.common > found.typed.size) {
        found.candidates.data[found.common] = '\0';
        el_deletestr(editor, (int)found.typed.size);
        el_insertstr(editor, found.candidates.data);
        result = CC_REFRESH;
    } else if (found.count > 1) {
        list_candidates(editor, &found);
        result = CC_REDISPLAY;
    }
    cp_buffer_free(&found.candidates);
    return result;
}

/* Where typed lines are kept between runs, or "" if the user has no home. */
static void history_path(cp_buffer *path) {
    const char *state = getenv("XDG_STATE_HOME");
    const char *home = getenv("HOME");
    if (state && state[0] == '/') {
        cp_buffer_printf(path, "%s/cp1610/history", state);
    } else if (home && home[0] == '/') {
        cp_buffer_printf(path, "%s/.local/state/cp1610/history", home);
    }
}

/* The history is a convenience, so failing to keep it is not worth a message. */
static void save_history(History *lines, char *path) {
    for (char *slash = strchr(path + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        mkdir(path, S_IRWXU);
        *slash = '/';
    }
    output_file file;
    HistEvent event;
    if (!output_open(&file, path, NULL)) return;
    history(lines, &event, H_SAVE_FP, file.stream);
    output_commit(&file, 1, NULL);
}

/* Carries out a line, or for an empty one `again`, and leaves in that what to repeat next. */
static void obey(shell *sh, cp_slice line, cp_buffer *again) {
    if (line.size == 0) {
        if (!command_run_line(sh, cp_slice_of(cp_buffer_text(again)))) cp_buffer_truncate(again, 0);
        return;
    }
    const command *done = command_run_line(sh, line);
    cp_buffer_truncate(again, 0);
    if (done && done->repeat == REPEAT_WHOLE) cp_buffer_append(again, line.data, line.size);
    if (done && done->repeat == REPEAT_NAME) cp_buffer_append_text(again, done->name);
    if (done && done->run == do_list && line.data[line.size - 1] == '-')
        cp_buffer_append_text(again, " -");
}

static void converse(shell *sh, EditLine *editor, History *lines) {
    cp_buffer again = {0};
    while (!sh->done) {
        int count = 0;
        HistEvent event;
        interrupt_clear();
        const char *typed = el_gets(editor, &count);
        if (!typed) {
            bool resized = count < 0 && errno == EINTR;
            sh->done = !interrupt_pending() && !resized;
            if (!resized || interrupt_pending()) sh->recording = false;
            putchar('\n');
            fflush(stdout);
            continue;
        }
        cp_slice line = cp_trim(cp_slice_of(typed));
        if (line.size > 0) history(lines, &event, H_ENTER, typed);
        obey(sh, line, &again);
    }
    cp_buffer_free(&again);
}

void prompt_run(shell *sh) {
    setlocale(LC_CTYPE, "");
    EditLine *editor = el_init("cp1610", stdin, stdout, stderr);
    History *lines = history_init();
    cp_buffer path = {0};
    HistEvent event;
    history_path(&path);
    if (editor && lines) {
        history(lines, &event, H_SETSIZE, REMEMBERED_LINES);
        history(lines, &event, H_SETUNIQUE, 1);
        history(lines, &event, H_LOAD, cp_buffer_text(&path));
        el_set(editor, EL_CLIENTDATA, sh);
        el_set(editor, EL_EDITOR, "emacs");
        el_set(editor, EL_SIGNAL, 1);
        el_set(editor, EL_PROMPT, prompt_text);
        el_set(editor, EL_HIST, history, lines);
        el_set(editor, EL_ADDFN, "complete", "Complete a command or a name", complete);
        el_set(editor, EL_BIND, "^I", "complete", NULL);
        el_set(editor, EL_BIND, "^R", "em-inc-search-prev", NULL);
        el_set(editor, EL_BIND, "^W", "ed-delete-prev-word", NULL);
        el_source(editor, NULL);
        converse(sh, editor, lines);
        if (path.size > 0 && !path.failed) save_history(lines, path.data);
    } else {
        script_run_stream(sh, stdin);
    }
    cp_buffer_free(&path);
    if (lines) history_end(lines);
    if (editor) el_end(editor);
}
