/* The SP0256 by itself. Expected values are from "SP0256 Instruction Set", from arithmetic, and
 * from the 10 kHz files that jzIntv 20200712 writes with -V. */
#include "support/test.h"

#include "base/crc32.h"
#include "machine/intv/voice/rom.h"

enum { LEAD_IN = 64, SHORTEST_PAUSE = 5, SIX_STAGES = 8 };

typedef struct phrase {
    uint16_t words[400];
    size_t bits;
} phrase;

static int8_t samples[40000];

static void put(phrase *out, uint32_t value, unsigned width) {
    for (unsigned i = 0; i < width; i++, out->bits++) {
        out->words[out->bits / 10] |= (uint16_t)((value >> i & 1) << out->bits % 10);
    }
}

static void put_instruction(phrase *out, unsigned opcode, unsigned operand) {
    put(out, operand, 4);
    for (unsigned bit = 4; bit-- > 0;) put(out, opcode >> bit, 1);
}

static cp_sequencer new_chip(bool as_jzintv) {
    static uint8_t rom[CP_SPEECH_ROM_BYTES];
    cp_speech_make_rom(rom);
    cp_sequencer chip = {rom, as_jzintv};
    cp_sequencer_reset(&chip);
    return chip;
}

/* Fills `samples` until the chip halts, feeding it as it goes, and returns how many. */
static size_t obey(cp_sequencer *chip, uint8_t command, const phrase *said) {
    cp_sequencer_command(chip, command);
    for (size_t count = 0, fed = 0;; count++) {
        while (said && 10 * fed < said->bits + 8 && chip->fifo_count < CP_SPEECH_FIFO_WORDS) {
            cp_sequencer_queue(chip, said->words[fed++]);
        }
        assert_in_range(count, 0, CP_COUNT(samples) - 1);
        samples[count] = (int8_t)cp_sequencer_sample(chip);
        if (!chip->running) return count;
    }
}

static size_t say(const phrase *said, bool as_jzintv) {
    cp_sequencer chip = new_chip(as_jzintv);
    return obey(&chip, 0, said);
}

/* The bits that follow each instruction in the modes 00, 10, 01 and 11; -1 if it makes no sound. */
static const int frame_bits[CP_SPEECH_OPCODES][4] = {{-1},
                                                     {112, 112, 128, 128},
                                                     {71, 89, 87, 105},
                                                     {39, 42, 39, 42},
                                                     {37, 43, 53, 59},
                                                     {29, 32, 29, 32},
                                                     {18, 21, 26, 29},
                                                     {-1},
                                                     {-1},
                                                     {42, 52, 52, 62},
                                                     {21, 24, 21, 24},
                                                     {-1},
                                                     {61, 79, 77, 95},
                                                     {24, 28, 34, 38},
                                                     {14, 14, 14, 14},
                                                     {0, 0, 0, 0}};

static void put_random_frame(phrase *out, unsigned opcode, unsigned mode, test_random *random) {
    put_instruction(out, CP_SPEECH_SETMODE, mode << 2);
    put_instruction(out, opcode, 1 + random_below(random, 3));
    for (int i = 0; i < frame_bits[opcode][mode]; i++) put(out, random_below(random, 2), 1);
}

/* The instruction in each mode, after one that sets everything and before one that shows it. */
static phrase random_phrase(unsigned opcode) {
    test_random random = {opcode};
    phrase said = {0};
    for (unsigned i = 0; i < 8; i++) {
        put_random_frame(&said, CP_SPEECH_LOADALL, 3, &random);
        put_random_frame(&said, opcode, i % 4, &random);
        put_random_frame(&said, CP_SPEECH_LOAD_E, 3, &random);
    }
    return said;
}

TEST(every_frame_format_gives_jzintvs_samples) {
    static const uint32_t crcs[CP_SPEECH_OPCODES] = {
        0, 0xFB8FEC8E, 0xA3F616E8, 0x52CD73C2, 0xD48ED557, 0x856CE552, 0x3CCF5071, 0,
        0, 0x61FEEF85, 0xBED4EAF6, 0,          0x9F82EE76, 0x0EACC03F, 0x8E0A7AB2, 0x8D74B59C};
    for (unsigned opcode = 0; opcode < CP_SPEECH_OPCODES; opcode++) {
        if (frame_bits[opcode][0] < 0) continue;
        phrase said = random_phrase(opcode);
        size_t count = say(&said, true);
        assert_int_equal(cp_crc32(0, samples, count), crcs[opcode]);
    }
}

static void put_pulses(phrase *out, unsigned periods, unsigned amplitude, unsigned pitch) {
    put_instruction(out, CP_SPEECH_LOAD_E, periods);
    put(out, amplitude >> 2, 6);
    put(out, pitch, 8);
}

/* All but the amplitude, pitch, first stage and steps are 0. */
static void put_everything(phrase *out, unsigned periods, const uint8_t values[6]) {
    put_instruction(out, CP_SPEECH_SETMODE, SIX_STAGES);
    put_instruction(out, CP_SPEECH_LOADALL, periods);
    for (unsigned i = 0; i < 16; i++) put(out, i < 4 ? values[i] : i < 14 ? 0 : values[i - 10], 8);
}

TEST(a_pulse_begins_each_period_and_a_prefix_lengthens_one_instruction) {
    phrase said = {0};
    put_instruction(&said, CP_SPEECH_SETMODE, 1);
    put_pulses(&said, 2, 0xB4, 10);
    put_instruction(&said, CP_SPEECH_LOADALL, 0); /* which has no data */
    put_pulses(&said, 1, 0x90, 7);
    assert_int_equal(say(&said, false), LEAD_IN + 18 * 10 + 7);
    for (size_t i = 0; i < 18 * 10; i++) {
        assert_int_equal(samples[LEAD_IN + i], i % 10 == 0 ? (20 << 5) / 16 : 0);
    }
    assert_int_equal(samples[LEAD_IN + 180], (16 << 4) / 16);
}

TEST(amplitude_and_pitch_move_by_their_steps_after_each_period) {
    phrase said = {0};
    put_everything(&said, 3, (const uint8_t[]){0x90, 10, 0, 0, 1, 0xFE});
    assert_int_equal(say(&said, false), LEAD_IN + 10 + 8 + 6);
    assert_int_equal(samples[LEAD_IN + 10], 17);
    assert_int_equal(samples[LEAD_IN + 18], 18);
    assert_int_equal(say(&said, true), LEAD_IN + 30);
}

/* F0 is -16, which stands for 129/256. */
TEST(a_pause_clears_the_filter_and_a_short_delta_keeps_it) {
    static const uint8_t halving[] = {0xD0, 10, 0, 0xF0, 0, 0};
    phrase paused = {0}, changed = {0};
    put_everything(&paused, 1, halving);
    put_instruction(&paused, CP_SPEECH_PAUSE, 1);
    put_pulses(&paused, 1, 0xD0, 10);
    say(&paused, false);
    assert_memory_equal(&samples[LEAD_IN], ((int8_t[]){64, 32, 16}), 3);
    assert_memory_equal(&samples[LEAD_IN + 74], ((int8_t[]){64, 0, 0}), 3);

    put_everything(&changed, 1, halving);
    put_instruction(&changed, CP_SPEECH_DELTA_D, 1);
    changed.bits += (size_t)frame_bits[CP_SPEECH_DELTA_D][2];
    say(&changed, false);
    assert_memory_equal(&samples[LEAD_IN + 10], ((int8_t[]){64, 32, 16}), 3);
}

TEST(a_call_into_the_rom_returns_to_the_next_word_of_the_fifo) {
    phrase said = {0};
    put_instruction(&said, CP_SPEECH_JSR, 0);
    put(&said, 0x50, 8); /* $00A, high bit first: the shortest pause */
    put(&said, 0xF, 4);
    put_pulses(&said, 1, 0x90, 7);
    assert_int_equal(say(&said, false), LEAD_IN + 448 + 7);
    assert_int_equal(samples[LEAD_IN + 448], 16);
}

TEST(the_built_in_rom_has_the_pauses_and_a_silence_for_each_word) {
    static const size_t pauses[] = {9856, 4928, 1984, 960, 448};
    for (unsigned command = 1; command <= UINT8_MAX; command++) {
        cp_sequencer chip = new_chip(false);
        size_t count = obey(&chip, (uint8_t)command, NULL);
        if (command <= SHORTEST_PAUSE) {
            assert_int_equal(count, pauses[command - 1]);
        } else if (command <= CP_SPEECH_LAST_WORD) {
            assert_in_range(count, 2000, 20000);
        } else {
            assert_int_equal(count, 0);
        }
        for (size_t i = 0; i < count; i++) assert_int_equal(samples[i], 0);
    }
}

TEST(a_loop_that_makes_no_sound_lets_time_pass) {
    static const uint8_t jump_to_itself[CP_SPEECH_ROM_BYTES] = {0xE0, 0x00};
    cp_sequencer chip = {jump_to_itself};
    cp_sequencer_reset(&chip);
    cp_sequencer_command(&chip, 0);
    for (int i = 0; i < 1000; i++) assert_int_equal(cp_sequencer_sample(&chip), 0);
    assert_true(chip.running);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_frame_format_gives_jzintvs_samples),
        cmocka_unit_test(a_pulse_begins_each_period_and_a_prefix_lengthens_one_instruction),
        cmocka_unit_test(amplitude_and_pitch_move_by_their_steps_after_each_period),
        cmocka_unit_test(a_pause_clears_the_filter_and_a_short_delta_keeps_it),
        cmocka_unit_test(a_call_into_the_rom_returns_to_the_next_word_of_the_fifo),
        cmocka_unit_test(the_built_in_rom_has_the_pauses_and_a_silence_for_each_word),
        cmocka_unit_test(a_loop_that_makes_no_sound_lets_time_pass),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
