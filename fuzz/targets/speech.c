/* Words sent to the Intellivoice, which also serve as its ROM. Whatever they are, time must pass,
 * and a chip that is heard and saved at every turn must keep level with one that is left alone. */
#include <string.h>

#include "fuzz.h"
#include "machine/intv/voice/voice.h"

enum { MOST_WORDS = 512, IS_COMMAND = 0x0800, WAIT_SHIFT = 12, CYCLES_A_WAIT = 300 };

typedef struct moment {
    cp_voice *voice;
    uint64_t cycle;
} moment;

static void fields(void *subject, cp_archive *archive) {
    moment *now = subject;
    cp_voice_archive(now->voice, now->cycle, archive);
}

static const cp_archive_format format = {{'S', 'P', 'E', 'E', 'C', 'H'}, "snapshot", 1, fields};

static cp1610_bytes state_of(moment now) {
    cp1610_bytes state;
    REQUIRE(cp_archive_save(&format, &now, &state, NULL));
    return state;
}

static void hear_and_reload(moment now) {
    int16_t samples[64] = {0};
    cp_voice_mix(now.voice, now.cycle, samples, CP_COUNT(samples));
    cp1610_bytes state = state_of(now);
    cp1610_file file = file_of(state);
    REQUIRE(cp_archive_load(&format, &now, &file, NULL));
    cp1610_bytes_free(&state);
}

static void send_all(const cp1610_file *input, const cp1610_machine *machine,
                     const cp1610_file *rom) {
    cp_voice *watched = cp_voice_create(machine, rom, 8000, NULL);
    cp_voice *left = cp_voice_create(machine, rom, 0, NULL);
    const uint8_t *bytes = input->data;
    uint64_t cycle = 0;
    for (size_t i = 0; i < input->size / 2 && i < MOST_WORDS; i++) {
        uint16_t word = (uint16_t)(bytes[2 * i] << 8 | bytes[2 * i + 1]);
        uint16_t address = word & IS_COMMAND ? CP_VOICE_COMMAND : CP_VOICE_FIFO;
        cp_voice_write(watched, cycle, address, word);
        cp_voice_write(left, cycle, address, word);
        for (unsigned waits = word >> WAIT_SHIFT; waits > 0; waits--) {
            cycle += CYCLES_A_WAIT;
            if (waits % 4 == 1) hear_and_reload((moment){watched, cycle});
        }
    }
    cp1610_bytes one = state_of((moment){watched, cycle}), other = state_of((moment){left, cycle});
    REQUIRE(same_bytes(one, other));
    cp1610_bytes_free(&one);
    cp1610_bytes_free(&other);
    cp_voice_destroy(watched);
    cp_voice_destroy(left);
}

void fuzz_speech(const cp1610_file *input) {
    uint8_t rom[CP_SPEECH_ROM_BYTES] = {0};
    if (input->size > 0)
        memcpy(rom, input->data, input->size < sizeof rom ? input->size : sizeof rom);
    send_all(input, &(cp1610_machine){.timing = CP1610_TIMING_JZINTV}, NULL);
    send_all(input, &(cp1610_machine){.pal = true}, &(cp1610_file){FUZZ_NAME, rom, sizeof rom});
}
