/* What the fast loop does for each kind of instruction. A step does all of its instruction, or
 * all that comes before an access which needs the bus, or else declines it and changes nothing. */
#ifndef CP_CPU_STEPS_H
#define CP_CPU_STEPS_H

#include "cpu/fast.h"
#include "cpu/native/native.h"

/* What the loop keeps in the host's registers. */
typedef struct cp_loop {
    cp1610_cpu *cpu;
    cp_cache *cache;
    cp_op *op;     /* stands for R7, which is not kept up to date */
    uint32_t fuel; /* cycles left, less one, and instructions done: see cp_cost */
} cp_loop;

CP_INLINE uint32_t address_of_op(const cp_loop *loop) {
    return (uint32_t)(loop->op - loop->cache->ops);
}

CP_INLINE cp_outcome go_to(cp_loop *loop, cp_op *next, uint32_t cost, bool interruptible) {
    loop->op = next;
    loop->fuel -= cost;
    /* This way the interruptible majority need not say that they are. */
    if (!interruptible) loop->cache->fuel_when_uninterruptible = loop->fuel;
    return CP_UNLIKELY(loop->fuel > INT32_MAX) ? CP_OUT_OF_FUEL : CP_GO_ON;
}

/* Running out of fuel wraps it round, so one comparison finds too little and plenty. */
CP_INLINE cp_outcome jump_to(cp_loop *loop, cp_op *next, uint32_t cost, bool interruptible) {
    if (!CP_HAS_TRANSLATOR) return go_to(loop, next, cost, interruptible);
    go_to(loop, next, cost, interruptible);
    return CP_UNLIKELY(loop->fuel >= loop->cache->fuel_worth_translating) ? CP_JUMPED : CP_GO_ON;
}

CP_INLINE cp_outcome go_past(cp_loop *loop, unsigned length, bool interruptible) {
    return go_to(loop, loop->op + length, loop->op->cost, interruptible);
}

/* R7 is brought up to date only for the instructions that use it. */
CP_INLINE void update_pc(cp_loop *loop, cp_opcode opcode, unsigned length) {
    if (cp_isa_uses_pc(opcode)) loop->cpu->r[CP_PC] = address_of_op(loop) + length;
}

CP_INLINE cp_outcome follow_pc(cp_loop *loop) {
    return jump_to(loop, &loop->cache->ops[loop->cpu->r[CP_PC]], loop->op->cost, true);
}

CP_INLINE bool is_readable(const cp_loop *loop, uint32_t address) {
    return CP_LIKELY(loop->cache->readers[address] != CP_CLOSED);
}

CP_INLINE uint32_t load(const cp_loop *loop, uint32_t address) {
    size_t view = loop->cache->readers[address];
    return *cp_cache_word(loop->cache, view, address) & loop->cache->masks[view];
}

/* The translator finds the views of the stack and of direct addresses by itself. */
CP_INLINE void hint_at_view(cp_loop *loop, cp_opcode opcode, size_t view) {
    bool is_wanted = opcode.mode == CP_MODE_INDIRECT || opcode.mode == CP_MODE_INCREMENT;
    if (CP_HAS_TRANSLATOR && is_wanted) loop->op->view = (uint8_t)view;
}

CP_INLINE uint32_t operand_address(const cp_loop *loop, cp_opcode opcode) {
    if (opcode.mode == CP_MODE_DIRECT) return loop->op->operand;
    bool pulls = opcode.mode == CP_MODE_STACK && opcode.operation != CP_OP_MVO;
    return pulls ? (loop->cpu->r[CP_SP] - 1) & CP_WORD : loop->cpu->r[opcode.source];
}

/* Moves the pointer on from an access to `address`. */
CP_INLINE void step_pointer(cp_loop *loop, cp_opcode opcode, uint32_t address) {
    if (opcode.mode != CP_MODE_INCREMENT && opcode.mode != CP_MODE_STACK) return;
    bool pulls = opcode.mode == CP_MODE_STACK && opcode.operation != CP_OP_MVO;
    loop->cpu->r[opcode.source] = pulls ? address : (address + 1) & CP_WORD;
}

CP_INLINE cp_outcome ask_bus(cp_loop *loop, uint32_t address) {
    loop->cache->bus_address = address;
    return CP_NEEDS_BUS_READ;
}

/* Ends MVI to XOR, once the operand is known. */
CP_INLINE cp_outcome combine(cp_loop *loop, cp_opcode opcode, uint32_t operand, unsigned length) {
    uint32_t *reg = &loop->cpu->r[opcode.reg];
    uint32_t result = cp_binary(&loop->cpu->flags, opcode.operation, *reg, operand);
    if (opcode.operation == CP_OP_CMP) return go_past(loop, length, true);
    *reg = result;
    if (opcode.reg != CP_PC) return go_past(loop, length, true);
    cp_note_jump(loop->cpu, (uint16_t)address_of_op(loop));
    return follow_pc(loop);
}

/* Whether GSWD, RSWD and the jumps that clear I are interruptible. */
CP_INLINE bool profile_allows_requests(const cp_loop *loop) {
    return loop->cpu->timing->status_and_disable_interruptible;
}

CP_INLINE cp_outcome run_implied(cp_loop *loop, uint16_t word) {
    cp_operation operation = cp_isa_decode(word).operation;
    if (operation == CP_OP_DIS || (operation == CP_OP_EIS && !loop->cpu->latched)) {
        loop->cpu->interrupts_enabled = operation == CP_OP_EIS;
    } else if (operation == CP_OP_CLRC || operation == CP_OP_SETC) {
        cp_set_carry(&loop->cpu->flags, operation == CP_OP_SETC);
    } else {
        return CP_NEEDS_PLAIN;
    }
    return go_past(loop, 1, false);
}

CP_INLINE cp_outcome run_unary(cp_loop *loop, uint16_t word) {
    cp_opcode opcode = cp_isa_decode(word);
    if (opcode.operation == CP_OP_SIN) return CP_NEEDS_PLAIN;
    if (opcode.operation == CP_OP_NOP) return go_past(loop, 1, true);
    update_pc(loop, opcode, 1);
    uint32_t *reg = &loop->cpu->r[opcode.reg];
    *reg = cp_unary(&loop->cpu->flags, opcode.operation, *reg);
    if (opcode.operation >= CP_OP_GSWD) return go_past(loop, 1, profile_allows_requests(loop));
    if (opcode.reg != CP_PC) return go_past(loop, 1, true);
    /* DECR R7 spins on the spot, so all but its last turn need only be paid for. */
    if (opcode.operation == CP_OP_DECR) loop->fuel %= loop->op->cost;
    return follow_pc(loop);
}

CP_INLINE cp_outcome run_shift(cp_loop *loop, uint16_t word) {
    cp_opcode opcode = cp_isa_decode(word);
    uint32_t *reg = &loop->cpu->r[opcode.reg];
    *reg = cp_shift(&loop->cpu->flags, opcode.operation, opcode.places, *reg);
    return go_past(loop, 1, false);
}

CP_INLINE cp_outcome run_registers(cp_loop *loop, uint16_t word) {
    cp_opcode opcode = cp_isa_decode(word);
    update_pc(loop, opcode, 1);
    return combine(loop, opcode, loop->cpu->r[opcode.source], 1);
}

CP_INLINE cp_outcome run_read(cp_loop *loop, uint16_t word) {
    cp_opcode opcode = cp_isa_decode(word);
    unsigned length = cp_isa_length(opcode, false);
    uint32_t operand = loop->op->operand;
    if (opcode.mode != CP_MODE_IMMEDIATE) {
        uint32_t address = operand_address(loop, opcode);
        if (!is_readable(loop, address)) {
            if (opcode.reg == CP_PC) return CP_NEEDS_PLAIN;
            step_pointer(loop, opcode, address);
            return ask_bus(loop, address);
        }
        size_t view = loop->cache->readers[address];
        operand = load(loop, address);
        hint_at_view(loop, opcode, view);
        step_pointer(loop, opcode, address);
    }
    update_pc(loop, opcode, length);
    return combine(loop, opcode, operand, length);
}

CP_INLINE cp_outcome run_store(cp_loop *loop, uint16_t word) {
    cp_opcode opcode = cp_isa_decode(word);
    if (opcode.mode == CP_MODE_IMMEDIATE) return CP_NEEDS_PLAIN;
    unsigned length = cp_isa_length(opcode, false);
    uint32_t address = operand_address(loop, opcode);
    update_pc(loop, opcode, length);
    /* R4 and R5 move before they are stored, and R6 after. */
    if (opcode.mode == CP_MODE_INCREMENT) step_pointer(loop, opcode, address);
    uint32_t value = loop->cpu->r[opcode.reg];
    if (opcode.mode == CP_MODE_STACK) step_pointer(loop, opcode, address);
    size_t view = loop->cache->writers[address];
    if (CP_UNLIKELY(view == CP_CLOSED)) {
        loop->cache->bus_address = address;
        loop->cache->bus_value = value;
        return CP_NEEDS_BUS_WRITE;
    }
    *cp_cache_word(loop->cache, view, address) = (uint16_t)value & loop->cache->masks[view];
    hint_at_view(loop, opcode, view);
    return go_past(loop, length, false);
}

/* The rest of a store that needs the bus. Games make hundreds a frame, so the burst goes on. */
CP_INLINE cp_outcome run_bus_write(cp_loop *loop) {
    cp1610_cpu *cpu = loop->cpu;
    cp_cache *cache = loop->cache;
    cp_book_cycles(cpu, loop->fuel);
    cpu->instruction_address = (uint16_t)address_of_op(loop);
    bool direct = cp_isa_decode_two_operands(loop->op->opcode).source == 0;
    cp_outcome outcome = go_past(loop, direct ? 2 : 1, false);
    cp_bus_write(cpu, (uint16_t)cache->bus_address, (uint16_t)cache->bus_value);
    return cpu->alert ? CP_OUT_OF_FUEL : outcome;
}

/* With little fuel left, the run may have to stop between SDBD and its read. */
CP_INLINE bool can_pass_sdbd(const cp_loop *loop) {
    return CP_LIKELY(loop->fuel >= cp_cost(CP_SDBD_CYCLES, 1));
}

CP_INLINE cp_outcome run_wide(cp_loop *loop, uint16_t word) {
    cp_opcode opcode = cp_isa_decode(word);
    uint32_t operand = loop->op->operand;
    if (!can_pass_sdbd(loop)) return CP_NEEDS_PLAIN;
    if (opcode.mode == CP_MODE_INCREMENT) {
        uint32_t low = operand_address(loop, opcode);
        uint32_t high = (low + 1) & CP_WORD;
        if (!is_readable(loop, low) || !is_readable(loop, high)) {
            return CP_NEEDS_PLAIN;
        }
        operand = cp_isa_join_bytes((uint16_t)load(loop, low), (uint16_t)load(loop, high));
        hint_at_view(loop, opcode, loop->cache->readers[low]);
        step_pointer(loop, opcode, high);
    }
    if (opcode.reg != CP_PC) return combine(loop, opcode, operand, 1 + cp_isa_length(opcode, true));
    cp_note_jump(loop->cpu, (uint16_t)(address_of_op(loop) + 1)); /* only MVI is listed with R7 */
    return jump_to(loop, &loop->cache->ops[operand], loop->op->cost, true);
}

/* TSTR or a comparison, with the registers that the entry names. */
CP_INLINE cp_outcome run_test(cp_loop *loop, uint16_t word) {
    cp_opcode opcode = cp_isa_decode(word);
    const uint32_t *r = loop->cpu->r;
    bool has_source = opcode.mode == CP_MODE_REGISTER || opcode.mode == CP_MODE_INDIRECT;
    uint32_t operand = has_source ? r[loop->op->source] : loop->op->operand;
    if (opcode.mode == CP_MODE_DIRECT || opcode.mode == CP_MODE_INDIRECT) {
        if (!is_readable(loop, operand)) return ask_bus(loop, operand);
        operand = load(loop, operand);
    }
    cp_binary(&loop->cpu->flags, opcode.operation, r[loop->op->reg], operand);
    return go_past(loop, cp_isa_length(opcode, false), true);
}

CP_INLINE cp_outcome run_wide_test(cp_loop *loop, uint16_t word) {
    if (!can_pass_sdbd(loop)) return CP_NEEDS_PLAIN;
    cp_subtract(&loop->cpu->flags, loop->cpu->r[loop->op->reg], loop->op->operand);
    return go_past(loop, 1 + cp_isa_length(cp_isa_decode(word), true), true);
}

CP_INLINE uint32_t cost_of_taken_branch(void) {
    return cp_cost(CP_BRANCH_CYCLES + CP_BRANCH_TAKEN_EXTRA, 1);
}

CP_INLINE cp_outcome take_branch(cp_loop *loop) {
    return jump_to(loop, loop->op->target, cost_of_taken_branch(), true);
}

CP_INLINE cp_outcome run_branch(cp_loop *loop, uint16_t word) {
    cp_opcode opcode = cp_isa_decode(word);
    if (opcode.operation == CP_OP_BEXT) return CP_NEEDS_PLAIN;
    return cp_holds(&loop->cpu->flags, opcode.condition) ? take_branch(loop)
                                                         : go_past(loop, 2, true);
}

/* The branch that closes an idle loop. After one whole turn with no help from the bus, all further
 * turns are the same, and only their cost is left to pay. */
CP_INLINE cp_outcome run_idle(cp_loop *loop, uint16_t word) {
    uint32_t *previous = &loop->cache->fuel_at_idle_turn;
    if (!cp_holds(&loop->cpu->flags, cp_isa_decode(word).condition)) {
        *previous = CP_NEVER;
        return go_past(loop, 2, true);
    }
    if (*previous != CP_NEVER) loop->fuel %= *previous - loop->fuel;
    *previous = loop->fuel;
    return go_to(loop, loop->op->target, cost_of_taken_branch(), true);
}

CP_INLINE uint32_t choose(uint32_t mask, uint32_t if_set, uint32_t if_clear) {
    return if_clear ^ ((if_set ^ if_clear) & mask);
}

/* A branch over `word`, which is always run and then kept or dropped. The branch is taken when
 * `flag` differs from its `operand`. */
CP_INLINE cp_outcome run_skip(cp_loop *loop, uint16_t word, uint32_t flag) {
    cp_opcode opcode = cp_isa_decode(word);
    cp_flags *flags = &loop->cpu->flags;
    cp_op *next = loop->op + 2;
    uint32_t taken = flag ^ loop->op->operand;
    if (CP_UNLIKELY(loop->fuel < cp_cost(CP_BRANCH_CYCLES, 1))) {
        return taken ? take_branch(loop) : go_past(loop, 2, true);
    }

    uint32_t *reg = &loop->cpu->r[opcode.reg];
    uint32_t operand = opcode.mode == CP_MODE_REGISTER ? loop->cpu->r[next->source] : next->operand;
    cp_flags after = *flags;
    uint32_t result = opcode.mode == CP_MODE_NONE
                          ? cp_unary(&after, opcode.operation, *reg)
                          : cp_binary(&after, opcode.operation, *reg, operand);
    uint32_t keep = taken - 1;
    *reg = choose(keep, result, *reg);
    flags->result = choose(keep, after.result, flags->result);
    flags->sum = choose(keep, after.sum, flags->sum);
    flags->augend = choose(keep, after.augend, flags->augend);
    flags->addend = choose(keep, after.addend, flags->addend);
    uint32_t extra = choose(keep, next->cost, cp_cost(CP_BRANCH_TAKEN_EXTRA, 0));
    return go_to(loop, next + cp_isa_length(opcode, false), cp_cost(CP_BRANCH_CYCLES, 1) + extra,
                 true);
}

CP_INLINE cp_outcome run_carry_skip(cp_loop *loop, uint16_t word) {
    return run_skip(loop, word, cp_carry(&loop->cpu->flags));
}

CP_INLINE cp_outcome run_sign_skip(cp_loop *loop, uint16_t word) {
    return run_skip(loop, word, !cp_sign(&loop->cpu->flags));
}

CP_INLINE cp_outcome run_jump(cp_loop *loop, uint16_t digits) {
    cp_jump_effect effect = (cp_jump_effect)(digits >> 3);
    uint32_t address = address_of_op(loop);
    if (effect == CP_JUMP_ENABLE && loop->cpu->latched) return CP_NEEDS_PLAIN;
    if (effect != CP_JUMP_PLAIN) loop->cpu->interrupts_enabled = effect == CP_JUMP_ENABLE;
    loop->cpu->r[4 + (digits & 3)] = address + 3;
    cp_note_jump(loop->cpu, (uint16_t)address);
    return jump_to(loop, loop->op->target, loop->op->cost,
                   effect != CP_JUMP_DISABLE || profile_allows_requests(loop));
}

/* Lets translated code run from a hot address. */
CP_INLINE cp_outcome run_native(cp_loop *loop) {
    loop->cpu->r[CP_PC] = address_of_op(loop);
    loop->fuel = cp_native_run(loop->cache, loop->fuel);
    loop->op = &loop->cache->ops[loop->cpu->r[CP_PC]];
    return loop->fuel > INT32_MAX || loop->cpu->alert ? CP_OUT_OF_FUEL : CP_GO_ON;
}

/* Decodes the entry from what memory holds now, and returns its handler for this once. */
CP_INLINE unsigned refresh(cp_loop *loop) {
    uint32_t address = address_of_op(loop);
    if (!is_readable(loop, address) || !is_readable(loop, address + 1)) return CP_HANDLER_plain;
    uint16_t opcode = load(loop, address) & CP_OPCODE_MASK;
    cp_bind(loop->cache, loop->op, (uint16_t)address, opcode, (uint16_t)load(loop, address + 1));
    return CP_HANDLER_FOR_OPCODE_0 + opcode;
}

#endif
