/* Naming labels. A name of ours ends in its place, as in sub_5030 or data_A000p2, so no two clash.
 * The caller's names get that ending too wherever they might clash or not assemble. */
#include <stdio.h>
#include <stdlib.h>

#include "base/error.h"
#include "disasm/console.h"
#include "disasm/passes.h"

enum { LONGEST_NAME = 64, ENDING_SIZE = sizeof "_FFFFpF" };

/* The words that cannot be symbols in as1600. */
static const char reserved_words[] =
    "R0 R1 R2 R3 R4 R5 R6 R7 SP PC AND OR XOR NOT MOD SHL SHR SHRU EQ NE LT LE GT GE HIGH LOW ASC "
    "STRLEN CLASSIFY DEFINED MACRO ENDM _EXPMAC _ROTL16 _ROTL32 _ROTR16 _ROTR32 TODAY_STR_GMT "
    "TODAY_STR_LOC TODAY_VAL_GMT TODAY_VAL_LOC";

static const char *callers_name(const cp_study *study, cp_place place) {
    const cp1610_disasm_options *options = study->options;
    int page = (int)cp_layer_of(place) - CP_FIRST_PAGE;
    const char *name =
        options->name ? options->name(options->context, cp_address_of(place), page) : NULL;
    return name && *name ? name : NULL;
}

void cp_mark_named_places(cp_study *study) {
    for (cp_place place = 0; (place = cp_next_word_place(study, place)) != 0;) {
        if (callers_name(study, place)) cp_refer(study, 0, place, CP_LABEL_OPERAND);
    }
}

/* A number that falls inside an instruction, and is not seen in use as an address, is not one. */
static bool is_coincidence(const cp_study *study, cp_place from) {
    const cp_cell *cell = cp_cell_at(study, from);
    if (cell->is_pointer || cp_cell_at(study, cell->refers_to)->role != CP_ROLE_SEQUEL)
        return false;
    return cell->role != CP_ROLE_CODE ||
           cp_instruction_at(study, from, cell->after_sdbd).operand_kind == CP_OPERAND_VALUE;
}

/* Each list comes out in falling order. */
static void list_users(cp_study *study) {
    for (cp_place place = 0; (place = cp_next_word_place(study, place)) != 0;) {
        cp_cell *cell = cp_cell_at(study, place);
        if (cell->refers_to && is_coincidence(study, place)) cell->refers_to = 0;
        if (!cell->refers_to) continue;
        cp_cell *used = cp_cell_at(study, cell->refers_to);
        cell->next_user = used->first_user;
        used->first_user = place;
    }
}

static const char *stem_for(const cp_cell *cell) {
    static const char *const stems[] = {
        [CP_LABEL_TABLE] = "table",  [CP_LABEL_ROUTINE] = "sub", [CP_LABEL_HANDLER] = "isr",
        [CP_LABEL_HOOK] = "boot",    [CP_LABEL_START] = "start", [CP_LABEL_TITLE] = "title",
        [CP_LABEL_HEADER] = "header"};
    if (stems[cell->label]) return stems[cell->label];
    switch (cell->role) {
    case CP_ROLE_CODE: return "loc";
    case CP_ROLE_TEXT: return "text";
    case CP_ROLE_PICTURE: return "cards";
    default: return cell->label == CP_LABEL_TARGET ? "loc" : "data";
    }
}

static void format_ending(char ending[ENDING_SIZE], cp_place place) {
    snprintf(ending, ENDING_SIZE, "_%04X", cp_address_of(place));
    if (cp_layer_of(place) == CP_UNPAGED) return;
    snprintf(ending + 5, ENDING_SIZE - 5, "p%X", (cp_layer_of(place) - CP_FIRST_PAGE) % 16);
}

static bool ends_like_ours(const char *name) {
    const char *ending = strrchr(name, '_');
    return ending && strspn(ending + 1, "0123456789ABCDEF") == 4 &&
           (ending[5] == '\0' || ending[5] == 'p');
}

static bool needs_ending(const cp_study *study, const char *name) {
    for (cp_slice word, rest = cp_slice_of(reserved_words); cp_next_word(&rest, &word);) {
        if (cp_equal_ignoring_case(word, name)) return true;
    }
    return ends_like_ours(name) || strncmp(name, "__FEATURE", 9) == 0 ||
           (study->on_console && cp_is_console_name(name));
}

static void copy_as_symbol(char symbol[LONGEST_NAME + 1], const char *name) {
    size_t size = 0;
    if (cp_digit_value(name[name[0] == '.']) < 10 || name[0] == '&' || !strcmp(name, ".")) {
        symbol[size++] = '_';
    }
    for (; *name && size < LONGEST_NAME; name++) {
        char c = cp_lower(*name);
        bool fits = (c >= 'a' && c <= 'z') || cp_digit_value(c) < 10 || c == '.' || c == '&';
        symbol[size++] = (char)(fits ? *name : '_');
    }
    symbol[size] = '\0';
}

static void set_name(cp_study *study, cp_place place, const char *stem, bool with_ending) {
    char ending[ENDING_SIZE] = "";
    if (with_ending) format_ending(ending, place);
    const char *own = strrchr(stem, '_');
    if (own && strcmp(own, ending) == 0) ending[0] = '\0';
    cp_cell_at(study, place)->name = (uint32_t)study->names.size;
    cp_buffer_printf(&study->names, "%s%s%c", stem, ending, '\0');
}

static bool adopt_callers_name(cp_study *study, cp_place place) {
    const char *name = callers_name(study, place);
    if (!name) return false;
    char symbol[LONGEST_NAME + 1];
    copy_as_symbol(symbol, name);
    set_name(study, place, symbol, needs_ending(study, symbol));
    return true;
}

/* A symbol file cannot tell addresses from other small numbers, so the console's names win. */
static void name_outside_place(cp_study *study, cp_place place) {
    const cp_console_name *name =
        study->on_console ? cp_console_name_at(cp_address_of(place)) : NULL;
    if (name) {
        cp_cell_at(study, cp_place_in(CP_UNPAGED, name->first))->is_named = true;
    } else {
        adopt_callers_name(study, place);
    }
}

static void name_place(cp_study *study, cp_place place) {
    cp_cell *cell = cp_cell_at(study, place);
    if (cell->role == CP_ROLE_ABSENT) {
        if (cell->first_user) name_outside_place(study, place);
    } else if (!adopt_callers_name(study, place) &&
               (cell->first_user || cell->label > CP_LABEL_OPERAND)) {
        set_name(study, place, stem_for(cell), true);
    }
}

typedef struct named_place {
    const char *name;
    cp_place place;
} named_place;

static int compare_names(const void *left, const void *right) {
    const named_place *a = left, *b = right;
    int order = strcmp(a->name, b->name);
    return order ? order : (a->place > b->place) - (a->place < b->place);
}

/* All but the first place of each name get an ending. */
static void tell_apart(cp_study *study, named_place *places, size_t count) {
    for (size_t i = 0; i < count; i++) {
        places[i].name = study->names.data + cp_cell_at(study, places[i].place)->name;
    }
    qsort(places, count, sizeof *places, compare_names);
    for (size_t i = count; i-- > 0;) {
        if (i == 0 || strcmp(places[i].name, places[i - 1].name) != 0) places[i].place = 0;
    }
    for (size_t i = 0; i < count; i++) {
        char symbol[LONGEST_NAME + 1];
        if (!places[i].place) continue;
        copy_as_symbol(symbol, study->names.data + cp_cell_at(study, places[i].place)->name);
        set_name(study, places[i].place, symbol, true);
    }
}

bool cp_name_labels(cp_study *study, cp1610_error *error) {
    list_users(study);
    cp_buffer_append_byte(&study->names, 0); /* so that no name is at offset 0 */
    named_place *places = NULL;
    size_t count = 0, capacity = 0;
    for (unsigned layer = CP_UNPAGED; layer < CP_LAYER_LIMIT; layer++) {
        for (uint32_t address = 0; study->layers[layer] && address < CP_ADDRESS_COUNT; address++) {
            const cp_cell *cell = &study->layers[layer][address];
            if (cell->label) name_place(study, cp_place_in(layer, address));
            if (!cell->name) continue;
            named_place *grown = cp_grow(places, &capacity, count + 1, sizeof *places);
            if (!grown) {
                free(places);
                return cp_fail_memory(error);
            }
            places = grown;
            places[count++].place = cp_place_in(layer, address);
        }
    }
    if (count > 0 && !study->names.failed) tell_apart(study, places, count);
    free(places);
    return !study->names.failed || cp_fail_memory(error);
}
