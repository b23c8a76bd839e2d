/* Turns typing on any keyboard into strokes on the ECS's, one at a time and none too fast for a
 * program to see. The last stroke is held for as long as its key is. */
#ifndef PLAYER_TYPIST_H
#define PLAYER_TYPIST_H

#include "player/keys.h"
#include "program/input/typing.h"

enum { TYPIST_STROKE_LIMIT = 64 };

/* Starts as {0}. */
typedef struct typist {
    stroke waiting[TYPIST_STROKE_LIMIT];
    size_t count;
    unsigned frame;    /* of the first stroke */
    unsigned last_key; /* that went down */
    unsigned held_key; /* that made the last stroke */
} typist;

/* A key goes down, with the others in `down`. Those that give text are left to typist_type. */
void typist_press(typist *self, unsigned key, const bool down[KEYBOARD_KEYS]);
void typist_type(typist *self, char character);

/* The ECS's keys for the next frame. */
uint64_t typist_read(typist *self, const bool down[KEYBOARD_KEYS]);

#endif
