/* Follows calls and returns as a program runs. The CP1610 has no return instruction and no frame
 * layout, so its call stack cannot be read from memory; it has to be watched.
 *
 *     static void on_step(void *context, const cp1610_step *step) {     // the CPU's observer
 *         call_change change = calls_step(&stack, cpu, step);
 *         ...
 *     }
 *
 * A call is JSR, an interrupt, or a jump with R5 set up for the return. A return is any load of R7,
 * from a register, the stack or memory, with a return address or with one that the routine moved
 * past its inline arguments. A tail jump stays in its frame. Resetting R6 abandons the frames that
 * it cuts off. */
#ifndef PROGRAM_CALLS_H
#define PROGRAM_CALLS_H

#include "cp1610/cpu.h"
#include "program/place.h"

enum { CALL_DEPTH_LIMIT = 256 };

typedef struct call_frame {
    uint64_t cycle;          /* at which the call or interrupt began */
    place site;              /* of the calling instruction, or the interrupted one */
    place entry;             /* where it went; calls_step leaves both pages at NO_PAGE */
    uint16_t return_address; /* right after the call */
    uint16_t arguments_end;  /* how far the routine has moved that address */
    uint16_t stack;          /* R6 before the call */
    uint8_t link_age;        /* the stack's, kept while an interrupt is served */
    bool is_interrupt;
    bool inferred; /* read off the stack instead of being seen; `cycle` is then unknown */
} call_frame;

/* Starts as {0}. Plain data, so it may be copied. */
typedef struct call_stack {
    size_t depth;
    bool has_base;
    uint16_t base, previous_base;        /* constants that were loaded into R6 */
    uint16_t base_site;                  /* the instruction that loaded `base` */
    uint8_t link_age;                    /* counts down from the last time that R5 was set up */
    call_frame frames[CALL_DEPTH_LIMIT]; /* outermost first */
} call_stack;

/* What one step did: first some frames were left, then one may have been entered. */
typedef struct call_change {
    uint16_t left;
    bool left_interrupt; /* one of them was an interrupt's */
    bool entered;
    bool overflowed; /* the outermost frame was forgotten to make room for it */
} call_change;

/* Call this after every step. Frames that were left stay readable above `depth`, but for the one
 * that a new frame replaces. */
call_change calls_step(call_stack *stack, const cp1610_cpu *cpu, const cp1610_step *step);

/* Whether going to an address would be a frame's return. */
bool calls_returns_to(const call_frame *frame, uint16_t address);

#endif
