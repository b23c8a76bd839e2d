#include "machine/intv/resampler.h"

#include <stdlib.h>

#include "base/compiler.h"

enum {
    TAPS = 32,   /* the samples over which a step rises */
    PHASES = 64, /* the points of the step that are tabled between two samples */
    POINTS = TAPS * PHASES,
    PARTS = 1024,                     /* of the sample rate, in which a cutoff is given */
    HIGHEST_CUTOFF = PARTS * 13 / 32, /* which starts the stop band just under a half */
    SLOTS = 64,                       /* a power of two above TAPS */
    UNIT = 1 << 20,                   /* a level of 1, in the filters */
    DC_RADIANS_HZ = 64                /* the corner of the DC filter: 10 Hz */
};

/* What the samples still to come depend on. */
typedef struct filters {
    int64_t rises[SLOTS]; /* how much `level` changes at each coming sample; a ring */
    unsigned next;        /* the ring's start */
    int64_t level, dc;
} filters;

struct cp_resampler {
    uint32_t sample_rate;
    uint64_t samples_per_tick; /* with 32 bits of fraction */
    uint64_t tick;
    int32_t input;
    filters filters;
    int32_t step[POINTS + PHASES + 2]; /* rises from 0 to UNIT, and stays there */

    uint32_t oldest, count;
    int16_t samples[]; /* a ring of `sample_rate` */
};

/* Fixed point, for making the step. */
#define ONE (INT64_C(1) << 28)
#define PI INT64_C(843314857)

/* The sine of `numerator / denominator` of a turn, by its series. */
static int64_t sine(int64_t numerator, int64_t denominator) {
    int64_t angle = 2 * PI * (numerator % denominator) / denominator - PI;
    int64_t square = angle * angle / ONE, sum = 0, term = -angle;
    for (int64_t n = 2; term != 0; n += 2) {
        sum += term;
        term = -term * square / ONE / (n * (n + 1));
    }
    return sum;
}

static int64_t cosine(int64_t numerator, int64_t denominator) {
    return sine(4 * numerator + denominator, 4 * denominator);
}

/* A sinc under a Blackman window, at any scale, `distance` half points from its centre. */
static int64_t impulse(int64_t distance, int64_t cutoff) {
    int64_t window = 42 * ONE + 50 * cosine(distance, 2 * POINTS) + 8 * cosine(distance, POINTS);
    return sine(distance * cutoff, PARTS * 2 * PHASES) * (window / 100) / ONE / distance;
}

/* Integrates the impulse from its centre outwards; it is the same on both sides. */
static void make_step(cp_resampler *resampler, int64_t cutoff) {
    int32_t *centre = &resampler->step[POINTS / 2];
    for (int i = 1; i <= POINTS / 2; i++) {
        centre[i] = centre[i - 1] + (int32_t)impulse(2 * i - 1, cutoff);
    }
    int64_t area = 2 * (int64_t)centre[POINTS / 2];
    for (int i = 0; i <= POINTS / 2; i++) {
        int32_t rise = (int32_t)((int64_t)centre[i] * UNIT / area);
        centre[i] = UNIT / 2 + rise;
        centre[-i] = UNIT / 2 - rise;
    }
    for (size_t i = POINTS; i < CP_COUNT(resampler->step); i++) resampler->step[i] = UNIT;
}

cp_resampler *cp_resampler_create(uint32_t crystal_hz, uint32_t sample_rate,
                                  uint32_t bandwidth_hz) {
    cp_resampler *resampler = calloc(1, sizeof *resampler + sample_rate * sizeof(int16_t));
    if (!resampler) return NULL;
    resampler->sample_rate = sample_rate;
    resampler->samples_per_tick =
        ((uint64_t)sample_rate * 4 * CP_CYCLES_PER_TICK << 32) / crystal_hz;
    int64_t cutoff = (int64_t)bandwidth_hz * PARTS / sample_rate;
    make_step(resampler, cutoff < HIGHEST_CUTOFF ? cutoff : HIGHEST_CUTOFF);
    return resampler;
}

void cp_resampler_destroy(cp_resampler *resampler) {
    free(resampler);
}

static uint32_t wrap(const cp_resampler *resampler, uint32_t index) {
    return index < resampler->sample_rate ? index : index - resampler->sample_rate;
}

static int16_t clip(int64_t sample) {
    return (int16_t)(sample > INT16_MAX ? INT16_MAX : sample < INT16_MIN ? INT16_MIN : sample);
}

static void make_sample(cp_resampler *resampler) {
    filters *state = &resampler->filters;
    state->level += state->rises[state->next];
    state->rises[state->next] = 0;
    state->next = (state->next + 1) % SLOTS;
    state->dc += (state->level - state->dc) * DC_RADIANS_HZ / resampler->sample_rate;

    resampler->samples[wrap(resampler, resampler->oldest + resampler->count)] =
        clip((state->level - state->dc) / UNIT);
    if (resampler->count < resampler->sample_rate) {
        resampler->count++;
    } else {
        resampler->oldest = wrap(resampler, resampler->oldest + 1);
    }
}

/* How far the present is past the latest sample, in 32 bits. It depends on the tick alone, so it
 * is the same however a run is sliced or restored. */
static uint32_t phase(const cp_resampler *resampler) {
    return (uint32_t)(resampler->tick * resampler->samples_per_tick);
}

static void advance(cp_resampler *resampler, uint64_t tick) {
    enum { STRIDE = 1 << 24 }; /* keeps the product below in range */
    while (resampler->tick < tick) {
        uint64_t ticks = tick - resampler->tick < STRIDE ? tick - resampler->tick : STRIDE;
        uint64_t samples = (phase(resampler) + ticks * resampler->samples_per_tick) >> 32;
        for (; samples > 0; samples--) make_sample(resampler);
        resampler->tick += ticks;
    }
}

/* The rises are differences of the step, so they add up to exactly `height` and nothing drifts. */
static void add_step(cp_resampler *resampler, int64_t height) {
    enum { BETWEEN = 1024 }; /* places between two points of the table */
    uint32_t wait = ~phase(resampler) / (UINT32_MAX / (PHASES * BETWEEN) + 1);
    const int32_t *point = &resampler->step[wait / BETWEEN];
    int32_t fraction = (int32_t)(wait % BETWEEN), before = 0;
    filters *state = &resampler->filters;
    for (unsigned tap = 0; tap <= TAPS; tap++, point += PHASES) {
        int32_t reached = point[0] + (point[1] - point[0]) * fraction / BETWEEN;
        state->rises[(state->next + tap) % SLOTS] += height * (reached - before);
        before = reached;
    }
}

void cp_resampler_set_level(cp_resampler *resampler, uint64_t tick, int32_t level) {
    advance(resampler, tick);
    if (level != resampler->input) add_step(resampler, (int64_t)level - resampler->input);
    resampler->input = level;
}

size_t cp_resampler_take(cp_resampler *resampler, int16_t *samples, size_t capacity) {
    size_t taken = 0;
    for (; taken < capacity && resampler->count > 0; resampler->count--) {
        samples[taken++] = resampler->samples[resampler->oldest];
        resampler->oldest = wrap(resampler, resampler->oldest + 1);
    }
    return taken;
}

void cp_resampler_mix(cp_resampler *resampler, int16_t *samples, size_t count) {
    int16_t ours;
    for (size_t i = 0; i < count && cp_resampler_take(resampler, &ours, 1) > 0; i++) {
        samples[i] = clip(samples[i] + ours);
    }
}

void cp_resampler_restart(cp_resampler *resampler, uint64_t tick, int32_t level) {
    resampler->filters = (filters){.level = (int64_t)level * UNIT, .dc = (int64_t)level * UNIT};
    resampler->tick = tick;
    resampler->input = level;
    resampler->count = 0;
}

static void archive_level(int64_t *level, cp_archive *archive) {
    const int64_t most = (int64_t)UNIT << 20;
    uint64_t raised = (uint64_t)(*level + most);
    cp_archive_u64(archive, &raised, 2 * (uint64_t)most);
    *level = (int64_t)raised - most;
}

void cp_resampler_archive(cp_resampler *resampler, cp_archive *archive) {
    filters *state = &resampler->filters;
    archive_level(&state->level, archive);
    archive_level(&state->dc, archive);
    for (unsigned tap = 0; tap <= TAPS; tap++) {
        archive_level(&state->rises[(state->next + tap) % SLOTS], archive);
    }
}
