#include "machine/intv/voice/rom.h"

#include <string.h>

/* Each command's jump takes two bytes, and what they lead to lies beyond all 256. */
enum { ROUTINES = 2 * 256 };

/* How long each command is silent, in periods of 6.4 ms, as timed in jzIntv's output. */
static const uint16_t silences[CP_SPEECH_LAST_WORD + 1] = {
    1,                   /* before the FIFO's phrase */
    154, 77,  31, 15, 7, /* the pauses */
    291, 70,  58, 63, 81,  84, 98,  65,  73, 45,  66, 63,  83, 80, 128, 134, 133, 145, 140,
    107, 132, 82, 85, 105, 99, 116, 110, 70, 102, 71, 111, 67, 37, 55,  58,  60,  49};

typedef struct writer {
    uint8_t *rom;
    size_t position; /* in bits */
} writer;

static void put_bit(writer *out, unsigned bit) {
    out->rom[out->position / 8] |= (uint8_t)((bit & 1) << out->position % 8);
    out->position++;
}

static void put_high_first(writer *out, unsigned value, unsigned width) {
    while (width-- > 0) put_bit(out, value >> width);
}

static void put_instruction(writer *out, cp_speech_opcode opcode, unsigned operand) {
    for (unsigned i = 0; i < 4; i++) put_bit(out, operand >> i);
    put_high_first(out, opcode, 4);
}

static void put_jump(writer *out, unsigned address) {
    put_high_first(out, address >> 8, 4);
    put_high_first(out, CP_SPEECH_JMP, 4);
    put_high_first(out, address, 8);
}

void cp_speech_make_rom(uint8_t rom[CP_SPEECH_ROM_BYTES]) {
    enum { LONGEST_PAUSE = 15 };
    memset(rom, 0, CP_SPEECH_ROM_BYTES);
    writer entries = {rom, 0}, routines = {rom, 8 * ROUTINES};
    for (size_t command = 0; command <= CP_SPEECH_LAST_WORD; command++) {
        put_jump(&entries, CP_SPEECH_ROM + (unsigned)(routines.position / 8));
        for (unsigned left = silences[command], periods; left > 0; left -= periods) {
            periods = left < LONGEST_PAUSE ? left : LONGEST_PAUSE;
            put_instruction(&routines, CP_SPEECH_PAUSE, periods);
        }
        if (command == 0) {
            put_jump(&routines, CP_SPEECH_FIFO);
        } else {
            put_instruction(&routines, CP_SPEECH_RTS_OR_SETPAGE, 0);
        }
    }
}
