/* The console's frames: recording what each one cost, and finding the worst. */
#include "profiler/state.h"

enum {
    REGISTER_WORDS = 0x40,
    GRAPHICS = 0x3000,
    GRAPHICS_WORDS = 0x1000,
    LONGEST_STEP = 16 /* by which a run that stops at a frame's end may overshoot it */
};

static bool on_hazard(void *context, cp_hazard hazard, uint16_t detail) {
    (void)detail;
    profile_frame *frame = &((profiler *)context)->frame;
    frame->missed_rows += hazard == CP_HAZARD_MISSED_ROW;
    frame->late_accesses += hazard == CP_HAZARD_STIC_CLOSED || hazard == CP_HAZARD_GRAPHICS_CLOSED;
    return false;
}

bool frames_begin(profiler *watcher, cp1610_error *error) {
    const unsigned any = CP1610_WATCH_READ | CP1610_WATCH_WRITE;
    watcher->result.budget = cp_machine_view_frame(watcher->machine);
    watcher->frame.number = cp1610_machine_frames(watcher->machine);
    watcher->frame_end = cp1610_machine_frame_end(watcher->machine);
    watcher->frame_is_whole = watcher->result.budget.position < LONGEST_STEP;
    cp_machine_on_hazard(watcher->machine, on_hazard, watcher);
    return cp1610_cpu_watch(watcher->cpu, 0, REGISTER_WORDS, any, error) &&
           cp1610_cpu_watch(watcher->cpu, GRAPHICS, GRAPHICS_WORDS, any, error);
}

void frames_note_access(profiler *watcher, uint16_t address) {
    uint64_t left = watcher->frame_end - cp1610_cpu_cycles(watcher->cpu);
    uint32_t position = watcher->result.budget.length - (uint32_t)left;
    if (address < REGISTER_WORDS) watcher->frame.last_register_access = position;
    if ((uint16_t)(address - GRAPHICS) < GRAPHICS_WORDS) {
        watcher->frame.last_graphics_access = position;
    }
}

static uint32_t find_busiest(profiler *watcher) {
    uint32_t busiest = PROFILE_NONE;
    uint64_t most = 0;
    for (uint32_t i = 0; i < watcher->result.routine_count; i++) {
        const profile_routine *routine = &watcher->result.routines[i];
        uint64_t before = watcher->work_before_frame[i];
        uint64_t work = watcher->work_before_frame[i] = profile_work(routine->self);
        if (routine->has_entry && work > before + most) {
            most = work - before;
            busiest = i;
        }
    }
    return busiest;
}

static void record(profiler *watcher, profile_frame frame) {
    profile *result = &watcher->result;
    profile_frame *frames =
        cp_grow(result->frames, &watcher->frame_capacity, result->frame_count + 1, sizeof *frames);
    if (!frames) {
        watcher->out_of_memory = true;
        return;
    }
    if (!profile_frame_is_shown(&frame))
        frame.last_register_access = frame.last_graphics_access = 0;
    result->frames = frames;
    frames[result->frame_count++] = frame;
}

void frames_turn(profiler *watcher) {
    watcher->frame.busiest = find_busiest(watcher);
    if (watcher->frame_is_whole) record(watcher, watcher->frame);
    watcher->frame = (profile_frame){watcher->frame.number + 1};
    watcher->frame_end += watcher->result.budget.length;
    watcher->frame_is_whole = true;
    watcher->waits.last_frame_began = watcher->waits.frame_began;
    watcher->waits.frame_began = watcher->waits.now;
}

static profile_stretch stretch_from(const profile *result, size_t first) {
    profile_stretch stretch = {&result->frames[first]};
    for (size_t i = first; i < result->frame_count; i++) {
        const profile_frame *frame = &result->frames[i];
        if (!profile_frame_is_shown(frame)) break;
        stretch.frame_count++;
        stretch.work += frame->work;
        stretch.interrupt += frame->interrupt;
        if (frame->waiting > 0) break;
    }
    return stretch;
}

size_t profile_worst_stretches(const profile *result, profile_stretch *worst, size_t capacity) {
    size_t count = 0;
    for (size_t next = 0; next < result->frame_count && capacity > 0;) {
        profile_stretch stretch = stretch_from(result, next);
        next += stretch.frame_count > 0 ? stretch.frame_count : 1;
        if (stretch.frame_count == 0) continue;
        if (count == capacity && stretch.work <= worst[count - 1].work) continue;
        size_t at = count < capacity ? count++ : count - 1;
        for (; at > 0 && worst[at - 1].work < stretch.work; at--) worst[at] = worst[at - 1];
        worst[at] = stretch;
    }
    return count;
}

profile_frame_summary profile_summarize_frames(const profile *result) {
    profile_frame_summary summary = {0};
    uint32_t registers = 0;
    uint32_t graphics = 0;
    for (size_t i = 0; i < result->frame_count; i++) {
        const profile_frame *frame = &result->frames[i];
        if (!profile_frame_is_shown(frame)) continue;
        summary.shown++;
        summary.overruns += frame->waiting == 0;
        summary.work += frame->work;
        summary.late_accesses += frame->late_accesses;
        summary.missed_rows += frame->missed_rows;
        if (frame->last_register_access > registers) {
            registers = frame->last_register_access;
            summary.latest_registers = frame;
        }
        if (frame->last_graphics_access > graphics) {
            graphics = frame->last_graphics_access;
            summary.latest_graphics = frame;
        }
    }
    return summary;
}
