/* cp1610 test --debug: one case, with one input, in the debugger. */
#include <inttypes.h>

#include "base/error.h"
#include "cli/cli.h"
#include "cli/debug/terminal.h"
#include "cli/test/modes.h"
#include "cli/test/scene.h"
#include "tester/pictures.h"
#include "tester/report.h"

static const test_case *find_case(const test_suite *suite, const char *name, cp1610_error *error) {
    cp_suggestion suggestion = {.typed = cp_slice_of(name)};
    for (size_t i = 0; i < suite->script.case_count; i++) {
        const test_case *test = &suite->script.cases[i];
        if (strcmp(test->name, name) == 0) return test;
        cp_suggest(&suggestion, test->name);
    }
    cp_fail(error, CP1610_ERROR_ARGUMENT, "%s has no test named '%s'; %s '%s'%s", suite->path, name,
            suggestion.best ? "did you mean" : "its first is",
            suggestion.best ? suggestion.best : suite->script.cases[0].name,
            suggestion.best ? "?" : "");
    return NULL;
}

static bool take_value(const test_suite *suite, const test_sweep *sweep, const char *assignment,
                       test_input *input, cp1610_error *error) {
    cp_slice value = cp_slice_of(assignment);
    cp_slice name = {assignment, 0};
    cp_next_field(&value, '=', &name);
    for (size_t i = 0; i < sweep->variable_count; i++) {
        if (!cp_equal(cp_trim(name), sweep->variables[i].name)) continue;
        expression_error cause;
        return expression_calculate(value, &(expression_scope){suite->opened.program.symbols},
                                    &(expression_context){0}, &input->values[i], &cause) ||
               cp_fail(error, CP1610_ERROR_ARGUMENT, "--with '%s': %s", assignment, cause.message);
    }
    return cp_fail(error, CP1610_ERROR_ARGUMENT, "--with '%s': the test has no 'for %.*s'",
                   assignment, CP_SLICE_ARGS(name));
}

/* Shows how the case goes. With no values given, a sweep supplies its first input to fail. */
static void try_case(const test_suite *suite, const test_case *test, const test_options *options,
                     test_input *input) {
    test_result result;
    test_run(suite, test, options, &result);
    if (result.has_input) *input = result.input;
    cp_buffer text = {0};
    if (result.verdict != TEST_PASSED) report_failure(suite, test, &result, &text);
    printf("%s\n", result.verdict == TEST_PASSED ? "The test passes." : cp_buffer_text(&text));
    cp_buffer_free(&text);
    test_result_free(&result);
}

static int take_commands(const test_scene *scene) {
    const test_step *step = scene->step;
    if (step) {
        printf("Stopped at the %s of line %" PRIu32 ": %.*s\n",
               step->kind == DO_CALL ? "start" : "end", step->position.line,
               CP_SLICE_ARGS(step->statement));
    }
    return terminal_run(scene->session, &(terminal_options){0});
}

static int debug_suite(const test_request *request, const test_suite *suite) {
    cp1610_error error;
    const test_case *test = find_case(suite, request->debug, &error);
    if (!test) return cli_error("%s", error.message);
    test_input input = sweep_input(&test->sweep, 0);
    for (size_t i = 0; i < request->values.count; i++) {
        if (!take_value(suite, &test->sweep, request->values.items[i], &input, &error)) {
            return cli_error("%s", error.message);
        }
    }
    picture_judge pictures = {0};
    test_options options = {(unsigned)request->jobs.value, request->values.count ? &input : NULL,
                            .context = &pictures, .judge_picture = pictures_judge};
    try_case(suite, test, &options, &input);

    options.input = &input;
    test_scene scene;
    bool opened = test_scene_open(&scene, suite, test, &options, terminal_interrupted, &error);
    int status = opened ? take_commands(&scene) : cli_error("%s", error.message);
    test_scene_close(&scene);
    picture_judge_free(&pictures);
    return status;
}

int test_in_debugger(const test_request *request) {
    if (request->files.count != 1) {
        return cli_error("--debug needs one test file, and there are %zu", request->files.count);
    }
    test_suite suite;
    cp1610_error error;
    switch (test_suite_open(&suite, request->files.items[0], &request->settings, &error)) {
    case PROGRAM_HAS_ERRORS: return STATUS_FAILED;
    case PROGRAM_BAD_FILE: return cli_error("%s", error.message);
    case PROGRAM_LOADED: break;
    }
    int status = debug_suite(request, &suite);
    test_suite_close(&suite);
    return status;
}
