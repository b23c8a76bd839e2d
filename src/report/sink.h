/* Where a tool's text goes: a stream, or a buffer for a front end that shows it by other means.
 *
 *     sink out = sink_of_stream(stdout);
 *     sink_printf(&out, "%sdone%s\n", sink_colour(&out, STYLE_BOLD), sink_colour(&out,
 * STYLE_PLAIN));
 */
#ifndef REPORT_SINK_H
#define REPORT_SINK_H

#include <stdio.h>

#include "base/buffer.h"
#include "host/stream.h"

typedef enum text_style {
    STYLE_PLAIN,
    STYLE_BOLD,
    STYLE_DIM,
    STYLE_RED,
    STYLE_GREEN,
    STYLE_YELLOW,
    STYLE_CYAN
} text_style;

/* Exactly one of `stream` and `buffer` is set. */
typedef struct sink {
    FILE *stream;
    cp_buffer *buffer;
    bool is_terminal, takes_colour;
} sink;

sink sink_of_stream(FILE *stream);

/* Both return the number of bytes. */
int sink_printf(const sink *out, const char *format, ...) CP_PRINTF(2, 3);
int sink_vprintf(const sink *out, const char *format, va_list arguments) CP_PRINTF(2, 0);

/* False if something could not be written. */
bool sink_flush(const sink *out);

/* The escape sequence for a style, or "" where no colour is wanted. */
const char *sink_colour(const sink *out, text_style style);
const char *stream_colour(FILE *stream, text_style style);

#endif
