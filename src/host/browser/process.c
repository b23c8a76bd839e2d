/* A page has a clock, but no environment, terminal or other programs. */
#include "host/process.h"

#include <errno.h>
#include <stdlib.h>

#include "base/error.h"
#include "host/browser/page.h"
#include "host/clock.h"
#include "host/environment.h"
#include "host/interrupt.h"
#include "host/stream.h"
#include "host/system.h"

void *host_allocate(size_t size) {
    return malloc(size);
}

void host_release(void *memory) {
    free(memory);
}

double clock_seconds(void) {
    return page_seconds();
}

int32_t clock_utc_offset(int64_t moment) {
    return page_utc_offset((double)moment);
}

const char *environment_get(const char *name) {
    (void)name;
    return NULL;
}

bool stream_is_terminal(FILE *stream) {
    (void)stream;
    return false;
}

bool stream_takes_escapes(FILE *stream) {
    return stream_is_terminal(stream);
}

FILE *stream_take_output(void) {
    errno = EBADF;
    return NULL;
}

/* No key can be heard while this code runs, so time stands in for Ctrl-C. */
bool interrupt_pending(void) {
    return page_is_impatient();
}

void interrupt_clear(void) {
}

bool interrupt_is_final(void) {
    return false;
}

void interrupt_hold(void) {
}

void interrupt_release(void) {
}

char *process_own_path(void) {
    return NULL;
}

bool process_run(const char *const *arguments, const char *folder, process_result *result,
                 cp1610_error *error) {
    (void)folder;
    *result = (process_result){-1};
    return cp_fail(error, CP1610_ERROR_FILE, "a web page cannot run %s", arguments[0]);
}
