#include "disasm/arguments.h"

enum {
    MOST_STEPS = 20000, /* for one call; enough to print a screen of text */
    MOST_STEPS_IN_ALL = 10000000,
    MOST_ARGUMENTS = 2048
};

typedef struct probe {
    cp_path path;
    uint16_t link; /* the address after the call */
    cp_arguments found;
    bool reads_through_link;
} probe;

static void note_return_address(probe *it, cp_value value) {
    unsigned distance = (uint16_t)(value.number - it->link);
    if (value.from_link && cp_is_constant(value) && distance <= MOST_ARGUMENTS) {
        it->found.count = distance;
    }
}

/* Notes the furthest copy of the link that is in a register; false when there is none. */
static bool note_registers(probe *it) {
    const cp_value *furthest = NULL;
    for (unsigned i = 0; i < CP_PC; i++) {
        const cp_value *value = &it->path.r[i];
        if (value->from_link && (!furthest || value->number > furthest->number)) furthest = value;
    }
    if (furthest) note_return_address(it, *furthest);
    return furthest != NULL;
}

static void note_access(probe *it, cp_access access, bool after_sdbd) {
    if (!access.address.from_link) return;
    it->reads_through_link = true;
    unsigned distance = (uint16_t)(access.address.number - it->link);
    if (after_sdbd && distance < 32) it->found.pairs |= UINT32_C(1) << distance;
}

/* Runs until the routine returns, calls another, or has put the link away for later. */
static void run(cp_study *study, probe *it, cp_place place) {
    bool after_sdbd = false;
    uint32_t coin = 0;
    for (unsigned step = 0; place && step < MOST_STEPS; step++) {
        if (study->probe_steps == MOST_STEPS_IN_ALL || !note_registers(it)) return;
        study->probe_steps++;
        cp_instruction instruction = cp_instruction_at(study, place, after_sdbd);
        cp_operation operation = instruction.opcode.operation;
        if (operation == CP_OP_HLT || instruction.link != CP_PC) return;
        note_access(it, cp_path_step(study, &it->path, place, &instruction), after_sdbd);
        after_sdbd = operation == CP_OP_SDBD;

        cp_value next = it->path.r[CP_PC];
        if (next.from_link) {
            note_return_address(it, next);
            it->found.is_certain = true;
            if (!cp_has_base(next)) it->found.jump_by = next;
            return;
        }
        if (!cp_has_base(next)) return;
        if (operation == CP_OP_BRANCH || operation == CP_OP_BEXT) {
            /* Any path will do, and tossing a coin gets out of every loop in the end. */
            coin = coin * 1664525U + 1013904223U;
            if (cp_path_takes(&it->path, instruction.opcode, coin >> 31)) {
                next.number = instruction.operand;
            }
        }
        place = cp_find_word(study, cp_layer_of(place), next.number);
    }
}

cp_arguments cp_find_arguments(cp_study *study, cp_place place, const cp_instruction *call,
                               cp_place routine) {
    cp_cell *cell = cp_cell_at(study, routine);
    probe it = {.link = (uint16_t)(call->address + call->length)};
    if (cell->no_arguments || call->link == CP_SP) return it.found;

    it.path.r[call->link] = cp_constant(it.link);
    it.path.r[call->link].from_link = true;
    it.path.layers[it.link / CP_PAGE_WORDS] = (uint8_t)cp_layer_of(place);
    run(study, &it, routine);
    cell->no_arguments = it.found.count == 0 && !it.reads_through_link;
    return it.found;
}
