/* The commands that move the machine through time. */
#include "debugger/commands/commands.h"
#include "isa/isa.h"
#include "machine/inspect.h"

enum { LONGEST_WAIT = 600 }; /* frames without a line of BASIC, as while a phrase is spoken */

static bool report(shell *sh, const debug_stop *stop, bool by_instruction) {
    if (stop->reason == STOPPED_BY_ERROR) return shell_complain(sh, "%s", stop->message);
    const char *divergence = debugger_take_divergence(sh->session);
    if (divergence) say(sh, "Note: " INPUT_DIVERGED ": %s.\n", divergence);
    sh->frame = 0;
    if (!actions_trigger(sh, stop->breakpoint)) show_stop(sh, stop, by_instruction);
    return true;
}

static bool goes_on_after(const debug_stop *stop, move_kind kind) {
    if (interrupt_pending()) return false;
    if (kind != MOVE_CONTINUE) return stop->reason == STOPPED_AS_ASKED;
    return stop->breakpoint != 0 || stop->reason == STOPPED_AT_HAZARD;
}

static bool repeat(shell *sh, int64_t count, move_kind kind, move_direction direction) {
    const debug_stop *stop = debugger_move(sh->session, kind, direction);
    while (--count > 0 && goes_on_after(stop, kind))
        stop = debugger_move(sh->session, kind, direction);
    return report(sh, stop, kind == MOVE_STEP_INSTRUCTION || kind == MOVE_NEXT_INSTRUCTION);
}

static bool move(shell *sh, cp_slice arguments, move_kind kind, move_direction direction) {
    int64_t count = 0;
    return take_count(sh, arguments, &count) && repeat(sh, count, kind, direction);
}

bool do_continue(shell *sh, cp_slice arguments) {
    return move(sh, arguments, MOVE_CONTINUE, FORWARDS);
}

bool do_step(shell *sh, cp_slice arguments) {
    return move(sh, arguments, MOVE_STEP, FORWARDS);
}

bool do_next(shell *sh, cp_slice arguments) {
    return move(sh, arguments, MOVE_NEXT, FORWARDS);
}

bool do_stepi(shell *sh, cp_slice arguments) {
    return move(sh, arguments, MOVE_STEP_INSTRUCTION, FORWARDS);
}

bool do_nexti(shell *sh, cp_slice arguments) {
    return move(sh, arguments, MOVE_NEXT_INSTRUCTION, FORWARDS);
}

bool do_finish(shell *sh, cp_slice arguments) {
    (void)arguments;
    return repeat(sh, (int64_t)sh->frame + 1, MOVE_FINISH, FORWARDS);
}

bool do_reverse_continue(shell *sh, cp_slice arguments) {
    return move(sh, arguments, MOVE_CONTINUE, BACKWARDS);
}

bool do_reverse_step(shell *sh, cp_slice arguments) {
    return move(sh, arguments, MOVE_STEP, BACKWARDS);
}

bool do_reverse_next(shell *sh, cp_slice arguments) {
    return move(sh, arguments, MOVE_NEXT, BACKWARDS);
}

bool do_reverse_stepi(shell *sh, cp_slice arguments) {
    return move(sh, arguments, MOVE_STEP_INSTRUCTION, BACKWARDS);
}

bool do_reverse_nexti(shell *sh, cp_slice arguments) {
    return move(sh, arguments, MOVE_NEXT_INSTRUCTION, BACKWARDS);
}

bool do_reverse_finish(shell *sh, cp_slice arguments) {
    (void)arguments;
    return repeat(sh, (int64_t)sh->frame + 1, MOVE_FINISH, BACKWARDS);
}

static bool run_to(shell *sh, cp_slice arguments, bool in_frame) {
    location goal;
    return take_code_location(sh, &arguments, &goal) && take_end(sh, arguments) &&
           report(sh, debugger_run_to(sh->session, goal.places, goal.place_count, in_frame), false);
}

bool do_until(shell *sh, cp_slice arguments) {
    return arguments.size > 0 ? run_to(sh, arguments, true) : repeat(sh, 1, MOVE_UNTIL, FORWARDS);
}

bool do_advance(shell *sh, cp_slice arguments) {
    return run_to(sh, arguments, false);
}

bool do_jump(shell *sh, cp_slice arguments) {
    location goal;
    if (!take_code_location(sh, &arguments, &goal) || !take_end(sh, arguments) ||
        !need_selected(sh, &goal.places[0])) {
        return false;
    }
    cp1610_error error;
    expression_target counter = {TARGET_REGISTER, CP_PC};
    if (!debugger_store(sh->session, counter, goal.places[0].address, &error)) {
        return shell_complain(sh, "%s", error.message);
    }
    return report(sh, debugger_start_here(sh->session), false);
}

/* A frame starts in BASIC's runtime, so this goes on to the first line that runs, if that is before
 * `limit`. */
static debug_stop reach_basic(shell *sh, uint64_t limit) {
    uint64_t start = cp1610_cpu_cycles(sh->cpu);
    const debug_stop *stop = debugger_reach_program(sh->session, limit);
    bool gave_up = stop->reason == STOPPED_AS_ASKED && cp1610_cpu_cycles(sh->cpu) >= limit;
    return *(gave_up ? debugger_seek(sh->session, start) : stop);
}

/* Continues to the start of the frame that is `frames` from this one. */
static bool move_by_frames(shell *sh, int64_t frames) {
    int64_t length = cp_machine_view_frame(sh->machine).length;
    int64_t cycle = (int64_t)cp1610_machine_frame_end(sh->machine) + (frames - 1) * length;
    uint64_t origin = cp1610_cpu_cycles(sh->cpu);
    debug_stop stop = *debugger_continue_to(sh->session, cycle > 0 ? (uint64_t)cycle : 0);
    const source_file *main_file = lines_main_file(sh->program->lines);
    if (stop.reason == STOPPED_AS_ASKED && main_file && main_file->is_basic) {
        stop = reach_basic(sh, frames < 0 ? origin : (uint64_t)(cycle + LONGEST_WAIT * length));
    }
    if (stop.reason == STOPPED_AS_ASKED) {
        say(sh, "Frame %" PRIu64 ", ", cp1610_machine_frames(sh->machine));
    }
    return report(sh, &stop, false);
}

bool do_next_frame(shell *sh, cp_slice arguments) {
    int64_t count = 0;
    return take_count(sh, arguments, &count) && move_by_frames(sh, count);
}

bool do_reverse_frame(shell *sh, cp_slice arguments) {
    int64_t count = 0;
    return take_count(sh, arguments, &count) && move_by_frames(sh, -count);
}

bool do_run(shell *sh, cp_slice arguments) {
    (void)arguments;
    return report(sh, debugger_restart(sh->session), false);
}

bool do_start(shell *sh, cp_slice arguments) {
    (void)arguments;
    debugger_seek(sh->session, 0);
    return repeat(sh, 1, MOVE_TO_PROGRAM, FORWARDS);
}

bool do_goto(shell *sh, cp_slice arguments) {
    int64_t cycle = 0;
    return take_bounded(sh, &arguments, 0, INT64_MAX, &cycle) && take_end(sh, arguments) &&
           report(sh, debugger_seek(sh->session, (uint64_t)cycle), false);
}

bool info_history(shell *sh, cp_slice arguments) {
    (void)arguments;
    history_summary past = debugger_history(sh->session);
    say(sh,
        "History runs from cycle %" PRIu64 " to %" PRIu64 " (%.1f s); this is cycle %" PRIu64 ".\n",
        past.first, past.last,
        (double)(past.last - past.first) / cp1610_machine_clock_hz(sh->machine),
        cp1610_cpu_cycles(sh->cpu));
    say(sh, "Snapshots: %zu, taking %zu KB of at most %zu KB.\n", past.snapshots,
        (past.bytes + 1023) / 1024, past.byte_limit / 1024);
    return true;
}
