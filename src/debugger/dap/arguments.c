/* Reads requests' arguments, and refuses bad ones. */
#include "debugger/dap/adapter.h"

bool refuse(request *asked, const char *format, ...) {
    if (asked->refused) return false;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(asked->error.message, sizeof asked->error.message, format, arguments);
    va_end(arguments);
    asked->refused = true;
    return false;
}

static const char *type_name(json_type type) {
    switch (type) {
    case JSON_OBJECT: return "an object";
    case JSON_ARRAY: return "an array";
    case JSON_STRING: return "a string";
    case JSON_INTEGER: return "a whole number";
    default: return "true or false";
    }
}

json_t *optional_member(request *asked, json_t *object, const char *name, json_type type) {
    json_t *value = json_object_get(object, name);
    if (!value || json_is_null(value)) return NULL;
    if (json_typeof(value) == type || (type == JSON_TRUE && json_is_false(value))) return value;
    /* To a client in Lua, an empty array and an empty object are the same. */
    bool is_empty = (json_is_array(value) && json_array_size(value) == 0) ||
                    (json_is_object(value) && json_object_size(value) == 0);
    if (is_empty && (type == JSON_ARRAY || type == JSON_OBJECT)) return value;
    refuse(asked, "'%s' must be %s", name, type_name(type));
    return NULL;
}

json_t *required_member(request *asked, json_t *object, const char *name, json_type type) {
    json_t *value = optional_member(asked, object, name, type);
    if (!value) refuse(asked, "'%s' is missing; it must be %s", name, type_name(type));
    return value;
}

const char *optional_text(request *asked, json_t *object, const char *name, const char *fallback) {
    json_t *value = optional_member(asked, object, name, JSON_STRING);
    return value ? json_string_value(value) : fallback;
}

const char *required_text(request *asked, json_t *object, const char *name) {
    json_t *value = required_member(asked, object, name, JSON_STRING);
    return value ? json_string_value(value) : "";
}

bool optional_flag(request *asked, json_t *object, const char *name, bool fallback) {
    json_t *value = optional_member(asked, object, name, JSON_TRUE);
    return value ? json_is_true(value) : fallback;
}

int64_t optional_integer(request *asked, json_t *object, const char *name, int64_t fallback) {
    json_t *value = optional_member(asked, object, name, JSON_INTEGER);
    if (!value) return fallback;
    json_int_t number = json_integer_value(value);
    if (number >= INT32_MIN && number <= UINT32_MAX) return number;
    refuse(asked, "'%s' does not fit in 32 bits", name);
    return fallback;
}

int64_t required_integer(request *asked, json_t *object, const char *name) {
    required_member(asked, object, name, JSON_INTEGER);
    return optional_integer(asked, object, name, 0);
}

int64_t optional_count(request *asked, json_t *object, const char *name, int64_t fallback) {
    int64_t count = optional_integer(asked, object, name, fallback);
    if (count >= 0) return count;
    refuse(asked, "'%s' must not be negative", name);
    return fallback;
}

int64_t required_byte_address(request *asked, json_t *object, const char *name) {
    cp_slice text = cp_trim(cp_slice_of(required_text(asked, object, name)));
    uint64_t address = 0;
    if (!cp_parse_number(text, &address) || address > UINT32_MAX) {
        refuse(asked, "'%s' must be an address in bytes, such as 0xA000 for the word at $5000",
               name);
        return 0;
    }
    return (int64_t)address + optional_integer(asked, object, "offset", 0);
}

json_t *byte_address_of(int64_t word_address) {
    return json_of_format("0x%05" PRIX64, (uint64_t)word_address * WORD_BYTES);
}

expression *compile_argument_at(adapter *dap, request *asked, cp_slice text, expression_use use,
                                place where) {
    expression_error error;
    expression_scope scope = debugger_scope_at(dap_session(dap), use, where);
    expression *compiled = expression_compile(text, &scope, &error);
    if (!compiled) refuse(asked, "%s", error.message);
    return compiled;
}

expression *compile_argument(adapter *dap, request *asked, cp_slice text, expression_use use) {
    return compile_argument_at(dap, asked, text, use, frame_place(dap, asked));
}

bool calculate_argument(adapter *dap, request *asked, cp_slice text, int64_t *value) {
    expression_error error;
    expression *compiled = compile_argument(dap, asked, text, USE_VALUE);
    bool ok = compiled && (debugger_evaluate(dap_session(dap), compiled, value, &error) ||
                           refuse(asked, "%s", error.message));
    expression_destroy(compiled);
    return ok;
}
