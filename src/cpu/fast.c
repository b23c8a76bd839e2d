/* Helps the fast loop with what it leaves undone: decoding, and reading from the bus. */
#include "cpu/fast.h"

/* Finishes the instruction at R7, whose operand the bus must fetch. */
static void finish_bus_read(cp1610_cpu *cpu) {
    const cp_cache *cache = cpu->cache;
    uint32_t cost = cache->ops[cpu->r[CP_PC]].cost; /* a callback may change the entry */
    cp_opcode opcode = cp_isa_decode_two_operands(cache->ops[cpu->r[CP_PC]].opcode);
    uint16_t address = (uint16_t)cache->bus_address;

    cpu->instruction_address = (uint16_t)cpu->r[CP_PC];
    cpu->r[CP_PC] += cp_isa_length(opcode, false);
    cpu->interruptible = true;
    uint32_t operand = cp_bus_read(cpu, address);
    cpu->r[opcode.reg] = cp_binary(&cpu->flags, opcode.operation, cpu->r[opcode.reg], operand);
    cpu->cycles += (cost + 1) / CP_FUEL_PER_CYCLE;
    cpu->instructions++;
}

bool cp_run_fast(cp1610_cpu *cpu, uint64_t deadline, cp_outcome outcome) {
    while (outcome != CP_NEEDS_PLAIN) {
        if (outcome == CP_NEEDS_BUS_READ) finish_bus_read(cpu);
        if (outcome == CP_NEEDS_DECODING) cp_decode(cpu, (uint16_t)cpu->r[CP_PC]);
        if (cpu->cycles >= deadline || cpu->alert) return true;
        outcome = cp_run_burst(cpu, deadline);
    }
    return false;
}
