/* The tokens of a statement's operands, with one of lookahead in `as->token`. */
#ifndef CP_ASM_LEXER_H
#define CP_ASM_LEXER_H

#include "asm/storage.h"

/* A token of one punctuation character has that character as its kind. */
typedef enum cp_asm_token_kind {
    CP_TOKEN_END = 0,
    CP_TOKEN_NUMBER = 128,
    CP_TOKEN_STRING, /* in either kind of quotes, which its text includes */
    CP_TOKEN_SYMBOL,
    CP_TOKEN_REGISTER,
    CP_TOKEN_MALFORMED, /* reported only if it is asked for */

    CP_TOKEN_STRINGIFY,
    CP_TOKEN_DECIMAL,
    CP_TOKEN_HEX4,
    CP_TOKEN_HEX8,
    CP_TOKEN_TODAY_STR_LOC,
    CP_TOKEN_TODAY_STR_GMT,
    CP_TOKEN_TODAY_VAL_LOC,
    CP_TOKEN_TODAY_VAL_GMT,
    CP_TOKEN_EXPMAC,

    /* CLASSIFY calls the rest reserved words. */
    CP_TOKEN_DEFINED,
    CP_TOKEN_CLASSIFY,
    CP_TOKEN_STRLEN,
    CP_TOKEN_ASC,
    CP_TOKEN_HIGH,
    CP_TOKEN_LOW,
    CP_TOKEN_NOT,
    CP_TOKEN_OR,
    CP_TOKEN_XOR,
    CP_TOKEN_AND,
    CP_TOKEN_EQ,
    CP_TOKEN_NE,
    CP_TOKEN_LT,
    CP_TOKEN_LE,
    CP_TOKEN_GT,
    CP_TOKEN_GE,
    CP_TOKEN_MOD,
    CP_TOKEN_SHL,
    CP_TOKEN_SHR,
    CP_TOKEN_SHRU,
    CP_TOKEN_ROTL16,
    CP_TOKEN_ROTR16,
    CP_TOKEN_ROTL32,
    CP_TOKEN_ROTR32,
    CP_TOKEN_KINDS
} cp_asm_token_kind;

typedef struct cp_asm_token {
    int kind;
    int32_t number; /* also a register's */
    cp_slice text;
    struct cp_asm_symbol *symbol;
    const char *previous_end;
} cp_asm_token;

static inline cp_slice cp_asm_between(const char *start, const char *end) {
    return (cp_slice){start, (size_t)(end - start)};
}

static inline bool cp_asm_is_space(char c) {
    return c == ' ' || c == '\t' || c == '\f' || c == '\v';
}

static inline const char *cp_asm_skip_space(const char *at) {
    while (cp_asm_is_space(*at)) at++;
    return at;
}

static inline bool cp_asm_ends_line(char c) {
    return c == '\n' || c == '\0';
}

static inline bool cp_asm_ends_statement(char c) {
    return c == ';' || cp_asm_ends_line(c);
}

static inline bool cp_asm_is_numbered_register(const char *at) {
    return cp_lower(at[0]) == 'r' && at[1] >= '0' && at[1] <= '7';
}

/* The name that begins at `at`; empty if none does. */
cp_slice cp_asm_name_at(const char *at);

/* Just past the quote that closes the one at `at`, or NULL. */
const char *cp_asm_string_end(const char *at);

/* Makes the first token at or after `at` current. */
void cp_asm_scan(cp_asm *as, const char *at);

void cp_asm_advance(cp_asm *as);

/* Passes the current token if it is of this kind. */
bool cp_asm_accept(cp_asm *as, int kind);

/* These reject the statement if they find anything else. */
void cp_asm_expect(cp_asm *as, char punctuation);
void cp_asm_expect_end(cp_asm *as);

/* Rejects the statement with "expected WHAT", or with what is wrong with the token itself. */
_Noreturn void cp_asm_expected(cp_asm *as, const char *what);

/* The text from `start` to the end of the last token passed. */
cp_slice cp_asm_since(const cp_asm *as, const char *start);

#endif
