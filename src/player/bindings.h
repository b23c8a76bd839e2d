/* What each key and each part of a game pad does, and the text that says so.
 *
 *     version 1                 # optional
 *     left-ctrl        top      # a key of player/keys.h, then words of program/input/controls.h
 *     t                p2 up
 *     f10              reset    # or a command
 *     p                nothing
 *     pad-right-stick  p2 disc  # a stick works the disc or the keypad */
#ifndef PLAYER_BINDINGS_H
#define PLAYER_BINDINGS_H

#include "player/keys.h"
#include "program/input/controls.h"

typedef enum game_command {
    COMMAND_NONE,
    COMMAND_PAUSE,
    COMMAND_NEXT_FRAME,
    COMMAND_REWIND, /* these three last while they are held */
    COMMAND_FAST_FORWARD,
    COMMAND_P2_KEYPAD, /* gives player 2 the keys that are on player 1's keypad */
    COMMAND_HELP,
    COMMAND_SAVE,
    COMMAND_GRAPHICS,
    COMMAND_LOAD,
    COMMAND_RESTART,
    COMMAND_SWAP,
    COMMAND_TYPING,
    COMMAND_RESET,
    COMMAND_MUTE,
    COMMAND_FULL_SCREEN,
    COMMAND_SCREENSHOT,
    COMMAND_ESCAPE,
    COMMAND_CLOSE /* of the window; no key can be given it */
} game_command;

typedef enum binding_kind {
    BOUND_TO_NOTHING,
    BOUND_TO_DISC,
    BOUND_TO_KEYPAD,
    BOUND_TO_CONTROLS,
    BOUND_TO_COMMAND
} binding_kind;

/* Where a pad's binding names no controller, each pad works its own player's. */
enum { OWN_CONTROLLER = CONTROLLER_COUNT };

typedef struct binding {
    binding_kind kind;
    unsigned controller;
    controls held;
    game_command command;
    unsigned serial; /* how many bindings were made before it */
} binding;

typedef struct bindings {
    binding of[KEY_COUNT];
    unsigned made;
} bindings;

/* Those that hold where no file says otherwise. */
void bindings_set_usual(bindings *table);

/* Takes text in any encoding. Each line replaces what its key did. A failure changes nothing, and
 * its message begins "NAME:LINE: ". */
bool bindings_parse(bindings *table, const cp1610_file *file, cp1610_error *error);

/* Appends the words that follow the key in a binding's line, each after a space, but without the
 * controller's. */
void binding_describe(const binding *bound, cp_buffer *text);

/* The first key that gives a command, or NO_KEY. */
unsigned bindings_key_for(const bindings *table, game_command command);

#endif
