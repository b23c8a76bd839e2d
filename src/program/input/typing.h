/* Text as strokes on the ECS's keyboard, with Shift and Ctl as SDK-1600's driver reads them. */
#ifndef PROGRAM_INPUT_TYPING_H
#define PROGRAM_INPUT_TYPING_H

#include "program/input/controls.h"

/* From one character to the next. */
enum { TYPING_FRAMES = 8 };

/* Keys of CONTROLLER_KEYBOARD. */
typedef struct stroke {
    uint64_t key, modifier;
} stroke;

/* 0 if there is no such key. */
uint64_t typing_key_named(const char *name);

/* Its `key` is 0 if the keyboard cannot give the character. */
stroke typing_stroke(char character);

/* The keys that are down in a frame of the stroke, from 0 to TYPING_FRAMES - 1. */
uint64_t stroke_keys_at(stroke keys, unsigned frame);

/* Takes text in double quotes from the start of `rest`, and appends it. It may hold \n for Enter,
 * \e for Escape and \". After a failure, `rest` begins at the fault. */
bool typing_parse(cp_slice *rest, cp_buffer *text, cp1610_error *error);

#endif
