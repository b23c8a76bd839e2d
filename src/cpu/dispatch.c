/* Makes a function of each handler, and goes from one to the next.
 *
 * Where the compiler turns a last call into a jump, the handlers are threaded: each ends by jumping
 * to the next, with the loop's state in the argument registers. Elsewhere a switch calls them. One
 * function with a computed goto for each handler would take compilers many minutes. */
#include <string.h>

#include "cpu/steps.h"

#if defined(__has_attribute) && (defined(__x86_64__) || defined(__aarch64__)) &&                   \
    !defined(CP1610_SWITCH_DISPATCH)
#if __has_attribute(musttail)
#define TAIL_CALL __attribute__((musttail)) return
#elif defined(__GNUC__) && defined(__OPTIMIZE__) && !defined(__SANITIZE_ADDRESS__)
#pragma GCC optimize("optimize-sibling-calls", "no-tree-vectorize")
#define TAIL_CALL return
#endif
#endif

/* Each handler is a function of (cache, op, fuel) that ends with GO_ON or LEAVE. */
#ifdef TAIL_CALL
#define GO_ON(handler) TAIL_CALL cache->handlers[handler](cache, loop.op, loop.fuel)
#define LEAVE(why) TAIL_CALL why(cache, loop.op, loop.fuel)
#else
#define GO_ON(handler) return (uint64_t)(handler) << 48 | pack(&loop, CP_GO_ON)
#define LEAVE(why) return why(cache, loop.op, loop.fuel)
#endif

CP_INLINE uint64_t pack(const cp_loop *loop, cp_outcome outcome) {
    loop->cpu->r[CP_PC] = address_of_op(loop);
    return (uint64_t)outcome << 32 | loop->fuel;
}

#define DEFINE(name, ...)                                                                          \
    CP_NOINLINE static uint64_t name(cp_cache *cache, cp_op *op, uint32_t fuel) {                  \
        cp_loop loop = {&cache->cpu, cache, op, fuel};                                             \
        __VA_ARGS__;                                                                               \
    }

DEFINE(out_of_fuel, return pack(&loop, CP_OUT_OF_FUEL))
DEFINE(bus_read, return pack(&loop, CP_NEEDS_BUS_READ))
DEFINE(undecoded, return pack(&loop, CP_NEEDS_DECODING))
DEFINE(plain, return pack(&loop, CP_NEEDS_PLAIN))
DEFINE(live, GO_ON(refresh(&loop)))
DEFINE(bus_write, if (run_bus_write(&loop) != CP_GO_ON) LEAVE(out_of_fuel); GO_ON(loop.op->handler))
DEFINE(native, if (run_native(&loop) != CP_GO_ON) LEAVE(out_of_fuel); GO_ON(loop.op->handler))

CP_NOINLINE static uint64_t jumped(cp_cache *cache, cp_op *op, uint32_t fuel) {
    cp_loop loop = {&cache->cpu, cache, op, fuel};
    if (fuel > INT32_MAX) LEAVE(out_of_fuel);
    if (op->handler == CP_HANDLER_live) LEAVE(live); /* which is never translated */
    if (cp_cache_warm(cache, address_of_op(&loop))) LEAVE(native);
    GO_ON(op->handler);
}

#define STEP(opcode, kind)                                                                         \
    switch (run_##kind(&loop, opcode)) {                                                           \
    case CP_OUT_OF_FUEL: LEAVE(out_of_fuel);                                                       \
    case CP_JUMPED: LEAVE(jumped);                                                                 \
    case CP_NEEDS_BUS_READ: LEAVE(bus_read);                                                       \
    case CP_NEEDS_BUS_WRITE: LEAVE(bus_write);                                                     \
    case CP_NEEDS_PLAIN: LEAVE(plain);                                                             \
    default: break;                                                                                \
    }
#define SINGLE(opcode, kind) DEFINE(kind##_##opcode, STEP(opcode, kind) GO_ON(loop.op->handler))
#define PAIR(first, kind, second, second_kind)                                                     \
    DEFINE(kind##_##first##_##second,                                                              \
           STEP(first, kind) STEP(second, second_kind) GO_ON(loop.op->handler))
CP_OPCODES(SINGLE)
CP_IDIOMS(SINGLE)
CP_PAIRS(PAIR)

#define EACH_SINGLE(opcode, kind) EACH(kind##_##opcode)
#define EACH_PAIR(first, kind, second, second_kind) EACH(kind##_##first##_##second)
#define EACH_HANDLER                                                                               \
    EACH(undecoded)                                                                                \
    EACH(plain) EACH(live) CP_OPCODES(EACH_SINGLE) CP_IDIOMS(EACH_SINGLE) CP_PAIRS(EACH_PAIR)

#ifdef TAIL_CALL

void cp_dispatch_prepare(cp_cache *cache) {
#define EACH(name) [CP_HANDLER_##name] = (name),
    static cp_threaded_handler *const handlers[CP_HANDLER_COUNT] = {EACH_HANDLER};
    memcpy(cache->handlers, handlers, sizeof handlers);
}

uint64_t cp_dispatch(cp_cache *cache, uint32_t fuel) {
    cp_op *op = &cache->ops[cache->cpu.r[CP_PC]];
    if (CP_HAS_TRANSLATOR && fuel >= cache->fuel_worth_translating) return jumped(cache, op, fuel);
    return cache->handlers[op->handler](cache, op, fuel);
}

#else

void cp_dispatch_prepare(cp_cache *cache) {
    (void)cache;
}

uint64_t cp_dispatch(cp_cache *cache, uint32_t fuel) {
    cp_op *op = &cache->ops[cache->cpu.r[CP_PC]];
    uint64_t result = (uint64_t)op->handler << 48 | fuel;
    if (CP_HAS_TRANSLATOR && fuel >= cache->fuel_worth_translating)
        result = jumped(cache, op, fuel);
    while ((uint16_t)(result >> 32) == CP_GO_ON) {
        op = &cache->ops[cache->cpu.r[CP_PC]];
#define EACH(name)                                                                                 \
    case CP_HANDLER_##name:                                                                        \
        result = name(cache, op, (uint32_t)result);                                                \
        break;
        switch (result >> 48) { EACH_HANDLER }
    }
    return result;
}

#endif
