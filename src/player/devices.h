/* The keyboard and the game pads, from their events to what the console's controllers hold.
 *
 *     game_command command = devices_key(&all, key, true);     // for each event
 *     game_input input = devices_read(&all);                   // for each frame */
#ifndef PLAYER_DEVICES_H
#define PLAYER_DEVICES_H

#include "player/bindings.h"
#include "player/typist.h"

enum { PAD_LIMIT = 8, PAD_BUTTONS = PAD_LEFT_STICK - PAD_A, FAST_FORWARD_SPEED = 5 };

/* What is held down during one frame's time. */
typedef struct game_input {
    controls held[CONTROLLER_COUNT];
    bool fast_forward, rewind;
} game_input;

/* What the keyboard stands for. */
typedef enum typing_mode { TYPING_OFF, TYPING_TEXT, TYPING_MUSIC, TYPING_MODES } typing_mode;

typedef struct pad_state {
    bool down[PAD_BUTTONS], struck[PAD_BUTTONS];
    double sticks[2][2]; /* the left and the right, each from -1 to 1, east and then south */
} pad_state;

/* Starts with `table` set and the rest zero. */
typedef struct devices {
    bindings table;
    bool has_ecs; /* so that pads go round four players, not two */
    bool swapped;
    typing_mode typing;
    pad_state pads[PAD_LIMIT];

    bool down[KEYBOARD_KEYS];
    bool struck[KEYBOARD_KEYS]; /* since the last reading, so that no tap is too short */
    bool repeating;
    typist strokes;
    int octave; /* of the music keyboard, from -1 to 1 */
} devices;

/* Both return the command that the event gives, if any. A key that is down already repeats. */
game_command devices_key(devices *all, unsigned key, bool down);
game_command devices_pad_button(devices *all, unsigned pad, unsigned key, bool down);

/* The text that the last key gave, in the user's layout. */
void devices_text(devices *all, const char *text);

unsigned devices_player_of_pad(const devices *all, unsigned pad);

game_input devices_read(devices *all);

#endif
