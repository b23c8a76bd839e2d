/* What the console's boot ROM reads from a cartridge. */
#include "disasm/guess.h"
#include "disasm/passes.h"

enum {
    HEADER = 0x5000,
    TASKS_POINTER = 0x5002,
    START_POINTER = 0x5004,
    TITLE_POINTER = 0x500A,
    FLAGS = 0x500C,
    DISPLAY_SETTINGS = 0x500D,
    RUNS_CODE_AFTER_TITLE = 0x80,
    LONGEST_TITLE = 255
};

static const uint16_t boot_hooks[] = {0x7000, 0x4800};

/* Page 0 is the one that shows after a reset. */
static cp_place at_reset(const cp_study *study, uint16_t address) {
    cp_place place = cp_find_word(study, CP_FIRST_PAGE, address);
    return cp_layer_of(place) <= CP_FIRST_PAGE ? place : 0;
}

static cp_place pointee(const cp_study *study, uint16_t pointer) {
    return at_reset(study, cp_datum_at(study, at_reset(study, pointer), true));
}

static bool has_header(const cp_study *study) {
    for (unsigned address = HEADER; address <= FLAGS; address++) {
        cp_place place = at_reset(study, (uint16_t)address);
        if (!place || (address < FLAGS && cp_cell_at(study, place)->word > 0xFF)) return false;
    }
    return pointee(study, START_POINTER) || pointee(study, TITLE_POINTER);
}

static cp_place hook_at(const cp_study *study, uint16_t address) {
    cp_place place = at_reset(study, address);
    return place && cp_cell_at(study, place)->word <= CP_OPCODE_MASK ? place : 0;
}

bool cp_is_cartridge(const cp_study *study) {
    return has_header(study) || hook_at(study, boot_hooks[0]) || hook_at(study, boot_hooks[1]);
}

static bool claim_with_note(cp_study *study, cp_place place, bool is_pair, const char *note) {
    if (!cp_claim_datum(study, place, is_pair)) return false;
    cp_cell_at(study, place)->note = note;
    return true;
}

static void read_title(cp_flow *flow, cp_place title, bool runs_code) {
    cp_study *study = flow->study;
    if (!title || !claim_with_note(study, title, false, "year, less 1900")) return;
    cp_refer(study, 0, title, CP_LABEL_TITLE);
    cp_place text = cp_beyond(title, 1);
    uint32_t length = 0;
    while (length < LONGEST_TITLE && cp_cell_at(study, cp_beyond(text, length))->word) length++;
    if (length == LONGEST_TITLE || !cp_claim(study, text, length + 1, CP_ROLE_TEXT)) return;
    study->title = title;
    if (!runs_code) return;
    cp_place code = cp_beyond(text, length + 1);
    if (!cp_is_undecided(study, code, 1)) return;
    cp_flow_enter(flow, 0, code, CP_LABEL_ROUTINE);
    cp_cell_at(study, code)->note = "runs once the title is drawn";
}

/* The EXEC calls each routine of this list at intervals. A routine of 0 ends it. */
static void read_tasks(cp_flow *flow, cp_place task) {
    cp_study *study = flow->study;
    for (; task && cp_is_undecided(study, task, 4); task = cp_beyond(task, 4)) {
        uint16_t address = cp_datum_at(study, task, true);
        cp_place routine = at_reset(study, address);
        bool in_exec = address >= 0x1000 && address < 0x2000;
        if (routine ? cp_code_evidence(study, routine) < 0 : !in_exec) return;
        if (!claim_with_note(study, task, true, "timed task")) return;
        claim_with_note(study, task + 2, true, "its interval");
        cp_flow_enter(flow, task, routine, CP_LABEL_ROUTINE);
    }
}

static void read_header(cp_flow *flow) {
    static const char *const pointers[] = {"sprite pictures", "timed tasks",
                                           "start address",   "background pictures",
                                           "GRAM pictures",   "year and title"};
    cp_study *study = flow->study;
    cp_refer(study, 0, at_reset(study, HEADER), CP_LABEL_HEADER);
    for (unsigned i = 0; i < CP_COUNT(pointers); i++) {
        uint16_t address = (uint16_t)(HEADER + 2 * i);
        cp_place place = at_reset(study, address);
        if (claim_with_note(study, place, true, pointers[i])) {
            cp_refer(study, place, pointee(study, address), CP_LABEL_OPERAND);
        }
    }
    cp_place flags = at_reset(study, FLAGS);
    bool runs_code = cp_cell_at(study, flags)->word & RUNS_CODE_AFTER_TITLE;
    claim_with_note(study, flags, false,
                    runs_code ? "flags: run the code after the title" : "flags");
    read_title(flow, pointee(study, TITLE_POINTER), runs_code);
    read_tasks(flow, pointee(study, TASKS_POINTER));

    /* A cartridge that never returns from its title may have a start address that leads nowhere. */
    cp_place start = pointee(study, START_POINTER);
    if (start && (!runs_code || cp_code_evidence(study, start) >= 0)) {
        cp_flow_enter(flow, 0, start, CP_LABEL_START);
    }
}

void cp_read_cartridge(cp_flow *flow) {
    if (has_header(flow->study)) read_header(flow);
    for (size_t i = 0; i < CP_COUNT(boot_hooks); i++) {
        cp_flow_enter(flow, 0, hook_at(flow->study, boot_hooks[i]), CP_LABEL_HOOK);
    }
}

void cp_explain_display_settings(cp_study *study) {
    static const char *const notes[] = {"border extension", "display mode",   "colour stack 0",
                                        "colour stack 1",   "colour stack 2", "colour stack 3",
                                        "border colour"};
    cp_place first = at_reset(study, DISPLAY_SETTINGS);
    if (!first || !has_header(study) || !cp_is_undecided(study, first, CP_COUNT(notes))) return;
    for (unsigned i = 0; i < CP_COUNT(notes); i++)
        claim_with_note(study, first + i, false, notes[i]);
}
