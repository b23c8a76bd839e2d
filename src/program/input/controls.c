#include "program/input/controls.h"

#include "base/error.h"

enum { LONGEST_WORD_SHOWN = 40 };

/* In the order of their bits. */
static const char *const key_names[CONTROL_KEY_COUNT] = {
    "0", "1", "2",     "3",     "4",   "5",          "6",          "7",
    "8", "9", "clear", "enter", "top", "lower-left", "lower-right"};

/* The first name of each direction is the one that is written. */
static const struct {
    const char *name;
    int disc;
} directions[] = {{"up", 0},    {"up-right", 2},   {"right", 4}, {"down-right", 6},
                  {"down", 8},  {"down-left", 10}, {"left", 12}, {"up-left", 14},
                  {"n", 0},     {"nne", 1},        {"ne", 2},    {"ene", 3},
                  {"e", 4},     {"ese", 5},        {"se", 6},    {"sse", 7},
                  {"s", 8},     {"ssw", 9},        {"sw", 10},   {"wsw", 11},
                  {"w", 12},    {"wnw", 13},       {"nw", 14},   {"nnw", 15},
                  {"north", 0}, {"northeast", 2},  {"east", 4},  {"southeast", 6},
                  {"south", 8}, {"southwest", 10}, {"west", 12}, {"northwest", 14}};

const char *controls_word(size_t index) {
    if (index < CONTROL_KEY_COUNT) return key_names[index];
    index -= CONTROL_KEY_COUNT;
    return index < CP_COUNT(directions) ? directions[index].name : NULL;
}

static bool refuse_word(cp_slice word, cp1610_error *error) {
    cp_suggestion suggestion = {.typed = word};
    for (size_t i = 0; controls_word(i); i++) cp_suggest(&suggestion, controls_word(i));
    if (suggestion.best && word.size > 2) {
        return cp_fail(error, CP1610_ERROR_DATA, "unknown control '%.*s'; did you mean '%s'?",
                       CP_SLICE_ARGS(word), suggestion.best);
    }
    if (word.size > LONGEST_WORD_SHOWN) word = cp_slice_of("...");
    return cp_fail(error, CP1610_ERROR_DATA,
                   "unknown control '%.*s'; there are 0 to 9, clear, enter, top, lower-left, "
                   "lower-right, and directions such as up, down-left and nne",
                   CP_SLICE_ARGS(word));
}

bool controls_add(controls *held, cp_slice word, cp1610_error *error) {
    for (unsigned bit = 0; bit < CONTROL_KEY_COUNT; bit++) {
        if (!cp_equal_ignoring_case(word, key_names[bit])) continue;
        held->keys |= 1U << bit;
        return true;
    }
    for (size_t i = 0; i < CP_COUNT(directions); i++) {
        if (!cp_equal_ignoring_case(word, directions[i].name)) continue;
        if (held->disc != CP1610_DISC_RELEASED && held->disc != directions[i].disc) {
            return cp_fail(error, CP1610_ERROR_DATA,
                           "'%.*s' is a second direction; a diagonal is one word, such as up-left",
                           CP_SLICE_ARGS(word));
        }
        held->disc = directions[i].disc;
        return true;
    }
    return refuse_word(word, error);
}

bool controls_parse_controller(cp_slice word, unsigned *controller) {
    if (!cp_equal_ignoring_case(word, "p1") && !cp_equal_ignoring_case(word, "p2")) return false;
    *controller = word.data[1] == '2';
    return true;
}

void controls_describe(controls held, cp_buffer *text) {
    for (size_t i = 0; i < CP_COUNT(directions); i++) {
        if (directions[i].disc != held.disc) continue;
        cp_buffer_printf(text, " %s", directions[i].name);
        break;
    }
    for (unsigned bit = 0; bit < CONTROL_KEY_COUNT; bit++) {
        if (held.keys & 1U << bit) cp_buffer_printf(text, " %s", key_names[bit]);
    }
}
