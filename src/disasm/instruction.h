/* One instruction with its operand, and its text. */
#ifndef CP_DISASM_INSTRUCTION_H
#define CP_DISASM_INSTRUCTION_H

#include "isa/mnemonics.h"

typedef enum cp_operand_kind {
    CP_OPERAND_NONE,
    CP_OPERAND_TARGET,
    CP_OPERAND_ADDRESS,
    CP_OPERAND_VALUE
} cp_operand_kind;

typedef struct cp_instruction {
    uint16_t words[CP_LONGEST_INSTRUCTION];
    uint16_t address;
    unsigned length;
    bool after_sdbd;
    cp_opcode opcode;
    uint8_t link; /* of a jump */
    cp_operand_kind operand_kind;
    uint16_t operand;
} cp_instruction;

cp_instruction cp_instruction_decode(const uint16_t words[CP_LONGEST_INSTRUCTION], uint16_t address,
                                     bool after_sdbd);

const char *cp_instruction_mnemonic(const cp_instruction *instruction);

/* Writes the operands, with `name`, unless it is NULL, in place of the number. */
void cp_instruction_operands(const cp_instruction *instruction, const char *name, char *text,
                             size_t size);

/* Whether its text assembles to the same words. Those with stray bits run well but do not. */
bool cp_instruction_is_canonical(const cp_instruction *instruction);

/* Whether SDBD before it has a documented effect. Assemblers warn of SDBD before any other. */
bool cp_instruction_takes_sdbd(const cp_instruction *instruction);

enum { CP_NUMBER_SIZE = sizeof "$FFFF" };

/* Spells a value that is not known to be an address: 7, $2A or $0200. Returns `text`. */
const char *cp_format_value(char text[CP_NUMBER_SIZE], uint16_t value);

#endif
