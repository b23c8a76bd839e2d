#include "base/buffer.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/error.h"

void *cp_grow(void *items, size_t *capacity, size_t count, size_t item_size) {
    if (items && count <= *capacity) return items;
    if (count > SIZE_MAX / 2 / item_size) return NULL;
    size_t wanted = *capacity < 8 ? 16 : *capacity * 2;
    if (wanted < count) wanted = count;
    void *grown = realloc(items, wanted * item_size);
    if (grown) *capacity = wanted;
    return grown;
}

/* Where `size` more bytes and a NUL can go, or NULL. */
static char *reserve(cp_buffer *buffer, size_t size) {
    if (buffer->failed) return NULL;
    char *data = NULL;
    if (size < SIZE_MAX - buffer->size) {
        data = cp_grow(buffer->data, &buffer->capacity, buffer->size + size + 1, 1);
    }
    if (!data) {
        buffer->failed = true;
        return NULL;
    }
    buffer->data = data;
    return data + buffer->size;
}

void cp_buffer_append(cp_buffer *buffer, const void *data, size_t size) {
    char *end = reserve(buffer, size);
    if (!end) return;
    if (size > 0) memcpy(end, data, size);
    end[size] = '\0';
    buffer->size += size;
}

void cp_buffer_append_byte(cp_buffer *buffer, uint8_t byte) {
    cp_buffer_append(buffer, &byte, 1);
}

void cp_buffer_append_text(cp_buffer *buffer, const char *text) {
    cp_buffer_append(buffer, text, strlen(text));
}

void cp_buffer_vprintf(cp_buffer *buffer, const char *format, va_list arguments) {
    char brief[256];
    va_list again;
    va_copy(again, arguments);
    int length = vsnprintf(brief, sizeof brief, format, arguments);
    if (length < 0) {
        buffer->failed = true;
    } else if ((size_t)length < sizeof brief) {
        cp_buffer_append(buffer, brief, (size_t)length);
    } else {
        char *end = reserve(buffer, (size_t)length);
        if (end) buffer->size += (size_t)vsnprintf(end, (size_t)length + 1, format, again);
    }
    va_end(again);
}

void cp_buffer_printf(cp_buffer *buffer, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    cp_buffer_vprintf(buffer, format, arguments);
    va_end(arguments);
}

void cp_buffer_truncate(cp_buffer *buffer, size_t size) {
    if (size >= buffer->size) return;
    buffer->size = size;
    buffer->data[size] = '\0';
}

const char *cp_buffer_text(const cp_buffer *buffer) {
    return buffer->data ? buffer->data : "";
}

bool cp_buffer_finish(cp_buffer *buffer, cp1610_bytes *bytes, cp1610_error *error) {
    cp_buffer_append(buffer, "", 0);
    if (buffer->failed) {
        cp_buffer_free(buffer);
        *bytes = (cp1610_bytes){0};
        return cp_fail_memory(error);
    }
    *bytes = (cp1610_bytes){(uint8_t *)buffer->data, buffer->size};
    *buffer = (cp_buffer){0};
    return true;
}

void cp_buffer_free(cp_buffer *buffer) {
    free(buffer->data);
    *buffer = (cp_buffer){0};
}
