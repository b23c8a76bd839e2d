#include "program/input/typing.h"

#include "base/error.h"

/* A program may scan across the end of a frame, so Shift or Ctl is down for longer than the key. */
enum { KEY_DOWN = 1, KEY_UP = 5, MODIFIER_UP = 6 };

/* The keys that are more than a letter, and what each gives alone, with Shift and with Ctl. */
static const struct {
    const char *name;
    char gives[3];
} legends[] = {{"1", {'1', '='}},          {"2", {'2', '"', '\''}},
               {"3", {'3', '#', '`'}},     {"4", {'4', '$', '!'}},
               {"5", {'5', '+', '@'}},     {"6", {'6', '-', '_'}},
               {"7", {'7', '/', '&'}},     {"8", {'8', '*', '~'}},
               {"9", {'9', '(', '{'}},     {"0", {'0', ')', '}'}},
               {"comma", {',', '<', '['}}, {"period", {'.', '>', ']'}},
               {"space", {' '}},           {"semicolon", {';', ':', '|'}},
               {"enter", {'\n'}},          {"escape", {'\033'}},
               {"left", {0, '%'}},         {"up", {0, '^'}},
               {"down", {0, '?'}}};

uint64_t typing_key_named(const char *name) {
    controls held = CONTROLS_RELEASED;
    controls_add(&held, CONTROLLER_KEYBOARD, cp_slice_of(name), NULL);
    return held.keys;
}

stroke typing_stroke(char character) {
    char small = cp_lower(character);
    if (small >= 'a' && small <= 'z') {
        return (stroke){typing_key_named((char[]){small, '\0'}),
                        small == character ? 0 : typing_key_named("shift")};
    }
    for (size_t i = 0; character != '\0' && i < CP_COUNT(legends); i++) {
        const char *name = legends[i].name, *gives = legends[i].gives;
        if (character == gives[0]) return (stroke){typing_key_named(name), 0};
        if (character == gives[1])
            return (stroke){typing_key_named(name), typing_key_named("shift")};
        if (character == gives[2]) return (stroke){typing_key_named(name), typing_key_named("ctl")};
    }
    return (stroke){0};
}

uint64_t stroke_keys_at(stroke keys, unsigned frame) {
    return (frame < MODIFIER_UP ? keys.modifier : 0) |
           (frame >= KEY_DOWN && frame < KEY_UP ? keys.key : 0);
}

static void skip(cp_slice *rest, size_t size) {
    *rest = (cp_slice){rest->data + size, rest->size - size};
}

/* The character that a backslash and this letter stand for, or 0. */
static char unescape(char letter) {
    return (char)(letter == 'n' ? '\n' : letter == 'e' ? '\033' : letter == '"' ? '"' : '\0');
}

static bool refuse_character(cp_slice rest, cp1610_error *error) {
    if (rest.data[0] == '\\') {
        return cp_fail(error, CP1610_ERROR_DATA, "a backslash goes before n, e or \"");
    }
    int size = 1;
    while ((size_t)size < rest.size && (rest.data[size] & 0xC0) == 0x80) size++;
    if ((uint8_t)rest.data[0] < ' ') {
        return cp_fail(error, CP1610_ERROR_DATA, "the ECS's keyboard has no character $%02X",
                       (unsigned)rest.data[0]);
    }
    return cp_fail(error, CP1610_ERROR_DATA, "the ECS's keyboard has no '%.*s'", size, rest.data);
}

bool typing_parse(cp_slice *rest, cp_buffer *text, cp1610_error *error) {
    if (rest->size < 2 || rest->data[0] != '"' || rest->data[1] == '"') {
        return cp_fail(error, CP1610_ERROR_DATA, "expected text to type, in double quotes");
    }
    for (skip(rest, 1); rest->size > 0 && rest->data[0] != '"';) {
        bool escaped = rest->data[0] == '\\' && rest->size > 1;
        char character = (char)(escaped ? unescape(rest->data[1]) : rest->data[0]);
        if (!typing_stroke(character).key) return refuse_character(*rest, error);
        cp_buffer_append_byte(text, (uint8_t)character);
        skip(rest, escaped ? 2 : 1);
    }
    if (rest->size == 0) return cp_fail(error, CP1610_ERROR_DATA, "expected a closing '\"'");
    skip(rest, 1);
    return !text->failed || cp_fail_memory(error);
}
