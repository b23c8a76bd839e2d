/* Expected values come from the data sheet's formulas and from Fourier's. */
#include "support/test.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "machine/archive.h"
#include "machine/intv/psg.h"

enum { NTSC = 3579545, PAL = 4000000, RATE = 48000, FULL_VOLUME = 8192 };
enum { ENVELOPE = 3, ENABLE = 8, NOISE_PERIOD = 9, SHAPE = 10, VOLUME_A = 11 };
enum { ONLY_TONE_A = 0x3E, ONLY_NOISE_A = 0x37, ALL_HIGH = 0x3F };

static const double pi = 3.14159265358979323846;
static int16_t samples[CP_PSG_MAX_SAMPLE_RATE], others[CP_PSG_MAX_SAMPLE_RATE];

static void set_period(cp_psg *psg, unsigned chip, unsigned which, uint16_t period) {
    cp_psg_write(psg, 0, chip, which, period);
    cp_psg_write(psg, 0, chip, which + 4, period >> 8);
}

static cp_psg *sounding(uint32_t crystal, uint32_t rate, uint16_t enable, uint16_t volume) {
    cp_psg *psg = cp_psg_create(crystal, rate, NULL);
    assert_non_null(psg);
    cp_psg_write(psg, 0, 0, ENABLE, enable);
    cp_psg_write(psg, 0, 0, VOLUME_A, volume);
    return psg;
}

/* Fills `samples` with the second second, by when the DC has gone, and destroys the chips. */
static size_t record(cp_psg *psg, uint32_t crystal) {
    size_t count = cp_psg_take_samples(psg, crystal / 2, samples, CP_COUNT(samples));
    cp_psg_destroy(psg);
    return count;
}

/* Precise enough for 16-bit sound. qemu 7 cannot run glibc's double-precision one for PowerPC. */
static double cosine(double angle) {
    return cosf((float)(angle - 2 * pi * floor(angle / (2 * pi))));
}

static double hann(size_t i, size_t count) {
    return 1 - cosine(2 * pi * (double)i / (double)count);
}

/* The amplitude of one frequency in a second of samples. */
static double amplitude_at(double hz, size_t rate) {
    double real = 0, imaginary = 0;
    for (size_t i = 0; i < rate; i++) {
        double angle = 2 * pi * hz * (double)i / (double)rate,
               weighted = samples[i] * hann(i, rate);
        real += weighted * cosine(angle);
        imaginary += weighted * cosine(angle - pi / 2);
    }
    return 2 * hypot(real, imaginary) / (double)rate;
}

static double power(size_t count) {
    double sum = 0;
    for (size_t i = 0; i < count; i++) sum += (double)samples[i] * samples[i];
    return sum / (double)count;
}

static void assert_near(double actual, double expected, double tolerance) {
    if (!(fabs(actual - expected) <= tolerance)) fail_msg("%f is not near %f", actual, expected);
}

TEST(registers_keep_only_their_bits) {
    static const uint8_t widths[] = {8, 8, 8, 8, 4, 4, 4, 8, 8, 5, 4, 6, 6, 6};
    cp_psg *psg = cp_psg_create(NTSC, 0, NULL);
    for (unsigned number = 0; number < CP_COUNT(widths); number++) {
        cp_psg_write(psg, 10 * number, 0, number, 0xFFFF);
        assert_int_equal(cp_psg_read(psg, 0, number, 0), (1U << widths[number]) - 1);
        assert_int_equal(cp_psg_read(psg, 1, number, 0), 0);
    }
    cp_psg_reset(psg, 1000);
    for (unsigned number = 0; number < CP_COUNT(widths); number++) {
        assert_int_equal(cp_psg_read(psg, 0, number, 0xFF), 0);
    }
    cp_psg_destroy(psg);
}

TEST(a_port_shows_its_register_only_as_an_output) {
    cp_psg *psg = cp_psg_create(NTSC, 0, NULL);
    cp_psg_write(psg, 0, 0, CP_PSG_PORT_RIGHT, 0x0F);
    cp_psg_write(psg, 0, 0, CP_PSG_PORT_LEFT, 0xF0);
    for (uint16_t outputs = 0; outputs < 4; outputs++) {
        cp_psg_write(psg, 0, 0, ENABLE, (uint16_t)(outputs << 6));
        assert_int_equal(cp_psg_read(psg, 0, CP_PSG_PORT_RIGHT, 0x7E), outputs & 1 ? 0x0E : 0x7E);
        assert_int_equal(cp_psg_read(psg, 0, CP_PSG_PORT_LEFT, 0x7E), outputs & 2 ? 0x70 : 0x7E);
    }
    cp_psg_destroy(psg);
}

/* A square wave's fundamental has 2/pi of its height. An error of 0.2 Hz would lose 2% of that. */
TEST(every_channel_has_the_pitch_of_its_period) {
    static const struct {
        uint32_t crystal, rate;
        uint16_t period;
    } cases[] = {{NTSC, 48000, 254}, {PAL, 44100, 284}, {NTSC, 8000, 1000},
                 {PAL, 22050, 31},   {NTSC, 96000, 8},  {NTSC, 384000, 2}};
    for (unsigned i = 0; i < CP_COUNT(cases); i++) {
        unsigned chip = i / 3, channel = i % 3;
        cp_psg *psg = cp_psg_create(cases[i].crystal, cases[i].rate, NULL);
        set_period(psg, chip, channel, cases[i].period);
        cp_psg_write(psg, 0, chip, ENABLE, (uint16_t)(0x3F ^ 1 << channel));
        cp_psg_write(psg, 0, chip, VOLUME_A + channel, 15);
        assert_int_equal(record(psg, cases[i].crystal), cases[i].rate);
        assert_near(amplitude_at(cases[i].crystal / (32.0 * cases[i].period), cases[i].rate),
                    FULL_VOLUME * 2 / pi, 50);
    }
}

TEST(harmonics_above_half_the_sample_rate_do_not_fold_back) {
    for (uint16_t period = 5; period <= 13; period += 4) {
        cp_psg *psg = sounding(NTSC, RATE, ONLY_TONE_A, 15);
        set_period(psg, 0, 0, period);
        record(psg, NTSC);
        for (int harmonic = 3; harmonic < 16; harmonic += 2) {
            double hz = harmonic * NTSC / (32.0 * period);
            /* 80 dB below the fundamental. */
            if (hz > RATE / 2.0) assert_near(amplitude_at(hz, RATE), 0, FULL_VOLUME * 2e-4 / pi);
        }
    }
}

TEST(tones_too_high_to_sample_are_silent) {
    for (uint16_t period = 0; period <= 4; period++) {
        cp_psg *psg = sounding(NTSC, RATE, ONLY_TONE_A, 15);
        set_period(psg, 0, 0, period);
        assert_near(power(record(psg, NTSC)), 0, 1);
    }
}

TEST(a_steady_level_fades_to_nothing) {
    assert_true(power(record(sounding(NTSC, RATE, ALL_HIGH, 15), NTSC)) == 0);
}

TEST(volume_falls_by_about_three_decibels_a_step) {
    double decibels[16];
    for (uint16_t volume = 1; volume < 16; volume++) {
        cp_psg *psg = sounding(NTSC, 8000, ONLY_TONE_A, volume);
        set_period(psg, 0, 0, 400);
        decibels[volume] = 10 * log10(power(record(psg, NTSC)));
        if (volume > 1) assert_near(decibels[volume] - decibels[volume - 1], 3, 1.5);
    }
}

/* Even odds of a change at each step make 2^15 rises in the 2^17 - 1 steps before it repeats. */
TEST(noise_steps_at_its_rate_and_has_the_full_length) {
    const uint64_t cycles = UINT64_C(8) * 31 * 131071;
    cp_psg *psg = sounding(NTSC, RATE, ONLY_NOISE_A, 15);
    cp_psg_write(psg, 0, 0, NOISE_PERIOD, 31);
    int rises = 0, earlier = 0;
    bool rising = false;
    for (uint64_t part = 1; part <= 64; part++) {
        size_t count = cp_psg_take_samples(psg, cycles * part / 64, samples, RATE);
        for (size_t i = 0; i < count; earlier = samples[i++]) {
            bool steep = samples[i] - earlier > FULL_VOLUME / 4;
            rises += steep && !rising;
            rising = steep;
        }
    }
    assert_in_range(rises, 32768 - 2, 32768 + 2);
    cp_psg_destroy(psg);
}

static size_t record_period(unsigned number, uint16_t enable, uint16_t period, int16_t *into) {
    cp_psg *psg = cp_psg_create(NTSC, CP_PSG_MAX_SAMPLE_RATE, NULL);
    cp_psg_write(psg, 0, 0, number, 31); /* so that writing 0 is a change */
    cp_psg_write(psg, 0, 0, number, period);
    cp_psg_write(psg, 0, 0, ENABLE, enable);
    cp_psg_write(psg, 0, 0, VOLUME_A, 15);
    size_t count = cp_psg_take_samples(psg, 20000, into, CP_PSG_MAX_SAMPLE_RATE);
    cp_psg_destroy(psg);
    return count * sizeof *into;
}

TEST(a_noise_or_tone_period_of_0_sounds_as_1_does) {
    for (int noise = 0; noise < 2; noise++) {
        unsigned number = noise ? NOISE_PERIOD : 0;
        uint16_t enable = noise ? ONLY_NOISE_A : ONLY_TONE_A;
        size_t size = record_period(number, enable, 0, samples);
        record_period(number, enable, 1, others);
        assert_memory_equal(samples, others, size);
        record_period(number, enable, 2, others);
        assert_memory_not_equal(samples, others, size);
    }
}

/* Checks an envelope against the same volumes written one by one, each 8 x period cycles long. */
static void assert_envelope(unsigned chip, uint16_t select, unsigned shift, uint16_t shape,
                            const char *ramps) {
    enum { PERIOD = 300, START = 4004 };
    cp_psg *automatic = cp_psg_create(NTSC, RATE, NULL), *manual = cp_psg_create(NTSC, RATE, NULL);
    cp_psg_write(manual, 0, chip, ENABLE, ALL_HIGH);
    cp_psg_write(automatic, 0, chip, ENABLE, ALL_HIGH);
    set_period(automatic, chip, ENVELOPE, PERIOD);
    cp_psg_write(automatic, 0, chip, SHAPE, shape);
    cp_psg_write(automatic, START, chip, SHAPE, shape); /* the same shape starts it again */
    cp_psg_write(automatic, START, chip, VOLUME_A, (uint16_t)(select << 4));

    uint64_t cycle = START;
    for (const char *ramp = ramps; *ramp; ramp++) {
        for (unsigned step = 0; step < 16; step++, cycle += 8 * PERIOD) {
            unsigned volume = *ramp == '/'    ? step
                              : *ramp == '\\' ? 15 - step
                                              : (*ramp == '^') * 15U;
            cp_psg_write(manual, cycle, chip, VOLUME_A, (uint16_t)(volume >> shift));
        }
    }
    size_t count = cp_psg_take_samples(automatic, cycle, samples, RATE);
    assert_int_equal(cp_psg_take_samples(manual, cycle, others, RATE), count);
    assert_memory_equal(samples, others, count * sizeof *samples);
    assert_true(power(count) > 0);
    cp_psg_destroy(automatic);
    cp_psg_destroy(manual);
}

TEST(envelopes_have_the_shapes_and_period_of_the_data_sheet) {
    static const char *const shapes[16] = {"\\___", "\\___", "\\___",    "\\___", "/___",   "/___",
                                           "/___",  "/___",  "\\\\\\\\", "\\___", "\\/\\/", "\\^^^",
                                           "////",  "/^^^",  "/\\/\\",   "/___"};
    for (uint16_t shape = 0; shape < 16; shape++) assert_envelope(0, 3, 0, shape, shapes[shape]);
}

TEST(only_the_consoles_chip_has_soft_envelopes) {
    assert_envelope(0, 1, 2, 14, "/\\/");
    assert_envelope(0, 2, 1, 14, "/\\/");
    assert_envelope(1, 1, 0, 14, "/\\/");
}

TEST(a_period_cut_below_the_count_ends_at_the_next_tick) {
    cp_psg *tone = sounding(NTSC, RATE, ONLY_TONE_A, 15), *step = sounding(NTSC, RATE, ALL_HIGH, 0);
    set_period(tone, 0, 0, 0x800);
    cp_psg_write(tone, 4 * 0x500, 0, 4, 0x4);
    cp_psg_write(step, 4 * 0x501, 0, VOLUME_A, 15);
    cp_psg_write(step, 4 * 0x901, 0, VOLUME_A, 0);
    size_t count = cp_psg_take_samples(tone, 4 * 0xD00, samples, RATE);
    cp_psg_take_samples(step, 4 * 0xD00, others, RATE);
    assert_memory_equal(samples, others, count * sizeof *samples);
    cp_psg_destroy(tone);
    cp_psg_destroy(step);
}

TEST(samples_come_at_their_rate_and_only_a_second_waits) {
    cp_psg *psg = sounding(PAL, 44100, ONLY_TONE_A, 0);
    assert_in_range(cp_psg_take_samples(psg, 500000, samples, CP_COUNT(samples)), 22049, 22050);
    assert_int_equal(cp_psg_take_samples(psg, 9000000, samples, 100), 100);
    assert_int_equal(cp_psg_take_samples(psg, 9000000, samples, CP_COUNT(samples)), 44000);
    cp_psg_destroy(psg);
    assert_int_equal(record(sounding(NTSC, 0, ONLY_TONE_A, 15), NTSC), 0);
}

TEST(an_absurd_sample_rate_is_refused) {
    cp1610_error error;
    assert_null(cp_psg_create(NTSC, 44, &error));
    assert_contains(error.message, "from 4000 to 384000, not 44");
    assert_null(cp_psg_create(NTSC, UINT32_MAX, NULL));
}

typedef struct performance {
    cp_psg *psg;
    uint64_t cycle;
    test_random random;
} performance;

static void fields(void *subject, cp_archive *archive) {
    performance *playing = subject;
    cp_psg_archive(playing->psg, playing->cycle, archive);
}

static const cp_archive_format format = {"PSG TEST", "snapshot", 1, fields};

static void improvise(performance *playing, int writes) {
    for (; writes > 0; writes--) {
        playing->cycle += random_below(&playing->random, 999);
        uint32_t choice = random_next(&playing->random);
        uint16_t value = (uint16_t)((choice >> 8 & 0xFF) >> (choice >> 5 & 7));
        cp_psg_write(playing->psg, playing->cycle, choice >> 4 & 1, choice & 15, value);
    }
}

/* Carries `from` over to new chips, which have been playing something else. */
static performance restored(performance *from, uint32_t rate) {
    performance to = {cp_psg_create(NTSC, rate, NULL), 0, {99}};
    improvise(&to, 300);
    to = (performance){to.psg, from->cycle, from->random};
    cp1610_bytes bytes;
    assert_true(cp_archive_save(&format, from, &bytes, NULL));
    assert_true(cp_archive_load(&format, &to, &(cp1610_file){"x", bytes.data, bytes.size}, NULL));
    cp1610_bytes_free(&bytes);
    return to;
}

/* Both play on, one collecting its samples as it goes and the other at the end. */
static void assert_same_sound(performance *one, performance *other) {
    cp_psg_take_samples(one->psg, one->cycle, samples, RATE);
    size_t count = 0;
    for (int i = 0; i < 100; i++) {
        improvise(one, 1);
        count += cp_psg_take_samples(one->psg, one->cycle, &samples[count], RATE);
    }
    improvise(other, 100);
    assert_int_equal(cp_psg_take_samples(other->psg, other->cycle, others, RATE), count);
    assert_memory_equal(samples, others, count * sizeof *samples);
    cp_psg_destroy(one->psg);
    cp_psg_destroy(other->psg);
}

/* The filters begin afresh. A fifth of a second is twelve time constants of the slower one. */
TEST(restored_chips_sound_like_the_original_once_the_filters_settle) {
    for (uint64_t seed = 1; seed <= 5; seed++) {
        performance original = {cp_psg_create(NTSC, RATE, NULL), 0, {seed}};
        improvise(&original, 200);
        performance copy = restored(&original, RATE);
        cp_psg_take_samples(original.psg, original.cycle, samples, RATE);
        improvise(&original, 600);
        improvise(&copy, 600);
        size_t count = cp_psg_take_samples(original.psg, original.cycle, samples, RATE);
        assert_int_equal(cp_psg_take_samples(copy.psg, copy.cycle, others, RATE), count);
        assert_in_range(count, RATE / 4, RATE / 2);
        for (size_t i = RATE / 5; i < count; i++)
            assert_in_range(abs(samples[i] - others[i]), 0, 1);
        cp_psg_destroy(original.psg);
        cp_psg_destroy(copy.psg);
    }
}

TEST(the_generators_run_alike_with_the_sound_off_or_at_another_rate) {
    for (uint64_t seed = 1; seed <= 20; seed++) {
        performance silent = {cp_psg_create(NTSC, 0, NULL), 0, {seed}};
        performance heard = {cp_psg_create(NTSC, 11025, NULL), 0, {seed}};
        improvise(&silent, 200);
        improvise(&heard, 200);
        performance one = restored(&silent, RATE), other = restored(&heard, RATE);
        assert_same_sound(&one, &other);
        cp_psg_destroy(restored(&heard, 0).psg);
        cp_psg_destroy(silent.psg);
        cp_psg_destroy(heard.psg);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(registers_keep_only_their_bits),
        cmocka_unit_test(a_port_shows_its_register_only_as_an_output),
        cmocka_unit_test(every_channel_has_the_pitch_of_its_period),
        cmocka_unit_test(harmonics_above_half_the_sample_rate_do_not_fold_back),
        cmocka_unit_test(tones_too_high_to_sample_are_silent),
        cmocka_unit_test(a_steady_level_fades_to_nothing),
        cmocka_unit_test(volume_falls_by_about_three_decibels_a_step),
        cmocka_unit_test(noise_steps_at_its_rate_and_has_the_full_length),
        cmocka_unit_test(a_noise_or_tone_period_of_0_sounds_as_1_does),
        cmocka_unit_test(envelopes_have_the_shapes_and_period_of_the_data_sheet),
        cmocka_unit_test(only_the_consoles_chip_has_soft_envelopes),
        cmocka_unit_test(a_period_cut_below_the_count_ends_at_the_next_tick),
        cmocka_unit_test(samples_come_at_their_rate_and_only_a_second_waits),
        cmocka_unit_test(an_absurd_sample_rate_is_refused),
        cmocka_unit_test(restored_chips_sound_like_the_original_once_the_filters_settle),
        cmocka_unit_test(the_generators_run_alike_with_the_sound_off_or_at_another_rate),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
