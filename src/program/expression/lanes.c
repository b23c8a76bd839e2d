/* Lanes cannot jump apart, so both sides of &&, || and ?: are worked out, and each lane picks its
 * own where they meet again. */
#include "program/expression/lanes.h"

#include <string.h>

#include "program/expression/operations.h"

enum { LANE_STACK_SIZE = 16 };

typedef struct lane_stack {
    lane_values values[LANE_STACK_SIZE];
    size_t depth;
    const code *jumps[LANE_STACK_SIZE]; /* that have been passed, and have not landed */
    size_t jump_count;
} lane_stack;

static void fetch(const code *step, const lane_context *context, int64_t *restrict top) {
    int64_t operand = step->operand;
    const cp1610_cpu_state *cpu = context->moment ? context->moment->cpu : NULL;
    if (step->kind == CODE_VARIABLE) {
        memcpy(top, context->variables[operand], sizeof(lane_values));
    } else if (step->kind == CODE_NUMBER || !cpu) {
        for (size_t i = 0; i < LANE_COUNT; i++) top[i] = operand;
    } else if (step->kind == CODE_REGISTER) {
        for (size_t i = 0; i < LANE_COUNT; i++) top[i] = cpu[i].r[operand];
    } else if (step->kind == CODE_FLAG) {
        for (size_t i = 0; i < LANE_COUNT; i++) top[i] = (cpu[i].flags & operand) != 0;
    } else {
        for (size_t i = 0; i < LANE_COUNT; i++) {
            top[i] = wrap(step->kind == CODE_CYCLES ? cpu[i].cycles : cpu[i].instructions);
        }
    }
}

static uint16_t peek(const lane_context *context, size_t lane, int64_t address) {
    const lane_memory *changed = &context->moment->memory[lane];
    for (size_t i = 0; i < changed->count; i++) {
        if (changed->addresses[i] == (uint16_t)address) return changed->values[i];
    }
    return cp1610_cpu_peek(context->cpu, (uint16_t)address);
}

static void replace_one(code_kind kind, const lane_context *context, int64_t *top) {
    for (size_t i = 0; i < LANE_COUNT; i++) {
        if (kind == CODE_MEMORY) {
            top[i] = peek(context, i, top[i]);
        } else if (kind == CODE_BIDECLE) {
            top[i] = bidecle_of(peek(context, i, top[i]), peek(context, i, (uint16_t)top[i] + 1));
        } else {
            top[i] = apply_unary(kind, top[i]);
        }
    }
}

CP_INLINE void apply_to_all(code_kind kind, int64_t *restrict a, const int64_t *restrict b) {
    for (size_t i = 0; i < LANE_COUNT; i++) a[i] = apply_binary(kind, a[i], b[i]);
}

/* The commonest operations get loops of their own. */
static void replace_two(code_kind kind, int64_t *a, const int64_t *b) {
    switch (kind) {
    case CODE_MULTIPLY: apply_to_all(CODE_MULTIPLY, a, b); break;
    case CODE_ADD: apply_to_all(CODE_ADD, a, b); break;
    case CODE_AND: apply_to_all(CODE_AND, a, b); break;
    case CODE_EQUAL: apply_to_all(CODE_EQUAL, a, b); break;
    default: apply_to_all(kind, a, b); break;
    }
}

/* A lane that has no result goes on with a harmless operand. */
static void heed_objections(code_kind kind, int64_t *top, bool *doubtful) {
    if (!objection(kind, 0) && !objection(kind, -1)) return;
    for (size_t i = 0; i < LANE_COUNT; i++) {
        if (!objection(kind, top[i])) continue;
        doubtful[i] = true;
        top[i] = 1;
    }
}

static void land(lane_stack *stack, size_t position) {
    while (stack->jump_count > 0 &&
           stack->jumps[stack->jump_count - 1]->operand == (int64_t)position) {
        code_kind kind = stack->jumps[--stack->jump_count]->kind;
        if (stack->depth < (kind == CODE_JUMP ? 3 : 2)) return;
        const int64_t *last = stack->values[--stack->depth];
        const int64_t *if_true = kind == CODE_JUMP ? stack->values[--stack->depth] : NULL;
        int64_t *test = stack->values[stack->depth - 1];
        for (size_t i = 0; i < LANE_COUNT; i++) {
            if (if_true) {
                test[i] = test[i] != 0 ? if_true[i] : last[i];
            } else if ((test[i] != 0) == (kind == CODE_AND_THEN)) {
                test[i] = last[i];
            }
        }
    }
}

/* Runs the first `count` codes. */
static bool run(const expression *compiled, size_t count, const lane_context *context,
                lane_values values) {
    lane_stack stack;
    stack.depth = stack.jump_count = 0;
    for (size_t next = 0; next < count; land(&stack, ++next)) {
        const code *step = &compiled->codes[next];
        bool needs_machine = step->kind >= CODE_REGISTER && step->kind <= CODE_BIDECLE;
        if (stack.depth == LANE_STACK_SIZE || (needs_machine && !context->moment)) return false;
        if (step->kind < CODE_MEMORY) {
            fetch(step, context, stack.values[stack.depth++]);
            continue;
        }
        bool takes_two = step->kind >= CODE_MULTIPLY && step->kind < CODE_AND_THEN;
        if (stack.depth < 1U + takes_two) return false;
        int64_t *top = stack.values[stack.depth - 1];
        heed_objections(step->kind, top, context->doubtful);
        if (step->kind < CODE_MULTIPLY) {
            replace_one(step->kind, context, top);
        } else if (takes_two) {
            replace_two(step->kind, stack.values[--stack.depth - 1], top);
        } else if (step->kind != CODE_UNLESS) {
            stack.jumps[stack.jump_count++] = step;
        }
    }
    memcpy(values, stack.values[0], sizeof(lane_values));
    return true;
}

bool lanes_evaluate(const expression *compiled, const lane_context *context, lane_values values) {
    return run(compiled, compiled->count, context, values);
}

bool lanes_locate(const expression *compiled, const lane_context *context, lane_values which) {
    if (compiled->target == TARGET_MEMORY)
        return run(compiled, compiled->address_count, context, which);
    for (size_t i = 0; i < LANE_COUNT; i++) which[i] = compiled->codes[compiled->count - 1].operand;
    return compiled->target != TARGET_NONE;
}
