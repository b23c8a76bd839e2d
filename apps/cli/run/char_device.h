/* A word of memory that is the program's stdin and stdout. Reading it takes the next byte, or gives
 * $FFFF after the last; writing it puts out the low byte. */
#ifndef CLI_RUN_CHAR_DEVICE_H
#define CLI_RUN_CHAR_DEVICE_H

#include "base/buffer.h"
#include "cp1610/machine.h"

enum { CHAR_DEVICE_CAPTURE_LIMIT = 16 << 20 };

/* Starts as {0}. */
typedef struct char_device {
    bool capturing; /* output goes to `captured`, not to stdout */
    cp_buffer captured;
    bool in_line;         /* what went to stdout does not end with a newline */
    cp1610_error failure; /* why the device stopped the run, if it did */

    cp1610_cpu *cpu;
    uint8_t input[4096];
    size_t next, count;
} char_device;

bool char_device_map(char_device *device, cp1610_machine *machine, uint16_t address,
                     cp1610_error *error);

#endif
