/* Tells waiting from work. A pass of a loop that leaves the registers, flags and memory as it found
 * them would repeat for ever, were it not for an interrupt or the player; so that is a wait. So is
 * one that polls.c recognises, and one through an address that the user named. */
#include "isa/isa.h"
#include "profiler/state.h"

void waits_note_write(wait_finder *waits, uint16_t address, uint16_t value) {
    uint64_t weight = (address + 1U) * UINT64_C(0x9E3779B97F4A7C15);
    waits->world += (weight ^ weight >> 31) * ((uint64_t)value - waits->written[address]);
    waits->written[address] = value;
    waits->last_written = address;
}

void waits_note_step(profiler *watcher, const cp1610_step *step, uint32_t site) {
    wait_finder *waits = &watcher->waits;
    const activation *call = &watcher->activations[watcher->calls.depth];
    bool stores = cp_isa_decode(step->words[0]).operation == CP_OP_MVO;
    waits->recent[waits->now++ % LONGEST_PASS] =
        (recent_step){.site = site,
                      .path = call->path,
                      .cycles = (uint32_t)step->cycles,
                      .interrupts = call->interrupts,
                      .depth = (uint16_t)watcher->calls.depth,
                      .opcode = step->words[0],
                      .data_address = stores ? waits->last_written : step->words[1]};
    waits->visits[step->address] = waits->now;
    if (waits->declared[step->address]) waits->declared_visit = waits->now;
}

/* A pass may have begun in the frame before. */
static profile_frame *frame_of(profiler *watcher, uint64_t moment) {
    const profile *result = &watcher->result;
    if (moment >= watcher->waits.frame_began) return &watcher->frame;
    if (moment < watcher->waits.last_frame_began || result->frame_count == 0) return NULL;
    return &result->frames[result->frame_count - 1];
}

/* What an interrupt did in the meantime stays work. */
static void count_as_waiting(profiler *watcher, uint64_t since, uint64_t until) {
    wait_finder *waits = &watcher->waits;
    profile *result = &watcher->result;
    uint32_t interrupts = watcher->activations[watcher->calls.depth].interrupts;
    for (uint64_t moment = since; moment < until; moment++) {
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

static bool is_recent(const wait_finder *waits, uint64_t moment) {
    return waits->now - moment <= LONGEST_PASS;
}

static loop_state state_now(const profiler *watcher) {
    loop_state state = {.flags = cp1610_cpu_flags(watcher->cpu),
                        .world = watcher->waits.world,
                        .moment = watcher->waits.now};
    for (unsigned i = 0; i < CP_COUNT(state.registers); i++) {
        state.registers[i] = cp1610_cpu_register(watcher->cpu, i);
    }
    return state;
}

static unsigned registers_that_differ(const loop_state *a, const loop_state *b) {
    unsigned bits = 0;
    for (unsigned i = 0; i < CP_COUNT(a->registers); i++) {
        bits |= (unsigned)(a->registers[i] != b->registers[i]) << i;
    }
    return bits;
}

/* The proof takes two like passes in a row, as a loop that stores to new places is getting
 * something done. What a pass does in a new frame is counted only with the next pass; if none
 * comes, it must not hide that the frame ran over. */
static void judge_polling(profiler *watcher, const loop_state *before, loop_state *loop) {
    wait_finder *waits = &watcher->waits;
    uint64_t began = loop->pass_began;
    if (!(loop->flags & CP1610_FLAG_I)) return;
    loop->footprint = polls_footprint(waits, began, registers_that_differ(before, loop));
    if (loop->footprint == 0) return;

    uint32_t *idle = &waits->idle_footprints[watcher->here.address];
    bool disturbed = waits->last_interrupt > began || waits->frame_began > began;
    if (!disturbed && before->moment == began && before->footprint == loop->footprint) {
        *idle = loop->footprint;
        if (is_recent(waits, before->pass_began)) began = before->pass_began;
    }
    if (loop->footprint != *idle) return;
    count_as_waiting(watcher, began, disturbed ? waits->frame_began : waits->now);
}

void waits_end_pass(profiler *watcher) {
    wait_finder *waits = &watcher->waits;
    uint16_t head = watcher->here.address;
    loop_state *loop = &waits->loops[head % LOOP_SLOTS];
    const loop_state before = *loop;
    *loop = state_now(watcher);

    uint64_t visit = waits->visits[head];
    if (visit > waits->call_began[watcher->calls.depth] && is_recent(waits, visit - 1)) {
        loop->pass_began = visit - 1;
        if (visit <= waits->declared_visit) {
            count_as_waiting(watcher, loop->pass_began, waits->now);
            waits->declared_visit = 0;
        }
        judge_polling(watcher, &before, loop);
    }
    if (before.moment > 0 && is_recent(waits, before.moment) && loop->world == before.world &&
        loop->flags == before.flags && registers_that_differ(&before, loop) == 0) {
        count_as_waiting(watcher, before.moment, waits->now);
    }
}
