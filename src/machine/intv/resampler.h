/* Turns a level that changes at the ticks of one clock into samples at another rate.
 *
 * Each change is drawn as a band-limited step, so nothing above half the sample rate folds back
 * into hearing, and the cost goes by changes and samples, not by ticks. The arithmetic is all in
 * integers: every platform gives the same samples. */
#ifndef CP_MACHINE_INTV_RESAMPLER_H
#define CP_MACHINE_INTV_RESAMPLER_H

#include "cp1610/common.h"

typedef struct cp_resampler cp_resampler;

/* A tick lasts `divisor` periods of `clock_hz`. Starts at tick 0 and level 0. NULL if no memory. */
cp_resampler *cp_resampler_create(uint32_t clock_hz, uint32_t divisor, uint32_t sample_rate);
void cp_resampler_destroy(cp_resampler *resampler);

/* Makes the samples up to `tick`, which must not run backwards, and moves to `level` there. */
void cp_resampler_set_level(cp_resampler *resampler, uint64_t tick, uint16_t level);

/* Takes up to `capacity` samples, oldest first, of the latest second's worth. */
size_t cp_resampler_take(cp_resampler *resampler, int16_t *samples, size_t capacity);

/* Drops the samples that wait, and goes to any tick as if the input had long been at `level`. */
void cp_resampler_restart(cp_resampler *resampler, uint64_t tick, uint16_t level);

#endif
