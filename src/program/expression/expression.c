/* Evaluates compiled expressions. */
#include "program/expression/expression.h"

#include <stdio.h>
#include <stdlib.h>

#include "program/expression/operations.h"

bool expression_fail(expression_error *error, size_t column, const char *format, ...) {
    if (!error) return false;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
    error->column = column;
    return false;
}

void expression_destroy(expression *compiled) {
    if (!compiled) return;
    free(compiled->codes);
    free(compiled->text);
    free(compiled);
}

const char *expression_text(const expression *compiled) {
    return compiled->text;
}

int expression_page(const expression *compiled) {
    return compiled->home.page;
}

place expression_place(const expression *compiled, uint16_t address) {
    return (place){address, compiled->home.page, compiled->home.shift};
}

bool expression_is_constant(const expression *compiled) {
    for (size_t i = 0; i < compiled->count; i++) {
        if (compiled->codes[i].kind == CODE_VARIABLE) return false;
    }
    return compiled->cpu_column == 0;
}

bool expression_is_test(const expression *compiled) {
    code_kind last = compiled->codes[compiled->count - 1].kind;
    return last == CODE_NOT || last == CODE_TRUTH || (last >= CODE_LESS && last <= CODE_NOT_EQUAL);
}

bool expression_is_variable(const expression *compiled) {
    return compiled->is_variable;
}

bool expression_is_signed(const expression *compiled) {
    return compiled->is_variable && compiled->is_signed;
}

bool expression_reads_basic(const expression *compiled) {
    return compiled->reads_basic;
}

target_kind expression_target_kind(const expression *compiled) {
    return compiled->target;
}

static int64_t fetch(const code *step, const expression_context *context) {
    switch (step->kind) {
    case CODE_VARIABLE: return context->variables[step->operand];
    case CODE_REGISTER: return cp1610_cpu_register(context->cpu, (unsigned)step->operand);
    case CODE_FLAG: return (cp1610_cpu_flags(context->cpu) & (unsigned)step->operand) != 0;
    case CODE_CYCLES: return wrap(cp1610_cpu_cycles(context->cpu));
    case CODE_INSTRUCTIONS: return wrap(cp1610_cpu_instructions(context->cpu));
    default: return step->operand;
    }
}

static int64_t replace_one(code_kind kind, int64_t a, const cp1610_cpu *cpu) {
    if (kind > CODE_BIDECLE) return apply_unary(kind, a);
    uint16_t word = cp1610_cpu_peek(cpu, (uint16_t)a);
    return kind == CODE_MEMORY
               ? word
               : bidecle_of(word, cp1610_cpu_peek(cpu, (uint16_t)((uint16_t)a + 1)));
}

static bool takes_jump(code_kind kind, int64_t top) {
    return kind == CODE_JUMP || (kind == CODE_OR_ELSE) == (top != 0);
}

/* Runs the first `count` codes. */
static bool run(const expression *compiled, size_t count, const expression_context *context,
                int64_t *value, expression_error *error) {
    if (compiled->cpu_column != 0 && !context->cpu) {
        return expression_fail(error, compiled->cpu_column,
                               "registers and memory have no value here");
    }
    int64_t below[CODE_STACK_SIZE];
    size_t depth = 0;
    int64_t top = 0;
    for (size_t next = 0; next < count;) {
        const code *step = &compiled->codes[next++];
        const char *problem = objection(step->kind, top);
        if (problem) return expression_fail(error, step->column, "%s", problem);
        if (step->kind < CODE_MEMORY) {
            below[depth++] = top;
            top = fetch(step, context);
        } else if (step->kind < CODE_MULTIPLY) {
            top = replace_one(step->kind, top, context->cpu);
        } else if (step->kind < CODE_AND_THEN) {
            if (depth > 0) top = apply_binary(step->kind, below[--depth], top);
        } else {
            bool jumps = takes_jump(step->kind, top);
            if (jumps) next = (size_t)step->operand;
            if ((!jumps || step->kind == CODE_UNLESS) && depth > 0) top = below[--depth];
        }
    }
    *value = top;
    return true;
}

bool expression_evaluate(const expression *compiled, const expression_context *context,
                         int64_t *value, expression_error *error) {
    return run(compiled, compiled->count, context, value, error);
}

bool expression_calculate(cp_slice text, const expression_scope *scope,
                          const expression_context *context, int64_t *value,
                          expression_error *error) {
    expression *compiled = expression_compile(text, scope, error);
    bool ok = compiled && expression_evaluate(compiled, context, value, error);
    expression_destroy(compiled);
    return ok;
}

bool expression_locate(const expression *compiled, const expression_context *context,
                       expression_target *target, expression_error *error) {
    if (compiled->target == TARGET_NONE) {
        return expression_fail(error, 1, "only a register, a flag or [ADDRESS] can be set");
    }
    int64_t which = compiled->codes[compiled->count - 1].operand;
    if (compiled->target == TARGET_MEMORY &&
        !run(compiled, compiled->address_count, context, &which, error)) {
        return false;
    }
    *target = (expression_target){compiled->target, (uint16_t)which};
    return true;
}

uint16_t expression_load(const cp1610_cpu *cpu, expression_target target) {
    if (target.kind == TARGET_REGISTER) return cp1610_cpu_register(cpu, target.which);
    if (target.kind == TARGET_FLAG) return (cp1610_cpu_flags(cpu) & target.which) != 0;
    return cp1610_cpu_peek(cpu, target.which);
}

void expression_store(cp1610_cpu *cpu, expression_target target, uint16_t value) {
    if (target.kind == TARGET_REGISTER) cp1610_cpu_set_register(cpu, target.which, value);
    if (target.kind == TARGET_MEMORY) cp1610_cpu_poke(cpu, target.which, value);
    if (target.kind == TARGET_FLAG) {
        unsigned others = cp1610_cpu_flags(cpu) & ~(unsigned)target.which;
        cp1610_cpu_set_flags(cpu, value != 0 ? others | target.which : others);
    }
}
