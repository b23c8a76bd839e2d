#include "machine/intv/voice/voice.h"

#include <stdlib.h>

#include "base/crc32.h"
#include "base/error.h"
#include "machine/intv/voice/rom.h"

enum { FLAG = 0x8000, RESET_BIT = 0x0400 };

/* The module has a resonator of its own, which makes 10,000 samples a second. */
enum { NTSC_HALF_CYCLES = 179, PAL_HALF_CYCLES = 200 };

/* Its amplifier passes little above half that rate. Its volume wheel is left where speech is about
 * as loud as two tones. */
enum { BANDWIDTH_HZ = 5500, GAIN = 128 };

cp_voice *cp_voice_create(const cp1610_machine *machine, const cp1610_file *rom,
                          uint32_t sample_rate, cp1610_error *error) {
    cp_voice *voice = calloc(1, sizeof *voice);
    if (voice && sample_rate) {
        voice->resampler = cp_resampler_create(cp_crystal_hz(machine), sample_rate, BANDWIDTH_HZ);
    }
    if (!voice || (sample_rate && !voice->resampler)) {
        free(voice);
        cp_fail_memory(error);
        return NULL;
    }
    if (rom) {
        memcpy(voice->rom, rom->data, sizeof voice->rom);
        voice->file_crc = cp_crc32(0, rom->data, rom->size);
    } else {
        cp_speech_make_rom(voice->rom);
    }
    voice->half_cycles_a_sample = machine->pal ? PAL_HALF_CYCLES : NTSC_HALF_CYCLES;
    voice->chip.rom = voice->rom;
    voice->chip.as_jzintv = machine->timing == CP1610_TIMING_JZINTV;
    cp_sequencer_reset(&voice->chip);
    return voice;
}

void cp_voice_destroy(cp_voice *voice) {
    if (voice) cp_resampler_destroy(voice->hushed ? voice->hushed : voice->resampler);
    free(voice);
}

static uint64_t samples_by(const cp_voice *voice, uint64_t cycle) {
    return 2 * cycle / voice->half_cycles_a_sample;
}

static void sound(cp_voice *voice, uint64_t half_cycle) {
    if (!voice->resampler) return;
    cp_resampler_set_level(voice->resampler, half_cycle / (2 * CP_CYCLES_PER_TICK),
                           voice->output * GAIN);
}

static void advance(cp_voice *voice, uint64_t cycle) {
    for (uint64_t due = samples_by(voice, cycle); voice->samples < due;) {
        if (voice->output == 0) {
            voice->samples += cp_sequencer_skip_silence(&voice->chip, due - voice->samples - 1);
        }
        int8_t before = voice->output;
        voice->output = (int8_t)cp_sequencer_sample(&voice->chip);
        voice->samples++;
        if (voice->output != before) sound(voice, voice->samples * voice->half_cycles_a_sample);
    }
}

void cp_voice_reset(cp_voice *voice, uint64_t cycle) {
    advance(voice, cycle);
    cp_sequencer_reset(&voice->chip);
}

uint16_t cp_voice_read(cp_voice *voice, uint64_t cycle, uint16_t address) {
    advance(voice, cycle);
    if (address == CP_VOICE_COMMAND) return voice->chip.has_command ? 0 : FLAG;
    return voice->chip.fifo_count == CP_SPEECH_FIFO_WORDS ? FLAG : 0;
}

bool cp_voice_write(cp_voice *voice, uint64_t cycle, uint16_t address, uint16_t value) {
    advance(voice, cycle);
    if (address == CP_VOICE_COMMAND) {
        uint8_t command = (uint8_t)value;
        cp_sequencer_command(&voice->chip, command);
        return voice->file_crc != 0 || command < CP_SPEECH_FIRST_WORD ||
               command > CP_SPEECH_LAST_WORD;
    }
    if (value & RESET_BIT) {
        cp_sequencer_reset(&voice->chip);
    } else {
        cp_sequencer_queue(&voice->chip, value);
    }
    return true;
}

void cp_voice_mix(cp_voice *voice, uint64_t cycle, int16_t *samples, size_t count) {
    if (!voice->resampler) return;
    advance(voice, cycle);
    sound(voice, 2 * cycle);
    cp_resampler_mix(voice->resampler, samples, count);
}

static void restart_sound(cp_voice *voice, uint64_t cycle) {
    if (!voice->resampler) return;
    cp_resampler_restart(voice->resampler, cycle / CP_CYCLES_PER_TICK, voice->output * GAIN);
}

void cp_voice_hush(cp_voice *voice, uint64_t cycle, bool hushed) {
    if (hushed == (voice->hushed != NULL)) return;
    advance(voice, cycle);
    cp_resampler_swap(&voice->resampler, &voice->hushed);
    restart_sound(voice, cycle);
}

void cp_voice_archive(cp_voice *voice, uint64_t cycle, cp_archive *archive) {
    if (archive->mode == CP_ARCHIVE_SAVE) advance(voice, cycle);
    cp_archive_rom(archive, voice->file_crc, "Intellivoice ROM", "--voice-rom");
    cp_sequencer_archive(&voice->chip, archive);
    uint8_t output = (uint8_t)(voice->output - INT8_MIN);
    cp_archive_u8(archive, &output, UINT8_MAX);
    if (!cp_archive_is_loading(archive)) return;
    voice->output = (int8_t)(output + INT8_MIN);
    voice->samples = samples_by(voice, cycle);
    restart_sound(voice, cycle);
}
