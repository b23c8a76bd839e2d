/* The quick way through a sweep of the commonest shape: set some values, make one call on the bare
 * machine, and check what came of it. Each step is done for a whole batch of inputs at a time.
 *
 * It can only find that an input passes. Whatever else happens, it leaves the input to the rig,
 * which alone knows what a failure is and how to tell of it. */
#ifndef TESTER_EXPRESS_H
#define TESTER_EXPRESS_H

#include "program/expression/lanes.h"
#include "tester/rig.h"

typedef struct express express;

typedef struct express_batch {
    bool doubtful[LANE_COUNT]; /* unless it is left out */
    bool left_out[LANE_COUNT];
    lane_values cycles;
    const test_step *call;
} express_batch;

/* The rig must be marked at the start of the sweep, and is rewound as needed. NULL, for a test of
 * another shape, is a way that doubts every input. */
express *express_create(test_rig *rig);
void express_destroy(express *way);

/* Tries up to LANE_COUNT inputs from the number `first` on. */
void express_try(express *way, uint64_t first, size_t count, express_batch *batch);

#endif
