/* BASIC's variables, arrays and constants, and the names that are built into it. */
#include <stdio.h>
#include <string.h>

#include "program/expression/parser.h"

/* Memory as BASIC reads it. */
typedef struct storage {
    int32_t address;
    uint16_t length; /* of an array, where it is known */
    bool is_wide, is_signed;
} storage;

/* What the runtime keeps under a symbol of its own. */
static const struct {
    const char *name, *symbol;
    uint16_t length; /* 0 for what is no array */
    bool is_wide;
} kept[] = {{"FRAME", "_frame", 0, true},  {"RAND", "_rand"},
            {"COL0", "_col0", 0, true},    {"COL1", "_col1", 0, true},
            {"COL2", "_col2", 0, true},    {"COL3", "_col3", 0, true},
            {"COL4", "_col4", 0, true},    {"COL5", "_col5", 0, true},
            {"COL6", "_col6", 0, true},    {"COL7", "_col7", 0, true},
            {"CONT1.KEY", "_cnt1_key"},    {"CONT2.KEY", "_cnt2_key"},
            {"#BACKTAB", NULL, 240, true}, {"#MOBSHADOW", "_mobs", 24, true}};

enum { BACKTAB = 0x200, FORMULA_SIZE = 64 };

typedef struct formula {
    const char *name, *text;
} formula;

static const formula formulas[] = {
    {"NTSC", "[_ntsc] & 1"},     {"CONT.KEY", "[_cnt1_key] != 12 ? [_cnt1_key] : [_cnt2_key]"},
    {"CONT", "[$1FE] ^ [$1FF]"}, {"CONT1", "[$1FF] ^ $FF"},
    {"CONT2", "[$1FE] ^ $FF"},   {"CONT3", "[$0FF] ^ $FF"},
    {"CONT4", "[$0FE] ^ $FF"}};

/* What follows a controller's formula in parentheses, within one more that is still open. */
static const formula controls[] = {{"UP", "& 4)"},          {"DOWN", "& 1)"},
                                   {"LEFT", "& 8)"},        {"RIGHT", "& 2)"},
                                   {"BUTTON", "& $E0)"},    {"B0", "& $E0) == $A0"},
                                   {"B1", "& $E0) == $60"}, {"B2", "& $E0) == $C0"}};

static storage storage_of(const symbol *entry) {
    bool is_data = entry->basic.kind == BASIC_LABEL;
    return (storage){entry->value, entry->basic.length, is_data || entry->basic.text[0] == '#',
                     is_data || entry->basic.is_signed};
}

/* Follows the code of an address. */
static bool emit_reading(parser *p, storage memory, const char *position) {
    expression *result = p->result;
    if (p->use == USE_VALUE) {
        if (!parser_emit(p, CODE_MEMORY, 0, position)) return false;
        if (memory.is_signed && !memory.is_wide && !parser_emit(p, CODE_SIGNED8, 0, position)) {
            return false;
        }
        if (memory.is_wide) p->type = memory.is_signed ? TYPE_WORD : TYPE_UNSIGNED;
        result->target = TARGET_MEMORY;
        result->reads_basic = true;
    }
    result->is_variable = true;
    result->is_signed = memory.is_signed;
    return true;
}

static bool emit_variable(parser *p, storage memory, const char *position) {
    return parser_emit(p, CODE_NUMBER, memory.address, position) &&
           emit_reading(p, memory, position);
}

/* An index that is worked out may go astray as it does in the program, but a number is checked. */
static bool parse_element(parser *p, storage memory, cp_slice name) {
    size_t first = p->result->count;
    if (!parser_accept(p, '(') || !parse_enclosed(p, USE_VALUE, ')')) return false;
    code index = p->result->codes[first];
    if (p->result->count == first + 1 && index.kind == CODE_NUMBER && memory.length > 0 &&
        index.operand >= memory.length) {
        return expression_fail(p->error, index.column, "%.*s has the elements 0 to %d",
                               CP_SLICE_ARGS(name), memory.length - 1);
    }
    return parser_emit(p, CODE_NUMBER, memory.address, name.data) &&
           parser_emit(p, CODE_ADD, 0, name.data) &&
           parser_emit(p, CODE_NUMBER, UINT16_MAX, name.data) &&
           parser_emit(p, CODE_AND, 0, name.data) && emit_reading(p, memory, name.data);
}

static bool refuse_unkept(const parser *p, cp_slice name) {
    return expression_fail(p->error, parser_column(p, name.data),
                           "IntyBASIC keeps %.*s only in a program that uses it",
                           CP_SLICE_ARGS(name));
}

static bool parse_kept(parser *p, size_t row, cp_slice name) {
    storage memory = {BACKTAB, kept[row].length, kept[row].is_wide};
    if (kept[row].symbol) {
        const symbol *found = symbols_find(p->scope->symbols, cp_slice_of(kept[row].symbol));
        if (!found) return refuse_unkept(p, name);
        memory.address = found->value;
    }
    if (memory.length == 0) return emit_variable(p, memory, name.data);
    return parser_peek(p, 0) == '(' ? parse_element(p, memory, name)
                                    : parser_emit(p, CODE_NUMBER, memory.address, name.data);
}

static const char *look_up(const formula *table, size_t count, cp_slice name) {
    for (size_t i = 0; i < count; i++) {
        if (cp_equal_ignoring_case(name, table[i].name)) return table[i].text;
    }
    return NULL;
}

/* Writes it with a closing parenthesis. */
static bool find_formula(cp_slice name, char text[FORMULA_SIZE]) {
    const char *whole = look_up(formulas, CP_COUNT(formulas), name);
    if (whole) return snprintf(text, FORMULA_SIZE, "%s)", whole) > 0;
    cp_slice controller;
    cp_next_field(&name, '.', &controller);
    const char *port = look_up(formulas, CP_COUNT(formulas), controller);
    const char *test = look_up(controls, CP_COUNT(controls), name);
    return port && test && snprintf(text, FORMULA_SIZE, "((%s) %s)", port, test) > 0;
}

static bool emit_formula(parser *p, const char *text, cp_slice name) {
    expression *result = p->result;
    expression_scope scope = {p->scope->symbols};
    parser inner = {text, text, text + strlen(text), &scope, result, p->error, p->depth};
    size_t first = result->count;
    size_t column = parser_column(p, name.data);
    bool ok = parse_enclosed(&inner, USE_VALUE, ')');
    for (size_t i = first; i < result->count; i++) result->codes[i].column = (uint32_t)column;
    if (result->cpu_column != 0) result->cpu_column = column;
    result->target = TARGET_NONE;
    result->reads_basic = true;
    p->type = inner.type;
    if (p->error) p->error->column = column;
    return ok || (strchr(text, '_') && refuse_unkept(p, name));
}

static parse_outcome parse_built_in(parser *p, cp_slice name) {
    for (size_t i = 0; i < p->scope->variable_count; i++) {
        if (cp_equal(name, p->scope->variables[i])) return PARSE_NOT_MINE;
    }
    if (p->use != USE_VALUE && symbols_find(p->scope->symbols, name) && name.data[0] != '#') {
        return PARSE_NOT_MINE;
    }
    for (size_t i = 0; i < CP_COUNT(kept); i++) {
        if (cp_equal_ignoring_case(name, kept[i].name)) return outcome_of(parse_kept(p, i, name));
    }
    char text[FORMULA_SIZE];
    return find_formula(name, text) ? outcome_of(emit_formula(p, text, name)) : PARSE_NOT_MINE;
}

/* Whether a name means the variable that BASIC has by it. For an address, the assembler's names
 * come first. Otherwise only a register's do, in capitals. */
static bool means_variable(const parser *p, cp_slice name, const symbol *variable) {
    bool is_register = expression_names_register(name);
    if (p->use == USE_VALUE || p->use == USE_TARGET) return !is_register || name.data[0] >= 'a';
    return !is_register && symbols_find(p->scope->symbols, name) == variable;
}

static bool emit_label(parser *p, const symbol *label, const char *position) {
    place *home = &p->result->home;
    if (home->page == NO_PAGE && home->shift == 0) *home = (place){0, label->page, label->shift};
    return parser_emit(p, CODE_NUMBER, label->value, position);
}

/* IntyBASIC gives -1 as 65535. */
static bool emit_constant(parser *p, const symbol *constant, const char *position) {
    bool ok = parser_emit(p, CODE_NUMBER, constant->value, position);
    if (p->type == TYPE_HIGH) p->type = TYPE_WORD;
    return ok;
}

parse_outcome parse_basic_name(parser *p, cp_slice name, bool is_function) {
    const symbol *of_kind[BASIC_KIND_COUNT];
    for (unsigned kind = 0; kind < BASIC_KIND_COUNT; kind++) {
        of_kind[kind] = symbols_find_basic(p->scope->symbols, name, (basic_kind)kind);
    }
    const symbol *label = of_kind[BASIC_LABEL];
    const symbol *variable = of_kind[BASIC_VARIABLE];
    parse_outcome outcome = parse_built_in(p, name);
    if (outcome != PARSE_NOT_MINE) return outcome;
    if (parser_peek(p, 0) == '(') {
        const symbol *array = of_kind[BASIC_ARRAY];
        if (!array && is_function) return PARSE_NOT_MINE;
        if (!array) array = label;
        if (array) return outcome_of(parse_element(p, storage_of(array), name));
    }
    if (label && p->use == USE_CODE) return outcome_of(emit_label(p, label, name.data));
    if (variable && means_variable(p, name, variable)) {
        return outcome_of(emit_variable(p, storage_of(variable), name.data));
    }
    if (of_kind[BASIC_CONSTANT] && p->use == USE_VALUE && !expression_names_register(name)) {
        return outcome_of(emit_constant(p, of_kind[BASIC_CONSTANT], name.data));
    }
    return PARSE_NOT_MINE;
}
