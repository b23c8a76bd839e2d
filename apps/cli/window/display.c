#include "cli/window/display.h"

#include "base/error.h"
#include "host/environment.h"

/* With no display to be had, SDL falls back on a driver that shows nothing. */
static bool is_invisible(void) {
    const char *driver = sdl.GetCurrentVideoDriver();
    return !environment_get("SDL_VIDEODRIVER") &&
           (strcmp(driver, "offscreen") == 0 || strcmp(driver, "dummy") == 0);
}

/* The largest that leaves a fifth of the desktop's height free. */
static int suitable_scale(void) {
    SDL_Rect desktop;
    if (sdl.GetDisplayUsableBounds(0, &desktop) != 0) return 2;
    return SDL_max(1, SDL_min(desktop.h * 4 / 5 / SCREEN_HEIGHT, desktop.w / SCREEN_WIDTH));
}

bool display_open(display *out, const char *title, int scale, const rgb_picture *canvas,
                  cp1610_error *error) {
    *out = (display){0};
    if (sdl.InitSubSystem(SDL_INIT_VIDEO) != 0) return sdl_fail(error, "cannot open a window");
    if (is_invisible()) {
        return cp_fail(error, CP1610_ERROR_FILE,
                       "cannot open a window: there is no display; 'cp1610 run' needs none");
    }
    if (scale == 0) scale = suitable_scale();
    sdl.SetHint(SDL_HINT_RENDER_SCALE_QUALITY, "linear");
    sdl.SetHint(SDL_HINT_VIDEO_X11_NET_WM_BYPASS_COMPOSITOR, "0");
    out->window = sdl.CreateWindow(title, SDL_WINDOWPOS_CENTERED, SDL_WINDOWPOS_CENTERED,
                                   SCREEN_WIDTH * scale, SCREEN_HEIGHT * scale,
                                   SDL_WINDOW_RESIZABLE | SDL_WINDOW_ALLOW_HIGHDPI);
    if (out->window) out->renderer = sdl.CreateRenderer(out->window, -1, SDL_RENDERER_PRESENTVSYNC);
    if (out->renderer) {
        out->texture =
            sdl.CreateTexture(out->renderer, SDL_PIXELFORMAT_RGB888, SDL_TEXTUREACCESS_STREAMING,
                              (int)canvas->width, (int)canvas->height);
    }
    if (!out->texture) return sdl_fail(error, "cannot open a window");
    sdl.SetWindowMinimumSize(out->window, SCREEN_WIDTH / 2, SCREEN_HEIGHT / 2);
    /* Otherwise an input method may swallow keys, or offer accents for one that is held. */
    sdl.StopTextInput();
    return true;
}

void display_close(display *out) {
    if (out->texture) sdl.DestroyTexture(out->texture);
    if (out->renderer) sdl.DestroyRenderer(out->renderer);
    if (out->window) sdl.DestroyWindow(out->window);
}

void display_show(display *out, const rgb_picture *canvas) {
    int width = 0;
    int height = 0;
    sdl.GetRendererOutputSize(out->renderer, &width, &height);
    screen_area area = screen_fit(width, height);
    sdl.UpdateTexture(out->texture, NULL, canvas->pixels,
                      (int)(canvas->width * sizeof *canvas->pixels));
    sdl.RenderClear(out->renderer);
    sdl.RenderCopy(out->renderer, out->texture, NULL,
                   &(SDL_Rect){area.x, area.y, area.width, area.height});
    sdl.RenderPresent(out->renderer);
}

bool display_is_full_screen(const display *out) {
    return sdl.GetWindowFlags(out->window) & SDL_WINDOW_FULLSCREEN;
}

void display_set_full_screen(display *out, bool full) {
    sdl.SetWindowFullscreen(out->window, full ? SDL_WINDOW_FULLSCREEN_DESKTOP : 0);
    sdl.ShowCursor(full ? SDL_DISABLE : SDL_ENABLE);
}
