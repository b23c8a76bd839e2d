#include "cpu/native/x86.h"

#include <stdbool.h>
#include <string.h>

enum { WORD_PREFIX = 0x66, REX = 0x40, ESCAPE = 0x0F00, LINE = 32 };

static void put(cp_x86 *x, uint64_t value, unsigned size) {
    for (unsigned i = 0; i < size; i++) x->bytes[x->size++] = (uint8_t)(value >> 8 * i);
}

static bool fits_byte(int32_t value) {
    return value >= INT8_MIN && value <= INT8_MAX;
}

/* The ModRM byte and what it calls for. `field` is a register or more of the opcode. */
static void put_operands(cp_x86 *x, unsigned field, x86_operand operand) {
    unsigned base = operand.base % 8;
    if (operand.kind == IN_REGISTER) {
        put(x, 0300 | field % 8 << 3 | base, 1);
        return;
    }
    unsigned mode = operand.value == 0 && base != RBP ? 0 : fits_byte(operand.value) ? 1 : 2;
    bool has_sib = operand.scale > 0 || base == RSP;
    put(x, mode << 6 | field % 8 << 3 | (has_sib ? RSP : base), 1);
    if (has_sib) {
        static const uint8_t logs[] = {[WORD] = 1, [DWORD] = 2, [QWORD] = 3};
        unsigned index = operand.scale > 0 ? operand.index % 8 : RSP;
        put(x, (unsigned)logs[operand.scale] << 6 | index << 3 | base, 1);
    }
    put(x, (uint32_t)operand.value, mode == 2 ? 4 : mode);
}

static void encode(cp_x86 *x, x86_width width, unsigned opcode, unsigned field,
                   x86_operand operand) {
    unsigned rex =
        (width == QWORD ? 8U : 0) | field / 8 << 2 | operand.index / 8U << 1 | operand.base / 8U;
    if (width == WORD) put(x, WORD_PREFIX, 1);
    /* Without the prefix, the bytes of RSP to RDI would be AH to BH. */
    bool needs_rex =
        width == BYTE && (field >= RSP || (operand.kind == IN_REGISTER && operand.base >= RSP));
    if (rex != 0 || needs_rex) put(x, REX | rex, 1);
    if (opcode >= ESCAPE) put(x, ESCAPE >> 8, 1);
    put(x, opcode, 1);
    put_operands(x, field, operand);
}

/* The opcode for bytes is followed by the one for all else. */
static void encode_sized(cp_x86 *x, x86_width width, unsigned opcode, unsigned field,
                         x86_operand operand) {
    encode(x, width, opcode + (width != BYTE), field, operand);
}

/* For the opcodes that hold a register in their low bits. */
static void encode_short(cp_x86 *x, x86_width width, unsigned opcode, x86_register operand) {
    unsigned rex = (width == QWORD ? 8U : 0) | operand / 8U;
    if (rex != 0) put(x, REX | rex, 1);
    put(x, opcode + operand % 8, 1);
}

static void binary_immediate(cp_x86 *x, x86_binary op, x86_width width, x86_operand to,
                             int32_t value) {
    unsigned size = width == QWORD ? DWORD : width;
    if (width == WORD) value = (int16_t)value;
    if (op == MOV && width == DWORD && to.kind == IN_REGISTER) {
        encode_short(x, width, 0xB8, to.base);
    } else if (op == MOV || op == TEST) {
        encode_sized(x, width, op == MOV ? 0xC6 : 0xF6, 0, to);
    } else if (width != BYTE && fits_byte(value)) {
        encode(x, width, 0x83, op, to);
        size = BYTE;
    } else {
        encode_sized(x, width, 0x80, op, to);
    }
    put(x, (uint32_t)value, size);
}

void cp_x86_binary(cp_x86 *x, x86_binary op, x86_width width, x86_operand to, x86_operand from) {
    unsigned opcode = op == MOV ? 0x88 : op == TEST ? 0x84 : op * 8U;
    x->test = x->size;
    switch (from.kind) {
    case IMMEDIATE: binary_immediate(x, op, width, to, from.value); break;
    case IN_REGISTER: encode_sized(x, width, opcode, from.base, to); break;
    case IN_MEMORY: encode_sized(x, width, opcode + 2, to.base, from); break;
    }
    x->test_end = x->size;
}

void cp_x86_unary(cp_x86 *x, x86_unary op, x86_width width, x86_operand operand) {
    encode_sized(x, width, op <= DEC ? 0xFE : 0xF6, op, operand);
}

void cp_x86_shift(cp_x86 *x, x86_shift op, x86_width width, x86_register operand, unsigned places) {
    encode_sized(x, width, places == 1 ? 0xD0 : 0xC0, op, reg(operand));
    if (places != 1) put(x, places, 1);
}

void cp_x86_bt(cp_x86 *x, x86_operand operand, unsigned bit) {
    encode(x, DWORD, ESCAPE | 0xBA, 4, operand);
    put(x, bit, 1);
}

void cp_x86_cmc(cp_x86 *x) {
    put(x, 0xF5, 1);
}

void cp_x86_movzx(cp_x86 *x, x86_register to, x86_width width, x86_operand from) {
    encode(x, width == BYTE ? BYTE : DWORD, ESCAPE | (width == BYTE ? 0xB6 : 0xB7), to, from);
}

void cp_x86_mov64(cp_x86 *x, x86_register to, uint64_t value) {
    encode_short(x, QWORD, 0xB8, to);
    put(x, value, QWORD);
}

void cp_x86_lea(cp_x86 *x, x86_width width, x86_register to, x86_operand address) {
    encode(x, width, 0x8D, to, address);
}

/* Ends an instruction with its distance to a place. */
static void put_distance(cp_x86 *x, uint32_t place) {
    put(x, place - (x->size + DWORD), DWORD);
}

void cp_x86_lea_place(cp_x86 *x, x86_register to, uint32_t place) {
    put(x, REX | 8 | to / 8U << 2, 1);
    put(x, 0x8D, 1);
    put(x, to % 8U << 3 | 5, 1);
    put_distance(x, place);
}

void cp_x86_set(cp_x86 *x, x86_condition condition, x86_operand to) {
    encode(x, BYTE, ESCAPE | 0x90 | condition, 0, to);
}

void cp_x86_cmov(cp_x86 *x, x86_condition condition, x86_register to, x86_register from) {
    encode(x, DWORD, ESCAPE | 0x40 | condition, to, reg(from));
}

void cp_x86_push(cp_x86 *x, x86_register operand) {
    encode_short(x, DWORD, 0x50, operand);
}

void cp_x86_pop(cp_x86 *x, x86_register operand) {
    encode_short(x, DWORD, 0x58, operand);
}

/* Skylake and its kin decode a jump anew each time if it, or the test that it is fused with,
 * touches the end of a 32-byte line. This pads so that the next `length` bytes do not. */
static void make_room_for_jump(cp_x86 *x, x86_condition condition, unsigned length) {
    static const uint8_t nops[][8] = {{0x90},
                                      {0x66, 0x90},
                                      {0x0F, 0x1F},
                                      {0x0F, 0x1F, 0x40},
                                      {0x0F, 0x1F, 0x44},
                                      {0x66, 0x0F, 0x1F, 0x44},
                                      {0x0F, 0x1F, 0x80},
                                      {0x0F, 0x1F, 0x84}};
    uint32_t start = condition != ALWAYS && x->test_end == x->size ? x->test : x->size;
    if (start / LINE == (x->size + length) / LINE) return;
    uint32_t gap = LINE - start % LINE;
    memmove(&x->bytes[start + gap], &x->bytes[start], x->size - start);
    x->size += gap;
    for (uint32_t part; gap > 0; start += part, gap -= part) {
        part = gap < sizeof *nops ? gap : sizeof *nops;
        memcpy(&x->bytes[start], nops[part - 1], part);
    }
}

uint32_t cp_x86_jump_ahead(cp_x86 *x, x86_condition condition) {
    make_room_for_jump(x, condition, condition == ALWAYS ? 5 : 6);
    if (condition != ALWAYS) put(x, ESCAPE >> 8, 1);
    put(x, condition == ALWAYS ? 0xE9 : 0x80 | condition, 1);
    put(x, 0, DWORD);
    return x->size - DWORD;
}

void cp_x86_aim(cp_x86 *x, uint32_t jump, uint32_t place) {
    put_distance(&(cp_x86){x->bytes, jump}, place);
}

void cp_x86_jump(cp_x86 *x, x86_condition condition, uint32_t place) {
    make_room_for_jump(x, condition, 2);
    int32_t distance = (int32_t)(place - (x->size + 2));
    if (fits_byte(distance)) {
        put(x, condition == ALWAYS ? 0xEB : 0x70 | condition, 1);
        put(x, (uint32_t)distance, 1);
    } else {
        cp_x86_aim(x, cp_x86_jump_ahead(x, condition), place);
    }
}

void cp_x86_call(cp_x86 *x, uint32_t place) {
    make_room_for_jump(x, ALWAYS, 5);
    put(x, 0xE8, 1);
    put_distance(x, place);
}

void cp_x86_jump_through(cp_x86 *x, x86_register pointer) {
    make_room_for_jump(x, ALWAYS, 2);
    encode(x, DWORD, 0xFF, 4, reg(pointer));
}

void cp_x86_call_through(cp_x86 *x, x86_register pointer) {
    make_room_for_jump(x, ALWAYS, 2);
    encode(x, DWORD, 0xFF, 2, reg(pointer));
}

void cp_x86_ret(cp_x86 *x) {
    make_room_for_jump(x, ALWAYS, 1);
    put(x, 0xC3, 1);
}
