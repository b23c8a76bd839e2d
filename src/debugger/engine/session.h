/* The inside of the debugger, shared by the files that make up its engine:
 *
 *     timeline.c    runs the machine to any moment, through history or onto new ground
 *     triggers.c    notices breakpoints and watchpoints; hazards.c notices hazards
 *     backtrace.c   works out the calls that led to the present
 *     forwards.c and backwards.c   make the moves out of those
 *
 * A moment is a cycle at which an instruction or an interrupt begins, or the CPU has halted. */
#ifndef DEBUGGER_ENGINE_SESSION_H
#define DEBUGGER_ENGINE_SESSION_H

#include "debugger/engine/debugger.h"
#include "debugger/engine/history.h"

enum { ADDRESS_COUNT = 0x10000, ACCESS_LIMIT = 2 /* an instruction makes no more */ };

/* A reason to stop, and the moment at which to stop for it when going backwards. */
typedef struct hit {
    debug_stop stop;
    uint64_t moment; /* NEVER for the one at which it was noticed */
} hit;

typedef struct memory_access {
    uint64_t moment;
    place culprit;
    uint16_t address, old_value, value;
    bool is_write;
} memory_access;

/* An instruction or interrupt that was just made. */
typedef struct followed_step {
    const cp1610_step *step;
    place from, to;
    call_change change;
} followed_step;

/* Returns true to end the run after this step. */
typedef bool step_hook(void *context, const followed_step *made);

struct debugger {
    cp1610_machine *machine;
    cp1610_cpu *cpu;
    debugger_options options;
    uint64_t last_cycle; /* for moves, or 0 */
    expression_scope scope;
    input_script input;
    const char *divergence; /* from that recording, until it is taken; or NULL */
    breakpoint_list breakpoints;
    debug_stop stop;

    history past;
    uint64_t frontier; /* the latest moment reached */
    uint64_t next_checkpoint, next_change;
    bool playing;      /* a move forwards is under way, with the options' `play` */
    bool frame_begins; /* that has come to a video frame, of which nothing has run yet */

    /* While `following`, each step is seen and keeps these up to date. */
    bool following;
    call_stack calls;
    uint64_t calls_moment; /* at which `calls` holds, or NEVER */
    bool calls_exact;
    place here;
    step_hook *hook;
    void *hook_context;

    /* While `armed`, the CPU stops for anything that could be a hit. */
    bool armed;
    uint8_t watches[ADDRESS_COUNT], wanted_watches[ADDRESS_COUNT];
    memory_access accesses[ACCESS_LIMIT];
    size_t access_count;
    bool watches_values, value_changed;
    memory_access change; /* the moment and the culprit of that change */

    unsigned hazards;
    bool hazard_met;
    hit hazard;
    uint64_t *first_writes;   /* from when each word counts as written, or NULL */
    uint64_t writes_known_to; /* or NEVER while none has been looked for */
};

static inline uint64_t session_now(const debugger *session) {
    return cp1610_cpu_cycles(session->cpu);
}

bool session_interrupted(const debugger *session);

/* Asks the options' `play` what is held in the frame that begins. False if memory runs out. */
bool session_take_input(debugger *session);

/* Fills in the session's stop. `message` may be NULL. */
const debug_stop *session_stop(debugger *session, stop_reason reason, const char *message);

/* timeline.c */

/* Brings the machine to a moment and makes that the start of history. */
bool timeline_start(debugger *session, cp1610_error *error);

/* Runs for a few milliseconds at most, towards the first moment at or after a later cycle. */
cp1610_stop timeline_run(debugger *session, uint64_t cycle);

/* Runs all the way there, or to a halt, passing over hits. False if the user interrupts first. */
bool timeline_replay(debugger *session, uint64_t cycle, bool interruptible);

/* Gets there from anywhere by the quickest way. It leaves off following and disarms. */
bool timeline_seek(debugger *session, uint64_t cycle, bool interruptible);

/* Goes to a checkpoint, with its calls if it has them. */
void timeline_restore(debugger *session, const checkpoint *point);

/* Makes the present, and its calls if they are known, quick to come back to. */
void timeline_mark(debugger *session);

/* Starts to see each step, from the calls as they are. `hook` may be NULL. */
void timeline_follow(debugger *session, step_hook *hook, void *context);

/* Leaves off following and disarms, which lets the machine run at its full speed. */
void timeline_relax(debugger *session);

/* triggers.c */

/* `extra` are further places to stop at. */
void triggers_arm(debugger *session, const place *extra, size_t extra_count);
void triggers_disarm(debugger *session);
bool triggers_exist(const debugger *session);

/* Whether hits can only be noticed while following. */
bool triggers_need_steps(const debugger *session);

/* These are told of each run as it starts, and of each of its steps and watched accesses. */
void triggers_on_run(debugger *session);
void triggers_on_step(debugger *session, const followed_step *made);
void triggers_on_access(void *context, uint16_t address, uint16_t value, bool is_write);

/* Takes the hit, if any, of the step that ended the last run. */
bool triggers_behind(debugger *session, move_direction direction, hit *found);

/* The hit, if any, of the instruction that comes next. */
bool triggers_ahead(debugger *session, move_direction direction, hit *found);

/* Makes a hit the session's stop. */
const debug_stop *triggers_accept(debugger *session, const hit *found, move_direction direction);

/* hazards.c */

bool hazards_need_steps(const debugger *session);
unsigned hazards_watches(const debugger *session);
void hazards_listen(debugger *session, bool listen);
void hazards_check_access(debugger *session, const memory_access *access);
void hazards_check_step(debugger *session, const followed_step *made);

/* Before a move: replays whatever is needed to know which words have been written by now. False if
 * the user interrupts. */
bool hazards_prepare(debugger *session);

/* The user is about to poke an address. */
bool hazards_note_poke(debugger *session, uint16_t address, cp1610_error *error);
void hazards_discard_future(debugger *session);

/* backtrace.c */

enum {
    BRIEF_REPLAY = 3000000,     /* cycles that can be followed without a noticeable pause */
    PATIENT_REPLAY = 100000000, /* and within some tenths of a second */
};

/* Makes the session's calls hold now: exactly, if `patience` cycles of replay are enough. */
void backtrace_find(debugger *session, uint64_t patience);

/* For a machine that has run before history begins: reads its calls off the stack. */
void backtrace_guess(debugger *session);

/* stride.c */

/* What a move passes over and where it may end. */
typedef struct stride {
    move_kind kind;
    bool by_line;    /* else by instruction */
    bool basic_only; /* lines of assembly are the inside of a BASIC statement */
    const line_table *lines;
} stride;

stride stride_for(const debugger *session, move_kind kind);

/* The span at a place if it is one that the stride stops in, or NULL. */
const line_span *stride_line(const stride *pace, place where);
bool stride_starts_line(const stride *pace, place where);

/* forwards.c and backwards.c */

const debug_stop *move_forwards(debugger *session, move_kind kind, uint64_t limit);
const debug_stop *move_backwards(debugger *session, move_kind kind, uint64_t limit);

#endif
