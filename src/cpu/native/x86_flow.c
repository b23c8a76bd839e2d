/* The layout of a block: its entries, the fuel, its jumps and the detours after it.
 *
 * FUEL is seldom up to date. The emitter adds up what it is owed, and pays only so that all the
 * paths to an entry owe the same. A check pays in advance for what lies ahead, and looks at the
 * sign. */
#include "cpu/native/x86_emitter.h"

enum { WAY_OUT = 0 };

static cp_label *label_of(cp_emitter *e, const cp_instruction *it) {
    return &e->labels[it - e->block->instructions];
}

static void pay_down_to(cp_emitter *e, uint32_t unpaid) {
    if (e->unpaid != unpaid) cp_x86_lea(e->x, DWORD, FUEL, fuel_less(e->unpaid - unpaid));
    e->unpaid = unpaid;
}

/* Sets the host's S if there is too little fuel to go on at an instruction. */
static void pay_in_advance(cp_emitter *e, const cp_instruction *it) {
    cp_x86_binary(e->x, SUB, DWORD, reg(FUEL), imm(e->unpaid + it->fuel_needed));
    e->unpaid = -it->fuel_needed;
}

static void check_fuel(cp_emitter *e, const cp_instruction *it) {
    pay_in_advance(e, it);
    cp_emit_decline(e, IF_S, it->address);
}

/* Makes ready for the run to end after an instruction. */
static void prepare_to_stop(cp_emitter *e, const cp_instruction *it) {
    cp_emit_save_flags(e, CP_ALL_FLAGS);
    if (it->interruptible) return;
    cp_x86_lea(e->x, DWORD, RAX, fuel_less(e->unpaid));
    cp_x86_binary(e->x, MOV, DWORD, FIELD(fuel_when_uninterruptible), reg(RAX));
}

/* Makes ready to go forward to an entry, and leaves the host's flags alone. */
static void prepare_for_entry(cp_emitter *e, const cp_instruction *from, const cp_instruction *to) {
    cp_label *label = label_of(e, to);
    if (!label->is_reached) label->unpaid = to->heads_loop ? -to->fuel_needed : e->unpaid;
    label->is_reached = true;
    pay_down_to(e, label->unpaid);
    if (to->checks_fuel || to->may_decline) prepare_to_stop(e, from);
    cp_emit_save_flags(e, to->live_before);
}

/* Goes to the entry for R7, which is the way out if it has none. */
static void jump_through_table(cp_emitter *e) {
    pay_down_to(e, 0);
    cp_x86_lea_place(e->x, RAX, 0);
    x86_operand entries = at(RAX, offsetof(cp_code, entries));
    cp_x86_binary(e->x, MOV, DWORD, reg(RCX), indexed(entries, guest(CP_PC), DWORD));
    cp_x86_binary(e->x, ADD, QWORD, reg(RCX), reg(RAX));
    cp_x86_jump_through(e->x, RCX);
}

/* Hands over to the fast loop, at R7. */
static void decline(cp_emitter *e) {
    pay_down_to(e, 0);
    cp_x86_binary(e->x, OR, DWORD, reg(guest(CP_PC)), imm(CP_DECLINED));
    cp_x86_jump(e->x, ALWAYS, WAY_OUT);
}

static void jump_out(cp_emitter *e, const cp_instruction *from, uint16_t address) {
    prepare_to_stop(e, from);
    cp_emit_move(e, guest(CP_PC), imm(address));
    (from->closes_idle_loop && address == from->operand ? decline : jump_through_table)(e);
}

static void jump_forward(cp_emitter *e, x86_condition condition, const cp_instruction *from,
                         const cp_instruction *to) {
    prepare_for_entry(e, from, to);
    cp_emit_detour(e, condition, (cp_detour){CP_DETOUR_TO_ENTRY, to});
}

/* Every loop has one of these, and so a check. It passes over any that the head has itself. */
static void jump_back(cp_emitter *e, const cp_instruction *from) {
    prepare_to_stop(e, from);
    pay_in_advance(e, from->target);
    cp_x86_jump(e->x, IF_NS, label_of(e, from->target)->after_check);
    cp_emit_decline(e, ALWAYS, from->operand);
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

static void end_computed_jump(cp_emitter *e, const cp_instruction *it) {
    if (it->opcode.mode != CP_MODE_NONE) note_jump(e, it);
    prepare_to_stop(e, it);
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
    if (!it->target) {
        jump_out(e, it, it->operand);
    } else if (it->target <= it) {
        jump_back(e, it);
    } else {
        jump_forward(e, ALWAYS, it, it->target);
    }
}

static void emit_branch(cp_emitter *e, const cp_instruction *it) {
    uint32_t extra = cp_cost_when_taken(it) - it->cost;
    x86_condition taken = cp_emit_condition(e, it);
    e->unpaid += extra;
    if (!it->target) {
        cp_emit_detour(e, taken, (cp_detour){CP_DETOUR_OUT, it});
    } else if (it->target > it) {
        jump_forward(e, taken, it, it->target);
    } else {
        uint32_t unpaid = e->unpaid, over = cp_x86_jump_ahead(e->x, negated(taken));
        cp_loose_flags flags = e->flags;
        jump_back(e, it);
        cp_x86_aim(e->x, over, e->x->size);
        e->unpaid = unpaid;
        e->flags = flags;
    }
    e->unpaid -= extra;
}

/* Runs the instructions that a branch skips, and puts their registers back if it is taken. They
 * all set S and Z, which nothing then reads, so RESULT is free. */
static void emit_skip(cp_emitter *e, const cp_instruction *branch) {
    static const x86_register copies[CP_LONGEST_SKIP] = {RCX, RESULT};
    const cp_instruction *skipped = branch->next;
    size_t count = branch->skips == 1 ? 1 : CP_LONGEST_SKIP;
    uint32_t unpaid_when_taken = e->unpaid + cp_cost_when_taken(branch);
    cp_x86_set(e->x, cp_emit_condition(e, branch), reg(RDX));
    for (size_t i = 0; i < count; i++)
        cp_emit_move(e, copies[i], reg(guest(skipped[i].opcode.reg)));
    e->unpaid += branch->cost;
    for (size_t i = 0; i < count; i++) {
        cp_emit_compute(e, &skipped[i]);
        e->unpaid += skipped[i].cost;
    }
    cp_x86_lea(e->x, DWORD, RAX, fuel_less(unpaid_when_taken - e->unpaid));
    cp_x86_binary(e->x, TEST, BYTE, reg(RDX), reg(RDX));
    cp_x86_cmov(e->x, IF_NZ, FUEL, RAX);
    for (size_t i = 0; i < count; i++)
        cp_x86_cmov(e->x, IF_NZ, guest(skipped[i].opcode.reg), copies[i]);
    prepare_for_entry(e, branch, branch->target);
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
    if (!it->next) {
        jump_out(e, it, it->end);
    } else if (it->next != it + 1) {
        jump_forward(e, ALWAYS, it, it->next);
    } else if (it->next->is_entry) {
        prepare_for_entry(e, it, it->next);
    }
}

static void emit_label(cp_emitter *e, const cp_instruction *it) {
    cp_label *label = label_of(e, it);
    e->flags = (cp_loose_flags){0};
    e->unpaid = label->unpaid;
    label->place = e->x->size;
    if (it->checks_fuel) check_fuel(e, it);
    label->after_check = e->x->size;
}

/* From outside the block nothing is owed, and the fuel must be checked. */
static void open_entry(cp_emitter *e, const cp_instruction *it) {
    const cp_label *label = label_of(e, it);
    bool is_ready = it->checks_fuel && label->unpaid == 0;
    e->code->entries[it->address] = is_ready ? label->place : e->x->size;
    if (is_ready) return;
    e->unpaid = 0;
    check_fuel(e, it);
    if (!it->checks_fuel) pay_down_to(e, label->unpaid);
    cp_x86_jump(e->x, ALWAYS, label->after_check);
}

/* Finishes the instruction, with all its flags, and leaves. */
static void emit_alert(cp_emitter *e, const cp_instruction *it) {
    cp_emit_after_access(e, it);
    e->unpaid += it->cost;
    if (it->flow == CP_FLOW_COMPUTED) {
        end_computed_jump(e, it);
    } else {
        prepare_to_stop(e, it);
        cp_emit_move(e, guest(CP_PC), imm(it->end));
    }
    decline(e);
}

static void emit_detour(cp_emitter *e, const cp_detour *detour) {
    const cp_instruction *it = detour->instruction;
    bool is_direct = detour->kind == CP_DETOUR_TO_ENTRY;
    cp_x86_aim(e->x, detour->jump, is_direct ? label_of(e, it)->place : e->x->size);
    e->unpaid = detour->unpaid;
    e->flags = detour->flags;
    switch (detour->kind) {
    case CP_DETOUR_TO_ENTRY: break;
    case CP_DETOUR_OUT: jump_out(e, it, it->operand); break;
    case CP_DETOUR_DECLINE:
        cp_emit_move(e, guest(CP_PC), imm(detour->address));
        decline(e);
        break;
    case CP_DETOUR_ALERT: emit_alert(e, it); break;
    case CP_DETOUR_TO_ANY_VIEW:
        cp_emit_any_view(e, it);
        cp_x86_jump(e->x, ALWAYS, detour->back);
        break;
    case CP_DETOUR_TO_BUS:
        cp_emit_bus_call(e, it);
        cp_x86_jump(e->x, IF_Z, detour->back);
        emit_alert(e, it);
    }
}

void cp_emit_block(cp_code *code, const cp_block *block) {
    cp_emitter emitter = {{{code->bytes, code->size}}, code, block};
    cp_emitter *e = &emitter;
    const cp_instruction *end = block->instructions + block->count;
    for (const cp_instruction *it = block->instructions; it < end; it += 1 + it->skips) {
        if (it->is_entry) emit_label(e, it);
        (it->skips > 0 ? emit_skip : emit_instruction)(e, it);
    }
    for (const cp_instruction *it = block->instructions; it < end; it++) {
        if (it->is_entry) open_entry(e, it);
    }
    for (size_t i = 0; i < e->detour_count; i++) emit_detour(e, &e->detours[i]);
    code->size = e->x->size;
}
