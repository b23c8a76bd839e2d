/* The front of a saved page. */
#include "player/game.h"

#include "web/wasm/play.h"

static game playing;

bool front_start(setup *opened, cp1610_error *error) {
    (void)error;
    game_start(&playing, opened, false);
    return true;
}

void front_end(void) {
    game_end(&playing);
}

panel *front_panel(void) {
    return &playing.panel;
}

void front_obey(game_command wish) {
    game_obey(&playing, wish);
}

void front_tick(const game_input *input) {
    game_tick(&playing, input);
}

bool front_is_running(void) {
    return !playing.paused;
}

const char *front_caption(void) {
    return game_caption(&playing);
}

const cp1610_picture *front_picture(void) {
    return panel_picture(&playing.panel, false);
}
