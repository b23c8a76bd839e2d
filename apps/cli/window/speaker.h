/* The sound device, which is opened again if it is lost. */
#ifndef CLI_WINDOW_SPEAKER_H
#define CLI_WINDOW_SPEAKER_H

#include "cli/window/sdl.h"
#include "player/pace.h"
#include "player/panel.h"

typedef struct speaker {
    panel *front;             /* whose sound it plays, and who is told when it cannot */
    pace *clock;              /* which the device's progress steers */
    SDL_AudioDeviceID device; /* or 0 */
    const char *driver;       /* of the device that was last open, or NULL */
    double next_try;
} speaker;

void speaker_open(speaker *out, pace *clock, panel *front);

/* Safe on a zeroed speaker. */
void speaker_close(speaker *out);

/* Call often. It notices a loss, and then looks for a device every few seconds. */
void speaker_tend(speaker *out);

/* A device has been plugged in. */
void speaker_notice_device(speaker *out);

#endif
