/* The debugger's life, its views of the machine, and the user's changes. */
#include <stdio.h>
#include <stdlib.h>

#include "base/error.h"
#include "debugger/engine/session.h"
#include "isa/isa.h"
#include "machine/recipe.h"

static const char *const variable_names[] = {"frames"};

debugger *debugger_create(cp1610_machine *machine, const debugger_options *options,
                          cp1610_error *error) {
    debugger *session = calloc(1, sizeof *session);
    if (!session) {
        cp_fail_memory(error);
        return NULL;
    }
    session->machine = machine;
    session->cpu = cp1610_machine_cpu(machine);
    session->options = *options;
    session->scope = (expression_scope){options->program->symbols, variable_names,
                                        CP_COUNT(variable_names), .basic = true};
    session->past = (history){machine, options->history_bytes};
    if (options->history_bytes == 0)
        session->past.byte_limit = (size_t)DEBUGGER_HISTORY_MEGABYTES << 20;
    session->writes_known_to = NEVER;
    timeline_relax(session);

    /* Only the first watch can fail, so it is made here, where that can be reported. */
    if (cp1610_cpu_watch(session->cpu, 0, 1, CP1610_WATCH_READ, error) &&
        cp1610_cpu_watch(session->cpu, 0, ADDRESS_COUNT, 0, error) &&
        (!options->input || input_script_copy(&session->input, options->input, error)) &&
        timeline_start(session, error)) {
        return session;
    }
    debugger_destroy(session);
    return NULL;
}

void debugger_destroy(debugger *session) {
    if (!session) return;
    triggers_disarm(session);
    cp1610_cpu_observe(session->cpu, NULL);
    history_free(&session->past);
    breakpoints_free(&session->breakpoints);
    input_script_free(&session->input);
    free(session->first_writes);
    free(session);
}

cp1610_machine *debugger_machine(const debugger *session) {
    return session->machine;
}

const program *debugger_program(const debugger *session) {
    return session->options.program;
}

place debugger_place(const debugger *session, uint16_t address) {
    return place_seen(session->machine, address);
}

const char *debugger_name_address(void *session, uint16_t address) {
    return symbols_title_at(debugger_program(session)->symbols, debugger_place(session, address));
}

place debugger_here(const debugger *session) {
    return debugger_place(session, cp1610_cpu_register(session->cpu, CP_PC));
}

const expression_scope *debugger_scope(const debugger *session) {
    return &session->scope;
}

expression_scope debugger_scope_at(const debugger *session, expression_use use, place where) {
    expression_scope scope = expression_scope_for(session->scope, use);
    const symbol *routine = symbols_routine(scope.symbols, where);
    if (routine) scope.routine = routine->name;
    return scope;
}

bool debugger_evaluate(const debugger *session, const expression *compiled, int64_t *value,
                       expression_error *error) {
    int64_t frames = (int64_t)cp1610_machine_frames(session->machine);
    return expression_evaluate(compiled, &(expression_context){session->cpu, &frames}, value,
                               error);
}

bool debugger_locate(const debugger *session, const expression *compiled, expression_target *target,
                     expression_error *error) {
    int64_t frames = (int64_t)cp1610_machine_frames(session->machine);
    return expression_locate(compiled, &(expression_context){session->cpu, &frames}, target, error);
}

void debugger_interrupt_from(debugger *session, uint64_t cycle) {
    session->last_cycle = cycle;
}

bool session_interrupted(const debugger *session) {
    if (session->last_cycle != 0 && cp1610_cpu_cycles(session->cpu) >= session->last_cycle)
        return true;
    return session->options.interrupted && session->options.interrupted(session->options.context);
}

const debug_stop *session_stop(debugger *session, stop_reason reason, const char *message) {
    session->stop = (debug_stop){reason};
    if (message) snprintf(session->stop.message, sizeof session->stop.message, "%s", message);
    return &session->stop;
}

const debug_stop *debugger_move(debugger *session, move_kind kind, move_direction direction) {
    if (kind == MOVE_FINISH && debugger_backtrace(session, false)->depth == 0) {
        return session_stop(session, STOPPED_BY_ERROR, "this is the outermost frame");
    }
    if (direction == FORWARDS || kind == MOVE_TO_PROGRAM)
        return move_forwards(session, kind, NEVER);
    return move_backwards(session, kind, 0);
}

const debug_stop *debugger_continue_to(debugger *session, uint64_t cycle) {
    if (cycle == session_now(session)) return session_stop(session, STOPPED_AS_ASKED, NULL);
    return cycle > session_now(session) ? move_forwards(session, MOVE_CONTINUE, cycle)
                                        : move_backwards(session, MOVE_CONTINUE, cycle);
}

const debug_stop *debugger_seek(debugger *session, uint64_t cycle) {
    timeline_seek(session, cycle < session->frontier ? cycle : session->frontier, false);
    /* Beyond what has been run, a fault ends it too: it would only repeat. */
    while (session_now(session) < cycle) {
        if (debugger_halted(session)) return session_stop(session, STOPPED_HALTED, NULL);
        if (session_interrupted(session)) return session_stop(session, STOPPED_BY_USER, NULL);
        if (timeline_run(session, cycle) == CP1610_STOP_FAULT) {
            return session_stop(session, STOPPED_BY_FAULT, cp1610_machine_fault(session->machine));
        }
    }
    bool too_early = cycle < session->past.points[0].cycle;
    return session_stop(session, too_early ? STOPPED_AT_START : STOPPED_AS_ASKED, NULL);
}

breakpoint *debugger_add_breakpoint(debugger *session, const breakpoint_request *request,
                                    cp1610_error *error) {
    return breakpoints_add(&session->breakpoints, request, error);
}

bool debugger_delete_breakpoint(debugger *session, unsigned number) {
    return breakpoints_delete(&session->breakpoints, number);
}

breakpoint *debugger_breakpoint(debugger *session, unsigned number) {
    return breakpoints_find(&session->breakpoints, number);
}

const breakpoint_list *debugger_breakpoints(const debugger *session) {
    return &session->breakpoints;
}

static void discard_future(debugger *session) {
    history_discard_future(&session->past);
    hazards_discard_future(session);
    session->input.origin.state.given = false; /* this is no longer the recorded run */
    session->frontier = session_now(session);
    session->next_change = NEVER;
    if (session->calls_moment > session->frontier) session->calls_moment = NEVER;
}

/* Makes the machine's present state part of history, or else undoes the change. */
static bool record_change(debugger *session, cp1610_error *error) {
    uint64_t now = session_now(session);
    discard_future(session);
    const call_stack *calls = session->calls_moment == now ? &session->calls : NULL;
    if (history_record_change(&session->past, calls, session->calls_exact, error)) return true;
    timeline_restore(session, history_at(&session->past, now));
    timeline_replay(session, now, false);
    return false;
}

/* Nothing else would get a halted CPU going again at the new address. */
static void end_halt(debugger *session) {
    cp1610_cpu_state state = {.size = sizeof state};
    cp1610_cpu_get_state(session->cpu, &state);
    if (!state.halted) return;
    state.halted = state.interruptible = false;
    cp1610_cpu_set_state(session->cpu, &state);
}

bool debugger_store(debugger *session, expression_target target, uint16_t value,
                    cp1610_error *error) {
    if (target.kind != TARGET_MEMORY) {
        expression_store(session->cpu, target, value);
    } else if (!hazards_note_poke(session, target.which, error) ||
               !history_poke(&session->past, target.which, value, error)) {
        return false;
    }
    if (target.kind == TARGET_REGISTER && target.which == CP_PC) end_halt(session);
    return record_change(session, error);
}

static void replace_calls(debugger *session, const call_frame *frame) {
    session->calls = (call_stack){0};
    if (frame) session->calls.frames[session->calls.depth++] = *frame;
    session->calls_moment = session_now(session);
    session->calls_exact = true;
}

bool debugger_reset(debugger *session, cp1610_error *error) {
    cp1610_machine_reset(session->machine);
    cp_machine_skip_restart(session->machine); /* a change happens at one moment */
    replace_calls(session, NULL);
    return record_change(session, error);
}

void debugger_assume_call(debugger *session, uint16_t return_address) {
    replace_calls(session, &(call_frame){.cycle = session_now(session),
                                         .site = debugger_place(session, return_address),
                                         .entry = debugger_here(session),
                                         .return_address = return_address,
                                         .arguments_end = return_address,
                                         .stack = cp1610_cpu_register(session->cpu, CP_SP)});
    record_change(session, NULL);
}

const input_script *debugger_input(const debugger *session) {
    return &session->input;
}

const char *debugger_take_divergence(debugger *session) {
    const char *cause = session->divergence;
    session->divergence = NULL;
    return cause;
}

bool debugger_set_input(debugger *session, uint64_t frame, input_frame input, cp1610_error *error) {
    if (frame <= cp1610_machine_frames(session->machine)) {
        return cp_fail(error, CP1610_ERROR_ARGUMENT, "that frame has begun already");
    }
    if (!input_script_set(&session->input, frame, input, error)) return false;
    discard_future(session);
    return true;
}

/* Each frame is followed by a release, so that nothing sticks when the future is played again. */
bool session_take_input(debugger *session) {
    session->frame_begins = false;
    input_frame input = session->options.play(session->options.context);
    if (input_frame_equal(input, INPUT_IDLE)) return true;
    uint64_t frame = cp1610_machine_frames(session->machine);
    discard_future(session);
    return input_script_set(&session->input, frame, input, NULL) &&
           input_script_set(&session->input, frame + 1, INPUT_IDLE, NULL);
}

history_summary debugger_history(const debugger *session) {
    const history *past = &session->past;
    return (history_summary){past->points[0].cycle, session->frontier, past->count, past->bytes,
                             past->byte_limit};
}
