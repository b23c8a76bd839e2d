/* The stack code that expressions are compiled to. */
#ifndef PROGRAM_EXPRESSION_CODE_H
#define PROGRAM_EXPRESSION_CODE_H

#include "program/expression/expression.h"

typedef enum code_kind {
    /* These push a value. */
    CODE_NUMBER,
    CODE_VARIABLE,
    CODE_REGISTER,
    CODE_FLAG,
    CODE_CYCLES,
    CODE_INSTRUCTIONS,
    /* These replace the top value. */
    CODE_MEMORY,
    CODE_BIDECLE,
    CODE_NEGATE,
    CODE_COMPLEMENT,
    CODE_NOT,
    CODE_TRUTH,
    CODE_SIGNED,
    CODE_SIGNED8,
    CODE_ABS,
    CODE_SQRT,
    /* These replace the top two with one. */
    CODE_MULTIPLY,
    CODE_DIVIDE,
    CODE_REMAINDER,
    CODE_ADD,
    CODE_SUBTRACT,
    CODE_SHIFT_LEFT,
    CODE_SHIFT_RIGHT,
    CODE_LESS,
    CODE_LESS_OR_EQUAL,
    CODE_GREATER,
    CODE_GREATER_OR_EQUAL,
    CODE_EQUAL,
    CODE_NOT_EQUAL,
    CODE_AND,
    CODE_XOR,
    CODE_OR,
    CODE_MIN,
    CODE_MAX,
    /* These may jump to their operand. All but the last pop a value when they do not. */
    CODE_AND_THEN, /* jumps on 0, which stays */
    CODE_OR_ELSE,  /* jumps on anything else, which stays */
    CODE_UNLESS,   /* jumps on 0, which goes */
    CODE_JUMP
} code_kind;

/* Each level of nesting holds at most one value while the next is worked out, and BASIC's forms add
 * a constant. */
enum { CODE_STACK_SIZE = EXPRESSION_NESTING_LIMIT + 3 };

typedef struct code {
    code_kind kind;
    uint32_t column;
    int64_t operand;
} code;

struct expression {
    code *codes;
    size_t count, capacity;
    char *text;
    size_t cpu_column; /* of the first use of the CPU, or 0 */
    target_kind target;
    size_t address_count; /* for TARGET_MEMORY, the codes that work out the address */
    bool is_variable, is_signed, reads_basic;
    place home; /* the page or bank of the first label that has one */
};

/* Returns false. `error` may be NULL. */
bool expression_fail(expression_error *error, size_t column, const char *format, ...)
    CP_PRINTF(3, 4);

/* Whether a name is a register's, in any letter case. */
bool expression_names_register(cp_slice name);

/* Gives the code for a name: a variable, a register, a symbol or a flag. On failure the caller sets
 * the error's column. */
bool expression_resolve(cp_slice name, const expression_scope *scope, code *meaning, place *home,
                        expression_error *error);

#endif
