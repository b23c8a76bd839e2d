/* The commands that a breakpoint carries out when it stops a move. */
#include <stdlib.h>

#include "debugger/commands/commands.h"

static action *find_action(const shell *sh, unsigned number) {
    for (size_t i = 0; i < sh->action_count; i++) {
        if (sh->actions[i].breakpoint == number) return &sh->actions[i];
    }
    return NULL;
}

static cp_slice lines_of(const shell *sh, unsigned number) {
    const action *found = find_action(sh, number);
    return cp_slice_of(found ? cp_buffer_text(&found->lines) : "");
}

bool do_commands(shell *sh, cp_slice arguments) {
    unsigned number = debugger_breakpoints(sh->session)->last_number;
    if (arguments.size > 0) {
        const breakpoint *point = take_point(sh, &arguments);
        if (!point || !take_end(sh, arguments)) return false;
        number = point->number;
    } else if (!debugger_breakpoint(sh->session, number)) {
        return shell_complain(sh, "set a breakpoint first, or give its number");
    }
    cp_buffer_free(&sh->draft.lines);
    sh->draft = (action){number};
    sh->recording = true;
    return true;
}

bool do_end(shell *sh, cp_slice arguments) {
    (void)arguments;
    if (!sh->recording) return shell_complain(sh, "there is no 'commands' to end");
    sh->recording = false;
    action *actions =
        cp_grow(sh->actions, &sh->action_capacity, sh->action_count + 1, sizeof *actions);
    if (actions) sh->actions = actions;
    if (!actions || sh->draft.lines.failed) return shell_complain(sh, "out of memory");
    action *slot = find_action(sh, sh->draft.breakpoint);
    if (slot) {
        cp_buffer_free(&slot->lines);
    } else {
        slot = &actions[sh->action_count++];
    }
    *slot = sh->draft;
    sh->draft = (action){0};
    return true;
}

bool actions_record(shell *sh, cp_slice line) {
    if (!sh->recording || cp_equal_ignoring_case(line, "end")) return false;
    cp_buffer_printf(&sh->draft.lines, "%.*s\n", CP_SLICE_ARGS(line));
    return true;
}

bool actions_trigger(shell *sh, unsigned number) {
    cp_slice lines = lines_of(sh, number);
    sh->due = lines.size > 0 ? number : 0;
    return take_token(&lines, "silent");
}

/* A move ends the list, as in GDB, since its stop may have a list of its own. So does a mistake. */
static void run_lines(shell *sh, cp_slice lines) {
    uint64_t start = cp1610_cpu_cycles(sh->cpu);
    take_token(&lines, "silent");
    for (cp_slice line; cp_next_field(&lines, '\n', &line) && line.size > 0;) {
        if (!command_run(sh, line) || sh->done || sh->due != 0) return;
        if (cp1610_cpu_cycles(sh->cpu) != start) return;
    }
}

void actions_run(shell *sh) {
    while (sh->due != 0 && !sh->done && !interrupt_pending()) {
        char *lines = cp_copy(lines_of(sh, sh->due)); /* one of them may replace the list */
        sh->due = 0;
        if (lines) run_lines(sh, cp_slice_of(lines));
        free(lines);
    }
    if (sh->due != 0 && !sh->done) show_stop(sh, &(debug_stop){STOPPED_BY_USER}, false);
    sh->due = 0;
}

void actions_show(const shell *sh, unsigned number) {
    cp_slice lines = lines_of(sh, number);
    for (cp_slice line; cp_next_field(&lines, '\n', &line) && line.size > 0;) {
        say(sh, "    %.*s\n", CP_SLICE_ARGS(line));
    }
}

void actions_free(shell *sh) {
    for (size_t i = 0; i < sh->action_count; i++) cp_buffer_free(&sh->actions[i].lines);
    free(sh->actions);
    cp_buffer_free(&sh->draft.lines);
}
