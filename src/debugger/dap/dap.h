/* A server of the Debug Adapter Protocol, on any stream of bytes.
 *
 *     dap_serve(&(dap_stream){context, read_some, write_all}, &error);
 *
 * It has one thread, which reads between the slices of a run. docs/editors.md is its manual. */
#ifndef DEBUGGER_DAP_DAP_H
#define DEBUGGER_DAP_DAP_H

#include "cp1610/image.h"

typedef struct dap_stream {
    void *context;
    /* Reads up to `*size` bytes and leaves their count there, which without `wait` may be 0.
     * Returns false at the end of the input. */
    bool (*read)(void *context, void *bytes, size_t *size, bool wait);
    bool (*write)(void *context, const void *bytes, size_t size, cp1610_error *error);
    const cp1610_file *source; /* unless NULL, launched in place of the file that is named */
} dap_stream;

/* Serves until the client disconnects or the input ends. Fails if it cannot write. */
bool dap_serve(const dap_stream *stream, cp1610_error *error);

#endif
