#include "image/image.h"

void cp_words_from_bytes(uint16_t *words, const uint8_t *bytes, size_t count) {
    for (size_t i = 0; i < count; i++) words[i] = (uint16_t)(bytes[2 * i] << 8 | bytes[2 * i + 1]);
}

void cp_append_words(cp_buffer *out, const uint16_t *words, size_t count) {
    uint8_t bytes[512];
    while (count > 0) {
        size_t size = 0;
        for (; count > 0 && size < sizeof bytes; count--, words++) {
            bytes[size++] = (uint8_t)(*words >> 8);
            bytes[size++] = (uint8_t)*words;
        }
        cp_buffer_append(out, bytes, size);
    }
}
