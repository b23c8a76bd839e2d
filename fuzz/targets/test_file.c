/* Test files, parsed against the sample's symbols whatever they ask to load. */
#include "fuzz.h"
#include "tester/script.h"

static bool load_sample(void *context, const test_subject *subject, const symbol_table **symbols,
                        test_position *blame, cp1610_error *error) {
    (void)context, (void)subject, (void)blame;
    static symbol_table *table;
    if (!table) table = symbols_from_assembly(sample_assembly(), error);
    *symbols = table;
    return table != NULL;
}

static void evaluate(const expression *compiled) {
    static const int64_t variables[VARIABLE_SLOTS];
    expression_error error;
    int64_t value;
    if (compiled)
        expression_evaluate(compiled, &(expression_context){NULL, variables}, &value, &error);
}

static void check_case(const test_script *script, const test_case *test) {
    REQUIRE(test->name && test->sweep_start <= test->step_count);
    REQUIRE(sweep_size(&test->sweep) > 0);
    sweep_input(&test->sweep, sweep_size(&test->sweep) - 1);
    for (size_t i = 0; i < test->step_count; i++) {
        const test_step *step = test_case_step(script, test, i);
        REQUIRE(step < script->steps + script->step_count && step->slot < VARIABLE_SLOTS);
        evaluate(step->value);
        evaluate(step->left);
        evaluate(step->right);
    }
}

void fuzz_test_file(const cp1610_file *input) {
    test_script script;
    cp1610_error error;
    if (!test_script_parse(&script, input, load_sample, NULL, &error)) {
        require_refusal(&error);
        return;
    }
    for (size_t i = 0; i < script.case_count; i++) check_case(&script, &script.cases[i]);
    test_script_free(&script);
}
