/* The keyboard, the pads and the controller on the screen. */
#include <string.h>

#include "player/hand.h"
#include "web/wasm/play.h"

/* Tab and most of the F keys belong to the browser, or to the page around the screen. */
static const char changed_keys[] = "tab nothing\n grave fast-forward\n escape nothing\n"
                                   "f1 nothing\n f2 nothing\n f3 nothing\n f4 nothing\n"
                                   "f5 nothing\n f8 nothing\n f9 nothing\n f11 nothing\n"
                                   "f12 nothing\n";

static hand touch;
static controls tapped = {0, CP1610_DISC_RELEASED}; /* since the last frame */
static bool touching_rewind;

void controls_prepare(devices *all) {
    bindings_parse(&all->table, &(cp1610_file){"", changed_keys, sizeof changed_keys - 1}, NULL);
}

game_input controls_read(devices *all) {
    game_input input = devices_read(all);
    controls_join(&tapped, hand_controls(&touch));
    controls_join(&input.held[all->swapped], tapped);
    tapped = CONTROLS_RELEASED;
    input.rewind = input.rewind || touching_rewind;
    return input;
}

void web_key(const char *name, bool down, const char *text) {
    unsigned key = key_named(cp_slice_of(name));
    if (!play_setup() || key == NO_KEY) return;
    devices *all = &front_panel()->devices;
    bool is_typed = all->typing != TYPING_OFF && (key < KEY_F1 || key > KEY_F12);
    if (is_typed || all->table.of[key].kind != BOUND_TO_NOTHING) reply_end();
    front_obey(devices_key(all, key, down));
    if (down) devices_text(all, text);
}

void web_pad_button(unsigned pad, const char *name, bool down) {
    unsigned key = key_named(cp_slice_of(name));
    if (!play_setup() || pad >= PAD_LIMIT || key < PAD_A || key >= PAD_LEFT_STICK) return;
    front_obey(devices_pad_button(&front_panel()->devices, pad, key, down));
}

void web_pad_stick(unsigned pad, bool right, double x, double y) {
    if (!play_setup() || pad >= PAD_LIMIT) return;
    double *tilt = front_panel()->devices.pads[pad].sticks[right];
    tilt[0] = x;
    tilt[1] = y;
}

void web_touch(const char *words, double x, double y) {
    controls held = CONTROLS_RELEASED;
    touching_rewind = false;
    cp_slice rest = cp_slice_of(words);
    for (cp_slice word; cp_next_word(&rest, &word);) {
        if (cp_equal_ignoring_case(word, "rewind")) {
            touching_rewind = true;
        } else {
            controls_add(&held, 0, word, NULL);
        }
    }
    touch = (hand){held.keys};
    hand_tilt_disc(&touch, x, y);
    controls_join(&tapped, hand_controls(&touch));
}
