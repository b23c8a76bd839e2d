/* The second stage: where the fuel is checked, and which flags anything can see.
 *
 * Wherever translated code may stop, every flag is exact. It stops at an exit, at a check that
 * fails, and after a bus access that raises an alert. Every loop has a check, so one backward pass
 * settles all the rest. */
#include "cpu/native/block.h"

static unsigned flags_caught(cp_opcode opcode) {
    return opcode.places == 2 ? CP_C | CP_O : CP_C;
}

static unsigned flags_read(cp_opcode opcode) {
    static const uint8_t tested[CP_IF_NOT] = {[CP_IF_CARRY] = CP_C,
                                              [CP_IF_OVERFLOW] = CP_O,
                                              [CP_IF_PLUS] = CP_SZ,
                                              [CP_IF_EQUAL] = CP_SZ,
                                              [CP_IF_LESS] = CP_SZ | CP_O,
                                              [CP_IF_LESS_OR_EQUAL] = CP_SZ | CP_O,
                                              [CP_IF_SIGN_NOT_CARRY] = CP_SZ | CP_C};
    switch (opcode.operation) {
    case CP_OP_BRANCH: return tested[opcode.condition % CP_IF_NOT];
    case CP_OP_ADCR:
    case CP_OP_RLC:
    case CP_OP_RRC: return flags_caught(opcode);
    case CP_OP_GSWD: return CP_ALL_FLAGS;
    default: return 0;
    }
}

static unsigned flags_written(cp_opcode opcode) {
    switch (opcode.operation) {
    case CP_OP_CLRC:
    case CP_OP_SETC: return CP_C;
    case CP_OP_RLC:
    case CP_OP_SLLC:
    case CP_OP_RRC:
    case CP_OP_SARC: return CP_SZ | flags_caught(opcode);
    case CP_OP_NEGR:
    case CP_OP_ADCR:
    case CP_OP_RSWD:
    case CP_OP_ADD:
    case CP_OP_SUB:
    case CP_OP_CMP: return CP_ALL_FLAGS;
    case CP_OP_GSWD:
    case CP_OP_MVI: return 0;
    default: return cp_isa_writes_register(opcode) ? CP_SZ : 0;
    }
}

/* An entry that only the outside leads to has its check in line. */
static void mark_entries(cp_block *block) {
    bool reached[CP_LONGEST_BLOCK] = {0};
    cp_instruction *first = block->instructions;
    for (cp_instruction *it = first; it < first + block->count; it++) {
        it->checks_fuel = !reached[it - first];
        it->may_decline = cp_enables_interrupts(it) || (it->wide && it->access != CP_ACCESS_NONE);
        if (it->may_decline) it->is_entry = true;
        if (it->next) {
            reached[it->next - first] = true;
            if (it->next != it + 1) it->next->is_entry = true;
        }
        if (it->target) {
            reached[it->target - first] = it->target->is_entry = true;
            if (it->target <= it) it->target->heads_loop = true;
        }
    }
}

/* Whether control passes with no check and no exit; `to` is NULL for outside the block. */
static bool runs_on(const cp_instruction *from, const cp_instruction *to) {
    return to && to > from && !to->checks_fuel;
}

static unsigned flags_wanted(const cp_instruction *from, const cp_instruction *to) {
    return runs_on(from, to) ? to->live_before : CP_ALL_FLAGS;
}

static void find_live_flags(cp_instruction *it) {
    unsigned live = it->flow == CP_FLOW_JUMP ? 0 : flags_wanted(it, it->next);
    if (it->flow == CP_FLOW_JUMP || it->flow == CP_FLOW_BRANCH)
        live |= flags_wanted(it, it->target);
    it->reads = (uint8_t)flags_read(it->opcode);
    it->writes = (uint8_t)flags_written(it->opcode);
    it->live_after = (uint8_t)live;
    if (it->access >= CP_ACCESS_TESTED) live = CP_ALL_FLAGS;
    live = (live & ~(unsigned)it->writes) | it->reads;
    it->live_before = (uint8_t)(it->may_decline ? CP_ALL_FLAGS : live);
}

/* The last instruction before a check may overshoot the deadline, so its cost does not count. */
static void need_fuel_for(cp_instruction *it, uint32_t cost, const cp_instruction *then) {
    if (runs_on(it, then) && cost + then->fuel_needed > it->fuel_needed) {
        it->fuel_needed = cost + then->fuel_needed;
    }
}

/* The fast loop runs the cycles for which a check fails, so checks should not be far apart. They
 * cost least where all the flags are wanted anyway, and at a branch they spoil no skip. */
static unsigned most_cycles_unchecked(const cp_instruction *it) {
    return it->live_before == CP_ALL_FLAGS ? 32 : it->flow == CP_FLOW_BRANCH ? 128 : 256;
}

static void find_fuel_needed(cp_instruction *it) {
    it->fuel_needed = it->wide ? cp_cost(CP_SDBD_CYCLES, 1) : 0;
    need_fuel_for(it, it->cost, it->next);
    need_fuel_for(it, it->flow == CP_FLOW_BRANCH ? cp_cost_when_taken(it) : it->cost, it->target);
    if (it->fuel_needed > cp_cost(most_cycles_unchecked(it), 0)) it->checks_fuel = true;
    if (it->checks_fuel) it->is_entry = true;
}

/* Whether all that an instruction leaves behind is its register, given the flags that are wanted.
 */
static bool is_easily_undone(const cp_instruction *it, unsigned wanted) {
    return it->flow == CP_FLOW_ON && it->next == it + 1 && !it->is_entry &&
           it->access == CP_ACCESS_NONE && cp_isa_writes_register(it->opcode) &&
           it->writes & CP_SZ && !(it->writes & wanted);
}

/* A short branch on C or S, as in multiplying, dividing and CRCs, follows the data. The host would
 * mispredict it, so what it skips is always run, and then kept or dropped. */
static uint8_t count_skipped(const cp_instruction *branch) {
    unsigned tested = branch->opcode.condition % CP_IF_NOT;
    if (branch->flow != CP_FLOW_BRANCH || (tested != CP_IF_CARRY && tested != CP_IF_PLUS) ||
        !branch->target || branch->next != branch + 1) {
        return 0;
    }
    ptrdiff_t count = branch->target - branch->next;
    if (count < 1 || count > CP_LONGEST_SKIP) return 0;
    for (const cp_instruction *it = branch->next; it < branch->target; it++) {
        if (!is_easily_undone(it, flags_wanted(branch, branch->target))) return 0;
    }
    return (uint8_t)count;
}

void cp_block_plan(cp_block *block) {
    mark_entries(block);
    for (size_t i = block->count; i-- > 0;) {
        cp_instruction *it = &block->instructions[i];
        find_live_flags(it);
        find_fuel_needed(it);
        it->skips = count_skipped(it);
    }
}
