#include "cli/window/window.h"

#include <math.h>

#include "cli/cli.h"
#include "cli/window/display.h"
#include "cli/window/keyboard.h"
#include "cli/window/pads.h"
#include "cli/window/speaker.h"
#include "host/file.h"

typedef struct window {
    game *playing;
    screen view;
    display display;
    speaker speaker;
    keyboard keys;
    pads pads;
    pace clock;
} window;

static double now(void) {
    return (double)sdl.GetPerformanceCounter() / (double)sdl.GetPerformanceFrequency();
}

static void obey(window *self, game_command command) {
    bool full_screen = display_is_full_screen(&self->display);
    if (command == COMMAND_ESCAPE && self->playing->showing_help) {
        game_obey(self->playing, COMMAND_HELP);
    } else if (command == COMMAND_ESCAPE && !full_screen) {
        self->playing->quit = true;
    } else if (command == COMMAND_ESCAPE || command == COMMAND_FULL_SCREEN) {
        display_set_full_screen(&self->display, !full_screen);
    } else if (command != COMMAND_NONE) {
        game_obey(self->playing, command);
    }
}

/* SDL turns Ctrl-C and SIGTERM into SDL_QUIT too. */
static void take_events(window *self) {
    SDL_Event event;
    while (sdl.PollEvent(&event)) {
        bool is_key = event.type == SDL_KEYDOWN || event.type == SDL_KEYUP;
        if (event.type == SDL_QUIT) self->playing->quit = true;
        obey(self, is_key ? keyboard_notice(&self->keys, &event.key)
                          : pads_notice(&self->pads, &event, self->playing));
    }
}

static game_input read_input(window *self) {
    game_input input = {0};
    hand hands[CONTROLLER_COUNT] = {{0}};
    keyboard_read(&self->keys, hands, &input);
    pads_read(&self->pads, hands, &input);
    for (unsigned i = 0; i < CONTROLLER_COUNT; i++) input.held[i] = hand_controls(&hands[i]);
    return input;
}

static void draw(window *self) {
    screen_draw_picture(&self->view, cp1610_machine_picture(self->playing->opened->machine));
    if (self->playing->showing_help) screen_draw_page(&self->view, keyboard_help);
    screen_draw_caption(&self->view, game_caption(self->playing));
    display_show(&self->display, &self->view.canvas);
}

static void run(window *self) {
    game *playing = self->playing;
    /* The first drawing is slow, and would starve the sound if the clock ran already. */
    draw(self);
    self->clock = pace_start(game_frame_time(playing), now());
    while (!playing->quit) {
        double wait = self->clock.next - now();
        if (wait > 0) sdl.Delay((Uint32)ceil(wait * 1000));
        take_events(self);
        unsigned due = pace_frames_due(&self->clock, now());
        if (due == 0) continue;
        game_input input = read_input(self);
        for (; due > 0 && !playing->quit; due--) game_tick(playing, &input);
        draw(self);
    }
}

/* A game can do without sound and game pads. */
static void open_extras(window *self) {
    cp1610_error error;
    if (speaker_open(&self->speaker, &self->clock, &error)) {
        self->playing->hear = speaker_play;
        self->playing->context = &self->speaker;
    } else if (!self->playing->muted) {
        cli_note("%s", error.message);
    }
    if (sdl.InitSubSystem(SDL_INIT_GAMECONTROLLER) != 0) {
        cli_note("playing without game pads: %s", sdl.GetError());
    }
}

bool window_play(game *playing, const window_options *options, cp1610_error *error) {
    if (!sdl_load(error)) return false;
    window self = {.playing = playing};
    cp_buffer title = {0};
    const char *name = path_name(playing->opened->program.path);
    cp_append_as_utf8(&title, name, strlen(name));
    cp_buffer_append_text(&title,
                          playing->session.must_replay ? " (recording) - cp1610" : " - cp1610");
    bool ok = screen_open(&self.view, cp1610_machine_picture(playing->opened->machine), error) &&
              display_open(&self.display, cp_buffer_text(&title), options->scale, &self.view.canvas,
                           error);
    if (ok) {
        if (options->full_screen) display_set_full_screen(&self.display, true);
        open_extras(&self);
        game_say(playing, "F1 shows the keys");
        run(&self);
    }
    playing->hear = NULL;
    playing->context = NULL;
    pads_close(&self.pads);
    speaker_close(&self.speaker);
    display_close(&self.display);
    screen_close(&self.view);
    cp_buffer_free(&title);
    sdl.Quit();
    return ok;
}
