/* Expressions in hovers, watches and the debug console, and what they name. */
#include <string.h>

#include "debugger/dap/adapter.h"

/* The variable that an expression is the bare name of, or NULL. The name may mean a register. */
static const symbol *variable_named(const adapter *dap, const expression *compiled) {
    const symbol *name =
        symbols_find(dap_program(dap)->symbols, cp_slice_of(expression_text(compiled)));
    bool is_variable =
        expression_target_kind(compiled) == TARGET_NONE && dap_variable_size(dap, name) > 0;
    return is_variable ? name : NULL;
}

static void add_address(request *asked, uint16_t address) {
    const char *content = json_string_value(json_object_get(asked->body, "result"));
    asked->body = json_with(asked->body, "result",
                            json_of_format("%s at $%04X", content ? content : "", address));
}

/* In assembly a variable's name is its address, but people who point at it want its value. */
static void show_expression(adapter *dap, request *asked, const expression *compiled) {
    int64_t value = 0;
    expression_error error;
    if (!debugger_evaluate(dap_session(dap), compiled, &value, &error)) {
        refuse(asked, "%s", error.message);
        return;
    }
    expression_target target;
    if (expression_is_variable(compiled) &&
        debugger_locate(dap_session(dap), compiled, &target, NULL)) {
        asked->body = json_pack("{so si so}", "result", value_text(value), "variablesReference", 0,
                                "memoryReference", byte_address_of(target.which));
        add_address(asked, target.which);
        return;
    }
    const symbol *name = variable_named(dap, compiled);
    if (name && name->value == value) {
        asked->body = with_variable(dap, json_object(), "result", name);
        add_address(asked, (uint16_t)value);
        return;
    }
    asked->body = json_pack("{so si}", "result", value_text(value), "variablesReference", 0);
    if (value < 0 || value >= WORD_COUNT) return;
    asked->body = json_with(asked->body, "memoryReference", byte_address_of(value));
}

void on_evaluate(adapter *dap, request *asked) {
    cp_slice text = cp_slice_of(required_text(asked, asked->arguments, "expression"));
    bool in_console = strcmp(optional_text(asked, asked->arguments, "context", ""), "repl") == 0;
    if (asked->refused) return;
    request trial = {asked->arguments};
    expression *compiled = compile_argument(dap, &trial, text, USE_VALUE);
    if (in_console && repl_is_command(text, compiled != NULL)) {
        repl_run(dap, asked, text);
    } else if (compiled) {
        show_expression(dap, asked, compiled);
    } else {
        refuse(asked, "%s", trial.error.message);
    }
    expression_destroy(compiled);
}

/* Any value that is no register, flag or [ADDRESS] is an address too. */
static located locate_expression(adapter *dap, request *asked, const char *text) {
    expression *compiled = compile_argument(dap, asked, cp_slice_of(text), USE_TARGET);
    located found = {{TARGET_MEMORY}, 1};
    if (!compiled) return found;
    expression_error error;
    int64_t address = 0;
    if (expression_target_kind(compiled) != TARGET_NONE) {
        if (!debugger_locate(dap_session(dap), compiled, &found.target, &error)) {
            refuse(asked, "%s", error.message);
        }
    } else if (!debugger_evaluate(dap_session(dap), compiled, &address, &error)) {
        refuse(asked, "%s", error.message);
    } else if (address < 0 || address >= WORD_COUNT) {
        refuse(asked, "the address is not $0000 to $FFFF");
    } else {
        const symbol *name = variable_named(dap, compiled);
        found = (located){{TARGET_MEMORY, (uint16_t)address},
                          name ? dap_variable_size(dap, name) : 1,
                          .is_bare_address = !name};
    }
    expression_destroy(compiled);
    return found;
}

void on_set_expression(adapter *dap, request *asked) {
    const char *value = required_text(asked, asked->arguments, "value");
    located where =
        locate_expression(dap, asked, required_text(asked, asked->arguments, "expression"));
    if (where.is_bare_address)
        refuse(asked, "only a register, a flag, a variable or [ADDRESS] can be set");
    assign(dap, asked, where, value);
}

static located locate_bytes(request *asked) {
    int64_t first = required_byte_address(asked, asked->arguments, "name");
    int64_t bytes = optional_count(asked, asked->arguments, "bytes", WORD_BYTES);
    if (first < 0 || bytes == 0 || first + bytes > (int64_t)WORD_COUNT * WORD_BYTES) {
        refuse(asked, "the range is not within memory");
    }
    int64_t words = (first + bytes + 1) / WORD_BYTES - first / WORD_BYTES;
    return (located){{TARGET_MEMORY, (uint16_t)(first / WORD_BYTES)}, (uint32_t)words};
}

static bool uses_symbols(const char *text) {
    expression *without = expression_compile(cp_slice_of(text), NULL, NULL);
    expression_destroy(without);
    return !without;
}

/* What cannot be watched is no error, but an answer without a dataId. */
void on_data_breakpoint_info(adapter *dap, request *asked) {
    const char *name = required_text(asked, asked->arguments, "name");
    int64_t reference = optional_count(asked, asked->arguments, "variablesReference", 0);
    bool as_address = optional_flag(asked, asked->arguments, "asAddress", false);
    request trial = {asked->arguments};
    located where = reference > 0 ? locate_member(dap, &trial, reference, name)
                    : as_address  ? locate_bytes(&trial)
                                  : locate_expression(dap, &trial, name);
    if (where.target.kind != TARGET_MEMORY) refuse(&trial, "only memory can be watched");
    if (trial.refused) {
        asked->body =
            json_pack("{sn so}", "dataId", "description", json_of_text(trial.error.message));
        return;
    }
    char label[SYMBOL_TEXT_SIZE];
    unsigned first = where.target.which;
    symbols_describe(dap_program(dap)->symbols, place_unpaged(where.target.which), label,
                     sizeof label);
    json_t *description = where.size > 1
                              ? json_of_format("%s%s$%04X..$%04X", label, label[0] ? " " : "",
                                               first, first + where.size - 1)
                              : json_of_format("%s%s$%04X", label, label[0] ? " " : "", first);
    asked->body = json_pack(
        "{so so s[sss]}", "dataId", data_id_of(dap, where, reference > 0 || uses_symbols(name)),
        "description", description, "accessTypes", "read", "write", "readWrite");
}
