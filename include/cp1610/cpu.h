/* The CP1610 and its bus. This part of the library needs nothing else, not even stdio.
 *
 *     uint16_t ram[256] = {0x02B8, 42, 0x0000};            // MVII #42, R0; HLT
 *     cp1610_region region = {.size = sizeof region, .first = 0, .count = 256, .memory = ram};
 *     cp1610_cpu *cpu = cp1610_cpu_create(NULL, NULL);
 *     cp1610_cpu_map(cpu, &region, NULL);
 *     cp1610_cpu_run_until(cpu, 1000);                     // returns CP1610_STOP_HALT
 *     uint16_t answer = cp1610_cpu_register(cpu, 0);
 *     cp1610_cpu_destroy(cpu);
 *
 * Time. The CPU counts cycles from 0 and runs to an absolute deadline, so the cycles by which the
 * last instruction overshoots are never lost. Results do not depend on how a run is sliced.
 *
 * Memory. You own it; the CPU keeps pointers to it. The CPU caches the instructions that it decodes
 * and notices every change made through its bus. After changing mapped memory yourself, call
 * cp1610_cpu_invalidate, or map that memory `uncached`.
 *
 * Callbacks. They run in the middle of an instruction, where registers, flags and the instruction
 * count are unspecified and must not be set, and the CPU must not be run. All else is allowed:
 * reading the cycle, setting inputs, adding wait states, stopping, mapping, peeking and poking.
 * They must return: neither longjmp nor an exception may leave one. */
#ifndef CP1610_CPU_H
#define CP1610_CPU_H

#include "common.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct cp1610_cpu cp1610_cpu;

/* Why a run returned. */
typedef enum cp1610_stop {
    CP1610_STOP_BUDGET,     /* the deadline was reached, or the single step was made */
    CP1610_STOP_HALT,       /* the CPU is halted, by HLT or STPST */
    CP1610_STOP_BREAKPOINT, /* the next instruction is watched for execution */
    CP1610_STOP_REQUEST,    /* a callback called cp1610_cpu_stop */
    CP1610_STOP_FAULT       /* machines only: see cp1610_machine_fault */
} cp1610_stop;

/* The low four bits are in the order of the status word. */
enum {
    CP1610_FLAG_C = 1,
    CP1610_FLAG_O = 2,
    CP1610_FLAG_Z = 4,
    CP1610_FLAG_S = 8,
    CP1610_FLAG_I = 16,
    CP1610_FLAG_D = 32
};

/* Pins are `true` when asserted, whatever their voltage. BDRDY is cp1610_cpu_wait; EBCA and EBCI
 * are the `external_branch` callback. */
typedef enum cp1610_input {
    CP1610_INPUT_INTRM = 1,  /* maskable interrupt: latched on assertion, lost if withdrawn */
    CP1610_INPUT_INTR = 2,   /* non-maskable interrupt: latched on assertion */
    CP1610_INPUT_BUSRQ = 4,  /* yield the bus, and idle until this is withdrawn */
    CP1610_INPUT_MSYNC = 8,  /* reset on assertion; once it is withdrawn, restart in 5 cycles */
    CP1610_INPUT_STPST = 16, /* each assertion halts a running CPU or starts a halted one */
    CP1610_INPUT_PCIT = 32   /* while asserted, fetching a word does not advance R7 */
} cp1610_input;

typedef enum cp1610_output {
    CP1610_OUTPUT_BUSAK, /* level: the bus is yielded */
    CP1610_OUTPUT_HALT,  /* level: the CPU is halted */
    CP1610_OUTPUT_TCI,   /* pulse, from TCI */
    CP1610_OUTPUT_PCIT   /* pulse, from SIN */
} cp1610_output;

typedef struct cp1610_cpu_options {
    size_t size;
    cp1610_timing timing;
    uint16_t reset_vector;     /* R7 at the start and after MSYNC */
    uint16_t interrupt_vector; /* where interrupts go, unless there is `acknowledge` */
    bool uncached;             /* no decode cache: slower, and under 4 KB */

    void *context; /* passed to the callbacks below, each of which may be NULL */
    /* An output changed. A pulse is reported as an assertion and then a withdrawal. */
    void (*output)(void *context, cp1610_output pin, bool asserted);
    /* Returns the vector for INTR, INTRM or MSYNC. */
    uint16_t (*acknowledge)(void *context, cp1610_input cause);
    /* Returns EBCI for the condition, 0 to 15, that BEXT puts on EBCA. Unconnected is false. */
    bool (*external_branch)(void *context, unsigned condition);

    bool interpret; /* never translate hot code to the host's, which changes only the speed */
} cp1610_cpu_options;

/* A CPU with nothing mapped, and registers, flags and counts at 0. `options` may be NULL. */
CP1610_API cp1610_cpu *cp1610_cpu_create(const cp1610_cpu_options *options, cp1610_error *error);
CP1610_API void cp1610_cpu_destroy(cp1610_cpu *cpu);

/* A range of addresses: memory, a device, or both. Reads come from `read`, else from `memory`, else
 * give $FFFF. Writes go to `memory` unless it is read-only, and then to `write`. So a region with
 * neither memory nor callbacks is unmapped, and ROM with a `write` callback is a bank register. */
typedef struct cp1610_region {
    size_t size;
    uint16_t first;
    uint32_t count;   /* 1 to 65536 - first */
    uint16_t *memory; /* `count` words, or NULL */
    unsigned width;   /* 8 to 16 bits, and 0 means 16; higher bits are dropped and read as 0 */
    bool read_only;   /* only cp1610_cpu_poke changes the memory */
    bool uncached;    /* the memory changes without the CPU's knowledge */

    void *context;
    uint16_t (*read)(void *context, uint16_t address);
    void (*write)(void *context, uint16_t address, uint16_t value);
    /* The same without side effects, for debuggers. Without them, `memory` serves. */
    uint16_t (*peek)(void *context, uint16_t address);
    void (*poke)(void *context, uint16_t address, uint16_t value);
} cp1610_region;

/* Maps a region over whatever was there. No memory is copied, so this is how to switch banks. The
 * same memory may be mapped at several addresses. */
CP1610_API bool cp1610_cpu_map(cp1610_cpu *cpu, const cp1610_region *region, cp1610_error *error);

/* Describes what is mapped at an address, trimmed to the part that nothing later covers. False if
 * `region->size` is not set. */
CP1610_API bool cp1610_cpu_region_at(const cp1610_cpu *cpu, uint16_t address,
                                     cp1610_region *region);

/* Read and write with no side effects and no cycles. Poking changes ROM too. */
CP1610_API uint16_t cp1610_cpu_peek(const cp1610_cpu *cpu, uint16_t address);
CP1610_API void cp1610_cpu_poke(cp1610_cpu *cpu, uint16_t address, uint16_t value);

/* Says that you changed the memory behind these addresses, and so behind their mirrors. */
CP1610_API void cp1610_cpu_invalidate(cp1610_cpu *cpu, uint16_t first, uint32_t count);

/* Runs to the first instruction boundary at or after `cycle`, or to an earlier stop. The run in
 * which the CPU halts returns at once; later runs let time pass and return CP1610_STOP_HALT too.
 * The run after a breakpoint carries on past it. UINT64_MAX is no deadline: a CPU that could only
 * idle until then returns at once. */
CP1610_API cp1610_stop cp1610_cpu_run_until(cp1610_cpu *cpu, uint64_t cycle);

/* Runs one instruction, takes one interrupt or idles for a moment. Ignores breakpoints. */
CP1610_API cp1610_stop cp1610_cpu_step(cp1610_cpu *cpu);

/* From a callback: ends the run after the current instruction. It is reported ahead of a halt. */
CP1610_API void cp1610_cpu_stop(cp1610_cpu *cpu);

/* From a callback: holds BDRDY low, which lengthens the current instruction. */
CP1610_API void cp1610_cpu_wait(cp1610_cpu *cpu, uint32_t cycles);

/* Drives an input pin. After each interruptible instruction the CPU serves BUSRQ, else INTR, else
 * INTRM if the I flag is set. From a callback, all but PCIT wait for the instruction's end. */
CP1610_API void cp1610_cpu_set_input(cp1610_cpu *cpu, cp1610_input pin, bool asserted);

/* Cycles so far. In a callback: the cycle at which the instruction began, plus its wait states. */
CP1610_API uint64_t cp1610_cpu_cycles(const cp1610_cpu *cpu);

/* Instructions completed so far. SDBD is one; an interrupt is none. */
CP1610_API uint64_t cp1610_cpu_instructions(const cp1610_cpu *cpu);

/* In a callback, the address of the current instruction; otherwise R7. */
CP1610_API uint16_t cp1610_cpu_instruction_address(const cp1610_cpu *cpu);

/* R0 to R7 by number, and the CP1610_FLAG_ bits. */
CP1610_API uint16_t cp1610_cpu_register(const cp1610_cpu *cpu, unsigned number);
CP1610_API void cp1610_cpu_set_register(cp1610_cpu *cpu, unsigned number, uint16_t value);
CP1610_API unsigned cp1610_cpu_flags(const cp1610_cpu *cpu);
CP1610_API void cp1610_cpu_set_flags(cp1610_cpu *cpu, unsigned flags);

/* In `latched`: the cycles that follow a reset are still to come. */
enum { CP1610_LATCHED_RESTART = 64 };

/* All that a saved state needs of the CPU between two runs. */
typedef struct cp1610_cpu_state {
    size_t size;
    uint64_t cycles;
    uint64_t instructions;
    uint16_t r[8];
    uint8_t flags;      /* CP1610_FLAG_ bits */
    uint8_t inputs;     /* the CP1610_INPUT_ pins that are asserted */
    uint8_t latched;    /* the CP1610_INPUT_ pins whose assertion is still to be acted on */
    bool interruptible; /* requests may be served before the next instruction */
    bool halted;        /* the HALT pin */
    bool bus_yielded;   /* the BUSAK pin */
} cp1610_cpu_state;

/* Both return false, having done nothing, unless `state->size` is set. Neither calls a callback. */
CP1610_API bool cp1610_cpu_get_state(const cp1610_cpu *cpu, cp1610_cpu_state *state);
CP1610_API bool cp1610_cpu_set_state(cp1610_cpu *cpu, const cp1610_cpu_state *state);

/* The pins, cycle by cycle. docs/pins.md gives each instruction's phases. */

/* One cycle. The probe drives the members that say so, by changing them. It may gain members. */
typedef struct cp1610_pins {
    uint64_t cycle;
    cp1610_phase phase;
    /* DB0-15, and $FFFF in NACT. In ADAR, DTB and IAB it holds what the regions or the vector gave,
     * and the probe may drive it instead. */
    uint16_t data;
    uint8_t inputs;  /* the CP1610_INPUT_ pins; the probe may drive them from the next cycle on */
    uint8_t outputs; /* 1 << each cp1610_output that is asserted */
    uint8_t ebca;    /* the condition of a BEXT, from its cycle 3 on; else 0 */
    bool ebci;       /* the probe sets this in that cycle to have the branch taken */
    /* BDRDY is low. The probe sets this in a NACT after BAR or ADAR to get another, and finds it
     * set in the cycles that cp1610_cpu_wait added. No run ends while the probe holds it. */
    bool wait;
} cp1610_pins;

typedef struct cp1610_probe {
    size_t size;
    void *context;
    /* Called for every cycle in turn, under the rules for callbacks. May be NULL. */
    void (*cycle)(void *context, cp1610_pins *pins);
} cp1610_probe;

/* Replaces the probe, or removes it when given NULL. False if its `size` is not set. A probe puts
 * the CPU on its plain interpreter. Since it may release BUSRQ or MSYNC, a run with no deadline
 * waits for that. */
CP1610_API bool cp1610_cpu_probe(cp1610_cpu *cpu, const cp1610_probe *probe);

/* In a region's callback while there is a probe: the very cycle of the access, which is its ADAR,
 * DTB or DWS. With no probe it is cp1610_cpu_cycles. */
CP1610_API uint64_t cp1610_cpu_bus_cycle(const cp1610_cpu *cpu);

/* Debugging. None of it costs anything while it is off. */

typedef enum cp1610_step_kind {
    CP1610_STEP_INSTRUCTION,
    CP1610_STEP_INTERRUPT,
    CP1610_STEP_IDLE /* halted, in reset, off the bus or taking the bus back */
} cp1610_step_kind;

/* What the CPU just did. The steps of a run account for each of its cycles. */
typedef struct cp1610_step {
    cp1610_step_kind kind;
    uint64_t cycles;   /* how long it took */
    uint16_t address;  /* R7 before it */
    uint16_t words[3]; /* the instruction as it was fetched */
    uint8_t length;
    bool double_byte; /* the D flag before it */
} cp1610_step;

typedef struct cp1610_observer {
    size_t size;
    void *context;
    /* After every step, with the registers up to date. Having this slows the CPU down. */
    void (*step)(void *context, const cp1610_step *step);
    /* After a read of a watched address, or before a write to one. Fetches are not reported. */
    void (*access)(void *context, uint16_t address, uint16_t value, bool is_write);
} cp1610_observer;

/* Replaces the observer, or removes it when given NULL. False if its `size` is not set. */
CP1610_API bool cp1610_cpu_observe(cp1610_cpu *cpu, const cp1610_observer *observer);

enum { CP1610_WATCH_EXECUTE = 1, CP1610_WATCH_READ = 2, CP1610_WATCH_WRITE = 4 };

/* Replaces the CP1610_WATCH_ bits of a range. EXECUTE is a breakpoint; READ and WRITE go to the
 * observer. Unwatched addresses run at full speed. The first watch allocates 64 KB. */
CP1610_API bool cp1610_cpu_watch(cp1610_cpu *cpu, uint16_t first, uint32_t count, unsigned kinds,
                                 cp1610_error *error);

/* Copies the addresses of up to eight recent jumps, latest first, and returns how many. A jump is
 * an interrupt, one of the jump family, or a move or arithmetic of two operands into R7. */
CP1610_API size_t cp1610_cpu_recent_jumps(const cp1610_cpu *cpu, uint16_t *addresses,
                                          size_t capacity);

#ifdef __cplusplus
}
#endif
#endif
