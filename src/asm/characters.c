#include "asm/characters.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "asm/assembler.h"

enum { NO_VALUE = -1 };

/* One character of a string, as it was written. */
typedef struct character {
    enum { PLAIN, ESCAPED, NUMERIC } form; /* the first two index a character set */
    uint8_t code;
} character;

static character next_character(cp_slice *rest) {
    const char *at = rest->data;
    const char *end = at + rest->size;
    character next = {PLAIN, (uint8_t)*at++};
    if (next.code == '\\' && at < end) {
        bool hexadecimal = *at == 'x';
        unsigned base = hexadecimal ? 16 : 8;
        const char *digits = at + hexadecimal;
        next = (character){ESCAPED, (uint8_t)*at++};
        size_t most = hexadecimal ? 2 : 3;
        unsigned code = 0;
        for (; most > 0 && digits < end && cp_digit_value(*digits) < base; most--) {
            code = code * base + cp_digit_value(*digits++);
            next = (character){NUMERIC, (uint8_t)code};
            at = digits;
        }
    }
    *rest = cp_asm_between(at, end);
    return next;
}

static int32_t translate(cp_asm *as, character next, cp_slice place) {
    const cp_asm_strings *strings = &as->strings;
    if (next.form == NUMERIC) return next.code;
    if (strings->in_use == 0) {
        if (next.form == PLAIN || strchr("\\\"'", next.code)) return next.code;
        cp_asm_error(as, place, "unknown escape '\\%c'; write a code such as \\x0A, or use CHARDEF",
                     next.code);
        return 0;
    }
    int32_t value = strings->charsets.items[strings->in_use - 1].values[next.form][next.code];
    if (value != NO_VALUE) return value;
    cp_asm_error(as, place, "the character set in use has no '%s%c'",
                 next.form == ESCAPED ? "\\" : "", next.code);
    return 0;
}

bool cp_asm_at_string(const cp_asm *as) {
    int kind = as->token.kind;
    return kind == CP_TOKEN_STRING ||
           (kind >= CP_TOKEN_STRINGIFY && kind <= CP_TOKEN_TODAY_STR_GMT);
}

static cp_slice without_quotes(cp_slice text) {
    return (cp_slice){text.data + 1, text.size - 2};
}

bool cp_asm_at_character(const cp_asm *as) {
    cp_slice text = as->token.text;
    if (as->token.kind != CP_TOKEN_STRING || text.data[0] != '\'' || text.size == 2) return false;
    text = without_quotes(text);
    next_character(&text);
    return text.size == 0;
}

/* The low bytes of a list, up to any zero. */
static cp_slice parse_bytes(cp_asm *as, cp_slice place) {
    if (as->strings.in_use != 0) {
        cp_asm_warn(as, place, "with a character set in use, $( ) translates its strings twice");
    }
    size_t count = cp_asm_parse_list(as);
    as->expressions.items.count -= count;
    char *text = cp_asm_allocate(as, count + 1);
    for (size_t i = 0; i < count; i++) {
        cp_asm_value value = as->expressions.items.items[as->expressions.items.count + i].value;
        ((uint8_t *)text)[i] = cp_asm_is_forward(as, value) ? '?' : (uint8_t)value.number;
    }
    text[count] = '\0';
    return cp_slice_of(text);
}

static cp_slice parse_digits(cp_asm *as, int kind) {
    cp_asm_value value = cp_asm_parse_expression(as);
    size_t width = kind == CP_TOKEN_DECIMAL ? 1 : kind == CP_TOKEN_HEX4 ? 4 : 8;
    if (cp_asm_is_forward(as, value)) return (cp_slice){"????????", width};
    char digits[16];
    if (kind == CP_TOKEN_DECIMAL) {
        snprintf(digits, sizeof digits, "%" PRId32, value.number);
        return cp_slice_of(cp_asm_copy(as, cp_slice_of(digits)));
    }
    snprintf(digits, sizeof digits, "%08" PRIX32, (uint32_t)value.number);
    return cp_slice_of(cp_asm_copy(as, cp_slice_of(digits + 8 - width)));
}

cp_slice cp_asm_parse_string(cp_asm *as) {
    int kind = as->token.kind;
    cp_slice place = as->token.text;
    if (!cp_asm_at_string(as)) cp_asm_expected(as, "a string");
    if (kind >= CP_TOKEN_TODAY_STR_LOC) return cp_asm_parse_date(as);
    cp_asm_advance(as);
    if (kind == CP_TOKEN_STRING) return without_quotes(place);

    int32_t here = as->expressions.here;
    as->expressions.here = as->layout.address;
    cp_asm_expect(as, '(');
    cp_slice text = kind == CP_TOKEN_STRINGIFY ? parse_bytes(as, place) : parse_digits(as, kind);
    cp_asm_expect(as, ')');
    cp_asm_spend(as, 1 + text.size / CP_ASM_BYTES_PER_STEP);
    as->expressions.here = here;
    return text;
}

void cp_asm_push_string(cp_asm *as) {
    const char *start = as->token.text.data;
    cp_slice rest = cp_asm_parse_string(as);
    cp_slice place = cp_asm_since(as, start);
    while (rest.size > 0) {
        cp_asm_push_item(as, (cp_asm_value){translate(as, next_character(&rest), place)}, place);
    }
}

void cp_asm_do_charset(cp_asm *as) {
    cp_asm_require_label(as);
    cp_asm_charset charset;
    for (size_t i = 0; i < 256; i++) charset.values[0][i] = charset.values[1][i] = NO_VALUE;
    cp_asm_spend(as, sizeof charset / CP_ASM_BYTES_PER_STEP);
    CP_PUSH(as, as->strings.charsets, charset);
    cp_asm_define_label(as, CP_SYMBOL_EQU, (int32_t)as->strings.charsets.count);
    cp_asm_list_margin(as, CP_MARGIN_VALUE, (int32_t)as->strings.charsets.count);
}

static void define_character(cp_asm *as, character next, cp_slice place, cp_asm_item item) {
    if (next.form == NUMERIC) cp_asm_reject(as, place, "a numeric escape cannot be redefined");
    int16_t *entry = &CP_LAST(as->strings.charsets).values[next.form][next.code];
    if (*entry != NO_VALUE) {
        cp_asm_reject(as, place, "this character set already has '%s%c'",
                      next.form == ESCAPED ? "\\" : "", next.code);
    }
    int32_t value = cp_asm_require_known(as, item.value);
    if (value < 0 || value > 0xFF) {
        cp_asm_warn(as, item.text, "only the low byte of %" PRId32 " is used", value);
    }
    *entry = (uint8_t)value;
    cp_asm_list_margin(as, CP_MARGIN_VALUE, value);
}

void cp_asm_do_chardef(cp_asm *as) {
    if (as->strings.charsets.count == 0)
        cp_asm_reject(as, as->opcode, "CHARDEF before any CHARSET");
    cp_slice place = as->token.text;
    cp_slice characters = cp_asm_parse_string(as);
    cp_asm_expect(as, ',');
    size_t count = cp_asm_parse_list(as);
    size_t length = 0;
    for (; characters.size > 0; length++) {
        character next = next_character(&characters);
        if (length < count) define_character(as, next, place, as->expressions.items.items[length]);
    }
    if (length != count) {
        cp_asm_reject(as, place, "each character needs one value: there are %zu and %zu", length,
                      count);
    }
}

void cp_asm_do_charuse(cp_asm *as) {
    int32_t most = (int32_t)as->strings.charsets.count;
    int32_t number =
        as->token.kind == CP_TOKEN_END ? 0 : cp_asm_parse_in_range(as, "a character set", 0, most);
    as->strings.in_use = (size_t)number;
    cp_asm_list_margin(as, CP_MARGIN_VALUE, number);
}
