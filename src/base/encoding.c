#include "base/encoding.h"

#include <string.h>

#include "base/error.h"

enum { CTRL_Z = 0x1A, REPLACEMENT = 0xFFFD };

typedef struct encoding {
    size_t unit; /* bytes */
    bool big_endian;
    size_t mark; /* bytes of byte-order mark */
} encoding;

size_t cp_utf8_length(const char *text, size_t size) {
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    if (size == 0) return 0;
    uint8_t lead = (uint8_t)text[0];
    if (lead < 0x80) return 1;
    size_t length = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : 2;
    if (lead < 0xC0 || lead > 0xF4 || length > size) return 0;
    uint32_t code = lead & (0x7FU >> length);
    for (size_t i = 1; i < length; i++) {
        if (((uint8_t)text[i] & 0xC0) != 0x80) return 0;
        code = code << 6 | ((uint8_t)text[i] & 0x3FU);
    }
    bool surrogate = code >= 0xD800 && code <= 0xDFFF;
    return code >= least[length] && code <= 0x10FFFF && !surrogate ? length : 0;
}

void cp_append_utf8(cp_buffer *buffer, uint32_t code_point) {
    static const uint8_t leads[] = {0x00, 0xC0, 0xE0, 0xF0};
    if (code_point > 0x10FFFF || (code_point >= 0xD800 && code_point <= 0xDFFF)) {
        code_point = REPLACEMENT;
    }
    unsigned trailing = code_point < 0x80      ? 0
                        : code_point < 0x800   ? 1
                        : code_point < 0x10000 ? 2
                                               : 3;
    cp_buffer_append_byte(buffer, (uint8_t)(leads[trailing] | code_point >> 6 * trailing));
    while (trailing-- > 0) {
        cp_buffer_append_byte(buffer, (uint8_t)(0x80 | (code_point >> 6 * trailing & 0x3F)));
    }
}

static uint32_t from_windows_1252(uint8_t byte) {
    static const uint16_t from_0x80[32] = {
        0x20AC, 0x0081, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
        0x2039, 0x0152, 0x008D, 0x017D, 0x008F, 0x0090, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
        0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0x009D, 0x017E, 0x0178};
    return byte >= 0x80 && byte < 0xA0 ? from_0x80[byte - 0x80] : byte;
}

void cp_append_as_utf8(cp_buffer *buffer, const char *text, size_t size) {
    size_t copied = 0;
    for (size_t at = 0; at < size;) {
        size_t length = cp_utf8_length(text + at, size - at);
        if (length == 0) {
            cp_buffer_append(buffer, text + copied, at - copied);
            cp_append_utf8(buffer, from_windows_1252((uint8_t)text[at]));
            copied = ++at;
        }
        at += length;
    }
    if (copied < size) cp_buffer_append(buffer, text + copied, size - copied);
}

static encoding detect(const uint8_t *bytes, size_t size) {
    if (size >= 4 && memcmp(bytes, "\xFF\xFE\0\0", 4) == 0) return (encoding){4, false, 4};
    if (size >= 4 && memcmp(bytes, "\0\0\xFE\xFF", 4) == 0) return (encoding){4, true, 4};
    if (size >= 3 && memcmp(bytes, "\xEF\xBB\xBF", 3) == 0) return (encoding){1, false, 3};
    if (size >= 2 && memcmp(bytes, "\xFF\xFE", 2) == 0) return (encoding){2, false, 2};
    if (size >= 2 && memcmp(bytes, "\xFE\xFF", 2) == 0) return (encoding){2, true, 2};
    /* Unmarked UTF-16 gives itself away: each of our languages starts with an ASCII character. */
    if (size >= 2 && size % 2 == 0 && (bytes[0] == 0) != (bytes[1] == 0)) {
        return (encoding){2, bytes[0] == 0, 0};
    }
    return (encoding){1, false, 0};
}

static uint32_t read_unit(const uint8_t *bytes, encoding form) {
    uint32_t unit = 0;
    for (size_t i = 0; i < form.unit; i++) {
        unit = unit << 8 | bytes[form.big_endian ? i : form.unit - 1 - i];
    }
    return unit;
}

static void append_wide(cp_buffer *buffer, const uint8_t *bytes, size_t size, encoding form) {
    for (size_t at = 0; at < size; at += form.unit) {
        uint32_t code = read_unit(bytes + at, form);
        if (code >= 0xD800 && code < 0xDC00 && at + form.unit < size) {
            uint32_t low = read_unit(bytes + at + form.unit, form);
            if (low >= 0xDC00 && low < 0xE000) {
                code = 0x10000 + ((code & 0x3FF) << 10 | (low & 0x3FF));
                at += form.unit;
            }
        }
        cp_append_utf8(buffer, code);
    }
}

/* CR CR LF is one line end too: it is what a CRLF file becomes when it is converted again. */
static size_t unify_line_ends(char *text, size_t size) {
    const char *end = text + size;
    char *to = memchr(text, '\r', size);
    if (!to) return size;
    for (const char *from = to; from < end;) {
        if (from[1] == '\r' && from[2] == '\n') from++;
        from += from[1] == '\n' ? 2 : 1;
        *to++ = '\n';
        const char *next = memchr(from, '\r', (size_t)(end - from));
        size_t length = (size_t)((next ? next : end) - from);
        memmove(to, from, length);
        to += length;
        from += length;
    }
    return (size_t)(to - text);
}

static size_t line_number_at(const char *text, const char *place) {
    size_t line = 1;
    for (; text < place; text++) line += *text == '\n';
    return line;
}

bool cp_decode_text(const char *name, const void *data, size_t size, cp_legacy_bytes legacy,
                    cp1610_bytes *text, cp1610_error *error) {
    const uint8_t *bytes = size > 0 ? data : (const void *)"";
    encoding form = detect(bytes, size);
    *text = (cp1610_bytes){0};
    if (size % form.unit != 0) {
        return cp_fail(error, CP1610_ERROR_DATA, "%s: UTF-%zu text is cut short at offset %zu",
                       name, form.unit * 8, size);
    }
    bytes += form.mark;
    size -= form.mark;

    cp_buffer buffer = {0};
    if (form.unit > 1) {
        append_wide(&buffer, bytes, size, form);
    } else if (legacy == CP_LEGACY_TO_UTF8) {
        cp_append_as_utf8(&buffer, (const char *)bytes, size);
    } else {
        cp_buffer_append(&buffer, bytes, size);
    }
    if (!cp_buffer_finish(&buffer, text, error)) return false;

    char *content = (char *)text->data;
    text->size = unify_line_ends(content, text->size);
    while (text->size > 0 && content[text->size - 1] == CTRL_Z) text->size--;
    content[text->size] = '\0';

    const char *nul = memchr(content, '\0', text->size);
    if (!nul) return true;
    cp_fail(error, CP1610_ERROR_DATA, "%s:%zu: a NUL byte: this is not a text file", name,
            line_number_at(content, nul));
    cp1610_bytes_free(text);
    return false;
}
