/* The arithmetic is that of General Instrument's design specification, as docs/VOICE_NOTES.md of
 * Miasmark/openFPGA-Intellivision reports it. Where that is silent, it is what makes the samples
 * equal jzIntv's: the rounding, the noise, and emptying the filters for each instruction. */
#include "machine/intv/voice/tract.h"

#include <string.h>

enum { NOISE_SEED = 2, NOISE_TAPS = 0x4001, NOISE_STEPS = 0x7FFF };

void cp_tract_reset(cp_tract *tract) {
    *tract = (cp_tract){.noise = NOISE_SEED};
}

/* The generator runs whether or not it is heard. Returns its output. */
static bool step_noise(cp_tract *tract) {
    bool bit = tract->noise & 1;
    tract->noise = (uint16_t)(tract->noise >> 1 ^ (bit ? NOISE_TAPS : 0));
    return bit;
}

void cp_tract_begin(cp_tract *tract, unsigned periods) {
    tract->periods_left = (uint8_t)periods;
    memset(tract->outputs, 0, sizeof tract->outputs);
    step_noise(tract);
}

void cp_tract_rest(cp_tract *tract) {
    memset(tract->parameters, 0, sizeof tract->parameters);
    cp_tract_begin(tract, 1);
}

/* Only the noise generator moves in a rest, and it comes round after NOISE_STEPS. */
uint64_t cp_tract_skip_rests(cp_tract *tract, uint64_t most) {
    uint64_t rests = most / CP_TRACT_UNVOICED_PERIOD;
    if (rests == 0 || !cp_tract_is_done(tract)) return 0;
    cp_tract_rest(tract);
    tract->periods_left = 0;
    uint64_t steps = (rests * (1 + CP_TRACT_UNVOICED_PERIOD) - 1) % NOISE_STEPS;
    while (steps-- > 0) step_noise(tract);
    return rests * CP_TRACT_UNVOICED_PERIOD;
}

/* In 512ths. The steps shrink towards 1, where a pole is most sensitive. */
static int32_t magnitude_of(int32_t code) {
    if (code <= 37) return code == 0 ? 0 : 8 * code + 1;
    if (code <= 69) return 297 + 4 * (code - 37);
    if (code <= 97) return 425 + 2 * (code - 69);
    return 481 + (code - 97);
}

static int32_t factor_of(uint8_t coefficient) {
    return coefficient < 0x80 ? -magnitude_of(coefficient)
                              : magnitude_of((0x100 - coefficient) & 0x7F);
}

/* Modulo 2^16. Shifting without a sign rounds down on every compiler. */
static uint16_t scale(uint16_t word, int32_t factor, unsigned shift) {
    int32_t value = word < 0x8000 ? word : word - 0x10000;
    return (uint16_t)((uint32_t)(value * factor) >> shift);
}

static uint16_t excite(cp_tract *tract) {
    uint8_t *parameters = tract->parameters;
    bool begins_period = tract->samples_left == 0;
    if (begins_period) {
        uint8_t pitch = parameters[CP_TRACT_PITCH];
        tract->samples_left = pitch != 0 ? pitch : CP_TRACT_UNVOICED_PERIOD;
        tract->periods_left--;
    }
    unsigned code = parameters[CP_TRACT_AMPLITUDE], amplitude = (code & 31) << (code >> 5);
    bool voiced = parameters[CP_TRACT_PITCH] != 0, negative = step_noise(tract);
    if (--tract->samples_left == 0) {
        parameters[CP_TRACT_AMPLITUDE] += parameters[CP_TRACT_AMPLITUDE_STEP];
        parameters[CP_TRACT_PITCH] += parameters[CP_TRACT_PITCH_STEP];
    }
    if (voiced) return (uint16_t)(begins_period ? amplitude : 0);
    return (uint16_t)(negative ? 0 - amplitude : amplitude);
}

int cp_tract_sample(cp_tract *tract) {
    uint16_t signal = excite(tract);
    for (size_t stage = 0; stage < CP_TRACT_STAGES; stage++) {
        uint16_t *outputs = tract->outputs[stage];
        signal += scale(outputs[1], factor_of(tract->parameters[CP_TRACT_B0 + 2 * stage]), 9);
        signal += scale(outputs[0], factor_of(tract->parameters[CP_TRACT_F0 + 2 * stage]), 8);
        outputs[1] = outputs[0];
        outputs[0] = signal;
    }
    int sample = (signal ^ 0x8000) / 16 - 0x800;
    return sample < INT8_MIN ? INT8_MIN : sample > INT8_MAX ? INT8_MAX : sample;
}

void cp_tract_archive(cp_tract *tract, cp_archive *archive) {
    for (size_t i = 0; i < CP_TRACT_PARAMETERS; i++) {
        cp_archive_u8(archive, &tract->parameters[i], UINT8_MAX);
    }
    cp_archive_u8(archive, &tract->periods_left, CP_TRACT_MOST_PERIODS);
    cp_archive_u8(archive, &tract->samples_left, UINT8_MAX);
    cp_archive_u16(archive, &tract->noise, NOISE_STEPS);
    for (size_t stage = 0; stage < CP_TRACT_STAGES; stage++) {
        cp_archive_u16(archive, &tract->outputs[stage][0], UINT16_MAX);
        cp_archive_u16(archive, &tract->outputs[stage][1], UINT16_MAX);
    }
}
