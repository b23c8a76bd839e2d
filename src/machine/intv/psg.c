/* The register map, the clocks and the envelope-select bits are those of jzIntv's psg.txt. Where
 * that is silent (periods of 0, shortened periods, the noise's taps and the volume curve), this
 * follows what is known of the AY-3-8910, as docs/PSG_NOTES.md of
 * Miasmark/openFPGA-Intellivision collects it. */
#include "machine/intv/psg.h"

#include <stdlib.h>

#include "base/error.h"

/* The generators. The first three are the channels' tones. */
enum { CHANNELS = 3, ENVELOPE = 3, NOISE = 4, GENERATORS = 5 };

/* The registers. A tone's or the envelope's number is added to FINE and COARSE. */
enum { FINE = 0, COARSE = 4, ENABLE = CP_PSG_ENABLE, NOISE_PERIOD = 9, SHAPE = 10 };
enum { VOLUME = CP_PSG_VOLUME };

enum { TONE_OFF = 0x01, NOISE_OFF = 0x08 };                 /* ENABLE, shifted by channel */
enum { HOLD = 1, ALTERNATE = 2, ATTACK = 4, CONTINUE = 8 }; /* SHAPE */
enum { RAMP_STEPS = 16, NOISE_STEPS = (1 << 17) - 1 };

static const uint8_t register_masks[CP_PSG_REGISTERS] = {
    0xFF, 0xFF, 0xFF, 0xFF, 0x0F, 0x0F, 0x0F, 0xFF, 0xFF, 0x1F, 0x0F, 0x3F, 0x3F, 0x3F, 0xFF, 0xFF};

/* Matthew Westcott's measurements of the converter, scaled so that one chip can never clip. */
static const uint16_t amplitudes[16] = {0,   111,  145,  189,  257,  357,  479,  780,
                                        962, 1576, 2182, 2897, 3871, 4905, 6492, 8192};

/* A generator's output depends only on how many steps it has made, so any time can be skipped by
 * one division. */
typedef struct generator {
    uint64_t due; /* the tick of the next step */
    uint64_t steps;
    uint32_t period; /* in ticks */
} generator;

typedef struct sound_chip {
    uint8_t registers[CP_PSG_REGISTERS];
    generator generators[GENERATORS];
    bool soft_envelopes;  /* the console's 8914 has them; the ECS's 8917 has not */
    uint32_t noise;       /* the shift register, which is brought up to date only to be heard */
    uint64_t noise_steps; /* that it has made */
} sound_chip;

struct cp_psg {
    sound_chip chips[CP_PSG_CHIPS];
    uint64_t now;
    cp_resampler *resampler; /* NULL while the sound is off */
    cp_resampler *hushed;    /* where it waits meanwhile, if there is one */
};

static uint32_t written_period(const uint8_t *registers, unsigned which) {
    return which == NOISE ? registers[NOISE_PERIOD]
                          : (uint32_t)registers[COARSE + which] << 8 | registers[FINE + which];
}

static uint32_t period_of(const uint8_t *registers, unsigned which) {
    uint32_t period = written_period(registers, which);
    if (period == 0) return which == NOISE ? 2 : 1;
    return which < CHANNELS ? period : 2 * period;
}

static void catch_up(generator *source, uint64_t now) {
    if (source->due > now) return;
    uint64_t late = now - source->due;
    uint64_t steps = late == 0 ? 1 : late / source->period + 1;
    source->steps += steps;
    source->due += steps * source->period;
}

/* The counter counts up to the period, so one that is already past it steps at the next tick. */
static void retune(sound_chip *chip, unsigned which, uint64_t now) {
    generator *source = &chip->generators[which];
    catch_up(source, now);
    uint64_t counted = source->period - (source->due - now);
    source->period = period_of(chip->registers, which);
    source->due = now + (counted < source->period ? source->period - counted : 1);
}

static void restart(sound_chip *chip, unsigned which, uint64_t now) {
    uint32_t period = period_of(chip->registers, which);
    chip->generators[which] = (generator){.due = now + period, .period = period};
}

static void rewind_noise(sound_chip *chip) {
    chip->noise = 1;
    chip->noise_steps = 0;
}

static bool noise_output(sound_chip *chip) {
    uint64_t steps = chip->generators[NOISE].steps;
    for (uint64_t behind = (steps - chip->noise_steps) % NOISE_STEPS; behind > 0; behind--) {
        chip->noise = chip->noise >> 1 | ((chip->noise ^ chip->noise >> 3) & 1) << 16;
    }
    chip->noise_steps = steps;
    return chip->noise & 1;
}

static bool envelope_has_ended(const sound_chip *chip) {
    return chip->generators[ENVELOPE].steps >= RAMP_STEPS &&
           (chip->registers[SHAPE] & (CONTINUE | HOLD)) != CONTINUE;
}

static unsigned envelope_output(const sound_chip *chip) {
    unsigned shape = chip->registers[SHAPE];
    bool rising = shape & ATTACK, alternates = shape & ALTERNATE;
    if (envelope_has_ended(chip)) return (shape & CONTINUE) && rising != alternates ? 15 : 0;
    uint64_t steps = chip->generators[ENVELOPE].steps;
    if (alternates && steps / RAMP_STEPS % 2) rising = !rising;
    unsigned step = (unsigned)(steps % RAMP_STEPS);
    return rising ? step : 15 - step;
}

/* 0 for a fixed volume; else 1, 2 or 3 for the envelope's quarter, half or whole. */
static unsigned envelope_select(const sound_chip *chip, unsigned channel) {
    unsigned select = chip->registers[VOLUME + channel] >> 4;
    return chip->soft_envelopes ? select : (select & 1) * 3;
}

static unsigned channel_output(sound_chip *chip, unsigned channel) {
    unsigned select = envelope_select(chip, channel);
    unsigned volume =
        select ? envelope_output(chip) >> (3 - select) : chip->registers[VOLUME + channel] & 15U;
    unsigned enable = (unsigned)chip->registers[ENABLE] >> channel;
    bool high = volume > 0 && (enable & TONE_OFF || chip->generators[channel].steps % 2) &&
                (enable & NOISE_OFF || noise_output(chip));
    return high ? amplitudes[volume] : 0;
}

static uint16_t mix(cp_psg *psg) {
    unsigned level = 0;
    for (sound_chip *chip = psg->chips; chip < psg->chips + CP_PSG_CHIPS; chip++) {
        for (unsigned channel = 0; channel < CHANNELS; channel++) {
            if (chip->registers[VOLUME + channel]) level += channel_output(chip, channel);
        }
    }
    return (uint16_t)level;
}

/* Lists the generators whose steps can be heard, and returns how many. */
static size_t list_audible(sound_chip *chip, generator **list) {
    unsigned audible = 0;
    for (unsigned channel = 0; channel < CHANNELS; channel++) {
        if (!chip->registers[VOLUME + channel]) continue;
        unsigned enable = (unsigned)chip->registers[ENABLE] >> channel;
        if (!(enable & TONE_OFF)) audible |= 1U << channel;
        if (!(enable & NOISE_OFF)) audible |= 1U << NOISE;
        if (envelope_select(chip, channel) && !envelope_has_ended(chip)) audible |= 1U << ENVELOPE;
    }
    size_t count = 0;
    for (unsigned which = 0; which < GENERATORS; which++) {
        if (audible >> which & 1) list[count++] = &chip->generators[which];
    }
    return count;
}

/* Hands the resampler each change of level up to the present. */
static void render(cp_psg *psg) {
    generator *audible[CP_PSG_CHIPS * GENERATORS];
    size_t count = 0;
    for (unsigned i = 0; i < CP_PSG_CHIPS; i++) {
        count += list_audible(&psg->chips[i], &audible[count]);
    }
    for (;;) {
        uint64_t tick = UINT64_MAX;
        for (size_t i = 0; i < count; i++) {
            if (audible[i]->due < tick) tick = audible[i]->due;
        }
        if (tick > psg->now) return;
        for (size_t i = 0; i < count; i++) catch_up(audible[i], tick);
        cp_resampler_set_level(psg->resampler, tick, mix(psg));
    }
}

static void catch_up_all(cp_psg *psg) {
    for (sound_chip *chip = psg->chips; chip < psg->chips + CP_PSG_CHIPS; chip++) {
        for (unsigned i = 0; i < GENERATORS; i++) catch_up(&chip->generators[i], psg->now);
    }
}

/* Comes before a change. With the sound off, the generators are left behind until they matter. */
static void advance(cp_psg *psg, uint64_t cycle) {
    if (cycle / CP_CYCLES_PER_TICK > psg->now) psg->now = cycle / CP_CYCLES_PER_TICK;
    if (!psg->resampler) return;
    render(psg);
    catch_up_all(psg);
}

/* Comes after one. */
static void sound_present_level(cp_psg *psg) {
    if (psg->resampler) cp_resampler_set_level(psg->resampler, psg->now, mix(psg));
}

cp_psg *cp_psg_create(uint32_t crystal_hz, uint32_t sample_rate, cp1610_error *error) {
    if (sample_rate &&
        (sample_rate < CP_PSG_MIN_SAMPLE_RATE || sample_rate > CP_PSG_MAX_SAMPLE_RATE)) {
        cp_fail(error, CP1610_ERROR_ARGUMENT, "the sample rate must be from %d to %d, not %lu",
                CP_PSG_MIN_SAMPLE_RATE, CP_PSG_MAX_SAMPLE_RATE, (unsigned long)sample_rate);
        return NULL;
    }
    cp_psg *psg = calloc(1, sizeof *psg);
    if (psg) cp_psg_reset(psg, 0);
    if (psg && sample_rate) {
        psg->resampler = cp_resampler_create(crystal_hz, sample_rate, sample_rate);
    }
    if (psg && (psg->resampler || !sample_rate)) return psg;
    free(psg);
    cp_fail_memory(error);
    return NULL;
}

void cp_psg_destroy(cp_psg *psg) {
    if (psg) cp_resampler_destroy(psg->hushed ? psg->hushed : psg->resampler);
    free(psg);
}

void cp_psg_reset(cp_psg *psg, uint64_t cycle) {
    advance(psg, cycle);
    for (sound_chip *chip = psg->chips; chip < psg->chips + CP_PSG_CHIPS; chip++) {
        *chip = (sound_chip){.soft_envelopes = chip == psg->chips};
        rewind_noise(chip);
        for (unsigned which = 0; which < GENERATORS; which++) restart(chip, which, psg->now);
    }
    sound_present_level(psg);
}

void cp_psg_write(cp_psg *psg, uint64_t cycle, unsigned chip, unsigned number, uint16_t value) {
    sound_chip *target = &psg->chips[chip];
    uint8_t kept = (uint8_t)(value & register_masks[number]);
    /* Music players rewrite every register in every frame. */
    if (kept == target->registers[number] && number != SHAPE) return;

    advance(psg, cycle);
    target->registers[number] = kept;
    if (number < ENABLE) retune(target, number % COARSE, psg->now);
    if (number == NOISE_PERIOD) retune(target, NOISE, psg->now);
    if (number == SHAPE) restart(target, ENVELOPE, psg->now);
    sound_present_level(psg);
}

uint8_t cp_psg_read(const cp_psg *psg, unsigned chip, unsigned number, uint8_t pins) {
    const uint8_t *registers = psg->chips[chip].registers;
    if (number < CP_PSG_PORT_RIGHT) return registers[number];
    bool is_output = registers[ENABLE] & CP_PSG_RIGHT_OUTPUT << (number - CP_PSG_PORT_RIGHT);
    return is_output ? registers[number] & pins : pins;
}

size_t cp_psg_take_samples(cp_psg *psg, uint64_t cycle, int16_t *samples, size_t capacity) {
    if (!psg->resampler) return 0;
    advance(psg, cycle);
    sound_present_level(psg);
    return cp_resampler_take(psg->resampler, samples, capacity);
}

void cp_psg_hush(cp_psg *psg, uint64_t cycle, bool hushed) {
    if (hushed == (psg->hushed != NULL)) return;
    advance(psg, cycle);
    catch_up_all(psg);
    cp_resampler_swap(&psg->resampler, &psg->hushed);
    if (psg->resampler) cp_resampler_restart(psg->resampler, psg->now, mix(psg));
}

cp_resampler *cp_psg_resampler(cp_psg *psg) {
    return psg->resampler;
}

static cp_period_view view_period(const sound_chip *chip, unsigned which, unsigned steps) {
    return (cp_period_view){written_period(chip->registers, which),
                            period_of(chip->registers, which) * steps * CP_CYCLES_PER_TICK};
}

cp_psg_view cp_psg_view_chip(const cp_psg *psg, unsigned chip) {
    const sound_chip *seen = &psg->chips[chip];
    cp_psg_view view = {.noise = view_period(seen, NOISE, 1),
                        .envelope = view_period(seen, ENVELOPE, RAMP_STEPS),
                        .shape = seen->registers[SHAPE]};
    for (unsigned channel = 0; channel < CHANNELS; channel++) {
        unsigned enable = (unsigned)seen->registers[ENABLE] >> channel;
        view.channels[channel] = (cp_channel_view){
            view_period(seen, channel, 2), !(enable & TONE_OFF), !(enable & NOISE_OFF),
            seen->registers[VOLUME + channel] & 15U, envelope_select(seen, channel)};
    }
    return view;
}

static void archive_chip(sound_chip *chip, uint64_t now, cp_archive *archive) {
    uint8_t registers[CP_PSG_REGISTERS];
    for (unsigned i = 0; i < CP_PSG_REGISTERS; i++) {
        registers[i] = cp_archive_u8(archive, &chip->registers[i], register_masks[i]);
    }
    for (unsigned which = 0; which < GENERATORS; which++) {
        generator *source = &chip->generators[which];
        uint32_t period = period_of(registers, which);
        uint64_t wait = cp_archive_number(archive, source->due - now, 4);
        cp_archive_require(archive, wait >= 1 && wait <= period);
        cp_archive_u64(archive, &source->steps, now);
        if (!cp_archive_is_loading(archive)) continue;
        source->period = period;
        source->due = now + wait;
    }
    if (cp_archive_is_loading(archive)) rewind_noise(chip);
}

void cp_psg_archive(cp_psg *psg, uint64_t cycle, cp_archive *archive) {
    uint64_t now = cycle / CP_CYCLES_PER_TICK;
    if (archive->mode == CP_ARCHIVE_SAVE) {
        advance(psg, cycle);
        catch_up_all(psg);
    }
    for (unsigned i = 0; i < CP_PSG_CHIPS; i++) archive_chip(&psg->chips[i], now, archive);
    if (!cp_archive_is_loading(archive)) return;
    psg->now = now;
    if (psg->resampler) cp_resampler_restart(psg->resampler, now, mix(psg));
}
