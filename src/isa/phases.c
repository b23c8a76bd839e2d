#include "isa/phases.h"

enum {
    NACT = CP1610_PHASE_NACT,
    ADAR = CP1610_PHASE_ADAR,
    IAB = CP1610_PHASE_IAB,
    DTB = CP1610_PHASE_DTB,
    BAR = CP1610_PHASE_BAR,
    DW = CP1610_PHASE_DW,
    DWS = CP1610_PHASE_DWS,
    INTAK = CP1610_PHASE_INTAK
};

#define ROW(guessed, ...)                                                                          \
    { sizeof((const uint8_t[]){__VA_ARGS__}), {__VA_ARGS__}, guessed }
#define KNOWN(...) ROW(false, __VA_ARGS__)
#define GUESS(...) ROW(true, __VA_ARGS__)
#define FETCH BAR, NACT, DTB, NACT

/* clang-format off */
const cp_phases cp_fetch_phases       = KNOWN(FETCH);
const cp_phases cp_interrupt_phases   = KNOWN(INTAK, NACT, DW, DWS, NACT, IAB, NACT, NACT, NACT);
const cp_phases cp_reset_phases       = KNOWN(NACT, IAB, NACT, NACT, NACT);
const cp_phases cp_idle_phases        = KNOWN(NACT);

static const cp_phases registers      = KNOWN(FETCH, NACT, NACT);
static const cp_phases move_high      = KNOWN(FETCH, NACT, NACT, NACT);
static const cp_phases shift_twice    = KNOWN(FETCH, NACT, NACT, NACT, NACT);
static const cp_phases indirect_read  = KNOWN(FETCH, BAR, NACT, DTB, NACT);
static const cp_phases indirect_write = KNOWN(FETCH, BAR, NACT, DW, DWS, NACT);
static const cp_phases direct_read    = KNOWN(FETCH, BAR, NACT, ADAR, NACT, DTB, NACT);
static const cp_phases direct_write   = KNOWN(FETCH, BAR, NACT, ADAR, NACT, DW, DWS, NACT);
static const cp_phases stack_read     = GUESS(FETCH, NACT, NACT, NACT, BAR, NACT, DTB, NACT);
static const cp_phases double_read    = KNOWN(FETCH, BAR, NACT, DTB, BAR, NACT, DTB);
static const cp_phases double_stack   = GUESS(FETCH, BAR, NACT, DTB, BAR, NACT, DTB);
static const cp_phases double_direct  = GUESS(FETCH, BAR, NACT, ADAR, NACT, DTB, NACT, BAR, NACT, DTB);
static const cp_phases branch         = GUESS(FETCH, BAR, NACT, DTB);
static const cp_phases jump           = KNOWN(FETCH, BAR, NACT, DTB, NACT, BAR, NACT, DTB, NACT);
/* clang-format on */

static const cp_phases *read_phases(cp_mode mode, bool double_byte) {
    switch (mode) {
    case CP_MODE_DIRECT: return double_byte ? &double_direct : &direct_read;
    case CP_MODE_STACK: return double_byte ? &double_stack : &stack_read;
    default: return double_byte ? &double_read : &indirect_read;
    }
}

const cp_phases *cp_isa_phases(cp_opcode opcode, bool double_byte) {
    if (cp_isa_reads_operand(opcode)) return read_phases(opcode.mode, double_byte);
    if (opcode.places == 2) return &shift_twice;
    switch (opcode.operation) {
    case CP_OP_JUMP: return &jump;
    case CP_OP_BRANCH:
    case CP_OP_BEXT: return &branch;
    case CP_OP_MVO: return opcode.mode == CP_MODE_DIRECT ? &direct_write : &indirect_write;
    case CP_OP_MOVR: return opcode.reg >= CP_SP ? &move_high : &registers;
    default: return opcode.operation <= CP_OP_SETC ? &cp_fetch_phases : &registers;
    }
}

const char *cp_phase_name(cp1610_phase phase) {
    static const char names[][sizeof "INTAK"] = {"NACT", "ADAR", "IAB", "DTB",
                                                 "BAR",  "DW",   "DWS", "INTAK"};
    return names[phase];
}
