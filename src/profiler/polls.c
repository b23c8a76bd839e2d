/* Recognises a loop that polls and, to pass the time, stirs a random seed or a counter. Each test
 * that the loop itself makes is of a value that its passes leave alone, so no work of its own can
 * end it. */
#include "isa/isa.h"
#include "profiler/state.h"

enum { MOST_STORES = 8 };

/* What may be different in the next pass, as bits: one for each register, and then the flags. */
enum { FLAGS_VARY = 1 << 8, ALL_VARY = 2 * FLAGS_VARY - 1 };

typedef struct pass {
    uint16_t stores[MOST_STORES]; /* addresses outside the stack */
    size_t store_count;
    unsigned varies;
    bool has_test;
} pass;

static bool note_store(pass *seen, const recent_step *step) {
    cp_opcode opcode = cp_isa_decode(step->opcode);
    if (opcode.operation != CP_OP_MVO || opcode.mode == CP_MODE_STACK) return true;
    if (seen->store_count == MOST_STORES) return false;
    seen->stores[seen->store_count++] = step->data_address;
    return true;
}

static bool operand_varies(const pass *seen, cp_opcode opcode, uint16_t address) {
    if (opcode.mode == CP_MODE_REGISTER) return seen->varies >> opcode.source & 1;
    if (opcode.mode == CP_MODE_NONE || opcode.mode == CP_MODE_IMMEDIATE) return false;
    bool stored = false;
    for (size_t i = 0; i < seen->store_count; i++) stored |= seen->stores[i] == address;
    return stored || opcode.mode != CP_MODE_DIRECT;
}

static void set_varying(pass *seen, unsigned bits, bool varies) {
    seen->varies = varies ? seen->varies | bits : seen->varies & ~bits;
}

/* False if the step is a test of something that varies. */
static bool follow_values(pass *seen, const recent_step *step) {
    cp_opcode opcode = cp_isa_decode(step->opcode);
    cp_operation operation = opcode.operation;
    if (operation == CP_OP_BRANCH && opcode.condition % CP_IF_NOT != CP_IF_ALWAYS) {
        seen->has_test = true;
        return !(seen->varies & FLAGS_VARY);
    }
    bool is_move = operation == CP_OP_MVI || operation == CP_OP_MOVR;
    bool reads_flags = operation == CP_OP_ADCR || operation == CP_OP_GSWD ||
                       operation == CP_OP_RLC || operation == CP_OP_RRC;
    bool varies = operand_varies(seen, opcode, step->data_address) ||
                  (!is_move && seen->varies >> opcode.reg & 1) ||
                  (reads_flags && seen->varies & FLAGS_VARY);
    bool writes = cp_isa_writes_register(opcode);
    if (writes && opcode.reg != CP_PC) set_varying(seen, 1U << opcode.reg, varies);
    if (opcode.mode == CP_MODE_INCREMENT) set_varying(seen, 1U << opcode.source, true);
    if ((writes && operation != CP_OP_MVI && operation != CP_OP_GSWD) || operation == CP_OP_CMP ||
        operation == CP_OP_RSWD) {
        set_varying(seen, FLAGS_VARY, varies);
    }
    return true;
}

uint32_t polls_footprint(const wait_finder *waits, uint64_t since, unsigned varying) {
    const recent_step *jump = waits_step_at(waits, waits->now - 1);
    pass seen = {.varies = varying | FLAGS_VARY};
    for (uint64_t moment = since; moment < waits->now; moment++) {
        const recent_step *step = waits_step_at(waits, moment);
        if (step->interrupts != jump->interrupts) continue;
        /* A pass with a wait inside is a game's whole frame. */
        if (step->cycles == 0 || !note_store(&seen, step)) return 0;
    }
    for (uint64_t moment = since; moment < waits->now; moment++) {
        const recent_step *step = waits_step_at(waits, moment);
        if (step->interrupts != jump->interrupts) continue;
        if (step->depth != jump->depth) {
            seen.varies = ALL_VARY;
        } else if (!follow_values(&seen, step)) {
            return 0;
        }
    }
    uint32_t hash = 1;
    for (size_t i = 0; i < seen.store_count; i++) hash = hash * 65599 + seen.stores[i];
    return seen.has_test ? hash : 0;
}
