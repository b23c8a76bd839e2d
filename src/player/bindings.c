#include "player/bindings.h"

#include "base/error.h"

enum { FORMAT_VERSION = 1, LONGEST_WORD_SHOWN = 40 };

/* The ring round J and K, and the modifiers on the right, are where jzIntv has them. */
static const char usual[] =
    "up up\n right right\n down down\n left left\n"
    "i n\n o ne\n k e\n comma se\n m s\n n sw\n j w\n u nw\n"
    "space top\n c top\n z lower-left\n x lower-right\n"
    "right-shift top\n right-alt lower-left\n right-ctrl lower-right\n"
    "0 0\n 1 1\n 2 2\n 3 3\n 4 4\n 5 5\n 6 6\n 7 7\n 8 8\n 9 9\n minus clear\n enter enter\n"
    "kp-0 0\n kp-1 1\n kp-2 2\n kp-3 3\n kp-4 4\n kp-5 5\n kp-6 6\n kp-7 7\n kp-8 8\n kp-9 9\n"
    "kp-period clear\n kp-enter enter\n"

    "w p2 up\n d p2 right\n s p2 down\n a p2 left\n"
    "r p2 top\n q p2 lower-left\n e p2 lower-right\n left-shift p2-keypad\n"

    "p pause\n pause pause\n period next-frame\n backspace rewind\n tab fast-forward\n"
    "f1 help\n f2 save-state\n f3 graphics\n f4 load-state\n f5 restart\n f6 swap\n f7 typing\n"
    "f8 reset\n f9 mute\n f11 full-screen\n f12 screenshot\n escape quit\n"

    "pad-left-stick disc\n pad-up up\n pad-right right\n pad-down down\n pad-left left\n"
    "pad-a top\n pad-y top\n pad-x lower-left\n pad-b lower-right\n"
    "pad-right-stick keypad\n pad-right-click 5\n pad-left-click 0\n"
    "pad-start enter\n pad-back clear\n"
    "pad-guide pause\n pad-left-shoulder rewind\n pad-right-shoulder fast-forward\n";

static const char *const command_names[] = {[COMMAND_NONE] = "nothing",
                                            [COMMAND_PAUSE] = "pause",
                                            [COMMAND_NEXT_FRAME] = "next-frame",
                                            [COMMAND_REWIND] = "rewind",
                                            [COMMAND_FAST_FORWARD] = "fast-forward",
                                            [COMMAND_P2_KEYPAD] = "p2-keypad",
                                            [COMMAND_HELP] = "help",
                                            [COMMAND_SAVE] = "save-state",
                                            [COMMAND_GRAPHICS] = "graphics",
                                            [COMMAND_LOAD] = "load-state",
                                            [COMMAND_RESTART] = "restart",
                                            [COMMAND_SWAP] = "swap",
                                            [COMMAND_TYPING] = "typing",
                                            [COMMAND_RESET] = "reset",
                                            [COMMAND_MUTE] = "mute",
                                            [COMMAND_FULL_SCREEN] = "full-screen",
                                            [COMMAND_SCREENSHOT] = "screenshot",
                                            [COMMAND_ESCAPE] = "quit"};

void binding_describe(const binding *bound, cp_buffer *text) {
    if (bound->kind == BOUND_TO_CONTROLS) {
        controls_describe(bound->held, bound->controller % OWN_CONTROLLER, text);
    } else if (bound->kind == BOUND_TO_DISC || bound->kind == BOUND_TO_KEYPAD) {
        cp_buffer_append_text(text, bound->kind == BOUND_TO_DISC ? " disc" : " keypad");
    } else {
        cp_buffer_printf(text, " %s", command_names[bound->command]);
    }
}

unsigned bindings_key_for(const bindings *table, game_command command) {
    for (unsigned key = 0; key < KEY_COUNT; key++) {
        if (table->of[key].command == command) return key;
    }
    return NO_KEY;
}

/* Our name for a key that people and other emulators often call otherwise, or NULL. */
static const char *key_also_called(cp_slice word) {
    static const struct {
        const char *other, *ours;
    } names[] = {{"return", "enter"},       {"spacebar", "space"},   {"control", "left-ctrl"},
                 {"lctrl", "left-ctrl"},    {"rctrl", "right-ctrl"}, {"lshift", "left-shift"},
                 {"rshift", "right-shift"}, {"lalt", "left-alt"},    {"ralt", "right-alt"},
                 {"pgup", "page-up"},       {"pgdn", "page-down"}};
    for (size_t i = 0; i < CP_COUNT(names); i++) {
        if (cp_equal_ignoring_case(word, names[i].other)) return names[i].ours;
    }
    return NULL;
}

static bool refuse_key(cp_slice word, cp1610_error *error) {
    cp_suggestion suggestion = {.typed = word};
    for (unsigned key = 0; key < KEY_COUNT; key++) {
        const char *name = key_name(key);
        if (!name) continue;
        /* Esc, Shift and their like are parts of a name. */
        cp_slice rest = cp_slice_of(name);
        for (cp_slice part;
             word.size > 2 && !suggestion.best && cp_next_field(&rest, '-', &part);) {
            size_t same = 0;
            while (same < word.size && same < part.size &&
                   cp_lower(word.data[same]) == part.data[same]) {
                same++;
            }
            if (same == word.size) suggestion = (cp_suggestion){word, name, 0};
        }
        cp_suggest(&suggestion, name);
    }
    const char *known = key_also_called(word);
    if (known) suggestion.best = known;
    if (word.size > LONGEST_WORD_SHOWN) word = cp_slice_of("...");
    if (suggestion.best) {
        return cp_fail(error, CP1610_ERROR_DATA, "unknown key '%.*s'; did you mean '%s'?",
                       CP_SLICE_ARGS(word), suggestion.best);
    }
    return cp_fail(error, CP1610_ERROR_DATA,
                   "unknown key '%.*s'; a line begins with one such as z, space, left-shift, kp-5, "
                   "f10 or pad-a",
                   CP_SLICE_ARGS(word));
}

static bool parse_command(cp_slice word, game_command *command) {
    for (size_t i = 0; i < CP_COUNT(command_names); i++) {
        if (!cp_equal_ignoring_case(word, command_names[i])) continue;
        *command = (game_command)i;
        return true;
    }
    return false;
}

static bool parse_control(binding *bound, cp_slice word, cp1610_error *error) {
    game_command command;
    unsigned controller = bound->controller % OWN_CONTROLLER;
    if (parse_command(word, &command)) {
        return cp_fail(error, CP1610_ERROR_DATA, "'%s' must be alone after the key",
                       command_names[command]);
    }
    if (controls_parse_controller(word, &(unsigned){0})) {
        return cp_fail(error, CP1610_ERROR_DATA,
                       "a key works one controller, which is named first");
    }
    if (controls_add(&bound->held, controller, word, error)) return true;

    cp_suggestion suggestion = {.typed = word};
    for (size_t i = 0; controls_word(controller, i); i++) {
        cp_suggest(&suggestion, controls_word(controller, i));
    }
    const char *control = suggestion.best;
    for (size_t i = 0; i < CP_COUNT(command_names); i++) cp_suggest(&suggestion, command_names[i]);
    if (suggestion.best == control) return false;
    return cp_fail(error, CP1610_ERROR_DATA, "unknown command '%.*s'; did you mean '%s'?",
                   CP_SLICE_ARGS(word), suggestion.best);
}

static bool parse_stick(binding *bound, cp_slice rest, cp1610_error *error) {
    bool is_disc = cp_equal_ignoring_case(rest, "disc");
    bound->kind = is_disc ? BOUND_TO_DISC : BOUND_TO_KEYPAD;
    bool has_them = bound->controller < HAND_CONTROLLERS || bound->controller == OWN_CONTROLLER;
    return (has_them && (is_disc || cp_equal_ignoring_case(rest, "keypad"))) ||
           cp_fail(error, CP1610_ERROR_DATA,
                   "a stick takes 'disc', 'keypad' or 'nothing', as in 'pad-right-stick p2 disc'");
}

static bool parse_binding(unsigned key, cp_slice rest, binding *bound, cp1610_error *error) {
    *bound = (binding){BOUND_TO_CONTROLS, key >= PAD_A ? OWN_CONTROLLER : 0, CONTROLS_RELEASED};
    bool is_stick = key >= PAD_LEFT_STICK;
    game_command command;
    if (parse_command(rest, &command) && (!is_stick || command == COMMAND_NONE)) {
        bound->kind = command == COMMAND_NONE ? BOUND_TO_NOTHING : BOUND_TO_COMMAND;
        bound->command = command;
        return true;
    }
    cp_slice word;
    cp_slice after = rest;
    if (cp_next_word(&after, &word) && controls_parse_controller(word, &bound->controller)) {
        rest = cp_trim(after);
    }
    if (is_stick) return parse_stick(bound, rest, error);
    if (rest.size == 0) {
        return cp_fail(error, CP1610_ERROR_DATA,
                       "expected what '%s' does, such as top, p2 left, pause or nothing",
                       key_name(key));
    }
    while (cp_next_word(&rest, &word)) {
        if (!parse_control(bound, word, error)) return false;
    }
    return true;
}

static bool parse_version(cp_slice text, cp1610_error *error) {
    uint64_t version = 0;
    if (!cp_parse_digits(text, 10, &version) || version == 0) {
        return cp_fail(error, CP1610_ERROR_DATA, "expected a version, as in 'version %d'",
                       FORMAT_VERSION);
    }
    return version <= FORMAT_VERSION ||
           cp_fail(error, CP1610_ERROR_DATA, "bindings of this version need a newer cp1610");
}

/* `lines` has the number of the line that bound each key, or 0. */
static bool parse_line(bindings *table, cp_slice line, size_t number, size_t lines[KEY_COUNT],
                       cp1610_error *error) {
    cp_slice rest = {line.data, 0};
    while (rest.size < line.size && line.data[rest.size] != '#' && line.data[rest.size] != ';') {
        rest.size++;
    }
    cp_slice word;
    if (!cp_next_word(&rest, &word)) return true;
    rest = cp_trim(rest);
    if (cp_equal_ignoring_case(word, "version")) return parse_version(rest, error);
    unsigned key = key_named(word);
    if (key == NO_KEY) return refuse_key(word, error);
    if (lines[key] != 0) {
        return cp_fail(error, CP1610_ERROR_DATA, "'%s' is bound already, in line %zu",
                       key_name(key), lines[key]);
    }
    lines[key] = number;
    if (rest.size > 0 && rest.data[0] == '=')
        rest = cp_trim((cp_slice){rest.data + 1, rest.size - 1});
    if (!parse_binding(key, rest, &table->of[key], error)) return false;
    table->of[key].serial = table->made++;
    return true;
}

static bool parse_text(bindings *table, const char *name, cp_slice text, cp1610_error *error) {
    bindings changed = *table;
    size_t lines[KEY_COUNT] = {0};
    cp_slice line;
    for (size_t number = 1; cp_next_field(&text, '\n', &line); number++) {
        cp1610_error cause;
        if (parse_line(&changed, line, number, lines, &cause)) continue;
        return cp_fail(error, CP1610_ERROR_DATA, "%s:%zu: %s", name, number, cause.message);
    }
    *table = changed;
    return true;
}

bool bindings_parse(bindings *table, const cp1610_file *file, cp1610_error *error) {
    cp1610_bytes text;
    if (!cp_decode_text(file->name, file->data, file->size, CP_LEGACY_TO_UTF8, &text, error)) {
        return false;
    }
    bool ok = parse_text(table, file->name, (cp_slice){(const char *)text.data, text.size}, error);
    cp1610_bytes_free(&text);
    return ok;
}

void bindings_set_usual(bindings *table) {
    *table = (bindings){0};
    parse_text(table, "", cp_slice_of(usual), NULL);
}
