/* What happens at each instruction boundary: the pins, the requests, and when a run ends. */
#include "cpu/board.h"
#include "cpu/fast.h"
#include "cpu/pins.h"

enum {
    LATCHING_INPUTS = CP1610_INPUT_INTRM | CP1610_INPUT_INTR | CP1610_INPUT_MSYNC,
    CONTROL_INPUTS = CP1610_INPUT_MSYNC | CP1610_INPUT_STPST
};

static void unlatch(cp1610_cpu *cpu, unsigned pin) {
    cpu->latched = (uint8_t)(cpu->latched & ~pin);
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
    if (cpu->timing->restart > 0) cpu->latched |= CP1610_LATCHED_RESTART;
    cpu->interrupts_enabled = cpu->double_byte = cpu->interruptible = false;
    cpu->breakpoint_reported = false;
    cpu->r[CP_PC] = vector(cpu, CP1610_INPUT_MSYNC);
    set_level(cpu, &cpu->halted, CP1610_OUTPUT_HALT, false);
    set_level(cpu, &cpu->bus_yielded, CP1610_OUTPUT_BUSAK, false);
}

/* MSYNC and STPST wait for no interruptible instruction, only for the end of the current one. */
CP_NOINLINE static void obey_control_inputs(cp1610_cpu *cpu) {
    while (cpu->latched & CONTROL_INPUTS) {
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
    if (!cpu->running && (cpu->latched & CONTROL_INPUTS)) obey_control_inputs(cpu);
}

void cp1610_cpu_stop(cp1610_cpu *cpu) {
    cpu->stop_requested = cpu->running;
    cpu->alert = true;
}

void cp1610_cpu_wait(cp1610_cpu *cpu, uint32_t cycles) {
    cpu->cycles += cycles;
    cpu->last_cycle_of_burst += cycles;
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

static bool idles_for_ever(const cp1610_cpu *cpu) {
    return cpu->probe.cycle ? cpu->halted : is_idle(cpu);
}

/* Whether no pin is asserted or latched, and nobody is looking at each step or cycle. */
static bool is_left_alone(const cp1610_cpu *cpu) {
    return (cpu->inputs | cpu->latched | cpu->halted | cpu->bus_yielded) == 0 &&
           !cpu->observer.step && cpu->probe.size == 0;
}

/* Whether nothing but instructions lies ahead, and nobody wants to see each of them. */
CP_INLINE bool can_run_fast(const cp1610_cpu *cpu) {
    return !cpu->bus_yielded && cpu->cache && !cpu->observer.step && !cpu->double_byte &&
           !cpu->breakpoint_reported && !cpu->halted && !pending_request(cpu) &&
           !(cpu->inputs & (CP1610_INPUT_MSYNC | CP1610_INPUT_PCIT)) &&
           !(cpu->latched & CP1610_LATCHED_RESTART) && cpu->probe.size == 0;
}

static void report_step(cp1610_cpu *cpu, cp1610_step *step, uint64_t start) {
    step->cycles = cpu->cycles - start;
    if (cpu->observer.step && step->cycles > 0) cpu->observer.step(cpu->observer.context, step);
}

CP_INLINE void toggle_bus(cp1610_cpu *cpu) {
    set_level(cpu, &cpu->bus_yielded, CP1610_OUTPUT_BUSAK, !cpu->bus_yielded);
    if (cpu->bus_yielded) return;
    cp_pins_begin(cpu, &cp_idle_phases);
    cpu->pins.resuming = cp_pins_active(cpu);
    cp_end_step(cpu, cpu->timing->bus_resume);
}

/* A probe may end the wait in any cycle. */
static void idle(cp1610_cpu *cpu, uint64_t deadline) {
    while (cpu->probe.size != 0) {
        cp_pins_begin(cpu, &cp_idle_phases);
        cp_end_step(cpu, 1);
        bool disturbed = cpu->stop_requested || (cpu->latched & CONTROL_INPUTS);
        if (disturbed || !is_idle(cpu) || cpu->cycles >= deadline) return;
    }
    if (deadline != UINT64_MAX) cpu->cycles = deadline;
}

/* R7 has had the vector since MSYNC was asserted, but only now is it on the bus. */
static void restart(cp1610_cpu *cpu) {
    unlatch(cpu, CP1610_LATCHED_RESTART);
    cp_pins_begin(cpu, &cp_reset_phases);
    if (cp_pins_active(cpu)) {
        cp_pins_await_vector(cpu);
        cpu->r[CP_PC] = cp_pins_vector(cpu, (uint16_t)cpu->r[CP_PC]);
    }
    cp_end_step(cpu, cpu->timing->restart);
}

/* Idles, restarts, yields the bus or takes it back. */
static void pass_time(cp1610_cpu *cpu, uint64_t deadline) {
    uint64_t start = cpu->cycles;
    if (is_idle(cpu)) {
        idle(cpu, deadline);
    } else if (cpu->latched & CP1610_LATCHED_RESTART) {
        restart(cpu);
    } else {
        toggle_bus(cpu);
    }
    if (cpu->observer.step) {
        report_step(cpu, &(cp1610_step){CP1610_STEP_IDLE, .address = cpu->instruction_address},
                    start);
    }
}

CP_NOINLINE static void take_interrupt(cp1610_cpu *cpu, cp1610_input cause) {
    cp1610_step step = {CP1610_STEP_INTERRUPT, .address = cpu->instruction_address};
    uint64_t start = cpu->cycles;
    uint16_t top = (uint16_t)cpu->r[CP_SP];
    unlatch(cpu, cause);
    cpu->r[CP_SP] = (top + 1U) & CP_WORD;
    cp_pins_begin(cpu, &cp_interrupt_phases);
    cp_write_cycles(cpu, top, step.address);
    if (cp_pins_active(cpu)) cp_pins_await_vector(cpu);
    uint16_t handler = vector(cpu, cause);
    cpu->r[CP_PC] = cp_pins_active(cpu) ? cp_pins_vector(cpu, handler) : handler;
    cp_end_step(cpu, cpu->timing->interrupt);
    cpu->interruptible = false; /* the handler's first instruction always runs */
    cpu->breakpoint_reported = false;
    cp_note_jump(cpu, step.address);
    report_step(cpu, &step, start);
}

CP_NOINLINE static void run_instruction(cp1610_cpu *cpu) {
    cp1610_step step = {CP1610_STEP_INSTRUCTION, .address = cpu->instruction_address};
    uint64_t start = cpu->cycles;
    cpu->breakpoint_reported = false;
    cp_execute(cpu, &step);
    report_step(cpu, &step, start);
}

/* True only once for each visit. */
static bool reaches_breakpoint(cp1610_cpu *cpu) {
    if (cpu->breakpoint_reported || !cp_watched(cpu, cpu->r[CP_PC], CP1610_WATCH_EXECUTE))
        return false;
    cpu->breakpoint_reported = cpu->alert = true;
    return true;
}

/* Does what is due next, or a run of instructions. Returns false at a breakpoint. `declined` says
 * that the fast loop has just left the next instruction to the plain interpreter. */
static bool advance(cp1610_cpu *cpu, uint64_t deadline, bool heed_breakpoints, bool declined) {
    unsigned request = cpu->interruptible ? pending_request(cpu) : 0;
    cpu->instruction_address = (uint16_t)cpu->r[CP_PC];
    if (cpu->bus_yielded || request == CP1610_INPUT_BUSRQ || is_idle(cpu) ||
        (cpu->latched & CP1610_LATCHED_RESTART)) {
        pass_time(cpu, deadline);
        return true;
    }
    if (request != 0) {
        take_interrupt(cpu, (cp1610_input)request);
        return true;
    }
    if (!declined && can_run_fast(cpu)) {
        cpu->alert = false;
        if (cp_run_fast(cpu, deadline, cp_run_burst(cpu, deadline))) return true;
        cpu->instruction_address = (uint16_t)cpu->r[CP_PC];
    }
    if (heed_breakpoints && reaches_breakpoint(cpu)) return false;
    run_instruction(cpu);
    return true;
}

static cp1610_stop run_with_care(cp1610_cpu *cpu, uint64_t deadline, bool heed_breakpoints,
                                 bool declined) {
    for (bool was_halted = cpu->halted;; declined = false) {
        if (cpu->latched & CONTROL_INPUTS) obey_control_inputs(cpu);
        if (cpu->stop_requested) return CP1610_STOP_REQUEST;
        if (cpu->halted && !was_halted) return CP1610_STOP_HALT;
        was_halted = cpu->halted;
        if (cpu->cycles >= deadline || (deadline == UINT64_MAX && idles_for_ever(cpu))) {
            return cpu->halted ? CP1610_STOP_HALT : CP1610_STOP_BUDGET;
        }
        if (!advance(cpu, deadline, heed_breakpoints, declined)) return CP1610_STOP_BREAKPOINT;
    }
}

CP_NOINLINE static cp1610_stop finish_run(cp1610_cpu *cpu, uint64_t deadline, bool heed_breakpoints,
                                          bool declined) {
    cp1610_stop stop = run_with_care(cpu, deadline, heed_breakpoints, declined);
    cpu->running = cpu->stop_requested = false;
    cpu->alert = !can_run_fast(cpu);
    return stop;
}

CP_INLINE cp1610_stop run(cp1610_cpu *cpu, uint64_t cycle) {
    if (cpu->alert || cpu->cycles >= cycle) return finish_run(cpu, cycle, true, false);

    /* Hosts run in short slices, or call short routines, and most need nothing more than this. */
    cp1610_stop stop = CP1610_STOP_BUDGET;
    cp_outcome outcome = cp_run_burst(cpu, cycle);
    if (cpu->cycles < cycle || cpu->alert) {
        bool declined = !cp_run_fast(cpu, cycle, outcome);
        if (cpu->alert || (declined && !reaches_breakpoint(cpu)))
            return finish_run(cpu, cycle, true, declined);
        if (declined) stop = CP1610_STOP_BREAKPOINT;
    }
    cpu->running = false;
    return stop;
}

/* Whether the bus is to be yielded or taken back now, with nothing else going on. */
static bool only_the_bus_is_due(const cp1610_cpu *cpu, uint64_t deadline) {
    return cpu->inputs == (cpu->bus_yielded ? 0 : CP1610_INPUT_BUSRQ) && cpu->latched == 0 &&
           cpu->interruptible && !cpu->halted && !cpu->observer.step && cpu->cycles < deadline &&
           deadline != UINT64_MAX && cpu->probe.size == 0;
}

/* A display asks for the bus many times a frame, so each half of a request has this short way.
 * Returns true if the CPU then idled to the deadline. */
static bool hand_over_bus(cp1610_cpu *cpu, uint64_t deadline) {
    cpu->instruction_address = (uint16_t)cpu->r[CP_PC];
    cpu->alert = false;
    toggle_bus(cpu);
    if (cpu->alert) return false;
    cpu->alert = !can_run_fast(cpu);
    if (cpu->bus_yielded) cpu->cycles = deadline;
    return cpu->bus_yielded;
}

cp1610_stop cp1610_cpu_run_until(cp1610_cpu *cpu, uint64_t cycle) {
    cpu->running = true;
    if (cpu->alert && is_left_alone(cpu)) {
        /* What is left of can_run_fast; a sweep comes this way for every input. */
        cpu->alert = !cpu->cache || cpu->double_byte || cpu->breakpoint_reported;
    } else if (cpu->alert && only_the_bus_is_due(cpu, cycle) && hand_over_bus(cpu, cycle)) {
        cpu->running = false;
        return CP1610_STOP_BUDGET;
    }
    return run(cpu, cycle);
}

bool cp_cpu_run_through(cp1610_cpu *cpu, const cp_bus_request *request, cp1610_stop *stop) {
    uint64_t deadline = request->start;
    do {
        cpu->running = true;
        *stop = run(cpu, deadline);
        if (*stop != CP1610_STOP_BUDGET || !is_left_alone(cpu) || cpu->cycles > request->latest) {
            return false;
        }
        deadline = cpu->cycles + 1;
    } while (!cpu->interruptible);
    cpu->cycles = request->end + cpu->timing->bus_resume;
    return true;
}

cp1610_stop cp1610_cpu_step(cp1610_cpu *cpu) {
    cpu->running = true;
    return finish_run(cpu, cpu->cycles + 1, false, false);
}
