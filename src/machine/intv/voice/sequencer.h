/* The SP0256 speech processor and the SPB640 FIFO that feeds it. The sequencer takes instructions,
 * a stream of bits, from its ROM or the FIFO, and turns them into parameters for the tract. */
#ifndef CP_MACHINE_INTV_VOICE_SEQUENCER_H
#define CP_MACHINE_INTV_VOICE_SEQUENCER_H

#include "machine/intv/voice/tract.h"

/* Addresses are of bytes. Command n starts at CP_SPEECH_ROM + 2n. */
enum { CP_SPEECH_ROM = 0x1000, CP_SPEECH_ROM_BYTES = 0x800, CP_SPEECH_FIFO = 0x1800 };
enum { CP_SPEECH_FIFO_WORDS = 64, CP_SPEECH_WORD_BITS = 10 };

/* An instruction is a 4-bit operand, low bit first, and one of these, high bit first. The names are
 * those of Zbiciak and Palazzolo's "SP0256 Instruction Set". */
typedef enum cp_speech_opcode {
    CP_SPEECH_RTS_OR_SETPAGE,
    CP_SPEECH_LOADALL,
    CP_SPEECH_LOAD_2,
    CP_SPEECH_SETMSB_3,
    CP_SPEECH_LOAD_4,
    CP_SPEECH_SETMSB_5,
    CP_SPEECH_SETMSB_6,
    CP_SPEECH_JMP,
    CP_SPEECH_SETMODE,
    CP_SPEECH_DELTA_9,
    CP_SPEECH_SETMSB_A,
    CP_SPEECH_JSR,
    CP_SPEECH_LOAD_C,
    CP_SPEECH_DELTA_D,
    CP_SPEECH_LOAD_E,
    CP_SPEECH_PAUSE,
    CP_SPEECH_OPCODES
} cp_speech_opcode;

typedef struct cp_sequencer {
    const uint8_t *rom; /* of CP_SPEECH_ROM_BYTES */
    bool as_jzintv;     /* where that departs from the documents */
    cp_tract tract;

    bool running, has_command;
    uint8_t command;         /* that waits for the phrase under way to end */
    uint32_t position;       /* eight times the address, and the bit; it rests while `in_fifo` */
    uint16_t return_address; /* or 0 */
    uint8_t page, mode, repeat_prefix;

    bool in_fifo;
    uint16_t fifo[CP_SPEECH_FIFO_WORDS];
    uint8_t fifo_oldest, fifo_count;
    uint8_t fifo_bit; /* the next, in the oldest word */
} cp_sequencer;

/* Keeps only the first two members. */
void cp_sequencer_reset(cp_sequencer *chip);

/* Each is lost if there is no room for it. */
void cp_sequencer_command(cp_sequencer *chip, uint8_t command);
void cp_sequencer_queue(cp_sequencer *chip, uint16_t word);

/* If the chip has nothing to say, passes over at most so many samples and returns how many. */
uint64_t cp_sequencer_skip_silence(cp_sequencer *chip, uint64_t most);

/* The next sample, from -128 to 127. It takes a bounded time, whatever the instructions are. */
int cp_sequencer_sample(cp_sequencer *chip);

void cp_sequencer_archive(cp_sequencer *chip, cp_archive *archive);

#endif
