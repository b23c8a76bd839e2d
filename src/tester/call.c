/* Calling a routine as JSR R5 would. */
#include "tester/rig.h"

enum { RETURN_REGISTER = 5, USUAL_STACK = 0x02F0 };

/* With zeros here, a routine could forget to clear a register, or clear one that it should keep,
 * and pass. These are part of the format. */
static const uint16_t junk[RETURN_REGISTER] = {0xA5C3, 0xB6D4, 0xC7E5, 0xD8F6, 0xE9A7};

/* What the first of a series of calls finds, where the test has not said. */
static void leave_program(const rig_state *state, cp1610_cpu_state *cpu) {
    for (unsigned i = 0; i < RETURN_REGISTER; i++) {
        if (!(state->registers_set >> i & 1)) cpu->r[i] = junk[i];
    }
    if (!state->program_started && !(state->registers_set >> CP_SP & 1)) {
        cpu->r[CP_SP] = USUAL_STACK;
    }
    cpu->flags &= (uint8_t)state->flags_set;
}

static bool note_what_to_preserve(test_rig *rig) {
    for (size_t number = rig->step + 1; number < rig->test->step_count; number++) {
        const test_step *later = test_case_step(&rig->suite->script, rig->test, number);
        if (later->kind == DO_CALL) break;
        if (later->kind == EXPECT_PRESERVED &&
            !rig_evaluate(rig, later->value, &rig->state.variables[later->slot])) {
            return false;
        }
    }
    return true;
}

bool rig_begin_call(test_rig *rig, const test_step *step) {
    rig_state *state = &rig->state;
    uint16_t routine = 0;
    if (state->registers_set >> RETURN_REGISTER & 1) {
        return rig_break(rig, "R5 was set, but a call needs it for the return address");
    }
    if (!rig_evaluate_address(rig, step->value, &routine) ||
        !rig_select_page(rig, step->value, routine)) {
        return false;
    }
    for (size_t i = 0; i < step->word_count; i++) {
        uint16_t word = 0;
        if (!rig_evaluate_word(rig, step, i, &word)) return false;
        if (!rig_poke(rig, (uint16_t)(rig->suite->caller + i), word)) return false;
    }

    cp1610_cpu_state cpu = {.size = sizeof cpu};
    cp1610_cpu_get_state(rig->cpu, &cpu);
    if (!state->last_to_run || state->last_to_run->kind != DO_CALL) leave_program(state, &cpu);
    cpu.r[RETURN_REGISTER] = rig->suite->caller;
    cpu.r[CP_PC] = routine;
    cpu.halted = cpu.interruptible = false;
    cp1610_cpu_set_state(rig->cpu, &cpu);
    for (unsigned i = 0; i < CP_PC; i++) state->at_call[i] = cpu.r[i];
    return note_what_to_preserve(rig);
}

bool rig_call(test_rig *rig, const test_step *step) {
    if (!rig_begin_call(rig, step)) return false;
    uint64_t cycles = cp1610_cpu_cycles(rig->cpu);
    uint64_t instructions = cp1610_cpu_instructions(rig->cpu);
    cp1610_stop stop = cp1610_machine_run_until(rig->machine, cycles + rig->state.limit + 1);
    rig_note_run(rig, step, cycles, instructions);
    if (stop != CP1610_STOP_BREAKPOINT) return rig_fail_stop(rig, stop, "a return");

    size_t taken = (uint16_t)(cp1610_cpu_register(rig->cpu, CP_PC) - rig->suite->caller);
    if (taken == step->word_count) return true;
    rig_fail(rig, "expected", "a return past %zu word%s of inline arguments", step->word_count,
             step->word_count == 1 ? "" : "s");
    return rig_fail(rig, "actual", "a return past %zu%s", taken,
                    step->word_count == 0 ? "; give them as in: call ROUTINE with 1, 2" : "");
}
