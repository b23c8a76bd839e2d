/* The window itself. */
#ifndef CLI_WINDOW_DISPLAY_H
#define CLI_WINDOW_DISPLAY_H

#include "cli/window/sdl.h"
#include "player/screen.h"

typedef struct display {
    SDL_Window *window;
    SDL_Renderer *renderer;
    SDL_Texture *texture;
} display;

/* A `scale` of 0 suits the window to the desktop. Close the display even if this fails. */
bool display_open(display *out, const char *title, int scale, const rgb_picture *canvas,
                  cp1610_error *error);
void display_close(display *out);

/* May wait for the monitor's next refresh. */
void display_show(display *out, const rgb_picture *canvas);

bool display_is_full_screen(const display *out);
void display_set_full_screen(display *out, bool full);

#endif
