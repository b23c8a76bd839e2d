/* The debugger's engine. It drives a machine forwards and backwards, and prints nothing.
 *
 *     debugger *session = debugger_create(machine, &(debugger_options){&program}, &error);
 *     breakpoint_request request = {BREAK_WRITE, .first = lives, .count = 1};
 *     debugger_add_breakpoint(session, &request, &error);
 *     const debug_stop *stop = debugger_move(session, MOVE_CONTINUE, BACKWARDS);
 *     show(stop, debugger_backtrace(session, false));
 *     debugger_destroy(session);
 *
 * Time is the CPU's cycle count. The machine always rests just before an instruction or an
 * interrupt, or halted, and every such moment since the debugger was created can be returned to.
 * Read the machine as you like, but run it and change it only through the debugger, which takes
 * over the CPU's observer and watches. Changes are part of history: they are made again when time
 * passes them, and making one in the past discards the future. */
#ifndef DEBUGGER_ENGINE_DEBUGGER_H
#define DEBUGGER_ENGINE_DEBUGGER_H

#include "cp1610/machine.h"
#include "debugger/engine/breakpoints.h"
#include "debugger/engine/hazards.h"
#include "program/calls.h"
#include "program/input/input_script.h"
#include "program/program.h"

typedef struct debugger debugger;

enum { DEBUGGER_HISTORY_MEGABYTES = 64, LARGEST_HISTORY_MEGABYTES = 2048 };

typedef struct debugger_options {
    const program *program;    /* for symbols and lines; it must outlive the debugger */
    const input_script *input; /* copied; NULL for idle controllers */
    size_t history_bytes;      /* the most that history may take, or 0 for the default above */

    void *context;
    /* Asked every few milliseconds of a long move; true ends it. May be NULL. It may read its
     * caller's input, but must not call the debugger. */
    bool (*interrupted)(void *context);
    /* Unless NULL, every move forwards calls this as a video frame begins. It is the time to show
     * the picture, take the sound and wait. What it returns is held for that frame and replaces the
     * future, unless it is INPUT_IDLE. It must not call the debugger. Replays make no sound. */
    input_frame (*play)(void *context);
} debugger_options;

/* History begins with the machine as it is. The machine must outlive the debugger. */
debugger *debugger_create(cp1610_machine *machine, const debugger_options *options,
                          cp1610_error *error);
void debugger_destroy(debugger *session);

/* Any long move ends soon after this cycle, as if the user had asked. */
void debugger_interrupt_from(debugger *session, uint64_t cycle);

cp1610_machine *debugger_machine(const debugger *session);
const program *debugger_program(const debugger *session);

/* An address with the page or bank that is selected there now. */
place debugger_place(const debugger *session, uint16_t address);

/* The label that is exactly at an address now, or NULL. It is a cp1610_address_namer. */
const char *debugger_name_address(void *session, uint16_t address);

/* The place of R7, and whether an interrupt comes before the instruction there. */
place debugger_here(const debugger *session);
bool debugger_interrupt_pending(const debugger *session);

bool debugger_halted(const debugger *session);

/* Expressions. These have the program's symbols and `frames`, the count of video frames. */

const expression_scope *debugger_scope(const debugger *session);

/* The same for one use, with the local labels of the routine that holds `where`. */
expression_scope debugger_scope_at(const debugger *session, expression_use use, place where);
bool debugger_evaluate(const debugger *session, const expression *compiled, int64_t *value,
                       expression_error *error);
bool debugger_locate(const debugger *session, const expression *compiled, expression_target *target,
                     expression_error *error);

/* Moving. Breakpoints, watchpoints and hazards end every move but a seek. */

typedef enum move_kind {
    MOVE_CONTINUE,
    MOVE_STEP, /* a line, into calls but over interrupts; without lines, an instruction */
    MOVE_NEXT, /* a line, over calls too */
    MOVE_STEP_INSTRUCTION, /* one instruction, or the taking of an interrupt */
    MOVE_NEXT_INSTRUCTION, /* one instruction, over calls and interrupts */
    MOVE_FINISH,           /* out of the innermost frame: to its return, or back to its call */
    MOVE_UNTIL,            /* as MOVE_NEXT, but forwards it passes over lines at lower addresses */
    MOVE_TO_PROGRAM        /* forwards out of the boot ROM, to the first line or instruction */
} move_kind;

typedef enum move_direction { FORWARDS, BACKWARDS } move_direction;

typedef enum stop_reason {
    STOPPED_AS_ASKED,
    STOPPED_AT_BREAKPOINT,
    STOPPED_AT_WATCHPOINT, /* after the access; going backwards, before it */
    STOPPED_AT_CHANGE,     /* of a watched value; the same */
    STOPPED_AT_HAZARD,     /* the same */
    STOPPED_BY_USER,
    STOPPED_AT_START, /* of history */
    STOPPED_HALTED,
    STOPPED_BY_FAULT,
    STOPPED_BY_ERROR /* there is no frame to finish, or memory ran out */
} stop_reason;

/* Valid until the next move. */
typedef struct debug_stop {
    stop_reason reason;
    unsigned breakpoint; /* its number; a temporary one is deleted by now */
    hazard_kind hazard;
    place culprit;    /* the instruction that made the access or met the hazard */
    uint16_t address; /* of the access */
    uint16_t old_value, value;
    bool is_write;
    char message[400]; /* of a change, hazard, fault or error, or why a condition has no value */
} debug_stop;

const debug_stop *debugger_move(debugger *session, move_kind kind, move_direction direction);

/* These continue, from here or from the start of history, where a breakpoint counts too. */
const debug_stop *debugger_start_here(debugger *session);
const debug_stop *debugger_restart(debugger *session);

/* Runs until R7 is at one of the places; `in_frame` passes over calls, and stops on a return. */
const debug_stop *debugger_run_to(debugger *session, const place *places, size_t count,
                                  bool in_frame);

/* Continues, in either direction, no further than to the first moment at or after a cycle. */
const debug_stop *debugger_continue_to(debugger *session, uint64_t cycle);

/* MOVE_TO_PROGRAM, which gives up at the cycle `limit`. */
const debug_stop *debugger_reach_program(debugger *session, uint64_t limit);

/* Goes to that moment whatever lies between. */
const debug_stop *debugger_seek(debugger *session, uint64_t cycle);

/* The calls that led here, valid until the next move. They are worked out by replay. After a long
 * run the oldest may be `inferred`, unless `exact` asks to replay for as long as it takes. */
const call_stack *debugger_backtrace(debugger *session, bool exact);

/* For a machine prepared in the middle of a call: gives history's start a frame. Call it first. */
void debugger_assume_call(debugger *session, uint16_t return_address);

/* Breakpoints and watchpoints, which are numbered from 1. */

/* Takes over the request's expressions, even on failure. The result is debugger_breakpoint's. */
breakpoint *debugger_add_breakpoint(debugger *session, const breakpoint_request *request,
                                    cp1610_error *error);
bool debugger_delete_breakpoint(debugger *session, unsigned number);

/* By number, or NULL; valid until one is added or deleted. Its members may be changed. */
breakpoint *debugger_breakpoint(debugger *session, unsigned number);
const breakpoint_list *debugger_breakpoints(const debugger *session);

/* The set of hazards to stop at, as bits 1 << hazard_kind. It starts empty. */
unsigned debugger_hazards(const debugger *session);
bool debugger_set_hazards(debugger *session, unsigned hazards, cp1610_error *error);

/* Changes. */

bool debugger_store(debugger *session, expression_target target, uint16_t value,
                    cp1610_error *error);
bool debugger_reset(debugger *session, cp1610_error *error);

/* What the players do, frame by frame. */
const input_script *debugger_input(const debugger *session);

/* Once, after a move has passed a recording's end in another state than the recorded one: why, as
 * input_script_divergence gives it. Else NULL. */
const char *debugger_take_divergence(debugger *session);

/* As input_script_set, for a video frame that is still to begin. */
bool debugger_set_input(debugger *session, uint64_t frame, input_frame input, cp1610_error *error);

/* History. */

typedef struct history_summary {
    uint64_t first, last; /* cycles */
    size_t snapshots, bytes, byte_limit;
} history_summary;

history_summary debugger_history(const debugger *session);

#endif
