/* The keys of a keyboard and the parts of a game pad, by number and by name.
 *
 * A key's number is its place: its usage in USB's HID tables, which is also SDL's scancode. It is
 * named after what a US keyboard has there. */
#ifndef PLAYER_KEYS_H
#define PLAYER_KEYS_H

#include "base/text.h"

enum {
    NO_KEY = 0,
    KEY_ENTER = 40,
    KEY_ESCAPE,
    KEY_BACKSPACE,
    KEY_F1 = 58,
    KEY_F12 = 69,
    KEY_RIGHT = 79,
    KEY_LEFT,
    KEY_DOWN,
    KEY_UP,
    KEY_KP_ENTER = 88,
    KEY_LEFT_CTRL = 224,
    KEY_LEFT_SHIFT,
    KEY_LEFT_ALT,
    KEY_LEFT_SYSTEM,
    KEY_RIGHT_CTRL,
    KEY_RIGHT_SHIFT,
    KEY_RIGHT_ALT,
    KEY_RIGHT_SYSTEM,
    KEYBOARD_KEYS,

    PAD_A = KEYBOARD_KEYS, /* the buttons come in SDL's order */
    PAD_LEFT_TRIGGER = PAD_A + 15,
    PAD_RIGHT_TRIGGER,
    PAD_LEFT_STICK,
    PAD_RIGHT_STICK,
    KEY_COUNT
};

/* NULL for a number that has no name. */
const char *key_name(unsigned key);

/* Takes a name in any letter case, or a punctuation key's own sign. NO_KEY if there is none. */
unsigned key_named(cp_slice name);

#endif
