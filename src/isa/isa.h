/* The one description of the instruction set, shared by the CPU, assembler and disassembler. */
#ifndef CP_ISA_ISA_H
#define CP_ISA_ISA_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "base/compiler.h"

enum {
    CP_SP = 6,
    CP_PC = 7,
    CP_OPCODE_MASK = 0x3FF,
    CP_OPCODE_COUNT = 1024,
    CP_OPCODE_SDBD = 0x001,
    CP_OPCODE_BRANCH = 0x200,
    CP_BRANCH_BACKWARD = 0x020,
    CP_LONGEST_INSTRUCTION = 3
};

/* In opcode order within each group, which the decoder relies on. */
typedef enum cp_operation {
    CP_OP_HLT,
    CP_OP_SDBD,
    CP_OP_EIS,
    CP_OP_DIS,
    CP_OP_JUMP,
    CP_OP_TCI,
    CP_OP_CLRC,
    CP_OP_SETC,
    CP_OP_INCR,
    CP_OP_DECR,
    CP_OP_COMR,
    CP_OP_NEGR,
    CP_OP_ADCR,
    CP_OP_GSWD,
    CP_OP_RSWD,
    CP_OP_NOP,
    CP_OP_SIN,
    CP_OP_SWAP,
    CP_OP_SLL,
    CP_OP_RLC,
    CP_OP_SLLC,
    CP_OP_SLR,
    CP_OP_SAR,
    CP_OP_RRC,
    CP_OP_SARC,
    CP_OP_BRANCH,
    CP_OP_BEXT,
    CP_OP_MVO,
    CP_OP_MVI,
    CP_OP_MOVR,
    CP_OP_ADD,
    CP_OP_SUB,
    CP_OP_CMP,
    CP_OP_AND,
    CP_OP_XOR
} cp_operation;

/* Where MVO to XOR find their other operand. */
typedef enum cp_mode {
    CP_MODE_NONE,
    CP_MODE_REGISTER,
    CP_MODE_DIRECT,
    CP_MODE_INDIRECT,  /* through R1 to R3 */
    CP_MODE_INCREMENT, /* through R4 or R5 */
    CP_MODE_STACK,
    CP_MODE_IMMEDIATE
} cp_mode;

/* Adding CP_IF_NOT negates a condition. */
typedef enum cp_condition {
    CP_IF_ALWAYS,
    CP_IF_CARRY,
    CP_IF_OVERFLOW,
    CP_IF_PLUS,
    CP_IF_EQUAL,
    CP_IF_LESS,
    CP_IF_LESS_OR_EQUAL,
    CP_IF_SIGN_NOT_CARRY,
    CP_IF_NOT
} cp_condition;

/* The fields of an instruction's first word. Those that it lacks are 0. */
typedef struct cp_opcode {
    cp_operation operation;
    cp_mode mode;
    uint8_t reg;       /* the register operand: the destination, or what MVO stores */
    uint8_t source;    /* the source register, or the pointer */
    uint8_t places;    /* of a shift: 1 or 2 */
    uint8_t condition; /* of a branch, or BEXT's EBCA value */
    bool backward;     /* a branch's direction */
} cp_opcode;

CP_INLINE cp_operation cp_isa_nth_after(cp_operation first, unsigned n) {
    return (cp_operation)((unsigned)first + n);
}

/* 0000 ooo rrr */
CP_INLINE cp_opcode cp_isa_decode_single(unsigned group, uint8_t low) {
    if (group == 0) return (cp_opcode){.operation = cp_isa_nth_after(CP_OP_HLT, low)};
    if (group == 6 && low >= 4) return (cp_opcode){.operation = low < 6 ? CP_OP_NOP : CP_OP_SIN};
    return (cp_opcode){.operation = cp_isa_nth_after(CP_OP_INCR, group - 1), .reg = low};
}

/* mooo sss rrr: MVO to XOR */
CP_INLINE cp_opcode cp_isa_decode_two_operands(uint16_t word) {
    static const cp_mode modes[8] = {CP_MODE_DIRECT,   CP_MODE_INDIRECT,  CP_MODE_INDIRECT,
                                     CP_MODE_INDIRECT, CP_MODE_INCREMENT, CP_MODE_INCREMENT,
                                     CP_MODE_STACK,    CP_MODE_IMMEDIATE};
    static const cp_operation operations[16] = {
        [2] = CP_OP_MOVR, CP_OP_ADD, CP_OP_SUB, CP_OP_CMP, CP_OP_AND, CP_OP_XOR, [9] = CP_OP_MVO,
        CP_OP_MVI,        CP_OP_ADD, CP_OP_SUB, CP_OP_CMP, CP_OP_AND, CP_OP_XOR};
    uint8_t source = word >> 3 & 7;
    return (cp_opcode){.operation = operations[word >> 6 & 15],
                       .mode = word & 0x200 ? modes[source] : CP_MODE_REGISTER,
                       .reg = word & 7,
                       .source = source};
}

/* Only the low ten bits of `word` count. It is inline so that a constant opcode folds away. */
CP_INLINE cp_opcode cp_isa_decode(uint16_t word) {
    uint8_t middle = word >> 3 & 7;
    uint8_t low = word & 7;
    switch (word >> 6 & 15) {
    case 0: return cp_isa_decode_single(middle, low);
    case 1: /* 0001 ooo prr */
        return (cp_opcode){.operation = cp_isa_nth_after(CP_OP_SWAP, middle),
                           .reg = low & 3,
                           .places = low & 4 ? 2 : 1};
    case 8: /* 1000 bxc ccc */
        return (cp_opcode){.operation = word & 0x10 ? CP_OP_BEXT : CP_OP_BRANCH,
                           .condition = word & 15,
                           .backward = (word & CP_BRANCH_BACKWARD) != 0};
    default: return cp_isa_decode_two_operands(word);
    }
}

/* Whether the operand is read from memory or the program, so that SDBD affects it. */
CP_INLINE bool cp_isa_reads_operand(cp_opcode opcode) {
    return opcode.mode >= CP_MODE_DIRECT && opcode.operation != CP_OP_MVO;
}

/* Whether the result goes to the register `reg`. */
CP_INLINE bool cp_isa_writes_register(cp_opcode opcode) {
    cp_operation operation = opcode.operation;
    return (operation >= CP_OP_INCR && operation <= CP_OP_GSWD) ||
           (operation >= CP_OP_SWAP && operation <= CP_OP_SARC) ||
           (operation >= CP_OP_MVI && operation != CP_OP_CMP);
}

/* Whether R7 is one of the register operands. */
CP_INLINE bool cp_isa_uses_pc(cp_opcode opcode) {
    return opcode.reg == CP_PC || (opcode.mode == CP_MODE_REGISTER && opcode.source == CP_PC);
}

/* In words; `double_byte` says that SDBD came before. */
CP_INLINE unsigned cp_isa_length(cp_opcode opcode, bool double_byte) {
    if (opcode.operation == CP_OP_JUMP) return 3;
    if (opcode.operation == CP_OP_BRANCH || opcode.operation == CP_OP_BEXT) return 2;
    if (opcode.mode != CP_MODE_DIRECT && opcode.mode != CP_MODE_IMMEDIATE) return 1;
    return double_byte && cp_isa_reads_operand(opcode) ? 3 : 2;
}

static inline uint16_t cp_isa_branch_target(uint16_t address, bool backward, uint16_t offset) {
    return (uint16_t)(backward ? address + 1 - offset : address + 2 + offset);
}

/* What SDBD makes of two reads. */
static inline uint16_t cp_isa_join_bytes(uint16_t low, uint16_t high) {
    return (uint16_t)((low & 0xFF) | (high & 0xFF) << 8);
}

typedef enum cp_jump_effect {
    CP_JUMP_PLAIN,
    CP_JUMP_ENABLE,
    CP_JUMP_DISABLE,
    CP_JUMP_UNDEFINED /* acts as CP_JUMP_ENABLE, on a console and in jzIntv */
} cp_jump_effect;

/* The second and third words of the jump family. */
typedef struct cp_jump {
    uint16_t target;
    uint8_t link; /* R4 to R6 for the return address, or CP_PC for none */
    cp_jump_effect effect;
} cp_jump;

cp_jump cp_isa_decode_jump(uint16_t second, uint16_t third);
void cp_isa_encode_jump(cp_jump jump, uint16_t *second, uint16_t *third);

/* What is odd about an instruction that no manual defines, or NULL. These are the open cases of
 * docs/cpu.md, but for HLT. `second` is the instruction's second word. */
const char *cp_isa_open_case(cp_opcode opcode, bool double_byte, uint16_t second);

#endif
