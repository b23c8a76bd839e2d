/* The moves that go forwards. */
#include "debugger/engine/session.h"

typedef struct journey {
    debugger *session;
    stride pace;
    uint64_t limit;
    const place *places; /* any of which ends it */
    size_t place_count;

    place origin;
    const line_span *origin_line;
    size_t level; /* frames being passed over */
    bool moved;   /* an instruction has run outside them */
    bool arrived;
} journey;

/* Whether the move stops inside the frame that a step has entered. */
static bool goes_into(const journey *trip, const followed_step *made) {
    if (trip->pace.kind != MOVE_STEP || made->step->kind == CP1610_STEP_INTERRUPT) return false;
    return !trip->pace.by_line || stride_line(&trip->pace, made->to);
}

static bool is_new_line(const journey *trip, place where) {
    const line_span *span = lines_at(trip->pace.lines, where);
    return !span || span->file != trip->origin_line->file ||
           span->line != trip->origin_line->line || stride_starts_line(&trip->pace, where);
}

static bool ends_in_frame(const journey *trip, place where, bool left_frame) {
    if (trip->pace.kind == MOVE_FINISH) {
        return left_frame || place_is_among(where, trip->places, trip->place_count);
    }
    if (trip->pace.kind == MOVE_UNTIL && !left_frame && where.address <= trip->origin.address) {
        return false;
    }
    return trip->moved && (!trip->pace.by_line || is_new_line(trip, where));
}

static bool is_in_program(const journey *trip, place where) {
    if (trip->pace.by_line) return stride_line(&trip->pace, where) != NULL;
    where.page = NO_PAGE;
    return place_span(trip->session->options.program->image, where) != NULL;
}

static bool has_arrived(journey *trip, const followed_step *made) {
    if (trip->pace.kind == MOVE_STEP_INSTRUCTION) return true;
    if (trip->pace.kind == MOVE_TO_PROGRAM || (trip->pace.by_line && !trip->origin_line)) {
        return is_in_program(trip, made->to);
    }
    if (trip->level == 0 && made->step->kind == CP1610_STEP_INSTRUCTION) trip->moved = true;
    bool left_frame = made->change.left > trip->level;
    trip->level = left_frame ? 0 : trip->level - made->change.left;
    if (left_frame && trip->pace.kind == MOVE_FINISH) return true;
    if (made->change.entered && (trip->level > 0 || !goes_into(trip, made))) trip->level++;
    return trip->level == 0 && ends_in_frame(trip, made->to, left_frame);
}

static bool on_step(void *context, const followed_step *made) {
    journey *trip = context;
    trip->arrived = has_arrived(trip, made);
    return trip->arrived;
}

/* Programs set up their stack and make their longest-lived calls early on. Following that much of
 * a run costs little, and later backtraces start from what it shows. */
static bool is_opening(const debugger *session) {
    return session_now(session) - session->past.points[0].cycle < BRIEF_REPLAY;
}

static void set_out(journey *trip) {
    debugger *session = trip->session;
    bool steps = trip->pace.kind != MOVE_CONTINUE;
    if (steps || triggers_need_steps(session) || is_opening(session)) {
        backtrace_find(session, BRIEF_REPLAY);
        timeline_follow(session, steps ? on_step : NULL, trip);
    }
    triggers_arm(session, trip->places, steps ? 0 : trip->place_count);
    trip->origin = debugger_here(session);
    trip->origin_line = lines_at(trip->pace.lines, trip->origin);
}

/* Why the journey ends after a run, or NULL if it goes on. */
static const debug_stop *verdict(journey *trip, cp1610_stop stop) {
    debugger *session = trip->session;
    hit behind;
    hit ahead;
    if (stop == CP1610_STOP_FAULT) {
        return session_stop(session, STOPPED_BY_FAULT, cp1610_machine_fault(session->machine));
    }
    bool hit_behind = triggers_behind(session, FORWARDS, &behind);
    bool hit_ahead = triggers_ahead(session, FORWARDS, &ahead);
    if (hit_behind || hit_ahead) {
        return triggers_accept(session, hit_behind ? &behind : &ahead, FORWARDS);
    }
    if (debugger_halted(session)) return session_stop(session, STOPPED_HALTED, NULL);
    bool at_place = trip->pace.kind == MOVE_CONTINUE && !debugger_interrupt_pending(session) &&
                    place_is_among(debugger_here(session), trip->places, trip->place_count);
    if (trip->arrived || at_place || session_now(session) >= trip->limit) {
        return session_stop(session, STOPPED_AS_ASKED, NULL);
    }
    return session_interrupted(session) ? session_stop(session, STOPPED_BY_USER, NULL) : NULL;
}

/* While playing, a run goes no further than the end of its video frame. */
static const debug_stop *run_on(journey *trip) {
    debugger *session = trip->session;
    if (session->frame_begins && !session_take_input(session)) {
        return session_stop(session, STOPPED_BY_ERROR, "out of memory");
    }
    uint64_t before = session_now(session);
    uint64_t frame_end = session->playing ? cp1610_machine_frame_end(session->machine) : NEVER;
    cp1610_stop stop = timeline_run(session, frame_end < trip->limit ? frame_end : trip->limit);
    session->frame_begins = session_now(session) >= frame_end;
    /* The CPU may stop once more at the breakpoint where it stands. */
    return session_now(session) > before ? verdict(trip, stop) : NULL;
}

static const debug_stop *travel(journey *trip) {
    debugger *session = trip->session;
    if (debugger_halted(session)) return session_stop(session, STOPPED_HALTED, NULL);
    if (!hazards_prepare(session)) return session_stop(session, STOPPED_BY_USER, NULL);
    set_out(trip);
    session->playing = session->options.play != NULL;
    const debug_stop *result = NULL;
    while (!result) {
        result = run_on(trip);
        if (session->following && !session->hook && !triggers_need_steps(session) &&
            !is_opening(session)) {
            timeline_mark(session);
            timeline_relax(session);
            triggers_arm(session, trip->places, trip->place_count);
        }
    }
    session->playing = false;
    timeline_relax(session);
    return result;
}

const debug_stop *move_forwards(debugger *session, move_kind kind, uint64_t limit) {
    journey trip = {session, stride_for(session, kind), limit};
    if (kind == MOVE_TO_PROGRAM && is_in_program(&trip, debugger_here(session))) {
        return session_stop(session, STOPPED_AS_ASKED, NULL);
    }
    return travel(&trip);
}

const debug_stop *debugger_reach_program(debugger *session, uint64_t limit) {
    return move_forwards(session, MOVE_TO_PROGRAM, limit);
}

const debug_stop *debugger_start_here(debugger *session) {
    hit found;
    if (triggers_ahead(session, FORWARDS, &found))
        return triggers_accept(session, &found, FORWARDS);
    return move_forwards(session, MOVE_CONTINUE, NEVER);
}

const debug_stop *debugger_restart(debugger *session) {
    timeline_seek(session, 0, false);
    return debugger_start_here(session);
}

const debug_stop *debugger_run_to(debugger *session, const place *places, size_t count,
                                  bool in_frame) {
    stride pace = stride_for(session, in_frame ? MOVE_FINISH : MOVE_CONTINUE);
    return travel(&(journey){session, pace, NEVER, places, count});
}
