#include "host/output.h"

#include <errno.h>
#include <stdlib.h>

#include "base/error.h"
#include "host/file.h"
#include "host/interrupt.h"
#include "host/stream.h"
#include "host/system.h"

enum { NAME_ATTEMPTS = 100000, DENIED_ATTEMPTS = 16, STANDARD_OUTPUT = 1 };

/* Standard output, once an output has taken it. It stays open for any other. */
static FILE *taken;
static file_facts taken_facts;

static bool fail(const char *path, const char *cause, cp1610_error *error) {
    return cp_fail(error, CP1610_ERROR_FILE, "%s: cannot write: %s", path, cause);
}

static bool spares_inputs(const char *path, file_role role, cp1610_error *error) {
    return !file_is_protected(path, role) ||
           cp_fail(error, CP1610_ERROR_ARGUMENT,
                   "%s would be overwritten, but is an input; name another file", path);
}

/* By one of its own names, or as in `--screenshot a.png >a.png`. Sharing /dev/null does no harm. */
static bool is_standard_output(const char *target) {
    int descriptor = path_descriptor(target);
    if (descriptor == STANDARD_OUTPUT) return true;
    file_facts facts = file_inspect(target);
    file_facts standard = taken ? taken_facts : file_inspect("/dev/stdout");
    return (descriptor > 2 || facts.kind == FILE_REGULAR) && facts.number != 0 &&
           facts.number == standard.number && facts.volume == standard.volume;
}

static FILE *take_standard_output(void) {
    if (taken) return taken;
    taken_facts = file_inspect("/dev/stdout");
    taken = stream_take_output();
    return taken;
}

static FILE *create_temporary(output_file *file) {
    for (unsigned attempt = 0; attempt < NAME_ATTEMPTS; attempt++) {
        char name[32];
        snprintf(name, sizeof name, ".cp1610-%u.tmp", attempt);
        char *path = path_beside(file->path, name);
        FILE *stream = path ? system_open(path, SYSTEM_CREATE) : NULL;
        if (stream) {
            file->temporary = path;
            return stream;
        }
        free(path);
        /* Windows denies the name of a deleted file for as long as a virus scanner has it open. */
        bool may_linger = SYSTEM_IS_WINDOWS && errno == EACCES && attempt < DENIED_ATTEMPTS;
        if (errno != EEXIST && !may_linger) break;
    }
    return NULL;
}

static bool open_stream(output_file *file) {
    file_kind kind = file_inspect(file->path).kind;
    if (is_standard_output(file->path)) {
        file->stream = take_standard_output();
    } else if (path_descriptor(file->path) >= 0) {
        file->stream = system_open_descriptor(path_descriptor(file->path));
    } else if (kind != FILE_MISSING && kind != FILE_REGULAR) {
        file->stream = system_open(file->path, SYSTEM_APPEND);
    } else {
        interrupt_hold();
        file->stream = create_temporary(file);
        if (!file->stream) interrupt_release();
    }
    if (!file->stream) return false;
    file->can_rewind = system_can_rewind(file->stream);
    return !file->temporary || kind == FILE_MISSING ||
           system_take_permissions(file->stream, file->path);
}

bool output_open_as(output_file *file, const char *path, file_role role, cp1610_error *error) {
    *file = (output_file){0};
    if (!spares_inputs(path, role, error)) return false;
    file->path = path_follow_links(path);
    if (file->path && open_stream(file)) return true;
    fail(path, strerror(errno), error);
    output_discard(file);
    return false;
}

bool output_open(output_file *file, const char *path, cp1610_error *error) {
    return output_open_as(file, path, ROLE_NONE, error);
}

bool output_check(const char *path, file_role role, cp1610_error *error) {
    /* The reader of a named pipe would take a trial for the whole. */
    char *target = path_follow_links(path);
    bool leave_alone =
        target && path_descriptor(target) < 0 && file_inspect(target).kind == FILE_DEVICE_OR_PIPE;
    free(target);
    output_file trial = {0};
    bool ok = leave_alone || output_open_as(&trial, path, role, error);
    output_discard(&trial);
    return ok;
}

static bool close_stream(output_file *file, cp1610_error *error) {
    bool ok = fflush(file->stream) == 0 && !ferror(file->stream);
    if (file->stream != taken && fclose(file->stream) != 0) ok = false;
    file->stream = NULL;
    return ok || fail(file->path, stream_write_failure(), error);
}

static void forget_temporary(output_file *file) {
    free(file->temporary);
    file->temporary = NULL;
    interrupt_release();
}

static bool put_in_place(output_file *file, cp1610_error *error) {
    if (!file->temporary) return true;
    if (!system_replace(file->temporary, file->path))
        return fail(file->path, strerror(errno), error);
    forget_temporary(file);
    return true;
}

bool output_commit(output_file *files, size_t count, cp1610_error *error) {
    bool ok = true;
    for (size_t i = 0; ok && i < count; i++) ok = close_stream(&files[i], error);
    for (size_t i = 0; ok && i < count; i++) ok = put_in_place(&files[i], error);
    for (size_t i = 0; i < count; i++) output_discard(&files[i]);
    return ok;
}

void output_discard(output_file *file) {
    if (file->stream) close_stream(file, NULL);
    if (file->temporary) {
        file_remove(file->temporary);
        forget_temporary(file);
    }
    free(file->path);
    *file = (output_file){0};
}

bool output_write_as(const char *path, file_role role, const void *data, size_t size,
                     cp1610_error *error) {
    output_file file;
    if (!output_open_as(&file, path, role, error)) return false;
    if (size > 0) fwrite(data, 1, size, file.stream);
    /* What is written in one piece is a user's saved state, which should survive a power cut. */
    if (!file.temporary || (fflush(file.stream) == 0 && system_sync(file.stream))) {
        return output_commit(&file, 1, error);
    }
    fail(path, strerror(errno), error);
    output_discard(&file);
    return false;
}

bool output_write(const char *path, const void *data, size_t size, cp1610_error *error) {
    return output_write_as(path, ROLE_NONE, data, size, error);
}

void output_remove(const char *path) {
    if (file_exists(path) && !file_is_protected(path, ROLE_NONE)) file_remove(path);
}
