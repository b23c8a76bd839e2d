/* Loads and stores. A word that is read arrives in RAX. */
#include "cpu/native/x86_emitter.h"

enum { LINE_SHIFT = 4 };
_Static_assert(1 << LINE_SHIFT == CP_LINE_SIZE, "LINE_SHIFT must match the cache");

static bool is_store(const cp_instruction *it) {
    return it->opcode.operation == CP_OP_MVO;
}

static x86_operand stored_value(const cp_instruction *it) {
    return it->opcode.reg == CP_PC ? imm(it->end) : reg(guest(it->opcode.reg));
}

static x86_operand address_of(const cp_instruction *it) {
    return it->opcode.mode == CP_MODE_DIRECT ? imm(it->operand) : reg(guest(it->opcode.source));
}

static x86_operand fixed_word(cp_emitter *e, const cp_instruction *it) {
    int64_t distance = (int64_t)((uintptr_t)it->word - e->code->anchor);
    if (distance == (int32_t)distance) return at(ANCHOR, distance);
    cp_x86_mov64(e->x, RCX, (uintptr_t)it->word);
    return at(RCX, 0);
}

static void load_fixed(cp_emitter *e, const cp_instruction *it) {
    x86_register to = it->opcode.operation == CP_OP_MVI ? guest(it->opcode.reg) : RAX;
    cp_x86_movzx(e->x, to, it->mask == UINT8_MAX ? BYTE : WORD, fixed_word(e, it));
    if (it->mask != UINT8_MAX && it->mask != UINT16_MAX) {
        cp_x86_binary(e->x, AND, DWORD, reg(to), imm(it->mask));
    }
    cp_emit_combine(e, it, reg(to));
}

static void store_fixed(cp_emitter *e, const cp_instruction *it) {
    x86_operand value = stored_value(it);
    if (it->mask == UINT8_MAX && value.kind == IN_REGISTER) {
        cp_x86_movzx(e->x, RAX, BYTE, value);
        value = reg(RAX);
    } else if (it->mask != UINT16_MAX) {
        cp_emit_move(e, RAX, value);
        cp_x86_binary(e->x, AND, DWORD, reg(RAX), imm(it->mask));
        value = reg(RAX);
    }
    cp_x86_binary(e->x, MOV, WORD, fixed_word(e, it), value);
}

/* Leaves the host's Z set if the short cut is closed. */
static void test_word(cp_emitter *e, x86_register address, unsigned access) {
    cp_x86_binary(e->x, TEST, BYTE, indexed(FIELD(words), address, BYTE), imm(access));
}

/* As cp_cache_word. Leaves the number of the line in `line`, unless that is also `origin`. */
static x86_operand find_word(cp_emitter *e, x86_register address, x86_register line,
                             x86_register origin) {
    cp_emit_move(e, line, reg(address));
    cp_x86_shift(e->x, SHR, DWORD, line, LINE_SHIFT);
    cp_x86_binary(e->x, MOV, QWORD, reg(origin), indexed(FIELD(origins), line, QWORD));
    return indexed(at(origin, 0), address, WORD);
}

static void access_tested(cp_emitter *e, const cp_instruction *it) {
    x86_register address = it->opcode.mode == CP_MODE_DIRECT ? RDX : guest(it->opcode.source);
    cp_emit_move(e, address, address_of(it));
    if (it->opcode.mode == CP_MODE_STACK && !is_store(it))
        cp_x86_unary(e->x, DEC, WORD, reg(address));
    test_word(e, address, is_store(it) ? CP_WORD_WRITABLE : CP_WORD_READABLE);
    cp_detour *to_bus = cp_emit_detour(e, IF_Z, (cp_detour){CP_DETOUR_TO_BUS, it});

    x86_operand word = find_word(e, address, RCX, RAX);
    x86_operand mask = indexed(FIELD(masks), RCX, WORD);
    if (is_store(it)) {
        cp_x86_movzx(e->x, RCX, WORD, mask);
        cp_x86_binary(e->x, AND, DWORD, reg(RCX), stored_value(it));
        cp_x86_binary(e->x, MOV, WORD, word, reg(RCX));
    } else {
        cp_x86_movzx(e->x, RAX, WORD, word);
        cp_x86_binary(e->x, AND, WORD, reg(RAX), mask);
    }
    to_bus->back = e->x->size;
}

/* No memory is narrower than a byte, so these reads need no mask. */
static void load_wide(cp_emitter *e, const cp_instruction *it) {
    x86_register low = guest(it->opcode.source);
    bool steps = it->opcode.mode == CP_MODE_INCREMENT;
    cp_emit_move(e, RCX, reg(low));
    if (steps) cp_x86_unary(e->x, INC, WORD, reg(RCX));
    test_word(e, low, CP_WORD_READABLE);
    cp_emit_decline(e, IF_Z, it->address);
    test_word(e, RCX, CP_WORD_READABLE);
    cp_emit_decline(e, IF_Z, it->address);

    cp_x86_movzx(e->x, RAX, BYTE, find_word(e, low, RAX, RAX));
    cp_x86_movzx(e->x, RDX, BYTE, find_word(e, RCX, RDX, RDX));
    cp_x86_shift(e->x, SHL, DWORD, RDX, 8);
    cp_x86_binary(e->x, OR, DWORD, reg(RAX), reg(RDX));
    cp_emit_move(e, low, reg(RCX));
}

void cp_emit_bus_call(cp_emitter *e, const cp_instruction *it) {
    cp_emit_move(e, RCX, address_of(it));
    if (is_store(it)) cp_emit_move(e, RDX, stored_value(it));
    cp_x86_lea(e->x, DWORD, RAX, at(FUEL, -(int64_t)(int32_t)e->unpaid));
    cp_x86_binary(e->x, MOV, WORD, FIELD(cpu.instruction_address), imm(it->address));
    cp_x86_call(e->x, is_store(it) ? e->code->bus_write : e->code->bus_read);
}

void cp_emit_after_access(cp_emitter *e, const cp_instruction *it) {
    cp_mode mode = it->opcode.mode;
    if (mode == CP_MODE_INCREMENT || (mode == CP_MODE_STACK && is_store(it))) {
        cp_x86_unary(e->x, INC, WORD, address_of(it));
    }
    if (!is_store(it)) cp_emit_combine(e, it, reg(RAX));
}

void cp_emit_access(cp_emitter *e, const cp_instruction *it) {
    cp_emit_release_flags(e, it->live_before);
    if (it->access == CP_ACCESS_FIXED) {
        (is_store(it) ? store_fixed : load_fixed)(e, it);
        return;
    }
    if (it->access == CP_ACCESS_BUS) {
        cp_emit_bus_call(e, it);
        cp_emit_detour(e, IF_NZ, (cp_detour){CP_DETOUR_ALERT, it});
    } else {
        (it->wide ? load_wide : access_tested)(e, it);
    }
    cp_emit_after_access(e, it);
}
