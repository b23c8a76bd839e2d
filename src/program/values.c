#include "program/values.h"

#include <inttypes.h>
#include <stdio.h>

#include "base/error.h"
#include "program/expression/expression.h"

typedef struct reader {
    const char *what;
    cp_slice whole; /* the option's value */
    expression_scope scope;
    expression_context context;
    cp1610_error *error;
} reader;

static bool refuse(const reader *in, const char *cause) {
    return cp_fail(in->error, CP1610_ERROR_ARGUMENT, "%s '%.*s': %s", in->what,
                   CP_SLICE_ARGS(in->whole), cause);
}

static bool calculate(const reader *in, cp_slice text, int64_t least, int64_t most,
                      uint16_t *word) {
    expression_error cause;
    int64_t value = 0;
    if (text.size == 0) return refuse(in, "a value is missing; a shell needs quotes round a $");
    if (!expression_calculate(text, &in->scope, &in->context, &value, &cause)) {
        return refuse(in, cause.message);
    }
    *word = (uint16_t)value;
    if (value >= least && value <= most) return true;
    snprintf(cause.message, sizeof cause.message, "%" PRId64 " is outside %" PRId64 " to %" PRId64,
             value, least, most);
    return refuse(in, cause.message);
}

bool value_parse_address(const symbol_table *symbols, const char *what, cp_slice text,
                         uint16_t *address, cp1610_error *error) {
    const reader in = {what, text, {symbols, .basic = true, .use = USE_ADDRESS}, .error = error};
    return calculate(&in, text, 0, UINT16_MAX, address);
}

bool value_assign(const symbol_table *symbols, const char *assignment, cp1610_cpu *cpu,
                  cp1610_error *error) {
    const reader in = {"--set",
                       cp_slice_of(assignment),
                       {symbols, .basic = true, .use = USE_ADDRESS},
                       {cpu},
                       error};
    const char *equals = strchr(assignment, '=');
    if (!equals) return refuse(&in, "expected NAME=VALUE, as in R0=5, C=1 or [0x200]=7");

    expression_error cause;
    expression_target target = {TARGET_NONE};
    cp_slice name = {assignment, (size_t)(equals - assignment)};
    expression_scope scope = expression_scope_for(in.scope, USE_TARGET);
    expression *compiled = expression_compile(name, &scope, &cause);
    bool found = compiled && expression_locate(compiled, &in.context, &target, &cause);
    expression_destroy(compiled);
    if (!found) return refuse(&in, cause.message);

    bool is_flag = target.kind == TARGET_FLAG;
    uint16_t value = 0;
    if (!calculate(&in, cp_slice_of(equals + 1), is_flag ? 0 : INT16_MIN, is_flag ? 1 : UINT16_MAX,
                   &value)) {
        return false;
    }
    expression_store(cpu, target, value);
    return true;
}
