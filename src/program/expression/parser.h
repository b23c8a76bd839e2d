/* What the parser's parts share: C's forms are in parser.c, and BASIC's in basic_*.c. */
#ifndef PROGRAM_EXPRESSION_PARSER_H
#define PROGRAM_EXPRESSION_PARSER_H

#include "program/expression/code.h"

/* How a value takes part in BASIC's arithmetic. Of two operands, the later type decides. */
typedef enum value_type {
    TYPE_TRUTH, /* 0 or 1, where BASIC has 0 or -1 */
    TYPE_NUMBER,
    TYPE_HIGH,     /* a number written as 32768 to 65535 */
    TYPE_WORD,     /* 0 to 65535; it wraps, and is compared as if it had a sign */
    TYPE_UNSIGNED, /* the same, but compared as it is */
    TYPE_WIDE      /* a count that 16 bits cannot hold */
} value_type;

typedef struct parser {
    const char *start, *next, *end;
    const expression_scope *scope;
    expression *result;
    expression_error *error;
    unsigned depth;

    bool basic;
    expression_use use; /* of the part being parsed */
    value_type type;    /* of the part just parsed */
} parser;

typedef struct binary_operator {
    const char *spelling;
    code_kind kind;
    int precedence;
} binary_operator;

enum { PRECEDENCE_EQUALITY = 9 };

typedef enum parse_outcome { PARSE_FAILED, PARSE_DONE, PARSE_NOT_MINE } parse_outcome;

static inline parse_outcome outcome_of(bool ok) {
    return ok ? PARSE_DONE : PARSE_FAILED;
}

/* parser.c. Each parse_ function emits the code of what it takes. */

size_t parser_column(const parser *p, const char *position);
char parser_peek(const parser *p, size_t ahead);
void parser_advance(parser *p, size_t count);
bool parser_accept(parser *p, char c);

/* The name that comes next; it is not taken. */
cp_slice parser_name(const parser *p);

bool parser_emit(parser *p, code_kind kind, int64_t operand, const char *position);

/* An expression, and then the bracket that closes it. */
bool parse_enclosed(parser *p, expression_use use, char bracket);

/* The operand of a prefix. */
bool parse_prefixed(parser *p, expression_use use);

/* basic_names.c */

/* What a name means to BASIC. It has been taken, but not any parenthesis after it. */
parse_outcome parse_basic_name(parser *p, cp_slice name, bool is_function);

/* basic_operators.c */

/* A prefix, function or literal that only BASIC has. */
parse_outcome parse_basic_operand(parser *p);

/* The operator of BASIC's that comes next, or NULL. */
const binary_operator *basic_next_operator(const parser *p);

/* Emit an operation whose last operand has just been parsed, with whatever makes it give BASIC's
 * result. The left operand's code ends at `middle`. */
bool emit_unary(parser *p, code_kind kind, const char *position);
bool emit_binary(parser *p, const binary_operator *found, value_type left, size_t middle,
                 const char *position);

#endif
