#include "cli/window/window.h"

#include <math.h>
#include <stdlib.h>

#include "base/error.h"
#include "cli/window/display.h"
#include "cli/window/pads.h"
#include "cli/window/speaker.h"
#include "host/clock.h"
#include "host/path.h"
#include "player/screenshot.h"

struct game_window {
    panel *front;
    char *program_path;
    screen view;
    display display;
    speaker speaker;
    pads pads;
    pace clock;
    bool as_it_stands, takes_text;
    bool damaged; /* the desktop may have lost what was shown */
};

/* A game can do without sound and game pads. */
static void open_extras(game_window *self) {
    speaker_open(&self->speaker, &self->clock, self->front);
    if (sdl.InitSubSystem(SDL_INIT_GAMECONTROLLER) != 0) {
        panel_log(self->front, false, "playing without game pads: %s", sdl.GetError());
    }
}

static bool open_display(game_window *self, int scale, const char *remark, cp1610_error *error) {
    cp_buffer title = {0};
    const char *name = path_name(self->program_path);
    cp_append_as_utf8(&title, name, strlen(name));
    cp_buffer_printf(&title, *remark ? " (%s) - cp1610" : "%s - cp1610", remark);
    bool ok =
        screen_open(&self->view, cp1610_machine_picture(self->front->machine), error) &&
        display_open(&self->display, cp_buffer_text(&title), scale, &self->view.canvas, error);
    cp_buffer_free(&title);
    return ok;
}

game_window *window_open(panel *front, const window_settings *settings, const char *program_path,
                         const char *remark, cp1610_error *error) {
    if (!sdl_load(error)) return NULL;
    sdl.SetHint(SDL_HINT_NO_SIGNAL_HANDLERS, "1");
    game_window *self = calloc(1, sizeof *self);
    if (self) *self = (game_window){front, cp_copy(cp_slice_of(program_path))};
    if (!(self && self->program_path ? open_display(self, (int)settings->scale.value, remark, error)
                                     : cp_fail_memory(error))) {
        window_close(self);
        return NULL;
    }
    if (settings->full_screen) display_set_full_screen(&self->display, true);
    open_extras(self);
    /* The first drawing is slow, and would starve the sound if the clock ran already. */
    window_show(self, false, "");
    self->clock = pace_start(panel_frame_time(front), clock_seconds());
    return self;
}

void window_close(game_window *self) {
    if (!self) return;
    pads_close(&self->pads);
    speaker_close(&self->speaker);
    display_close(&self->display);
    screen_close(&self->view);
    free(self->program_path);
    free(self);
    sdl.Quit();
}

static game_command notice(game_window *self, const SDL_Event *event) {
    devices *all = &self->front->devices;
    switch (event->type) {
    case SDL_QUIT: return COMMAND_CLOSE;
    case SDL_KEYDOWN:
    case SDL_KEYUP:
        return devices_key(all, event->key.keysym.scancode, event->key.state == SDL_PRESSED);
    case SDL_TEXTINPUT: devices_text(all, event->text.text); return COMMAND_NONE;
    case SDL_WINDOWEVENT:
    case SDL_RENDER_TARGETS_RESET: self->damaged = true; return COMMAND_NONE;
    case SDL_AUDIODEVICEADDED: speaker_notice_device(&self->speaker); return COMMAND_NONE;
    default: return pads_notice(&self->pads, event, self->front);
    }
}

/* False for a command that is not the window's or the panel's. */
static bool obey(game_window *self, game_command command) {
    if (panel_obey(self->front, command)) return true;
    if (command == COMMAND_SCREENSHOT) {
        screenshot_take(self->front, panel_picture(self->front, self->as_it_stands),
                        self->program_path);
        return true;
    }
    bool full_screen = display_is_full_screen(&self->display);
    if (command != COMMAND_FULL_SCREEN && !(command == COMMAND_ESCAPE && full_screen)) return false;
    display_set_full_screen(&self->display, !full_screen);
    return true;
}

game_command window_next_command(game_window *self) {
    SDL_Event event;
    while (sdl.PollEvent(&event)) {
        game_command command = notice(self, &event);
        if (!obey(self, command)) return command;
    }
    bool takes_text = self->front->devices.typing == TYPING_TEXT;
    if (takes_text != self->takes_text) (takes_text ? sdl.StartTextInput : sdl.StopTextInput)();
    self->takes_text = takes_text;
    speaker_tend(&self->speaker);
    return COMMAND_NONE;
}

unsigned window_wait(game_window *self) {
    unsigned due = 0;
    while ((due = pace_frames_due(&self->clock, clock_seconds())) == 0) {
        sdl.Delay((Uint32)ceil(fmax(0, self->clock.next - clock_seconds()) * 1000));
    }
    return due;
}

void window_show(game_window *self, bool as_it_stands, const char *caption) {
    const cp1610_picture *picture = panel_picture(self->front, as_it_stands);
    if (screen_compose(&self->view, picture, self->front->page, caption) || self->damaged) {
        display_show(&self->display, &self->view.canvas);
    }
    self->as_it_stands = as_it_stands;
    self->damaged = false;
}
