#include "cli/window/sdl.h"

#include "base/error.h"
#include "host/library.h"

#define SDL_ENTRY(name) {"SDL_" #name, &sdl.name},

sdl_library sdl;

static bool refuse(const char *cause, cp1610_error *error) {
    return cp_fail(error, CP1610_ERROR_FILE,
                   "the window needs the SDL2 library (in Debian, libsdl2-2.0-0): %s", cause);
}

bool sdl_load(cp1610_error *error) {
    static const struct {
        const char *name;
        void *member;
    } functions[] = {SDL_FUNCTIONS(SDL_ENTRY)};

    cp1610_error cause;
    sdl.handle = library_open(CP1610_SDL_NAME, &cause);
    if (!sdl.handle) sdl.handle = library_open(CP1610_SDL_FOLDER "/" CP1610_SDL_NAME, &cause);
    if (!sdl.handle) return refuse(cause.message, error);
    for (size_t i = 0; i < CP_COUNT(functions); i++) {
        library_function *function = library_find(sdl.handle, functions[i].name);
        if (!function) return refuse(functions[i].name, error);
        memcpy(functions[i].member, &function, sizeof function);
    }
    return true;
}

bool sdl_fail(cp1610_error *error, const char *what) {
    return cp_fail(error, CP1610_ERROR_FILE, "%s: %s", what, sdl.GetError());
}
