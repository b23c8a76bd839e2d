/* Judging words by their looks, where no path of control says what they are. */
#ifndef CP_DISASM_GUESS_H
#define CP_DISASM_GUESS_H

#include "disasm/study.h"

/* Instructions that say much about their surroundings. */
enum { CP_PSHR_R5 = 0x275, CP_PULR_PC = 0x2B7, CP_JR_R5 = 0x0AF, CP_XORR_R0_SP = 0x1C6 };

/* How much the words from `place` on look like a piece of code. Below 0, they cannot be one. */
int cp_code_evidence(const cp_study *study, cp_place place);

static inline bool cp_is_printable(uint16_t word) {
    return word >= ' ' && word <= '~';
}

/* The length of the undecided text at `place`, with its closing 0 if it has one; or 0. */
uint32_t cp_text_length(const cp_study *study, cp_place place);

#endif
