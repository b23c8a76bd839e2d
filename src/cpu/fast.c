/* The fast loop: runs entries of the cache, threaded where the compiler can take a label's address
 * and through a switch where it cannot. */
#include "cpu/steps.h"

/* Each row of CP_HANDLERS becomes a function, which the handlers below take in. */
#define DEFINE_STEP(name, kind, operation, variant)                                                \
    CP_INLINE cp_outcome step_##name(cp_loop *loop) {                                              \
        return run_##kind(loop, CP_OP_##operation, variant);                                       \
    }
CP_HANDLERS(DEFINE_STEP)

#if defined(__GNUC__) && !defined(CP1610_SWITCH_DISPATCH)
#define THREADED
#define HANDLER(name) handle_##name:
#define DISPATCH(handler) goto *labels[handler]
#else
#define HANDLER(name) case CP_HANDLER_##name:
#define DISPATCH(handler)                                                                          \
    {                                                                                              \
        next = (handler);                                                                          \
        continue;                                                                                  \
    }
#endif

#define STEP(name)                                                                                 \
    outcome = step_##name(&loop);                                                                  \
    if (outcome != CP_GO_ON) goto leave;

#define SINGLE(name, kind, operation, variant) HANDLER(name) STEP(name) DISPATCH(loop.op->handler);
#define PAIR(first, second)                                                                        \
    HANDLER(first##_then_##second) STEP(first) STEP(second) DISPATCH(loop.op->handler);
#define PAIRS(first) CP_PAIR_SECONDS(PAIR, first)

#define LABEL(name) [CP_HANDLER_##name] = &&handle_##name,
#define SINGLE_LABEL(name, kind, operation, variant) LABEL(name)
#define PAIR_LABEL(first, second) LABEL(first##_then_##second)
#define PAIR_LABELS(first) CP_PAIR_SECONDS(PAIR_LABEL, first)

/* Runs from R7 until something needs a function call; with none in here, the loop's state stays in
 * the host's registers. Returns the fuel left and, above it, the outcome. */
CP_NOINLINE static uint64_t run_entries(cp1610_cpu *cpu, uint32_t fuel) {
    cp_loop loop = {cpu, cpu->cache, &cpu->cache->ops[cpu->r[CP_PC]], cpu->flags, fuel};
    cp_outcome outcome;
    loop.cache->fuel_at_idle_turn = CP_NEVER;

    /* clang-format off */
#ifdef THREADED
    static const void *const labels[CP_HANDLER_COUNT] = {
        LABEL(undecoded) LABEL(plain) LABEL(live) LABEL(reads_pc)
        CP_HANDLERS(SINGLE_LABEL)
        CP_PAIR_FIRSTS(PAIR_LABELS)
    };
    DISPATCH(loop.op->handler);
    {
#else
    for (unsigned next = loop.op->handler;;) switch (next) {
    default:
#endif
    HANDLER(undecoded)
        outcome = CP_NEEDS_DECODING;
        goto leave;
    HANDLER(plain)
        outcome = CP_NEEDS_PLAIN;
        goto leave;
    HANDLER(live)
        DISPATCH(refresh(&loop));
    HANDLER(reads_pc)
        cpu->r[CP_PC] = address_of_op(&loop) + loop.op->length;
        DISPATCH(loop.op->single);
    CP_HANDLERS(SINGLE)
    CP_PAIR_FIRSTS(PAIRS)
    }
    /* clang-format on */

leave:
    cpu->r[CP_PC] = address_of_op(&loop);
    cpu->flags = loop.flags;
    return (uint64_t)outcome << 32 | loop.fuel;
}

/* Runs the instruction at R7, whose operand the bus must fetch or store. Returns its cost. */
static uint32_t run_through_bus(cp1610_cpu *cpu) {
    cp_op op = cpu->cache->ops[cpu->r[CP_PC]]; /* a callback may change the entry */
    cp_loop loop = {cpu, cpu->cache, &op};
    bool stores = op.operation == CP_OP_MVO;
    unsigned mode = stores && op.mode == CP_MODE_STACK ? CP_MODE_INCREMENT : op.mode;
    uint32_t address = operand_address(&loop, mode);

    cpu->instruction_address = (uint16_t)cpu->r[CP_PC];
    cpu->r[CP_PC] += op.length;
    uint32_t stored = cpu->r[op.reg];
    step_pointer(&loop, mode, address);
    if (stores) {
        cp_bus_write(cpu, (uint16_t)address, (uint16_t)stored);
    } else {
        uint32_t operand = cp_bus_read(cpu, (uint16_t)address);
        cpu->r[op.reg] = cp_binary(&cpu->flags, op.operation, cpu->r[op.reg], operand);
    }
    cpu->interruptible = !stores;
    return op.cost;
}

/* Books what was used of the fuel. */
static void settle(cp1610_cpu *cpu, uint32_t used) {
    uint32_t cycles = (used + CP_FUEL_PER_CYCLE - 1) / CP_FUEL_PER_CYCLE;
    cpu->cycles += cycles;
    cpu->instructions += cycles * CP_FUEL_PER_CYCLE - used;
}

bool cp_run_fast(cp1610_cpu *cpu, uint64_t deadline) {
    cp_cache *cache = cpu->cache;
    do {
        uint64_t cycles = deadline - cpu->cycles;
        uint32_t fuel =
            cp_cost((cycles < CP_LONGEST_SLICE ? (unsigned)cycles : CP_LONGEST_SLICE) - 1, 0);
        cache->fuel_when_uninterruptible = cpu->interruptible ? CP_NEVER : fuel;
        uint64_t result = run_entries(cpu, fuel);
        settle(cpu, fuel - (uint32_t)result);
        cpu->interruptible = (uint32_t)result != cache->fuel_when_uninterruptible;

        cp_outcome outcome = (cp_outcome)(result >> 32);
        if (CP_LIKELY(outcome == CP_OUT_OF_FUEL)) continue;
        if (outcome == CP_NEEDS_PLAIN) return false;
        if (outcome == CP_NEEDS_BUS) settle(cpu, run_through_bus(cpu));
        if (outcome == CP_NEEDS_DECODING) cp_decode(cpu, (uint16_t)cpu->r[CP_PC]);
    } while (cpu->cycles < deadline && !cpu->alert);
    return true;
}
