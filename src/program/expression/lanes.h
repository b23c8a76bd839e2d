/* Evaluating an expression for many inputs side by side, one in each lane, so that finding out what
 * to do next is paid for once. */
#ifndef PROGRAM_EXPRESSION_LANES_H
#define PROGRAM_EXPRESSION_LANES_H

#include "program/expression/expression.h"

enum { LANE_COUNT = 128, MOMENT_WORD_LIMIT = 64 };

typedef int64_t lane_values[LANE_COUNT];

/* The words in which a lane's memory differs from the CPU's. */
typedef struct lane_memory {
    uint16_t count;
    uint16_t addresses[MOMENT_WORD_LIMIT], values[MOMENT_WORD_LIMIT];
} lane_memory;

/* The machine as it was in each lane. */
typedef struct lane_moment {
    cp1610_cpu_state cpu[LANE_COUNT];
    lane_memory memory[LANE_COUNT];
} lane_moment;

typedef struct lane_context {
    const cp1610_cpu *cpu;
    const lane_moment *moment; /* NULL if the expression may not look at the machine */
    lane_values *variables;    /* in the order of the scope's */
    bool *doubtful;            /* set for each lane in which expression_evaluate might fail */
} lane_context;

/* Both return false for an expression that cannot be done this way. */
bool lanes_evaluate(const expression *compiled, const lane_context *context, lane_values values);

/* As expression_locate; gives the targets' `which`. */
bool lanes_locate(const expression *compiled, const lane_context *context, lane_values which);

#endif
