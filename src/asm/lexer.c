#include "asm/lexer.h"

#include <string.h>

#include "asm/assembler.h"

static bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

static bool is_name_character(char c) {
    static const char yes_or_no[256] = "................................"
                                       ".Y....Y.......Y.YYYYYYYYYY......"  /* ! & . 0-9 */
                                       "YYYYYYYYYYYYYYYYYYYYYYYYYYY...YY"  /* @ A-Z ^ _ */
                                       ".YYYYYYYYYYYYYYYYYYYYYYYYYY...Y."; /* a-z ~ */
    return yes_or_no[(uint8_t)c] == 'Y';
}

static const char *name_end(const char *at) {
    while (is_name_character(*at)) at++;
    return at;
}

cp_slice cp_asm_name_at(const char *at) {
    return cp_asm_between(at, is_digit(*at) ? at : name_end(at));
}

const char *cp_asm_string_end(const char *at) {
    char quote = *at++;
    for (; *at != quote; at++) {
        if (*at == '\\') at++;
        if (cp_asm_ends_line(*at)) return NULL;
    }
    return at + 1;
}

/* Reads digits for as long as there are any. A number wraps around at 32 bits. */
static const char *scan_digits(cp_asm_token *token, const char *at, unsigned base) {
    uint32_t total = 0;
    for (unsigned digit = 0; (digit = cp_digit_value(*at)) < base; at++) {
        total = total * base + digit;
    }
    token->kind = CP_TOKEN_NUMBER;
    token->number = cp_asm_signed(total);
    return at;
}

static unsigned base_of_suffix(char suffix) {
    switch (cp_lower(suffix)) {
    case 'b': return 2;
    case 'o':
    case 'q': return 8;
    case 'd': return 10;
    case 'h': return 16;
    default: return 0;
    }
}

static const char *scan_number(cp_asm_token *token, const char *start) {
    const char *end = scan_digits(token, start, 10);
    if (!is_name_character(*end)) return end;
    while (cp_digit_value(*end) < 16) end++;
    if (base_of_suffix(*end) != 0) end++;
    if (!is_digit(end[-1]) && scan_digits(token, start, base_of_suffix(end[-1])) == end - 1) {
        return end;
    }
    /* An operator may follow with no space, as in 7MOD 2. */
    end = scan_digits(token, start, 10);
    if (cp_digit_value(*end) < 16 || (cp_lower(*end) == 'x' && cp_digit_value(end[1]) < 16)) {
        token->kind = CP_TOKEN_MALFORMED;
        return name_end(end);
    }
    return end;
}

static const char *scan_dollar(cp_asm_token *token, const char *at) {
    static const char marks[] = "#$%";
    if (cp_digit_value(at[1]) < 16) return scan_digits(token, at + 1, 16);
    const char *mark = at[1] != '\0' ? strchr(marks, at[1]) : NULL;
    const char *end = mark ? at + 2 : at + 1;
    if (*cp_asm_skip_space(end) != '(') return at + 1;
    token->kind = mark ? CP_TOKEN_DECIMAL + (int)(mark - marks) : CP_TOKEN_STRINGIFY;
    return end;
}

static const char *scan_relation(cp_asm_token *token, const char *at) {
    bool less = *at == '<';
    if (at[1] == '=') {
        token->kind = less ? CP_TOKEN_LE : CP_TOKEN_GE;
    } else if (less && at[1] == '>') {
        token->kind = CP_TOKEN_NE;
    } else {
        token->kind = less ? CP_TOKEN_LT : CP_TOKEN_GT;
        return at + 1;
    }
    return at + 2;
}

static const char *scan_string(cp_asm *as, const char *at) {
    const char *end = cp_asm_string_end(at);
    as->token.kind = end ? CP_TOKEN_STRING : CP_TOKEN_MALFORMED;
    return end ? end : as->line.text + as->line.size;
}

static const char *scan_name(cp_asm *as, const char *at) {
    cp_asm_token *token = &as->token;
    if (cp_asm_is_numbered_register(at) && !is_name_character(at[2])) {
        token->kind = CP_TOKEN_REGISTER;
        token->number = at[1] - '0';
        return at + 2;
    }
    const char *end = name_end(at);
    token->symbol = cp_asm_symbol_named(as, cp_asm_between(at, end));
    token->kind = token->symbol->token_kind;
    token->number = token->symbol->shown.value;
    return end;
}

static const char *scan_token(cp_asm *as, const char *at) {
    cp_asm_token *token = &as->token;
    if (is_name_character(*at)) return is_digit(*at) ? scan_number(token, at) : scan_name(as, at);
    token->kind = (uint8_t)*at;
    switch (*at) {
    case '\0':
    case '\n':
    case ';': token->kind = CP_TOKEN_END; return at;
    case '$': return scan_dollar(token, at);
    case '%': return at[1] == '0' || at[1] == '1' ? scan_digits(token, at + 1, 2) : at + 1;
    case '"':
    case '\'': return scan_string(as, at);
    case '<':
    case '>': return scan_relation(token, at);
    case '=': token->kind = CP_TOKEN_EQ; return at + 1;
    default: break;
    }
    if (*at > ' ' && *at < '\x7F') return at + 1;
    size_t length = cp_utf8_length(at, (size_t)(as->line.text + as->line.size - at));
    token->kind = CP_TOKEN_MALFORMED;
    return at + (length > 0 ? length : 1);
}

void cp_asm_scan(cp_asm *as, const char *at) {
    as->token.previous_end = at;
    at = cp_asm_skip_space(at);
    as->token.text = cp_asm_between(at, scan_token(as, at));
}

void cp_asm_advance(cp_asm *as) {
    cp_asm_scan(as, as->token.text.data + as->token.text.size);
}

bool cp_asm_accept(cp_asm *as, int kind) {
    if (as->token.kind != kind) return false;
    cp_asm_advance(as);
    return true;
}

void cp_asm_expect(cp_asm *as, char punctuation) {
    if (cp_asm_accept(as, punctuation)) return;
    cp_asm_expected(as, (const char[]){'\'', punctuation, '\'', '\0'});
}

void cp_asm_expect_end(cp_asm *as) {
    if (as->token.kind != CP_TOKEN_END) cp_asm_expected(as, "the end of the line");
}

static _Noreturn void reject_malformed(cp_asm *as, cp_slice text) {
    char first = text.data[0];
    if (first == '"' || first == '\'') cp_asm_reject(as, text, "this string has no closing quote");
    if (first == '0' && cp_lower(text.data[1]) == 'x') {
        cp_asm_reject(as, text, "hexadecimal is written $%.*s", (int)text.size - 2, text.data + 2);
    }
    if (is_digit(first)) cp_asm_reject(as, text, "'%.*s' is not a number", CP_SLICE_ARGS(text));
    if ((uint8_t)first < 0x80) cp_asm_reject(as, text, "stray control character $%02X", first);
    cp_asm_reject(as, text, "'%.*s' is not ASCII, so it can stand only in a string or a comment",
                  CP_SLICE_ARGS(text));
}

void cp_asm_expected(cp_asm *as, const char *what) {
    cp_slice text = as->token.text;
    if (as->token.kind == CP_TOKEN_MALFORMED) reject_malformed(as, text);
    if (as->token.kind == CP_TOKEN_END) {
        cp_asm_reject(as, (cp_slice){as->token.previous_end, 0}, "expected %s%s", what,
                      cp_asm_advise_on_token(as));
    }
    cp_asm_reject(as, text, "expected %s, not '%.*s'%s", what, CP_SLICE_ARGS(text),
                  cp_asm_advise_on_token(as));
}

cp_slice cp_asm_since(const cp_asm *as, const char *start) {
    return cp_asm_between(start, as->token.previous_end > start ? as->token.previous_end : start);
}
