#include "tester/report.h"

#include <inttypes.h>

#include "host/shell_word.h"
#include "report/wording.h"

static void append_input(cp_buffer *text, const test_sweep *sweep, const test_input *input) {
    for (size_t i = 0; i < sweep->variable_count; i++) {
        cp_buffer_printf(text, "%s%s = %" PRId64, i > 0 ? ", " : "", sweep->variables[i].name,
                         input->values[i]);
    }
}

static void append_culprit(cp_buffer *text, const test_sweep *sweep, test_cost cost) {
    test_input input = sweep_input(sweep, cost.number);
    cp_buffer_append_text(text, " (");
    append_input(text, sweep, &input);
    cp_buffer_append_text(text, ")");
}

void report_pass(const test_case *test, const test_result *result, cp_buffer *text) {
    const test_sweep *sweep = &test->sweep;
    /* How long a program was told to run for is no news. */
    test_step_kind last = result->last_to_run ? result->last_to_run->kind : DO_RUN_FRAMES;
    bool has_cost = last == DO_CALL || last == DO_RUN_TO || last == DO_RUN_TO_HALT;
    if (sweep->variable_count > 0) {
        cp_buffer_printf(text, "%s %sinput%s%s", grouped(result->tried).text,
                         sweep_is_sampled(sweep) ? "sampled " : "", result->tried == 1 ? "" : "s",
                         has_cost ? ", " : "");
    }
    if (!has_cost) return;
    cp_buffer_printf(text, "%s cycles", grouped(result->least.cycles).text);
    if (result->least.cycles == result->most.cycles) return;
    append_culprit(text, sweep, result->least);
    cp_buffer_printf(text, " to %s", grouped(result->most.cycles).text);
    append_culprit(text, sweep, result->most);
}

void report_failure(const test_suite *suite, const test_case *test, const test_result *result,
                    cp_buffer *text) {
    test_position position = result->step ? result->step->position : test->position;
    cp_slice statement = result->step ? result->step->statement : cp_slice_of(test->name);
    cp_buffer_printf(text, "%s:%" PRIu32 ":%" PRIu32 ": %.*s\n", suite->path, position.line,
                     position.column, CP_SLICE_ARGS(statement));
    if (result->has_input) {
        cp_buffer input = {0};
        append_input(&input, &test->sweep, &result->input);
        test_detail(text, "input", "%s", cp_buffer_text(&input));
        cp_buffer_free(&input);
    }
    cp_buffer_append_text(text, cp_buffer_text(&result->details));
}

void report_debug_command(const test_request *request, const test_suite *suite,
                          const test_case *test, const test_result *result, cp_buffer *text) {
    cp_buffer command = {0};
    append_shell_word(&command, request->program_name);
    cp_buffer_append_text(&command, suite->path[0] == '-' ? " test ./" : " test ");
    append_shell_word(&command, suite->path);
    setup_settings given = request->settings;
    options_append_given(setup_options_for(&given).table, &command);
    cp_buffer_append_text(&command, " --debug ");
    append_shell_word(&command, test->name);
    for (size_t i = 0; result->has_input && i < test->sweep.variable_count; i++) {
        cp_buffer_printf(&command, " --with %s=%" PRId64, test->sweep.variables[i].name,
                         result->input.values[i]);
    }
    test_detail(text, "debug", "%s", cp_buffer_text(&command));
    cp_buffer_free(&command);
}
