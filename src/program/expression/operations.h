/* What each operation of an expression gives. */
#ifndef PROGRAM_EXPRESSION_OPERATIONS_H
#define PROGRAM_EXPRESSION_OPERATIONS_H

#include "program/expression/code.h"

/* Overflow is defined only for unsigned numbers, so arithmetic that may overflow uses them. */
static inline int64_t wrap(uint64_t bits) {
    return bits <= INT64_MAX ? (int64_t)bits : -(int64_t)~bits - 1;
}

static inline int64_t negate(int64_t value) {
    return wrap(0 - (uint64_t)value);
}

static inline int64_t shift_right(int64_t value, int64_t places) {
    if (places > 63) places = 63;
    return value < 0 ? ~(~value >> places) : value >> places;
}

static inline int64_t square_root(int64_t value) {
    uint64_t root = 0;
    for (uint64_t bit = value >> 32 ? 1U << 31 : 1U << 15; bit > 0; bit >>= 1) {
        if ((root + bit) * (root + bit) <= (uint64_t)value) root += bit;
    }
    return (int64_t)root;
}

static inline int64_t bidecle_of(uint16_t low, uint16_t high) {
    return (low & 0xFF) | (high & 0xFF) << 8;
}

static inline int64_t apply_unary(code_kind kind, int64_t a) {
    uint16_t word = (uint16_t)a;
    switch (kind) {
    case CODE_NEGATE: return negate(a);
    case CODE_COMPLEMENT: return ~a;
    case CODE_NOT: return a == 0;
    case CODE_SIGNED: return (word ^ 0x8000) - 0x8000;
    case CODE_SIGNED8: return ((word & 0xFF) ^ 0x80) - 0x80;
    case CODE_ABS: return a < 0 ? negate(a) : a;
    case CODE_SQRT: return square_root(a);
    default: return a != 0;
    }
}

CP_INLINE int64_t apply_binary(code_kind kind, int64_t a, int64_t b) {
    switch (kind) {
    case CODE_MULTIPLY: return wrap((uint64_t)a * (uint64_t)b);
    /* NOLINTBEGIN(clang-analyzer-core.DivideZero): objection() has refused a zero. */
    case CODE_DIVIDE: return b == -1 ? negate(a) : a / b;
    case CODE_REMAINDER: return b == -1 ? 0 : a % b;
    /* NOLINTEND(clang-analyzer-core.DivideZero) */
    case CODE_ADD: return wrap((uint64_t)a + (uint64_t)b);
    case CODE_SUBTRACT: return wrap((uint64_t)a - (uint64_t)b);
    case CODE_SHIFT_LEFT: return b > 63 ? 0 : wrap((uint64_t)a << b);
    case CODE_SHIFT_RIGHT: return shift_right(a, b);
    case CODE_LESS: return a < b;
    case CODE_LESS_OR_EQUAL: return a <= b;
    case CODE_GREATER: return a > b;
    case CODE_GREATER_OR_EQUAL: return a >= b;
    case CODE_EQUAL: return a == b;
    case CODE_NOT_EQUAL: return a != b;
    case CODE_AND: return a & b;
    case CODE_XOR: return a ^ b;
    case CODE_OR: return a | b;
    case CODE_MIN: return a < b ? a : b;
    default: return a > b ? a : b;
    }
}

/* Why an operation has no result when `last` is its last operand, or NULL. */
static inline const char *objection(code_kind kind, int64_t last) {
    if (CP_LIKELY(last > 0)) return NULL;
    switch (kind) {
    case CODE_DIVIDE:
    case CODE_REMAINDER: return last == 0 ? "division by zero" : NULL;
    case CODE_SHIFT_LEFT:
    case CODE_SHIFT_RIGHT: return last < 0 ? "a shift by a negative count" : NULL;
    case CODE_SQRT: return last < 0 ? "the square root of a negative number" : NULL;
    default: return NULL;
    }
}

#endif
