#include "player/typist.h"

#include <string.h>

static void add(typist *self, stroke keys) {
    if (keys.key == 0 || self->count == TYPIST_STROKE_LIMIT) return;
    self->waiting[self->count++] = keys;
    self->held_key = self->last_key;
}

/* Windows reports AltGr as Ctrl with the right Alt. */
static bool has_ctrl(const bool down[KEYBOARD_KEYS]) {
    return (down[KEY_LEFT_CTRL] || down[KEY_RIGHT_CTRL]) && !down[KEY_RIGHT_ALT];
}

static uint64_t modifiers_of(const bool down[KEYBOARD_KEYS]) {
    bool shifted = down[KEY_LEFT_SHIFT] || down[KEY_RIGHT_SHIFT];
    return (shifted ? typing_key_named("shift") : 0) |
           (has_ctrl(down) ? typing_key_named("ctl") : 0);
}

void typist_press(typist *self, unsigned key, const bool down[KEYBOARD_KEYS]) {
    self->last_key = key;
    if (key == KEY_BACKSPACE) key = KEY_LEFT;
    if (key == KEY_KP_ENTER) key = KEY_ENTER;
    bool is_arrow = key >= KEY_RIGHT && key <= KEY_UP;
    bool gives_text = !is_arrow && key != KEY_ENTER && key != KEY_ESCAPE && !has_ctrl(down);
    if (gives_text || !key_name(key)) return;
    add(self, (stroke){typing_key_named(key_name(key)), modifiers_of(down)});
}

void typist_type(typist *self, char character) {
    add(self, typing_stroke(character));
}

uint64_t typist_read(typist *self, const bool down[KEYBOARD_KEYS]) {
    if (self->count == 0) return modifiers_of(down);
    stroke first = self->waiting[0];
    uint64_t keys = stroke_keys_at(first, self->frame);
    bool key_would_rise = keys & first.key & ~stroke_keys_at(first, self->frame + 1);
    if (key_would_rise && self->count == 1 && down[self->held_key]) return keys;
    if (++self->frame == TYPING_FRAMES) {
        memmove(self->waiting, self->waiting + 1, --self->count * sizeof *self->waiting);
        self->frame = 0;
    }
    return keys;
}
