#include "report/sink.h"

#include "host/environment.h"

sink sink_of_stream(FILE *stream) {
    bool is_terminal = stream_takes_escapes(stream);
    return (sink){stream, .is_terminal = is_terminal,
                  .takes_colour = is_terminal && !environment_get("NO_COLOR")};
}

int sink_vprintf(const sink *out, const char *format, va_list arguments) {
    if (out->stream) return vfprintf(out->stream, format, arguments);
    size_t before = out->buffer->size;
    cp_buffer_vprintf(out->buffer, format, arguments);
    return (int)(out->buffer->size - before);
}

int sink_printf(const sink *out, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    int size = sink_vprintf(out, format, arguments);
    va_end(arguments);
    return size;
}

bool sink_flush(const sink *out) {
    return out->stream ? fflush(out->stream) == 0 : !out->buffer->failed;
}

const char *sink_colour(const sink *out, text_style style) {
    static const char *const sequences[] = {
        [STYLE_PLAIN] = "\033[0m",  [STYLE_BOLD] = "\033[1m",   [STYLE_DIM] = "\033[2m",
        [STYLE_RED] = "\033[1;31m", [STYLE_GREEN] = "\033[32m", [STYLE_YELLOW] = "\033[33m",
        [STYLE_CYAN] = "\033[36m"};
    return out->takes_colour ? sequences[style] : "";
}

const char *stream_colour(FILE *stream, text_style style) {
    sink out = sink_of_stream(stream);
    return sink_colour(&out, style);
}
