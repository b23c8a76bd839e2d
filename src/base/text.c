#include "base/text.h"

#include <stdlib.h>
#include <string.h>

enum { LONGEST_SUGGESTION = 64 };

static const char no_break_space[2] = {'\xC2', '\xA0'};

cp_slice cp_slice_of(const char *text) {
    return (cp_slice){text, strlen(text)};
}

static void skip(cp_slice *text, size_t count) {
    text->data += count;
    text->size -= count;
}

bool cp_next_field(cp_slice *rest, char separator, cp_slice *field) {
    if (rest->size == 0) return false;
    const char *end = memchr(rest->data, separator, rest->size);
    *field = (cp_slice){rest->data, end ? (size_t)(end - rest->data) : rest->size};
    skip(rest, field->size + (end != NULL));
    return true;
}

static bool is_space(char c) {
    return c == ' ' || (c >= '\t' && c <= '\r');
}

static size_t leading_space(cp_slice text) {
    if (text.size >= 1 && is_space(text.data[0])) return 1;
    return text.size >= 2 && memcmp(text.data, no_break_space, 2) == 0 ? 2 : 0;
}

static size_t trailing_space(cp_slice text) {
    if (text.size >= 1 && is_space(text.data[text.size - 1])) return 1;
    return text.size >= 2 && memcmp(text.data + text.size - 2, no_break_space, 2) == 0 ? 2 : 0;
}

cp_slice cp_trim(cp_slice text) {
    while (leading_space(text) > 0) skip(&text, leading_space(text));
    while (trailing_space(text) > 0) text.size -= trailing_space(text);
    return text;
}

bool cp_next_word(cp_slice *rest, cp_slice *word) {
    while (leading_space(*rest) > 0) skip(rest, leading_space(*rest));
    *word = (cp_slice){rest->data, 0};
    for (; rest->size > 0 && leading_space(*rest) == 0; word->size++) skip(rest, 1);
    return word->size > 0;
}

bool cp_equal(cp_slice text, const char *other) {
    return strlen(other) == text.size &&
           (text.size == 0 || memcmp(text.data, other, text.size) == 0);
}

bool cp_equal_ignoring_case(cp_slice text, const char *other) {
    for (size_t i = 0; i < text.size; i++) {
        if (other[i] == '\0' || cp_lower(text.data[i]) != cp_lower(other[i])) return false;
    }
    return other[text.size] == '\0';
}

bool cp_contains_ignoring_case(const char *text, cp_slice part) {
    for (size_t start = 0, size = strlen(text); start + part.size <= size; start++) {
        size_t same = 0;
        while (same < part.size && cp_lower(text[start + same]) == cp_lower(part.data[same]))
            same++;
        if (same == part.size) return true;
    }
    return false;
}

char *cp_copy(cp_slice text) {
    char *copy = malloc(text.size + 1);
    if (!copy) return NULL;
    if (text.size > 0) memcpy(copy, text.data, text.size);
    copy[text.size] = '\0';
    return copy;
}

unsigned cp_digit_value(char c) {
    if (c >= '0' && c <= '9') return (unsigned)(c - '0');
    char letter = cp_lower(c);
    return letter >= 'a' && letter <= 'f' ? (unsigned)(letter - 'a' + 10) : 16;
}

bool cp_parse_digits(cp_slice text, unsigned base, uint64_t *value) {
    uint64_t total = 0;
    for (size_t i = 0; i < text.size; i++) {
        unsigned digit = cp_digit_value(text.data[i]);
        if (digit >= base || total > (UINT64_MAX - digit) / base) return false;
        total = total * base + digit;
    }
    *value = total;
    return text.size > 0;
}

bool cp_parse_number(cp_slice text, uint64_t *value) {
    size_t prefix = 0;
    if (text.size >= 1 && text.data[0] == '$') prefix = 1;
    if (text.size >= 2 && text.data[0] == '0' && cp_lower(text.data[1]) == 'x') prefix = 2;
    if (prefix > 0) skip(&text, prefix);
    return cp_parse_digits(text, prefix > 0 ? 16 : 10, value);
}

static size_t smaller(size_t a, size_t b) {
    return a < b ? a : b;
}

/* Edits that turn one name into the other: a swap of neighbours is one, a change of case none. */
static size_t edit_distance(cp_slice a, cp_slice b) {
    size_t rows[3][LONGEST_SUGGESTION + 1] = {{0}};
    for (size_t j = 0; j <= b.size; j++) rows[0][j] = j;
    for (size_t i = 1; i <= a.size; i++) {
        size_t *row = rows[i % 3];
        const size_t *above = rows[(i + 2) % 3];
        const size_t *two_above = rows[(i + 1) % 3];
        row[0] = i;
        for (size_t j = 1; j <= b.size; j++) {
            char from = cp_lower(a.data[i - 1]);
            char to = cp_lower(b.data[j - 1]);
            row[j] = smaller(smaller(above[j], row[j - 1]) + 1, above[j - 1] + (from != to));
            if (i > 1 && j > 1 && from == cp_lower(b.data[j - 2]) &&
                to == cp_lower(a.data[i - 2])) {
                row[j] = smaller(row[j], two_above[j - 2] + 1);
            }
        }
    }
    return rows[a.size % 3][b.size];
}

void cp_suggest(cp_suggestion *suggestion, const char *candidate) {
    cp_slice typed = suggestion->typed;
    cp_slice name = cp_slice_of(candidate);
    size_t allowed = smaller((typed.size + 1) / 3, 3);
    if (typed.size > LONGEST_SUGGESTION || name.size > LONGEST_SUGGESTION) return;
    if (name.size > typed.size + allowed || typed.size > name.size + allowed) return;
    size_t distance = edit_distance(typed, name);
    if (distance <= allowed && (!suggestion->best || distance < suggestion->distance)) {
        suggestion->best = candidate;
        suggestion->distance = distance;
    }
}
