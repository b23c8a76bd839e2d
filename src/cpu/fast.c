/* The fast loop's outer part: it hands out fuel, books the time used, and does what needs a call.
 */
#include "cpu/steps.h"

/* Runs the instruction at R7, whose operand the bus must fetch or store. Returns its cost. */
static uint32_t run_through_bus(cp1610_cpu *cpu) {
    cp_loop loop = {cpu, cpu->cache, &cpu->cache->ops[cpu->r[CP_PC]]};
    uint32_t cost = loop.op->cost; /* a callback may change the entry */
    cp_opcode opcode = cp_isa_decode(loop.op->opcode);
    uint16_t address = (uint16_t)operand_address(&loop, opcode);

    cpu->instruction_address = (uint16_t)cpu->r[CP_PC];
    cpu->r[CP_PC] += cp_isa_length(opcode, false);
    cpu->interruptible = opcode.operation != CP_OP_MVO;
    if (opcode.operation == CP_OP_MVO) {
        cp_bus_write(cpu, address, (uint16_t)take_stored_value(&loop, opcode, address));
    } else {
        step_pointer(&loop, opcode, address);
        uint32_t operand = cp_bus_read(cpu, address);
        cpu->r[opcode.reg] = cp_binary(&cpu->flags, opcode.operation, cpu->r[opcode.reg], operand);
    }
    return cost;
}

/* Books what was used of the fuel. */
static void settle(cp1610_cpu *cpu, uint32_t used) {
    uint32_t cycles = (used + CP_FUEL_PER_CYCLE - 1) / CP_FUEL_PER_CYCLE;
    cpu->cycles += cycles;
    cpu->instructions += cycles * CP_FUEL_PER_CYCLE - used;
}

bool cp_run_fast(cp1610_cpu *cpu, uint64_t deadline) {
    cp_cache *cache = cpu->cache;
    do {
        uint64_t cycles = deadline - cpu->cycles;
        uint32_t fuel =
            cp_cost((cycles < CP_LONGEST_SLICE ? (unsigned)cycles : CP_LONGEST_SLICE) - 1, 0);
        cache->fuel_when_uninterruptible = cpu->interruptible ? CP_NEVER : fuel;
        cache->fuel_at_idle_turn = CP_NEVER;
        uint64_t result = cp_dispatch(cache, fuel);
        settle(cpu, fuel - (uint32_t)result);
        cpu->interruptible = (uint32_t)result != cache->fuel_when_uninterruptible;

        cp_outcome outcome = (cp_outcome)(result >> 32);
        if (CP_LIKELY(outcome == CP_OUT_OF_FUEL)) continue;
        if (outcome == CP_NEEDS_PLAIN) return false;
        if (outcome == CP_NEEDS_BUS) settle(cpu, run_through_bus(cpu));
        if (outcome == CP_NEEDS_DECODING) cp_decode(cpu, (uint16_t)cpu->r[CP_PC]);
    } while (cpu->cycles < deadline && !cpu->alert);
    return true;
}
