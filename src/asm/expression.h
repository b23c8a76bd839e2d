/* Parsing expressions and lists of them. */
#ifndef CP_ASM_EXPRESSION_H
#define CP_ASM_EXPRESSION_H

#include "asm/value.h"

typedef struct cp_asm_item {
    cp_asm_value value;
    cp_slice text;
} cp_asm_item;

typedef struct cp_asm_expressions {
    CP_ARRAY(cp_asm_item) items; /* a stack of lists; each statement starts with it empty */
    int32_t here;                /* what $ means */
    unsigned depth;
} cp_asm_expressions;

/* One value, which may depend on later symbols. */
cp_asm_value cp_asm_parse_expression(cp_asm *as);

/* The same, with its text. */
cp_asm_item cp_asm_parse_operand(cp_asm *as);

/* One value that must be known by now. */
int32_t cp_asm_parse_known(cp_asm *as);
int32_t cp_asm_parse_in_range(cp_asm *as, const char *what, int32_t least, int32_t most);

/* Pushes the values of one expression, string or slice. */
void cp_asm_parse_list_item(cp_asm *as);

/* Pushes those of a list separated by commas, and returns how many there are. */
size_t cp_asm_parse_list(cp_asm *as);

void cp_asm_push_item(cp_asm *as, cp_asm_value value, cp_slice text);

/* The current token must be a symbol. */
cp_asm_reference cp_asm_parse_reference(cp_asm *as);

/* Brackets each step of the parser's recursion, which has a limit. */
void cp_asm_descend(cp_asm *as);
void cp_asm_ascend(cp_asm *as);

static inline uint64_t cp_asm_slice_size(int32_t first, int32_t last) {
    return (uint64_t)(first < last ? (int64_t)last - first : (int64_t)first - last) + 1;
}

#endif
