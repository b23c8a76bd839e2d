#include "baseline.h"

#include "devices.h"

static uint16_t read_word(const baseline *cpu, uint16_t address) {
    return is_device(address) ? device_read(NULL, address) : cpu->memory[address];
}

static void write_word(baseline *cpu, uint16_t address, uint16_t value) {
    if (is_device(address)) {
        device_write(cpu->memory, address, value);
    } else {
        cpu->memory[address] = value;
    }
}

static uint16_t fetch(baseline *cpu) {
    return cpu->memory[cpu->r[7]++];
}

static uint16_t result(baseline *cpu, unsigned value, unsigned sign_bit) {
    cpu->s = value >> sign_bit & 1;
    cpu->z = (uint16_t)value == 0;
    return (uint16_t)value;
}

static uint16_t add(baseline *cpu, unsigned a, unsigned b, unsigned carry) {
    unsigned sum = a + b + carry;
    cpu->c = sum >> 16;
    cpu->o = (a ^ sum) & (b ^ sum) & 0x8000;
    return result(cpu, sum, 15);
}

static unsigned run_implied(baseline *cpu, unsigned opcode) {
    cpu->interruptible = opcode == 4;
    if (opcode == 0) cpu->halted = true;
    if (opcode == 2 || opcode == 3) cpu->i = opcode == 2;
    if (opcode >= 6) cpu->c = opcode == 7;
    if (opcode != 4) return 4;
    unsigned second = fetch(cpu);
    unsigned third = fetch(cpu);
    if (second & 3) cpu->i = (second & 3) != 2;
    cpu->r[4 + (second >> 8 & 3)] = cpu->r[7];
    cpu->r[7] = (uint16_t)((second & 0xFC) << 8 | (third & 0x3FF));
    return 12;
}

static unsigned run_unary(baseline *cpu, unsigned opcode) {
    uint16_t *reg = &cpu->r[opcode & 7];
    switch (opcode >> 3) {
    case 0: return run_implied(cpu, opcode);
    case 1: *reg = result(cpu, *reg + 1U, 15); break;
    case 2: *reg = result(cpu, *reg - 1U, 15); break;
    case 3: *reg = result(cpu, *reg ^ 0xFFFFU, 15); break;
    case 4: *reg = add(cpu, 0, *reg ^ 0xFFFFU, 1); break;
    case 5: *reg = add(cpu, *reg, 0, cpu->c); break;
    case 6:
        if (opcode < 0x34)
            *reg = (uint16_t)((cpu->s << 3 | cpu->z << 2 | cpu->o << 1 | cpu->c) * 0x1010);
        break;
    default:
        cpu->s = *reg & 0x80;
        cpu->z = *reg & 0x40;
        cpu->o = *reg & 0x20;
        cpu->c = *reg & 0x10;
    }
    return 6;
}

static unsigned run_shift(baseline *cpu, unsigned opcode) {
    uint16_t *reg = &cpu->r[opcode & 3];
    unsigned kind = opcode >> 3 & 7;
    bool twice = opcode & 4;
    unsigned places = twice ? 2 : 1;
    unsigned value = *reg;
    unsigned carry = cpu->c;
    unsigned overflow = twice && cpu->o;
    switch (kind) {
    case 0: *reg = result(cpu, value << 8 | (twice ? value & 0xFF : value >> 8), 7); break;
    case 1:
    case 3: *reg = result(cpu, value << places, 15); break;
    case 2: *reg = result(cpu, value << places | carry << (places - 1) | overflow, 15); break;
    case 4: *reg = result(cpu, value >> places, 7); break;
    case 6: *reg = result(cpu, (overflow << 17 | carry << 16 | value) >> places, 7); break;
    default: *reg = result(cpu, ((value ^ 0x8000) - 0x8000) >> places, 7);
    }
    if (kind & 2) cpu->c = value & (kind < 4 ? 0x8000 : 1);
    if (kind & 2 && twice) cpu->o = value & (kind < 4 ? 0x4000 : 2);
    cpu->interruptible = false;
    return twice ? 8 : 6;
}

static unsigned run_branch(baseline *cpu, unsigned opcode) {
    unsigned offset = fetch(cpu);
    bool holds = true;
    switch (opcode & 7) {
    case 1: holds = cpu->c; break;
    case 2: holds = cpu->o; break;
    case 3: holds = !cpu->s; break;
    case 4: holds = cpu->z; break;
    case 5: holds = cpu->s != cpu->o; break;
    case 6: holds = cpu->z || cpu->s != cpu->o; break;
    case 7: holds = cpu->s != cpu->c; break;
    default: break;
    }
    if (opcode & 0x10 || holds == ((opcode & 8) != 0)) return 7;
    cpu->r[7] = (uint16_t)(cpu->r[7] + (opcode & 0x20 ? ~offset : offset));
    return 9;
}

static uint16_t next_address(baseline *cpu, unsigned mode, bool writes) {
    if (mode == 0) return fetch(cpu);
    if (mode == 6 && !writes) return --cpu->r[6];
    return mode < 4 ? cpu->r[mode] : cpu->r[mode]++;
}

static unsigned run_binary(baseline *cpu, unsigned opcode) {
    unsigned mode = opcode >> 3 & 7;
    uint16_t *reg = &cpu->r[opcode & 7];
    unsigned operand = cpu->r[mode];
    unsigned cycles = (opcode & 0x3C6) == 0x086 ? 7 : 6;
    if (opcode & 0x200) {
        operand = read_word(cpu, next_address(cpu, mode, false));
        if (cpu->d)
            operand = (operand & 0xFF) | (read_word(cpu, next_address(cpu, mode, false)) & 0xFFU)
                                             << 8;
        cycles = mode == 6 ? 11 : mode == 0 || cpu->d ? 10 : 8;
    }
    switch (opcode >> 6 & 7) {
    case 2: *reg = opcode & 0x200 ? (uint16_t)operand : result(cpu, operand, 15); break;
    case 3: *reg = add(cpu, *reg, operand, 0); break;
    case 4: *reg = add(cpu, *reg, operand ^ 0xFFFF, 1); break;
    case 5: add(cpu, *reg, operand ^ 0xFFFF, 1); break;
    case 6: *reg = result(cpu, *reg & operand, 15); break;
    default: *reg = result(cpu, *reg ^ operand, 15);
    }
    return cycles;
}

static unsigned run_instruction(baseline *cpu, unsigned opcode) {
    cpu->interruptible = true;
    switch (opcode >> 6) {
    case 0: return run_unary(cpu, opcode);
    case 1: return run_shift(cpu, opcode);
    case 8: return run_branch(cpu, opcode);
    case 9: {
        uint16_t address = next_address(cpu, opcode >> 3 & 7, true);
        write_word(cpu, address, cpu->r[opcode & 7]);
        cpu->interruptible = false;
        return opcode & 0x38 ? 9 : 11;
    }
    default: return run_binary(cpu, opcode);
    }
}

void baseline_run_until(baseline *cpu, uint64_t cycle) {
    while (cpu->cycles < cycle && !cpu->halted) {
        if (cpu->interrupt_pending && cpu->i && cpu->interruptible) {
            write_word(cpu, cpu->r[6]++, cpu->r[7]);
            cpu->r[7] = cpu->interrupt_vector;
            cpu->interrupt_pending = cpu->interruptible = false;
            cpu->cycles += 9;
            continue;
        }
        unsigned opcode = fetch(cpu) & 0x3FF;
        cpu->cycles += run_instruction(cpu, opcode);
        cpu->d = opcode == 1;
        cpu->instructions++;
    }
}
