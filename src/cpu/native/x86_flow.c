/* The layout of a block: its entries, the fuel, its jumps and the detours after it.
 *
 * The cost of instructions is added up as they are emitted, and paid only where paths part or meet.
 */
#include "cpu/native/x86_emitter.h"

enum { WAY_OUT = 0 };

static void pay(cp_emitter *e) {
    if (e->unpaid != 0) cp_x86_lea(e->x, DWORD, FUEL, fuel_less(e->unpaid));
    e->unpaid = 0;
}

/* Leaves all as it must be on coming from one instruction to an entry, or to NULL for outside. */
static void settle(cp_emitter *e, const cp_instruction *from, const cp_instruction *to) {
    pay(e);
    cp_emit_save_flags(e, cp_flags_wanted_at(to));
    if (!from->interruptible && (!to || to->checks_fuel)) {
        cp_x86_binary(e->x, MOV, DWORD, FIELD(fuel_when_uninterruptible), reg(FUEL));
    }
}

/* Goes to the entry for the address in RAX, which is the way out if it has none. */
static void jump_through_table(cp_emitter *e) {
    cp_x86_lea_place(e->x, RDX, 0);
    x86_operand entries = at(RDX, offsetof(cp_code, entries));
    cp_x86_binary(e->x, MOV, DWORD, reg(RCX), indexed(entries, RAX, DWORD));
    cp_x86_binary(e->x, ADD, QWORD, reg(RCX), reg(RDX));
    cp_x86_jump_through(e->x, RCX);
}

static void jump_to_other_block(cp_emitter *e, uint16_t address) {
    cp_emit_move(e, RAX, imm(address));
    jump_through_table(e);
}

static void decline(cp_emitter *e, uint16_t address) {
    cp_emit_move(e, RAX, imm(address + (uint32_t)CP_DECLINED));
    cp_x86_jump(e->x, ALWAYS, WAY_OUT);
}

static uint32_t *place_of(cp_emitter *e, const cp_instruction *it) {
    return &e->places[it - e->block->instructions];
}

/* `to` is the instruction at `address` if that is in the block. */
static void jump(cp_emitter *e, x86_condition condition, const cp_instruction *to,
                 uint16_t address) {
    if (to && *place_of(e, to) != 0) {
        cp_x86_jump(e->x, condition, *place_of(e, to));
    } else if (to) {
        cp_emit_detour(e, condition, (cp_detour){CP_DETOUR_TO_ENTRY, to});
    } else if (condition == ALWAYS) {
        jump_to_other_block(e, address);
    } else {
        cp_emit_detour(e, condition, (cp_detour){CP_DETOUR_TO_TABLE, .address = address});
    }
}

static void jump_to_target(cp_emitter *e, x86_condition condition, const cp_instruction *it) {
    settle(e, it, it->target);
    if (it->closes_idle_loop) {
        cp_emit_decline(e, condition, it->operand);
    } else {
        jump(e, condition, it->target, it->operand);
    }
}

/* As cp_note_jump. */
static void note_jump(cp_emitter *e, const cp_instruction *it) {
    cp_emit_release_flags(e, it->live_after);
    cp_x86_binary(e->x, MOV, QWORD, reg(RAX), FIELD(cpu.jump_count));
    cp_x86_lea(e->x, QWORD, RCX, at(RAX, 1));
    cp_x86_binary(e->x, MOV, QWORD, FIELD(cpu.jump_count), reg(RCX));
    cp_x86_binary(e->x, AND, DWORD, reg(RAX), imm(CP_TRAIL_LENGTH - 1));
    cp_x86_binary(e->x, MOV, WORD, indexed(FIELD(cpu.trail), RAX, WORD),
                  imm(it->address + it->wide));
}

/* Leaves the new R7 in RAX. */
static void end_computed_jump(cp_emitter *e, const cp_instruction *it) {
    if (it->opcode.mode != CP_MODE_NONE) note_jump(e, it);
    settle(e, it, NULL);
    cp_emit_move(e, RAX, reg(guest(CP_PC)));
}

static void emit_interrupt_flag(cp_emitter *e, const cp_instruction *it) {
    bool enables = cp_enables_interrupts(it);
    if (enables) {
        cp_x86_binary(e->x, CMP, BYTE, FIELD(cpu.latched), imm(0));
        cp_emit_decline(e, IF_NZ, it->address);
    }
    if (enables || it->opcode.operation == CP_OP_DIS || it->jump.effect == CP_JUMP_DISABLE) {
        cp_x86_binary(e->x, MOV, BYTE, FIELD(cpu.interrupts_enabled), imm(enables));
    }
}

static void emit_jump(cp_emitter *e, const cp_instruction *it) {
    if (it->opcode.operation == CP_OP_JUMP) {
        note_jump(e, it);
        if (it->jump.link != CP_PC) cp_emit_move(e, guest(it->jump.link), imm(it->end));
    }
    jump_to_target(e, ALWAYS, it);
}

/* The taken branch is paid for, and the difference given back if it is not taken after all. */
static void emit_branch(cp_emitter *e, const cp_instruction *it) {
    uint32_t extra = cp_cost_when_taken(it) - it->cost;
    e->unpaid += extra;
    pay(e);
    jump_to_target(e, cp_emit_condition(e, it), it);
    e->unpaid -= extra;
}

/* Runs the instructions that a branch skips, and puts their registers back if it is taken. They
 * all set S and Z, which nothing then reads, so RESULT is free. */
static void emit_skip(cp_emitter *e, const cp_instruction *branch) {
    static const x86_register copies[] = {RCX, RESULT};
    const cp_instruction *skipped = branch->next;
    uint32_t cost_when_taken = e->unpaid + cp_cost_when_taken(branch);
    cp_x86_set(e->x, cp_emit_condition(e, branch), reg(RDX));
    cp_emit_save_flags(e, cp_flags_wanted_at(branch->target));
    for (size_t i = 0; i < branch->skips && i < CP_COUNT(copies); i++) {
        cp_emit_move(e, copies[i], reg(guest(skipped[i].opcode.reg)));
    }
    e->unpaid += branch->cost;
    for (size_t i = 0; i < branch->skips; i++) {
        cp_emit_compute(e, &skipped[i]);
        e->unpaid += skipped[i].cost;
    }
    cp_emit_release_flags(e, 0);
    cp_x86_lea(e->x, DWORD, RAX, fuel_less(cost_when_taken));
    pay(e);
    cp_x86_binary(e->x, TEST, BYTE, reg(RDX), reg(RDX));
    cp_x86_cmov(e->x, IF_NZ, FUEL, RAX);
    for (size_t i = 0; i < branch->skips && i < CP_COUNT(copies); i++) {
        cp_x86_cmov(e->x, IF_NZ, guest(skipped[i].opcode.reg), copies[i]);
    }
}

static void check_fuel(cp_emitter *e, const cp_instruction *it) {
    cp_x86_binary(e->x, CMP, DWORD, reg(FUEL), imm(it->fuel_needed));
    cp_emit_decline(e, IF_L, it->address);
}

static void emit_instruction(cp_emitter *e, const cp_instruction *it) {
    emit_interrupt_flag(e, it);
    if (it->access != CP_ACCESS_NONE) {
        cp_emit_access(e, it);
    } else if (it->flow == CP_FLOW_ON || it->flow == CP_FLOW_COMPUTED) {
        cp_emit_compute(e, it);
    }
    e->unpaid += it->cost;

    switch (it->flow) {
    case CP_FLOW_JUMP: emit_jump(e, it); return;
    case CP_FLOW_COMPUTED:
        end_computed_jump(e, it);
        jump_through_table(e);
        return;
    case CP_FLOW_BRANCH: emit_branch(e, it); break;
    case CP_FLOW_ON: break;
    }
    if (!it->next || it->next->is_entry) settle(e, it, it->next);
    if (it->next != it + 1) jump(e, ALWAYS, it->next, it->end);
}

/* Finishes the instruction, with all its flags, and leaves. */
static void emit_alert(cp_emitter *e, const cp_instruction *it) {
    cp_emit_after_access(e, it);
    e->unpaid += it->cost;
    if (it->flow == CP_FLOW_COMPUTED) {
        end_computed_jump(e, it);
        cp_x86_binary(e->x, OR, DWORD, reg(RAX), imm(CP_DECLINED));
        cp_x86_jump(e->x, ALWAYS, WAY_OUT);
    } else {
        settle(e, it, NULL);
        decline(e, it->end);
    }
}

static void emit_detour(cp_emitter *e, const cp_detour *detour) {
    const cp_instruction *it = detour->instruction;
    cp_x86_aim(e->x, detour->jump,
               detour->kind == CP_DETOUR_TO_ENTRY ? *place_of(e, it) : e->x->size);
    e->unpaid = detour->unpaid;
    e->flags = (cp_loose_flags){0};
    switch (detour->kind) {
    case CP_DETOUR_TO_ENTRY: break;
    case CP_DETOUR_TO_TABLE: jump_to_other_block(e, detour->address); break;
    case CP_DETOUR_DECLINE: decline(e, detour->address); break;
    case CP_DETOUR_ALERT: emit_alert(e, it); break;
    case CP_DETOUR_TO_ANY_VIEW:
        cp_emit_any_view(e, it)->back = detour->back;
        cp_x86_jump(e->x, ALWAYS, detour->back);
        break;
    case CP_DETOUR_TO_BUS:
        cp_emit_bus_call(e, it);
        cp_x86_jump(e->x, IF_Z, detour->back);
        emit_alert(e, it);
    }
}

static void open_entry(cp_emitter *e, const cp_instruction *it) {
    e->code->entries[it->address] = it->checks_fuel ? *place_of(e, it) : e->x->size;
    if (it->checks_fuel) return;
    check_fuel(e, it);
    cp_x86_jump(e->x, ALWAYS, *place_of(e, it));
}

void cp_emit_block(cp_code *code, const cp_block *block) {
    cp_emitter emitter = {{{code->bytes, code->size}}, code, block};
    cp_emitter *e = &emitter;
    const cp_instruction *end = block->instructions + block->count;
    for (const cp_instruction *it = block->instructions; it < end; it += 1 + it->skips) {
        *place_of(e, it) = e->x->size;
        if (it->is_entry) e->flags = (cp_loose_flags){0};
        if (it->checks_fuel) check_fuel(e, it);
        (it->skips > 0 ? emit_skip : emit_instruction)(e, it);
    }
    for (const cp_instruction *it = block->instructions; it < end; it++) {
        if (it->is_entry) open_entry(e, it);
    }
    for (size_t i = 0; i < e->detour_count; i++) emit_detour(e, &e->detours[i]);
    code->size = e->x->size;
}
