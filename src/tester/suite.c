#include "tester/suite.h"

#include <inttypes.h>
#include <stdlib.h>

#include "base/error.h"
#include "host/file.h"

/* No console has anything here, and few cartridges do. */
enum { LOWEST_CALLER = 0x0400, HIGHEST_CALLER = 0x0F00 };

typedef struct opening {
    test_suite *suite;
    bool source_has_errors;
    test_position mistake; /* the assembler's first error in the test file itself, and */
    cp1610_error cause;    /* what it said */
} opening;

char *test_suite_path(const test_suite *suite, const char *name) {
    char *beside = path_beside(suite->path, name);
    char *found = beside ? path_find(beside) : NULL;
    if (!found) return beside;
    free(beside);
    return found;
}

static cp1610_machine *create_machine(const test_suite *suite, bool with_notes,
                                      cp1610_error *error) {
    const suite_settings *settings = suite->settings;
    cp1610_machine_options options = {.size = sizeof options,
                                      .kind = suite->kind,
                                      .timing = suite->script.subject.timing,
                                      .pal = suite->script.subject.pal,
                                      .exec = settings->exec,
                                      .grom = settings->grom,
                                      .context = settings->program.context,
                                      .notice = with_notes ? settings->program.note : NULL};
    return cp1610_machine_create(suite->program.image, &options, error);
}

cp1610_machine *test_suite_machine(const test_suite *suite, cp1610_error *error) {
    return create_machine(suite, false, error);
}

static void on_diagnostic(void *context, const cp1610_diagnostic *diagnostic) {
    opening *state = context;
    const program_options *given = &state->suite->settings->program;
    if (diagnostic->severity != CP1610_SEVERITY_ERROR ||
        strcmp(diagnostic->file, state->suite->path) != 0) {
        if (given->diagnostic) given->diagnostic(given->context, diagnostic);
    } else if (state->mistake.line == 0) {
        state->mistake = (test_position){diagnostic->line, diagnostic->column};
        cp_fail(&state->cause, CP1610_ERROR_DATA, "%s", diagnostic->message);
    }
}

static void on_note(void *context, const char *message) {
    const program_options *given = &((const opening *)context)->suite->settings->program;
    if (given->note) given->note(given->context, message);
}

/* What lies beside the file that is assembled comes first, wherever the tests are run from. */
static program_result load_program(opening *state, const char *path, const cp1610_file *source,
                                   cp1610_error *error) {
    const program_options *given = &state->suite->settings->program;
    const char **folders = calloc(given->include_path_count + 1, sizeof *folders);
    char *folder = path_beside(path, "");
    program_result result = PROGRAM_BAD_FILE;
    if ((folders && folder) || cp_fail_memory(error)) {
        size_t length = strlen(folder);
        if (length > 1) folder[length - 1] = '\0';
        folders[0] = length > 0 ? folder : ".";
        for (size_t i = 0; i < given->include_path_count; i++) {
            folders[i + 1] = given->include_paths[i];
        }
        program_options options = {
            folders,          given->include_path_count + 1, .source = source,
            .context = state, .diagnostic = on_diagnostic,   .note = on_note};
        result = program_load(&state->suite->program, path, &options, error);
    }
    free(folder);
    free(folders);
    return result;
}

static bool load_subject(void *context, const test_subject *subject, const symbol_table **symbols,
                         test_position *blame, cp1610_error *error) {
    opening *state = context;
    test_suite *suite = state->suite;
    cp1610_file source = {suite->path, subject->source.data, subject->source.size};
    char *path = subject->path ? test_suite_path(suite, subject->path) : NULL;
    if (subject->path && !path) return cp_fail_memory(error);
    program_result result =
        load_program(state, path ? path : suite->path, path ? NULL : &source, error);
    free(path);
    if (state->mistake.line != 0) {
        *blame = state->mistake;
        *error = state->cause;
    } else if (result == PROGRAM_HAS_ERRORS) {
        state->source_has_errors = true;
        cp1610_error first = *error;
        cp_fail(error, CP1610_ERROR_DATA, "the source does not assemble: %s", first.message);
    }
    /* Routines at $5000 could pass for a cartridge's header. */
    bool routines = !subject->path && subject->kind == CP1610_MACHINE_AUTO;
    suite->kind = routines ? CP1610_MACHINE_BARE : subject->kind;
    cp1610_machine *trial = result == PROGRAM_LOADED ? create_machine(suite, true, error) : NULL;
    if (!trial) return false;
    suite->kind = cp1610_machine_get_kind(trial);
    cp1610_machine_destroy(trial);
    *symbols = suite->program.symbols;
    return true;
}

static bool page_is_free(const cp1610_image *image, uint32_t first, bool but_for_ram) {
    for (size_t i = 0; i < cp1610_image_span_count(image); i++) {
        const cp1610_span *span = cp1610_image_span(image, i);
        bool overlaps = span->first < first + CALLER_WORDS && first < span->first + span->count;
        if (overlaps && (span->words || !but_for_ram)) return false;
    }
    return true;
}

static uint16_t find_caller(const cp1610_image *image, bool in_ram) {
    for (uint16_t first = HIGHEST_CALLER; first >= LOWEST_CALLER; first -= CALLER_WORDS) {
        if (page_is_free(image, first, in_ram)) return first;
    }
    return 0;
}

static bool read_input(const test_suite *suite, test_step *step, cp1610_error *error) {
    char *path = test_suite_path(suite, step->string);
    if (!path) return cp_fail_memory(error);
    cp1610_bytes text;
    bool ok = file_read(path, &text, error) &&
              input_script_parse(&step->input, &(cp1610_file){path, text.data, text.size}, error);
    cp1610_bytes_free(&text);
    free(path);
    return ok;
}

static bool prepare_step(test_suite *suite, test_step *step, cp1610_error *error) {
    bool needs_console = step->kind == DO_HOLD || step->kind == DO_PRESS ||
                         step->kind == DO_REPLAY || step->kind == EXPECT_PICTURE;
    if (needs_console && suite->kind == CP1610_MACHINE_BARE) {
        return cp_fail(error, CP1610_ERROR_DATA,
                       "the bare machine has no controllers or picture; add 'machine "
                       "intellivision' at the top");
    }
    if (step->kind == DO_REPLAY) return read_input(suite, step, error);
    if (step->kind != DO_CALL || suite->caller != 0) return true;
    suite->caller = find_caller(suite->program.image, false);
    if (suite->caller == 0) suite->caller = find_caller(suite->program.image, true);
    return suite->caller != 0 ||
           cp_fail(error, CP1610_ERROR_DATA,
                   "a call needs a page of %d words from $%04X to $%04X to return to, and the "
                   "program is in all of them",
                   CALLER_WORDS, LOWEST_CALLER, HIGHEST_CALLER + CALLER_WORDS - 1);
}

static bool prepare_steps(test_suite *suite, cp1610_error *error) {
    for (size_t i = 0; i < suite->script.step_count; i++) {
        test_step *step = &suite->script.steps[i];
        cp1610_error cause;
        if (prepare_step(suite, step, &cause)) continue;
        return cp_fail(error, cause.status, "%s:%" PRIu32 ":%" PRIu32 ": %s", suite->path,
                       step->position.line, step->position.column, cause.message);
    }
    return true;
}

program_result test_suite_open(test_suite *suite, const char *path, const suite_settings *settings,
                               cp1610_error *error) {
    *suite = (test_suite){path, settings};
    opening state = {suite};
    cp1610_bytes text;
    bool ok = file_read(path, &text, error) &&
              test_script_parse(&suite->script, &(cp1610_file){path, text.data, text.size},
                                load_subject, &state, error) &&
              prepare_steps(suite, error);
    cp1610_bytes_free(&text);
    if (ok) return PROGRAM_LOADED;
    test_suite_close(suite);
    return state.source_has_errors ? PROGRAM_HAS_ERRORS : PROGRAM_BAD_FILE;
}

void test_suite_close(test_suite *suite) {
    test_script_free(&suite->script);
    program_close(&suite->program);
}
