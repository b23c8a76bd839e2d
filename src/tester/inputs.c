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

test_input sweep_input(const test_sweep *sweep, uint64_t number) {
    test_input input = {{0}};
    bool sampled = sweep_is_sampled(sweep);
    uint64_t rest = number;
    for (size_t i = sweep->variable_count; i-- > 0;) {
        const sweep_variable *variable = &sweep->variables[i];
        uint64_t index = sampled ? draw(sweep->seed, number * sweep->variable_count + i) : rest;
        input.values[i] = value_at(variable, index % variable->count);
        rest /= variable->count;
    }
    return input;
}
