/* A window with sound, a keyboard and game pads, which serves a panel. Call it only from the main
 * thread. In a build without SDL2, apps/cli/no_window.c stands in. */
#ifndef CLI_WINDOW_WINDOW_H
#define CLI_WINDOW_WINDOW_H

#include "cli/window_settings.h"

typedef struct game_window game_window;

/* NULL on failure. The title is the program's name and the `remark`, which may be "". */
game_window *window_open(panel *front, const window_settings *settings, const char *program_path,
                         const char *remark, cp1610_error *error);

/* Takes NULL too. */
void window_close(game_window *self);

/* Takes events until one gives a command for the panel's owner; COMMAND_NONE when none is left. */
game_command window_next_command(game_window *self);

/* Waits until a frame is due, and returns how many are. */
unsigned window_wait(game_window *self);

/* Shows panel_picture and a caption. It costs little if they have not changed. */
void window_show(game_window *self, bool as_it_stands, const char *caption);

#endif
