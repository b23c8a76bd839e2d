/* Running and stepping, and telling the client why the machine stopped. */
#include <string.h>

#include "debugger/dap/adapter.h"

static void set_out(adapter *dap, move_kind kind, move_direction direction, const char *arrival) {
    dap->move = (errand){true, kind, direction, arrival, cp1610_cpu_cycles(dap_cpu(dap))};
    points_keep_counts(dap);
}

void moves_begin(adapter *dap) {
    bool stops = dap->target->stop_on_entry && !dap->target->no_debug;
    set_out(dap, stops ? MOVE_TO_PROGRAM : MOVE_CONTINUE, FORWARDS, "entry");
    dap->move.from_the_top = !stops;
}

void moves_announce(adapter *dap) {
    dap_event(dap, "continued",
              json_pack("{si sb}", "threadId", THREAD_ID, "allThreadsContinued", true));
}

static void step(adapter *dap, request *asked, move_kind by_line, move_kind by_instruction,
                 move_direction direction) {
    const char *granularity = optional_text(asked, asked->arguments, "granularity", "line");
    move_kind kind = strcmp(granularity, "instruction") == 0 ? by_instruction : by_line;
    if (!asked->refused) set_out(dap, kind, direction, "step");
}

void on_next(adapter *dap, request *asked) {
    step(dap, asked, MOVE_NEXT, MOVE_NEXT_INSTRUCTION, FORWARDS);
}

void on_step_in(adapter *dap, request *asked) {
    step(dap, asked, MOVE_STEP, MOVE_STEP_INSTRUCTION, FORWARDS);
}

void on_step_back(adapter *dap, request *asked) {
    step(dap, asked, MOVE_NEXT, MOVE_STEP_INSTRUCTION, BACKWARDS);
}

void on_step_out(adapter *dap, request *asked) {
    if (debugger_backtrace(dap_session(dap), false)->depth == 0) {
        refuse(asked, "this is the outermost frame");
        return;
    }
    set_out(dap, MOVE_FINISH, FORWARDS, "step");
}

void on_continue(adapter *dap, request *asked) {
    (void)asked;
    set_out(dap, MOVE_CONTINUE, FORWARDS, "step");
}

void on_reverse_continue(adapter *dap, request *asked) {
    (void)asked;
    set_out(dap, MOVE_CONTINUE, BACKWARDS, "step");
}

void on_pause(adapter *dap, request *asked) {
    (void)asked;
    moves_report(dap, &(debug_stop){STOPPED_BY_USER}, "pause");
}

/* A run forwards goes on from where a request broke into it. The engine keeps nothing of any other
 * move, so that is made again from its origin. */
void moves_advance(adapter *dap) {
    debugger *session = dap_session(dap);
    errand *move = &dap->move;
    bool resumable = move->kind == MOVE_CONTINUE && move->direction == FORWARDS;
    if (!resumable && cp1610_cpu_cycles(dap_cpu(dap)) != move->origin &&
        debugger_seek(session, move->origin)->reason == STOPPED_BY_USER) {
        return;
    }
    if (!resumable) points_restore_counts(dap);
    const debug_stop *stop = move->from_the_top
                                 ? debugger_restart(session)
                                 : debugger_move(session, move->kind, move->direction);
    move->from_the_top = false;
    if (stop->reason != STOPPED_BY_USER) {
        moves_report(dap, stop, move->arrival);
    } else if (move->broken_in) {
        moves_report(dap, stop, "pause");
    }
}

/* A change in the past discards the future, with the origin of a move back from there. */
void moves_note_change(adapter *dap) {
    if (dap->move.direction == BACKWARDS) dap->move.origin = cp1610_cpu_cycles(dap_cpu(dap));
    if (dap->takes_invalidation) dap_event(dap, "invalidated", json_object());
}

static void describe_place(const adapter *dap, place where, cp_buffer *text) {
    char label[SYMBOL_TEXT_SIZE];
    cp_buffer_printf(text, "$%04X", where.address);
    symbols_describe(dap_program(dap)->symbols, where, label, sizeof label);
    if (label[0]) cp_buffer_printf(text, " <%s>", label);
}

/* Forwards, the machine stops after the instruction that is to blame. */
static void describe_culprit(const adapter *dap, const debug_stop *stop, cp_buffer *text) {
    const line_span *span = lines_at(dap_program(dap)->lines, stop->culprit);
    cp_buffer_append_text(text, ", by ");
    describe_place(dap, stop->culprit, text);
    if (span) cp_buffer_printf(text, " at %s:%" PRIu32, span->file->name, span->line);
}

static void describe_access(const adapter *dap, const debug_stop *stop, cp_buffer *text) {
    describe_place(dap, debugger_place(dap_session(dap), stop->address), text);
    if (stop->is_write) {
        cp_buffer_printf(text, " is written: $%04X -> $%04X", stop->old_value, stop->value);
    } else {
        cp_buffer_printf(text, " is read: $%04X", stop->value);
    }
    describe_culprit(dap, stop, text);
    if (stop->message[0]) cp_buffer_printf(text, "; %s", stop->message);
}

/* Appends nothing where there is no more to say than the reason. */
static void describe(const adapter *dap, const debug_stop *stop, cp_buffer *text) {
    switch (stop->reason) {
    case STOPPED_AT_WATCHPOINT: describe_access(dap, stop, text); break;
    case STOPPED_AT_CHANGE:
    case STOPPED_AT_HAZARD:
        cp_buffer_append_text(text, stop->message);
        describe_culprit(dap, stop, text);
        break;
    case STOPPED_AT_START: cp_buffer_append_text(text, "Start of history"); break;
    case STOPPED_HALTED: cp_buffer_append_text(text, "Halted"); break;
    case STOPPED_BY_FAULT:
        cp_buffer_append_text(text, cp1610_machine_fault(dap->target->opened.machine));
        break;
    default: cp_buffer_append_text(text, stop->message); break;
    }
}

static const char *reason_of(const debug_stop *stop, const client_point *point,
                             const char *arrival) {
    switch (stop->reason) {
    case STOPPED_AT_BREAKPOINT:
        if (point && point->set == POINTS_ON_NAMES) return "function breakpoint";
        return point && point->set == POINTS_ON_CODE ? "instruction breakpoint" : "breakpoint";
    case STOPPED_AT_WATCHPOINT:
    case STOPPED_AT_CHANGE: return "data breakpoint";
    case STOPPED_AT_HAZARD:
    case STOPPED_BY_FAULT: return "exception";
    case STOPPED_AT_START: return "entry";
    case STOPPED_HALTED: return "halt";
    default: return arrival;
    }
}

/* A halt is a stop like any other, since the way back is still open. */
void moves_report(adapter *dap, const debug_stop *stop, const char *arrival) {
    cp_buffer text = {0};
    const char *divergence = debugger_take_divergence(dap_session(dap));
    if (divergence) {
        cp_buffer_printf(&text, "Note: " INPUT_DIVERGED ": %s.", divergence);
        dap_say(dap, "console", cp_buffer_text(&text));
        cp_buffer_truncate(&text, 0);
    }
    describe(dap, stop, &text);
    if (text.size > 0) dap_say(dap, "console", text.data);
    dap->move.active = false;
    dap->last_stop = *stop;
    dap->target->terminal.frame = 0;

    bool faulted = stop->reason == STOPPED_BY_FAULT;
    if (dap->target->no_debug && (faulted || stop->reason == STOPPED_HALTED)) {
        dap_event(dap, "exited", json_pack("{si}", "exitCode", faulted ? 1 : 0));
        dap_event(dap, "terminated", NULL);
    } else {
        const client_point *point = points_note_stop(dap, stop);
        json_t *body = json_pack("{ss si sb}", "reason", reason_of(stop, point, arrival),
                                 "threadId", THREAD_ID, "allThreadsStopped", true);
        if (text.size > 0) body = json_with(body, "text", json_of_text(text.data));
        if (point) body = json_with(body, "hitBreakpointIds", json_pack("[i]", (int)point->id));
        dap_event(dap, "stopped", body);
    }
    cp_buffer_free(&text);
}

void on_exception_info(adapter *dap, request *asked) {
    const debug_stop *stop = &dap->last_stop;
    bool is_hazard = stop->reason == STOPPED_AT_HAZARD;
    if (!is_hazard && stop->reason != STOPPED_BY_FAULT) {
        refuse(asked, "the last stop was not for a hazard or a fault");
        return;
    }
    cp_buffer text = {0};
    describe(dap, stop, &text);
    asked->body = json_pack(
        "{ss so ss}", "exceptionId", is_hazard ? hazard_descriptions[stop->hazard].name : "fault",
        "description", json_of_text(cp_buffer_text(&text)), "breakMode", "always");
    cp_buffer_free(&text);
}
