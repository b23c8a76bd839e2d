/* What stands in for the Intellivoice's ROM: the way to the FIFO, the five pauses, and a silence of
 * about the right length for each of Mattel's words. */
#ifndef CP_MACHINE_INTV_VOICE_ROM_H
#define CP_MACHINE_INTV_VOICE_ROM_H

#include "machine/intv/voice/sequencer.h"

/* The commands that say a word. */
enum { CP_SPEECH_FIRST_WORD = 6, CP_SPEECH_LAST_WORD = 42 };

void cp_speech_make_rom(uint8_t rom[CP_SPEECH_ROM_BYTES]);

#endif
