/* How long each instruction takes, and whether requests are served after it. */
#ifndef CP_ISA_TIMING_H
#define CP_ISA_TIMING_H

#include "cp1610/common.h"
#include "isa/isa.h"

/* All that the timing profiles disagree on, in cycles. docs/cpu.md gives the evidence. */
typedef struct cp_timing {
    uint8_t jump;
    uint8_t high_register_extra; /* R6 or R7 as a register, direct or immediate form's operand */
    uint8_t stack_read;
    uint8_t stack_read_double; /* after SDBD */
    uint8_t pull_pc;           /* PULR R7 */
    uint8_t load_pc_double;    /* MVI@ R4 or R5, R7 after SDBD */
    uint8_t interrupt;
    uint8_t bus_resume;
    uint8_t restart;                       /* from the release of MSYNC to the first fetch */
    bool status_and_disable_interruptible; /* GSWD, RSWD, JD and JSRD */
} cp_timing;

enum { CP_BRANCH_CYCLES = 7, CP_BRANCH_TAKEN_EXTRA = 2, CP_SDBD_CYCLES = 4 };

/* NULL for a value that names no profile. */
const cp_timing *cp_isa_timing(cp1610_timing profile);

/* For a branch, the cycles when it is not taken. `double_byte` says that SDBD came before. */
unsigned cp_isa_cycles(const cp_timing *timing, cp_opcode opcode, bool double_byte);

/* The two differ only for a branch that may go either way. */
typedef struct cp_duration {
    unsigned cycles, if_taken;
} cp_duration;

cp_duration cp_isa_duration(const cp_timing *timing, cp_opcode opcode, bool double_byte);

/* `second` is the instruction's second word, which matters only in a jump. */
bool cp_isa_interruptible(const cp_timing *timing, cp_opcode opcode, uint16_t second);

#endif
