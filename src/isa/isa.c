#include "isa/isa.h"

static cp_operation nth_after(cp_operation first, unsigned n) {
    return (cp_operation)((unsigned)first + n);
}

/* 0000 ooo rrr */
static cp_opcode decode_single(unsigned group, uint8_t low) {
    if (group == 0) return (cp_opcode){.operation = nth_after(CP_OP_HLT, low)};
    if (group == 6 && low >= 4) return (cp_opcode){.operation = low < 6 ? CP_OP_NOP : CP_OP_SIN};
    return (cp_opcode){.operation = nth_after(CP_OP_INCR, group - 1), .reg = low};
}

cp_opcode cp_isa_decode(uint16_t word) {
    static const cp_mode modes[8] = {CP_MODE_DIRECT,   CP_MODE_INDIRECT,  CP_MODE_INDIRECT,
                                     CP_MODE_INDIRECT, CP_MODE_INCREMENT, CP_MODE_INCREMENT,
                                     CP_MODE_STACK,    CP_MODE_IMMEDIATE};
    unsigned high = word >> 6 & 15U;
    uint8_t middle = word >> 3 & 7;
    uint8_t low = word & 7;

    if (high == 0) return decode_single(middle, low);
    if (high == 1) { /* 0001 ooo prr */
        return (cp_opcode){
            .operation = nth_after(CP_OP_SWAP, middle), .reg = low & 3, .places = low & 4 ? 2 : 1};
    }
    if (high == 8) { /* 1000 bxc ccc */
        return (cp_opcode){.operation = word & 0x10 ? CP_OP_BEXT : CP_OP_BRANCH,
                           .condition = word & 15,
                           .backward = (word & CP_BRANCH_BACKWARD) != 0};
    }
    /* mooo sss rrr */
    cp_opcode opcode = {.operation = nth_after(CP_OP_MVI, (high & 7) - 1),
                        .mode = high < 8 ? CP_MODE_REGISTER : modes[middle],
                        .reg = low,
                        .source = middle};
    if (high == 9) opcode.operation = CP_OP_MVO;
    if (high == 10) opcode.operation = CP_OP_MVI;
    return opcode;
}

bool cp_isa_writes_register(cp_opcode opcode) {
    cp_operation operation = opcode.operation;
    return (operation >= CP_OP_INCR && operation <= CP_OP_GSWD) ||
           (operation >= CP_OP_SWAP && operation <= CP_OP_SARC) ||
           (operation >= CP_OP_MVI && operation != CP_OP_CMP);
}

unsigned cp_isa_length(cp_opcode opcode, bool double_byte) {
    if (opcode.operation == CP_OP_JUMP) return 3;
    if (opcode.operation == CP_OP_BRANCH || opcode.operation == CP_OP_BEXT) return 2;
    if (opcode.mode != CP_MODE_DIRECT && opcode.mode != CP_MODE_IMMEDIATE) return 1;
    return double_byte && cp_isa_reads_operand(opcode) ? 3 : 2;
}

/* The words are ll aaaaaa ee and aaaaaaaaaa. */
cp_jump cp_isa_decode_jump(uint16_t second, uint16_t third) {
    return (cp_jump){.target = (uint16_t)((second & 0xFC) << 8 | (third & CP_OPCODE_MASK)),
                     .link = (uint8_t)(4 + (second >> 8 & 3)),
                     .effect = (cp_jump_effect)(second & 3)};
}

void cp_isa_encode_jump(cp_jump jump, uint16_t *second, uint16_t *third) {
    *second =
        (uint16_t)((jump.link & 3U) << 8 | (jump.target >> 8 & 0xFCU) | (unsigned)jump.effect);
    *third = jump.target & CP_OPCODE_MASK;
}
