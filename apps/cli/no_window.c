/* What a build without SDL2 has in place of a window. */
#include "base/error.h"
#include "cli/window/window.h"

#ifndef CP1610_HAS_WINDOW
game_window *window_open(panel *front, const window_settings *settings, const char *program_path,
                         const char *remark, cp1610_error *error) {
    (void)front, (void)settings, (void)program_path, (void)remark;
    cp_fail(error, CP1610_ERROR_FILE,
            "this cp1610 was built without SDL2, which the window needs; install it (in Debian, "
            "libsdl2-dev) and build again, or use 'cp1610 run'");
    return NULL;
}

void window_close(game_window *self) {
    (void)self;
}

game_command window_next_command(game_window *self) {
    (void)self;
    return COMMAND_CLOSE;
}

unsigned window_wait(game_window *self) {
    (void)self;
    return 1;
}

void window_show(game_window *self, bool as_it_stands, const char *caption) {
    (void)self, (void)as_it_stands, (void)caption;
}
#endif
