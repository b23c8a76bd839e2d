#include "program/calls.h"

#include <string.h>

#include "isa/isa.h"

enum {
    LINK = 5,
    LINK_SETUP_STEPS = 6, /* from loading R5 to the jump that it is meant for */
    LINK_REACH = 256,     /* from that jump to its return address */
    LONGEST_ARGUMENTS = 1024,
    ARGUMENT_READERS = 3, /* frames, as a routine may have a helper read its arguments */
    SAME_STACK = 128      /* an R6 further off than this points at something else */
};

/* A step being looked at. */
typedef struct tracker {
    call_stack *stack;
    const cp1610_cpu *cpu;
    const cp1610_step *step;
    cp_opcode opcode;
    call_change change;
} tracker;

static uint16_t reg(const tracker *t, unsigned number) {
    return cp1610_cpu_register(t->cpu, number);
}

static uint16_t distance(uint16_t from, uint16_t to) {
    return (uint16_t)(to - from);
}

static bool stack_is_back(const call_frame *frame, uint16_t pointer) {
    return distance(pointer, frame->stack) < SAME_STACK;
}

static void leave_to(tracker *t, size_t depth) {
    while (t->stack->depth > depth) {
        const call_frame *frame = &t->stack->frames[--t->stack->depth];
        t->change.left++;
        t->change.left_interrupt |= frame->is_interrupt;
        t->stack->link_age = frame->link_age;
    }
}

static void enter(tracker *t, uint16_t return_address, uint16_t pointer) {
    call_stack *stack = t->stack;
    bool is_interrupt = t->step->kind == CP1610_STEP_INTERRUPT;
    /* Recursion grows the stack. Coming to the same call without that, the first never returned. */
    for (size_t i = stack->depth; !is_interrupt && i-- > 0;) {
        const call_frame *frame = &stack->frames[i];
        if (frame->is_interrupt || !stack_is_back(frame, pointer)) break;
        if (frame->site.address == t->step->address) leave_to(t, i);
    }
    if (stack->depth == CALL_DEPTH_LIMIT) {
        memmove(stack->frames, stack->frames + 1, --stack->depth * sizeof(call_frame));
        t->change.overflowed = true;
    }
    stack->frames[stack->depth++] =
        (call_frame){.cycle = cp1610_cpu_cycles(t->cpu) - t->step->cycles,
                     .site = place_unpaged(t->step->address),
                     .entry = place_unpaged(reg(t, CP_PC)),
                     .return_address = return_address,
                     .arguments_end = return_address,
                     .stack = pointer,
                     .link_age = is_interrupt ? stack->link_age : 0,
                     .is_interrupt = is_interrupt};
    stack->link_age = 0;
    t->change.entered = true;
}

bool calls_returns_to(const call_frame *frame, uint16_t address) {
    return distance(frame->return_address, address) <=
           distance(frame->return_address, frame->arguments_end);
}

/* A routine may leave results on the stack, but only unwinding it gets out of any other frame. */
static bool try_return(tracker *t) {
    uint16_t target = reg(t, CP_PC);
    for (size_t i = t->stack->depth; i-- > 0;) {
        const call_frame *frame = &t->stack->frames[i];
        bool innermost_call = i + 1 == t->stack->depth && !frame->is_interrupt;
        if (calls_returns_to(frame, target) &&
            (innermost_call || stack_is_back(frame, reg(t, CP_SP)))) {
            leave_to(t, i);
            return true;
        }
    }
    return false;
}

/* A register moved on by `amount`. If it held a return address, that passed inline arguments. */
static void note_advance(tracker *t, unsigned number, uint16_t amount) {
    if (number >= CP_SP) return;
    uint16_t value = reg(t, number);
    size_t depth = t->stack->depth;
    for (size_t i = depth; i > 0 && depth - i < ARGUMENT_READERS; i--) {
        call_frame *frame = &t->stack->frames[i - 1];
        if (frame->is_interrupt) return;
        if (calls_returns_to(frame, (uint16_t)(value - amount)) &&
            !calls_returns_to(frame, value) &&
            distance(frame->return_address, value) <= LONGEST_ARGUMENTS) {
            frame->arguments_end = value;
        }
    }
}

static uint16_t immediate(const cp1610_step *step) {
    return step->double_byte ? cp_isa_join_bytes(step->words[1], step->words[2]) : step->words[1];
}

static void follow_arguments(tracker *t) {
    cp_opcode opcode = t->opcode;
    if (opcode.mode == CP_MODE_INCREMENT) {
        note_advance(t, opcode.source, t->step->double_byte ? 2 : 1);
    } else if (opcode.operation == CP_OP_INCR || opcode.operation == CP_OP_ADCR) {
        note_advance(t, opcode.reg, 1);
    } else if (opcode.operation == CP_OP_ADD && opcode.mode == CP_MODE_IMMEDIATE) {
        note_advance(t, opcode.reg, immediate(t->step));
    } else if (opcode.operation == CP_OP_ADD && opcode.mode == CP_MODE_REGISTER) {
        /* Either addend may be the return address. */
        note_advance(t, opcode.reg, reg(t, opcode.source));
        note_advance(t, opcode.reg, distance(reg(t, opcode.source), reg(t, opcode.reg)));
    }
}

static void reset_stack(tracker *t) {
    call_stack *stack = t->stack;
    uint16_t pointer = reg(t, CP_SP);
    size_t kept = 0;
    while (kept < stack->depth && !stack_is_back(&stack->frames[kept], pointer)) kept++;
    leave_to(t, kept);
    stack->previous_base = stack->has_base ? stack->base : pointer;
    stack->base = pointer;
    stack->base_site = t->step->address;
    stack->has_base = true;
}

/* An interrupt is over once its return address is off the stack, whatever becomes of it. */
static void shrink_stack(tracker *t) {
    for (size_t i = t->stack->depth; i-- > 0;) {
        const call_frame *frame = &t->stack->frames[i];
        if (!frame->is_interrupt) continue;
        if (!stack_is_back(frame, reg(t, CP_SP))) return;
        leave_to(t, i);
    }
}

static void follow_stack_pointer(tracker *t) {
    call_stack *stack = t->stack;
    cp_opcode opcode = t->opcode;
    if (opcode.operation != CP_OP_MVI && opcode.operation != CP_OP_MOVR) {
        shrink_stack(t);
    } else if (opcode.mode == CP_MODE_IMMEDIATE) {
        reset_stack(t);
    } else if (distance(stack->base, reg(t, CP_SP)) >= SAME_STACK) {
        stack->base = stack->previous_base; /* R6 was only borrowed */
    }
}

static void follow_jump(tracker *t, bool computed) {
    const call_stack *stack = t->stack;
    uint16_t next = (uint16_t)(t->step->address + t->step->length);
    uint16_t link = reg(t, LINK);
    if (computed) {
        if (try_return(t)) return;
    } else if (stack->depth > 0) {
        const call_frame *frame = &stack->frames[stack->depth - 1];
        if (frame->stack == reg(t, CP_SP) && frame->return_address == reg(t, CP_PC)) {
            leave_to(t, stack->depth - 1);
            return;
        }
    }
    bool linked = computed && stack->link_age > 0 &&
                  distance((uint16_t)(next - LINK_REACH), link) <= 2 * LINK_REACH;
    bool jumps_through_link = t->opcode.mode == CP_MODE_INCREMENT && t->opcode.source == LINK;
    if ((link == next || linked) && link != reg(t, CP_PC) && !jumps_through_link) {
        enter(t, link, reg(t, CP_SP));
    }
}

static bool sets_up_link(cp_opcode opcode) {
    return opcode.reg == LINK && opcode.source == CP_PC &&
           (opcode.operation == CP_OP_MOVR || opcode.operation == CP_OP_MVI);
}

static void follow_instruction(tracker *t) {
    const cp1610_step *step = t->step;
    cp_opcode opcode = t->opcode;
    uint16_t next = (uint16_t)(step->address + step->length);
    if (opcode.operation == CP_OP_JUMP) {
        bool links = cp_isa_decode_jump(step->words[1], step->words[2]).link != CP_PC;
        if (links) {
            enter(t, next, reg(t, CP_SP));
        } else {
            follow_jump(t, false);
        }
    } else if (opcode.operation == CP_OP_BRANCH) {
        if (reg(t, CP_PC) != next) follow_jump(t, false);
    } else if (opcode.reg == CP_PC && cp_isa_writes_register(opcode)) {
        bool is_load = opcode.operation == CP_OP_MVI || opcode.operation == CP_OP_MOVR;
        follow_jump(t, is_load && opcode.source != CP_PC);
    } else if (opcode.reg == CP_SP && cp_isa_writes_register(opcode)) {
        follow_stack_pointer(t);
    } else if (t->stack->depth > 0) {
        follow_arguments(t);
    }
    if (opcode.mode == CP_MODE_STACK && opcode.operation != CP_OP_MVO) shrink_stack(t);
    if (t->stack->link_age > 0 && t->change.left == 0) t->stack->link_age--;
    if (sets_up_link(opcode)) t->stack->link_age = LINK_SETUP_STEPS;
}

call_change calls_step(call_stack *stack, const cp1610_cpu *cpu, const cp1610_step *step) {
    tracker t = {stack, cpu, step};
    if (step->kind == CP1610_STEP_INTERRUPT) {
        enter(&t, step->address, (uint16_t)(reg(&t, CP_SP) - 1));
    } else if (step->kind == CP1610_STEP_INSTRUCTION) {
        t.opcode = cp_isa_decode(step->words[0]);
        follow_instruction(&t);
    }
    return t.change;
}
