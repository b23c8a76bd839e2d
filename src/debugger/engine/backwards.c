/* The moves that go backwards. A machine only runs forwards, so each takes the past a stretch at a
 * time, latest first: it replays the stretch, noting the last hit and the trail of steps, and then
 * walks that trail from its end. */
#include <stdlib.h>

#include "debugger/engine/session.h"

enum { FIRST_STRETCH = 1 << 11, LONGEST_STRETCH = 1 << 19 }; /* cycles of a trail */

typedef struct footprint {
    uint64_t moment;
    place from;
    call_change change;
    bool is_interrupt, jumped;
} footprint;

typedef struct retreat {
    debugger *session;
    stride pace;
    uint64_t origin, limit;
    uint64_t stretch;
    size_t level; /* frames being passed over */

    footprint *trail;
    size_t count, capacity;
    bool out_of_memory;
    bool has_hit;
    hit last_hit;
} retreat;

static bool leave_footprint(void *context, const followed_step *made) {
    retreat *trip = context;
    const cp1610_step *step = made->step;
    footprint *trail = cp_grow(trip->trail, &trip->capacity, trip->count + 1, sizeof *trail);
    if (!trail) {
        trip->out_of_memory = true;
        return false;
    }
    trip->trail = trail;
    trail[trip->count++] =
        (footprint){session_now(trip->session) - step->cycles, made->from, made->change,
                    step->kind == CP1610_STEP_INTERRUPT,
                    made->to.address != (uint16_t)(step->address + step->length)};
    return false;
}

/* Whether a step that left frames is a return from something that the move passes over. Abandoning
 * frames by resetting the stack is not. */
static bool passes_over(const retreat *trip, const footprint *step) {
    return step->jumped && (trip->pace.kind != MOVE_STEP || step->change.left_interrupt);
}

/* Undoes one step, and returns whether the move ends before it. */
static bool ends_before(retreat *trip, const footprint *step) {
    if (trip->pace.kind == MOVE_STEP_INSTRUCTION) return true;
    bool left_frame = step->change.entered && trip->level == 0;
    if (!left_frame) {
        bool inside = trip->level > 0;
        trip->level -= step->change.entered;
        if (inside || passes_over(trip, step)) trip->level += step->change.left;
    }
    if (trip->pace.kind == MOVE_FINISH) return left_frame;
    if (trip->level > 0 || (step->is_interrupt && !left_frame)) return false;
    return !trip->pace.by_line || stride_starts_line(&trip->pace, step->from);
}

/* The moment in the trail at which the move ends, or NEVER. */
static uint64_t walk_trail(retreat *trip) {
    while (trip->count > 0) {
        const footprint *step = &trip->trail[--trip->count];
        if (ends_before(trip, step)) return step->moment;
    }
    return NEVER;
}

static uint64_t stretch_start(retreat *trip, uint64_t end) {
    const history *past = &trip->session->past;
    uint64_t start = history_at(past, end - 1)->cycle;
    if (trip->pace.kind != MOVE_CONTINUE) {
        const checkpoint *known = history_with_calls(past, end - 1, false);
        start = end > trip->stretch ? end - trip->stretch : 0;
        if (known && end - known->cycle <= 2 * trip->stretch) start = known->cycle;
        if (trip->stretch < LONGEST_STRETCH) trip->stretch *= 4;
    }
    return start > trip->limit ? start : trip->limit;
}

static void note_hit(retreat *trip, const hit *found) {
    if (found->moment >= trip->origin) return;
    trip->last_hit = *found;
    trip->has_hit = true;
}

/* Replays from the present to `end`. False if the user interrupts. */
static bool survey(retreat *trip, uint64_t end) {
    debugger *session = trip->session;
    bool walks = trip->pace.kind != MOVE_CONTINUE;
    if (walks || triggers_need_steps(session)) {
        backtrace_find(session, BRIEF_REPLAY);
        timeline_follow(session, walks ? leave_footprint : NULL, trip);
    }
    triggers_arm(session, NULL, 0);
    while (session_now(session) < end && !debugger_halted(session)) {
        hit found;
        if (triggers_ahead(session, BACKWARDS, &found)) note_hit(trip, &found);
        timeline_run(session, end);
        if (triggers_behind(session, BACKWARDS, &found)) note_hit(trip, &found);
        if (session_interrupted(session)) return false;
    }
    return true;
}

static const debug_stop *end_at(retreat *trip, uint64_t moment, stop_reason reason) {
    timeline_seek(trip->session, moment, false);
    return session_stop(trip->session, reason, reason == STOPPED_BY_ERROR ? "out of memory" : NULL);
}

static const debug_stop *travel(retreat *trip) {
    debugger *session = trip->session;
    uint64_t first = session->past.points[0].cycle;
    bool can_end_early = trip->pace.kind != MOVE_CONTINUE || triggers_exist(session);
    for (uint64_t end = trip->origin; can_end_early && end > first && end > trip->limit;) {
        timeline_seek(session, stretch_start(trip, end), false);
        uint64_t start = session_now(session);
        if (start >= end) break;
        if (!survey(trip, end)) return end_at(trip, end, STOPPED_BY_USER);
        if (trip->out_of_memory) return end_at(trip, trip->origin, STOPPED_BY_ERROR);
        uint64_t target = walk_trail(trip);
        if (trip->has_hit && (target == NEVER || trip->last_hit.moment >= target)) {
            timeline_seek(session, trip->last_hit.moment, false);
            return triggers_accept(session, &trip->last_hit, BACKWARDS);
        }
        if (target != NEVER) return end_at(trip, target, STOPPED_AS_ASKED);
        end = start;
    }
    return end_at(trip, trip->limit, trip->limit > first ? STOPPED_AS_ASKED : STOPPED_AT_START);
}

const debug_stop *move_backwards(debugger *session, move_kind kind, uint64_t limit) {
    if (!hazards_prepare(session)) return session_stop(session, STOPPED_BY_USER, NULL);
    retreat trip = {session, stride_for(session, kind), session_now(session), limit, FIRST_STRETCH};
    const debug_stop *stop = travel(&trip);
    free(trip.trail);
    return stop;
}
