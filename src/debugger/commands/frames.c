/* The commands about the calls that led here. */
#include "debugger/commands/commands.h"

/* Frames are counted from the innermost, and the outermost has no call. */
static const call_frame *call_into(const call_stack *calls, size_t frame) {
    return &calls->frames[calls->depth - 1 - frame];
}

place innermost_place(const shell *sh) {
    uint16_t counter = debugger_here(sh->session).address;
    return debugger_place(sh->session, (uint16_t)(counter - debugger_halted(sh->session)));
}

place selected_place(shell *sh) {
    if (sh->frame == 0) return innermost_place(sh);
    const call_stack *calls = debugger_backtrace(sh->session, false);
    if (sh->frame > calls->depth) sh->frame = calls->depth;
    return sh->frame > 0 ? call_into(calls, sh->frame - 1)->site : innermost_place(sh);
}

static void show_frame(const shell *sh, const call_stack *calls, size_t frame) {
    const call_frame *call = frame > 0 ? call_into(calls, frame - 1) : NULL;
    say(sh, "#%-2zu ", frame);
    show_place(sh, call ? call->site : innermost_place(sh));
    if (call && call->is_interrupt) say(sh, " (interrupted)");
    if (call && call->inferred) say(sh, " (inferred)");
    say(sh, "\n");
}

bool do_backtrace(shell *sh, cp_slice arguments) {
    bool exact = take_token(&arguments, "exact");
    take_token(&arguments, "full"); /* GDB would add local variables, of which there are none */
    bool outermost = take_token(&arguments, "-");
    int64_t most = CALL_DEPTH_LIMIT + 1;
    if (arguments.size > 0 && !take_count(sh, arguments, &most)) return false;
    const call_stack *calls = debugger_backtrace(sh->session, exact);
    size_t total = calls->depth + 1;
    size_t shown = (uint64_t)most < total ? (size_t)most : total;
    for (size_t i = 0; i < shown; i++) show_frame(sh, calls, outermost ? total - shown + i : i);
    if (shown < total && !outermost) say(sh, "and %zu more\n", total - shown);
    return true;
}

static int64_t outermost_frame(shell *sh) {
    return (int64_t)debugger_backtrace(sh->session, false)->depth;
}

static bool select_frame(shell *sh, int64_t frame) {
    int64_t outermost = outermost_frame(sh);
    if (frame < 0) return shell_complain(sh, "frame 0 is the innermost");
    if (frame > outermost)
        return shell_complain(sh, "frame %" PRId64 " is the outermost", outermost);
    sh->frame = (size_t)frame;
    say(sh, "#%-2zu ", sh->frame);
    show_position(sh, selected_place(sh), false);
    return true;
}

bool do_frame(shell *sh, cp_slice arguments) {
    int64_t frame = (int64_t)sh->frame;
    return (arguments.size == 0 || take_value(sh, &arguments, &frame)) && take_end(sh, arguments) &&
           select_frame(sh, frame);
}

/* Goes as far as it can, and complains only if that is nowhere. */
static bool move_selection(shell *sh, cp_slice arguments, bool up) {
    int64_t count = 0;
    if (!take_count(sh, arguments, &count)) return false;
    int64_t frame = (int64_t)sh->frame;
    int64_t room = up ? outermost_frame(sh) - frame : frame;
    if (room > 0 && count > room) count = room;
    return select_frame(sh, up ? frame + count : frame - count);
}

bool do_up(shell *sh, cp_slice arguments) {
    return move_selection(sh, arguments, true);
}

bool do_down(shell *sh, cp_slice arguments) {
    return move_selection(sh, arguments, false);
}

bool info_frame(shell *sh, cp_slice arguments) {
    (void)arguments;
    const call_stack *calls = debugger_backtrace(sh->session, false);
    if (sh->frame > calls->depth) sh->frame = calls->depth;
    show_frame(sh, calls, sh->frame);
    if (sh->frame == calls->depth) {
        say(sh, "It is the outermost.\n");
        return true;
    }
    const call_frame *call = call_into(calls, sh->frame);
    say(sh, "entered at  ");
    show_place(sh, call->entry);
    if (!call->inferred) say(sh, ", in cycle %" PRIu64, call->cycle);
    say(sh, ", with R6=%04X\n%s", call->stack,
        call->is_interrupt ? "interrupts  " : "called by   ");
    show_place(sh, call->site);
    say(sh, "\n");
    return true;
}
