/* Letting the program run, and working its controllers. */
#include <inttypes.h>
#include <string.h>

#include "machine/inspect.h"
#include "program/input/typing.h"
#include "tester/rig.h"

void rig_begin_run(test_rig *rig) {
    const rig_state *state = &rig->state;
    cp1610_cpu_state cpu = {.size = sizeof cpu};
    cp1610_cpu_get_state(rig->cpu, &cpu);
    if (state->last_to_run && state->last_to_run->kind == DO_CALL) {
        for (unsigned i = 0; i <= CP_PC; i++) {
            if (!(state->registers_set >> i & 1)) cpu.r[i] = state->program.r[i];
        }
        cpu.flags =
            (uint8_t)((cpu.flags & state->flags_set) | (state->program.flags & ~state->flags_set));
        cpu.halted = state->program.halted;
        cpu.interruptible = state->program.interruptible;
    }
    if (state->registers_set >> CP_PC & 1) cpu.halted = false;
    cp1610_cpu_set_state(rig->cpu, &cpu);
}

static int64_t frame_length(const test_rig *rig) {
    return cp_machine_view_frame(rig->machine).length;
}

static bool is_typing(const test_step *step) {
    return step->kind == DO_PRESS && step->string;
}

static bool plan_typing(const char *text, input_frame held, uint64_t frame, input_script *input,
                        cp1610_error *error) {
    for (; *text; text++) {
        for (unsigned i = 0; i < TYPING_FRAMES; i++) {
            input_frame typed = held;
            typed.held[CONTROLLER_KEYBOARD].keys |= stroke_keys_at(typing_stroke(*text), i);
            if (!input_script_set(input, frame++, typed, error)) return false;
        }
    }
    return true;
}

/* The number of frames of DO_RUN_FRAMES, DO_PRESS or DO_REPLAY. */
static bool count_frames(test_rig *rig, const test_step *step, int64_t *frames) {
    int64_t most = LONGEST_RUN / frame_length(rig);
    *frames = is_typing(step) ? (int64_t)strlen(step->string) * TYPING_FRAMES : INPUT_TAP_FRAMES;
    if (step->kind != DO_REPLAY) {
        return !step->value || rig_evaluate_within(rig, step->value, 1, most, frames);
    }
    const input_script *input = &step->input;
    uint64_t last_change = input->count > 0 ? input->changes[input->count - 1].frame : 0;
    uint64_t end = input->has_end ? input->end : last_change;
    uint64_t now = cp1610_machine_frames(rig->machine);
    if (end <= now) return rig_break(rig, "%s has nothing left to play", step->string);
    if (end - now > (uint64_t)most) return rig_break(rig, "%s is too long", step->string);
    *frames = (int64_t)(end - now);
    return true;
}

bool rig_plan_input(test_rig *rig, const test_step *step, input_script *input) {
    cp1610_error error;
    if (step->kind == DO_REPLAY) {
        return input_script_copy(input, &step->input, &error) ||
               rig_break(rig, "%s", error.message);
    }
    input_frame held = {0};
    memcpy(held.held, rig->state.held, sizeof held.held);
    input_frame pressed = held;
    for (unsigned i = 0; i < CONTROLLER_COUNT; i++) controls_join(&pressed.held[i], step->held[i]);
    int64_t frames = 1;
    if (step->kind == DO_PRESS && !count_frames(rig, step, &frames)) return false;
    uint64_t now = cp1610_machine_frames(rig->machine), release = now + (uint64_t)frames;
    return (input_script_set(input, 0, pressed, &error) &&
            (!is_typing(step) || plan_typing(step->string, held, now, input, &error)) &&
            input_script_set(input, release, held, &error)) ||
           rig_break(rig, "%s", error.message);
}

static bool run_for(test_rig *rig, const input_script *input, uint64_t end) {
    cp1610_stop stop = input_script_run_until(input, rig->machine, end);
    return stop == CP1610_STOP_BUDGET || rig_fail_stop(rig, stop, "the program to keep running");
}

static bool run_cycles(test_rig *rig, const test_step *step) {
    int64_t cycles = 0;
    return rig_evaluate_within(rig, step->value, 1, LONGEST_RUN, &cycles) &&
           run_for(rig, NULL, cp1610_cpu_cycles(rig->cpu) + (uint64_t)cycles);
}

/* It is no failure, and for a new build of the program no news. */
static void note_divergence(test_rig *rig, const input_script *input, uint64_t first) {
    if (input_origin_has_other_program(&input->origin, rig->machine)) return;
    if (!input_script_divergence(input, rig->machine, first, CP1610_STOP_BUDGET)) return;
    test_detail(&rig->details, "note", INPUT_DIVERGED);
}

static bool run_frames(test_rig *rig, const test_step *step) {
    int64_t frames = 0;
    input_script input = {0};
    uint64_t first_end = cp1610_machine_frame_end(rig->machine);
    uint64_t first = cp1610_machine_frames(rig->machine);
    bool ok = count_frames(rig, step, &frames) && rig_plan_input(rig, step, &input) &&
              run_for(rig, &input, first_end + (uint64_t)((frames - 1) * frame_length(rig)));
    if (ok) note_divergence(rig, &input, first);
    input_script_free(&input);
    controls_apply(rig->state.held, rig->machine);
    return ok;
}

static bool fail_to_come_true(test_rig *rig, const test_step *step) {
    int64_t value = 0;
    rig_fail_stop(rig, CP1610_STOP_BUDGET, "it to come true");
    return step->left && rig_evaluate(rig, step->left, &value) &&
           rig_fail(rig, "by then", "%s = %" PRId64, expression_text(step->left), value);
}

static bool run_until(test_rig *rig, const test_step *step) {
    uint64_t cycles = cp1610_cpu_cycles(rig->cpu);
    uint64_t instructions = cp1610_cpu_instructions(rig->cpu);
    for (int64_t holds = 0; holds == 0;) {
        if (cp1610_cpu_cycles(rig->cpu) - cycles >= rig->state.limit) {
            return fail_to_come_true(rig, step);
        }
        if (!run_for(rig, NULL, cp1610_machine_frame_end(rig->machine))) return false;
        rig_note_run(rig, step, cycles, instructions);
        if (!rig_evaluate(rig, step->value, &holds)) return false;
    }
    return true;
}

static bool run_to(test_rig *rig, const test_step *step) {
    uint16_t address = 0;
    if (!rig_evaluate_address(rig, step->value, &address)) return false;
    int page = expression_page(step->value);
    uint64_t end = cp1610_cpu_cycles(rig->cpu) + rig->state.limit + 1;
    /* The second `run to` the same place goes round again. */
    bool there = rig->state.program_started && cp1610_cpu_register(rig->cpu, CP_PC) == address;
    cp1610_stop stop = there ? cp1610_machine_step(rig->machine) : CP1610_STOP_BUDGET;
    bool goes_on = stop == CP1610_STOP_BUDGET;
    rig_break_at(rig, address, true);
    while (goes_on) {
        stop = cp1610_machine_run_until(rig->machine, end);
        there = stop == CP1610_STOP_BREAKPOINT && cp1610_cpu_register(rig->cpu, CP_PC) == address;
        int selected = cp_machine_page_at(rig->machine, address);
        goes_on = there && page != NO_PAGE && selected != NO_PAGE && selected != page;
    }
    rig_break_at(rig, address, false);
    return (there && stop == CP1610_STOP_BREAKPOINT) ||
           rig_fail_stop(rig, stop, "the program to get there");
}

static bool run_to_halt(test_rig *rig) {
    uint64_t end = cp1610_cpu_cycles(rig->cpu) + rig->state.limit;
    cp1610_stop stop = cp1610_machine_run_until(rig->machine, end);
    return stop == CP1610_STOP_HALT || rig_fail_stop(rig, stop, "a halt");
}

static bool run(test_rig *rig, const test_step *step) {
    if (rig->state.program.halted && !(rig->state.registers_set >> CP_PC & 1)) {
        return rig_fail(rig, "actual", "the program has halted already; set PC to start it again");
    }
    switch (step->kind) {
    case DO_RUN_CYCLES: return run_cycles(rig, step);
    case DO_RUN_UNTIL: return run_until(rig, step);
    case DO_RUN_TO: return run_to(rig, step);
    case DO_RUN_TO_HALT: return run_to_halt(rig);
    default: return run_frames(rig, step);
    }
}

bool rig_run(test_rig *rig, const test_step *step) {
    rig_begin_run(rig);
    uint64_t cycles = cp1610_cpu_cycles(rig->cpu);
    uint64_t instructions = cp1610_cpu_instructions(rig->cpu);
    bool ok = run(rig, step);
    rig_note_run(rig, step, cycles, instructions);
    cp1610_cpu_get_state(rig->cpu, &rig->state.program);
    rig->state.program_started = true;
    return ok;
}
