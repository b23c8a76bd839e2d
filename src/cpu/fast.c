#include "cpu/core.h"

bool cp_run_fast(cp1610_cpu *cpu, uint64_t cycles) {
    (void)cpu;
    (void)cycles;
    return false;
}
