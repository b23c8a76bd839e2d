#include <errno.h>

#include "base/error.h"
#include "cli/cli.h"
#include "cli/debug/monitor.h"
#include "cli/options.h"
#include "debugger/dap/dap.h"
#include "host/interrupt.h"
#include "host/stream.h"

typedef struct connection {
    FILE *editor;
    monitor window;
} connection;

static bool read_input(void *context, void *bytes, size_t *size, bool wait) {
    const connection *link = context;
    int patience = link->window.view ? MONITOR_REST_MILLISECONDS : STREAM_WAIT_FOR_EVER;
    return stream_read_input(bytes, size, wait && !interrupt_pending() ? patience : 0) &&
           !interrupt_pending();
}

static bool write_output(void *context, const void *bytes, size_t size, cp1610_error *error) {
    const connection *link = context;
    return stream_write(link->editor, bytes, size) ||
           cp_fail(error, CP1610_ERROR_FILE, "cannot write to the editor: %s", strerror(errno));
}

int cmd_dap(int argc, char **argv) {
    const cli_usage usage = {
        "dap", "",
        "Serves the Debug Adapter Protocol on standard input and output. An editor starts it, and\n"
        "names the program and its options in the launch request.",
        "cp1610 dap"};
    cli_operands none;
    int status = STATUS_DONE;
    if (!cli_parse(&usage, argc, argv, &none, &status)) return status;
    if (stream_is_terminal(stdin)) {
        cli_note(
            "this command talks to an editor, and Ctrl-D ends it; 'cp1610 debug' is for people");
    }
    /* Nothing else may reach the editor, not even `screenshot /dev/stdout`. */
    FILE *editor = stream_take_output();
    if (!editor) return cli_error("cannot write to the editor: %s", strerror(errno));
    interrupt_catch();
    cp1610_error error;
    connection link = {editor};
    const window_options of_window = window_options_for(&link.window.settings);
    const dap_window hooks = {&link.window,  of_window.table, monitor_attach,      monitor_open,
                              monitor_close, monitor_play,    monitor_interrupted, monitor_rest};
    bool ok = dap_serve(&(dap_stream){&link, read_input, write_output, .window = &hooks}, &error);
    fclose(editor);
    return ok ? STATUS_DONE : cli_error("%s", error.message);
}
