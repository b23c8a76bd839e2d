/* What the fast loop does for each kind of instruction. A step either does all of its instruction,
 * or declines it before changing anything. */
#ifndef CP_CPU_STEPS_H
#define CP_CPU_STEPS_H

#include "cpu/cache.h"

typedef enum cp_outcome {
    CP_GO_ON,
    CP_OUT_OF_FUEL,
    CP_NEEDS_DECODING,
    CP_NEEDS_BUS, /* the operand is not to be had by the short cut */
    CP_NEEDS_PLAIN
} cp_outcome;

/* No amount of fuel: a slice has too few instructions to count this high. */
#define CP_NEVER UINT32_MAX

/* What the loop keeps in the host's registers. */
typedef struct cp_loop {
    cp1610_cpu *cpu;
    cp_cache *cache;
    cp_op *op; /* stands for R7, which is not kept up to date */
    cp_flags flags;
    uint32_t fuel; /* cycles left, less one, and instructions done: see cp_cost */
} cp_loop;

CP_INLINE uint32_t address_of_op(const cp_loop *loop) {
    return (uint32_t)(loop->op - loop->cache->ops);
}

CP_INLINE cp_outcome go_to(cp_loop *loop, cp_op *next, uint32_t cost, bool interruptible) {
    uint32_t before = loop->fuel;
    loop->op = next;
    loop->fuel -= cost;
    /* This way the interruptible majority need not say that they are. */
    if (!interruptible) loop->cache->fuel_when_uninterruptible = loop->fuel;
    return CP_UNLIKELY(loop->fuel > before) ? CP_OUT_OF_FUEL : CP_GO_ON;
}

CP_INLINE cp_outcome go_past(cp_loop *loop, unsigned length, bool interruptible) {
    return go_to(loop, loop->op + length, loop->op->cost, interruptible);
}

CP_INLINE unsigned length_in(unsigned mode) {
    return mode == CP_MODE_DIRECT || mode == CP_MODE_IMMEDIATE ? 2 : 1;
}

CP_INLINE bool is_open(const cp_loop *loop, uint32_t address, unsigned access) {
    return CP_LIKELY(loop->cache->words[address] & access);
}

CP_INLINE uint32_t load(const cp_loop *loop, uint32_t address) {
    const cp_line *line = &loop->cache->lines[address / CP_LINE_SIZE];
    return *cp_line_word(line, address) & line->mask;
}

/* Where a memory operand is. A push counts as CP_MODE_INCREMENT. */
CP_INLINE uint32_t operand_address(const cp_loop *loop, unsigned mode) {
    if (mode == CP_MODE_DIRECT) return loop->op->operand;
    if (mode == CP_MODE_STACK) return (loop->cpu->r[CP_SP] - 1) & CP_WORD;
    return loop->cpu->r[loop->op->source];
}

CP_INLINE void step_pointer(cp_loop *loop, unsigned mode, uint32_t address) {
    if (mode == CP_MODE_STACK) loop->cpu->r[CP_SP] = address;
    if (mode == CP_MODE_INCREMENT) loop->cpu->r[loop->op->source] = (address + 1) & CP_WORD;
}

CP_INLINE bool read_operand(cp_loop *loop, unsigned mode, uint32_t *operand) {
    if (mode == CP_MODE_REGISTER) {
        *operand = loop->cpu->r[loop->op->source];
    } else if (mode == CP_MODE_IMMEDIATE) {
        *operand = loop->op->operand;
    } else if (mode != CP_MODE_NONE) {
        uint32_t address = operand_address(loop, mode);
        if (!is_open(loop, address, CP_WORD_READABLE)) return false;
        *operand = load(loop, address);
        step_pointer(loop, mode, address);
    }
    return true;
}

CP_INLINE void combine(cp_loop *loop, cp_operation operation, unsigned reg, uint32_t operand) {
    uint32_t result = cp_binary(&loop->flags, operation, loop->cpu->r[reg], operand);
    if (operation != CP_OP_CMP) loop->cpu->r[reg] = result;
}

CP_INLINE cp_outcome run_implied(cp_loop *loop, cp_operation operation, unsigned unused) {
    (void)unused;
    if (operation == CP_OP_EIS && loop->cpu->latched) return CP_NEEDS_PLAIN;
    if (operation == CP_OP_EIS) loop->cpu->interrupts_enabled = true;
    if (operation == CP_OP_DIS) loop->cpu->interrupts_enabled = false;
    if (operation == CP_OP_CLRC) cp_set_carry(&loop->flags, 0);
    if (operation == CP_OP_SETC) cp_set_carry(&loop->flags, 1);
    return go_past(loop, 1, operation == CP_OP_NOP);
}

CP_INLINE cp_outcome run_unary(cp_loop *loop, cp_operation operation, unsigned unused) {
    (void)unused;
    uint32_t *reg = &loop->cpu->r[loop->op->reg];
    *reg = cp_unary(&loop->flags, operation, *reg);
    return go_past(loop, 1, operation < CP_OP_GSWD || loop->op->interruptible);
}

CP_INLINE cp_outcome run_shift(cp_loop *loop, cp_operation operation, unsigned places) {
    uint32_t *reg = &loop->cpu->r[loop->op->reg];
    *reg = cp_shift(&loop->flags, operation, places, *reg);
    return go_past(loop, 1, false);
}

CP_INLINE cp_outcome run_binary(cp_loop *loop, cp_operation operation, unsigned mode) {
    uint32_t operand = 0;
    if (!read_operand(loop, mode, &operand)) return CP_NEEDS_BUS;
    combine(loop, operation, loop->op->reg, operand);
    return go_past(loop, length_in(mode), true);
}

/* SDBD and its read. Near the end of the fuel, the run may have to stop between the two. */
CP_INLINE cp_outcome run_wide(cp_loop *loop, cp_operation operation, unsigned mode) {
    uint32_t operand = loop->op->operand;
    if (CP_UNLIKELY(loop->fuel < cp_cost(CP_SDBD_CYCLES, 1))) return CP_NEEDS_PLAIN;
    if (mode == CP_MODE_INCREMENT) {
        uint32_t low = operand_address(loop, mode);
        uint32_t high = (low + 1) & CP_WORD;
        if (!is_open(loop, low, CP_WORD_READABLE) || !is_open(loop, high, CP_WORD_READABLE)) {
            return CP_NEEDS_PLAIN;
        }
        operand = cp_isa_join_bytes((uint16_t)load(loop, low), (uint16_t)load(loop, high));
        step_pointer(loop, mode, high);
    }
    combine(loop, operation, loop->op->reg, operand);
    return go_past(loop, mode == CP_MODE_IMMEDIATE ? 4 : 2, true);
}

CP_INLINE cp_outcome run_store(cp_loop *loop, cp_operation unused, unsigned mode) {
    (void)unused;
    uint32_t address = operand_address(loop, mode);
    if (!is_open(loop, address, CP_WORD_WRITABLE)) return CP_NEEDS_BUS;
    const cp_line *line = &loop->cache->lines[address / CP_LINE_SIZE];
    uint32_t value = loop->cpu->r[loop->op->reg] & line->mask;
    step_pointer(loop, mode, address);
    cp_outcome outcome = go_past(loop, length_in(mode), false);
    *cp_line_word(line, address) = (uint16_t)value;
    return outcome;
}

CP_INLINE cp_outcome take_branch(cp_loop *loop) {
    uint32_t cost = loop->op->cost + cp_cost(CP_BRANCH_TAKEN_EXTRA, 0);
    return go_to(loop, &loop->cache->ops[loop->op->operand], cost, true);
}

CP_INLINE cp_outcome run_branch(cp_loop *loop, cp_operation unused, unsigned condition) {
    (void)unused;
    return cp_holds(&loop->flags, condition) ? take_branch(loop) : go_past(loop, 2, true);
}

/* The branch that closes an idle loop. After one whole turn with no help from the bus, all further
 * turns are the same, and only their cost is left to pay. */
CP_INLINE cp_outcome run_idle(cp_loop *loop, cp_operation unused, unsigned variant) {
    (void)unused, (void)variant;
    uint32_t *previous = &loop->cache->fuel_at_idle_turn;
    if (!cp_holds(&loop->flags, loop->op->detail)) {
        *previous = CP_NEVER;
        return go_past(loop, 2, true);
    }
    if (*previous != CP_NEVER) loop->fuel %= *previous - loop->fuel;
    *previous = loop->fuel;
    return take_branch(loop);
}

CP_INLINE uint32_t choose(uint32_t mask, uint32_t if_set, uint32_t if_clear) {
    return if_clear ^ ((if_set ^ if_clear) & mask);
}

/* A branch on C or S over one instruction, which is always run and then kept or dropped. */
CP_INLINE cp_outcome run_skip(cp_loop *loop, cp_operation operation, unsigned mode) {
    cp_flags *flags = &loop->flags;
    const cp_op *branch = loop->op;
    cp_op *next = loop->op + 2;
    uint32_t taken = branch->source >> (cp_sign(flags) * 2 + cp_carry(flags)) & 1;
    if (CP_UNLIKELY(loop->fuel < branch->cost))
        return taken ? take_branch(loop) : go_past(loop, 2, true);

    uint32_t *reg = &loop->cpu->r[next->reg];
    uint32_t operand = mode == CP_MODE_REGISTER ? loop->cpu->r[next->source] : next->operand;
    cp_flags after = *flags;
    uint32_t result = mode == CP_MODE_NONE ? cp_unary(&after, operation, *reg)
                                           : cp_binary(&after, operation, *reg, operand);
    uint32_t keep = taken - 1;
    *reg = choose(keep, result, *reg);
    flags->result = choose(keep, after.result, flags->result);
    flags->sum = choose(keep, after.sum, flags->sum);
    flags->augend = choose(keep, after.augend, flags->augend);
    flags->addend = choose(keep, after.addend, flags->addend);
    uint32_t cost = branch->cost + choose(keep, next->cost, cp_cost(CP_BRANCH_TAKEN_EXTRA, 0));
    return go_to(loop, next + length_in(mode), cost, true);
}

/* `switches` says that the jump also sets or clears the I flag. */
CP_INLINE cp_outcome run_jump(cp_loop *loop, cp_operation unused, unsigned switches) {
    (void)unused;
    const cp_op *op = loop->op;
    uint32_t address = address_of_op(loop);
    if (switches && loop->cpu->latched) return CP_NEEDS_PLAIN;
    if (switches) loop->cpu->interrupts_enabled = op->detail != CP_JUMP_DISABLE;
    loop->cpu->r[op->reg] = address + 3;
    cp_note_jump(loop->cpu, (uint16_t)address);
    return go_to(loop, &loop->cache->ops[op->operand], op->cost, !switches || op->interruptible);
}

/* Returns, jump tables, skips, and the spin on DECR R7. */
CP_INLINE cp_outcome run_to_pc(cp_loop *loop, cp_operation operation, unsigned mode) {
    uint32_t address = address_of_op(loop);
    uint32_t cost = loop->op->cost;
    uint32_t pc = address + length_in(mode);
    uint32_t operand = 0;
    if (mode == CP_MODE_REGISTER) loop->cpu->r[CP_PC] = pc;
    if (!read_operand(loop, mode, &operand)) return CP_NEEDS_PLAIN;
    if (mode == CP_MODE_NONE) {
        pc = cp_unary(&loop->flags, operation, pc);
    } else {
        pc = cp_binary(&loop->flags, operation, pc, operand);
        cp_note_jump(loop->cpu, (uint16_t)address);
    }
    if (operation == CP_OP_DECR) loop->fuel %= cost;
    return go_to(loop, &loop->cache->ops[pc], cost, true);
}

/* Decodes the entry from what memory holds now, and returns its handler for this once. */
CP_INLINE unsigned refresh(cp_loop *loop) {
    uint32_t address = address_of_op(loop);
    if (!is_open(loop, address, CP_WORD_READABLE) ||
        !is_open(loop, address + 1, CP_WORD_READABLE)) {
        return CP_HANDLER_plain;
    }
    uint16_t first = (uint16_t)load(loop, address);
    const cp_op *template = &loop->cache->templates[first & CP_OPCODE_MASK];
    cp_bind(loop->op, template, CP_HANDLER_live, (uint16_t)address, first,
            (uint16_t)load(loop, address + 1));
    return template->handler;
}

#endif
