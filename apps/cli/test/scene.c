#include "cli/test/scene.h"

#include "base/error.h"

static bool perform_up_to(test_rig *rig, size_t end) {
    size_t start = rig->test->sweep_start < end ? rig->test->sweep_start : end;
    if (!rig_perform(rig, 0, start)) return false;
    if (start == rig->test->sweep_start && rig->options->input) {
        rig_take_input(rig, rig->options->input);
    }
    return rig_perform(rig, start, end);
}

static size_t number_of(const test_rig *rig, const test_step *step) {
    size_t number = 0;
    while (test_case_step(&rig->suite->script, rig->test, number) != step) number++;
    return number;
}

static bool begin_step(test_rig *rig, const test_step *step, input_script *input) {
    if (!step) return true;
    if (!perform_up_to(rig, number_of(rig, step)) || !rig_plan_input(rig, step, input))
        return false;
    if (step->kind == DO_CALL) return rig_begin_call(rig, step);
    rig_begin_run(rig);
    return true;
}

static bool break_on_return(test_scene *scene, cp1610_error *error) {
    uint16_t caller = scene->rig.suite->caller;
    uint16_t return_address = (uint16_t)(caller + scene->step->word_count);
    debugger_assume_call(scene->session, return_address);
    breakpoint_request request = {BREAK_EXECUTE, {place_unpaged(return_address)}, 1};
    return debugger_add_breakpoint(scene->session, &request, error) != NULL;
}

static bool refuse(const test_rig *rig, cp1610_error *error) {
    cp_slice cause = cp_slice_of(cp_buffer_text(&rig->details));
    cp_slice label;
    cp_next_word(&cause, &label);
    cause = cp_trim(cause);
    return cp_fail(error, CP1610_ERROR_DATA, "%.*s", CP_SLICE_ARGS(cause));
}

bool test_scene_open(test_scene *scene, const test_suite *suite, const test_case *test,
                     const test_options *options, bool (*interrupted)(void *context),
                     cp1610_error *error) {
    *scene = (test_scene){.options = *options};
    test_rig *rig = &scene->rig;
    if (!rig_open(rig, suite, test, &scene->options)) return refuse(rig, error);
    perform_up_to(rig, test->step_count);
    scene->step = rig->state.last_to_run;
    uint64_t end = cp1610_cpu_cycles(rig->cpu);
    rig_close(rig);

    scene->options.judge_picture = NULL;
    input_script input = {0};
    if ((rig_open(rig, suite, test, &scene->options) && begin_step(rig, scene->step, &input)) ||
        refuse(rig, error)) {
        debugger_options settings = {&suite->opened.program, &input, .interrupted = interrupted};
        scene->session = debugger_create(rig->machine, &settings, error);
    }
    input_script_free(&input);
    if (!scene->session) return false;
    if (scene->step && scene->step->kind == DO_CALL) return break_on_return(scene, error);
    debugger_seek(scene->session, end);
    return true;
}

void test_scene_close(test_scene *scene) {
    debugger_destroy(scene->session);
    rig_close(&scene->rig);
}
