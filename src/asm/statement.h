/* A statement: its label, its opcode, and who deals with the operands. */
#ifndef CP_ASM_STATEMENT_H
#define CP_ASM_STATEMENT_H

#include "asm/source.h"
#include "isa/mnemonics.h"

/* Is called with the first operand as the current token. */
typedef void cp_asm_directive(cp_asm *as);

typedef struct cp_asm_opcode {
    cp_slice name;
    const cp_mnemonic *mnemonic; /* or */
    cp_asm_directive *directive;
    bool defines_label; /* by itself, and not as the current address */
} cp_asm_opcode;

typedef struct cp_asm_opcodes {
    cp_asm_table table;
    CP_ARRAY(cp_asm_opcode *) all;
} cp_asm_opcodes;

void cp_asm_add_directives(cp_asm *as);
void cp_asm_add_mnemonic(cp_asm *as, const cp_mnemonic *mnemonic);

/* In any letter case; NULL if there is none. */
const cp_asm_opcode *cp_asm_find_opcode(const cp_asm *as, cp_slice name);

/* Assembles the current line. */
void cp_asm_statement(cp_asm *as);

/* A line's directive or NULL, without assembling anything. Sets `as->opcode`. */
cp_asm_directive *cp_asm_directive_of(cp_asm *as, const cp_asm_line *line);

#endif
