#include "tester/suite.h"

#include <inttypes.h>
#include <stdlib.h>

#include "base/error.h"
#include "host/file.h"
#include "machine/inspect.h"

/* No console has anything here, and few cartridges do. */
enum { LOWEST_CALLER = 0x0400, HIGHEST_CALLER = 0x0F00 };

char *test_suite_path(const test_suite *suite, const char *name) {
    char *beside = path_beside(suite->path, name);
    char *found = beside ? path_find(beside) : NULL;
    if (!found) return beside;
    free(beside);
    return found;
}

static void on_diagnostic(void *context, const cp1610_diagnostic *diagnostic) {
    test_suite *suite = context;
    const setup_settings *given = suite->given;
    if (diagnostic->severity != CP1610_SEVERITY_ERROR ||
        strcmp(diagnostic->file, suite->path) != 0) {
        if (given->diagnostic) given->diagnostic(given->context, diagnostic);
    } else if (suite->mistake.line == 0) {
        suite->mistake = (test_position){diagnostic->line, diagnostic->column};
        cp_fail(&suite->cause, CP1610_ERROR_DATA, "%s", diagnostic->message);
    }
}

static void on_note(void *context, const char *message) {
    test_suite *suite = context;
    if (strstr(cp_buffer_text(&suite->notes), message)) return;
    cp_buffer_printf(&suite->notes, "%s\n", message);
    if (suite->given->note) suite->given->note(suite->given->context, message);
}

/* Takes over a path, which may be NULL, for as long as the suite is open. */
static const char *keep_path(test_suite *suite, char *path, cp1610_error *error) {
    bool kept = path ? path_list_append(&suite->paths, path, error) : cp_fail_memory(error);
    free(path);
    return kept ? suite->paths.items[suite->paths.count - 1] : NULL;
}

static bool take_option(test_suite *suite, const test_option *given, cp1610_error *error) {
    cp_suggestion suggestion = {.typed = cp_slice_of(given->name)};
    if (cp_equal_ignoring_case(suggestion.typed, "intybasic")) {
        return cp_fail(error, CP1610_ERROR_DATA,
                       "a test file may not name a program to run; use --intybasic or INTYBASIC");
    }
    setup_options known = setup_options_for(&suite->settings);
    for (const option_row *option = known.table; option->name; option++) {
        cp_suggest(&suggestion, option->name);
        if (!cp_equal_ignoring_case(suggestion.typed, option->name)) continue;
        if (!given->value || !option_names_path(option)) {
            return option_store(option, given->value, error);
        }
        const char *path = keep_path(suite, test_suite_path(suite, given->value), error);
        return path && option_store(option, path, error);
    }
    if (!suggestion.best) {
        return cp_fail(error, CP1610_ERROR_DATA, "unknown option '%s'; see 'cp1610 test --help'",
                       given->name);
    }
    return cp_fail(error, CP1610_ERROR_DATA, "unknown option '%s'; did you mean '%s'?", given->name,
                   suggestion.best);
}

static bool take_settings(test_suite *suite, const test_subject *subject, test_position *blame,
                          cp1610_error *error) {
    setup_settings *settings = &suite->settings;
    if (subject->kind != CP1610_MACHINE_AUTO) settings->machine = setup_machine_name(subject->kind);
    if (subject->timing != CP1610_TIMING_DEFAULT)
        settings->timing = cp_timing_name(subject->timing);
    settings->pal |= subject->pal;
    for (size_t i = 0; i < subject->option_count; i++) {
        if (take_option(suite, &subject->options[i], error)) continue;
        *blame = subject->options[i].position;
        return false;
    }
    /* Routines at $5000 could pass for a cartridge's header. */
    if (!subject->path && !settings->machine)
        settings->machine = setup_machine_name(CP1610_MACHINE_BARE);
    /* A result must not depend on what was last played. */
    if (!settings->flash) settings->no_flash = true;
    return !settings->input ||
           cp_fail(error, CP1610_ERROR_ARGUMENT, "a test plays an input script with 'replay'");
}

/* What lies beside the file that is assembled comes first, wherever the tests are run from. */
static bool include_beside(test_suite *suite, const char *path, cp1610_error *error) {
    option_list *folders = &suite->settings.include_paths;
    const char *folder = keep_path(suite, path_folder(path), error);
    if (!folder) return false;
    if (folders->count == OPTION_REPEAT_LIMIT) {
        return cp_fail(error, CP1610_ERROR_ARGUMENT,
                       "tests take at most %d folders to include from", OPTION_REPEAT_LIMIT - 1);
    }
    for (size_t i = folders->count++; i > 0; i--) folders->items[i] = folders->items[i - 1];
    folders->items[0] = *folder ? folder : ".";
    return true;
}

static bool load_subject(void *context, const test_subject *subject, const symbol_table **symbols,
                         test_position *blame, cp1610_error *error) {
    test_suite *suite = context;
    const char *path = subject->path
                           ? keep_path(suite, test_suite_path(suite, subject->path), error)
                           : suite->path;
    if (!path || !take_settings(suite, subject, blame, error) ||
        !include_beside(suite, path, error)) {
        return false;
    }
    cp1610_file source = {suite->path, subject->source.data, subject->source.size};
    suite->settings.source = subject->path ? NULL : &source;
    bool opened = setup_open(&suite->opened, path, &suite->settings, error);
    suite->settings.source = NULL;
    if (suite->mistake.line != 0) {
        *blame = suite->mistake;
        *error = suite->cause;
    } else if (suite->opened.source_has_errors) {
        cp1610_error first = *error;
        cp_fail(error, CP1610_ERROR_DATA, "the source does not assemble: %s", first.message);
    }
    if (!opened) return false;
    suite->kind = cp1610_machine_get_kind(suite->opened.machine);
    *symbols = suite->opened.program.symbols;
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
    suite->caller = find_caller(suite->opened.program.image, false);
    if (suite->caller == 0) suite->caller = find_caller(suite->opened.program.image, true);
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

program_result test_suite_open(test_suite *suite, const char *path, const setup_settings *settings,
                               cp1610_error *error) {
    *suite = (test_suite){path, settings, .settings = *settings};
    suite->settings.context = suite;
    suite->settings.note = on_note;
    suite->settings.diagnostic = on_diagnostic;
    cp1610_bytes text;
    bool ok = file_read(path, &text, error) &&
              test_script_parse(&suite->script, &(cp1610_file){path, text.data, text.size},
                                load_subject, suite, error) &&
              prepare_steps(suite, error);
    cp1610_bytes_free(&text);
    if (ok) return PROGRAM_LOADED;
    bool source_has_errors = suite->opened.source_has_errors && suite->mistake.line == 0;
    test_suite_close(suite);
    return source_has_errors ? PROGRAM_HAS_ERRORS : PROGRAM_BAD_FILE;
}

void test_suite_close(test_suite *suite) {
    test_script_free(&suite->script);
    setup_close(&suite->opened);
    path_list_free(&suite->paths);
    cp_buffer_free(&suite->notes);
}
