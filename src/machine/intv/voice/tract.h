/* The sounding half of the SP0256, a model of the vocal tract: pulses or noise, through six
 * two-pole filters. Its sequencer sets the parameters and says for how many periods they hold. */
#ifndef CP_MACHINE_INTV_VOICE_TRACT_H
#define CP_MACHINE_INTV_VOICE_TRACT_H

#include "machine/archive.h"

enum { CP_TRACT_STAGES = 6 };

/* In the order in which instructions give them. Stage n has CP_TRACT_B0 + 2n and the next. */
enum {
    CP_TRACT_AMPLITUDE,
    CP_TRACT_PITCH,
    CP_TRACT_B0,
    CP_TRACT_F0,
    CP_TRACT_AMPLITUDE_STEP = CP_TRACT_B0 + 2 * CP_TRACT_STAGES,
    CP_TRACT_PITCH_STEP,
    CP_TRACT_PARAMETERS
};

/* Noise and pauses have periods of this many samples. */
enum { CP_TRACT_UNVOICED_PERIOD = 64, CP_TRACT_MOST_PERIODS = 63 };

typedef struct cp_tract {
    uint8_t parameters[CP_TRACT_PARAMETERS];
    uint8_t periods_left; /* after the one under way */
    uint8_t samples_left; /* of that one */
    uint16_t noise;
    uint16_t outputs[CP_TRACT_STAGES][2]; /* each stage's last, and the one before */
} cp_tract;

void cp_tract_reset(cp_tract *tract);

/* Sounds the parameters for 1 to CP_TRACT_MOST_PERIODS periods. */
void cp_tract_begin(cp_tract *tract, unsigned periods);

/* Clears the parameters and begins one period of silence. */
void cp_tract_rest(cp_tract *tract);

/* Does at once what a row of rests would in at most so many samples, and returns how many. */
uint64_t cp_tract_skip_rests(cp_tract *tract, uint64_t most);

static inline bool cp_tract_is_done(const cp_tract *tract) {
    return tract->periods_left == 0 && tract->samples_left == 0;
}

/* The next sample, from -128 to 127, of a tract that is not done. */
int cp_tract_sample(cp_tract *tract);

void cp_tract_archive(cp_tract *tract, cp_archive *archive);

#endif
