/* Guesses at what was meant by a mistake. Each gives an ending for its message, or "". */
#ifndef CP_ASM_ADVICE_H
#define CP_ASM_ADVICE_H

#include "asm/symbols.h"

/* For a current token that is out of place. */
const char *cp_asm_advise_on_token(cp_asm *as);

/* For an unknown name that stands where an opcode should. */
const char *cp_asm_advise_on_opcode(cp_asm *as, cp_slice name);

/* For one that is called like a macro. */
const char *cp_asm_advise_on_macro(cp_asm *as, cp_slice name);

/* For an undefined symbol that was written as `text`. */
const char *cp_asm_advise_on_symbol(cp_asm *as, const cp_asm_symbol *symbol, cp_slice text);

#endif
