/* The Intellivoice: the speech chip as the CPU meets it, and its share of the sound.
 *
 * Nothing ticks. Each call brings the chip up to the CPU cycle that it is given, so those cycles
 * must not run backwards, except across a snapshot. */
#ifndef CP_MACHINE_INTV_VOICE_VOICE_H
#define CP_MACHINE_INTV_VOICE_VOICE_H

#include "machine/intv/resampler.h"
#include "machine/intv/voice/sequencer.h"
#include "machine/kind.h"

enum { CP_VOICE_COMMAND = 0x0080, CP_VOICE_FIFO = 0x0081, CP_VOICE_REGISTERS = 2 };

typedef struct cp_voice {
    cp_sequencer chip;
    uint8_t rom[CP_SPEECH_ROM_BYTES];
    uint32_t file_crc; /* 0 for the built-in ROM */
    unsigned half_cycles_a_sample;
    uint64_t samples;        /* made since power-on */
    int8_t output;           /* the last of them */
    cp_resampler *resampler; /* NULL while the sound is off */
    cp_resampler *hushed;    /* where it waits meanwhile, if there is one */
} cp_voice;

/* `rom` has CP_SPEECH_ROM_BYTES, or is NULL for the built-in one. A `sample_rate` of 0 turns the
 * sound off. */
cp_voice *cp_voice_create(const cp1610_machine *machine, const cp1610_file *rom,
                          uint32_t sample_rate, cp1610_error *error);
void cp_voice_destroy(cp_voice *voice);

void cp_voice_reset(cp_voice *voice, uint64_t cycle);

/* Reading has no side effects. Writing returns false if it asks for a word that the ROM lacks. */
uint16_t cp_voice_read(cp_voice *voice, uint64_t cycle, uint16_t address);
bool cp_voice_write(cp_voice *voice, uint64_t cycle, uint16_t address, uint16_t value);

/* Adds the speech to the samples that cp_psg_take_samples has just given for the same cycle. */
void cp_voice_mix(cp_voice *voice, uint64_t cycle, int16_t *samples, size_t count);

/* As cp_psg_hush and cp_psg_archive. */
void cp_voice_hush(cp_voice *voice, uint64_t cycle, bool hushed);
void cp_voice_archive(cp_voice *voice, uint64_t cycle, cp_archive *archive);

#endif
