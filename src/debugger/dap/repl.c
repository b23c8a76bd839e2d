/* The terminal debugger's commands in the debug console. They print, so their output is caught. */
#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "debugger/commands/commands.h"
#include "debugger/dap/adapter.h"

/* Standard output and standard error, while they lead into a file. */
typedef struct capture {
    FILE *file;
    int output, errors;
} capture;

static void restore(int saved, int descriptor) {
    if (saved < 0) return;
    dup2(saved, descriptor);
    close(saved);
}

static void end_capture(const capture *caught, cp_buffer *text) {
    fflush(stdout);
    restore(caught->output, STDOUT_FILENO);
    restore(caught->errors, STDERR_FILENO);
    if (!caught->file) return;
    char bytes[4096];
    bool readable = fseek(caught->file, 0, SEEK_SET) == 0;
    for (size_t size = sizeof bytes; readable && size == sizeof bytes;) {
        size = fread(bytes, 1, sizeof bytes, caught->file);
        cp_buffer_append(text, bytes, size);
    }
    fclose(caught->file);
}

static bool begin_capture(capture *caught) {
    fflush(stdout);
    *caught = (capture){tmpfile(), dup(STDOUT_FILENO), dup(STDERR_FILENO)};
    return caught->file && caught->output >= 0 && caught->errors >= 0 &&
           dup2(fileno(caught->file), STDOUT_FILENO) >= 0 &&
           dup2(fileno(caught->file), STDERR_FILENO) >= 0;
}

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
    capture caught;
    cp_buffer text = {0};
    terminal->failed = terminal->done = false;
    if (begin_capture(&caught)) {
        command_run_line(terminal, line);
    } else {
        refuse(asked, "cannot make a temporary file: %s", strerror(errno));
    }
    end_capture(&caught, &text);

    while (text.size > 0 && text.data[text.size - 1] == '\n')
        cp_buffer_truncate(&text, text.size - 1);
    if (terminal->failed) refuse(asked, "%s", cp_buffer_text(&text));
    asked->body = json_pack("{so si}", "result", json_of_text(cp_buffer_text(&text)),
                            "variablesReference", 0);
    cp_buffer_free(&text);
    if (terminal->done) {
        on_terminate(dap, asked);
    } else if (cp1610_cpu_cycles(dap_cpu(dap)) != before) {
        moves_report(dap, &(debug_stop){STOPPED_AS_ASKED}, "step");
    } else {
        moves_note_change(dap);
    }
}
