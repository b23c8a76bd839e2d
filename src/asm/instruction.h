/* Machine instructions. */
#ifndef CP_ASM_INSTRUCTION_H
#define CP_ASM_INSTRUCTION_H

#include "asm/storage.h"
#include "isa/mnemonics.h"

/* Makes every mnemonic an opcode, with as1600's other spellings and pseudo-instructions. */
void cp_asm_add_mnemonics(cp_asm *as);

/* Parses the operands and emits the instruction. */
void cp_asm_instruction(cp_asm *as, const cp_mnemonic *mnemonic);

#endif
