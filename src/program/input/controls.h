/* What a player can hold on each controller, and the words for it. The ECS's two keyboards count as
 * controllers that have no disc.
 *
 *     p1 to p4, keyboard, music      the controller that the following words are for
 *     0 to 9, clear, enter           a hand controller's keypad
 *     top, lower-left, lower-right   its side buttons
 *     n, nne, ne, ene, e ... nnw     its disc; also north, northeast ..., and up, up-right ...
 *     a to z, 0 to 9, shift ...      the keyboard
 *     c2, cs2, d2 ... c6             the music keyboard; s is for sharp */
#ifndef PROGRAM_INPUT_CONTROLS_H
#define PROGRAM_INPUT_CONTROLS_H

#include "base/text.h"
#include "cp1610/machine.h"

/* The console has the first two hand controllers, and the ECS all the rest. */
enum { CONSOLE_CONTROLLERS = 2, HAND_CONTROLLERS = 4 };
enum { CONTROLLER_KEYBOARD = HAND_CONTROLLERS, CONTROLLER_MUSIC, CONTROLLER_COUNT };

/* Of a hand controller. */
enum { CONTROL_KEY_COUNT = 15, DISC_DIRECTIONS = 16 };

/* The arguments of cp1610_machine_set_controller, or of cp1610_machine_set_keyboard. */
typedef struct controls {
    uint64_t keys;
    int disc;
} controls;

#define CONTROLS_RELEASED ((controls){0, CP1610_DISC_RELEASED})

/* Initialises an array of CONTROLLER_COUNT. */
#define ALL_CONTROLS_RELEASED                                                                      \
    {                                                                                              \
        CONTROLS_RELEASED, CONTROLS_RELEASED, CONTROLS_RELEASED, CONTROLS_RELEASED,                \
            CONTROLS_RELEASED, CONTROLS_RELEASED                                                   \
    }

static inline bool controls_equal(controls a, controls b) {
    return a.keys == b.keys && a.disc == b.disc;
}

/* Keys add up, and a direction replaces the one before. */
static inline void controls_join(controls *held, controls more) {
    held->keys |= more.keys;
    if (more.disc != CP1610_DISC_RELEASED) held->disc = more.disc;
}

/* Adds the controller's key, button or direction that `word` names, in any letter case. */
bool controls_add(controls *held, unsigned controller, cp_slice word, cp1610_error *error);

/* The word for a controller, and the way back from it. */
const char *controls_name(unsigned controller);
bool controls_parse_controller(cp_slice word, unsigned *controller);

/* Appends the words for what is held, each after a space. */
void controls_describe(controls held, unsigned controller, cp_buffer *text);

/* Each word that controls_add takes for the controller, for completion; NULL past the last. */
const char *controls_word(unsigned controller, size_t index);

/* Makes the machine's controllers hold these. */
void controls_apply(const controls held[CONTROLLER_COUNT], cp1610_machine *machine);

#endif
