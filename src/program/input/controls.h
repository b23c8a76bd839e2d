/* What a player can hold on a hand controller, and the words for it.
 *
 *     0 to 9, clear, enter           the keypad
 *     top, lower-left, lower-right   the side buttons
 *     n, nne, ne, ene, e ... nnw     the disc; also north, northeast ..., and up, up-right ...
 *     p1, p2                         the controller that the following words are for */
#ifndef PROGRAM_INPUT_CONTROLS_H
#define PROGRAM_INPUT_CONTROLS_H

#include "base/text.h"
#include "cp1610/machine.h"

enum { CONTROLLER_COUNT = 2, CONTROL_KEY_COUNT = 15, DISC_DIRECTIONS = 16 };

/* The arguments of cp1610_machine_set_controller. */
typedef struct controls {
    unsigned keys;
    int disc;
} controls;

#define CONTROLS_RELEASED ((controls){0, CP1610_DISC_RELEASED})

static inline bool controls_equal(controls a, controls b) {
    return a.keys == b.keys && a.disc == b.disc;
}

/* Keys add up, and a direction replaces the one before. */
static inline void controls_join(controls *held, controls more) {
    held->keys |= more.keys;
    if (more.disc != CP1610_DISC_RELEASED) held->disc = more.disc;
}

/* Adds the key, button or direction that `word` names, in any letter case. */
bool controls_add(controls *held, cp_slice word, cp1610_error *error);

/* Whether `word` is p1 or p2, which gives `controller` 0 or 1. */
bool controls_parse_controller(cp_slice word, unsigned *controller);

/* Appends the words for what is held, each after a space. */
void controls_describe(controls held, cp_buffer *text);

/* Each word that controls_add takes, for completion; NULL past the last. */
const char *controls_word(size_t index);

#endif
