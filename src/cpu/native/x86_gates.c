/* The ways between C and translated code, which are all that knows the calling convention. */
#include <string.h>

#include "cpu/native/x86_emitter.h"

#if defined(_WIN32) || defined(__CYGWIN__)
static const x86_register arguments[] = {RCX, RDX, R8};
static const x86_register kept_by_callee[] = {RBX, RBP, R12, R13, R14, R15, RSI, RDI};
static const x86_register kept_by_caller[] = {R8, R9, R10, R11};
enum { SHADOW_SPACE = 32 };
#else
static const x86_register arguments[] = {RDI, RSI, RDX};
static const x86_register kept_by_callee[] = {RBX, RBP, R12, R13, R14, R15};
static const x86_register kept_by_caller[] = {R8, R9, R10, R11, RSI, RDI};
enum { SHADOW_SPACE = 0 };
#endif

#define CARRY_BYTE at(CACHE, offsetof(cp_cache, cpu.flags.sum) + 2)

static x86_operand stored_register(unsigned number) {
    return at(CACHE, (int64_t)(offsetof(cp_cache, cpu.r) + number * sizeof(uint32_t)));
}

static void emit_way_out(cp_x86 *x) {
    for (unsigned i = 0; i <= CP_PC; i++)
        cp_x86_binary(x, MOV, DWORD, stored_register(i), reg(guest(i)));
    cp_x86_binary(x, MOV, DWORD, FIELD(cpu.flags.result), reg(RESULT));
    cp_x86_shift(x, SHL, DWORD, CARRY, 16);
    cp_x86_binary(x, MOV, DWORD, FIELD(cpu.flags.sum), reg(CARRY));
    cp_x86_binary(x, MOV, DWORD, reg(RAX), reg(FUEL));
    for (size_t i = CP_COUNT(kept_by_callee); i-- > 0;) cp_x86_pop(x, kept_by_callee[i]);
    cp_x86_ret(x);
}

static void emit_way_in(cp_x86 *x, const cp_code *code) {
    for (size_t i = 0; i < CP_COUNT(kept_by_callee); i++) cp_x86_push(x, kept_by_callee[i]);
    cp_x86_binary(x, MOV, QWORD, reg(RAX), reg(arguments[0]));
    cp_x86_binary(x, MOV, DWORD, reg(FUEL), reg(arguments[1]));
    cp_x86_mov64(x, CACHE, (uintptr_t)code->cache);
    cp_x86_mov64(x, ANCHOR, code->anchor);
    for (unsigned i = 0; i < CP_PC; i++)
        cp_x86_binary(x, MOV, DWORD, reg(guest(i)), stored_register(i));
    cp_x86_binary(x, MOV, DWORD, reg(RESULT), FIELD(cpu.flags.result));
    cp_x86_movzx(x, CARRY, BYTE, CARRY_BYTE);
    cp_x86_jump_through(x, RAX);
}

/* Takes the address in RCX, any value in RDX, and in RAX the fuel before the instruction, with
 * which it does as cp_book_cycles. Two return addresses and an even number of registers leave the
 * stack aligned for the call. */
static uint32_t emit_way_to_bus(cp_x86 *x, uintptr_t function) {
    uint32_t place = x->size;
    cp_x86_shift(x, SHR, DWORD, RAX, 16);
    cp_x86_unary(x, NEG, QWORD, reg(RAX));
    cp_x86_binary(x, ADD, QWORD, reg(RAX), FIELD(cpu.last_cycle_of_burst));
    cp_x86_binary(x, MOV, QWORD, FIELD(cpu.cycles), reg(RAX));
    for (size_t i = 0; i < CP_COUNT(kept_by_caller); i++) cp_x86_push(x, kept_by_caller[i]);
    if (SHADOW_SPACE > 0) cp_x86_binary(x, SUB, QWORD, reg(RSP), imm(SHADOW_SPACE));
    if (arguments[2] != RDX) cp_x86_binary(x, MOV, DWORD, reg(arguments[2]), reg(RDX));
    cp_x86_binary(x, MOV, DWORD, reg(arguments[1]), reg(RCX));
    cp_x86_lea(x, QWORD, arguments[0], FIELD(cpu));
    cp_x86_mov64(x, RAX, function);
    cp_x86_call_through(x, RAX);
    if (SHADOW_SPACE > 0) cp_x86_binary(x, ADD, QWORD, reg(RSP), imm(SHADOW_SPACE));
    for (size_t i = CP_COUNT(kept_by_caller); i-- > 0;) cp_x86_pop(x, kept_by_caller[i]);
    cp_x86_binary(x, CMP, BYTE, FIELD(cpu.alert), imm(0));
    cp_x86_ret(x);
    return place;
}

/* Variables are most likely to be in the same memory as the stack. */
static uintptr_t choose_anchor(const cp1610_cpu *cpu) {
    return (uintptr_t)cp_map_find(&cpu->map, (uint16_t)cpu->r[CP_SP])->memory;
}

void cp_emit_gates(cp_code *code) {
    cp_x86 x = {code->bytes};
    code->anchor = choose_anchor(&code->cache->cpu);
    emit_way_out(&x);
    const uint8_t *way_in = code->bytes + x.size;
    memcpy(&code->enter, &way_in, sizeof way_in); /* ISO C has no cast from data to a function */
    emit_way_in(&x, code);
    code->bus_read = emit_way_to_bus(&x, (uintptr_t)cp_bus_read);
    code->bus_write = emit_way_to_bus(&x, (uintptr_t)cp_bus_write);
    code->size = x.size;
}
