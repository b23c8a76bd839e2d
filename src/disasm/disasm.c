#include "cp1610/disasm.h"

#include "base/sized.h"
#include "disasm/passes.h"

enum { RESET_VECTOR = 0x1000 };

static bool mark_callers_data(cp_study *study, cp1610_address_range range, cp1610_error *error) {
    bool found = false;
    for (unsigned layer = CP_UNPAGED; layer < CP_LAYER_LIMIT; layer++) {
        cp_cell *cells = study->layers[layer];
        for (uint32_t address = range.first; cells && address <= range.last; address++) {
            cells[address].not_code = true;
            found |= cells[address].role != CP_ROLE_ABSENT;
        }
    }
    return found ||
           cp_fail(error, CP1610_ERROR_ARGUMENT,
                   "the data from $%04X to $%04X is outside the image", range.first, range.last);
}

static bool enter_callers_code(cp_flow *flow, uint16_t address, cp1610_error *error) {
    bool found = false;
    for (unsigned layer = CP_UNPAGED; layer < CP_LAYER_LIMIT; layer++) {
        const cp_cell *cells = flow->study->layers[layer];
        if (!cells || cells[address].role == CP_ROLE_ABSENT) continue;
        cp_flow_enter(flow, 0, cp_place_in(layer, address), CP_LABEL_ROUTINE);
        found = true;
    }
    return found || cp_fail(error, CP1610_ERROR_ARGUMENT,
                            "the entry point $%04X is outside the image", address);
}

/* Where the bare machine starts. */
static cp_place usual_entry(const cp_study *study) {
    cp_place reset = cp_find_word(study, CP_FIRST_PAGE, RESET_VECTOR), lowest = 0;
    while (!reset && (lowest = cp_next_word_place(study, lowest)) != 0) {
        if (cp_cell_at(study, lowest)->visible) return lowest;
    }
    return reset;
}

static bool find_code(cp_study *study, cp1610_error *error) {
    const cp1610_disasm_options *options = study->options;
    bool is_cartridge = options->target != CP1610_DISASM_BARE && cp_is_cartridge(study);
    study->on_console = is_cartridge || options->target == CP1610_DISASM_CONSOLE;

    cp_flow flow = {.study = study};
    if (is_cartridge) {
        cp_read_cartridge(&flow);
    } else if (options->entry_count == 0) {
        cp_flow_enter(&flow, 0, usual_entry(study), CP_LABEL_START);
    }
    bool entered = true;
    for (size_t i = 0; entered && i < options->entry_count; i++) {
        entered = enter_callers_code(&flow, options->entries[i], error);
    }
    if (!cp_flow_finish(&flow, error) || !entered) return false;
    if (is_cartridge) cp_explain_display_settings(study);
    return true;
}

static bool study_image(cp_study *study, cp1610_error *error) {
    if (!cp_study_open(study, error)) return false;
    for (size_t i = 0; i < study->options->data_count; i++) {
        if (!mark_callers_data(study, study->options->data[i], error)) return false;
    }
    if (study->options->name) cp_mark_named_places(study);
    if (!find_code(study, error)) return false;
    cp_classify_data(study);
    return cp_name_labels(study, error);
}

static bool check_arguments(const cp1610_image *image, const cp1610_disasm_options *options,
                            cp1610_error *error) {
    if (!image) return cp_fail(error, CP1610_ERROR_ARGUMENT, "there is no image");
    if ((!options->entries && options->entry_count > 0) ||
        (!options->data && options->data_count > 0)) {
        return cp_fail(error, CP1610_ERROR_ARGUMENT, "`entries` or `data` is NULL");
    }
    return (unsigned)options->target <= CP1610_DISASM_CONSOLE ||
           cp_fail(error, CP1610_ERROR_ARGUMENT, "`target` is not one that this library knows");
}

bool cp1610_disassemble(const cp1610_image *image, const cp1610_disasm_options *options,
                        cp1610_bytes *source, cp1610_error *error) {
    *source = (cp1610_bytes){0};
    cp1610_disasm_options given;
    if (!cp_sized_read(&given, sizeof given, options, error)) return false;
    if (!check_arguments(image, &given, error)) return false;

    cp_study study = {.image = image, .options = &given};
    cp_buffer out = {0};
    bool done = study_image(&study, error);
    if (done) cp_write_source(&study, &out);
    cp_study_close(&study);
    return done && cp_buffer_finish(&out, source, error);
}
