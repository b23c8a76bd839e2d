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
