/* Presses that may overlap and come in any order, as a person writes them, and the script that they
 * add up to. Keys add up; on a disc the latest press hides the earlier ones for as long as it
 * lasts. */
#ifndef PROGRAM_INPUT_PRESSES_H
#define PROGRAM_INPUT_PRESSES_H

#include "program/input/input_script.h"

#define PRESS_FOREVER UINT64_MAX

/* The reset button goes as key 0 of one more controller. */
enum { PRESS_RESET = CONTROLLER_COUNT };

typedef struct press {
    uint64_t first, end; /* it holds up to, but not in, `end` */
    size_t line;         /* of two that begin together, the one further down is the later */
    unsigned controller;
    controls held;
} press;

/* Sorts the presses, and sets the changes of a script that has none. */
bool presses_merge(press *presses, size_t count, input_script *script, cp1610_error *error);

#endif
