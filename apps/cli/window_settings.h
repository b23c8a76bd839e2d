/* The options of every command that opens a window. */
#ifndef CLI_WINDOW_SETTINGS_H
#define CLI_WINDOW_SETTINGS_H

#include "player/panel.h"
#include "program/setup.h"

/* Starts as {0}. */
typedef struct window_settings {
    option_number scale; /* times 320 by 240; if not given, it suits the desktop */
    bool full_screen, mute, swap_controllers;
    const char *keys;
} window_settings;

enum { WINDOW_OPTION_COUNT = 6 };

typedef struct window_options {
    option_row table[WINDOW_OPTION_COUNT];
} window_options;

window_options window_options_for(window_settings *settings);

/* Sets a panel's switches, reads its bindings, and has it log to stderr. Refuses a bare machine. */
bool window_settings_apply(const window_settings *settings, const setup *opened, panel *front,
                           cp1610_error *error);

#endif
