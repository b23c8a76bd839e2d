/* Game controllers, which may come and go. Each takes the first player who has none. */
#ifndef CLI_WINDOW_PADS_H
#define CLI_WINDOW_PADS_H

#include "cli/window/sdl.h"
#include "player/game.h"
#include "player/hand.h"

enum { PAD_LIMIT = 8 };

/* Starts as {0}. Even places are player 1's and odd ones player 2's. */
typedef struct pads {
    SDL_GameController *places[PAD_LIMIT];
} pads;

/* Takes any event, tells `playing` of pads that come and go, and returns a command if one is given.
 */
game_command pads_notice(pads *all, const SDL_Event *event, game *playing);

/* Adds what is held to `hands` and to the switches of `input`. */
void pads_read(const pads *all, hand hands[CONTROLLER_COUNT], game_input *input);

void pads_close(pads *all);

#endif
