/* What the names in an expression mean. */
#include <string.h>

#include "program/expression/code.h"

typedef struct builtin {
    const char *name;
    code_kind kind;
    int operand;
} builtin;

static const builtin machine_names[] = {
    {"R0", CODE_REGISTER, 0},        {"R1", CODE_REGISTER, 1},
    {"R2", CODE_REGISTER, 2},        {"R3", CODE_REGISTER, 3},
    {"R4", CODE_REGISTER, 4},        {"R5", CODE_REGISTER, 5},
    {"R6", CODE_REGISTER, 6},        {"R7", CODE_REGISTER, 7},
    {"SP", CODE_REGISTER, 6},        {"PC", CODE_REGISTER, 7},
    {"cycles", CODE_CYCLES},         {"instructions", CODE_INSTRUCTIONS},
    {"S", CODE_FLAG, CP1610_FLAG_S}, {"Z", CODE_FLAG, CP1610_FLAG_Z},
    {"O", CODE_FLAG, CP1610_FLAG_O}, {"C", CODE_FLAG, CP1610_FLAG_C},
    {"I", CODE_FLAG, CP1610_FLAG_I}, {"D", CODE_FLAG, CP1610_FLAG_D}};

static bool remove_prefix(cp_slice *name, const char *prefix) {
    size_t size = strlen(prefix);
    if (name->size < size || !cp_equal_ignoring_case((cp_slice){name->data, size}, prefix)) {
        return false;
    }
    *name = (cp_slice){name->data + size, name->size - size};
    return true;
}

/* "$pc", as GDB writes it, and "flags.C" can never be symbols. */
static const builtin *find_builtin(cp_slice name) {
    bool flags_only = remove_prefix(&name, "flags.");
    if (!flags_only) remove_prefix(&name, "$");
    for (size_t i = 0; i < CP_COUNT(machine_names); i++) {
        const builtin *entry = &machine_names[i];
        if (flags_only && entry->kind != CODE_FLAG) continue;
        if (cp_equal_ignoring_case(name, entry->name)) return entry;
    }
    return NULL;
}

bool expression_names_register(cp_slice name) {
    const builtin *found = find_builtin(name);
    return found && found->kind == CODE_REGISTER;
}

static bool refuse_unknown(cp_slice name, const expression_scope *scope, expression_error *error) {
    cp_suggestion suggestion = {.typed = name};
    for (size_t i = 0; i < scope->variable_count; i++) cp_suggest(&suggestion, scope->variables[i]);
    const char *near = symbols_suggest(scope->symbols, name);
    if (near) cp_suggest(&suggestion, near);
    cp_suggest(&suggestion, "cycles");

    int shown = name.size > 64 ? 64 : (int)name.size;
    if (suggestion.best) {
        return expression_fail(error, 0, "unknown name '%.*s'; did you mean '%s'?", shown,
                               name.data, suggestion.best);
    }
    return expression_fail(error, 0, "unknown name '%.*s'%s", shown, name.data,
                           symbols_count(scope->symbols) == 0 ? " (there are no symbols)" : "");
}

bool expression_resolve(cp_slice name, const expression_scope *scope, code *meaning, place *home,
                        expression_error *error) {
    for (size_t i = 0; i < scope->variable_count; i++) {
        if (!cp_equal(name, scope->variables[i])) continue;
        *meaning = (code){CODE_VARIABLE, .operand = (int64_t)i};
        return true;
    }
    const builtin *machine = find_builtin(name);
    const symbol *found = symbols_find(scope->symbols, name);
    if (machine && found && !cp_equal(name, found->name)) {
        /* IntyBASIC's variables are often single letters, in any case. */
        if (machine->kind == CODE_FLAG && found->basic.text) {
            if (name.data[0] < 'a') {
                return expression_fail(error, 0, "'%s' is ambiguous; write flags.%s or %s",
                                       machine->name, machine->name, found->name);
            }
        } else {
            found = NULL;
        }
    }
    if (found && !(machine && machine->kind == CODE_REGISTER)) {
        *meaning = (code){CODE_NUMBER, .operand = found->value};
        if (home->page == NO_PAGE && home->shift == 0)
            *home = (place){0, found->page, found->shift};
        return true;
    }
    if (!machine) return refuse_unknown(name, scope, error);
    *meaning = (code){machine->kind, .operand = machine->operand};
    return true;
}
