/* The plain interpreter: one instruction at a time, each bus cycle in its turn. It defines what the
 * fast loop must match. docs/cpu.md gives the evidence for the cases that the documents leave open.
 */
#include "cpu/pins.h"

static uint16_t read_bus(cp1610_cpu *cpu, uint16_t address) {
    return cp_pins_active(cpu) ? cp_pins_read(cpu, address) : cp_bus_read(cpu, address);
}

static uint16_t advance_pc(cp1610_cpu *cpu) {
    uint16_t address = (uint16_t)cpu->r[CP_PC];
    if (!(cpu->inputs & CP1610_INPUT_PCIT)) cpu->r[CP_PC] = (address + 1U) & CP_WORD;
    return address;
}

static uint16_t fetch(cp1610_cpu *cpu, cp1610_step *step) {
    uint16_t address = advance_pc(cpu);
    uint16_t word = cp_pins_active(cpu) ? cp_pins_fetch(cpu, address) : cp_bus_fetch(cpu, address);
    step->words[step->length++] = word;
    return word;
}

static uint16_t read_through(cp1610_cpu *cpu, cp_opcode opcode) {
    uint32_t *pointer = &cpu->r[opcode.source];
    if (opcode.mode == CP_MODE_STACK) *pointer = (*pointer - 1) & CP_WORD;
    uint16_t address = (uint16_t)*pointer;
    if (opcode.mode == CP_MODE_INCREMENT) *pointer = (*pointer + 1) & CP_WORD;
    return read_bus(cpu, address);
}

static uint16_t read_word(cp1610_cpu *cpu, cp_opcode opcode, cp1610_step *step) {
    switch (opcode.mode) {
    case CP_MODE_IMMEDIATE: return fetch(cpu, step);
    case CP_MODE_DIRECT: return read_bus(cpu, fetch(cpu, step));
    default: return read_through(cpu, opcode);
    }
}

static uint32_t read_operand(cp1610_cpu *cpu, cp_opcode opcode, cp1610_step *step) {
    if (opcode.mode == CP_MODE_REGISTER) return cpu->r[opcode.source];
    uint16_t low = read_word(cpu, opcode, step);
    if (!step->double_byte) return low;
    switch (opcode.mode) {
    /* On a console R6 drops once, and the one byte fills both halves. */
    case CP_MODE_STACK: return cp_isa_join_bytes(low, read_bus(cpu, (uint16_t)cpu->r[CP_SP]));
    /* As in jzIntv; a console confirms that the word after the address is skipped. */
    case CP_MODE_DIRECT: return cp_isa_join_bytes(low, fetch(cpu, step));
    default: return cp_isa_join_bytes(low, read_word(cpu, opcode, step));
    }
}

/* SDBD has no effect on a write. */
static void write_operand(cp1610_cpu *cpu, cp_opcode opcode, cp1610_step *step) {
    uint32_t *pointer = &cpu->r[opcode.source];
    uint16_t address = (uint16_t)*pointer;
    if (opcode.mode == CP_MODE_DIRECT) address = fetch(cpu, step);
    if (opcode.mode == CP_MODE_IMMEDIATE) {
        step->words[step->length++] = cp1610_cpu_peek(cpu, advance_pc(cpu));
    }
    /* On a console MVO@ R4, R4 stores the new pointer; in the emulators MVO@ R6, R6 stores the old.
     */
    if (opcode.mode == CP_MODE_INCREMENT) *pointer = (*pointer + 1) & CP_WORD;
    uint16_t value = (uint16_t)cpu->r[opcode.reg];
    if (opcode.mode == CP_MODE_STACK) *pointer = (*pointer + 1) & CP_WORD;
    cp_write_cycles(cpu, address, value);
}

static void jump(cp1610_cpu *cpu, cp1610_step *step) {
    uint16_t second = fetch(cpu, step);
    cp_jump fields = cp_isa_decode_jump(second, fetch(cpu, step));
    if (fields.effect != CP_JUMP_PLAIN) cpu->interrupts_enabled = fields.effect != CP_JUMP_DISABLE;
    cpu->r[fields.link] = cpu->r[CP_PC];
    cpu->r[CP_PC] = fields.target;
    cp_note_jump(cpu, step->address);
}

static bool external_condition(cp1610_cpu *cpu, unsigned condition) {
    const cp1610_cpu_options *options = &cpu->options;
    return (options->external_branch && options->external_branch(options->context, condition)) ||
           cpu->pins.ebci;
}

/* Returns the cycles that taking it adds. */
static unsigned branch(cp1610_cpu *cpu, cp_opcode opcode, cp1610_step *step) {
    uint16_t offset = fetch(cpu, step);
    bool taken = opcode.operation == CP_OP_BEXT ? external_condition(cpu, opcode.condition)
                                                : cp_holds(&cpu->flags, opcode.condition);
    if (!taken) return 0;
    cpu->r[CP_PC] = cp_isa_branch_target((uint16_t)(cpu->r[CP_PC] - 2), opcode.backward, offset);
    return CP_BRANCH_TAKEN_EXTRA;
}

static void pulse(cp1610_cpu *cpu, cp1610_output pin) {
    cp_set_output(cpu, pin, true);
    cp_set_output(cpu, pin, false);
}

static void compute(cp1610_cpu *cpu, cp_opcode opcode, cp1610_step *step) {
    uint32_t *reg = &cpu->r[opcode.reg];
    if (opcode.mode != CP_MODE_NONE) {
        /* The operand first: reading it may move the very register that it is combined with. */
        uint32_t operand = read_operand(cpu, opcode, step);
        *reg = cp_binary(&cpu->flags, opcode.operation, *reg, operand);
        if (opcode.reg == CP_PC && opcode.operation != CP_OP_CMP) cp_note_jump(cpu, step->address);
    } else if (opcode.places > 0) {
        *reg = cp_shift(&cpu->flags, opcode.operation, opcode.places, *reg);
    } else {
        *reg = cp_unary(&cpu->flags, opcode.operation, *reg);
    }
}

void cp_execute(cp1610_cpu *cpu, cp1610_step *step) {
    step->double_byte = cpu->double_byte;
    cp_pins_begin(cpu, &cp_fetch_phases);
    cp_opcode opcode = cp_isa_decode(fetch(cpu, step));
    if (cp_pins_active(cpu)) cp_pins_follow(cpu, step->words[0]);
    unsigned cycles = cp_isa_cycles(cpu->timing, opcode, step->double_byte);
    switch (opcode.operation) {
    case CP_OP_HLT:
        cpu->halted = true;
        cp_set_output(cpu, CP1610_OUTPUT_HALT, true);
        break;
    case CP_OP_SDBD:
    case CP_OP_NOP: break;
    case CP_OP_EIS:
    case CP_OP_DIS: cpu->interrupts_enabled = opcode.operation == CP_OP_EIS; break;
    case CP_OP_CLRC:
    case CP_OP_SETC: cp_set_carry(&cpu->flags, opcode.operation == CP_OP_SETC); break;
    case CP_OP_TCI: pulse(cpu, CP1610_OUTPUT_TCI); break;
    case CP_OP_SIN: pulse(cpu, CP1610_OUTPUT_PCIT); break;
    case CP_OP_JUMP: jump(cpu, step); break;
    case CP_OP_BRANCH:
    case CP_OP_BEXT: cycles += branch(cpu, opcode, step); break;
    case CP_OP_MVO: write_operand(cpu, opcode, step); break;
    default: compute(cpu, opcode, step); break;
    }
    cp_end_step(cpu, cycles);
    cpu->instructions++;
    cpu->double_byte = opcode.operation == CP_OP_SDBD;
    cpu->interruptible = cp_isa_interruptible(cpu->timing, opcode, step->words[1]);
}
