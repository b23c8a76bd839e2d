#include "disasm/instruction.h"

#include <stdio.h>

#include "cp1610/disasm.h"

static const char *const register_names[8] = {"R0", "R1", "R2", "R3", "R4", "R5", "R6", "PC"};

cp_instruction cp_instruction_decode(const uint16_t words[CP_LONGEST_INSTRUCTION], uint16_t address,
                                     bool after_sdbd) {
    cp_opcode opcode = cp_isa_decode(words[0]);
    cp_instruction it = {.address = address,
                         .length = cp_isa_length(opcode, after_sdbd),
                         .after_sdbd = after_sdbd,
                         .opcode = opcode,
                         .link = CP_PC};
    for (unsigned i = 0; i < it.length; i++) it.words[i] = words[i];

    if (opcode.operation == CP_OP_JUMP) {
        cp_jump jump = cp_isa_decode_jump(words[1], words[2]);
        it.link = jump.link;
        it.operand_kind = CP_OPERAND_TARGET;
        it.operand = jump.target;
    } else if (opcode.operation == CP_OP_BRANCH && opcode.condition == CP_IF_NOT) {
        it.operand_kind = CP_OPERAND_NONE;
    } else if (opcode.operation == CP_OP_BRANCH || opcode.operation == CP_OP_BEXT) {
        it.operand_kind = CP_OPERAND_TARGET;
        it.operand = cp_isa_branch_target(address, opcode.backward, words[1]);
    } else if (opcode.mode == CP_MODE_DIRECT) {
        it.operand_kind = CP_OPERAND_ADDRESS;
        it.operand = words[1];
    } else if (opcode.mode == CP_MODE_IMMEDIATE) {
        it.operand_kind = CP_OPERAND_VALUE;
        it.operand = it.length == 3 ? cp_isa_join_bytes(words[1], words[2]) : words[1];
    }
    return it;
}

static const cp_mnemonic *mnemonic_of(const cp_instruction *instruction) {
    return cp_isa_mnemonic(instruction->words[0], instruction->words[1]);
}

const char *cp_instruction_mnemonic(const cp_instruction *instruction) {
    return mnemonic_of(instruction)->name;
}

const char *cp_format_value(char text[CP_NUMBER_SIZE], uint16_t value) {
    if (value < 10) {
        snprintf(text, CP_NUMBER_SIZE, "%u", value);
    } else {
        snprintf(text, CP_NUMBER_SIZE, "$%0*X", value < 0x100 ? 2 : 4, value);
    }
    return text;
}

void cp_instruction_operands(const cp_instruction *instruction, const char *name, char *text,
                             size_t size) {
    char number[CP_NUMBER_SIZE];
    snprintf(number, sizeof number, "$%04X", instruction->operand);
    if (instruction->operand_kind == CP_OPERAND_VALUE)
        cp_format_value(number, instruction->operand);
    const char *operand = name ? name : number;
    cp_opcode opcode = instruction->opcode;
    const char *reg = register_names[opcode.reg], *source = register_names[opcode.source];

    switch (mnemonic_of(instruction)->syntax) {
    case CP_SYNTAX_NONE:
    case CP_SYNTAX_NO_BRANCH: snprintf(text, size, "%s", ""); break;
    case CP_SYNTAX_REGISTER:
    case CP_SYNTAX_LOW_REGISTER:
    case CP_SYNTAX_REGISTER_TWICE: snprintf(text, size, "%s", reg); break;
    case CP_SYNTAX_SOURCE: snprintf(text, size, "%s", source); break;
    case CP_SYNTAX_SHIFT: snprintf(text, size, "%s%s", reg, opcode.places == 2 ? ", 2" : ""); break;
    case CP_SYNTAX_REGISTERS:
    case CP_SYNTAX_READ_INDIRECT: snprintf(text, size, "%s, %s", source, reg); break;
    case CP_SYNTAX_JUMP:
    case CP_SYNTAX_BRANCH: snprintf(text, size, "%s", operand); break;
    case CP_SYNTAX_JUMP_AND_LINK:
        snprintf(text, size, "%s, %s", register_names[instruction->link], operand);
        break;
    case CP_SYNTAX_EXTERNAL_BRANCH:
        snprintf(text, size, "%s, %u", operand, opcode.condition);
        break;
    case CP_SYNTAX_WRITE_DIRECT: snprintf(text, size, "%s, %s", reg, operand); break;
    case CP_SYNTAX_WRITE_INDIRECT: snprintf(text, size, "%s, %s", reg, source); break;
    case CP_SYNTAX_WRITE_IMMEDIATE: snprintf(text, size, "%s, #%s", reg, operand); break;
    case CP_SYNTAX_READ_DIRECT: snprintf(text, size, "%s, %s", operand, reg); break;
    case CP_SYNTAX_READ_IMMEDIATE: snprintf(text, size, "#%s, %s", operand, reg); break;
    }
}

/* An assembler picks a branch's direction by comparing addresses, so it never wraps round. */
static bool branch_is_canonical(const cp_instruction *instruction) {
    bool backward = instruction->opcode.backward;
    if (instruction->operand_kind == CP_OPERAND_NONE) return !backward && !instruction->words[1];
    return backward == (instruction->operand < instruction->address + 2);
}

bool cp_instruction_is_canonical(const cp_instruction *instruction) {
    const uint16_t *words = instruction->words;
    cp_opcode opcode = instruction->opcode;
    if (words[0] > CP_OPCODE_MASK) return false;
    if (opcode.operation == CP_OP_JUMP) {
        return (words[1] | words[2]) <= CP_OPCODE_MASK &&
               cp_isa_decode_jump(words[1], words[2]).effect != CP_JUMP_UNDEFINED;
    }
    if (opcode.operation == CP_OP_BRANCH || opcode.operation == CP_OP_BEXT) {
        return branch_is_canonical(instruction);
    }
    if (instruction->length < 3) return true;
    return opcode.mode == CP_MODE_IMMEDIATE && (words[1] | words[2]) <= 0xFF;
}

bool cp_instruction_takes_sdbd(const cp_instruction *instruction) {
    cp_opcode opcode = instruction->opcode;
    return cp_isa_reads_operand(opcode) && opcode.mode != CP_MODE_DIRECT &&
           opcode.mode != CP_MODE_STACK;
}

unsigned cp1610_format_instruction(char *text, size_t size, const uint16_t words[3],
                                   uint16_t address, bool after_sdbd, cp1610_address_namer *name,
                                   void *context) {
    cp_instruction it = cp_instruction_decode(words, address, after_sdbd);
    const cp_mnemonic *mnemonic = mnemonic_of(&it);
    bool bare = mnemonic->syntax == CP_SYNTAX_NONE || mnemonic->syntax == CP_SYNTAX_NO_BRANCH;
    size_t used = (size_t)snprintf(text, size, "%-*s", bare ? 0 : 5, mnemonic->name);
    if (used < size) {
        bool nameable =
            it.operand_kind == CP_OPERAND_TARGET || it.operand_kind == CP_OPERAND_ADDRESS;
        cp_instruction_operands(&it, name && nameable ? name(context, it.operand) : NULL,
                                text + used, size - used);
    }
    return it.length;
}
