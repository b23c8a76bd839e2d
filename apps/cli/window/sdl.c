#include "cli/window/sdl.h"

#include "base/error.h"
#include "host/library.h"

#define SDL_ENTRY(name) {"SDL_" #name, &sdl.name},

sdl_library sdl;

/* By name, then where the build found it, then where packages put it. */
static const char *const places[] = {
#if defined(_WIN32)
#define ADVICE "keep SDL2.dll beside cp1610.exe"
    "SDL2.dll",
#elif defined(__APPLE__)
#define ADVICE "brew install sdl2"
    /* Not by name, which here would search the working folder, among downloaded games. */
    CP1610_SDL_FOLDER "/libSDL2-2.0.0.dylib",
    "/opt/homebrew/lib/libSDL2-2.0.0.dylib",
    "/usr/local/lib/libSDL2-2.0.0.dylib",
#else
#define ADVICE "in Debian, libsdl2-2.0-0"
    "libSDL2-2.0.so.0",
    CP1610_SDL_FOLDER "/libSDL2-2.0.so.0",
#endif
};

static bool refuse(const char *cause, cp1610_error *error) {
    return cp_fail(error, CP1610_ERROR_FILE, "the window needs the SDL2 library (" ADVICE "): %s",
                   cause);
}

bool sdl_load(cp1610_error *error) {
    static const struct {
        const char *name;
        void *member;
    } functions[] = {SDL_FUNCTIONS(SDL_ENTRY)};

    cp1610_error cause;
    for (size_t i = 0; i < CP_COUNT(places) && !sdl.handle; i++) {
        sdl.handle = library_open(places[i], &cause);
    }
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
