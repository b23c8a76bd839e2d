#include "cli/debug/terminal.h"

#include "cli/cli.h"
#include "cli/debug/prompt.h"
#include "debugger/commands/commands.h"
#include "host/stream.h"

bool terminal_interrupted(void *context) {
    return interrupt_pending() || (context && monitor_interrupted(context));
}

static void greet(shell *sh) {
    bool bare = cp1610_machine_get_kind(sh->machine) == CP1610_MACHINE_BARE;
    printf("%s on %s, with %zu symbols and %s.\n", sh->program->path,
           bare ? "the bare machine" : "the Intellivision", symbols_count(sh->program->symbols),
           lines_count(sh->program->lines) > 0 ? "source lines" : "no source lines");
    if (sh->list_file && !sh->list_file->path) {
        printf("%s was not found; name its folder with 'directory'.\n", sh->list_file->name);
    }
    bool in_program = place_span(sh->program->image, debugger_here(sh->session)) != NULL;
    printf("'help' lists the commands%s.\n", in_program ? "" : ", and 'start' runs to the program");
    show_stop(sh, &(debug_stop){STOPPED_AS_ASKED}, false);
}

/* False if a file cannot be read. */
static bool run_given(shell *sh, const terminal_options *options) {
    for (size_t i = 0; i < options->script_count && !sh->done && !interrupt_pending(); i++) {
        if (!script_run_file(sh, options->scripts[i])) return false;
    }
    for (size_t i = 0; i < options->command_count && !sh->done && !interrupt_pending(); i++) {
        script_run_line(sh, cp_slice_of(options->commands[i]));
    }
    return true;
}

int terminal_run(debugger *session, const terminal_options *options) {
    shell sh = shell_open(session, sink_of_stream(stdout), sink_of_stream(stderr));
    sh.echo = options->echo;
    bool typed = !options->batch && stream_is_terminal(stdin);
    if (!typed && !options->window) sh.attendance = UNATTENDED_PIPE;
    if (options->batch) sh.attendance = UNATTENDED_BATCH;
    interrupt_catch();
    if (typed) greet(&sh);
    bool ok = run_given(&sh, options);
    if (ok && typed) {
        prompt_run(&sh, options->window);
    } else if (ok && !options->batch) {
        prompt_read_pipe(&sh, options->window);
    }
    if (sh.recording && !typed) shell_complain(&sh, "'commands' lacks its 'end'");
    if (options->batch && sh.failed) ok = false;
    shell_close(&sh);
    return ok ? STATUS_DONE : STATUS_BAD_INPUT;
}
