/* What the bus does in each cycle of each instruction. docs/pins.md gives the evidence. */
#ifndef CP_ISA_PHASES_H
#define CP_ISA_PHASES_H

#include "cp1610/common.h"
#include "isa/isa.h"

enum { CP_MOST_PHASES = 13 };

/* The cycles, from 0, in which an instruction uses its other pins. */
enum { CP_TCI_CYCLE = 3, CP_EBCI_CYCLE = 3, CP_PCIT_CYCLE = 4 };

/* A row is as long as the `datasheet` profile says. Where another profile takes longer, NACT
 * follows. */
typedef struct cp_phases {
    uint8_t length;
    uint8_t phases[CP_MOST_PHASES]; /* each a cp1610_phase */
    bool guessed;
} cp_phases;

/* Every instruction begins with cp_fetch_phases. */
extern const cp_phases cp_fetch_phases, cp_interrupt_phases, cp_reset_phases, cp_idle_phases;

/* For a branch, the phases when it is not taken. `double_byte` says that SDBD came before. */
const cp_phases *cp_isa_phases(cp_opcode opcode, bool double_byte);

static inline cp1610_phase cp_phase_at(const cp_phases *row, uint64_t cycle) {
    return cycle < row->length ? (cp1610_phase)row->phases[cycle] : CP1610_PHASE_NACT;
}

/* "BAR", "NACT" and so on. */
const char *cp_phase_name(cp1610_phase phase);

#endif
