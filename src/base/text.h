/* Small jobs on text that parsers share. Letter case and white space are ASCII's, in any locale. */
#ifndef CP_BASE_TEXT_H
#define CP_BASE_TEXT_H

#include "base/encoding.h"

/* A piece of a longer text. Print one with "%.*s" and CP_SLICE_ARGS. */
typedef struct cp_slice {
    const char *data;
    size_t size;
} cp_slice;

#define CP_SLICE_ARGS(slice) (int)(slice).size, (slice).data

cp_slice cp_slice_of(const char *text);

/* Cuts `rest` at the next `separator` and gives the piece before it; false when `rest` is empty. */
bool cp_next_field(cp_slice *rest, char separator, cp_slice *field);

/* Takes the next run of characters that are not white space; false when there is none. */
bool cp_next_word(cp_slice *rest, cp_slice *word);

/* No-break spaces, which pasted text brings, count as white space here and above. */
cp_slice cp_trim(cp_slice text);

static inline char cp_lower(char c) {
    return (char)(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
}

static inline char cp_upper(char c) {
    return (char)(c >= 'a' && c <= 'z' ? c - 'a' + 'A' : c);
}

/* A letter, a digit or an underscore. */
static inline bool cp_is_name_character(char c) {
    return (cp_lower(c) >= 'a' && cp_lower(c) <= 'z') || (c >= '0' && c <= '9') || c == '_';
}

bool cp_equal(cp_slice text, const char *other);
bool cp_equal_ignoring_case(cp_slice text, const char *other);
bool cp_contains_ignoring_case(const char *text, cp_slice part);

/* A copy with a closing NUL, for free(), or NULL. */
char *cp_copy(cp_slice text);

/* The value of a hexadecimal digit, or 16 for any other character. */
unsigned cp_digit_value(char c);

/* Reads all of `text` as digits in `base`; false if it is anything else or does not fit. */
bool cp_parse_digits(cp_slice text, unsigned base, uint64_t *value);

/* The same for a number as users type it: $5000, 0x5000 or 20480. */
bool cp_parse_number(cp_slice text, uint64_t *value);

/* Finds the likeliest name meant by a mistyped one: set `typed`, offer each name, read `best`. */
typedef struct cp_suggestion {
    cp_slice typed;
    const char *best; /* NULL while nothing is near enough */
    size_t distance;
} cp_suggestion;

void cp_suggest(cp_suggestion *suggestion, const char *candidate);

#endif
