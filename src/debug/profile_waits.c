/* Tells waiting from work. A pass of a loop that leaves the registers, flags and memory as it found
 * them would repeat for ever, were it not for an interrupt or the player; so that is a wait. */
#include <string.h>

#include "debug/profile_state.h"

void waits_note_write(wait_finder *waits, uint16_t address, uint16_t value) {
    waits->changes += waits->written[address] != value;
    waits->written[address] = value;
}

void waits_note_step(wait_finder *waits, uint16_t address, recent_step step) {
    waits->recent[waits->now++ % LONGEST_PASS] = step;
    waits->visits[address] = waits->now;
    if (waits->declared[address]) waits->declared_visit = waits->now;
}

/* A pass may have begun in the frame before. */
static profile_frame *frame_of(profiler *watcher, uint64_t moment) {
    const profile *result = &watcher->result;
    if (moment >= watcher->waits.frame_began) return &watcher->frame;
    if (moment < watcher->waits.last_frame_began || result->frame_count == 0) return NULL;
    return &result->frames[result->frame_count - 1];
}

/* What an interrupt did in the meantime stays work. */
static void count_as_waiting(profiler *watcher, uint64_t since) {
    wait_finder *waits = &watcher->waits;
    profile *result = &watcher->result;
    uint32_t interrupts = watcher->activations[watcher->calls.depth].interrupts;
    if (waits->now - since > LONGEST_PASS) return;
    for (uint64_t moment = since; moment < waits->now; moment++) {
        recent_step *step = &waits->recent[moment % LONGEST_PASS];
        if (step->interrupts != interrupts) continue;
        profile_site *site = &result->sites[step->site];
        site->cost.waiting += step->cycles;
        result->routines[site->routine].self.waiting += step->cycles;
        result->paths[step->path].self.waiting += step->cycles;
        if (interrupts > 0) result->interrupt -= step->cycles;
        profile_frame *frame = frame_of(watcher, moment);
        if (frame) {
            frame->work -= step->cycles;
            frame->waiting += step->cycles;
            if (interrupts > 0) frame->interrupt -= step->cycles;
        }
        step->cycles = 0;
    }
}

static bool same_state(const loop_state *a, const loop_state *b) {
    return a->changes == b->changes && a->flags == b->flags &&
           memcmp(a->registers, b->registers, sizeof a->registers) == 0;
}

void waits_end_pass(profiler *watcher) {
    wait_finder *waits = &watcher->waits;
    uint16_t head = watcher->here.address;
    loop_state state = {.flags = cp1610_cpu_flags(watcher->cpu), .changes = waits->changes};
    for (unsigned i = 0; i < CP_COUNT(state.registers); i++) {
        state.registers[i] = cp1610_cpu_register(watcher->cpu, i);
    }
    size_t slot = head % LOOP_SLOTS;
    if (waits->loop_moments[slot] > 0 && same_state(&state, &waits->loops[slot])) {
        count_as_waiting(watcher, waits->loop_moments[slot]);
    }
    waits->loops[slot] = state;
    waits->loop_moments[slot] = waits->now;

    uint64_t began = waits->visits[head];
    if (began > waits->call_began[watcher->calls.depth] && began <= waits->declared_visit) {
        count_as_waiting(watcher, began - 1);
        waits->declared_visit = 0;
    }
}
