/* Finding pictures, text and tables among the words that are not code. */
#include "disasm/console.h"
#include "disasm/guess.h"
#include "disasm/passes.h"

enum { MOST_PICTURE_ROWS = 256 * CP_CARD_ROWS, SHORTEST_POINTER_TABLE = 3 };

/* How many undecided words, up to `most`, follow from `place` before the next label. */
static uint32_t block_length(const cp_study *study, cp_place place, uint32_t most,
                             uint16_t greatest) {
    uint32_t length = 0;
    for (; length < most && cp_address_of(place) + length < CP_ADDRESS_COUNT; length++) {
        const cp_cell *cell = cp_cell_at(study, place + length);
        if (cell->role != CP_ROLE_UNDECIDED || cell->word > greatest) break;
        if (length > 0 && cell->label) break;
    }
    return length;
}

static void claim_picture(cp_study *study, cp_place place) {
    uint32_t rows = block_length(study, place, MOST_PICTURE_ROWS, 0xFF);
    cp_claim(study, place, rows - rows % CP_CARD_ROWS, CP_ROLE_PICTURE);
}

static cp_place pointee_of(const cp_study *study, cp_place place, bool is_pair) {
    cp_place to = cp_find_pointee(study, cp_layer_of(place), cp_datum_at(study, place, is_pair));
    return to && cp_cell_at(study, to)->role != CP_ROLE_SEQUEL ? to : 0;
}

static bool starts_text(const cp_study *study, cp_place place) {
    const cp_cell *before = cp_cell_at(study, cp_before(place));
    return cp_cell_at(study, place)->role == CP_ROLE_TEXT &&
           (before->role != CP_ROLE_TEXT || before->word == 0);
}

static void claim_entry(cp_study *study, cp_place place, bool is_pair) {
    cp_place to = pointee_of(study, place, is_pair);
    if (cp_claim_datum(study, place, is_pair)) cp_refer(study, place, to, CP_LABEL_OPERAND);
}

static void claim_pairs(cp_study *study, cp_place place) {
    uint32_t length = block_length(study, place, CP_ADDRESS_COUNT, 0xFF);
    for (uint32_t i = 0; i + 1 < length && !cp_text_length(study, place + i); i += 2) {
        claim_entry(study, place + i, true);
    }
}

/* Several addresses of the image in a row, not all alike, are no accident. */
static bool starts_pointer_table(const cp_study *study, cp_place place, bool is_pair) {
    uint32_t step = is_pair ? 2 : 1, size = SHORTEST_POINTER_TABLE * step;
    if (block_length(study, place, size, is_pair ? 0xFF : 0xFFFF) < size) return false;
    cp_place previous = 0;
    for (uint32_t i = 0; i < size; i += step) {
        cp_place to = pointee_of(study, place + i, is_pair);
        if (!to || to == previous) return false;
        previous = to;

        /* Pictures are full of numbers that are addresses by chance, but of no item's start. */
        const cp_cell *cell = cp_cell_at(study, to);
        bool starts_item = cell->label || starts_text(study, to);
        if (!starts_item && (cell->role != CP_ROLE_UNDECIDED || !cp_cell_at(study, place)->label))
            return false;
    }
    return true;
}

static void claim_pointer_table(cp_study *study, cp_place first, bool is_pair) {
    uint32_t step = is_pair ? 2 : 1;
    for (cp_place place = first; block_length(study, place, step, is_pair ? 0xFF : 0xFFFF) == step;
         place = cp_beyond(place, step)) {
        if (!pointee_of(study, place, is_pair)) return;
        if (place != first && cp_cell_at(study, place)->label) return;
        cp_refer(study, 0, first, CP_LABEL_TABLE);
        claim_entry(study, place, is_pair);
    }
}

static void claim_as_used(cp_study *study, cp_place place) {
    const cp_cell *cell = cp_cell_at(study, place);
    if (cell->holds_picture && cell->label) claim_picture(study, place);
    if (cell->holds_pairs && cell->label) claim_pairs(study, place);
}

static void claim_text(cp_study *study, cp_place place) {
    const cp_cell *before = cp_cell_at(study, cp_before(place));
    bool inside_run = before->role == CP_ROLE_UNDECIDED && cp_is_printable(before->word);
    if (inside_run && !cp_cell_at(study, place)->label) return;
    cp_claim(study, place, cp_text_length(study, place), CP_ROLE_TEXT);
}

static void claim_pointers(cp_study *study, cp_place place) {
    if (starts_pointer_table(study, place, false)) claim_pointer_table(study, place, false);
    if (starts_pointer_table(study, place, true)) claim_pointer_table(study, place, true);
}

/* A lone word is taken for an address only if a routine or a text begins there. */
static void claim_word(cp_study *study, cp_place place) {
    cp_place to = pointee_of(study, place, false);
    cp_claim_datum(study, place, false);
    if (!to) return;
    if (cp_cell_at(study, to)->label == CP_LABEL_ROUTINE || starts_text(study, to)) {
        cp_refer(study, place, to, CP_LABEL_OPERAND);
    }
}

void cp_classify_data(cp_study *study) {
    static void (*const rules[])(cp_study *, cp_place) = {claim_as_used, claim_text, claim_pointers,
                                                          claim_word};
    for (size_t i = 0; i < CP_COUNT(rules); i++) {
        for (cp_place place = 0; (place = cp_next_word_place(study, place)) != 0;) {
            if (cp_cell_at(study, place)->role == CP_ROLE_UNDECIDED) rules[i](study, place);
        }
    }
}
