#include "tester/old_tests.h"

#include "machine/recipe.h"
#include "tester/pictures.h"

/* Release 1.0 had no `option`, and could not load BASIC. */
static bool may_be_old(const test_suite *suite) {
    return suite->kind != CP1610_MACHINE_BARE && !suite->settings.revision.given &&
           suite->script.subject.option_count == 0 &&
           !path_has_extension(suite->opened.program.path, ".bas");
}

bool passes_on_old_machine(const test_suite *suite, const test_case *test, unsigned jobs,
                           test_result *result) {
    setup_settings settings = *suite->given;
    settings.revision = (option_number){true, CP_REVISION_1_0};
    settings.note = NULL;
    settings.diagnostic = NULL;
    test_suite old;
    cp1610_error error;
    if (!may_be_old(suite) ||
        test_suite_open(&old, suite->path, &settings, &error) != PROGRAM_LOADED)
        return false;
    size_t index = (size_t)(test - suite->script.cases);
    picture_judge judge = {.only_looks = true};
    test_options options = {jobs, .context = &judge, .judge_picture = pictures_judge};
    test_result again = {TEST_BROKEN};
    if (index < old.script.case_count) test_run(&old, &old.script.cases[index], &options, &again);
    bool passes = again.verdict == TEST_PASSED;
    if (passes) {
        test_result_free(result);
        *result = (test_result){TEST_PASSED, again.tried, .least = again.least, .most = again.most};
        if (again.last_to_run)
            result->last_to_run = suite->script.steps + (again.last_to_run - old.script.steps);
    }
    test_result_free(&again);
    picture_judge_free(&judge);
    test_suite_close(&old);
    return passes;
}
