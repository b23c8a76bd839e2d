/* The keyboard. Keys go by their place, so the layout's shape holds in any language. */
#ifndef CLI_WINDOW_KEYBOARD_H
#define CLI_WINDOW_KEYBOARD_H

#include "cli/window/sdl.h"
#include "player/game.h"
#include "player/hand.h"

/* Starts as {0}. */
typedef struct keyboard {
    bool down[SDL_NUM_SCANCODES];
    bool struck[SDL_NUM_SCANCODES]; /* since the last reading, so that no tap is too short */
} keyboard;

/* Returns the command that the event gives, if any. */
game_command keyboard_notice(keyboard *keys, const SDL_KeyboardEvent *event);

/* Adds what is held to `hands` and to the switches of `input`. */
void keyboard_read(keyboard *keys, hand hands[CONTROLLER_COUNT], game_input *input);

/* A page for screen_draw_page. */
extern const char keyboard_help[];

#endif
