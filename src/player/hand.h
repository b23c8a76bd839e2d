/* Turns keys, pads and sticks into what one hand controller reports. */
#ifndef PLAYER_HAND_H
#define PLAYER_HAND_H

#include "program/input/controls.h"

/* Starts as {0} in each frame. The pushes on the disc add up, so north and northeast together give
 * the direction between them, and opposite ones cancel. */
typedef struct hand {
    uint64_t keys;
    double x, y; /* east and south */
} hand;

void hand_press(hand *player, controls pressed);

/* A stick's axes run from -1 to 1, east and south. */
void hand_tilt_disc(hand *player, double x, double y);

/* A stick at full tilt presses the key that lies that way from 5. */
void hand_tilt_keypad(hand *player, double x, double y);

controls hand_controls(const hand *player);

#endif
