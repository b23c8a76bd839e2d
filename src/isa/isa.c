#include "isa/isa.h"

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

const char *cp_isa_open_case(cp_opcode opcode, bool double_byte, uint16_t second) {
    bool writes = opcode.operation == CP_OP_MVO;
    if (opcode.operation == CP_OP_JUMP) {
        bool both = cp_isa_decode_jump(second, 0).effect == CP_JUMP_UNDEFINED;
        return both ? "a jump has both of its interrupt bits set" : NULL;
    }
    if (double_byte) {
        if (writes) return "SDBD comes before a write";
        if (opcode.mode == CP_MODE_STACK) return "SDBD comes before a read from the stack";
        if (opcode.mode == CP_MODE_DIRECT) return "SDBD comes before a direct read";
    }
    if (opcode.mode < CP_MODE_INCREMENT || opcode.reg != opcode.source) return NULL;
    if (writes) return "a pointer that moves is stored through itself";
    return opcode.reg == CP_PC ? NULL : "a pointer that moves is also the read's register";
}
