/* Turns a level that changes at the ticks of one clock into samples at another rate.
 *
 * Each change is drawn as a band-limited step, so nothing above half the sample rate folds back
 * into hearing, and the cost goes by changes and samples, not by ticks. The arithmetic is all in
 * integers: every platform gives the same samples. */
#ifndef CP_MACHINE_INTV_RESAMPLER_H
#define CP_MACHINE_INTV_RESAMPLER_H

#include "machine/archive.h"

typedef struct cp_resampler cp_resampler;

/* A tick is the shortest that a sound chip's output can last, in the CPU's cycles. */
enum { CP_CYCLES_PER_TICK = 4 };

/* `crystal_hz` is four times the CPU's clock. What is above `bandwidth_hz` is dulled, even if the
 * samples could carry it. Starts at tick 0 and level 0. NULL if there is no memory. */
cp_resampler *cp_resampler_create(uint32_t crystal_hz, uint32_t sample_rate, uint32_t bandwidth_hz);
void cp_resampler_destroy(cp_resampler *resampler);

/* Makes the samples up to `tick`, which must not run backwards, and moves to `level` there. */
void cp_resampler_set_level(cp_resampler *resampler, uint64_t tick, int32_t level);

/* Takes up to `capacity` samples, oldest first, of the latest second's worth. */
size_t cp_resampler_take(cp_resampler *resampler, int16_t *samples, size_t capacity);

/* The same, but adds them to the samples that are there. */
void cp_resampler_mix(cp_resampler *resampler, int16_t *samples, size_t count);

/* Drops the samples that wait, and goes to any tick as if the input had long been at `level`. */
void cp_resampler_restart(cp_resampler *resampler, uint64_t tick, int32_t level);

/* Saves or loads what the filters remember of the sound so far, which a restart forgets. */
void cp_resampler_archive(cp_resampler *resampler, cp_archive *archive);

/* For setting one aside while its owner is hushed, and for taking it up again. */
static inline void cp_resampler_swap(cp_resampler **one, cp_resampler **other) {
    cp_resampler *kept = *one;
    *one = *other;
    *other = kept;
}

#endif
