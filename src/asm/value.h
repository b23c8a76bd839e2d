/* Values, and arithmetic on them. What depends on a symbol that is not yet defined is kept as a
 * tree and worked out at the end, so the source is read only once. */
#ifndef CP_ASM_VALUE_H
#define CP_ASM_VALUE_H

#include "asm/symbols.h"

typedef struct cp_asm_value {
    int32_t number;
    uint32_t node; /* 0 if the number is known, else 1 + its index in `nodes` */
} cp_asm_value;

/* A symbol, or an operator, which always comes after its operands. */
typedef struct cp_asm_node {
    cp_slice text;
    cp_asm_symbol *symbol;
    cp_asm_value left, right;
    int32_t result;
    uint32_t fault;    /* the node that keeps this one from having a result, or 0 */
    uint32_t variable; /* a node below this one whose symbol is made by SET, or 0 */
    uint8_t operation;
} cp_asm_node;

typedef struct cp_asm_values {
    CP_ARRAY(cp_asm_node) nodes;
    size_t kept; /* the rest belong to the current statement */
} cp_asm_values;

static inline bool cp_asm_is_known(cp_asm_value value) {
    return value.node == 0;
}

/* Two's complement, without relying on the compiler for it. */
static inline int32_t cp_asm_signed(uint32_t bits) {
    return bits <= INT32_MAX ? (int32_t)bits : -(int32_t)~bits - 1;
}

cp_asm_value cp_asm_value_of(cp_asm *as, cp_asm_symbol *symbol, cp_slice text);

/* `operation` is a binary operator's token kind, and `text` the token. */
cp_asm_value cp_asm_apply(cp_asm *as, int operation, cp_slice text, cp_asm_value left,
                          cp_asm_value right);

/* Whether the value waits for a symbol. Rejects the statement if it can never be worked out. */
bool cp_asm_is_forward(cp_asm *as, cp_asm_value value);

/* Rejects the statement unless the value is known by now. */
int32_t cp_asm_require_known(cp_asm *as, cp_asm_value value);

/* Works out all kept nodes, once every symbol has been defined. */
void cp_asm_evaluate_nodes(cp_asm *as);

/* After that: gives a kept value's number, or reports on the current line why it has none. */
bool cp_asm_resolve(cp_asm *as, cp_asm_value value, int32_t *number);

#endif
