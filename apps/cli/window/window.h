/* Playing a game in a window. Only a build with CP1610_HAS_WINDOW has this. */
#ifndef CLI_WINDOW_WINDOW_H
#define CLI_WINDOW_WINDOW_H

#include "player/game.h"

typedef struct window_options {
    int scale; /* times 320 by 240, or 0 to suit the desktop */
    bool full_screen;
} window_options;

/* Returns when the game is over. Fails only if the window cannot be opened. */
bool window_play(game *playing, const window_options *options, cp1610_error *error);

#endif
