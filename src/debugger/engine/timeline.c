/* Runs the machine to any moment: makes the user's changes again, and leaves checkpoints. */
#include <string.h>

#include "debugger/engine/session.h"
#include "isa/timing.h"
#include "machine/inspect.h"

enum {
    SHORTEST_INTERVAL = 4000000, /* cycles between checkpoints */
    CYCLES_PER_BYTE = 256,       /* more for large snapshots, to keep their share of the time low */
    LONGEST_SLICE = 1000000      /* between two chances for the user to interrupt */
};

static cp1610_cpu_state state_of(const debugger *session) {
    cp1610_cpu_state state = {.size = sizeof state};
    cp1610_cpu_get_state(session->cpu, &state);
    return state;
}

bool debugger_halted(const debugger *session) {
    return state_of(session).halted;
}

bool debugger_interrupt_pending(const debugger *session) {
    cp1610_cpu_state state = state_of(session);
    unsigned served = CP1610_INPUT_INTR | (state.flags & CP1610_FLAG_I ? CP1610_INPUT_INTRM : 0);
    return !state.halted && state.interruptible && (state.latched & served) != 0;
}

/* Whether the CPU is off the bus, about to yield it, still taking it back, or restarting. */
static bool is_between_moments(const debugger *session) {
    cp1610_cpu_state state = state_of(session);
    if (state.halted) return false;
    if (state.latched & CP1610_LATCHED_RESTART) return true;
    if (state.inputs & CP1610_INPUT_BUSRQ) return state.bus_yielded || state.interruptible;
    return state.bus_yielded &&
           cp_isa_timing(cp1610_machine_timing(session->machine))->bus_resume > 0;
}

/* Only the console has controllers, but any machine can be reset by a script. */
static const input_script *script_of(const debugger *session) {
    bool has_controllers = cp1610_machine_get_kind(session->machine) != CP1610_MACHINE_BARE;
    bool has_effect = has_controllers || session->input.count > 0 || session->input.has_end;
    return has_effect ? &session->input : NULL;
}

static void settle(debugger *session) {
    while (is_between_moments(session)) input_script_step(script_of(session), session->machine);
}

static void plan_checkpoint(debugger *session, uint64_t last) {
    uint64_t interval = (uint64_t)history_at(&session->past, last)->snapshot.size * CYCLES_PER_BYTE;
    session->next_checkpoint = last + (interval > SHORTEST_INTERVAL ? interval : SHORTEST_INTERVAL);
}

void timeline_mark(debugger *session) {
    bool known = session->calls_moment == session_now(session);
    /* Without memory for it, there is only further to replay. */
    history_record(&session->past, known ? &session->calls : NULL, session->calls_exact, NULL);
    plan_checkpoint(session, session_now(session));
}

bool timeline_start(debugger *session, cp1610_error *error) {
    settle(session);
    if (cp1610_cpu_instructions(session->cpu) > 0) backtrace_guess(session);
    session->frontier = session->calls_moment = session_now(session);
    session->calls_exact = true;
    session->next_change = NEVER;
    if (!history_record(&session->past, &session->calls, true, error)) return false;
    plan_checkpoint(session, session->frontier);
    return true;
}

void timeline_restore(debugger *session, const checkpoint *point) {
    history_restore(&session->past, point);
    session->frame_begins = false;
    bool knows_better = session->calls_moment == point->cycle && session->calls_exact;
    if (point->calls && (point->calls_exact || !knows_better)) {
        memcpy(&session->calls, point->calls, point->calls_size);
        session->calls_moment = point->cycle;
        session->calls_exact = point->calls_exact;
    }
    session->next_change = history_next_change(&session->past, point->cycle);
    plan_checkpoint(session, point->cycle);
}

static uint64_t earlier(uint64_t a, uint64_t b) {
    return a < b ? a : b;
}

/* Whether a recording was kept to is found out once, as its end is first reached. */
static cp1610_stop run_script(debugger *session, uint64_t cycle) {
    const char *cause = NULL;
    cp1610_stop stop = input_script_replay(script_of(session), session->machine, cycle, &cause);
    if (cause) {
        session->divergence = cause;
        session->input.origin.state.given = false;
    }
    return stop;
}

cp1610_stop timeline_run(debugger *session, uint64_t cycle) {
    uint64_t start = session_now(session);
    uint64_t deadline = earlier(earlier(cycle, start + LONGEST_SLICE), session->next_change);
    session->here = debugger_here(session);
    session->frame_begins = false;
    if (session->options.play) cp_machine_hush(session->machine, !session->playing);
    triggers_on_run(session);
    cp1610_stop stop = run_script(session, deadline);
    settle(session);

    uint64_t now = session_now(session);
    if (now > session->frontier) session->frontier = now;
    if (session->following) session->calls_moment = now;
    if (session->armed && hazards_watches(session) & CP1610_WATCH_READ &&
        start <= session->writes_known_to && session->writes_known_to < now) {
        session->writes_known_to = now;
    }
    if (now >= session->next_change) {
        timeline_restore(session, history_at(&session->past, session->next_change));
    } else if (now >= session->next_checkpoint) {
        plan_checkpoint(session, history_at(&session->past, now)->cycle);
        if (now >= session->next_checkpoint) timeline_mark(session);
    }
    return stop;
}

bool timeline_replay(debugger *session, uint64_t cycle, bool interruptible) {
    while (session_now(session) < cycle && !debugger_halted(session)) {
        if (interruptible && session_interrupted(session)) return false;
        timeline_run(session, cycle);
    }
    return true;
}

bool timeline_seek(debugger *session, uint64_t cycle, bool interruptible) {
    timeline_relax(session);
    const checkpoint *point = history_at(&session->past, cycle);
    uint64_t now = session_now(session);
    if (cycle < now || point->cycle > now) timeline_restore(session, point);
    return timeline_replay(session, cycle, interruptible);
}

static void on_step(void *context, const cp1610_step *step) {
    debugger *session = context;
    if (step->kind == CP1610_STEP_IDLE) return;
    followed_step made = {step, session->here,
                          debugger_place(session, cp1610_cpu_register(session->cpu, CP_PC)),
                          calls_step(&session->calls, session->cpu, step)};
    made.from.address = step->address;
    session->here = made.to;
    if (made.change.entered) {
        call_frame *frame = &session->calls.frames[session->calls.depth - 1];
        frame->site = made.from;
        frame->entry = made.to;
    }
    if (session->armed) triggers_on_step(session, &made);
    if (session->hook && session->hook(session->hook_context, &made)) cp1610_cpu_stop(session->cpu);
}

static void observe(debugger *session, bool following, step_hook *hook, void *context) {
    session->following = following;
    session->hook = hook;
    session->hook_context = context;
    cp1610_observer observer = {sizeof observer, session, following ? on_step : NULL,
                                triggers_on_access};
    cp1610_cpu_observe(session->cpu, &observer);
}

void timeline_follow(debugger *session, step_hook *hook, void *context) {
    observe(session, true, hook, context);
}

void timeline_relax(debugger *session) {
    observe(session, false, NULL, NULL);
    triggers_disarm(session);
}
