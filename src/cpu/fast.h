/* The way into the fast loop: it is given fuel, and the time that it used is booked. */
#ifndef CP_CPU_FAST_H
#define CP_CPU_FAST_H

#include "cpu/cache.h"

typedef enum cp_outcome {
    CP_GO_ON,
    CP_OUT_OF_FUEL, /* or alerted */
    CP_JUMPED,      /* with enough fuel to look for translated code, or with none; ends no burst */
    CP_NEEDS_DECODING,
    CP_NEEDS_BUS_READ,  /* the operand is not to be had by the short cut */
    CP_NEEDS_BUS_WRITE, /* nor stored by it; this one does not end a burst */
    CP_NEEDS_PLAIN
} cp_outcome;

/* No amount of fuel: a slice has too few instructions to count this high. */
#define CP_NEVER UINT32_MAX

/* Runs entries from R7 on until one does not go on, in dispatch.c. Returns the outcome in the upper
 * half and the fuel left in the lower. */
uint64_t cp_dispatch(cp_cache *cache, uint32_t fuel);

/* Brings the cycle count up to date, at the end of a burst or for a callback to see. */
CP_INLINE void cp_book_cycles(cp1610_cpu *cpu, uint32_t fuel) {
    cpu->cycles = cpu->last_cycle_of_burst - (uint64_t)(int16_t)(fuel / CP_FUEL_PER_CYCLE);
}

/* Runs towards the deadline, which must lie ahead, for as long as that takes no help. */
CP_INLINE cp_outcome cp_run_burst(cp1610_cpu *cpu, uint64_t deadline) {
    cp_cache *cache = cpu->cache;
    uint64_t cycles = deadline - cpu->cycles;
    unsigned spare = (cycles < CP_LONGEST_SLICE ? (unsigned)cycles : CP_LONGEST_SLICE) - 1;
    uint32_t fuel = cp_cost(spare, 0);
    cache->fuel_when_uninterruptible = cpu->interruptible ? CP_NEVER : fuel;
    cache->fuel_at_idle_turn = CP_NEVER;
    cpu->last_cycle_of_burst = cpu->cycles + spare;
    uint64_t result = cp_dispatch(cache, fuel);
    cp_book_cycles(cpu, (uint32_t)result);
    cpu->instructions += result % CP_FUEL_PER_CYCLE;
    cpu->interruptible = (uint32_t)result != cache->fuel_when_uninterruptible;
    return (cp_outcome)(result >> 32);
}

/* Gives the help that `outcome` asks for, and runs on until the deadline or an alert. Returns false
 * if it stopped at an instruction that it leaves to the plain interpreter. */
bool cp_run_fast(cp1610_cpu *cpu, uint64_t deadline, cp_outcome outcome);

#endif
