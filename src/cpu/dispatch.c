/* Makes a function of each handler, and goes from one to the next.
 *
 * Where the compiler turns a last call into a jump, the handlers are threaded: each ends by jumping
 * to the next, with the loop's state in the argument registers. Elsewhere a switch calls them. One
 * function with a computed goto for each handler would take compilers many minutes. */
#include <string.h>

#include "cpu/steps.h"

#if defined(__has_attribute) && (defined(__x86_64__) || defined(__aarch64__))
#if __has_attribute(musttail)
#define TAIL_CALL __attribute__((musttail)) return
#elif defined(__GNUC__) && defined(__OPTIMIZE__) && !defined(__SANITIZE_ADDRESS__)
#pragma GCC optimize("optimize-sibling-calls", "no-tree-vectorize")
#define TAIL_CALL return
#endif
#endif

CP_INLINE uint64_t leave(const cp_loop *loop, cp_outcome outcome) {
    loop->cpu->r[CP_PC] = address_of_op(loop);
    loop->cpu->flags = loop->flags;
    return (uint64_t)outcome << 32 | loop->fuel;
}

#define STEP_NAME(opcode, kind) step_##kind##_##opcode
#define PAIR_NAME(first, kind, second, second_kind) step_##kind##_##first##_##second

#if defined(TAIL_CALL) && !defined(CP1610_SWITCH_DISPATCH)

/* There are too few argument registers for O, the flag that is read least. */
#define PARAMETERS cp_cache *cache, cp_op *op, uint32_t fuel, uint32_t result, uint32_t sum
#define ARGUMENTS cache, loop.op, loop.fuel, loop.flags.result, loop.flags.sum
#define UNPACK                                                                                     \
    cp_loop loop = {&cache->cpu, cache, op, cache->cpu.flags, fuel};                               \
    loop.flags.result = result;                                                                    \
    loop.flags.sum = sum

#define DEFINE_EXIT(name, outcome)                                                                 \
    CP_NOINLINE static uint64_t name(PARAMETERS) {                                                 \
        UNPACK;                                                                                    \
        return leave(&loop, outcome);                                                              \
    }
DEFINE_EXIT(out_of_fuel, CP_OUT_OF_FUEL)
DEFINE_EXIT(needs_decoding, CP_NEEDS_DECODING)
DEFINE_EXIT(needs_bus, CP_NEEDS_BUS)
DEFINE_EXIT(needs_plain, CP_NEEDS_PLAIN)

#define STEP(opcode, kind)                                                                         \
    {                                                                                              \
        cp_outcome outcome = run_##kind(&loop, opcode);                                            \
        cache->cpu.flags.augend = loop.flags.augend;                                               \
        cache->cpu.flags.addend = loop.flags.addend;                                               \
        if (outcome == CP_OUT_OF_FUEL) TAIL_CALL out_of_fuel(ARGUMENTS);                           \
        if (outcome == CP_NEEDS_BUS) TAIL_CALL needs_bus(ARGUMENTS);                               \
        if (outcome == CP_NEEDS_PLAIN) TAIL_CALL needs_plain(ARGUMENTS);                           \
    }

#define DEFINE_HANDLER(name, steps)                                                                \
    static uint64_t name(PARAMETERS) {                                                             \
        UNPACK;                                                                                    \
        steps;                                                                                     \
        TAIL_CALL cache->handlers[loop.op->handler](ARGUMENTS);                                    \
    }

static uint64_t live(PARAMETERS) {
    UNPACK;
    TAIL_CALL cache->handlers[refresh(&loop)](ARGUMENTS);
}

#define SINGLE(opcode, kind) DEFINE_HANDLER(STEP_NAME(opcode, kind), STEP(opcode, kind))
#define PAIR(first, kind, second, second_kind)                                                     \
    DEFINE_HANDLER(PAIR_NAME(first, kind, second, second_kind),                                    \
                   STEP(first, kind) STEP(second, second_kind))
CP_OPCODES(SINGLE)
CP_IDIOMS(SINGLE)
CP_PAIRS(PAIR)

#define LIST_SINGLE(opcode, kind) STEP_NAME(opcode, kind),
#define LIST_PAIR(first, kind, second, second_kind) PAIR_NAME(first, kind, second, second_kind),

void cp_dispatch_prepare(cp_cache *cache) {
    static cp_threaded_handler *const handlers[CP_HANDLER_COUNT] = {
        needs_decoding, needs_plain, live,
        CP_OPCODES(LIST_SINGLE) CP_IDIOMS(LIST_SINGLE) CP_PAIRS(LIST_PAIR)};
    memcpy(cache->handlers, handlers, sizeof handlers);
}

uint64_t cp_dispatch(cp_cache *cache, uint32_t fuel) {
    cp_loop loop = {&cache->cpu, cache, &cache->ops[cache->cpu.r[CP_PC]], cache->cpu.flags, fuel};
    return cache->handlers[loop.op->handler](ARGUMENTS);
}

#else

#define SINGLE(opcode, kind)                                                                       \
    CP_NOINLINE static cp_outcome STEP_NAME(opcode, kind)(cp_loop * loop) {                        \
        return run_##kind(loop, opcode);                                                           \
    }
#define PAIR(first, kind, second, second_kind)                                                     \
    CP_NOINLINE static cp_outcome PAIR_NAME(first, kind, second, second_kind)(cp_loop * loop) {    \
        cp_outcome outcome = run_##kind(loop, first);                                              \
        return outcome == CP_GO_ON ? run_##second_kind(loop, second) : outcome;                    \
    }
CP_OPCODES(SINGLE)
CP_IDIOMS(SINGLE)
CP_PAIRS(PAIR)

#define SINGLE_CASE(opcode, kind)                                                                  \
    case CP_HANDLER_##kind##_##opcode:                                                             \
        return STEP_NAME(opcode, kind)(loop);
#define PAIR_CASE(first, kind, second, second_kind)                                                \
    case CP_HANDLER_##kind##_##first##_##second:                                                   \
        return PAIR_NAME(first, kind, second, second_kind)(loop);

void cp_dispatch_prepare(cp_cache *cache) {
    (void)cache;
}

static cp_outcome run_entry(cp_loop *loop) {
    switch (loop->op->handler == CP_HANDLER_live ? refresh(loop) : loop->op->handler) {
        CP_OPCODES(SINGLE_CASE)
        CP_IDIOMS(SINGLE_CASE)
        CP_PAIRS(PAIR_CASE)
    case CP_HANDLER_undecoded: return CP_NEEDS_DECODING;
    default: return CP_NEEDS_PLAIN;
    }
}

uint64_t cp_dispatch(cp_cache *cache, uint32_t fuel) {
    cp_loop loop = {&cache->cpu, cache, &cache->ops[cache->cpu.r[CP_PC]], cache->cpu.flags, fuel};
    cp_outcome outcome = CP_GO_ON;
    while (outcome == CP_GO_ON) outcome = run_entry(&loop);
    return leave(&loop, outcome);
}

#endif
