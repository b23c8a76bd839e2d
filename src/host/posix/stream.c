#include "host/stream.h"

#include <errno.h>
#include <poll.h>
#include <string.h>
#include <unistd.h>

#include "host/environment.h"
#include "host/system.h"

bool stream_is_terminal(FILE *stream) {
    int earlier_failure = errno;
    bool is_terminal = isatty(fileno(stream));
    errno = earlier_failure;
    return is_terminal;
}

bool stream_takes_escapes(FILE *stream) {
    const char *terminal = environment_get("TERM");
    return stream_is_terminal(stream) && !(terminal && strcmp(terminal, "dumb") == 0);
}

int stream_put(uint8_t byte, FILE *stream) {
    return putc_unlocked(byte, stream);
}

bool stream_read_input(void *bytes, size_t *size, int milliseconds) {
    int ready = poll(&(struct pollfd){STDIN_FILENO, POLLIN}, 1, milliseconds);
    ssize_t count = ready > 0 ? read(STDIN_FILENO, bytes, *size) : -1;
    *size = count > 0 ? (size_t)count : 0;
    if (count == 0) errno = 0;
    return count > 0 || ready == 0 || errno == EINTR || errno == EAGAIN;
}

bool stream_write(FILE *stream, const void *bytes, size_t size) {
    struct pollfd output = {fileno(stream), POLLOUT};
    for (size_t done = 0; done < size;) {
        ssize_t count = write(output.fd, (const char *)bytes + done, size - done);
        if (count >= 0) {
            done += (size_t)count;
        } else if (errno == EAGAIN) {
            poll(&output, 1, -1);
        } else if (errno != EINTR) {
            return false;
        }
    }
    return true;
}

FILE *stream_take_output(void) {
    fflush(stdout);
    FILE *taken = system_open_descriptor(STDOUT_FILENO);
    if (taken) dup2(STDERR_FILENO, STDOUT_FILENO);
    return taken;
}
