#include "cli/window_settings.h"

#include "base/error.h"
#include "cli/cli.h"
#include "player/bindings_files.h"

enum { LARGEST_SCALE = 16 };

window_options window_options_for(window_settings *settings) {
    return (window_options){{
        {"scale", "N", "open the window at N times 320 by 240", .number = &settings->scale,
         .least = 1, .most = LARGEST_SCALE},
        {"fullscreen", .help = "fill the screen", .letter = 'f', .flag = &settings->full_screen},
        {"mute", .help = "start with the sound off", .flag = &settings->mute},
        {"keys", "FILE", "what keys and pads do; default PROGRAM.keys", .text = &settings->keys},
        {"swap-controllers", .help = "give player 1 the right controller",
         .flag = &settings->swap_controllers},
        {0},
    }};
}

static void print_log(bool is_error, const char *text) {
    if (is_error) {
        cli_error("%s", text);
    } else {
        cli_note("%s", text);
    }
}

bool window_settings_apply(const window_settings *settings, const setup *opened, panel *front,
                           cp1610_error *error) {
    if (cp1610_machine_get_kind(opened->machine) == CP1610_MACHINE_BARE) {
        return cp_fail(error, CP1610_ERROR_ARGUMENT,
                       "%s runs on the bare machine, which has no picture; use 'cp1610 run', or "
                       "--machine intellivision",
                       opened->program.path);
    }
    front->log = print_log;
    front->muted = settings->mute;
    front->devices.swapped = settings->swap_controllers;
    return bindings_load(&front->devices.table, opened->program.path, settings->keys, error);
}
