/* Works out the calls that led to the present. Following every step would slow a run tenfold, so it
 * is done afterwards, by replay from the last moment whose calls are known. When that is too long
 * ago, only the recent past is replayed, and older frames are read off the part of the stack that
 * lay untouched all that time, which holds little but return addresses. */
#include <string.h>

#include "debugger/engine/session.h"
#include "isa/isa.h"

enum {
    RECENT_PAST = 1000000, /* cycles */
    NEAR_PAST = 50000,     /* a checkpoint this far back serves many steps backwards */
    DEEPEST_SCAN = 96,     /* words of the stack */
    LONGEST_ARGUMENTS = 8, /* between a JSR and a return address that is believed */
    LONGEST_LEAF = 512,
    JUMP_LENGTH = 3,
    PUSH_R5 = 0x275
};

/* What the recent past shows of the frame in which it all took place. */
typedef struct outer_frame {
    debugger *session;
    uint16_t lowest_pointer;
    uint16_t pc, link; /* when the stack was last at its lowest */
    bool made_calls;
} outer_frame;

static uint16_t reg(const debugger *session, unsigned number) {
    return cp1610_cpu_register(session->cpu, number);
}

static outer_frame outer_frame_now(debugger *session) {
    return (outer_frame){session, reg(session, CP_SP), reg(session, CP_PC), reg(session, 5)};
}

static bool watch_outer_frame(void *context, const followed_step *made) {
    outer_frame *outer = context;
    const call_stack *calls = &outer->session->calls;
    uint16_t pointer = reg(outer->session, CP_SP);
    uint16_t drop = (uint16_t)(outer->lowest_pointer - pointer);
    if (made->change.entered && calls->depth == 1 && !calls->frames[0].is_interrupt) {
        outer->made_calls = true;
    }
    if (calls->depth == 0 && drop <= DEEPEST_SCAN) {
        /* Calls that were made higher up the stack belong to a frame that has ended since. */
        bool made_calls = outer->made_calls && drop == 0;
        *outer = outer_frame_now(outer->session);
        outer->made_calls = made_calls;
    }
    return false;
}

/* The frame that would return to `address`, if a JSR comes just before that. */
static bool frame_returning_to(const debugger *session, uint16_t address, uint16_t pointer,
                               call_frame *frame) {
    for (unsigned arguments = 0; arguments <= LONGEST_ARGUMENTS; arguments++) {
        uint16_t site = (uint16_t)(address - arguments - JUMP_LENGTH);
        uint16_t words[JUMP_LENGTH];
        for (unsigned i = 0; i < JUMP_LENGTH; i++) {
            words[i] = cp1610_cpu_peek(session->cpu, (uint16_t)(site + i));
        }
        cp_jump jump = cp_isa_decode_jump(words[1], words[2]);
        if ((words[0] | words[1] | words[2]) > CP_OPCODE_MASK || jump.link >= CP_SP ||
            cp_isa_decode(words[0]).operation != CP_OP_JUMP ||
            cp1610_cpu_peek(session->cpu, jump.target) == 0) {
            continue;
        }
        *frame = (call_frame){.site = debugger_place(session, site),
                              .entry = debugger_place(session, jump.target),
                              .return_address = (uint16_t)(site + JUMP_LENGTH),
                              .arguments_end = address,
                              .stack = pointer,
                              .inferred = true};
        return address >= BOOT_ROM ||
               cp1610_machine_get_kind(session->machine) == CP1610_MACHINE_BARE;
    }
    return false;
}

/* A routine that calls nothing keeps its return address in R5. What is left there by a call that
 * has returned is told apart by where the outer frame runs: after that call, not in its target. */
static bool is_leaf_frame(const outer_frame *outer, const call_frame *frame) {
    uint16_t progress = (uint16_t)(outer->pc - frame->entry.address);
    bool saves_link = cp1610_cpu_peek(outer->session->cpu, frame->entry.address) == PUSH_R5;
    return !outer->made_calls && !saves_link && progress < LONGEST_LEAF &&
           (uint16_t)(frame->site.address - frame->entry.address) > progress;
}

/* How many frames of an earlier time still stand: all up to the last whose return address is yet
 * in its place. That finds what a scan cannot, such as a handler that never left its interrupt. */
static size_t count_lasting(const outer_frame *outer, const call_stack *earlier) {
    for (size_t count = earlier->depth; count > 0; count--) {
        const call_frame *frame = &earlier->frames[count - 1];
        if ((uint16_t)(outer->lowest_pointer - frame->stack - 1) < DEEPEST_SCAN &&
            calls_returns_to(frame, cp1610_cpu_peek(outer->session->cpu, frame->stack))) {
            return count;
        }
    }
    return 0;
}

/* Adds the frames whose return addresses are in the untouched part of the stack, or in R5. */
static void scan_stack(const outer_frame *outer, call_stack *older) {
    const debugger *session = outer->session;
    uint16_t first = session->calls.base;
    if (older->depth > 0) first = (uint16_t)(older->frames[older->depth - 1].stack + 1);
    uint16_t words = (uint16_t)(outer->lowest_pointer - first);
    if ((older->depth == 0 && !session->calls.has_base) || words > DEEPEST_SCAN)
        words = DEEPEST_SCAN;
    call_frame frame;
    for (; words > 0 && older->depth < CALL_DEPTH_LIMIT; words--) {
        uint16_t slot = (uint16_t)(outer->lowest_pointer - words);
        if (frame_returning_to(session, cp1610_cpu_peek(session->cpu, slot), slot, &frame)) {
            older->frames[older->depth++] = frame;
        }
    }
    if (older->depth > 0 && calls_returns_to(&older->frames[older->depth - 1], outer->link)) return;
    if (older->depth < CALL_DEPTH_LIMIT &&
        frame_returning_to(session, outer->link, outer->lowest_pointer, &frame) &&
        is_leaf_frame(outer, &frame)) {
        older->frames[older->depth++] = frame;
    }
}

/* Puts the frames that are older than the recent past under those that were seen in it. `older`
 * starts as the calls of some earlier time, and is used up. */
static void infer_frames(const outer_frame *outer, call_stack *older) {
    call_stack *calls = &outer->session->calls;
    older->depth = count_lasting(outer, older);
    for (size_t i = 0; i < older->depth; i++) older->frames[i].inferred = true;
    scan_stack(outer, older);
    if (older->depth > CALL_DEPTH_LIMIT - calls->depth) return;
    memmove(calls->frames + older->depth, calls->frames, calls->depth * sizeof(call_frame));
    memcpy(calls->frames, older->frames, older->depth * sizeof(call_frame));
    calls->depth += older->depth;
}

void backtrace_guess(debugger *session) {
    outer_frame outer = outer_frame_now(session);
    infer_frames(&outer, &(call_stack){0});
}

/* `known` has the calls as they were last seen, or is NULL. */
static void infer_from_recent_past(debugger *session, const checkpoint *known) {
    uint64_t now = session_now(session);
    call_stack earlier = {0};
    if (known) memcpy(&earlier, known->calls, known->calls_size);

    timeline_seek(session, now > RECENT_PAST ? now - RECENT_PAST : 0, false);
    session->calls = earlier;
    session->calls.depth = session->calls.link_age = 0;
    session->calls_exact = false;
    outer_frame outer = outer_frame_now(session);
    timeline_follow(session, watch_outer_frame, &outer);
    timeline_replay(session, now, false);
    timeline_relax(session);
    session->calls_moment = now;
    if (!session->calls_exact) infer_frames(&outer, &earlier);
}

static bool follow_from(debugger *session, const checkpoint *known, bool interruptible) {
    uint64_t now = session_now(session);
    timeline_restore(session, known);
    timeline_follow(session, NULL, NULL);
    if (now - known->cycle > 2 * NEAR_PAST &&
        timeline_replay(session, now - NEAR_PAST, interruptible)) {
        timeline_mark(session);
    }
    bool arrived = timeline_replay(session, now, interruptible);
    timeline_seek(session, now, false);
    return arrived;
}

void backtrace_find(debugger *session, uint64_t patience) {
    uint64_t now = session_now(session);
    timeline_relax(session);
    if (session->calls_moment == now && session->calls_exact) return;
    const checkpoint *known = history_with_calls(&session->past, now, true);
    bool found = known && now - known->cycle <= patience &&
                 follow_from(session, known, patience > PATIENT_REPLAY);
    if (!found) {
        if (session->calls_moment == now) return;
        known = history_with_calls(&session->past, now, false);
        if (known && now - known->cycle <= BRIEF_REPLAY) {
            follow_from(session, known, false);
        } else {
            infer_from_recent_past(session, known);
        }
    }
    timeline_mark(session);
}

const call_stack *debugger_backtrace(debugger *session, bool exact) {
    backtrace_find(session, exact ? NEVER : PATIENT_REPLAY);
    return &session->calls;
}
