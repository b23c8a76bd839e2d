#include "disasm/study.h"

#include <stdlib.h>

#include "base/error.h"

enum { LEAST_POINTER = 0x0400, GREATEST_POINTER = 0xFEFF };

static bool open_layer(cp_study *study, unsigned layer) {
    if (!study->layers[layer]) study->layers[layer] = calloc(CP_ADDRESS_COUNT, sizeof(cp_cell));
    return study->layers[layer] != NULL;
}

bool cp_study_open(cp_study *study, cp1610_error *error) {
    if (!open_layer(study, CP_UNPAGED)) return cp_fail_memory(error);
    for (size_t i = 0; i < cp1610_image_span_count(study->image); i++) {
        const cp1610_span *span = cp1610_image_span(study->image, i);
        if (!open_layer(study, cp_layer_of(cp_span_place(span)))) return cp_fail_memory(error);
        cp_cell *cells = cp_cell_at(study, cp_span_place(span));
        for (uint32_t j = 0; j < span->count; j++) {
            cells[j].writable = (span->access & CP1610_SPAN_WRITE) != 0;
            if (!span->words) continue;
            cells[j].word = span->words[j];
            cells[j].role = CP_ROLE_UNDECIDED;
            cells[j].visible = (span->access & CP1610_SPAN_READ) != 0;
        }
    }
    return true;
}

void cp_study_close(cp_study *study) {
    for (unsigned layer = 0; layer < CP_LAYER_LIMIT; layer++) free(study->layers[layer]);
    cp_buffer_free(&study->names);
}

cp_place cp_next_word_place(const cp_study *study, cp_place place) {
    if (place && cp_address_of(place) != UINT16_MAX &&
        cp_cell_at(study, place + 1)->role != CP_ROLE_ABSENT) {
        return place + 1;
    }
    size_t low = 0, high = cp1610_image_span_count(study->image);
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (cp_span_place(cp1610_image_span(study->image, middle)) <= place) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    const cp1610_span *span = cp1610_image_span(study->image, low);
    while (span && !span->words) span = cp1610_image_span(study->image, ++low);
    return span ? cp_span_place(span) : 0;
}

static bool shows(const cp_study *study, unsigned layer, uint16_t address) {
    return study->layers[layer] && study->layers[layer][address].visible;
}

cp_place cp_find_word(const cp_study *study, unsigned layer, uint16_t address) {
    if (shows(study, layer, address)) return cp_place_in(layer, address);
    if (shows(study, CP_UNPAGED, address)) return cp_place_in(CP_UNPAGED, address);
    cp_place only = 0;
    for (layer = CP_FIRST_PAGE; layer < CP_LAYER_LIMIT; layer++) {
        if (!shows(study, layer, address)) continue;
        if (only) return 0;
        only = cp_place_in(layer, address);
    }
    return only;
}

cp_place cp_find_pointee(const cp_study *study, unsigned layer, uint16_t number) {
    if (number < LEAST_POINTER || number > GREATEST_POINTER) return 0;
    return cp_find_word(study, layer, number);
}

cp_instruction cp_instruction_at(const cp_study *study, cp_place place, bool after_sdbd) {
    uint16_t words[CP_LONGEST_INSTRUCTION];
    for (unsigned i = 0; i < CP_LONGEST_INSTRUCTION; i++) {
        words[i] = cp_cell_at(study, cp_beyond(place, i))->word;
    }
    return cp_instruction_decode(words, cp_address_of(place), after_sdbd);
}

uint16_t cp_datum_at(const cp_study *study, cp_place place, bool is_pair) {
    uint16_t word = cp_cell_at(study, place)->word;
    return is_pair ? cp_isa_join_bytes(word, cp_cell_at(study, cp_beyond(place, 1))->word) : word;
}

bool cp_is_undecided(const cp_study *study, cp_place place, uint32_t count) {
    if (cp_address_of(place) + count > CP_ADDRESS_COUNT) return false;
    for (uint32_t i = 0; i < count; i++) {
        if (cp_cell_at(study, place + i)->role != CP_ROLE_UNDECIDED) return false;
    }
    return true;
}

bool cp_claim(cp_study *study, cp_place place, uint32_t count, cp_role role) {
    if (!cp_is_undecided(study, place, count)) return false;
    for (uint32_t i = 0; role == CP_ROLE_CODE && i < count; i++) {
        if (cp_cell_at(study, place + i)->not_code) return false;
    }
    bool is_one_item = role == CP_ROLE_CODE || role == CP_ROLE_PAIR;
    for (uint32_t i = 0; i < count; i++) {
        cp_cell_at(study, place + i)->role =
            (uint8_t)(i > 0 && is_one_item ? CP_ROLE_SEQUEL : role);
    }
    return true;
}

bool cp_claim_datum(cp_study *study, cp_place place, bool is_pair) {
    if (!is_pair) return cp_claim(study, place, 1, CP_ROLE_WORD);
    return cp_cell_at(study, place)->word <= 0xFF &&
           cp_cell_at(study, cp_beyond(place, 1))->word <= 0xFF &&
           cp_claim(study, place, 2, CP_ROLE_PAIR);
}

void cp_refer(cp_study *study, cp_place from, cp_place to, cp_label why) {
    if (!to) return;
    if (from) cp_cell_at(study, from)->refers_to = to;
    cp_cell *cell = cp_cell_at(study, to);
    if (cell->label < why) cell->label = (uint8_t)why;
}
