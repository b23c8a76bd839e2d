/* Short cuts for the library's own machines, each of which does what the public calls would do, in
 * less time. A console makes some of these calls dozens of times a frame. */
#ifndef CP_CPU_BOARD_H
#define CP_CPU_BOARD_H

#include "cp1610/cpu.h"

/* Where cp1610_cpu_cycles reads. */
const uint64_t *cp_cpu_clock(const cp1610_cpu *cpu);

/* BUSRQ from `start` to `end`, which is of use only if it is granted by `latest`. */
typedef struct cp_bus_request {
    uint64_t start, latest, end;
} cp_bus_request;

/* Runs through a request and takes the bus back, with no pin changed. On meeting anything unusual
 * it returns false and why it stopped, at a point before which BUSRQ would have made no difference.
 */
bool cp_cpu_run_through(cp1610_cpu *cpu, const cp_bus_request *request, cp1610_stop *stop);

/* Part of a device that, for a while, does nothing with a write but store it. */
typedef struct cp_write_window {
    uint16_t first, count;
    uint16_t mask;
    uint16_t *memory;
    void (*write)(void *context, uint16_t address, uint16_t value); /* the device's */
} cp_write_window;

/* Lets the CPU store there without calling `write`, unless something else is mapped or watching. */
void cp_cpu_open_window(cp1610_cpu *cpu, const cp_write_window *window);
void cp_cpu_close_window(cp1610_cpu *cpu, uint16_t first, uint16_t count);

#endif
