/* The inputs of a sweep. Each has a number, from which any thread can work out its values. */
#ifndef TESTER_INPUTS_H
#define TESTER_INPUTS_H

#include "base/text.h"

enum { SWEEP_VARIABLE_LIMIT = 8 };

#define SWEEP_INPUT_LIMIT (INT64_C(1) << 40)
#define SWEEP_VALUE_LIMIT (INT64_C(1) << 48) /* either side of 0 */

typedef struct sweep_range {
    int64_t first, stride;
    uint64_t count;
} sweep_range;

typedef struct sweep_variable {
    char *name;
    sweep_range *ranges;
    size_t range_count, range_capacity;
    uint64_t count; /* of values in all the ranges */
} sweep_variable;

/* Starts as {0}, which has one input, with no values. */
typedef struct test_sweep {
    sweep_variable variables[SWEEP_VARIABLE_LIMIT];
    size_t variable_count;
    uint64_t sample; /* how many inputs to draw, or 0 for all */
    uint64_t seed;
} test_sweep;

/* A value for each variable. */
typedef struct test_input {
    int64_t values[SWEEP_VARIABLE_LIMIT];
} test_input;

bool sweep_add_range(sweep_variable *variable, sweep_range range);
void sweep_free(test_sweep *sweep);

/* Whether the inputs are drawn at random: a sample that would cover them all is not. */
bool sweep_is_sampled(const test_sweep *sweep);

/* How many inputs there are, or UINT64_MAX if that many or more. */
uint64_t sweep_size(const test_sweep *sweep);

/* Unless they are sampled, inputs are in the order of nested loops, with the first outermost. */
test_input sweep_input(const test_sweep *sweep, uint64_t number);

/* The values of one variable in `count` inputs in a row. */
void sweep_values(const test_sweep *sweep, size_t which, uint64_t first, size_t count,
                  int64_t *values);

#endif
