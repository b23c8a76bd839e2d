#include "image/cfg_value.h"

#include <string.h>

static const char escape_letters[] = "abfnrtv\\\"'";
static const char escaped_characters[] = "\a\b\f\n\r\t\v\\\"'";

static bool is_blank_at(cp_slice text, size_t index) {
    return index >= text.size || text.data[index] == ' ' || text.data[index] == '\t';
}

/* A '#' must stand alone, so that "Part #2" keeps its number. */
static bool opens_comment(cp_slice text, size_t index) {
    if (text.data[index] != '#') return text.data[index] == ';';
    return (index == 0 || is_blank_at(text, index - 1)) && is_blank_at(text, index + 1);
}

cp_slice cp_cfg_without_comment(cp_slice line) {
    size_t size = 0;
    while (size < line.size && !opens_comment(line, size)) size++;
    return cp_trim((cp_slice){line.data, size});
}

/* Reads what follows a backslash. One that begins no escape, as in a Windows path, is itself. */
static uint8_t read_escape(const char **next, const char *end) {
    const char *letter = *next < end ? strchr(escape_letters, **next) : NULL;
    if (letter) {
        ++*next;
        return (uint8_t)escaped_characters[letter - escape_letters];
    }
    bool hex = *next < end && **next == 'x';
    unsigned base = hex ? 16 : 8, value = 0;
    const char *digits = *next + hex, *at = digits;
    while (at < end && at < *next + 3 && cp_digit_value(*at) < base) {
        value = value * base + cp_digit_value(*at++);
    }
    if (at == digits) return '\\';
    *next = at;
    return (uint8_t)value;
}

const char *cp_cfg_read_value(cp_slice text, cp_buffer *value) {
    text = cp_trim(text);
    if (text.size == 0 || text.data[0] != '"') {
        text = cp_cfg_without_comment(text);
        cp_buffer_append(value, text.data, text.size);
        return NULL;
    }
    const char *next = text.data + 1, *end = text.data + text.size;
    while (next < end && *next != '"') {
        uint8_t byte = (uint8_t)*next++;
        if (byte == '\\') byte = read_escape(&next, end);
        if (byte == 0) return "a value cannot hold a NUL";
        cp_buffer_append_byte(value, byte);
    }
    if (next++ == end) return "the value has no closing quote";
    if (cp_cfg_without_comment((cp_slice){next, (size_t)(end - next)}).size > 0) {
        return "there is more after the value's closing quote; write a quote inside it as \\\"";
    }
    return NULL;
}

static bool needs_quotes(const char *value) {
    if (*value == '\0') return true;
    for (const char *c = value; *c; c++) {
        bool sign = c == value && (*c == '-' || *c == '$') && cp_digit_value(c[1]) < 10;
        if (!sign && (*c <= ' ' || *c > '~' || strchr("\"\\;#=[]$-,", *c))) return true;
    }
    return false;
}

void cp_cfg_write_value(const char *value, bool must_quote, cp_buffer *out) {
    if (!must_quote && !needs_quotes(value)) {
        cp_buffer_append_text(out, value);
        return;
    }
    cp_buffer_append_byte(out, '"');
    for (; *value; value++) {
        uint8_t byte = (uint8_t)*value;
        if (strchr("\n\r\t\\\"", byte)) {
            size_t which = (size_t)(strchr(escaped_characters, byte) - escaped_characters);
            cp_buffer_printf(out, "\\%c", escape_letters[which]);
        } else if (byte < ' ' || byte == 0x7F) {
            cp_buffer_printf(out, "\\%03o", byte);
        } else {
            cp_buffer_append_byte(out, byte);
        }
    }
    cp_buffer_append_byte(out, '"');
}
