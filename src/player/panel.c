#include "player/panel.h"

#include <stdio.h>
#include <string.h>

#include "player/help.h"

enum { SAMPLES_AT_ONCE = 2048 }; /* more than a frame has */

void panel_open(panel *self, cp1610_machine *machine) {
    memset(self, 0, sizeof *self);
    bindings_set_usual(&self->devices.table);
    panel_attach(self, machine);
}

void panel_close(panel *self) {
    cp_buffer_free(&self->help);
}

void panel_attach(panel *self, cp1610_machine *machine) {
    self->machine = machine;
    self->devices.has_ecs = cp_machine_has_ecs(machine);
    if (!self->devices.has_ecs) self->devices.typing = TYPING_OFF;
}

void panel_say(panel *self, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(self->message, sizeof self->message, format, arguments);
    va_end(arguments);
    self->message_ticks = PANEL_MESSAGE_TICKS;
}

void panel_hint(panel *self, game_command command, const char *effect) {
    unsigned key = bindings_key_for(&self->devices.table, command);
    if (key == NO_KEY) return;
    cp_buffer name = {0};
    help_name_key(key, &name);
    panel_say(self, "%s %s", cp_buffer_text(&name), effect);
    cp_buffer_free(&name);
}

void panel_log(const panel *self, bool is_error, const char *format, ...) {
    cp_buffer text = {0};
    va_list arguments;
    va_start(arguments, format);
    cp_buffer_vprintf(&text, format, arguments);
    va_end(arguments);
    if (self->log) self->log(is_error, cp_buffer_text(&text));
    cp_buffer_free(&text);
}

void panel_complain(panel *self, const cp1610_error *error) {
    panel_log(self, true, "%s", error->message);
    panel_say(self, "%s", error->message);
    self->message_ticks *= 2;
}

/* After the last page comes none. */
static void turn_page(panel *self) {
    if (self->page.size == 0) {
        cp_buffer_truncate(&self->help, 0);
        help_write(&self->devices.table, self->devices.has_ecs, &self->help);
        self->later_pages = cp_slice_of(cp_buffer_text(&self->help));
    }
    self->page = help_take_page(&self->later_pages);
    if (self->page.size == 0) return;
    panel_hint(self, COMMAND_HELP, self->later_pages.size > 0 ? "turns the page" : "goes back");
}

static void change_typing(panel *self) {
    static const char *const effects[TYPING_MODES] = {"The keys work the hand controllers",
                                                      "The keys are the ECS's keyboard",
                                                      "The keys are the music keyboard"};
    devices *all = &self->devices;
    if (!all->has_ecs) {
        panel_say(self, "The keyboards need the ECS; start with --ecs");
        return;
    }
    all->typing = (typing_mode)((all->typing + 1) % TYPING_MODES);
    panel_say(self, "%s", effects[all->typing]);
}

bool panel_obey(panel *self, game_command command) {
    bool is_held = command >= COMMAND_REWIND && command <= COMMAND_P2_KEYPAD;
    if (command != COMMAND_NONE && !is_held) self->message_ticks = 0;
    switch (command) {
    case COMMAND_NONE: return true;
    case COMMAND_HELP: turn_page(self); return true;
    case COMMAND_GRAPHICS: self->showing_graphics = !self->showing_graphics; return true;
    case COMMAND_TYPING: change_typing(self); return true;
    case COMMAND_SWAP:
        self->devices.swapped = !self->devices.swapped;
        panel_say(self, "Player 1 has the %s controller", self->devices.swapped ? "right" : "left");
        return true;
    case COMMAND_MUTE:
        self->muted = !self->muted;
        panel_say(self, "Sound %s", self->muted ? "off" : "on");
        return true;
    case COMMAND_ESCAPE:
        if (self->page.size == 0) return false;
        self->page.size = 0;
        return true;
    default: return false;
    }
}

/* A message stays for as long as the help does. */
void panel_tick(panel *self) {
    if (self->message_ticks > 0 && self->page.size == 0) self->message_ticks--;
}

void panel_pass_sound(panel *self, bool hurrying) {
    int16_t samples[SAMPLES_AT_ONCE];
    size_t count = 0;
    while ((count = cp1610_machine_sound(self->machine, samples, CP_COUNT(samples))) > 0) {
        if (self->hear && !self->muted) self->hear(self->context, samples, count, hurrying);
    }
}

const cp1610_picture *panel_picture(panel *self, bool as_it_stands) {
    if (self->showing_graphics) return graphics_sheet_draw(&self->graphics, self->machine);
    return as_it_stands ? cp_machine_picture_now(self->machine)
                        : cp1610_machine_picture(self->machine);
}

const char *panel_caption(const panel *self, const char *usual) {
    if (self->message_ticks > 0) return self->message;
    return self->showing_graphics ? "" : usual;
}

double panel_frame_time(const panel *self) {
    return cp_machine_view_frame(self->machine).length / cp1610_machine_clock_hz(self->machine);
}
