/* Game controllers, which may come and go. Each takes the first place that is free. */
#ifndef CLI_WINDOW_PADS_H
#define CLI_WINDOW_PADS_H

#include "cli/window/sdl.h"
#include "player/panel.h"

/* Starts as {0}. */
typedef struct pads {
    SDL_GameController *places[PAD_LIMIT];
} pads;

/* Takes any event, passes on those of pads, and returns a command if one is given. */
game_command pads_notice(pads *all, const SDL_Event *event, panel *front);

void pads_close(pads *all);

#endif
