/* A server of the Debug Adapter Protocol, on any stream of bytes.
 *
 *     dap_serve(&(dap_stream){context, read_some, write_all}, &error);
 *
 * It has one thread, which reads between the slices of a run. docs/editors.md is its manual. */
#ifndef DEBUGGER_DAP_DAP_H
#define DEBUGGER_DAP_DAP_H

#include "program/setup.h"

/* What a front end that can show the game gives a launch with "window". */
typedef struct dap_window {
    void *context;
    const option_row *options; /* further members of such a launch */
    /* Takes a program in place of any before it. A failure changes nothing, and ends the launch. */
    bool (*attach)(void *context, const setup *opened, cp1610_error *error);
    /* After a failure here, the program runs unseen. */
    bool (*open)(void *context, const setup *opened, cp1610_error *error);
    void (*close)(void *context);
    /* As in debugger_options. */
    input_frame (*play)(void *context);
    bool (*interrupted)(void *context);
    /* Called whenever a read has waited in vain. Returns a debugger's command, or NULL. */
    const char *(*rest)(void *context);
} dap_window;

typedef struct dap_stream {
    void *context;
    /* Reads up to `*size` bytes and leaves their count there, which without `wait` may be 0.
     * While a window is open, it should wait for a frame's time at most. Returns false at the end
     * of the input. */
    bool (*read)(void *context, void *bytes, size_t *size, bool wait);
    bool (*write)(void *context, const void *bytes, size_t size, cp1610_error *error);
    const cp1610_file *source; /* unless NULL, launched in place of the file that is named */
    const dap_window *window;  /* or NULL */
} dap_stream;

/* Serves until the client disconnects or the input ends. Fails if it cannot write. */
bool dap_serve(const dap_stream *stream, cp1610_error *error);

#endif
