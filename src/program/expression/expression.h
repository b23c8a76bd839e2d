/* Expressions: C's operators over numbers, registers, flags, symbols and memory.
 *
 *     expression_scope scope = {.symbols = program.symbols};
 *     expression *test = expression_compile(cp_slice_of("[LIVES] == 0 && R1 > 5"), &scope, &error);
 *     int64_t value;
 *     if (expression_evaluate(test, &(expression_context){cpu}, &value, &error)) use(value);
 *     expression_destroy(test);
 *
 * Arithmetic is signed, 64 bits wide, and wraps. Evaluating changes nothing, so threads may share
 * an expression. docs/expressions.md describes the language. */
#ifndef PROGRAM_EXPRESSION_EXPRESSION_H
#define PROGRAM_EXPRESSION_EXPRESSION_H

#include "cp1610/cpu.h"
#include "program/symbols.h"

enum { EXPRESSION_NESTING_LIMIT = 64, EXPRESSION_LENGTH_LIMIT = 4096 /* operands and operators */ };

typedef struct expression expression;

typedef struct expression_error {
    size_t column; /* from 1, in bytes of the text that was compiled */
    char message[200];
} expression_error;

/* What is wanted of an expression. This matters only to the names of BASIC, and only outside [ ],
 * within which all names are addresses. */
typedef enum expression_use {
    USE_VALUE,   /* a variable stands for its value */
    USE_ADDRESS, /* for its address */
    USE_TARGET,  /* the same, but one that stands alone is its word of memory */
    USE_CODE     /* as USE_ADDRESS, but a label comes before a variable of the same name */
} expression_use;

/* What names mean. The expression keeps none of this. */
typedef struct expression_scope {
    const symbol_table *symbols;
    const char *const *variables; /* the caller's own names, which hide all others */
    size_t variable_count;
    const char *routine; /* whose local labels may be written as @@name, or NULL */
    bool basic;          /* BASIC's forms are understood, if IntyBASIC made the symbols */
    expression_use use;
} expression_scope;

static inline expression_scope expression_scope_for(expression_scope scope, expression_use use) {
    scope.use = use;
    return scope;
}

static inline bool expression_scope_is_basic(const expression_scope *scope) {
    return scope->basic && symbols_are_basic(scope->symbols);
}

typedef struct expression_context {
    const cp1610_cpu *cpu;    /* may be NULL, which makes registers and memory an error */
    const int64_t *variables; /* in the order of the scope's */
} expression_context;

/* Compiles all of `text`. `scope` may be NULL. */
expression *expression_compile(cp_slice text, const expression_scope *scope,
                               expression_error *error);

/* Compiles the expression with which `text` starts and leaves `text` at what follows it, such as
 * "if", ",", "..", "=" or a comment, without the space between. */
expression *expression_compile_start(cp_slice *text, const expression_scope *scope,
                                     expression_error *error);

void expression_destroy(expression *compiled);

/* Fails on division by zero, a negative shift and the root of a negative number. */
bool expression_evaluate(const expression *compiled, const expression_context *context,
                         int64_t *value, expression_error *error);

/* Compiles, evaluates and destroys. */
bool expression_calculate(cp_slice text, const expression_scope *scope,
                          const expression_context *context, int64_t *value,
                          expression_error *error);

/* The text that was compiled, without the space around it. */
const char *expression_text(const expression *compiled);

/* The page of the first label in paged ROM that the expression names, or NO_PAGE. */
int expression_page(const expression *compiled);

/* An address in the page or bank of that label, or of the first that has a bank. */
place expression_place(const expression *compiled, uint16_t address);

/* Whether it reads no register, flag, memory, count or variable. */
bool expression_is_constant(const expression *compiled);

/* Whether its last operation is a comparison or a logical one. */
bool expression_is_test(const expression *compiled);

/* Whether it is just a variable of BASIC's, or an element of an array. */
bool expression_is_variable(const expression *compiled);

/* Whether it is just a variable that BASIC compares with its sign. */
bool expression_is_signed(const expression *compiled);

/* Whether it reads a variable of BASIC's, and so is unlikely to be an address. */
bool expression_reads_basic(const expression *compiled);

typedef enum target_kind { TARGET_NONE, TARGET_REGISTER, TARGET_FLAG, TARGET_MEMORY } target_kind;

/* What an expression such as `R1`, `C` or `[R4 + 2]` names, for assigning to it. */
typedef struct expression_target {
    target_kind kind;
    uint16_t which; /* the register's number, the CP1610_FLAG_ bit or the address */
} expression_target;

target_kind expression_target_kind(const expression *compiled);

/* Fails where evaluating would, and for TARGET_NONE. */
bool expression_locate(const expression *compiled, const expression_context *context,
                       expression_target *target, expression_error *error);

/* The value of a register, of a flag or, by peeking, of a word of memory. */
uint16_t expression_load(const cp1610_cpu *cpu, expression_target target);

/* Sets a register, a flag (to whether `value` is not 0) or, by poking, a word of memory. */
void expression_store(cp1610_cpu *cpu, expression_target target, uint16_t value);

#endif
