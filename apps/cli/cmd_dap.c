#include <errno.h>

#include "base/error.h"
#include "cli/cli.h"
#include "cli/options.h"
#include "debugger/dap/dap.h"
#include "host/interrupt.h"
#include "host/stream.h"

static bool read_input(void *context, void *bytes, size_t *size, bool wait) {
    (void)context;
    return stream_read_input(bytes, size,
                             wait && !interrupt_pending() ? STREAM_WAIT_FOR_EVER : 0) &&
           !interrupt_pending();
}

static bool write_output(void *context, const void *bytes, size_t size, cp1610_error *error) {
    return stream_write(context, bytes, size) ||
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
    bool ok = dap_serve(&(dap_stream){editor, read_input, write_output}, &error);
    fclose(editor);
    return ok ? STATUS_DONE : cli_error("%s", error.message);
}
