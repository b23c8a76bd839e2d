#include "program/setup.h"

#include <stdlib.h>

#include "base/error.h"
#include "host/file.h"
#include "host/output.h"
#include "machine/inspect.h"
#include "machine/recipe.h"
#include "program/values.h"

/* Where the console's interrupts go. */
enum { USUAL_INTERRUPT_VECTOR = 0x1004 };

bool setup_address(const setup *opened, const char *what, cp_slice text, uint16_t *address,
                   cp1610_error *error) {
    return value_parse_address(opened->program.symbols, what, text, address, error);
}

static void give_note(void *context, const char *text) {
    const setup_settings *settings = context;
    if (settings->note) settings->note(settings->context, text);
}

void setup_note(const setup *opened, const char *format, ...) {
    cp_buffer text = {0};
    va_list arguments;
    va_start(arguments, format);
    cp_buffer_vprintf(&text, format, arguments);
    va_end(arguments);
    give_note((void *)opened->settings, cp_buffer_text(&text));
    cp_buffer_free(&text);
}

static void give_diagnostic(void *context, const cp1610_diagnostic *diagnostic) {
    const setup_settings *settings = context;
    if (settings->diagnostic) {
        settings->diagnostic(settings->context, diagnostic);
    } else {
        give_note(context, diagnostic->text);
    }
}

static bool address_if_given(const setup *opened, const char *what, const char *text,
                             uint16_t *address, cp1610_error *error) {
    return !text || setup_address(opened, what, cp_slice_of(text), address, error);
}

static cp1610_file file_of(const char *name, cp1610_bytes content) {
    return (cp1610_file){name, content.data, content.size};
}

static char *flash_path_of(const setup *opened) {
    const char *chosen = opened->settings->flash;
    return chosen ? cp_copy(cp_slice_of(chosen))
                  : path_with_extension(opened->program.path, ".flash");
}

static bool keeps_flash(const setup *opened, const cp1610_machine *machine) {
    return cp1610_machine_has_flash(machine) && !opened->settings->no_flash;
}

static bool load_flash(const setup *opened, cp1610_machine *machine, cp1610_error *error) {
    if (!keeps_flash(opened, machine)) return true;
    file_protect_as(opened->flash_path, ROLE_FLASH); /* even before the first save */
    if (!file_exists(opened->flash_path)) return true;
    cp1610_bytes content;
    if (!file_read_as(opened->flash_path, ROLE_FLASH, &content, error)) return false;
    cp1610_file save = file_of(opened->flash_path, content);
    bool ok = cp1610_machine_load_flash(machine, &save, error);
    cp1610_bytes_free(&content);
    return ok;
}

/* What the user sets comes last, so that it holds over a snapshot too. */
static bool prepare(const setup *opened, cp1610_machine *machine, uint16_t entry,
                    cp1610_error *error) {
    const setup_settings *settings = opened->settings;
    cp1610_cpu *cpu = cp1610_machine_cpu(machine);
    cp1610_file state = file_of(settings->load_state, opened->state);
    if (!load_flash(opened, machine, error)) return false;
    if (settings->load_state && !cp1610_machine_load(machine, &state, error)) return false;
    if (settings->load_state && settings->entry) cp1610_cpu_set_register(cpu, 7, entry);
    for (size_t i = 0; i < settings->assignments.count; i++) {
        const char *assignment = settings->assignments.items[i];
        if (!value_assign(opened->program.symbols, assignment, cpu, error)) return false;
    }
    return true;
}

/* A snapshot has the last word on the revision, and a recording fills in what no option says. */
static bool follow_files(const setup *opened, cp1610_machine_options *options,
                         cp1610_error *error) {
    const setup_settings *settings = opened->settings;
    cp1610_file state = file_of(settings->load_state, opened->state);
    unsigned saved = cp_snapshot_revision(&state);
    options->revision = saved != 0 ? saved : (unsigned)settings->revision.value;
    if (settings->revision.given && options->revision != settings->revision.value) {
        return cp_fail(error, CP1610_ERROR_ARGUMENT,
                       "%s: the snapshot is of revision %u, which --revision cannot change",
                       state.name, saved);
    }
    if (opened->input) input_origin_apply(&opened->input->origin, options);
    return true;
}

/* `implied` says that another option, such as --ecs-rom, wants the device. */
static bool choose_presence(const char *name, setup_switch given, bool implied,
                            cp1610_presence *presence, cp1610_error *error) {
    if (given.on || implied) *presence = CP1610_ATTACHED;
    if (given.off) *presence = CP1610_DETACHED;
    return !(given.on && given.off) || cp_fail(error, CP1610_ERROR_ARGUMENT,
                                               "--%s and --no-%s cannot both be given", name, name);
}

/* All but the ROMs and the notes. */
static bool choose_options(const setup *opened, cp1610_machine_options *options,
                           cp1610_error *error) {
    const setup_settings *settings = opened->settings;
    *options = (cp1610_machine_options){.size = sizeof *options,
                                        .pal = settings->pal,
                                        .interpret = settings->interpret,
                                        .has_entry = settings->entry != NULL,
                                        .sample_rate = settings->sample_rate,
                                        .interrupt_period = settings->interrupt_period.value,
                                        .interrupt_vector = USUAL_INTERRUPT_VECTOR,
                                        .flash_sectors = (unsigned)settings->jlp_flash.value};
    return setup_choose_kind(settings->machine, &options->kind, error) &&
           setup_choose_timing(settings->timing, &options->timing, error) &&
           choose_presence("ecs", settings->ecs, settings->roms[ROM_ECS], &options->ecs, error) &&
           choose_presence("voice", settings->voice, settings->roms[ROM_VOICE], &options->voice,
                           error) &&
           choose_presence("jlp", settings->jlp, false, &options->jlp, error) &&
           follow_files(opened, options, error) &&
           address_if_given(opened, "--entry", settings->entry, &options->entry, error) &&
           address_if_given(opened, "--interrupt-vector", settings->interrupt_vector,
                            &options->interrupt_vector, error);
}

static bool load_roms(setup *opened, cp1610_error *error) {
    const setup_settings *settings = opened->settings;
    rom_request request = {settings->roms, &settings->rom_path, settings->spare_rom_folder,
                           opened->program.path};
    cp1610_machine_options options;
    return choose_options(opened, &options, error) &&
           roms_read(&opened->roms, &request, opened->program.image, &options, error);
}

cp1610_machine *setup_make_machine(const setup *opened, bool quiet, cp1610_error *error) {
    cp1610_machine_options options;
    if (!choose_options(opened, &options, error)) return NULL;
    options.context = (void *)opened->settings;
    options.notice = quiet ? NULL : give_note;
    cp1610_machine *machine =
        roms_make_machine(&opened->roms, opened->program.image, options, error);
    if (machine && prepare(opened, machine, options.entry, error)) return machine;
    cp1610_machine_destroy(machine);
    return NULL;
}

static bool holds_words(const cp1610_image *image) {
    for (size_t i = 0; i < cp1610_image_span_count(image); i++) {
        if (cp1610_image_span(image, i)->words) return true;
    }
    return false;
}

static bool load_program(setup *opened, const char *path, cp1610_error *error) {
    const setup_settings *settings = opened->settings;
    basic_options basic = settings->basic;
    basic.jlp = settings->jlp.on;
    program_options options = {.include_paths = settings->include_paths.items,
                               .include_path_count = settings->include_paths.count,
                               .cfg = settings->cfg,
                               .has_map = settings->map.given,
                               .map = (unsigned)settings->map.value,
                               .rom_paths = settings->rom_path.items,
                               .rom_path_count = settings->rom_path.count,
                               .symbols = settings->symbols,
                               .source_map = settings->source_map,
                               .source = settings->source,
                               .basic = &basic,
                               .sources = settings->sources,
                               .context = (void *)settings,
                               .diagnostic = give_diagnostic,
                               .note = give_note};
    program_result result = program_load(&opened->program, path, &options, error);
    opened->source_has_errors = result == PROGRAM_HAS_ERRORS;
    if (result != PROGRAM_LOADED) return false;
    return settings->source || holds_words(opened->program.image) ||
           cp_fail(error, CP1610_ERROR_DATA, "%s: the program is empty: it has no code or data",
                   path);
}

static bool load_input(setup *opened, cp1610_error *error) {
    const char *path = opened->settings->input;
    if (!path) return true;
    opened->input = calloc(1, sizeof *opened->input);
    if (!opened->input) return cp_fail_memory(error);
    cp1610_bytes content;
    if (!file_read(path, &content, error)) return false;
    cp1610_file file = file_of(path, content);
    bool ok = input_script_parse(opened->input, &file, error);
    cp1610_bytes_free(&content);
    return ok;
}

static bool wants_console(const setup_settings *settings) {
    for (rom_kind kind = 0; kind < ROM_KINDS; kind++) {
        if (settings->roms[kind]) return true;
    }
    return settings->input || settings->ecs.on || settings->voice.on || settings->jlp.on ||
           settings->jlp_flash.given;
}

static void note_roms(const setup *opened) {
    for (rom_kind kind = 0; kind < ROM_KINDS; kind++) {
        const rom *each = &opened->roms.of[kind];
        bool used = roms_in_use(&opened->roms, opened->machine, kind) != NULL;
        if (each->unasked)
            setup_note(opened, "the cartridge needs Mattel's ROMs; using %s", each->path);
        if (each->named && !used)
            setup_note(opened, "%s is not used, as its device is not attached", each->path);
    }
}

/* No setting is dropped in silence. */
static bool check_settings(const setup *opened, cp1610_error *error) {
    const setup_settings *settings = opened->settings;
    bool bare = cp1610_machine_get_kind(opened->machine) == CP1610_MACHINE_BARE;
    if (!bare && (settings->interrupt_period.given || settings->interrupt_vector)) {
        return cp_fail(error, CP1610_ERROR_ARGUMENT,
                       "the console makes its own interrupts; add --machine bare to set them");
    }
    if (settings->interrupt_vector && !settings->interrupt_period.given) {
        return cp_fail(error, CP1610_ERROR_ARGUMENT, "--interrupt-vector needs --interrupt-every");
    }
    if (bare && wants_console(settings)) {
        give_note((void *)settings, "the bare machine has no boot ROM, font or controllers, and no "
                                    "add-ons; --machine intellivision has");
    }
    if (!bare) note_roms(opened);
    if (cp1610_machine_revision(opened->machine) == CP_REVISION_1_0 && !settings->revision.given) {
        const cp1610_image *image = opened->program.image;
        bool loads_anew = cp_image_for_revision(image, CP_REVISION_1_0) != image;
        setup_note(opened, "%s was made on release 1.0's machine, and so runs on that%s",
                   settings->load_state ? settings->load_state : settings->input,
                   loads_anew ? ", with the memory map and words that 1.0 loaded" : "");
    }
    if (opened->input && opened->input->count == 0 && !opened->input->has_end) {
        give_note((void *)settings, "the input script presses nothing");
    }
    if (settings->flash && !cp1610_machine_has_flash(opened->machine)) {
        give_note(
            (void *)settings,
            "--flash does nothing, as the program has no flash memory; --jlp-flash gives it some");
    }
    return true;
}

static bool open_all(setup *opened, const char *path, cp1610_error *error) {
    const setup_settings *settings = opened->settings;
    if (!load_program(opened, path, error) || !load_input(opened, error) ||
        (settings->load_state &&
         !file_read_as(settings->load_state, ROLE_SNAPSHOT, &opened->state, error))) {
        return false;
    }
    opened->flash_path = flash_path_of(opened);
    if (!opened->flash_path) return cp_fail_memory(error);
    if (!load_roms(opened, error)) return false;
    opened->machine = setup_make_machine(opened, false, error);
    if (!opened->machine) return false;
    if (!keeps_flash(opened, opened->machine)) {
        free(opened->flash_path);
        opened->flash_path = NULL;
    }
    return check_settings(opened, error);
}

bool setup_open(setup *opened, const char *path, const setup_settings *settings,
                cp1610_error *error) {
    *opened = (setup){.settings = settings};
    if (open_all(opened, path, error)) return true;
    bool source_has_errors = opened->source_has_errors;
    setup_close(opened);
    opened->source_has_errors = source_has_errors;
    return false;
}

bool setup_save_flash(setup *opened, cp1610_error *error) {
    if (!opened->flash_path) return true;
    if (!opened->flash_unwritten && !cp1610_machine_flash_changed(opened->machine)) return true;
    cp1610_bytes save = {0};
    bool ok = cp1610_machine_save_flash(opened->machine, &save, error) &&
              output_write_as(opened->flash_path, ROLE_FLASH, save.data, save.size, error);
    cp1610_bytes_free(&save);
    opened->flash_unwritten = !ok;
    return ok;
}

bool setup_save_state(const setup *opened, const char *path, cp1610_error *error) {
    cp1610_bytes snapshot = {0};
    bool ok = cp1610_machine_save(opened->machine, &snapshot, error) &&
              output_write_as(path, ROLE_SNAPSHOT, snapshot.data, snapshot.size, error);
    cp1610_bytes_free(&snapshot);
    return ok;
}

cp_slice setup_fault(const setup *opened) {
    return cp_trim(cp_slice_of(cp1610_machine_fault(opened->machine)));
}

void setup_close(setup *opened) {
    cp1610_machine_destroy(opened->machine);
    program_close(&opened->program);
    if (opened->input) input_script_free(opened->input);
    free(opened->input);
    free(opened->flash_path);
    roms_free(&opened->roms);
    cp1610_bytes_free(&opened->state);
    *opened = (setup){0};
}
