#include "program/input/origin.h"

#include <inttypes.h>

#include "base/crc32.h"
#include "base/error.h"
#include "image/metadata.h"
#include "machine/inspect.h"
#include "machine/recipe.h"

enum { CRC_BYTES = 4 };

/* By cp1610_presence. They are the options' names. */
static const char *const add_on_words[INPUT_ADD_ONS][3] = {
    {"", "ecs", "no-ecs"}, {"", "voice", "no-voice"}, {"", "jlp", "no-jlp"}};

bool input_origin_of(input_origin *origin, cp1610_machine *machine, cp1610_error *error) {
    cp1610_bytes snapshot = {0};
    if (!cp1610_machine_save(machine, &snapshot, error)) return false;
    const cp1610_machine_options *options = cp_machine_options(machine);
    *origin =
        (input_origin){.revision = cp1610_machine_revision(machine),
                       .timing = cp1610_machine_timing(machine),
                       .pal = cp_machine_is_pal(machine),
                       .add_ons = {options->ecs, options->voice, options->jlp},
                       .flash_sectors = options->flash_sectors,
                       .program = {true, cp_machine_program_crc(machine)},
                       .state = {true, cp_crc32(0, snapshot.data, snapshot.size - CRC_BYTES)}};
    cp1610_bytes_free(&snapshot);
    return true;
}

bool input_crc_parse(input_crc *crc, cp_slice word, cp1610_error *error) {
    uint64_t value = 0;
    if (!cp_parse_digits(word, 16, &value) || value > UINT32_MAX) {
        return cp_fail(error, CP1610_ERROR_DATA, "expected eight hexadecimal digits");
    }
    *crc = (input_crc){true, (uint32_t)value};
    return true;
}

static bool parse_revision(input_origin *origin, cp_slice word, cp1610_error *error) {
    uint64_t revision = 0;
    if (!cp_parse_digits(word, 10, &revision) || revision == 0) {
        return cp_fail(error, CP1610_ERROR_DATA, "expected a revision, such as %d",
                       CP_REVISION_LATEST);
    }
    origin->revision = (unsigned)revision;
    return revision <= CP_REVISION_LATEST ||
           cp_fail(error, CP1610_ERROR_DATA, "this revision of the machine needs a newer cp1610");
}

static bool parse_timing(input_origin *origin, cp_slice word, cp1610_error *error) {
    for (origin->timing = CP1610_TIMING_DATASHEET; origin->timing <= CP1610_TIMING_JZINTV;
         origin->timing++) {
        if (cp_equal_ignoring_case(word, cp_timing_name(origin->timing))) return true;
    }
    return cp_fail(error, CP1610_ERROR_DATA, "expected datasheet, measured or jzintv");
}

static bool accept_add_on(input_origin *origin, cp_slice word) {
    for (size_t i = 0; i < INPUT_ADD_ONS; i++) {
        for (cp1610_presence choice = CP1610_ATTACHED; choice <= CP1610_DETACHED; choice++) {
            if (!cp_equal_ignoring_case(word, add_on_words[i][choice])) continue;
            origin->add_ons[i] = choice;
            return true;
        }
    }
    return false;
}

static bool parse_flash(input_origin *origin, cp_slice word, cp1610_error *error) {
    uint64_t sectors = 0;
    if (!cp_parse_digits(word, 10, &sectors) || sectors == 0 || sectors > CP_MOST_FLASH_SECTORS) {
        return cp_fail(error, CP1610_ERROR_DATA, "expected 1 to %d sectors", CP_MOST_FLASH_SECTORS);
    }
    origin->flash_sectors = (unsigned)sectors;
    return true;
}

bool input_origin_parse(input_origin *origin, cp_slice *word, cp_slice *rest, cp1610_error *error) {
    cp_slice name = *word;
    if (cp_equal_ignoring_case(name, "ntsc") || cp_equal_ignoring_case(name, "pal")) {
        origin->pal = cp_equal_ignoring_case(name, "pal");
        return true;
    }
    if (accept_add_on(origin, name)) return true;
    cp_next_word(rest, word);
    if (cp_equal_ignoring_case(name, "jlp-flash")) return parse_flash(origin, *word, error);
    if (cp_equal_ignoring_case(name, "revision")) return parse_revision(origin, *word, error);
    if (cp_equal_ignoring_case(name, "timing")) return parse_timing(origin, *word, error);
    if (cp_equal_ignoring_case(name, "program")) {
        return input_crc_parse(&origin->program, *word, error);
    }
    *word = name;
    return cp_fail(
        error, CP1610_ERROR_DATA,
        "expected revision, timing, ntsc, pal or program, or an add-on such as ecs or no-voice");
}

void input_origin_write(const input_origin *origin, cp_buffer *text) {
    bool has_timing = origin->timing != CP1610_TIMING_DEFAULT;
    bool has_add_ons = origin->flash_sectors != 0;
    for (size_t i = 0; i < INPUT_ADD_ONS; i++) has_add_ons = has_add_ons || origin->add_ons[i];
    if (origin->revision == 0 && !has_timing && !origin->pal && !has_add_ons &&
        !origin->program.given)
        return;
    cp_buffer_append_text(text, "machine");
    if (origin->revision != 0) cp_buffer_printf(text, " revision %u", origin->revision);
    if (has_timing) cp_buffer_printf(text, " timing %s", cp_timing_name(origin->timing));
    cp_buffer_append_text(text, origin->pal ? " pal" : " ntsc");
    for (size_t i = 0; i < INPUT_ADD_ONS; i++) {
        if (origin->add_ons[i]) cp_buffer_printf(text, " %s", add_on_words[i][origin->add_ons[i]]);
    }
    if (origin->flash_sectors) cp_buffer_printf(text, " jlp-flash %u", origin->flash_sectors);
    if (origin->program.given) cp_buffer_printf(text, " program %08" PRIX32, origin->program.value);
    cp_buffer_append_byte(text, '\n');
}

void input_origin_apply(const input_origin *origin, cp1610_machine_options *options) {
    if (options->revision == 0) options->revision = origin->revision;
    if (options->timing == CP1610_TIMING_DEFAULT) options->timing = origin->timing;
    options->pal = options->pal || origin->pal;
    cp1610_presence *const add_ons[INPUT_ADD_ONS] = {&options->ecs, &options->voice, &options->jlp};
    for (size_t i = 0; i < INPUT_ADD_ONS; i++) {
        if (*add_ons[i] == CP1610_AS_DECLARED) *add_ons[i] = origin->add_ons[i];
    }
    if (options->flash_sectors == 0) options->flash_sectors = origin->flash_sectors;
}

bool input_origin_has_other_program(const input_origin *origin, const cp1610_machine *machine) {
    return origin->program.given && origin->program.value != cp_machine_program_crc(machine);
}

const char *input_origin_divergence(const input_origin *origin, cp1610_machine *machine) {
    input_origin ours;
    if (!origin->state.given || !input_origin_of(&ours, machine, NULL)) return NULL;
    if (ours.state.value == origin->state.value) return NULL;
    if (input_origin_has_other_program(origin, machine)) return "the program has changed";
    bool same_machine =
        (origin->revision == 0 || origin->revision == ours.revision) &&
        (origin->timing == CP1610_TIMING_DEFAULT || origin->timing == ours.timing) &&
        origin->pal == ours.pal;
    return same_machine ? "the script was edited, or the options or the starting state differ from "
                          "those in its first line"
                        : "the machine is not the one that it names";
}
