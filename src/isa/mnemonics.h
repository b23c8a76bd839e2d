/* How instructions are written. */
#ifndef CP_ISA_MNEMONICS_H
#define CP_ISA_MNEMONICS_H

#include "isa/isa.h"

/* The operands that follow a mnemonic, and where each goes in the opcode. */
typedef enum cp_syntax {
    CP_SYNTAX_NONE,
    CP_SYNTAX_REGISTER,        /* INCR Rr */
    CP_SYNTAX_LOW_REGISTER,    /* GSWD Rr, of R0 to R3 */
    CP_SYNTAX_SOURCE,          /* JR Rs */
    CP_SYNTAX_REGISTER_TWICE,  /* CLRR Rr, which is XORR Rr, Rr */
    CP_SYNTAX_SHIFT,           /* SLL Rr or SLL Rr, 2 */
    CP_SYNTAX_REGISTERS,       /* ADDR Rs, Rr */
    CP_SYNTAX_JUMP,            /* J address */
    CP_SYNTAX_JUMP_AND_LINK,   /* JSR Rl, address */
    CP_SYNTAX_BRANCH,          /* BEQ address */
    CP_SYNTAX_NO_BRANCH,       /* NOPP, whose second word is not shown */
    CP_SYNTAX_EXTERNAL_BRANCH, /* BEXT address, condition */
    CP_SYNTAX_WRITE_DIRECT,    /* MVO Rr, address */
    CP_SYNTAX_WRITE_INDIRECT,  /* MVO@ Rr, Rs */
    CP_SYNTAX_WRITE_IMMEDIATE, /* MVOI Rr, #value */
    CP_SYNTAX_READ_DIRECT,     /* ADD address, Rr */
    CP_SYNTAX_READ_INDIRECT,   /* ADD@ Rs, Rr */
    CP_SYNTAX_READ_IMMEDIATE   /* ADDI #value, Rr */
} cp_syntax;

typedef struct cp_mnemonic {
    const char *name;
    uint16_t opcode; /* with the operands' fields at 0 */
    cp_syntax syntax;
    cp_jump_effect effect;
} cp_mnemonic;

/* Where two mnemonics spell one instruction, the one that reads better comes first. */
extern const cp_mnemonic cp_mnemonics[];
extern const size_t cp_mnemonic_count;

/* The best spelling of an instruction, given its first two words. Never NULL. */
const cp_mnemonic *cp_isa_mnemonic(uint16_t first, uint16_t second);

#endif
