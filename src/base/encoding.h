/* Text files as editors save them. Every parser starts here. */
#ifndef CP_BASE_ENCODING_H
#define CP_BASE_ENCODING_H

#include "base/buffer.h"

typedef enum cp_legacy_bytes {
    CP_LEGACY_TO_UTF8, /* a byte that is not UTF-8 is read as Windows-1252 */
    CP_LEGACY_KEEP     /* it stays as it is, for strings that assemble to their bytes */
} cp_legacy_bytes;

/* Gives UTF-8 with LF line ends from UTF-8, UTF-16, UTF-32 or 8-bit text, with or without a
 * byte-order mark, with any line ends and with or without a closing Ctrl-Z. Refuses a file that
 * holds a NUL or half a character, in a message that begins with `name`. */
bool cp_decode_text(const char *name, const void *data, size_t size, cp_legacy_bytes legacy,
                    cp1610_bytes *text, cp1610_error *error);

/* The length of the valid UTF-8 character at the start of `text`, or 0. */
size_t cp_utf8_length(const char *text, size_t size);

void cp_append_utf8(cp_buffer *buffer, uint32_t code_point);

/* Appends `text` as valid UTF-8, reading any other byte as Windows-1252. */
void cp_append_as_utf8(cp_buffer *buffer, const char *text, size_t size);

#endif
