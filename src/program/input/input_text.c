/* The text form of an input script. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/error.h"
#include "machine/recipe.h"
#include "program/input/presses.h"
#include "program/input/typing.h"

enum { FORMAT_VERSION = 2, LONGEST_WORD_SHOWN = 40, FRAMES_COLUMN = 13 };

#define LAST_FRAME UINT64_C(999999999999)

typedef struct parser {
    const char *name;
    size_t line_number;
    cp_slice line;
    press *presses;
    size_t count, capacity;
    size_t counted; /* against the limit */
    input_script *script;
    cp1610_error *error;
    uint64_t version;   /* 0 if the script states none */
    bool names_command; /* as a recording does, before its version */
    bool typed_by_hand; /* it has a tap, which no recording has */
} parser;

CP_PRINTF(3, 4)
static bool refuse(const parser *in, cp_slice where, const char *format, ...) {
    size_t column = 1;
    for (const char *c = in->line.data; c < where.data; c++) column += (*c & 0xC0) != 0x80;
    char cause[256];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    return cp_fail(in->error, CP1610_ERROR_DATA, "%s:%zu:%zu: %s", in->name, in->line_number,
                   column, cause);
}

static bool expect_no_more(const parser *in, cp_slice rest) {
    cp_slice word;
    return !cp_next_word(&rest, &word) || refuse(in, word, "expected the end of the line");
}

static bool parse_version(parser *in, cp_slice rest) {
    cp_slice word;
    uint64_t version = 0;
    if (!cp_next_word(&rest, &word) || !cp_parse_digits(word, 10, &version) || version == 0) {
        return refuse(in, word, "expected a version, as in 'version %d'", FORMAT_VERSION);
    }
    if (version > FORMAT_VERSION) {
        return refuse(in, word, "a script of version %" PRIu64 " needs a newer cp1610", version);
    }
    in->version = version;
    return expect_no_more(in, rest);
}

static bool parse_machine(const parser *in, cp_slice rest) {
    for (cp_slice word; cp_next_word(&rest, &word);) {
        cp1610_error cause;
        if (!input_origin_parse(&in->script->origin, &word, &rest, &cause)) {
            return refuse(in, word, "%s", cause.message);
        }
    }
    return true;
}

/* Release 1.0 named no machine in its recordings. They are known by their first line or, where that
 * was cut off, by their form. */
static bool is_recording_of_1_0(const parser *in) {
    return in->version == 1 && (in->names_command || (in->script->has_end && !in->typed_by_hand));
}

static bool parse_frame(cp_slice text, uint64_t *frame) {
    return cp_parse_number(text, frame) && *frame <= LAST_FRAME;
}

/* FIRST-LAST, FIRST- or a lone frame, which leaves `end` at 0. */
static bool parse_frames(const parser *in, cp_slice word, press *line) {
    cp_slice first;
    cp_slice last = word;
    cp_next_field(&last, '-', &first);
    uint64_t last_frame = 0;
    if (!parse_frame(first, &line->first) || (last.size > 0 && !parse_frame(last, &last_frame))) {
        if (word.size > LONGEST_WORD_SHOWN) return refuse(in, word, "expected frames");
        return refuse(in, word, "expected frames such as 60, 60-89 or 60-, not '%.*s'",
                      CP_SLICE_ARGS(word));
    }
    if (first.size == word.size) return true;
    line->end = last.size > 0 ? last_frame + 1 : PRESS_FOREVER;
    return line->end > line->first || refuse(in, last, "the last frame is before the first");
}

static bool add_press(parser *in, press line) {
    if (controls_equal(line.held, CONTROLS_RELEASED)) return true;
    press *presses = cp_grow(in->presses, &in->capacity, in->count + 1, sizeof *presses);
    if (!presses) return cp_fail_memory(in->error);
    in->presses = presses;
    in->presses[in->count++] = line;
    return true;
}

/* A line counts as one press, and so does a typed character. */
static bool count_press(parser *in) {
    return ++in->counted <= INPUT_PRESS_LIMIT ||
           refuse(in, in->line, "more than the limit of %d presses", INPUT_PRESS_LIMIT);
}

static bool parse_controls(parser *in, cp_slice rest, press line) {
    controls held[CONTROLLER_COUNT] = ALL_CONTROLS_RELEASED;
    unsigned controller = 0;
    bool named = false;
    cp_slice word;
    while (cp_next_word(&rest, &word)) {
        cp1610_error cause;
        named = !controls_parse_controller(word, &controller);
        if (!named) continue;
        if (cp_equal_ignoring_case(word, "reset") || cp_equal_ignoring_case(word, "end") ||
            cp_equal_ignoring_case(word, "type")) {
            return refuse(in, word, "'%.*s' needs a line of its own", CP_SLICE_ARGS(word));
        }
        if (!controls_add(&held[controller], controller, word, &cause)) {
            return refuse(in, word, "%s", cause.message);
        }
    }
    if (!named) return refuse(in, word, "expected something to press, such as enter, 5, top or up");
    for (line.controller = 0; line.controller < CONTROLLER_COUNT; line.controller++) {
        line.held = held[line.controller];
        if (!add_press(in, line)) return false;
    }
    return true;
}

static bool add_stroke(parser *in, stroke keys, uint64_t first) {
    press line = {first, first, in->line_number, CONTROLLER_KEYBOARD, CONTROLS_RELEASED};
    for (unsigned frame = 0; frame < TYPING_FRAMES; frame++, line.end++) {
        if (stroke_keys_at(keys, frame) == line.held.keys) continue;
        if (!add_press(in, line)) return false;
        line.first = line.end;
        line.held.keys = stroke_keys_at(keys, frame);
    }
    return add_press(in, line);
}

static cp_slice without_comment(cp_slice line) {
    size_t size = 0;
    while (size < line.size && line.data[size] != '#' && line.data[size] != ';') size++;
    return (cp_slice){line.data, size};
}

/* `rest` may have been cut short at a mark within the quotes that looked like a comment's. */
static bool parse_typing(parser *in, cp_slice frames, const press *line, cp_slice rest) {
    if (line->end != 0) return refuse(in, frames, "'type' takes the frame at which to begin");
    rest = cp_trim((cp_slice){rest.data, (size_t)(in->line.data + in->line.size - rest.data)});
    cp_buffer text = {0};
    cp1610_error cause;
    bool ok = typing_parse(&rest, &text, &cause) ? expect_no_more(in, without_comment(rest))
                                                 : refuse(in, rest, "%s", cause.message);
    if (ok && line->first + text.size * TYPING_FRAMES > LAST_FRAME) {
        ok = refuse(in, frames, "the text would run past the last frame");
    }
    for (size_t i = 0; ok && i < text.size; i++) {
        ok = count_press(in) &&
             add_stroke(in, typing_stroke(text.data[i]), line->first + i * TYPING_FRAMES);
    }
    cp_buffer_free(&text);
    return ok;
}

static bool parse_end(parser *in, cp_slice frames, const press *line, cp_slice rest) {
    if (line->end != 0) return refuse(in, frames, "'end' takes one frame");
    if (in->script->has_end) return refuse(in, frames, "the script has an end already");
    in->script->has_end = true;
    in->script->end = line->first;
    cp_slice word;
    if (!cp_next_word(&rest, &word)) return true;
    if (!cp_equal_ignoring_case(word, "checksum")) {
        return refuse(in, word, "'end' needs a line of its own");
    }
    cp1610_error cause;
    cp_next_word(&rest, &word);
    return input_crc_parse(&in->script->origin.state, word, &cause)
               ? expect_no_more(in, rest)
               : refuse(in, word, "%s", cause.message);
}

static bool accept_word(cp_slice *rest, const char *wanted) {
    cp_slice after = *rest, word;
    if (!cp_next_word(&after, &word) || !cp_equal_ignoring_case(word, wanted)) return false;
    *rest = after;
    return true;
}

static bool parse_line(parser *in) {
    cp_slice comment = in->line;
    if (in->version == 0 && accept_word(&comment, "#") && accept_word(&comment, "cp1610") &&
        accept_word(&comment, "run")) {
        in->names_command = true;
    }
    cp_slice rest = cp_trim(without_comment(in->line));
    cp_slice frames;
    if (!cp_next_word(&rest, &frames)) return true;
    if (cp_equal_ignoring_case(frames, "version")) return parse_version(in, rest);
    if (cp_equal_ignoring_case(frames, "machine")) return parse_machine(in, rest);

    press line = {.line = in->line_number, PRESS_RESET, {1, CP1610_DISC_RELEASED}};
    if (!parse_frames(in, frames, &line)) return false;
    if (accept_word(&rest, "end")) return parse_end(in, frames, &line, rest);
    if (accept_word(&rest, "type")) {
        in->typed_by_hand = true;
        return parse_typing(in, frames, &line, rest);
    }
    bool reset = cp_equal_ignoring_case(cp_trim(rest), "reset");
    if (line.end == 0 && !reset) in->typed_by_hand = true;
    if (line.end == 0) line.end = line.first + (reset ? 1 : INPUT_TAP_FRAMES);
    return count_press(in) && (reset ? add_press(in, line) : parse_controls(in, rest, line));
}

bool input_script_parse(input_script *script, const cp1610_file *file, cp1610_error *error) {
    *script = (input_script){0};
    cp1610_bytes text = {0};
    if (!cp_decode_text(file->name, file->data, file->size, CP_LEGACY_TO_UTF8, &text, error)) {
        return false;
    }
    parser in = {.name = file->name, .script = script, .error = error};
    cp_slice rest = {(const char *)text.data, text.size};
    bool ok = true;
    while (ok && cp_next_field(&rest, '\n', &in.line)) {
        in.line_number++;
        ok = parse_line(&in);
    }
    ok = ok && presses_merge(in.presses, in.count, script, error);
    if (is_recording_of_1_0(&in) && script->origin.revision == 0) {
        script->origin.revision = CP_REVISION_1_0;
    }
    free(in.presses);
    cp1610_bytes_free(&text);
    if (!ok) input_script_free(script);
    return ok;
}

static void write_frames(cp_buffer *text, uint64_t first, uint64_t end, uint64_t lone_length) {
    size_t start = text->size;
    cp_buffer_printf(text, "%" PRIu64 "%s", first, end - first == lone_length ? "" : "-");
    if (end - first != lone_length && end != PRESS_FOREVER)
        cp_buffer_printf(text, "%" PRIu64, end - 1);
    int width = (int)(text->size - start);
    if (width < FRAMES_COLUMN) cp_buffer_printf(text, "%*s", FRAMES_COLUMN - width, "");
}

static uint64_t frame_of(const input_script *script, size_t index) {
    return index < script->count ? script->changes[index].frame : PRESS_FOREVER;
}

/* Writes a line if the controller takes up something new at this change. */
static void write_press(const input_script *script, size_t index, unsigned controller,
                        cp_buffer *text) {
    const input_change *changes = script->changes;
    controls held = changes[index].input.held[controller];
    if (controls_equal(held, CONTROLS_RELEASED)) return;
    if (index > 0 && controls_equal(held, changes[index - 1].input.held[controller])) return;
    size_t end = index + 1;
    while (end < script->count && controls_equal(held, changes[end].input.held[controller])) end++;
    write_frames(text, changes[index].frame, frame_of(script, end), 0);
    if (controller != 0) cp_buffer_printf(text, " %s", controls_name(controller));
    controls_describe(held, controller, text);
    cp_buffer_append_byte(text, '\n');
}

void input_script_write(const input_script *script, cp_buffer *text) {
    cp_buffer_printf(text, "version %d\n", FORMAT_VERSION);
    input_origin_write(&script->origin, text);
    for (size_t i = 0; i < script->count; i++) {
        for (unsigned hand = 0; hand < CONTROLLER_COUNT; hand++) write_press(script, i, hand, text);
        if (!script->changes[i].input.reset) continue;
        write_frames(text, frame_of(script, i), frame_of(script, i + 1), 1);
        cp_buffer_append_text(text, " reset\n");
    }
    if (!script->has_end) return;
    write_frames(text, script->end, script->end + 1, 1);
    cp_buffer_append_text(text, " end");
    input_crc state = script->origin.state;
    if (state.given) cp_buffer_printf(text, " checksum %08" PRIX32, state.value);
    cp_buffer_append_byte(text, '\n');
}
