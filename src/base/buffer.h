/* Growing storage: a buffer of bytes or text, and room in any array. */
#ifndef CP_BASE_BUFFER_H
#define CP_BASE_BUFFER_H

#include <stdarg.h>

#include "base/compiler.h"
#include "cp1610/common.h"

/* Starts as {0}. Once memory runs out, `failed` stays set and appending does nothing, so a writer
 * need check only at the end. A NUL always follows the content. */
typedef struct cp_buffer {
    char *data;
    size_t size, capacity;
    bool failed;
} cp_buffer;

void cp_buffer_append(cp_buffer *buffer, const void *data, size_t size);
void cp_buffer_append_byte(cp_buffer *buffer, uint8_t byte);
void cp_buffer_append_text(cp_buffer *buffer, const char *text);
void cp_buffer_printf(cp_buffer *buffer, const char *format, ...) CP_PRINTF(2, 3);
void cp_buffer_vprintf(cp_buffer *buffer, const char *format, va_list arguments) CP_PRINTF(2, 0);

/* Cuts the content down to `size` bytes and keeps the storage. */
void cp_buffer_truncate(cp_buffer *buffer, size_t size);

/* The content as a string, never NULL. */
const char *cp_buffer_text(const cp_buffer *buffer);

/* Hands the content over, or reports that memory ran out. Either way the buffer ends up empty. */
bool cp_buffer_finish(cp_buffer *buffer, cp1610_bytes *bytes, cp1610_error *error);

void cp_buffer_free(cp_buffer *buffer);

/* Returns `items`, moved if need be, with room for `count` items; or NULL, with `items` intact. */
void *cp_grow(void *items, size_t *capacity, size_t count, size_t item_size);

#endif
