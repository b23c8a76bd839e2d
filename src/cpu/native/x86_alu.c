/* Arithmetic, shifts and flags. The host's 16-bit operations set the same flags as the CP1610's,
 * except that its carry after a subtraction is a borrow. */
#include "cpu/native/x86_emitter.h"

#define SIGN_BITS imm(0x80008000)

static x86_operand home_of(unsigned flag) {
    return flag == CP_C ? reg(CARRY) : OVERFLOW_BYTE;
}

static x86_condition host_carry(const cp_emitter *e) {
    return e->flags.borrow ? IF_NC : IF_C;
}

void cp_emit_save_flags(cp_emitter *e, unsigned flags) {
    flags &= e->flags.unsaved;
    if (flags & CP_SZ) cp_emit_move(e, RESULT, reg(e->flags.result));
    if (flags & CP_C) cp_x86_set(e->x, host_carry(e), home_of(CP_C));
    if (flags & CP_O) cp_x86_set(e->x, IF_O, home_of(CP_O));
    e->flags.unsaved &= ~flags;
}

void cp_emit_release_flags(cp_emitter *e, unsigned flags) {
    cp_emit_save_flags(e, flags);
    e->flags = (cp_loose_flags){0};
}

/* Notes that S and Z are now those of a register, and which flags the host has worked out. */
static void leave_flags(cp_emitter *e, x86_register result, unsigned in_host, bool borrow) {
    e->flags = (cp_loose_flags){in_host, in_host | CP_SZ, borrow, result};
}

static x86_condition condition_in_host(const cp_emitter *e, cp_condition condition) {
    static const x86_condition same[CP_IF_NOT] = {[CP_IF_OVERFLOW] = IF_O,
                                                  [CP_IF_PLUS] = IF_NS,
                                                  [CP_IF_EQUAL] = IF_Z,
                                                  [CP_IF_LESS] = IF_L,
                                                  [CP_IF_LESS_OR_EQUAL] = IF_LE};
    return condition == CP_IF_CARRY ? host_carry(e) : same[condition];
}

static void sign_to_al(cp_emitter *e) {
    cp_x86_binary(e->x, TEST, DWORD, reg(RESULT), SIGN_BITS);
    cp_x86_set(e->x, IF_NZ, reg(RAX));
}

static x86_condition condition_at_home(cp_emitter *e, cp_condition condition) {
    switch (condition) {
    case CP_IF_CARRY: cp_x86_binary(e->x, TEST, BYTE, reg(CARRY), reg(CARRY)); return IF_NZ;
    case CP_IF_OVERFLOW: cp_x86_binary(e->x, CMP, BYTE, OVERFLOW_BYTE, imm(0)); return IF_NZ;
    case CP_IF_PLUS: cp_x86_binary(e->x, TEST, DWORD, reg(RESULT), SIGN_BITS); return IF_Z;
    case CP_IF_EQUAL: cp_x86_binary(e->x, TEST, WORD, reg(RESULT), reg(RESULT)); return IF_Z;
    default: break;
    }
    sign_to_al(e);
    cp_x86_binary(e->x, XOR, BYTE, reg(RAX),
                  home_of(condition == CP_IF_SIGN_NOT_CARRY ? CP_C : CP_O));
    if (condition == CP_IF_LESS_OR_EQUAL) {
        cp_x86_binary(e->x, TEST, WORD, reg(RESULT), reg(RESULT));
        cp_x86_set(e->x, IF_Z, reg(RCX));
        cp_x86_binary(e->x, OR, BYTE, reg(RAX), reg(RCX));
    }
    return IF_NZ;
}

x86_condition cp_emit_condition(cp_emitter *e, const cp_instruction *branch) {
    cp_condition condition = (cp_condition)(branch->opcode.condition % CP_IF_NOT);
    x86_condition holds;
    if (branch->reads == CP_SZ && e->flags.unsaved == CP_SZ && e->flags.in_host == 0) {
        cp_x86_binary(e->x, TEST, WORD, reg(e->flags.result), reg(e->flags.result));
        e->flags.in_host = CP_SZ;
    }
    if (branch->reads & ~e->flags.in_host || condition == CP_IF_SIGN_NOT_CARRY) {
        cp_emit_release_flags(e, branch->live_before);
        holds = condition_at_home(e, condition);
    } else {
        holds = condition_in_host(e, condition);
    }
    return branch->opcode.condition >= CP_IF_NOT ? negated(holds) : holds;
}

/* Begins an instruction that takes C in, by putting that in the host's carry. */
static void take_carry(cp_emitter *e, const cp_instruction *it) {
    cp_loose_flags before = e->flags;
    cp_emit_release_flags(e, it->live_before & ~(unsigned)CP_C);
    if (!(before.in_host & CP_C)) {
        cp_x86_bt(e->x, reg(CARRY), 0);
    } else if (before.borrow) {
        cp_x86_cmc(e->x);
    }
}

/* SWAP and the right shifts take S from bit 7. */
static void leave_byte_flags(cp_emitter *e, const cp_instruction *it, unsigned in_host) {
    e->flags = (cp_loose_flags){in_host, in_host};
    if (!(it->live_after & CP_SZ)) return;
    cp_emit_release_flags(e, it->live_after);
    cp_emit_move(e, RESULT, reg(guest(it->opcode.reg)));
    cp_x86_shift(e->x, ROL, WORD, RESULT, 8);
}

static void shift_one_place(cp_emitter *e, cp_operation operation, x86_register value) {
    switch (operation) {
    case CP_OP_SLLC: cp_x86_binary(e->x, ADD, WORD, reg(value), reg(value)); break;
    case CP_OP_RLC: cp_x86_binary(e->x, ADC, WORD, reg(value), reg(value)); break;
    default: cp_x86_shift(e->x, operation == CP_OP_RRC ? RCR : SAR, WORD, value, 1);
    }
}

/* Two places are one through C and then one through O. */
static void shift_through_flags(cp_emitter *e, const cp_instruction *it) {
    cp_operation operation = it->opcode.operation;
    x86_register value = guest(it->opcode.reg);
    unsigned in_host = CP_C;
    shift_one_place(e, operation, value);
    if (it->opcode.places == 2) {
        if (it->live_after & CP_C) cp_x86_set(e->x, IF_C, home_of(CP_C));
        if (it->reads & CP_O) cp_x86_bt(e->x, home_of(CP_O), 0);
        shift_one_place(e, operation, value);
        if (it->live_after & CP_O) cp_x86_set(e->x, IF_C, home_of(CP_O));
        in_host = 0;
    }
    if (operation >= CP_OP_RRC) {
        leave_byte_flags(e, it, in_host);
    } else {
        leave_flags(e, value, in_host | CP_SZ, false);
    }
}

static void shift(cp_emitter *e, const cp_instruction *it) {
    x86_register value = guest(it->opcode.reg);
    unsigned places = it->opcode.places;
    switch (it->opcode.operation) {
    case CP_OP_SLL:
        cp_x86_shift(e->x, SHL, WORD, value, places);
        leave_flags(e, value, CP_SZ, false);
        return;
    case CP_OP_SWAP:
        if (places == 2) {
            cp_x86_movzx(e->x, RAX, BYTE, reg(value));
            cp_x86_shift(e->x, SHL, WORD, value, 8);
            cp_x86_binary(e->x, OR, DWORD, reg(value), reg(RAX));
        } else {
            cp_x86_shift(e->x, ROL, WORD, value, 8);
        }
        break;
    case CP_OP_SLR: cp_x86_shift(e->x, SHR, DWORD, value, places); break;
    case CP_OP_SAR: cp_x86_shift(e->x, SAR, WORD, value, places); break;
    default: shift_through_flags(e, it); return;
    }
    leave_byte_flags(e, it, 0);
}

/* The flags are shifted into RAX one by one, through the host's carry. */
static void get_status(cp_emitter *e, x86_register to) {
    cp_x86_binary(e->x, XOR, DWORD, reg(RAX), reg(RAX));
    sign_to_al(e);
    cp_x86_binary(e->x, CMP, WORD, reg(RESULT), imm(1));
    cp_x86_binary(e->x, ADC, DWORD, reg(RAX), reg(RAX));
    for (unsigned flag = CP_O; flag >= CP_C; flag /= 2) {
        cp_x86_binary(e->x, ADD, DWORD, reg(RAX), reg(RAX));
        cp_x86_binary(e->x, OR, BYTE, reg(RAX), home_of(flag));
    }
    cp_x86_shift(e->x, SHL, DWORD, RAX, 4);
    cp_emit_move(e, to, reg(RAX));
    cp_x86_shift(e->x, SHL, DWORD, RAX, 8);
    cp_x86_binary(e->x, OR, DWORD, reg(to), reg(RAX));
}

/* As cp_set_status. */
static void set_status(cp_emitter *e, x86_register from) {
    cp_x86_bt(e->x, reg(from), 4);
    cp_x86_set(e->x, IF_C, home_of(CP_C));
    cp_x86_bt(e->x, reg(from), 5);
    cp_x86_set(e->x, IF_C, home_of(CP_O));
    cp_emit_move(e, RESULT, reg(from));
    cp_x86_shift(e->x, SHR, DWORD, RESULT, 7);
    cp_x86_shift(e->x, SHL, DWORD, RESULT, 31);
    cp_x86_bt(e->x, reg(from), 6);
    cp_x86_set(e->x, IF_NC, reg(RESULT));
}

static x86_register take_register(cp_emitter *e, const cp_instruction *it) {
    if (it->opcode.reg == CP_PC) cp_emit_move(e, guest(CP_PC), imm(it->end));
    return guest(it->opcode.reg);
}

static void unary(cp_emitter *e, const cp_instruction *it) {
    cp_operation operation = it->opcode.operation;
    x86_register value = take_register(e, it);
    switch (operation) {
    case CP_OP_INCR:
    case CP_OP_DECR:
        cp_x86_unary(e->x, operation == CP_OP_INCR ? INC : DEC, WORD, reg(value));
        leave_flags(e, value, CP_SZ, false);
        break;
    case CP_OP_COMR:
        cp_x86_unary(e->x, NOT, WORD, reg(value));
        leave_flags(e, value, 0, false);
        break;
    case CP_OP_NEGR:
        cp_x86_unary(e->x, NEG, WORD, reg(value));
        leave_flags(e, value, CP_ALL_FLAGS, true);
        break;
    case CP_OP_ADCR:
        cp_x86_binary(e->x, ADC, WORD, reg(value), imm(0));
        leave_flags(e, value, CP_ALL_FLAGS, false);
        break;
    case CP_OP_GSWD: get_status(e, value); break;
    default: set_status(e, value);
    }
}

static void add_or_subtract(cp_emitter *e, const cp_instruction *it, x86_operand operand) {
    cp_operation operation = it->opcode.operation;
    x86_register value = take_register(e, it);
    /* Intel's decoders stall on an immediate of 16 bits. */
    if (operand.kind == IMMEDIATE && (int16_t)operand.value != (int8_t)operand.value) {
        cp_emit_move(e, RAX, operand);
        operand = reg(RAX);
    }
    if (operation == CP_OP_CMP) {
        cp_emit_move(e, RESULT, reg(value));
        value = RESULT;
    }
    cp_x86_binary(e->x, operation == CP_OP_ADD ? ADD : SUB, WORD, reg(value), operand);
    leave_flags(e, value, CP_ALL_FLAGS, operation != CP_OP_ADD);
}

void cp_emit_combine(cp_emitter *e, const cp_instruction *it, x86_operand operand) {
    x86_register to = guest(it->opcode.reg);
    switch (it->opcode.operation) {
    case CP_OP_MVI: cp_emit_move(e, to, operand); return;
    case CP_OP_MOVR: cp_emit_move(e, to, operand); break;
    case CP_OP_AND: cp_x86_binary(e->x, AND, DWORD, reg(take_register(e, it)), operand); break;
    case CP_OP_XOR: cp_x86_binary(e->x, XOR, DWORD, reg(take_register(e, it)), operand); break;
    default: add_or_subtract(e, it, operand); return;
    }
    leave_flags(e, to, 0, false);
}

void cp_emit_compute(cp_emitter *e, const cp_instruction *it) {
    cp_opcode opcode = it->opcode;
    if (it->reads & it->writes & CP_C) {
        take_carry(e, it);
    } else {
        cp_emit_release_flags(e, it->live_before);
    }
    if (opcode.mode != CP_MODE_NONE) {
        bool is_register = opcode.mode == CP_MODE_REGISTER;
        cp_emit_combine(e, it, is_register ? reg(guest(opcode.source)) : imm(it->operand));
    } else if (opcode.places > 0) {
        shift(e, it);
    } else if (opcode.operation == CP_OP_CLRC || opcode.operation == CP_OP_SETC) {
        cp_emit_move(e, CARRY, imm(opcode.operation == CP_OP_SETC));
    } else if (opcode.operation >= CP_OP_INCR && opcode.operation <= CP_OP_RSWD) {
        unary(e, it);
    }
}
