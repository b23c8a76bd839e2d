/* The debugger's expressions. An expression's own text must compile to the same value. */
#include "program/expression/expression.h"

#include "fuzz.h"

static const char *const names[] = {"n", "least"};
static const int64_t values[] = {1610, INT64_MIN};

static void require_placed(const expression_error *error, size_t size) {
    REQUIRE(error->column >= 1 && error->column <= size + 1 && error->message[0]);
}

static void use(const expression *compiled, const expression_scope *scope, const cp1610_cpu *cpu) {
    expression_context context = {cpu, values};
    expression_error error;
    int64_t value = 0, again = 0;
    bool ok = expression_evaluate(compiled, &context, &value, &error);
    cp_slice text = cp_slice_of(expression_text(compiled));
    REQUIRE(expression_calculate(text, scope, &context, &again, &error) == ok);
    REQUIRE(!ok || value == again);
    expression_target target;
    if (expression_locate(compiled, &context, &target, &error)) {
        REQUIRE(target.kind == expression_target_kind(compiled));
    }
}

void fuzz_expression(const cp1610_file *input) {
    static expression_scope scope = {NULL, names, CP_COUNT(names)};
    static cp1610_machine *machine;
    if (!machine) {
        scope.symbols = symbols_from_assembly(sample_assembly(), NULL);
        machine = cp1610_machine_create(cp1610_assembly_image(sample_assembly()), NULL, NULL);
        REQUIRE(scope.symbols && machine);
        cp1610_machine_run_until(machine, 100);
    }
    expression_error error;
    cp_slice rest = {input->data, input->size};
    expression *whole = expression_compile(rest, &scope, &error);
    if (!whole) require_placed(&error, input->size);
    expression *start = expression_compile_start(&rest, &scope, &error);
    if (!start) require_placed(&error, input->size);
    REQUIRE((whole != NULL) == (start && rest.size == 0));
    if (start) use(start, &scope, cp1610_machine_cpu(machine));
    if (whole) use(whole, &scope, NULL);
    expression_destroy(start);
    expression_destroy(whole);
}
