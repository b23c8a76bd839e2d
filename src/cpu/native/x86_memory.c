/* Loads and stores. */
#include "cpu/native/x86_emitter.h"

static bool is_store(const cp_instruction *it) {
    return it->opcode.operation == CP_OP_MVO;
}

static x86_operand stored_value(const cp_instruction *it) {
    return it->opcode.reg == CP_PC ? imm(it->end) : reg(guest(it->opcode.reg));
}

static x86_operand address_of(const cp_instruction *it) {
    return it->opcode.mode == CP_MODE_DIRECT ? imm(it->operand) : reg(guest(it->opcode.source));
}

/* MVI loads its register itself, unless that is a pointer which has yet to move on. */
static x86_register loaded_register(const cp_instruction *it) {
    bool is_pointer = it->opcode.mode == CP_MODE_INCREMENT && it->opcode.reg == it->opcode.source;
    return it->opcode.operation == CP_OP_MVI && !is_pointer ? guest(it->opcode.reg) : RAX;
}

static x86_register address_register(const cp_instruction *it) {
    return it->opcode.mode == CP_MODE_DIRECT ? RDX : guest(it->opcode.source);
}

static x86_operand views_of(const cp_instruction *it, x86_register address) {
    return indexed(is_store(it) ? FIELD(writers) : FIELD(readers), address, BYTE);
}

/* May use RCX. */
static x86_operand host_memory(cp_emitter *e, uintptr_t pointer) {
    int64_t distance = (int64_t)(pointer - e->code->anchor);
    if (distance == (int32_t)distance) return at(ANCHOR, distance);
    cp_x86_mov64(e->x, RCX, pointer);
    return at(RCX, 0);
}

/* Loads or stores a word whose width is known. */
static void transfer(cp_emitter *e, const cp_instruction *it, x86_operand word, uint16_t mask) {
    if (!is_store(it)) {
        cp_x86_movzx(e->x, loaded_register(it), mask == UINT8_MAX ? BYTE : WORD, word);
        if (mask == UINT8_MAX || mask == UINT16_MAX) return;
        cp_x86_binary(e->x, AND, DWORD, reg(loaded_register(it)), imm(mask));
        return;
    }
    x86_operand value = stored_value(it);
    if (mask == UINT8_MAX && value.kind == IN_REGISTER) {
        cp_x86_movzx(e->x, RAX, BYTE, value);
    } else if (mask != UINT16_MAX) {
        cp_emit_move(e, RAX, value);
        cp_x86_binary(e->x, AND, DWORD, reg(RAX), imm(mask));
    }
    cp_x86_binary(e->x, MOV, WORD, word, mask == UINT16_MAX ? value : reg(RAX));
}

/* Sets the host's Z if the short cut is closed. */
static void look_up_view(cp_emitter *e, const cp_instruction *it, x86_register view,
                         x86_register address) {
    cp_x86_movzx(e->x, view, BYTE, views_of(it, address));
    cp_x86_binary(e->x, TEST, DWORD, reg(view), reg(view));
}

/* As cp_cache_word. */
static x86_operand find_word(cp_emitter *e, x86_register view, x86_register address,
                             x86_register origin) {
    cp_x86_binary(e->x, MOV, QWORD, reg(origin), indexed(FIELD(origins), view, QWORD));
    return indexed(at(origin, 0), address, WORD);
}

static void word_in_any_view(cp_emitter *e, const cp_instruction *it) {
    look_up_view(e, it, RCX, address_register(it));
    cp_detour *to_bus = cp_emit_detour(e, IF_Z, (cp_detour){CP_DETOUR_TO_BUS, it});
    x86_operand word = find_word(e, RCX, address_register(it), RAX);
    cp_x86_movzx(e->x, RCX, WORD, indexed(FIELD(masks), RCX, WORD));
    if (is_store(it)) {
        cp_x86_binary(e->x, AND, DWORD, reg(RCX), stored_value(it));
        cp_x86_binary(e->x, MOV, WORD, word, reg(RCX));
    } else {
        cp_x86_movzx(e->x, loaded_register(it), WORD, word);
        cp_x86_binary(e->x, AND, DWORD, reg(loaded_register(it)), reg(RCX));
    }
    to_bus->back = e->x->size;
}

static void word_in_likely_view(cp_emitter *e, const cp_instruction *it) {
    const cp_cache *cache = e->code->cache;
    x86_register address = address_register(it);
    cp_x86_binary(e->x, CMP, BYTE, views_of(it, address), imm(it->likely_view));
    cp_detour *detour = cp_emit_detour(e, IF_NZ, (cp_detour){CP_DETOUR_TO_ANY_VIEW, it});
    x86_operand origin = host_memory(e, cache->origins[it->likely_view]);
    transfer(e, it, indexed(origin, address, WORD), cache->masks[it->likely_view]);
    detour->back = e->x->size;
}

/* No memory is narrower than a byte, so the two reads after SDBD need no mask. The second is from
 * where the pointer then is. */
static void join_bytes(cp_emitter *e, const cp_instruction *it) {
    cp_x86_shift(e->x, SHL, DWORD, RDX, 8);
    cp_x86_lea(e->x, DWORD, loaded_register(it), indexed(at(RAX, 0), RDX, BYTE));
}

static void bytes_in_any_view(cp_emitter *e, const cp_instruction *it) {
    x86_register pointer = address_register(it);
    cp_emit_move(e, RCX, reg(pointer));
    if (it->opcode.mode == CP_MODE_INCREMENT) cp_x86_unary(e->x, INC, WORD, reg(RCX));
    look_up_view(e, it, RAX, pointer);
    cp_emit_decline(e, IF_Z, it->address);
    look_up_view(e, it, RDX, RCX);
    cp_emit_decline(e, IF_Z, it->address);
    cp_x86_movzx(e->x, RAX, BYTE, find_word(e, RAX, pointer, RAX));
    cp_x86_movzx(e->x, RDX, BYTE, find_word(e, RDX, RCX, RDX));
    cp_emit_move(e, pointer, reg(RCX));
    join_bytes(e, it);
}

/* Through R4 or R5. One comparison tests both words, and fails at the wrap. */
static void bytes_in_likely_view(cp_emitter *e, const cp_instruction *it) {
    x86_register pointer = address_register(it);
    cp_x86_movzx(e->x, RAX, WORD, views_of(it, pointer));
    cp_x86_binary(e->x, CMP, DWORD, reg(RAX), imm(it->likely_view * 0x0101U));
    cp_detour *detour = cp_emit_detour(e, IF_NZ, (cp_detour){CP_DETOUR_TO_ANY_VIEW, it});
    x86_operand word =
        indexed(host_memory(e, e->code->cache->origins[it->likely_view]), pointer, WORD);
    cp_x86_movzx(e->x, RAX, BYTE, word);
    cp_x86_unary(e->x, INC, DWORD, reg(pointer));
    cp_x86_movzx(e->x, RDX, BYTE, word);
    join_bytes(e, it);
    detour->back = e->x->size;
}

void cp_emit_any_view(cp_emitter *e, const cp_instruction *it) {
    (it->wide ? bytes_in_any_view : word_in_any_view)(e, it);
}

static void access_tested(cp_emitter *e, const cp_instruction *it) {
    cp_emit_move(e, address_register(it), address_of(it));
    if (it->opcode.mode == CP_MODE_STACK && !is_store(it)) {
        cp_x86_unary(e->x, DEC, WORD, address_of(it));
    }
    if (it->likely_view == CP_CLOSED) {
        cp_emit_any_view(e, it);
    } else {
        (it->wide ? bytes_in_likely_view : word_in_likely_view)(e, it);
    }
}

void cp_emit_bus_call(cp_emitter *e, const cp_instruction *it) {
    cp_emit_move(e, RCX, address_of(it));
    if (is_store(it)) cp_emit_move(e, RDX, stored_value(it));
    cp_x86_lea(e->x, DWORD, RAX, fuel_less(e->unpaid));
    cp_x86_binary(e->x, MOV, WORD, FIELD(cpu.instruction_address), imm(it->address));
    cp_x86_call(e->x, is_store(it) ? e->code->bus_write : e->code->bus_read);
    if (!is_store(it)) cp_x86_movzx(e->x, loaded_register(it), WORD, reg(RAX));
}

void cp_emit_after_access(cp_emitter *e, const cp_instruction *it) {
    cp_mode mode = it->opcode.mode;
    if (mode == CP_MODE_INCREMENT || (mode == CP_MODE_STACK && is_store(it))) {
        cp_x86_unary(e->x, INC, WORD, address_of(it));
    }
    if (!is_store(it)) cp_emit_combine(e, it, reg(loaded_register(it)));
}

void cp_emit_access(cp_emitter *e, const cp_instruction *it) {
    cp_emit_release_flags(e, it->live_before);
    if (it->access == CP_ACCESS_FIXED) {
        transfer(e, it, host_memory(e, (uintptr_t)it->word), it->mask);
    } else if (it->access == CP_ACCESS_BUS) {
        cp_emit_bus_call(e, it);
        cp_emit_detour(e, IF_NZ, (cp_detour){CP_DETOUR_ALERT, it});
    } else {
        access_tested(e, it);
    }
    cp_emit_after_access(e, it);
}
