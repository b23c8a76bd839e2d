#include "cli/debug/monitor.h"

#include <inttypes.h>

#include "host/clock.h"
#include "player/help.h"

/* During a move that shows nothing. */
static const double seconds_between_looks = 0.05;

bool monitor_attach(void *context, const setup *opened, cp1610_error *error) {
    monitor *self = context;
    panel fresh;
    panel_open(&fresh, opened->machine);
    if (!window_settings_apply(&self->settings, opened, &fresh, error)) return false;
    if (self->view) {
        self->front.devices.table = fresh.devices.table;
        panel_attach(&self->front, opened->machine);
    } else {
        self->front = fresh;
    }
    return true;
}

bool monitor_open(void *context, const setup *opened, cp1610_error *error) {
    monitor *self = context;
    if (self->view) return true;
    self->view =
        window_open(&self->front, &self->settings, opened->program.path, "debugging", error);
    if (!self->view) return false;
    self->closed = false;
    panel_hint(&self->front, COMMAND_PAUSE, "runs the game, and breaks in");
    return true;
}

void monitor_close(void *context) {
    monitor *self = context;
    window_close(self->view);
    self->view = NULL;
    panel_close(&self->front);
}

/* The debugger's own way to go back or to begin again is the better one. */
static void obey_at_any_time(monitor *self, game_command command) {
    if (command == COMMAND_CLOSE) self->closed = true;
    if (command == COMMAND_SAVE || command == COMMAND_LOAD || command == COMMAND_RESTART) {
        panel_say(&self->front, "While debugging, use 'save', 'goto' and 'run'");
    }
}

/* Asking for help breaks in too, so that the game does not go on unseen. */
static void obey_while_moving(monitor *self) {
    bool was_helping = self->front.page.size > 0;
    for (game_command command; (command = window_next_command(self->view)) != COMMAND_NONE;) {
        obey_at_any_time(self, command);
        if (command == COMMAND_RESET) self->wants_reset = true;
        if (command == COMMAND_PAUSE || command == COMMAND_ESCAPE ||
            command == COMMAND_NEXT_FRAME || command == COMMAND_REWIND) {
            self->wants_stop = true;
        }
    }
    if (self->front.page.size > 0 && !was_helping) self->wants_stop = true;
    self->next_look = clock_seconds() + seconds_between_looks;
}

static void await_frames(monitor *self) {
    panel_tick(&self->front);
    const char *usual = self->input.fast_forward ? ">> Fast-forward" : "";
    window_show(self->view, false, panel_caption(&self->front, usual));
    self->frames_due = window_wait(self->view);
    obey_while_moving(self);
    self->input = devices_read(&self->front.devices);
    if (self->input.fast_forward) self->frames_due *= FAST_FORWARD_SPEED;
}

input_frame monitor_play(void *context) {
    monitor *self = context;
    input_frame input = INPUT_IDLE;
    if (!self->view) return input;
    panel_pass_sound(&self->front, self->input.fast_forward);
    if (self->frames_due == 0) await_frames(self);
    self->frames_due--;
    for (unsigned i = 0; i < CONTROLLER_COUNT; i++) input.held[i] = self->input.held[i];
    input.reset = self->wants_reset;
    self->wants_reset = false;
    return input;
}

bool monitor_interrupted(void *context) {
    monitor *self = context;
    if (!self->view) return false;
    if (clock_seconds() >= self->next_look) obey_while_moving(self);
    bool wants_stop = self->wants_stop;
    self->wants_stop = false;
    return wants_stop || self->closed;
}

static const char *wish_of(game_command command) {
    switch (command) {
    case COMMAND_PAUSE: return "continue";
    case COMMAND_NEXT_FRAME: return "next-frame";
    case COMMAND_REWIND: return "reverse-frame";
    case COMMAND_RESET: return "reset";
    default: return NULL;
    }
}

static void show_stopped(monitor *self) {
    cp_buffer caption = {0};
    cp_buffer_printf(&caption, "Stopped in frame %" PRIu64,
                     cp1610_machine_frames(self->front.machine));
    unsigned key = bindings_key_for(&self->front.devices.table, COMMAND_PAUSE);
    if (key != NO_KEY) {
        cp_buffer_append_text(&caption, "; ");
        help_name_key(key, &caption);
        cp_buffer_append_text(&caption, " continues");
    }
    panel_tick(&self->front);
    window_show(self->view, true, panel_caption(&self->front, cp_buffer_text(&caption)));
    cp_buffer_free(&caption);
}

const char *monitor_rest(void *context) {
    monitor *self = context;
    if (!self->view) return NULL;
    const char *wish = NULL;
    for (game_command command; !wish && (command = window_next_command(self->view));) {
        obey_at_any_time(self, command);
        wish = wish_of(command);
    }
    /* What was tapped at rest must not change the future later. */
    devices_read(&self->front.devices);
    self->frames_due = 0;
    self->wants_stop = false;
    self->next_look = clock_seconds() + seconds_between_looks;
    show_stopped(self);
    return self->closed ? "quit" : wish;
}
