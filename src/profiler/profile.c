/* Charges each step of the CPU to a routine, a path of calls and a frame. */
#include <stdlib.h>

#include "base/error.h"
#include "isa/isa.h"
#include "profiler/state.h"

static activation *innermost(profiler *watcher) {
    return &watcher->activations[watcher->calls.depth];
}

static place place_of_pc(const profiler *watcher) {
    return place_seen(watcher->machine, cp1610_cpu_register(watcher->cpu, CP_PC));
}

static void charge(profiler *watcher, uint32_t routine, uint32_t path, profile_cost cost) {
    profile_add(&watcher->result.routines[routine].self, cost);
    profile_add(&watcher->result.paths[path].self, cost);
}

static void charge_work(profiler *watcher, const activation *call, profile_cost cost) {
    charge(watcher, call->routine, call->path, cost);
    watcher->frame.work += (uint32_t)cost.cycles;
    if (call->interrupts == 0) return;
    watcher->frame.interrupt += (uint32_t)cost.cycles;
    watcher->result.interrupt += cost.cycles;
}

static void charge_idle(profiler *watcher, uint64_t cycles) {
    cp1610_cpu_state state = {.size = sizeof state};
    cp1610_cpu_get_state(watcher->cpu, &state);
    uint32_t routine =
        profile_special_routine(watcher, state.halted ? ROUTINE_HALTED : ROUTINE_BUS_REQUEST);
    if (!watcher->was_idle) {
        watcher->idle_path = profile_descend(watcher, PROFILE_ROOT, routine, place_unpaged(0));
    }
    if (watcher->out_of_memory) return;
    charge(watcher, watcher->result.paths[watcher->idle_path].routine, watcher->idle_path,
           state.halted ? (profile_cost){cycles, .waiting = cycles}
                        : (profile_cost){cycles, .stalled = cycles});
    if (state.halted) {
        watcher->frame.waiting += (uint32_t)cycles;
    } else {
        watcher->frame.stalled += (uint32_t)cycles;
    }
}

static void charge_instruction(profiler *watcher, const cp1610_step *step) {
    activation *call = innermost(watcher);
    uint32_t index = profile_site_at(watcher, call->routine, watcher->here);
    if (watcher->out_of_memory) return;
    profile_site *site = &watcher->result.sites[index];
    if (site->routine != call->routine) {
        call->routine = site->routine;
        call->path =
            site->routine == call->entry_routine
                ? call->entry_path
                : profile_descend(watcher, call->entry_path, site->routine, watcher->previous);
        if (watcher->out_of_memory) return;
    }
    profile_cost cost = {step->cycles, .instructions = 1};
    profile_add(&site->cost, cost);
    charge_work(watcher, call, cost);
    waits_note_step(watcher, step, index);
}

static void enter(profiler *watcher, const cp1610_step *step, bool overflowed) {
    activation *calls = watcher->activations;
    if (overflowed) {
        memmove(calls + 1, calls + 2, (CALL_DEPTH_LIMIT - 1) * sizeof *calls);
        watcher->result.too_deep = true;
    }
    const activation *caller = innermost(watcher) - 1;
    bool is_interrupt = step->kind == CP1610_STEP_INTERRUPT;
    uint32_t routine = is_interrupt ? profile_special_routine(watcher, ROUTINE_INTERRUPT)
                                    : profile_routine_at(watcher, PROFILE_NONE, watcher->here);
    uint32_t path = is_interrupt
                        ? profile_descend(watcher, PROFILE_ROOT, routine, place_unpaged(0))
                        : profile_descend(watcher, caller->path, routine, watcher->previous);
    if (watcher->out_of_memory) return;
    watcher->waits.call_began[watcher->calls.depth] = watcher->waits.now;
    *innermost(watcher) =
        (activation){path, routine, path, routine, caller->interrupts + is_interrupt};
    if (!is_interrupt) return;
    watcher->waits.world++;
    watcher->waits.last_interrupt = watcher->waits.now;
    charge_work(watcher, innermost(watcher), (profile_cost){step->cycles});
}

static void follow(profiler *watcher, const cp1610_step *step) {
    /* A reset moves R7 between two steps. */
    if (watcher->here.address != step->address) {
        watcher->here = place_seen(watcher->machine, step->address);
        watcher->calls = (call_stack){0};
    }
    if (step->kind == CP1610_STEP_INSTRUCTION) charge_instruction(watcher, step);
    if (watcher->out_of_memory) return;
    call_change change = calls_step(&watcher->calls, watcher->cpu, step);
    watcher->previous = watcher->here;
    watcher->here = place_of_pc(watcher);
    if (change.entered) {
        enter(watcher, step, change.overflowed);
    } else if (change.left == 0 && watcher->here.address <= step->address) {
        waits_end_pass(watcher);
    }
}

static void on_step(void *context, const cp1610_step *step) {
    profiler *watcher = context;
    if (watcher->out_of_memory) {
        cp1610_cpu_stop(watcher->cpu);
        return;
    }
    if (step->kind == CP1610_STEP_IDLE) {
        charge_idle(watcher, step->cycles);
    } else {
        follow(watcher, step);
    }
    watcher->was_idle = step->kind == CP1610_STEP_IDLE;
    while (watcher->result.on_console && cp1610_cpu_cycles(watcher->cpu) >= watcher->frame_end) {
        frames_turn(watcher);
    }
}

static void on_access(void *context, uint16_t address, uint16_t value, bool is_write) {
    profiler *watcher = context;
    if (is_write) waits_note_write(&watcher->waits, address, value);
    if (watcher->result.on_console) frames_note_access(watcher, address);
}

static bool begin(profiler *watcher, cp1610_error *error) {
    profile *result = &watcher->result;
    result->paths = cp_grow(NULL, &watcher->path_capacity, 1, sizeof(profile_path));
    if (!result->paths) return cp_fail_memory(error);
    result->paths[result->path_count++] = (profile_path){PROFILE_NONE, PROFILE_NONE};
    watcher->activations[0] = (activation){PROFILE_ROOT, PROFILE_NONE, PROFILE_ROOT, PROFILE_NONE};
    watcher->previous = watcher->here = place_of_pc(watcher);
    cp1610_cpu_observe(watcher->cpu,
                       &(cp1610_observer){sizeof(cp1610_observer), watcher, on_step, on_access});
    return cp1610_cpu_watch(watcher->cpu, 0, PROFILE_ADDRESSES, CP1610_WATCH_WRITE, error) &&
           (!watcher->result.on_console || frames_begin(watcher, error));
}

profiler *profiler_create(cp1610_machine *machine, const profiler_options *options,
                          cp1610_error *error) {
    profiler *watcher = calloc(1, sizeof *watcher);
    if (!watcher) {
        cp_fail_memory(error);
        return NULL;
    }
    watcher->machine = machine;
    watcher->cpu = cp1610_machine_cpu(machine);
    watcher->result.on_console = cp1610_machine_get_kind(machine) == CP1610_MACHINE_INTELLIVISION;
    watcher->result.program = options->program;
    for (size_t i = 0; i < options->wait_count; i++) {
        watcher->waits.declared[options->waits[i]] = true;
    }
    if (begin(watcher, error)) return watcher;
    profiler_destroy(watcher);
    return NULL;
}

static void let_go(profiler *watcher) {
    if (!watcher->machine) return;
    cp1610_cpu_observe(watcher->cpu, NULL);
    cp1610_cpu_watch(watcher->cpu, 0, PROFILE_ADDRESSES, 0, NULL);
    cp_machine_on_hazard(watcher->machine, NULL, NULL);
    watcher->machine = NULL;
}

const profile *profiler_finish(profiler *watcher, cp1610_error *error) {
    let_go(watcher);
    bool ok =
        watcher->out_of_memory ? cp_fail_memory(error) : profile_sum_up(&watcher->result, error);
    return ok ? &watcher->result : NULL;
}

void profiler_destroy(profiler *watcher) {
    if (!watcher) return;
    let_go(watcher);
    free(watcher->result.routines);
    free(watcher->result.sites);
    free(watcher->result.lines);
    free(watcher->result.paths);
    free(watcher->result.frames);
    free(watcher->routine_map.slots);
    free(watcher->site_map.slots);
    free(watcher->path_map.slots);
    free(watcher->work_before_frame);
    free(watcher);
}
