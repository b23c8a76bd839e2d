/* The sound device. */
#ifndef CLI_WINDOW_SPEAKER_H
#define CLI_WINDOW_SPEAKER_H

#include "cli/window/sdl.h"
#include "player/pace.h"

typedef struct speaker {
    SDL_AudioDeviceID device;
    pace *clock; /* which the device's progress steers */
} speaker;

bool speaker_open(speaker *out, pace *clock, cp1610_error *error);

/* Safe on a zeroed speaker. */
void speaker_close(speaker *out);

/* A game's `hear`, with the speaker as its context. */
void speaker_play(void *context, const int16_t *samples, size_t count, bool hurrying);

#endif
