/* SDL2, loaded when a window is wanted. Linking it would load its fifty libraries for every
 * command, which quadruples the time that the program takes to start.
 *
 * After sdl_load, SDL_Name(...) is called as sdl.Name(...). */
#ifndef CLI_WINDOW_SDL_H
#define CLI_WINDOW_SDL_H

#define SDL_MAIN_HANDLED
#include <SDL.h>

#include "cp1610/common.h"

/* clang-format off */
#define SDL_FUNCTIONS(X) \
    X(AudioInit) X(CloseAudioDevice) X(CreateRenderer) X(CreateTexture) X(CreateWindow) X(Delay) \
    X(DestroyRenderer) X(DestroyTexture) X(DestroyWindow) X(GameControllerClose) \
    X(GameControllerFromInstanceID) X(GameControllerName) X(GameControllerOpen) \
    X(GetAudioDeviceStatus) X(GetCurrentAudioDriver) X(GetCurrentVideoDriver) \
    X(GetDisplayUsableBounds) X(GetError) X(GetQueuedAudioSize) X(GetRendererOutputSize) \
    X(GetWindowFlags) X(InitSubSystem) X(OpenAudioDevice) X(PauseAudioDevice) X(PollEvent) \
    X(QueueAudio) X(Quit) X(RenderClear) X(RenderCopy) X(RenderPresent) X(SetHint) \
    X(SetWindowFullscreen) X(SetWindowMinimumSize) X(ShowCursor) X(StartTextInput) \
    X(StopTextInput) X(UpdateTexture)
/* clang-format on */

#define SDL_MEMBER(name) __typeof__(SDL_##name) *(name);

typedef struct sdl_library {
    void *handle;
    SDL_FUNCTIONS(SDL_MEMBER)
} sdl_library;

extern sdl_library sdl;

bool sdl_load(cp1610_error *error);

/* Returns false with "`what`: SDL's last error". */
bool sdl_fail(cp1610_error *error, const char *what);

#endif
