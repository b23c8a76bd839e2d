#include "debugger/dap/framing.h"

#include "base/error.h"

#define LENGTH_FIELD "Content-Length:"

enum { LENGTH_FIELD_SIZE = sizeof LENGTH_FIELD - 1 };

static cp_slice unread(const dap_reader *reader) {
    return (cp_slice){cp_buffer_text(&reader->bytes) + reader->taken,
                      reader->bytes.size - reader->taken};
}

void dap_reader_feed(dap_reader *reader, const void *bytes, size_t size) {
    if (reader->taken > 0) {
        cp_slice kept = unread(reader);
        memmove(reader->bytes.data, kept.data, kept.size);
        cp_buffer_truncate(&reader->bytes, kept.size);
        reader->taken = 0;
    }
    cp_buffer_append(&reader->bytes, bytes, size);
}

void dap_reader_free(dap_reader *reader) {
    cp_buffer_free(&reader->bytes);
    *reader = (dap_reader){0};
}

static bool starts_with_length(cp_slice text) {
    return text.size >= LENGTH_FIELD_SIZE &&
           cp_equal_ignoring_case((cp_slice){text.data, LENGTH_FIELD_SIZE}, LENGTH_FIELD);
}

static bool find_next_message(dap_reader *reader) {
    for (; unread(reader).size >= LENGTH_FIELD_SIZE; reader->taken++) {
        if (!starts_with_length(unread(reader))) continue;
        reader->state = DAP_BETWEEN_MESSAGES;
        return true;
    }
    return false;
}

/* What is left of a body that was longer than it said runs into the next Content-Length. */
static bool is_other_field(cp_slice line) {
    size_t size = 0;
    for (; size < line.size && line.data[size] != ':'; size++) {
        char c = cp_lower(line.data[size]);
        if ((c < 'a' || c > 'z') && cp_digit_value(c) > 9 && c != '-') return false;
        if (starts_with_length((cp_slice){line.data + size, line.size - size})) return false;
    }
    return size > 0 && size < line.size;
}

static bool read_length(dap_reader *reader, cp_slice line, cp1610_error *error) {
    cp_slice digits = {line.data + LENGTH_FIELD_SIZE, line.size - LENGTH_FIELD_SIZE};
    uint64_t length = 0;
    if (!cp_parse_digits(cp_trim(digits), 10, &length) || length > DAP_BODY_LIMIT) {
        return cp_fail(error, CP1610_ERROR_DATA, "Content-Length must be a number from 0 to %d",
                       DAP_BODY_LIMIT);
    }
    reader->has_length = true;
    reader->length = (size_t)length;
    return true;
}

static bool read_line(dap_reader *reader, cp_slice line, cp1610_error *error) {
    if (line.size == 0) {
        if (reader->state == DAP_BETWEEN_MESSAGES) return true;
        reader->state = DAP_IN_BODY;
        return reader->has_length ||
               cp_fail_text(error, CP1610_ERROR_DATA, "a header has no Content-Length");
    }
    reader->state = DAP_IN_HEADER;
    if (starts_with_length(line)) return read_length(reader, line, error);
    return is_other_field(line) ||
           cp_fail_text(error, CP1610_ERROR_DATA,
                        "expected a header such as 'Content-Length: 42'; was the last one right?");
}

/* The next message may begin within the line that was refused. */
static dap_framing lose_track(dap_reader *reader) {
    reader->taken++;
    reader->state = DAP_LOST;
    reader->has_length = false;
    return DAP_MALFORMED;
}

dap_framing dap_reader_next(dap_reader *reader, cp_slice *body, cp1610_error *error) {
    if (reader->state == DAP_LOST && !find_next_message(reader)) return DAP_NEEDS_MORE;
    while (reader->state != DAP_IN_BODY) {
        cp_slice rest = unread(reader);
        bool full = rest.size >= DAP_HEADER_LINE_LIMIT;
        const char *end = memchr(rest.data, '\n', full ? DAP_HEADER_LINE_LIMIT : rest.size);
        if (!end && !full) return DAP_NEEDS_MORE;
        if (!end) {
            cp_fail(error, CP1610_ERROR_DATA, "a header line is over the limit of %d bytes",
                    DAP_HEADER_LINE_LIMIT);
            return lose_track(reader);
        }
        cp_slice line = {rest.data, (size_t)(end - rest.data)};
        if (!read_line(reader, cp_trim(line), error)) return lose_track(reader);
        reader->taken += line.size + 1;
    }
    if (unread(reader).size < reader->length) return DAP_NEEDS_MORE;
    *body = (cp_slice){unread(reader).data, reader->length};
    reader->taken += reader->length;
    reader->state = DAP_BETWEEN_MESSAGES;
    reader->has_length = false;
    return DAP_MESSAGE;
}

void dap_frame(cp_buffer *stream, cp_slice body) {
    cp_buffer_printf(stream, LENGTH_FIELD " %zu\r\n\r\n", body.size);
    cp_buffer_append(stream, body.data, body.size);
}
