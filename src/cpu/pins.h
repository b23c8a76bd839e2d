/* The pins, cycle by cycle, while there is a probe.
 *
 * This is no further interpreter. The plain one makes its accesses in order, and each moves on
 * through the instruction's row of isa/phases.c, showing the probe every cycle up to its own.
 * Meanwhile `cpu->cycles` stays at the step's start plus its wait states, as it does with no probe,
 * so that a probe which only looks changes nothing. */
#ifndef CP_CPU_PINS_H
#define CP_CPU_PINS_H

#include "cpu/core.h"

/* Whether the current step is being shown. A probe that is added in a step waits for the next. */
static inline bool cp_pins_active(const cp1610_cpu *cpu) {
    return CP_UNLIKELY(cpu->pins.row != NULL);
}

/* Begins a step, if there is a probe. */
static inline void cp_pins_begin(cp1610_cpu *cpu, const cp_phases *row) {
    if (CP_UNLIKELY(cpu->probe.size != 0)) cpu->pins = (cp_pin_state){row, cpu->cycles};
}

/* The rest need an active step. */

/* Takes up the row of the opcode that was just fetched. */
void cp_pins_follow(cp1610_cpu *cpu, uint16_t word);

/* As the cp_bus_ functions. */
uint16_t cp_pins_fetch(cp1610_cpu *cpu, uint16_t address);
uint16_t cp_pins_read(cp1610_cpu *cpu, uint16_t address);
void cp_pins_write(cp1610_cpu *cpu, uint16_t address, uint16_t value);

/* Moves on to IAB, and then shows the vector in it. Returns what the probe made of that. */
void cp_pins_await_vector(cp1610_cpu *cpu);
uint16_t cp_pins_vector(cp1610_cpu *cpu, uint16_t vector);

void cp_pins_show_rest(cp1610_cpu *cpu, unsigned cycles);

/* These two serve whether or not the step is active. */

static inline void cp_write_cycles(cp1610_cpu *cpu, uint16_t address, uint16_t value) {
    (cp_pins_active(cpu) ? cp_pins_write : cp_bus_write)(cpu, address, value);
}

/* Ends a step of that many cycles besides its wait states. */
static inline void cp_end_step(cp1610_cpu *cpu, unsigned cycles) {
    if (cp_pins_active(cpu)) cp_pins_show_rest(cpu, cycles);
    cpu->cycles += cycles;
}

#endif
