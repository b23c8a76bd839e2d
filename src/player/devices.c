#include "player/devices.h"

#include <string.h>

#include "player/hand.h"

enum { OCTAVE = 12, KEYPAD_KEYS = CP1610_BUTTON_TOP - 1 };

/* While typing, a key keeps its binding only if it is an F key or leads out of that mode. */
static const binding *binding_of(const devices *all, unsigned key) {
    const binding *bound = &all->table.of[key];
    bool kept = all->typing == TYPING_OFF || (key >= KEY_F1 && key <= KEY_F12) ||
                bound->command == COMMAND_TYPING;
    return kept ? bound : &all->table.of[NO_KEY];
}

/* Alt+F4, Alt+Tab and their like. */
static bool is_for_desktop(const devices *all) {
    return all->down[KEY_LEFT_SYSTEM] || all->down[KEY_RIGHT_SYSTEM] ||
           (all->down[KEY_LEFT_ALT] && binding_of(all, KEY_LEFT_ALT)->kind == BOUND_TO_NOTHING);
}

game_command devices_key(devices *all, unsigned key, bool down) {
    if (key == NO_KEY || key >= KEYBOARD_KEYS) return COMMAND_NONE;
    game_command command = binding_of(all, key)->command;
    all->repeating = down && all->down[key];
    if (!down) {
        all->down[key] = false;
        return COMMAND_NONE;
    }
    if (all->repeating) {
        return command == COMMAND_NEXT_FRAME || command == COMMAND_REWIND ? command : COMMAND_NONE;
    }
    if (is_for_desktop(all)) return key == KEY_ENTER ? COMMAND_FULL_SCREEN : COMMAND_NONE;
    all->down[key] = all->struck[key] = true;
    if (all->typing == TYPING_TEXT) typist_press(&all->strokes, key, all->down);
    if (all->typing == TYPING_MUSIC && key == KEY_LEFT && all->octave > -1) all->octave--;
    if (all->typing == TYPING_MUSIC && key == KEY_RIGHT && all->octave < 1) all->octave++;
    return command;
}

game_command devices_pad_button(devices *all, unsigned pad, unsigned key, bool down) {
    pad_state *state = &all->pads[pad];
    bool is_new = down && !state->down[key - PAD_A];
    state->down[key - PAD_A] = down;
    if (!is_new) return COMMAND_NONE;
    state->struck[key - PAD_A] = true;
    return all->table.of[key].command;
}

void devices_text(devices *all, const char *text) {
    if (all->typing != TYPING_TEXT || all->repeating) return;
    for (; *text; text++) typist_type(&all->strokes, *text);
}

unsigned devices_player_of_pad(const devices *all, unsigned pad) {
    return pad % (all->has_ecs ? HAND_CONTROLLERS : CONSOLE_CONTROLLERS);
}

typedef struct reading {
    hand hands[CONTROLLER_COUNT];
    bool commands[COMMAND_CLOSE];
} reading;

static hand *hand_for(reading *so_far, const binding *bound, unsigned player) {
    return &so_far->hands[bound->controller == OWN_CONTROLLER ? player : bound->controller];
}

static void hold(reading *so_far, const binding *bound, unsigned player) {
    if (bound->kind == BOUND_TO_CONTROLS) hand_press(hand_for(so_far, bound, player), bound->held);
    so_far->commands[bound->command] = true;
}

static bool is_held(const devices *all, unsigned key) {
    return all->down[key] || all->struck[key];
}

/* Two rows of white keys, each with its black keys in the row above, as trackers have them. */
static uint64_t read_music(const devices *all) {
    static const char *const rows[] = {"zsxdcvgbhnjm,l.;/", "q2w3er5t6y7ui9o0p[=]"};
    uint64_t notes = 0;
    for (int row = 0; row < (int)CP_COUNT(rows); row++) {
        int note = (1 + row + all->octave) * OCTAVE;
        for (const char *sign = rows[row]; *sign && note <= 4 * OCTAVE; sign++, note++) {
            if (is_held(all, key_named((cp_slice){sign, 1}))) notes |= UINT64_C(1) << note;
        }
    }
    return notes;
}

static void read_keyboard(devices *all, reading *so_far) {
    for (unsigned key = 0; key < KEYBOARD_KEYS; key++) {
        if (is_held(all, key)) hold(so_far, binding_of(all, key), 0);
    }
    hand *hands = so_far->hands;
    if (so_far->commands[COMMAND_P2_KEYPAD]) {
        hands[1].keys |= hands[0].keys & KEYPAD_KEYS;
        hands[0].keys &= ~(uint64_t)KEYPAD_KEYS;
    }
    if (all->typing == TYPING_TEXT || all->strokes.count > 0) {
        hands[CONTROLLER_KEYBOARD].keys |= typist_read(&all->strokes, all->down);
    }
    if (all->typing == TYPING_MUSIC) hands[CONTROLLER_MUSIC].keys |= read_music(all);
    memset(all->struck, 0, sizeof all->struck);
}

static void read_pad(devices *all, unsigned pad, reading *so_far) {
    pad_state *state = &all->pads[pad];
    unsigned player = devices_player_of_pad(all, pad);
    for (unsigned i = 0; i < PAD_BUTTONS; i++) {
        if (state->down[i] || state->struck[i]) hold(so_far, &all->table.of[PAD_A + i], player);
        state->struck[i] = false;
    }
    for (size_t i = 0; i < CP_COUNT(state->sticks); i++) {
        const binding *bound = &all->table.of[PAD_LEFT_STICK + i];
        hand *holder = hand_for(so_far, bound, player);
        const double *tilt = state->sticks[i];
        if (bound->kind == BOUND_TO_DISC) hand_tilt_disc(holder, tilt[0], tilt[1]);
        if (bound->kind == BOUND_TO_KEYPAD) hand_tilt_keypad(holder, tilt[0], tilt[1]);
    }
}

game_input devices_read(devices *all) {
    reading found = {0};
    read_keyboard(all, &found);
    for (unsigned pad = 0; pad < PAD_LIMIT; pad++) read_pad(all, pad, &found);
    game_input input = {.fast_forward = found.commands[COMMAND_FAST_FORWARD],
                        .rewind = found.commands[COMMAND_REWIND]};
    for (unsigned i = 0; i < CONTROLLER_COUNT; i++) {
        bool swapped = all->swapped && i < CONSOLE_CONTROLLERS;
        input.held[i] = hand_controls(&found.hands[swapped ? 1 - i : i]);
    }
    return input;
}
