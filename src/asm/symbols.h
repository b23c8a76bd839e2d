/* Symbols: labels, constants, variables, arrays, reserved words, and the scopes of local names. */
#ifndef CP_ASM_SYMBOLS_H
#define CP_ASM_SYMBOLS_H

#include "asm/source.h"

typedef enum cp_asm_symbol_kind {
    CP_SYMBOL_UNDEFINED,
    CP_SYMBOL_LABEL,
    CP_SYMBOL_EQU,
    CP_SYMBOL_SET,
    CP_SYMBOL_FEATURE,
    CP_SYMBOL_RESERVED
} cp_asm_symbol_kind;

typedef struct cp_asm_symbol {
    cp_slice key;        /* its name, or for an array's element its array and index */
    cp1610_symbol shown; /* an element has no name */
    cp_asm_line definition;
    uint8_t kind;
    uint8_t token_kind;
    bool quiet;
    bool excused; /* its definition had a mistake, so its uses are not reported */
} cp_asm_symbol;

/* A symbol as it is written: name, name[i]..., or the slice name[first, last]. */
typedef struct cp_asm_reference {
    cp_asm_symbol *symbol; /* NULL for a statement with no label */
    cp_slice text;
    bool is_slice;
    int32_t first, last;
} cp_asm_reference;

typedef struct cp_asm_scope {
    cp_slice prefix;
    bool is_struct;
    int32_t outer_address; /* where ENDS resumes */
} cp_asm_scope;

typedef struct cp_asm_symbols {
    cp_asm_table names, elements;
    CP_ARRAY(cp_asm_symbol *) named; /* in order of first mention */
    CP_ARRAY(cp1610_symbol) shown;
    CP_ARRAY(cp_asm_scope) scopes;
    cp_buffer full_name;
} cp_asm_symbols;

static inline bool cp_asm_is_local(cp_slice name) {
    return name.size >= 2 && name.data[0] == '@' && name.data[1] == '@';
}

void cp_asm_reserve_words(cp_asm *as);

/* Finds or makes the symbol that `name` means in the current scope. */
cp_asm_symbol *cp_asm_symbol_named(cp_asm *as, cp_slice name);

cp_asm_symbol *cp_asm_element(cp_asm *as, cp_asm_symbol *array, int32_t index);

/* The same, and the array's own value rises to `index` if it was lower. */
cp_asm_symbol *cp_asm_extend(cp_asm *as, cp_asm_symbol *array, int32_t index);

/* The name for a message, with any indices. */
const char *cp_asm_symbol_name(cp_asm *as, const cp_asm_symbol *symbol);

/* Gives the statement's label, if it has one, its value. */
void cp_asm_define_label(cp_asm *as, cp_asm_symbol_kind kind, int32_t value);

/* Rejects a statement that has no label, or an array's element for one. */
void cp_asm_require_label(cp_asm *as);

/* Fills `shown`. */
void cp_asm_publish_symbols(cp_asm *as);

void cp_asm_do_equ(cp_asm *as);
void cp_asm_do_qequ(cp_asm *as);
void cp_asm_do_set(cp_asm *as);
void cp_asm_do_qset(cp_asm *as);
void cp_asm_do_proc(cp_asm *as);
void cp_asm_do_endp(cp_asm *as);
void cp_asm_do_struct(cp_asm *as);
void cp_asm_do_ends(cp_asm *as);

#endif
