/* Compiles expressions, by precedence climbing. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "program/expression/parser.h"

/* An operator comes before those that it begins with. BASIC's words rank from 3 to 5. */
static const binary_operator operators[] = {{"||", CODE_OR_ELSE, 1},
                                            {"&&", CODE_AND_THEN, 2},
                                            {"|", CODE_OR, 6},
                                            {"^", CODE_XOR, 7},
                                            {"&", CODE_AND, 8},
                                            {"==", CODE_EQUAL, PRECEDENCE_EQUALITY},
                                            {"!=", CODE_NOT_EQUAL, PRECEDENCE_EQUALITY},
                                            {"<<", CODE_SHIFT_LEFT, 11},
                                            {">>", CODE_SHIFT_RIGHT, 11},
                                            {"<=", CODE_LESS_OR_EQUAL, 10},
                                            {">=", CODE_GREATER_OR_EQUAL, 10},
                                            {"<", CODE_LESS, 10},
                                            {">", CODE_GREATER, 10},
                                            {"+", CODE_ADD, 12},
                                            {"-", CODE_SUBTRACT, 12},
                                            {"*", CODE_MULTIPLY, 13},
                                            {"/", CODE_DIVIDE, 13},
                                            {"%", CODE_REMAINDER, 13}};

typedef struct function {
    const char *name;
    code_kind kind;
    bool takes_two;
} function;

static const function functions[] = {{"signed", CODE_SIGNED},   {"signed8", CODE_SIGNED8},
                                     {"abs", CODE_ABS},         {"sqrt", CODE_SQRT},
                                     {"bidecle", CODE_BIDECLE}, {"min", CODE_MIN, true},
                                     {"max", CODE_MAX, true}};

static bool parse_expression(parser *p);

size_t parser_column(const parser *p, const char *position) {
    return (size_t)(position - p->start) + 1;
}

static cp_slice rest_of(const parser *p) {
    return (cp_slice){p->next, (size_t)(p->end - p->next)};
}

char parser_peek(const parser *p, size_t ahead) {
    return (char)(ahead < rest_of(p).size ? p->next[ahead] : '\0');
}

void parser_advance(parser *p, size_t count) {
    p->next += count;
    p->next = cp_trim(rest_of(p)).data;
}

bool parser_accept(parser *p, char c) {
    if (parser_peek(p, 0) != c) return false;
    parser_advance(p, 1);
    return true;
}

static bool refuse_next(const parser *p, const char *expected) {
    size_t column = parser_column(p, p->next);
    cp_slice rest = rest_of(p);
    cp_slice word;
    if (!cp_next_word(&rest, &word)) return expression_fail(p->error, column, "%s", expected);
    if (word.data[0] == '=' && parser_peek(p, 1) != '=') {
        return expression_fail(p->error, column, "%s, not '='; compare with '=='", expected);
    }
    if (word.size > 32) word.size = cp_utf8_length(word.data, word.size);
    return expression_fail(p->error, column, "%s, not '%.*s'", expected, CP_SLICE_ARGS(word));
}

bool parser_emit(parser *p, code_kind kind, int64_t operand, const char *position) {
    expression *result = p->result;
    size_t column = parser_column(p, position);
    if (result->count == EXPRESSION_LENGTH_LIMIT) {
        return expression_fail(p->error, column, "longer than the limit of %d terms",
                               EXPRESSION_LENGTH_LIMIT);
    }
    code *codes = cp_grow(result->codes, &result->capacity, result->count + 1, sizeof *codes);
    if (!codes) return expression_fail(p->error, column, "out of memory");
    result->codes = codes;
    codes[result->count++] = (code){kind, (uint32_t)column, operand};

    if (kind >= CODE_REGISTER && kind <= CODE_BIDECLE && result->cpu_column == 0) {
        result->cpu_column = column;
    }
    result->target = TARGET_NONE;
    if (kind == CODE_REGISTER) result->target = TARGET_REGISTER;
    if (kind == CODE_FLAG) result->target = TARGET_FLAG;
    if (kind == CODE_MEMORY) {
        result->target = TARGET_MEMORY;
        result->address_count = result->count - 1;
    }
    result->is_variable = false;
    p->type = kind == CODE_CYCLES || kind == CODE_INSTRUCTIONS ? TYPE_WIDE : TYPE_NUMBER;
    if (expression_is_test(result)) p->type = TYPE_TRUTH;
    if (kind == CODE_NUMBER && operand > INT16_MAX) {
        p->type = operand > UINT16_MAX ? TYPE_WIDE : TYPE_HIGH;
    }
    return true;
}

/* Makes the jump at `index` go to the code that comes next. */
static void land_jump(parser *p, size_t index) {
    p->result->codes[index].operand = (int64_t)p->result->count;
    p->result->target = TARGET_NONE;
    p->result->is_variable = false;
    p->type = TYPE_NUMBER;
}

static bool descend(parser *p) {
    if (++p->depth <= EXPRESSION_NESTING_LIMIT) return true;
    return expression_fail(p->error, parser_column(p, p->next),
                           "nested deeper than the limit of %d", EXPRESSION_NESTING_LIMIT);
}

static bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

/* The end of the name that goes on at `size`. Two dots make a range, not a name. */
static size_t name_end(const parser *p, size_t size) {
    while (cp_is_name_character(parser_peek(p, size)) ||
           (parser_peek(p, size) == '.' && parser_peek(p, size + 1) != '.')) {
        size++;
    }
    return size;
}

/* An ampersand is part of a name, as in var_&SCORE, only if there is such a symbol. */
cp_slice parser_name(const parser *p) {
    cp_slice name = {p->next, name_end(p, 1)};
    if (parser_peek(p, name.size) != '&') return name;
    cp_slice longer = {p->next, name_end(p, name.size + 1)};
    return symbols_find(p->scope->symbols, longer) ? longer : name;
}

static bool parse_number(parser *p) {
    cp_slice text = {p->next, 1};
    while (cp_is_name_character(parser_peek(p, text.size))) text.size++;
    size_t binary_prefix = text.data[0] == '%' || text.data[0] == '&' ? 1 : 0;
    if (text.data[0] == '0' && cp_lower(parser_peek(p, 1)) == 'b') binary_prefix = 2;
    cp_slice bits = {text.data + binary_prefix, text.size - binary_prefix};
    uint64_t value = 0;
    bool valid = binary_prefix ? cp_parse_digits(bits, 2, &value) : cp_parse_number(text, &value);
    if (!valid || value > INT64_MAX) {
        if (text.size > 32) text.size = 32;
        return expression_fail(p->error, parser_column(p, text.data),
                               "'%.*s' is not a number such as 20480, $5000 or %%101, below 2^63",
                               CP_SLICE_ARGS(text));
    }
    parser_advance(p, text.size);
    return parser_emit(p, CODE_NUMBER, (int64_t)value, text.data);
}

static bool parse_character(parser *p) {
    const char *position = p->next;
    char c = parser_peek(p, 1);
    if (c < ' ' || c > '~' || parser_peek(p, 2) != '\'') {
        return expression_fail(p->error, parser_column(p, position),
                               "expected one ASCII character between single quotes");
    }
    parser_advance(p, 3);
    return parser_emit(p, CODE_NUMBER, c, position);
}

bool parse_enclosed(parser *p, expression_use use, char bracket) {
    expression_use outside = p->use;
    p->use = use;
    bool ok = parse_expression(p);
    p->use = outside;
    return ok && (parser_accept(p, bracket) ||
                  refuse_next(p, bracket == ')' ? "expected ')'" : "expected ']'"));
}

static bool parse_arguments(parser *p, const function *called, const char *position) {
    if (called->takes_two) {
        if (!parse_expression(p)) return false;
        if (!parser_accept(p, ',')) return refuse_next(p, "expected ',' and a second argument");
    }
    return parse_enclosed(p, called->kind == CODE_BIDECLE ? USE_ADDRESS : p->use, ')') &&
           emit_unary(p, called->kind, position);
}

static bool emit_name(parser *p, cp_slice name, const char *position) {
    code meaning;
    if (expression_resolve(name, p->scope, &meaning, &p->result->home, p->error)) {
        return parser_emit(p, meaning.kind, meaning.operand, position);
    }
    if (p->error) p->error->column = parser_column(p, position);
    return false;
}

static bool parse_name(parser *p) {
    cp_slice name = parser_name(p);
    parser_advance(p, name.size);
    const function *called = NULL;
    for (size_t i = 0; i < CP_COUNT(functions); i++) {
        if (cp_equal_ignoring_case(name, functions[i].name)) called = &functions[i];
    }
    parse_outcome outcome = p->basic ? parse_basic_name(p, name, called != NULL) : PARSE_NOT_MINE;
    if (outcome != PARSE_NOT_MINE) return outcome == PARSE_DONE;
    if (called && parser_accept(p, '(')) return parse_arguments(p, called, name.data);
    return emit_name(p, name, name.data);
}

static bool parse_local_label(parser *p) {
    const char *position = p->next;
    size_t size = name_end(p, 2);
    if (!p->scope->routine) {
        return expression_fail(p->error, parser_column(p, position),
                               "write a local label with its routine, as in DRAW.loop");
    }
    char name[2 * SYMBOL_TEXT_SIZE];
    snprintf(name, sizeof name, "%s.%.*s", p->scope->routine, (int)size - 2, position + 2);
    parser_advance(p, size);
    return emit_name(p, cp_slice_of(name), position);
}

static bool parse_operand(parser *p) {
    const char *position = p->next;
    char c = parser_peek(p, 0);
    parse_outcome outcome = p->basic ? parse_basic_operand(p) : PARSE_NOT_MINE;
    if (outcome != PARSE_NOT_MINE) return outcome == PARSE_DONE;
    if (parser_accept(p, '(')) return parse_enclosed(p, p->use, ')');
    if (parser_accept(p, '[')) {
        return parse_enclosed(p, USE_ADDRESS, ']') && parser_emit(p, CODE_MEMORY, 0, position);
    }
    if (c == '\'') return parse_character(p);
    char second = parser_peek(p, 1);
    if (is_digit(c) || ((c == '%' || (c == '&' && p->basic)) && is_digit(second)) ||
        (c == '$' && cp_digit_value(second) < 16)) {
        return parse_number(p);
    }
    bool sigil = c == '$' || c == '#' || c == '.';
    if (cp_is_name_character(c) || (sigil && cp_is_name_character(second))) return parse_name(p);
    if (c == '@' && second == '@') return parse_local_label(p);
    return refuse_next(p, "expected a value");
}

static bool parse_unary(parser *p) {
    const char *position = p->next;
    char c = parser_peek(p, 0);
    if (c != '-' && c != '+' && c != '~' && c != '!' && c != '*') return parse_operand(p);
    parser_advance(p, 1);
    if (!parse_prefixed(p, c == '*' ? USE_ADDRESS : p->use)) return false;
    if (c == '+') return true;
    if (c == '*') return parser_emit(p, CODE_MEMORY, 0, position);
    if (c == '-') return emit_unary(p, CODE_NEGATE, position);
    return emit_unary(p, c == '~' ? CODE_COMPLEMENT : CODE_NOT, position);
}

bool parse_prefixed(parser *p, expression_use use) {
    expression_use outside = p->use;
    p->use = use;
    bool ok = descend(p) && parse_unary(p);
    p->use = outside;
    p->depth--;
    return ok;
}

static const binary_operator *next_operator(const parser *p) {
    const binary_operator *of_basic = p->basic ? basic_next_operator(p) : NULL;
    if (of_basic) return of_basic;
    for (size_t i = 0; i < CP_COUNT(operators); i++) {
        const char *spelling = operators[i].spelling;
        if (parser_peek(p, 0) == spelling[0] &&
            (spelling[1] == '\0' || parser_peek(p, 1) == spelling[1])) {
            return &operators[i];
        }
    }
    return NULL;
}

static bool parse_binary(parser *p, int lowest) {
    if (!parse_unary(p)) return false;
    for (;;) {
        const binary_operator *found = next_operator(p);
        if (!found || found->precedence < lowest) return true;
        const char *position = p->next;
        parser_advance(p, strlen(found->spelling));
        bool short_circuit = found->kind == CODE_AND_THEN || found->kind == CODE_OR_ELSE;
        size_t middle = p->result->count;
        value_type left = p->type;
        if (short_circuit && !parser_emit(p, found->kind, 0, position)) return false;
        if (!descend(p) || !parse_binary(p, found->precedence + 1)) return false;
        p->depth--;
        if (short_circuit) land_jump(p, middle);
        bool ok = short_circuit ? parser_emit(p, CODE_TRUTH, 0, position)
                                : emit_binary(p, found, left, middle, position);
        if (!ok) return false;
    }
}

static bool parse_choice(parser *p) {
    size_t to_second = p->result->count;
    if (!parser_emit(p, CODE_UNLESS, 0, p->next) || !parse_expression(p)) return false;
    if (!parser_accept(p, ':')) return refuse_next(p, "expected ':'");
    size_t to_end = p->result->count;
    if (!parser_emit(p, CODE_JUMP, 0, p->next)) return false;
    land_jump(p, to_second);
    if (!parse_expression(p)) return false;
    land_jump(p, to_end);
    return true;
}

static bool parse_expression(parser *p) {
    bool ok = descend(p) && parse_binary(p, 0) && (!parser_accept(p, '?') || parse_choice(p));
    p->depth--;
    return ok;
}

static expression *compile(cp_slice *text, bool whole, const expression_scope *scope,
                           expression_error *error) {
    static const expression_scope no_names = {0};
    parser p = {text->data,
                text->data,
                text->data + text->size,
                scope ? scope : &no_names,
                calloc(1, sizeof(expression)),
                error};
    if (!p.result) {
        expression_fail(error, 1, "out of memory");
        return NULL;
    }
    p.result->home = place_unpaged(0);
    p.basic = expression_scope_is_basic(p.scope);
    p.use = p.scope->use;
    parser_advance(&p, 0);
    bool ok = parse_expression(&p) &&
              (!whole || p.next == p.end || refuse_next(&p, "expected an operator"));
    if (ok && p.use == USE_TARGET && p.result->is_variable) {
        ok = parser_emit(&p, CODE_MEMORY, 0, p.start);
        p.result->is_variable = true;
    }
    if (ok) p.result->text = cp_copy(cp_trim((cp_slice){p.start, (size_t)(p.next - p.start)}));
    if (!p.result->text) {
        if (ok) expression_fail(error, 1, "out of memory");
        expression_destroy(p.result);
        return NULL;
    }
    *text = rest_of(&p);
    return p.result;
}

expression *expression_compile(cp_slice text, const expression_scope *scope,
                               expression_error *error) {
    return compile(&text, true, scope, error);
}

expression *expression_compile_start(cp_slice *text, const expression_scope *scope,
                                     expression_error *error) {
    return compile(text, false, scope, error);
}
