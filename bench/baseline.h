/* The benchmark's baseline: a plain switch interpreter on flat memory, as one would first write it.
 * It fetches and decodes every time and computes every flag, in the datasheet's cycles. */
#ifndef BENCH_BASELINE_H
#define BENCH_BASELINE_H

#include <stdbool.h>
#include <stdint.h>

typedef struct baseline {
    uint16_t *memory;
    uint16_t r[8];
    bool s, z, o, c, i, d;
    bool interruptible, interrupt_pending, halted;
    uint16_t interrupt_vector;
    uint64_t cycles, instructions;
} baseline;

void baseline_run_until(baseline *cpu, uint64_t cycle);

#endif
