/* The scopes: registers, flags, the program's variables, and the time. */
#include <string.h>

#include "debugger/dap/adapter.h"
#include "program/variables.h"

/* The protocol's variablesReference. An array's is FIRST_ARRAY plus its symbol's index. */
enum { SCOPE_REGISTERS = 1, SCOPE_FLAGS, SCOPE_VARIABLES, SCOPE_TIME, FIRST_ARRAY };

enum { REGISTER_COUNT = 8, PREVIEW_WORDS = 8 };

static const char *const register_names[] = {"R0", "R1", "R2", "R3", "R4", "R5", "R6", "R7"};

static const struct {
    const char *name;
    unsigned bit;
} flags[] = {{"S", CP1610_FLAG_S}, {"Z", CP1610_FLAG_Z}, {"O", CP1610_FLAG_O},
             {"C", CP1610_FLAG_C}, {"I", CP1610_FLAG_I}, {"D", CP1610_FLAG_D}};

json_t *value_text(int64_t value) {
    uint64_t bits = value >= INT16_MIN && value < 0 ? (uint16_t)value : (uint64_t)value;
    if (value <= INT16_MAX || value > UINT16_MAX) {
        return json_of_format("$%04" PRIX64 " (%" PRId64 ")", bits, value);
    }
    return json_of_format("$%04" PRIX64 " (%" PRId64 ", %" PRId64 ")", bits, value,
                          value - WORD_COUNT);
}

static json_t *text_of_target(const adapter *dap, expression_target target) {
    const cp1610_cpu *cpu = dap_cpu(dap);
    if (target.kind == TARGET_FLAG)
        return json_string(cp1610_cpu_flags(cpu) & target.which ? "1" : "0");
    return value_text(target.kind == TARGET_REGISTER
                          ? cp1610_cpu_register(cpu, target.which)
                          : variable_read(dap_program(dap), cpu, target.which));
}

uint32_t dap_variable_size(const adapter *dap, const symbol *name) {
    return variable_size(dap_program(dap), dap_cpu(dap), name);
}

static json_t *text_at(const adapter *dap, uint16_t address) {
    return value_text(variable_read(dap_program(dap), dap_cpu(dap), address));
}

json_t *with_variable(const adapter *dap, json_t *object, const char *key, const symbol *name) {
    uint16_t first = (uint16_t)name->value;
    uint32_t size = dap_variable_size(dap, name);
    object = json_with(object, "memoryReference", byte_address_of(first));
    if (size == 1) {
        object = json_with(object, key, text_at(dap, first));
        return json_with(object, "variablesReference", json_integer(0));
    }
    cp_buffer preview = {0};
    for (uint32_t i = 0; i < size && i < PREVIEW_WORDS; i++) {
        cp_buffer_printf(&preview, name->basic.text ? "%s%" PRId32 : "%s$%04" PRIX32,
                         i > 0 ? ", " : "",
                         variable_read(dap_program(dap), dap_cpu(dap), (uint16_t)(first + i)));
    }
    object = json_with(
        object, key,
        json_of_format("{%s%s}", cp_buffer_text(&preview), size > PREVIEW_WORDS ? ", ..." : ""));
    cp_buffer_free(&preview);
    object = json_with(object, "indexedVariables", json_integer(size));
    return json_with(
        object, "variablesReference",
        json_integer(FIRST_ARRAY + (name - symbols_get(dap_program(dap)->symbols, 0))));
}

void on_scopes(adapter *dap, request *asked) {
    static const char *const names[] = {"Registers", "Flags", "Variables", "Time"};
    json_t *scopes = json_array();
    /* Editors open the first, so BASIC's variables come before the registers. */
    static const int orders[][CP_COUNT(names)] = {
        {SCOPE_REGISTERS, SCOPE_FLAGS, SCOPE_VARIABLES, SCOPE_TIME},
        {SCOPE_VARIABLES, SCOPE_TIME, SCOPE_REGISTERS, SCOPE_FLAGS}};
    for (size_t i = 0; i < CP_COUNT(names); i++) {
        int scope = orders[path_has_extension(dap_program(dap)->path, ".bas")][i];
        if (scope == SCOPE_VARIABLES && symbols_count(dap_program(dap)->symbols) == 0) continue;
        scopes = json_appended(scopes, json_pack("{ss si sb ss*}", "name", names[scope - 1],
                                                 "variablesReference", scope, "expensive", false,
                                                 "presentationHint",
                                                 scope <= SCOPE_FLAGS ? "registers" : NULL));
    }
    asked->body = json_pack("{so}", "scopes", scopes);
}

/* Takes over its JSON arguments. */
static json_t *leaf(json_t *name, json_t *value, json_t *expression_for_it) {
    return json_pack("{so so so si}", "name", name, "value", value, "evaluateName",
                     expression_for_it, "variablesReference", 0);
}

static json_t *list_registers(const adapter *dap) {
    json_t *list = json_array();
    for (unsigned i = 0; i < REGISTER_COUNT; i++) {
        uint16_t value = cp1610_cpu_register(dap_cpu(dap), i);
        json_t *item =
            leaf(json_string(register_names[i]), value_text(value), json_string(register_names[i]));
        list = json_appended(list, json_with(item, "memoryReference", byte_address_of(value)));
    }
    return list;
}

static json_t *list_flags(const adapter *dap) {
    json_t *list = json_array();
    for (size_t i = 0; i < CP_COUNT(flags); i++) {
        expression_target flag = {TARGET_FLAG, (uint16_t)flags[i].bit};
        list = json_appended(list, leaf(json_string(flags[i].name), text_of_target(dap, flag),
                                        json_of_format("flags.%s", flags[i].name)));
    }
    return list;
}

static json_t *list_time(const adapter *dap) {
    const struct {
        const char *name;
        uint64_t value;
    } counts[] = {{"cycles", cp1610_cpu_cycles(dap_cpu(dap))},
                  {"instructions", cp1610_cpu_instructions(dap_cpu(dap))},
                  {"frames", cp1610_machine_frames(dap->target->opened.machine)}};
    json_t *list = json_array();
    for (size_t i = 0; i < CP_COUNT(counts); i++) {
        json_t *item =
            leaf(json_string(counts[i].name), json_of_format("%" PRIu64, counts[i].value),
                 json_string(counts[i].name));
        list = json_appended(list, json_with(item, "presentationHint",
                                             json_pack("{s[s]}", "attributes", "readOnly")));
    }
    return list;
}

/* BASIC's names are listed in capitals, as the compiler's messages have them. */
static json_t *listed_name(const symbol *name) {
    cp_buffer text = {0};
    for (const char *c = symbol_title(name); *c; c++) {
        cp_buffer_append_byte(&text, (uint8_t)(name->basic.text ? cp_upper(*c) : *c));
    }
    json_t *listed = json_of_text(cp_buffer_text(&text));
    cp_buffer_free(&text);
    return listed;
}

static json_t *list_variables(const adapter *dap) {
    const symbol_table *symbols = dap_program(dap)->symbols;
    json_t *list = json_array();
    const symbol *name = NULL;
    for (size_t i = 0; (name = symbols_listed(symbols, i)) != NULL; i++) {
        if (!variable_is_listed(dap_program(dap), dap_cpu(dap), name)) continue;
        json_t *item = json_pack("{so so}", "name", listed_name(name), "evaluateName",
                                 json_of_text(symbols_findable_name(symbols, name)));
        list = json_appended(list, with_variable(dap, item, "value", name));
    }
    return list;
}

static const symbol *array_of(const adapter *dap, request *asked, int64_t reference) {
    const symbol *name = reference < FIRST_ARRAY ? NULL
                                                 : symbols_get(dap_program(dap)->symbols,
                                                               (size_t)(reference - FIRST_ARRAY));
    if (dap_variable_size(dap, name) > 0) return name;
    refuse(asked, "there is no such 'variablesReference'");
    return NULL;
}

static json_t *list_elements(const adapter *dap, request *asked, const symbol *name) {
    int64_t first = optional_count(asked, asked->arguments, "start", 0);
    int64_t count = optional_count(asked, asked->arguments, "count", 0);
    int64_t size = dap_variable_size(dap, name);
    if (strcmp(optional_text(asked, asked->arguments, "filter", ""), "named") == 0) size = 0;
    json_t *list = json_array();
    for (int64_t i = first; i < size && (count == 0 || i < first + count); i++) {
        uint16_t address = (uint16_t)(name->value + i);
        list = json_appended(list, leaf(json_of_format("%" PRId64, i), text_at(dap, address),
                                        name->basic.text
                                            ? json_of_format("%s(%" PRId64 ")", name->basic.text, i)
                                            : json_of_format("[$%04X]", address)));
    }
    return list;
}

void on_variables(adapter *dap, request *asked) {
    int64_t reference = required_integer(asked, asked->arguments, "variablesReference");
    json_t *list = NULL;
    switch (reference) {
    case SCOPE_REGISTERS: list = list_registers(dap); break;
    case SCOPE_FLAGS: list = list_flags(dap); break;
    case SCOPE_VARIABLES: list = list_variables(dap); break;
    case SCOPE_TIME: list = list_time(dap); break;
    default: list = list_elements(dap, asked, array_of(dap, asked, reference)); break;
    }
    asked->body = json_pack("{so}", "variables", list);
}

/* A variable as list_variables names it. */
static const symbol *find_variable(const adapter *dap, const char *shown) {
    const symbol_table *symbols = dap_program(dap)->symbols;
    cp_slice name = cp_slice_of(shown);
    if (!symbols_are_basic(symbols)) return symbols_find(symbols, name);
    const symbol *found = symbols_find_basic(symbols, name, BASIC_VARIABLE);
    return found ? found : symbols_find_basic(symbols, name, BASIC_ARRAY);
}

located locate_member(const adapter *dap, request *asked, int64_t reference, const char *name) {
    for (unsigned i = 0; reference == SCOPE_REGISTERS && i < REGISTER_COUNT; i++) {
        if (strcmp(name, register_names[i]) == 0)
            return (located){{TARGET_REGISTER, (uint16_t)i}, 1};
    }
    for (size_t i = 0; reference == SCOPE_FLAGS && i < CP_COUNT(flags); i++) {
        if (strcmp(name, flags[i].name) == 0)
            return (located){{TARGET_FLAG, (uint16_t)flags[i].bit}, 1};
    }
    const symbol *found = NULL;
    if (reference == SCOPE_VARIABLES) found = find_variable(dap, name);
    if (reference >= FIRST_ARRAY) found = array_of(dap, asked, reference);
    uint32_t size = dap_variable_size(dap, found);
    uint64_t index = 0;
    if (found && size > 0 && reference == SCOPE_VARIABLES) {
        return (located){{TARGET_MEMORY, (uint16_t)found->value}, size};
    }
    if (found && cp_parse_number(cp_slice_of(name), &index) && index < size) {
        return (located){{TARGET_MEMORY, (uint16_t)((uint64_t)found->value + index)}, 1};
    }
    refuse(asked, "'%.100s' is no register, flag or variable", name);
    return (located){{TARGET_NONE}};
}

/* Clients offer the text that was shown for editing, so what follows the number in it may stay. */
static cp_slice without_readings(cp_slice text) {
    uint64_t number = 0;
    cp_slice rest = text;
    cp_slice first;
    bool as_shown = cp_next_word(&rest, &first) && cp_parse_number(first, &number) &&
                    cp_trim(rest).size > 0 && cp_trim(rest).data[0] == '(';
    return as_shown ? first : text;
}

void assign(adapter *dap, request *asked, located where, const char *value) {
    int64_t number = 0;
    if (where.size > 1) refuse(asked, "this is an array; set its elements");
    if (asked->refused ||
        !calculate_argument(dap, asked, without_readings(cp_slice_of(value)), &number)) {
        return;
    }
    if (number < INT16_MIN || number > UINT16_MAX) {
        refuse(asked, "%" PRId64 " does not fit in 16 bits", number);
        return;
    }
    asked->refused =
        !debugger_store(dap_session(dap), where.target, (uint16_t)number, &asked->error);
    asked->body = json_pack("{so}", "value", text_of_target(dap, where.target));
    if (where.target.kind == TARGET_MEMORY) memory_announce(dap, where.target.which, 1);
    moves_note_change(dap);
}

void on_set_variable(adapter *dap, request *asked) {
    json_t *given = asked->arguments;
    int64_t reference = required_integer(asked, given, "variablesReference");
    const char *value = required_text(asked, given, "value");
    assign(dap, asked, locate_member(dap, asked, reference, required_text(asked, given, "name")),
           value);
}
