#include "program/input/input_script.h"

#include <stdlib.h>

#include "base/error.h"
#include "machine/inspect.h"

void input_script_free(input_script *script) {
    free(script->changes);
    *script = (input_script){0};
}

static bool reserve(input_script *script, size_t count, cp1610_error *error) {
    input_change *changes = cp_grow(script->changes, &script->capacity, count, sizeof *changes);
    if (!changes) return cp_fail_memory(error);
    script->changes = changes;
    return true;
}

bool input_script_copy(input_script *copy, const input_script *script, cp1610_error *error) {
    if (!reserve(copy, script->count + 1, error)) return false;
    for (size_t i = 0; i < script->count; i++) copy->changes[i] = script->changes[i];
    copy->count = script->count;
    copy->has_end = script->has_end;
    copy->end = script->end;
    copy->origin = script->origin;
    return true;
}

input_frame input_script_at(const input_script *script, uint64_t frame) {
    size_t low = 0;
    size_t high = script->count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (script->changes[middle].frame <= frame) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low > 0 ? script->changes[low - 1].input : INPUT_IDLE;
}

bool input_frame_equal(input_frame a, input_frame b) {
    for (size_t i = 0; i < CONTROLLER_COUNT; i++) {
        if (!controls_equal(a.held[i], b.held[i])) return false;
    }
    return a.reset == b.reset;
}

bool input_script_set(input_script *script, uint64_t frame, input_frame input,
                      cp1610_error *error) {
    if (!reserve(script, script->count + 1, error)) return false;
    while (script->count > 0 && script->changes[script->count - 1].frame >= frame) script->count--;
    input_frame before = script->count > 0 ? script->changes[script->count - 1].input : INPUT_IDLE;
    if (!input_frame_equal(before, input))
        script->changes[script->count++] = (input_change){frame, input};
    return true;
}

bool input_script_end_at(input_script *script, uint64_t frame, cp1610_error *error) {
    if (!input_script_set(script, frame, INPUT_IDLE, error)) return false;
    script->has_end = true;
    script->end = frame;
    return true;
}

/* Steps, or runs no further than the end of the current frame. */
static cp1610_stop advance(const input_script *script, cp1610_machine *machine, bool step,
                           uint64_t cycle) {
    uint64_t frame = cp1610_machine_frames(machine);
    input_frame input = input_script_at(script, frame);
    controls_apply(input.held, machine);
    uint64_t end = cp1610_machine_frame_end(machine);
    cp1610_stop stop = step ? cp1610_machine_step(machine)
                            : cp1610_machine_run_until(machine, cycle < end ? cycle : end);
    /* Tied to the crossing, a reset happens once wherever a run is cut or resumed. */
    if (!input.reset || cp1610_machine_frames(machine) == frame) return stop;
    cp1610_machine_reset(machine);
    return stop == CP1610_STOP_HALT ? CP1610_STOP_BUDGET : stop;
}

cp1610_stop input_script_run_until(const input_script *script, cp1610_machine *machine,
                                   uint64_t cycle) {
    if (!script) return cp1610_machine_run_until(machine, cycle);
    const cp1610_cpu *cpu = cp1610_machine_cpu(machine);
    cp1610_stop stop = CP1610_STOP_BUDGET;
    while (stop == CP1610_STOP_BUDGET && cp1610_cpu_cycles(cpu) < cycle) {
        stop = advance(script, machine, false, cycle);
    }
    return stop;
}

cp1610_stop input_script_step(const input_script *script, cp1610_machine *machine) {
    return script ? advance(script, machine, true, 0) : cp1610_machine_step(machine);
}

const char *input_script_divergence(const input_script *script, cp1610_machine *machine,
                                    uint64_t frame, cp1610_stop stop) {
    if (!script || !script->has_end || frame >= script->end) return NULL;
    bool over = stop == CP1610_STOP_HALT || stop == CP1610_STOP_FAULT ||
                cp1610_machine_frames(machine) >= script->end;
    return over ? input_origin_divergence(&script->origin, machine) : NULL;
}

cp1610_stop input_script_replay(const input_script *script, cp1610_machine *machine, uint64_t cycle,
                                const char **divergence) {
    uint64_t frame = cp1610_machine_frames(machine);
    if (script && script->origin.state.given && frame < script->end) {
        uint64_t end = cp_machine_end_of_frames(machine, script->end - frame);
        if (end < cycle) cycle = end;
    }
    cp1610_stop stop = input_script_run_until(script, machine, cycle);
    *divergence = input_script_divergence(script, machine, frame, stop);
    return stop;
}
