/* The standard streams, and the terminal that may be behind them. */
#ifndef HOST_STREAM_H
#define HOST_STREAM_H

#include <stdio.h>

#include "cp1610/common.h"

/* These two leave errno alone, as it may hold a write's failure that is yet to be reported. */
bool stream_is_terminal(FILE *stream);

/* Whether it is a terminal that understands colour and moving the cursor. */
bool stream_takes_escapes(FILE *stream);

/* fputc, without the cost of a lock. */
int stream_put(uint8_t byte, FILE *stream);

/* In words, why the last write through stdio failed. */
const char *stream_write_failure(void);

enum { STREAM_WAIT_FOR_EVER = -1 };

/* Reads what standard input has, up to `*size` bytes, past stdio's buffer. Gives none once
 * `milliseconds` pass or an interrupt comes. False when the input has ended, with errno 0,
 * or failed. */
bool stream_read_input(void *bytes, size_t *size, int milliseconds);

/* Writes all the bytes at once, past stdio's buffer. On failure errno says why. */
bool stream_write(FILE *stream, const void *bytes, size_t size);

/* Gives standard output as a new stream, and leads stdout to standard error. NULL on failure. */
FILE *stream_take_output(void);

#endif
