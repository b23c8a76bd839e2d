/* What each operation computes, and the flags that it leaves. Both interpreters use these. */
#ifndef CP_CPU_ALU_H
#define CP_CPU_ALU_H

#include "base/compiler.h"
#include "cp1610/cpu.h"
#include "isa/isa.h"

/* Most flag results are never read, so operations keep only what the flags can be worked out from.
 * Words are held in 32 bits, with the upper half clear. */
typedef struct cp_flags {
    uint32_t result; /* Z is whether the low 16 bits are 0; S is bit 15, or bit 31 to go with Z */
    uint32_t sum;    /* C is bit 16, and no higher bit is set */
    uint32_t augend, addend; /* O is whether adding their low 16 bits overflows */
} cp_flags;

enum { CP_WORD = 0xFFFF };

CP_INLINE bool cp_sign(const cp_flags *flags) {
    return flags->result & 0x80008000;
}

CP_INLINE bool cp_zero(const cp_flags *flags) {
    return (flags->result & CP_WORD) == 0;
}

CP_INLINE uint32_t cp_carry(const cp_flags *flags) {
    return flags->sum >> 16;
}

CP_INLINE bool cp_overflow(const cp_flags *flags) {
    uint32_t sum = flags->augend + flags->addend;
    return (flags->augend ^ sum) & (flags->addend ^ sum) & 0x8000;
}

CP_INLINE void cp_set_carry(cp_flags *flags, uint32_t bit) {
    flags->sum = (bit & 1) << 16;
}

CP_INLINE void cp_set_overflow(cp_flags *flags, uint32_t bit) {
    flags->augend = flags->addend = bit << 15;
}

/* Leaves O as it is, and as `addend` itself, 0 or 1, which is how translated code keeps it. */
CP_INLINE void cp_flatten_overflow(cp_flags *flags) {
    flags->addend = cp_overflow(flags);
    flags->augend = INT16_MAX;
}

/* Sets S and Z, and returns the word. */
CP_INLINE uint32_t cp_set_result(cp_flags *flags, uint32_t result) {
    flags->result = result & CP_WORD;
    return flags->result;
}

/* SWAP and the right shifts take S from bit 7. */
CP_INLINE uint32_t cp_set_byte_result(cp_flags *flags, uint32_t result) {
    uint16_t word = (uint16_t)result;
    flags->result = (uint16_t)(word << 8 | word >> 8);
    return word;
}

/* S, Z, O and C as CP1610_FLAG_ bits. */
CP_INLINE unsigned cp_status(const cp_flags *flags) {
    return (unsigned)(cp_sign(flags) << 3 | cp_zero(flags) << 2 | cp_overflow(flags) << 1) |
           cp_carry(flags);
}

CP_INLINE void cp_set_status(cp_flags *flags, unsigned status) {
    flags->result = (status & CP1610_FLAG_S ? 0x80000000U : 0) | !(status & CP1610_FLAG_Z);
    cp_set_overflow(flags, status >> 1);
    cp_set_carry(flags, status);
}

CP_INLINE uint32_t cp_add(cp_flags *flags, uint32_t a, uint32_t b) {
    flags->sum = a + b;
    flags->augend = a;
    flags->addend = b;
    return cp_set_result(flags, a + b);
}

/* This is a + ~b + 1, so C means no borrow. It overflows exactly when adding b back does. */
CP_INLINE uint32_t cp_subtract(cp_flags *flags, uint32_t a, uint32_t b) {
    flags->sum = 0x10000 + a - b;
    flags->augend = flags->sum;
    flags->addend = b;
    return cp_set_result(flags, flags->sum);
}

/* INCR to RSWD: returns the register's new value. */
CP_INLINE uint32_t cp_unary(cp_flags *flags, cp_operation operation, uint32_t value) {
    switch (operation) {
    case CP_OP_INCR: return cp_set_result(flags, value + 1);
    case CP_OP_DECR: return cp_set_result(flags, value - 1);
    case CP_OP_COMR: return cp_set_result(flags, ~value);
    case CP_OP_NEGR: return cp_subtract(flags, 0, value);
    case CP_OP_ADCR: return cp_add(flags, value, cp_carry(flags));
    case CP_OP_GSWD: return cp_status(flags) * 0x1010;
    default: cp_set_status(flags, value >> 4); return value;
    }
}

/* MVI to XOR: returns the register's new value. */
CP_INLINE uint32_t cp_binary(cp_flags *flags, cp_operation operation, uint32_t value,
                             uint32_t operand) {
    switch (operation) {
    case CP_OP_MVI: return operand;
    case CP_OP_MOVR: cp_set_result(flags, operand); return operand;
    case CP_OP_ADD: return cp_add(flags, value, operand);
    case CP_OP_SUB: return cp_subtract(flags, value, operand);
    case CP_OP_CMP: cp_subtract(flags, value, operand); return value;
    case CP_OP_AND: return cp_set_result(flags, value & operand);
    default: return cp_set_result(flags, value ^ operand);
    }
}

/* The first bit out goes to C and the second, if there is one, to O. */
CP_INLINE void cp_catch_bits(cp_flags *flags, unsigned places, uint32_t first, uint32_t second) {
    cp_set_carry(flags, first);
    if (places == 2) cp_set_overflow(flags, second);
}

/* SWAP to SARC: returns the register's new value. */
CP_INLINE uint32_t cp_shift(cp_flags *flags, cp_operation operation, unsigned places,
                            uint32_t value) {
    uint32_t carry = cp_carry(flags);
    uint32_t overflow = places == 2 && cp_overflow(flags);
    uint32_t extended = (uint32_t)(int32_t)(int16_t)value;
    switch (operation) {
    case CP_OP_SWAP:
        return cp_set_byte_result(flags, value << 8 | (places == 2 ? value & 0xFF : value >> 8));
    case CP_OP_SLL: return cp_set_result(flags, value << places);
    case CP_OP_SLLC:
        cp_catch_bits(flags, places, value >> 15, value >> 14);
        return cp_set_result(flags, value << places);
    case CP_OP_RLC:
        cp_catch_bits(flags, places, value >> 15, value >> 14);
        return cp_set_result(flags, value << places | carry << (places - 1) | overflow);
    case CP_OP_SLR: return cp_set_byte_result(flags, value >> places);
    case CP_OP_SAR: return cp_set_byte_result(flags, extended >> places);
    case CP_OP_SARC:
        cp_catch_bits(flags, places, value, value >> 1);
        return cp_set_byte_result(flags, extended >> places);
    default:
        cp_catch_bits(flags, places, value, value >> 1);
        return cp_set_byte_result(flags, (overflow << 17 | carry << 16 | value) >> places);
    }
}

/* Whether a branch on `condition`, 0 to 15, is taken. */
CP_INLINE bool cp_holds(const cp_flags *flags, unsigned condition) {
    bool negated = condition >= CP_IF_NOT;
    switch (condition % CP_IF_NOT) {
    case CP_IF_ALWAYS: return !negated;
    case CP_IF_CARRY: return cp_carry(flags) != negated;
    case CP_IF_OVERFLOW: return cp_overflow(flags) != negated;
    case CP_IF_PLUS: return cp_sign(flags) == negated;
    case CP_IF_EQUAL: return cp_zero(flags) != negated;
    case CP_IF_LESS: return (cp_sign(flags) != cp_overflow(flags)) != negated;
    case CP_IF_LESS_OR_EQUAL:
        return ((int)cp_zero(flags) | (cp_sign(flags) != cp_overflow(flags))) != negated;
    default: return (cp_sign(flags) != cp_carry(flags)) != negated;
    }
}

#endif
