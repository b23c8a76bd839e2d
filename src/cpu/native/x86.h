/* An assembler for the few x86-64 instructions that translations use. Operands are in Intel's
 * order, and places in the code are offsets from its start. */
#ifndef CP_CPU_NATIVE_X86_H
#define CP_CPU_NATIVE_X86_H

#include <stdint.h>

typedef struct cp_x86 {
    uint8_t *bytes;
    uint32_t size;
    uint32_t test, test_end; /* the latest instruction that a conditional jump might fuse with */
} cp_x86;

/* clang-format off */
typedef enum x86_register {
    RAX, RCX, RDX, RBX, RSP, RBP, RSI, RDI, R8, R9, R10, R11, R12, R13, R14, R15
} x86_register;

/* Flipping the lowest bit negates a condition. */
typedef enum x86_condition {
    IF_O, IF_NO, IF_C, IF_NC, IF_Z, IF_NZ, IF_S = 8, IF_NS, IF_L = 12, IF_GE, IF_LE, IF_G, ALWAYS
} x86_condition;
/* clang-format on */

typedef enum x86_width { BYTE = 1, WORD = 2, DWORD = 4, QWORD = 8 } x86_width;
typedef enum x86_binary { ADD, OR, ADC, SBB, AND, SUB, XOR, CMP, MOV, TEST } x86_binary;
typedef enum x86_unary { INC, DEC, NOT, NEG } x86_unary;
typedef enum x86_shift { ROL, ROR, RCL, RCR, SHL, SHR, SAR = 7 } x86_shift;

typedef struct x86_operand {
    enum { IN_REGISTER, IN_MEMORY, IMMEDIATE } kind;
    x86_register base, index;
    uint8_t scale; /* or 0 for no index */
    int32_t value; /* the displacement, or the immediate */
} x86_operand;

static inline x86_operand reg(x86_register number) {
    return (x86_operand){IN_REGISTER, number};
}

static inline x86_operand imm(uint32_t value) {
    return (x86_operand){IMMEDIATE, .value = (int32_t)value};
}

static inline x86_operand at(x86_register base, int64_t offset) {
    return (x86_operand){IN_MEMORY, base, .value = (int32_t)offset};
}

static inline x86_operand indexed(x86_operand array, x86_register index, x86_width scale) {
    return (x86_operand){IN_MEMORY, array.base, index, (uint8_t)scale, array.value};
}

static inline x86_condition negated(x86_condition condition) {
    return (x86_condition)(condition ^ 1);
}

void cp_x86_binary(cp_x86 *x, x86_binary op, x86_width width, x86_operand to, x86_operand from);
void cp_x86_unary(cp_x86 *x, x86_unary op, x86_width width, x86_operand operand);
void cp_x86_shift(cp_x86 *x, x86_shift op, x86_width width, x86_register operand, unsigned places);
void cp_x86_bt(cp_x86 *x, x86_operand operand, unsigned bit);
void cp_x86_cmc(cp_x86 *x);

/* These leave the flags alone. `movzx` widens a byte or a word to the whole register. */
void cp_x86_movzx(cp_x86 *x, x86_register to, x86_width width, x86_operand from);
void cp_x86_mov64(cp_x86 *x, x86_register to, uint64_t value);
void cp_x86_lea(cp_x86 *x, x86_width width, x86_register to, x86_operand address);
void cp_x86_lea_place(cp_x86 *x, x86_register to, uint32_t place);
void cp_x86_set(cp_x86 *x, x86_condition condition, x86_operand to);
void cp_x86_cmov(cp_x86 *x, x86_condition condition, x86_register to, x86_register from);
void cp_x86_push(cp_x86 *x, x86_register operand);
void cp_x86_pop(cp_x86 *x, x86_register operand);

void cp_x86_jump(cp_x86 *x, x86_condition condition, uint32_t place);
void cp_x86_call(cp_x86 *x, uint32_t place);
void cp_x86_jump_through(cp_x86 *x, x86_register pointer);
void cp_x86_call_through(cp_x86 *x, x86_register pointer);
void cp_x86_ret(cp_x86 *x);

/* A jump to a place that is not known yet. Returns what `cp_x86_aim` needs to complete it. */
uint32_t cp_x86_jump_ahead(cp_x86 *x, x86_condition condition);
void cp_x86_aim(cp_x86 *x, uint32_t jump, uint32_t place);

#endif
