/* The debugger's commands in the debug console. */
#include "debugger/commands/commands.h"
#include "debugger/dap/adapter.h"

/* `c` and `x` may be a flag or a variable, so an expression comes first, except before a command's
 * whole name of more than one letter. */
bool repl_is_command(cp_slice line, bool is_expression) {
    cp_slice rest = line;
    const command *entry = take_command(NULL, command_table, &rest);
    if (!entry) return false;
    cp_slice typed = cp_trim((cp_slice){line.data, (size_t)(rest.data - line.data)});
    bool is_whole = cp_equal(typed, entry->name);
    if (is_expression) return is_whole && typed.size > 1 && rest.size == 0;
    return is_whole || cp_equal(typed, entry->alias) || typed.size > 2;
}

/* A run that may never end is made as if the client had asked, so that it offers to pause. */
static bool start_run(adapter *dap, request *asked, cp_slice line) {
    const command *entry = take_command(NULL, command_table, &line);
    if (line.size > 0 || (entry->run != do_continue && entry->run != do_reverse_continue))
        return false;
    (entry->run == do_continue ? on_continue : on_reverse_continue)(dap, asked);
    moves_announce(dap);
    asked->body = json_pack("{ss si}", "result", "", "variablesReference", 0);
    return true;
}

void repl_run(adapter *dap, request *asked, cp_slice line) {
    if (start_run(dap, asked, line)) return;
    shell *terminal = &dap->target->terminal;
    uint64_t before = cp1610_cpu_cycles(dap_cpu(dap));
    cp_buffer text = {0};
    terminal->failed = terminal->done = false;
    terminal->out = terminal->errors = (sink){.buffer = &text};
    command_run_line(terminal, line);

    while (text.size > 0 && text.data[text.size - 1] == '\n')
        cp_buffer_truncate(&text, text.size - 1);
    if (terminal->failed) refuse(asked, "%s", cp_buffer_text(&text));
    asked->body = json_pack("{so si}", "result", json_of_text(cp_buffer_text(&text)),
                            "variablesReference", 0);
    cp_buffer_free(&text);
    points_note_commands(dap);
    if (terminal->done) {
        on_terminate(dap, asked);
    } else if (cp1610_cpu_cycles(dap_cpu(dap)) != before) {
        moves_report(dap, &(debug_stop){STOPPED_AS_ASKED}, "step");
    } else {
        memory_announce(dap, 0, WORD_COUNT);
        moves_note_change(dap);
    }
}
