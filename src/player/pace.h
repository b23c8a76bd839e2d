/* When to run frames, and what to do with their sound. Times are in seconds.
 *
 * Frames follow the computer's clock, nudged by up to one per cent so that the sound that waits to
 * be played stays near PACE_LATENCY. The game therefore keeps time with the sound card, whose clock
 * is never quite the computer's, and no sample has to be dropped, repeated or resampled. */
#ifndef PLAYER_PACE_H
#define PLAYER_PACE_H

#include <stdbool.h>

#define PACE_LATENCY 0.06

typedef struct pace {
    double period;  /* of a frame */
    double next;    /* when the next frame is due */
    double surplus; /* of waiting sound over PACE_LATENCY, smoothed */
} pace;

pace pace_start(double period, double now);

/* How many frames to run now. Time that was lost in a long stall is not made up. */
unsigned pace_frames_due(pace *clock, double now);

typedef struct pace_advice {
    bool keep;      /* queue the frame's sound */
    double silence; /* to queue before it, when the queue has run dry */
} pace_advice;

/* Call with each frame's sound in hand and `waiting` still queued. While hurrying, frames come
 * faster than they can be heard. */
pace_advice pace_sound(pace *clock, double waiting, bool hurrying);

#endif
