#include "player/pace.h"

#include <math.h>

static const double longest_catch_up = 0.1;
static const double longest_wait = 0.2;
static const double greatest_nudge = 0.01;
static const double surplus_of_greatest_nudge = 0.02;

/* A device takes its sound in blocks, so single readings of the queue jump about. */
static const double smoothing = 0.05;

pace pace_start(double period, double now) {
    return (pace){.period = period, .next = now};
}

unsigned pace_frames_due(pace *clock, double now) {
    if (now - clock->next > longest_catch_up) clock->next = now;
    double nudge = greatest_nudge * fmax(-1, fmin(1, clock->surplus / surplus_of_greatest_nudge));
    unsigned frames = 0;
    for (; clock->next <= now; frames++) clock->next += clock->period * (1 + nudge);
    return frames;
}

pace_advice pace_sound(pace *clock, double waiting, bool hurrying) {
    if (waiting <= 0) {
        clock->surplus = 0;
        return (pace_advice){.keep = true, .silence = PACE_LATENCY};
    }
    if (hurrying) return (pace_advice){.keep = waiting < PACE_LATENCY};
    clock->surplus += smoothing * (waiting - PACE_LATENCY - clock->surplus);
    return (pace_advice){.keep = waiting < longest_wait};
}
