/* The debugger's window: the game at its true speed while it runs, and its picture while it rests.
 *
 * The functions that take a `context` take the monitor, and suit debugger_options and dap_window.
 * They do nothing while the monitor has no window. */
#ifndef CLI_DEBUG_MONITOR_H
#define CLI_DEBUG_MONITOR_H

#include "cli/window/window.h"

/* How long to wait for other things between two calls of monitor_rest. */
enum { MONITOR_REST_MILLISECONDS = 16 };

/* Starts as {0}, and then takes its `settings`. */
typedef struct monitor {
    window_settings settings;
    panel front;
    game_window *view; /* or NULL */
    game_input input;
    unsigned frames_due; /* for which that input holds */
    bool wants_stop, wants_reset, closed;
    double next_look;
} monitor;

/* Takes a program, in place of any before it; a failure changes nothing. Then it can be opened. */
bool monitor_attach(void *context, const setup *opened, cp1610_error *error);
bool monitor_open(void *context, const setup *opened, cp1610_error *error);
void monitor_close(void *context);

input_frame monitor_play(void *context);

/* Whether the user has broken in or closed the window. */
bool monitor_interrupted(void *context);

/* Call often while the machine rests. Returns a debugger's command if a key has given one. */
const char *monitor_rest(void *context);

#endif
