#include "host/stream.h"

#include <errno.h>
#include <string.h>

#include "host/system.h"

const char *stream_write_failure(void) {
    /* That is how Windows' C runtime reports a pipe whose reader has gone. */
    if (SYSTEM_IS_WINDOWS && errno == EINVAL) return strerror(EPIPE);
    return strerror(errno != 0 ? errno : EIO);
}
