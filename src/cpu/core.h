/* The CPU's state, and what its parts ask of each other.
 *
 * run.c decides what happens at each instruction boundary. execute.c is the plain interpreter,
 * which can do anything. The fast loop, steps.h and dispatch.c behind fast.h, runs the common cases
 * from the cache that decode.c fills. bus.c carries accesses to the regions of map.c, and keeps
 * cache.c informed. */
#ifndef CP_CPU_CORE_H
#define CP_CPU_CORE_H

#include "cpu/alu.h"
#include "cpu/map.h"
#include "isa/phases.h"
#include "isa/timing.h"

enum { CP_TRAIL_LENGTH = 8 };

typedef struct cp_cache cp_cache;

/* How far pins.c has shown the current step. All zeros when it shows none. */
typedef struct cp_pin_state {
    const cp_phases *row;
    uint64_t cycle;   /* the next to show */
    uint8_t position; /* in the row */
    uint8_t access;   /* the position of the latest access */
    cp_operation operation;
    uint8_t ebca;
    bool ebci;
    bool resuming; /* BUSAK is held while the CPU takes the bus back */
} cp_pin_state;

struct cp1610_cpu {
    uint32_t r[8];
    cp_flags flags;
    uint64_t cycles;
    bool interrupts_enabled, double_byte;
    bool interruptible, halted, bus_yielded;
    uint8_t inputs, latched; /* CP1610_INPUT_ bits */

    bool running;
    bool alert; /* something changed that the fast loop does not look at, so run.c must */
    bool stop_requested;
    bool breakpoint_reported;     /* for the instruction at R7 */
    uint16_t instruction_address; /* for callbacks */

    uint64_t instructions; /* apart from `cycles`, or compilers slowly add the two as a vector */
    uint64_t last_cycle_of_burst; /* at which the fast loop's fuel would be 0 */
    uint64_t jump_count;
    uint16_t trail[CP_TRAIL_LENGTH]; /* the addresses of the latest jumps, as a ring */

    cp_cache *cache;  /* or NULL */
    uint8_t *watches; /* CP1610_WATCH_ bits by address, or NULL */
    const cp_timing *timing;
    cp1610_cpu_options options;
    cp1610_observer observer;
    cp_map map;
    cp1610_probe probe; /* of size 0 if there is none */
    cp_pin_state pins;
};

static inline bool cp_watched(const cp1610_cpu *cpu, uint32_t address, unsigned kinds) {
    return cpu->watches && (cpu->watches[address] & kinds);
}

static inline bool cp_any_watched(const cp1610_cpu *cpu, size_t first, size_t count,
                                  unsigned kinds) {
    if (!cpu->watches) return false;
    uint8_t all = 0;
    for (size_t at = first; at < first + count; at++) all |= cpu->watches[at];
    return all & kinds;
}

static inline void cp_note_jump(cp1610_cpu *cpu, uint16_t address) {
    cpu->trail[cpu->jump_count++ % CP_TRAIL_LENGTH] = address;
}

static inline void cp_set_output(cp1610_cpu *cpu, cp1610_output pin, bool asserted) {
    if (cpu->options.output) cpu->options.output(cpu->options.context, pin, asserted);
}

/* Bus cycles, with all their side effects. A fetch is a read that watches do not see. */
uint16_t cp_bus_fetch(cp1610_cpu *cpu, uint16_t address);
uint16_t cp_bus_read(cp1610_cpu *cpu, uint16_t address);
void cp_bus_write(cp1610_cpu *cpu, uint16_t address, uint16_t value);

/* Fetches and executes the instruction at R7, and leaves its words in `step`. */
void cp_execute(cp1610_cpu *cpu, cp1610_step *step);

#endif
