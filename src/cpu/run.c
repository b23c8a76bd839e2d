/* What happens at each instruction boundary: the pins, the requests, and when a run ends. */
#include "cpu/core.h"

enum { LATCHING_INPUTS = CP1610_INPUT_INTRM | CP1610_INPUT_INTR | CP1610_INPUT_MSYNC };

static void unlatch(cp1610_cpu *cpu, cp1610_input pin) {
    cpu->latched = (uint8_t)(cpu->latched & ~(unsigned)pin);
}

static void set_level(cp1610_cpu *cpu, bool *level, cp1610_output pin, bool asserted) {
    if (*level == asserted) return;
    *level = asserted;
    cp_set_output(cpu, pin, asserted);
}

static uint16_t vector(cp1610_cpu *cpu, cp1610_input cause) {
    const cp1610_cpu_options *options = &cpu->options;
    if (options->acknowledge) return options->acknowledge(options->context, cause);
    return cause == CP1610_INPUT_MSYNC ? options->reset_vector : options->interrupt_vector;
}

static void reset(cp1610_cpu *cpu) {
    unlatch(cpu, CP1610_INPUT_MSYNC);
    cpu->interrupts_enabled = cpu->double_byte = cpu->interruptible = false;
    cpu->breakpoint_reported = false;
    cpu->r[CP_PC] = vector(cpu, CP1610_INPUT_MSYNC);
    set_level(cpu, &cpu->halted, CP1610_OUTPUT_HALT, false);
    set_level(cpu, &cpu->bus_yielded, CP1610_OUTPUT_BUSAK, false);
}

/* MSYNC and STPST wait for no interruptible instruction, only for the end of the current one. */
static void obey_control_inputs(cp1610_cpu *cpu) {
    while (cpu->latched & (CP1610_INPUT_MSYNC | CP1610_INPUT_STPST)) {
        if (cpu->latched & CP1610_INPUT_MSYNC) {
            reset(cpu);
        } else {
            unlatch(cpu, CP1610_INPUT_STPST);
            set_level(cpu, &cpu->halted, CP1610_OUTPUT_HALT, !cpu->halted);
        }
    }
}

void cp1610_cpu_set_input(cp1610_cpu *cpu, cp1610_input pin, bool asserted) {
    unsigned before = cpu->inputs;
    cpu->inputs = (uint8_t)(asserted ? before | pin : before & ~(unsigned)pin);
    unsigned rising = cpu->inputs & ~before;
    cpu->latched |= (uint8_t)(rising & LATCHING_INPUTS);
    cpu->latched ^= (uint8_t)(rising & CP1610_INPUT_STPST);
    if (!(cpu->inputs & CP1610_INPUT_INTRM)) unlatch(cpu, CP1610_INPUT_INTRM);
    cpu->alert = true;
    if (!cpu->running) obey_control_inputs(cpu);
}

void cp1610_cpu_stop(cp1610_cpu *cpu) {
    cpu->stop_requested = cpu->running;
    cpu->alert = true;
}

void cp1610_cpu_wait(cp1610_cpu *cpu, uint32_t cycles) {
    cpu->cycles += cycles;
    cpu->alert = true;
}

/* The request that the CPU would serve after an interruptible instruction, or 0. */
static unsigned pending_request(const cp1610_cpu *cpu) {
    if (cpu->inputs & CP1610_INPUT_BUSRQ) return CP1610_INPUT_BUSRQ;
    if (cpu->latched & CP1610_INPUT_INTR) return CP1610_INPUT_INTR;
    return cpu->interrupts_enabled ? cpu->latched & CP1610_INPUT_INTRM : 0;
}

static bool is_idle(const cp1610_cpu *cpu) {
    return cpu->halted || (cpu->inputs & CP1610_INPUT_MSYNC) ||
           (cpu->bus_yielded && (cpu->inputs & CP1610_INPUT_BUSRQ));
}

/* Whether nothing but instructions lies ahead, and nobody wants to see each of them. */
static bool can_run_fast(const cp1610_cpu *cpu) {
    return cpu->cache && !cpu->observer.step && !cpu->double_byte && !cpu->breakpoint_reported &&
           !cpu->halted && !cpu->bus_yielded && !pending_request(cpu) &&
           !(cpu->inputs & (CP1610_INPUT_MSYNC | CP1610_INPUT_PCIT));
}

static void take_interrupt(cp1610_cpu *cpu, cp1610_input cause) {
    uint16_t return_address = (uint16_t)cpu->r[CP_PC];
    uint16_t top = (uint16_t)cpu->r[CP_SP];
    unlatch(cpu, cause);
    cpu->r[CP_SP] = (top + 1U) & CP_WORD;
    cp_bus_write(cpu, top, return_address);
    cpu->r[CP_PC] = vector(cpu, cause);
    cpu->cycles += cpu->timing->interrupt;
    cpu->interruptible = false; /* the handler's first instruction always runs */
    cp_note_jump(cpu, return_address);
}

/* Does the one thing that is due. Returns false, having done nothing, at a breakpoint. */
static bool step_once(cp1610_cpu *cpu, uint64_t deadline, bool heed_breakpoints) {
    cp1610_step step = {.kind = CP1610_STEP_IDLE, .address = (uint16_t)cpu->r[CP_PC]};
    uint64_t start = cpu->cycles;
    unsigned request = cpu->interruptible ? pending_request(cpu) : 0;
    cpu->instruction_address = step.address;

    if (is_idle(cpu)) {
        cpu->cycles = deadline;
    } else if (cpu->bus_yielded) {
        set_level(cpu, &cpu->bus_yielded, CP1610_OUTPUT_BUSAK, false);
        cpu->cycles += cpu->timing->bus_resume;
    } else if (request == CP1610_INPUT_BUSRQ) {
        set_level(cpu, &cpu->bus_yielded, CP1610_OUTPUT_BUSAK, true);
    } else if (request != 0) {
        step.kind = CP1610_STEP_INTERRUPT;
        cpu->breakpoint_reported = false;
        take_interrupt(cpu, (cp1610_input)request);
    } else if (heed_breakpoints && !cpu->breakpoint_reported &&
               cp_watched(cpu, step.address, CP1610_WATCH_EXECUTE)) {
        cpu->breakpoint_reported = true;
        return false;
    } else {
        step.kind = CP1610_STEP_INSTRUCTION;
        cpu->breakpoint_reported = false;
        cp_execute(cpu, &step);
    }

    step.cycles = cpu->cycles - start;
    if (cpu->observer.step && step.cycles > 0) cpu->observer.step(cpu->observer.context, &step);
    return true;
}

/* `plain_next` says that the fast loop has just declined the next instruction. */
static cp1610_stop run_with_care(cp1610_cpu *cpu, uint64_t deadline, bool heed_breakpoints,
                                 bool plain_next) {
    bool was_halted = cpu->halted;
    for (;;) {
        obey_control_inputs(cpu);
        if (cpu->stop_requested) return CP1610_STOP_REQUEST;
        if (cpu->halted && !was_halted) return CP1610_STOP_HALT;
        was_halted = cpu->halted;
        if (cpu->cycles >= deadline || (deadline == UINT64_MAX && is_idle(cpu))) {
            return cpu->halted ? CP1610_STOP_HALT : CP1610_STOP_BUDGET;
        }
        if (!plain_next && can_run_fast(cpu)) {
            cpu->alert = false;
            plain_next = !cp_run_fast(cpu, deadline);
        } else if (step_once(cpu, deadline, heed_breakpoints)) {
            plain_next = false;
        } else {
            return CP1610_STOP_BREAKPOINT;
        }
    }
}

CP_NOINLINE static cp1610_stop finish_run(cp1610_cpu *cpu, uint64_t deadline, bool heed_breakpoints,
                                          bool plain_next) {
    cp1610_stop stop = run_with_care(cpu, deadline, heed_breakpoints, plain_next);
    cpu->running = cpu->stop_requested = false;
    cpu->alert = !can_run_fast(cpu);
    return stop;
}

cp1610_stop cp1610_cpu_run_until(cp1610_cpu *cpu, uint64_t cycle) {
    cpu->running = true;
    if (cpu->alert || cpu->cycles >= cycle) return finish_run(cpu, cycle, true, false);

    /* Hosts run in short slices, and most slices need nothing more than this. */
    bool plain_next = !cp_run_fast(cpu, cycle);
    if (cpu->alert || cpu->cycles < cycle) return finish_run(cpu, cycle, true, plain_next);
    cpu->running = false;
    return CP1610_STOP_BUDGET;
}

cp1610_stop cp1610_cpu_step(cp1610_cpu *cpu) {
    cpu->running = true;
    return finish_run(cpu, cpu->cycles + 1, false, false);
}
