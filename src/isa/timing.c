#include "isa/timing.h"

static const cp_timing datasheet = {
    .jump = 12,
    .high_register_extra = 0,
    .stack_read = 11,
    .stack_read_double = 10,
    .pull_pc = 11,
    .load_pc_double = 10,
    .interrupt = 9,
    .bus_resume = 2,
    .restart = 5,
    .status_and_disable_interruptible = true,
};

static const cp_timing measured = {
    .jump = 13,
    .high_register_extra = 0,
    .stack_read = 11,
    .stack_read_double = 10,
    .pull_pc = 12,
    .load_pc_double = 11,
    .interrupt = 9,
    .bus_resume = 2,
    .restart = 5,
    .status_and_disable_interruptible = true,
};

static const cp_timing jzintv = {
    .jump = 13,
    .high_register_extra = 1,
    .stack_read = 12,
    .stack_read_double = 12,
    .pull_pc = 12,
    .load_pc_double = 10,
    .interrupt = 12,
    .bus_resume = 0,
    .restart = 0,
    .status_and_disable_interruptible = false,
};

const cp_timing *cp_isa_timing(cp1610_timing profile) {
    switch (profile) {
    case CP1610_TIMING_DEFAULT:
    case CP1610_TIMING_DATASHEET: return &datasheet;
    case CP1610_TIMING_MEASURED: return &measured;
    case CP1610_TIMING_JZINTV: return &jzintv;
    }
    return NULL;
}

static unsigned read_cycles(const cp_timing *timing, cp_opcode opcode, bool double_byte,
                            unsigned extra) {
    bool loads_pc = opcode.operation == CP_OP_MVI && opcode.reg == CP_PC;
    switch (opcode.mode) {
    case CP_MODE_DIRECT: return (double_byte ? 13 : 10) + extra;
    case CP_MODE_IMMEDIATE: return (double_byte ? 10 : 8) + extra;
    case CP_MODE_STACK:
        if (double_byte) return timing->stack_read_double;
        return loads_pc ? timing->pull_pc : timing->stack_read;
    default:
        if (!double_byte) return 8;
        return loads_pc && opcode.mode == CP_MODE_INCREMENT ? timing->load_pc_double : 10;
    }
}

unsigned cp_isa_cycles(const cp_timing *timing, cp_opcode opcode, bool double_byte) {
    unsigned extra = opcode.reg >= CP_SP ? timing->high_register_extra : 0;
    if (cp_isa_reads_operand(opcode)) return read_cycles(timing, opcode, double_byte, extra);
    if (opcode.places > 0) return opcode.places == 2 ? 8 : 6;
    switch (opcode.operation) {
    case CP_OP_JUMP: return timing->jump;
    case CP_OP_BRANCH:
    case CP_OP_BEXT: return CP_BRANCH_CYCLES;
    case CP_OP_MVO: return opcode.mode == CP_MODE_DIRECT ? 11 : 9;
    case CP_OP_MOVR: return opcode.reg >= CP_SP ? 7 : 6;
    case CP_OP_RSWD: return 6;
    default: return opcode.operation <= CP_OP_SETC ? 4 : 6 + extra;
    }
}

cp_duration cp_isa_duration(const cp_timing *timing, cp_opcode opcode, bool double_byte) {
    unsigned cycles = cp_isa_cycles(timing, opcode, double_byte);
    unsigned taken = cycles + CP_BRANCH_TAKEN_EXTRA;
    if (opcode.operation == CP_OP_BEXT) return (cp_duration){cycles, taken};
    if (opcode.operation != CP_OP_BRANCH || opcode.condition == (CP_IF_NOT | CP_IF_ALWAYS)) {
        return (cp_duration){cycles, cycles};
    }
    return (cp_duration){opcode.condition == CP_IF_ALWAYS ? taken : cycles, taken};
}

bool cp_isa_interruptible(const cp_timing *timing, cp_opcode opcode, uint16_t second) {
    switch (opcode.operation) {
    case CP_OP_JUMP:
        return (second & 3) != CP_JUMP_DISABLE || timing->status_and_disable_interruptible;
    case CP_OP_GSWD:
    case CP_OP_RSWD: return timing->status_and_disable_interruptible;
    case CP_OP_MVO: return false;
    default: return opcode.operation > CP_OP_SETC && opcode.places == 0;
    }
}
