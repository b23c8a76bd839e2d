/* The macro expander, which works on text before the assembler proper sees it. */
#ifndef CP_ASM_MACRO_H
#define CP_ASM_MACRO_H

#include "asm/source.h"

typedef struct cp_asm_macro {
    cp_slice name;
    cp_slice body;
    cp_slice *parameters;
    size_t parameter_count;
    bool is_function; /* called with parentheses */
    cp_asm_line definition;
} cp_asm_macro;

typedef struct cp_asm_macros {
    cp_asm_table table;
    CP_ARRAY(cp_asm_macro *) all;
    uint32_t lengths[256]; /* by first character, a bit for each name's length modulo 32 */
    uint32_t expansion_count;
    CP_ARRAY(cp_slice) arguments;
    cp_buffer argument_text, drafts[2];
} cp_asm_macros;

/* Takes the current line if it defines or calls a macro. A call becomes new lines to read. */
bool cp_asm_take_macro_line(cp_asm *as);

/* Why a name of the current line that is a macro's was not expanded; NULL for any other name. */
const char *cp_asm_why_unexpanded(const cp_asm *as, cp_slice name);

#endif
