#include "program/input/controls.h"

#include "base/error.h"

enum { LONGEST_WORD_SHOWN = 40 };

/* Keys are in the order of their bits, with NULL for a bit that has none. */
static const char *const hand_keys[CONTROL_KEY_COUNT] = {
    "0", "1", "2",     "3",     "4",   "5",          "6",          "7",
    "8", "9", "clear", "enter", "top", "lower-left", "lower-right"};

/* clang-format off */
static const char *const computer_keys[] = {
    "left",  "period", "semicolon", "p",  "escape", "0",     "enter", NULL,
    "comma", "m",      "k",         "i",  "9",      "8",     "o",     "l",
    "n",     "b",      "h",         "y",  "7",      "6",     "u",     "j",
    "v",     "c",      "f",         "r",  "5",      "4",     "t",     "g",
    "x",     "z",      "s",         "w",  "3",      "2",     "e",     "d",
    "space", "down",   "up",        "q",  "1",      "right", "ctl",   "a",
    NULL,    NULL,     NULL,        NULL, NULL,     NULL,    NULL,    "shift"};

static const char *const music_keys[] = {
    "c2", "cs2", "d2", "ds2", "e2", "f2", "fs2", "g2", "gs2", "a2", "as2", "b2",
    "c3", "cs3", "d3", "ds3", "e3", "f3", "fs3", "g3", "gs3", "a3", "as3", "b3",
    "c4", "cs4", "d4", "ds4", "e4", "f4", "fs4", "g4", "gs4", "a4", "as4", "b4",
    "c5", "cs5", "d5", "ds5", "e5", "f5", "fs5", "g5", "gs5", "a5", "as5", "b5",
    "c6"};
/* clang-format on */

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

typedef struct vocabulary {
    const char *const *keys;
    size_t key_count, direction_count;
    const char *summary;
} vocabulary;

static const vocabulary *vocabulary_of(unsigned controller) {
    static const vocabulary hand = {hand_keys, CP_COUNT(hand_keys), CP_COUNT(directions),
                                    "0 to 9, clear, enter, top, lower-left, lower-right, and "
                                    "directions such as up, down-left and nne"};
    static const vocabulary computer = {computer_keys, CP_COUNT(computer_keys), 0,
                                        "a to z, 0 to 9, space, enter, escape, comma, period, "
                                        "semicolon, up, down, left, right, shift and ctl"};
    static const vocabulary music = {music_keys, CP_COUNT(music_keys), 0,
                                     "the notes from c2 to c6, with sharps such as cs2"};
    if (controller < HAND_CONTROLLERS) return &hand;
    return controller == CONTROLLER_KEYBOARD ? &computer : &music;
}

const char *controls_word(unsigned controller, size_t index) {
    const vocabulary *words = vocabulary_of(controller);
    for (size_t bit = 0; bit < words->key_count; bit++) {
        if (words->keys[bit] && index-- == 0) return words->keys[bit];
    }
    return index < words->direction_count ? directions[index].name : NULL;
}

static bool refuse_word(unsigned controller, cp_slice word, cp1610_error *error) {
    cp_suggestion suggestion = {.typed = word};
    for (size_t i = 0; controls_word(controller, i); i++) {
        cp_suggest(&suggestion, controls_word(controller, i));
    }
    cp_suggest(&suggestion, controls_name(CONTROLLER_KEYBOARD));
    cp_suggest(&suggestion, controls_name(CONTROLLER_MUSIC));
    if (suggestion.best && word.size > 2) {
        return cp_fail(error, CP1610_ERROR_DATA, "unknown control '%.*s'; did you mean '%s'?",
                       CP_SLICE_ARGS(word), suggestion.best);
    }
    if (word.size > LONGEST_WORD_SHOWN) word = cp_slice_of("...");
    return cp_fail(error, CP1610_ERROR_DATA, "unknown control '%.*s'; there are %s",
                   CP_SLICE_ARGS(word), vocabulary_of(controller)->summary);
}

bool controls_add(controls *held, unsigned controller, cp_slice word, cp1610_error *error) {
    const vocabulary *words = vocabulary_of(controller);
    for (size_t bit = 0; bit < words->key_count; bit++) {
        if (!words->keys[bit] || !cp_equal_ignoring_case(word, words->keys[bit])) continue;
        held->keys |= UINT64_C(1) << bit;
        return true;
    }
    for (size_t i = 0; i < words->direction_count; i++) {
        if (!cp_equal_ignoring_case(word, directions[i].name)) continue;
        if (held->disc != CP1610_DISC_RELEASED && held->disc != directions[i].disc) {
            return cp_fail(error, CP1610_ERROR_DATA,
                           "'%.*s' is a second direction; a diagonal is one word, such as up-left",
                           CP_SLICE_ARGS(word));
        }
        held->disc = directions[i].disc;
        return true;
    }
    return refuse_word(controller, word, error);
}

const char *controls_name(unsigned controller) {
    static const char *const names[CONTROLLER_COUNT] = {"p1", "p2",       "p3",
                                                        "p4", "keyboard", "music"};
    return names[controller];
}

bool controls_parse_controller(cp_slice word, unsigned *controller) {
    for (unsigned i = 0; i < CONTROLLER_COUNT; i++) {
        if (!cp_equal_ignoring_case(word, controls_name(i))) continue;
        *controller = i;
        return true;
    }
    return false;
}

void controls_describe(controls held, unsigned controller, cp_buffer *text) {
    const vocabulary *words = vocabulary_of(controller);
    for (size_t i = 0; i < words->direction_count; i++) {
        if (directions[i].disc != held.disc) continue;
        cp_buffer_printf(text, " %s", directions[i].name);
        break;
    }
    for (size_t bit = 0; bit < words->key_count; bit++) {
        if (words->keys[bit] && held.keys >> bit & 1) {
            cp_buffer_printf(text, " %s", words->keys[bit]);
        }
    }
}

void controls_apply(const controls held[CONTROLLER_COUNT], cp1610_machine *machine) {
    for (unsigned i = 0; i < HAND_CONTROLLERS; i++) {
        cp1610_machine_set_controller(machine, i, (unsigned)held[i].keys, held[i].disc);
    }
    cp1610_machine_set_keyboard(machine, CP1610_KEYBOARD_COMPUTER, held[CONTROLLER_KEYBOARD].keys);
    cp1610_machine_set_keyboard(machine, CP1610_KEYBOARD_MUSIC, held[CONTROLLER_MUSIC].keys);
}
