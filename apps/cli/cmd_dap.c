#include <errno.h>
#include <poll.h>
#include <unistd.h>

#include "base/error.h"
#include "cli/cli.h"
#include "cli/options.h"
#include "debugger/dap/dap.h"

static bool read_input(void *context, void *bytes, size_t *size, bool wait) {
    (void)context;
    struct pollfd input = {STDIN_FILENO, POLLIN};
    int ready = poll(&input, 1, wait ? -1 : 0);
    ssize_t count = ready > 0 ? read(STDIN_FILENO, bytes, *size) : -1;
    *size = count > 0 ? (size_t)count : 0;
    return count > 0 || ready == 0 || (count < 0 && (errno == EINTR || errno == EAGAIN));
}

static bool write_output(void *context, const void *bytes, size_t size, cp1610_error *error) {
    (void)context;
    struct pollfd output = {STDOUT_FILENO, POLLOUT};
    for (size_t done = 0; done < size;) {
        ssize_t count = write(output.fd, (const char *)bytes + done, size - done);
        if (count >= 0) {
            done += (size_t)count;
        } else if (errno == EAGAIN) {
            poll(&output, 1, -1);
        } else if (errno != EINTR) {
            return cp_fail(error, CP1610_ERROR_FILE, "cannot write to the editor: %s",
                           strerror(errno));
        }
    }
    return true;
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
    if (isatty(STDIN_FILENO)) {
        cli_note(
            "this command talks to an editor, and Ctrl-D ends it; 'cp1610 debug' is for people");
    }
    cp1610_error error;
    bool ok = dap_serve(&(dap_stream){NULL, read_input, write_output}, &error);
    return ok ? STATUS_DONE : cli_error("%s", error.message);
}
