#include "player/keys.h"

#include <string.h>

enum { KEY_A = 4, KEY_MINUS = 45 };

/* clang-format off */
static const char *const names[KEY_COUNT] = {
    [KEY_A] = "a", "b", "c", "d", "e", "f", "g", "h", "i", "j", "k", "l", "m", "n", "o", "p", "q",
    "r", "s", "t", "u", "v", "w", "x", "y", "z", "1", "2", "3", "4", "5", "6", "7", "8", "9", "0",
    [KEY_ENTER] = "enter", "escape", "backspace", "tab", "space",
    [KEY_MINUS] = "minus", "equals", "left-bracket", "right-bracket", "backslash", NULL,
    "semicolon", "apostrophe", "grave", "comma", "period", "slash", "caps-lock",
    [KEY_F1] = "f1", "f2", "f3", "f4", "f5", "f6", "f7", "f8", "f9", "f10", "f11", "f12",
    "print-screen", "scroll-lock", "pause", "insert", "home", "page-up", "delete", "end",
    "page-down",
    [KEY_RIGHT] = "right", "left", "down", "up", "num-lock", "kp-divide", "kp-multiply",
    "kp-minus", "kp-plus",
    [KEY_KP_ENTER] = "kp-enter", "kp-1", "kp-2", "kp-3", "kp-4", "kp-5", "kp-6", "kp-7", "kp-8",
    "kp-9", "kp-0", "kp-period", "less-than", "menu",
    [KEY_LEFT_CTRL] = "left-ctrl", "left-shift", "left-alt",
    [KEY_RIGHT_CTRL] = "right-ctrl", "right-shift", "right-alt",
    [PAD_A] = "pad-a", "pad-b", "pad-x", "pad-y", "pad-back", "pad-guide", "pad-start",
    "pad-left-click", "pad-right-click", "pad-left-shoulder", "pad-right-shoulder",
    "pad-up", "pad-down", "pad-left", "pad-right",
    [PAD_LEFT_TRIGGER] = "pad-left-trigger", "pad-right-trigger", "pad-left-stick",
    "pad-right-stick"};
/* clang-format on */

const char *key_name(unsigned key) {
    return key < KEY_COUNT ? names[key] : NULL;
}

unsigned key_named(cp_slice name) {
    static const char signs[] = "-=[]\\ ;'`,./"; /* from KEY_MINUS on */
    const char *sign = name.size == 1 ? memchr(signs, name.data[0], sizeof signs - 1) : NULL;
    if (sign && *sign != ' ') return KEY_MINUS + (unsigned)(sign - signs);
    for (unsigned key = 0; key < KEY_COUNT; key++) {
        if (names[key] && cp_equal_ignoring_case(name, names[key])) return key;
    }
    return NO_KEY;
}
