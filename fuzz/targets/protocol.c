/* The Debug Adapter Protocol. The input is first a stream to be framed, and then, since a mutation
 * would seldom keep a length right, a message on each line, sent to an adapter that has launched
 * the sample. */
#include <jansson.h>
#include <string.h>

#include "base/crc32.h"
#include "debugger/dap/dap.h"
#include "debugger/dap/framing.h"
#include "fuzz.h"

/* A checksum of the bodies in a stream that comes `piece` bytes at a time. */
static uint32_t unframe(const cp1610_file *input, size_t piece) {
    dap_reader reader = {0};
    uint32_t crc = 0;
    for (size_t at = 0; at < input->size; at += piece) {
        size_t left = input->size - at;
        dap_reader_feed(&reader, (const char *)input->data + at, left < piece ? left : piece);
        cp_slice body;
        cp1610_error error;
        for (dap_framing found;
             (found = dap_reader_next(&reader, &body, &error)) != DAP_NEEDS_MORE;) {
            if (found == DAP_MESSAGE) crc = cp_crc32(crc + 1, body.data, body.size);
        }
    }
    dap_reader_free(&reader);
    return crc;
}

static bool has_text(const json_t *object, const char *key, const char *text) {
    const char *value = json_string_value(json_object_get(object, key));
    return value && strcmp(value, text) == 0;
}

/* Launching reads the files that it is told to, and the console's commands write them too. */
static bool may_name_files(cp_slice text) {
    json_t *message = json_loadb(text.data, text.size, 0, NULL);
    const json_t *arguments = json_object_get(message, "arguments");
    bool may = has_text(message, "command", "launch") || has_text(arguments, "context", "repl") ||
               (has_text(message, "command", "restart") && arguments);
    json_decref(message);
    return may;
}

/* One message at a time, and with a pause between, in which a running program gets on. */
typedef struct client {
    cp_slice lines;
    cp_buffer message;
    size_t sent;
    bool paused;
} client;

static bool next_message(client *self) {
    cp_slice line;
    if (!cp_next_field(&self->lines, '\n', &line)) return false;
    cp_buffer text = {0};
    cp_append_as_utf8(&text, line.data, line.size); /* as the adapter will */
    cp_buffer_truncate(&self->message, 0);
    self->sent = 0;
    if (!may_name_files((cp_slice){cp_buffer_text(&text), text.size}))
        dap_frame(&self->message, line);
    cp_buffer_free(&text);
    return true;
}

static bool send_some(void *context, void *bytes, size_t *size, bool wait) {
    client *self = context;
    if (self->sent == self->message.size) {
        self->paused = !wait && !self->paused;
        if (!self->paused && !next_message(self)) return false;
    }
    if (*size > self->message.size - self->sent) *size = self->message.size - self->sent;
    memcpy(bytes, cp_buffer_text(&self->message) + self->sent, *size);
    self->sent += *size;
    return true;
}

static bool check_reply(void *context, const void *bytes, size_t size, cp1610_error *error) {
    (void)context, (void)error;
    const char *body = memchr(bytes, '{', size);
    REQUIRE(body && body[size - 1 - (size_t)(body - (const char *)bytes)] == '}');
    return true;
}

void fuzz_protocol(const cp1610_file *input) {
    REQUIRE(unframe(input, input->size) == unframe(input, 1 + input->size % 7));

    client self = {{input->data, input->size}};
    dap_frame(&self.message,
              cp_slice_of("{\"seq\":0,\"type\":\"request\",\"command\":\"launch\",\"arguments\":{"
                          "\"program\":\"sample.asm\",\"stopOnEntry\":true,\"history\":1}}"));
    REQUIRE(dap_serve(&(dap_stream){&self, send_some, check_reply, sample_source()}, NULL));
    cp_buffer_free(&self.message);
}
