#include "cpu/pins.h"

#include "base/sized.h"

enum { UNDRIVEN = 0xFFFF };

bool cp1610_cpu_probe(cp1610_cpu *cpu, const cp1610_probe *probe) {
    cp1610_probe given = {0};
    if (probe && !cp_sized_read(&given, sizeof given, probe, NULL)) return false;
    cpu->probe = given;
    cpu->alert = true;
    return true;
}

uint64_t cp1610_cpu_bus_cycle(const cp1610_cpu *cpu) {
    return cpu->cycles + cpu->pins.access;
}

static void obey_inputs(cp1610_cpu *cpu, unsigned before, unsigned after) {
    for (unsigned pin = CP1610_INPUT_INTRM; pin <= CP1610_INPUT_PCIT; pin *= 2) {
        if ((before ^ after) & pin) cp1610_cpu_set_input(cpu, (cp1610_input)pin, after & pin);
    }
}

/* Fills in what every cycle has, and returns the pins as the probe left them. */
static cp1610_pins show(cp1610_cpu *cpu, cp1610_pins pins) {
    unsigned inputs = pins.inputs = cpu->inputs;
    pins.cycle = cpu->pins.cycle++;
    pins.ebca = cpu->pins.ebca;
    if (cpu->halted) pins.outputs |= 1U << CP1610_OUTPUT_HALT;
    if (cpu->bus_yielded || cpu->pins.resuming) pins.outputs |= 1U << CP1610_OUTPUT_BUSAK;
    if (cpu->probe.cycle) cpu->probe.cycle(cpu->probe.context, &pins);
    obey_inputs(cpu, inputs, pins.inputs);
    return pins;
}

static cp1610_phase next_phase(const cp1610_cpu *cpu) {
    return cp_phase_at(cpu->pins.row, cpu->pins.position);
}

static cp1610_pins show_next(cp1610_cpu *cpu, uint16_t data) {
    cp_pin_state *state = &cpu->pins;
    cp1610_pins pins = {.phase = next_phase(cpu), .data = data};
    if (pins.phase == CP1610_PHASE_NACT) pins.data = UNDRIVEN;
    if (state->operation == CP_OP_TCI && state->position == CP_TCI_CYCLE) {
        pins.outputs = 1U << CP1610_OUTPUT_TCI;
    }
    if (state->operation == CP_OP_SIN && state->position == CP_PCIT_CYCLE) {
        pins.outputs = 1U << CP1610_OUTPUT_PCIT;
    }
    pins = show(cpu, pins);
    if (state->position++ == CP_EBCI_CYCLE) state->ebci = pins.ebci;
    return pins;
}

/* The cycles that callbacks have added with cp1610_cpu_wait. */
static void show_waits(cp1610_cpu *cpu) {
    while (cpu->pins.cycle < cpu->cycles + cpu->pins.position) {
        show(cpu, (cp1610_pins){.data = UNDRIVEN, .wait = true});
    }
}

static bool moves_data(cp1610_phase phase) {
    return phase != CP1610_PHASE_NACT && phase != CP1610_PHASE_BAR && phase != CP1610_PHASE_INTAK;
}

/* Shows the cycles before the next that moves data, and more for as long as the probe holds BDRDY
 * low. A direct access shows no address, since its ADAR has. */
static void approach(cp1610_cpu *cpu, uint16_t address) {
    cp_pin_state *state = &cpu->pins;
    bool wait = false;
    while (!moves_data(next_phase(cpu))) wait = show_next(cpu, address).wait;
    cp1610_phase addressing = cp_phase_at(state->row, state->position - 2U);
    while (wait && (addressing == CP1610_PHASE_BAR || addressing == CP1610_PHASE_ADAR)) {
        cpu->cycles++;
        wait = show(cpu, (cp1610_pins){.data = UNDRIVEN}).wait;
    }
    state->access = (uint8_t)(state->position + (next_phase(cpu) == CP1610_PHASE_DW));
}

static uint16_t show_data(cp1610_cpu *cpu, uint16_t data) {
    show_waits(cpu);
    return show_next(cpu, data).data;
}

void cp_pins_follow(cp1610_cpu *cpu, uint16_t word) {
    cp_opcode opcode = cp_isa_decode(word);
    cpu->pins.row = cp_isa_phases(opcode, cpu->double_byte);
    cpu->pins.operation = opcode.operation;
    if (opcode.operation == CP_OP_BEXT) cpu->pins.ebca = opcode.condition;
}

uint16_t cp_pins_fetch(cp1610_cpu *cpu, uint16_t address) {
    approach(cpu, address);
    return show_data(cpu, cp_bus_fetch(cpu, address));
}

uint16_t cp_pins_read(cp1610_cpu *cpu, uint16_t address) {
    uint16_t value = cp_pins_fetch(cpu, address);
    if (cp_watched(cpu, address, CP1610_WATCH_READ) && cpu->observer.access) {
        cpu->observer.access(cpu->observer.context, address, value, false);
    }
    return value;
}

void cp_pins_write(cp1610_cpu *cpu, uint16_t address, uint16_t value) {
    approach(cpu, address);
    cp_bus_write(cpu, address, value);
    show_data(cpu, value);
    show_next(cpu, value);
}

void cp_pins_await_vector(cp1610_cpu *cpu) {
    approach(cpu, UNDRIVEN);
}

uint16_t cp_pins_vector(cp1610_cpu *cpu, uint16_t vector) {
    return show_data(cpu, vector);
}

void cp_pins_show_rest(cp1610_cpu *cpu, unsigned cycles) {
    while (cpu->pins.position < cycles) show_next(cpu, UNDRIVEN);
    show_waits(cpu);
    cpu->pins = (cp_pin_state){0};
}
