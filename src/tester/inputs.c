#include "tester/inputs.h"

#include <stdlib.h>

bool sweep_add_range(sweep_variable *variable, sweep_range range) {
    sweep_range *ranges = cp_grow(variable->ranges, &variable->range_capacity,
                                  variable->range_count + 1, sizeof *ranges);
    if (!ranges) return false;
    variable->ranges = ranges;
    ranges[variable->range_count++] = range;
    variable->count += range.count;
    return true;
}

void sweep_free(test_sweep *sweep) {
    for (size_t i = 0; i < sweep->variable_count; i++) {
        free(sweep->variables[i].name);
        free(sweep->variables[i].ranges);
    }
    *sweep = (test_sweep){0};
}

static uint64_t combinations(const test_sweep *sweep) {
    uint64_t product = 1;
    for (size_t i = 0; i < sweep->variable_count; i++) {
        uint64_t count = sweep->variables[i].count;
        if (count > UINT64_MAX / product) return UINT64_MAX;
        product *= count;
    }
    return product;
}

bool sweep_is_sampled(const test_sweep *sweep) {
    return sweep->sample != 0 && sweep->sample < combinations(sweep);
}

uint64_t sweep_size(const test_sweep *sweep) {
    return sweep_is_sampled(sweep) ? sweep->sample : combinations(sweep);
}

/* SplitMix64, which can skip to any draw. It is part of the format: a seed gives the same sample
 * in every release. */
static uint64_t draw(uint64_t seed, uint64_t number) {
    uint64_t bits = seed + (number + 1) * UINT64_C(0x9E3779B97F4A7C15);
    bits = (bits ^ bits >> 30) * UINT64_C(0xBF58476D1CE4E5B9);
    bits = (bits ^ bits >> 27) * UINT64_C(0x94D049BB133111EB);
    return bits ^ bits >> 31;
}

static int64_t value_at(const sweep_variable *variable, uint64_t index) {
    const sweep_range *range = variable->ranges;
    for (; index >= range->count; range++) index -= range->count;
    return range->first + (int64_t)index * range->stride;
}

/* Dividing is slow, and most variables take a power of two of values. */
static uint64_t modulo(uint64_t number, uint64_t count) {
    return (count & (count - 1)) == 0 ? number & (count - 1) : number % count;
}

void sweep_values(const test_sweep *sweep, size_t which, uint64_t first, size_t count,
                  int64_t *values) {
    const sweep_variable *variable = &sweep->variables[which];
    if (sweep_is_sampled(sweep)) {
        for (size_t i = 0; i < count; i++) {
            uint64_t drawn = draw(sweep->seed, (first + i) * sweep->variable_count + which);
            values[i] = value_at(variable, modulo(drawn, variable->count));
        }
        return;
    }
    uint64_t inner = 1; /* the inputs for which it keeps a value */
    for (size_t i = which + 1; i < sweep->variable_count; i++) inner *= sweep->variables[i].count;
    uint64_t index = first / inner % variable->count;
    uint64_t left = inner - first % inner;
    for (size_t i = 0; i < count; i++) {
        values[i] = value_at(variable, index);
        if (--left > 0) continue;
        left = inner;
        if (++index == variable->count) index = 0;
    }
}

test_input sweep_input(const test_sweep *sweep, uint64_t number) {
    test_input input = {{0}};
    for (size_t i = 0; i < sweep->variable_count; i++)
        sweep_values(sweep, i, number, 1, &input.values[i]);
    return input;
}
