/* BASIC's operators, and its arithmetic in 16 bits. */
#include <string.h>

#include "program/expression/parser.h"

enum { FIRST_CHARACTER = ' ' };

static const binary_operator words[] = {
    {"OR", CODE_OR, 3}, {"XOR", CODE_XOR, 4}, {"AND", CODE_AND, 5}};

const binary_operator *basic_next_operator(const parser *p) {
    static const binary_operator equal = {"=", CODE_EQUAL, PRECEDENCE_EQUALITY};
    static const binary_operator unequal = {"<>", CODE_NOT_EQUAL, PRECEDENCE_EQUALITY};
    char c = parser_peek(p, 0);
    if (c == '<' && parser_peek(p, 1) == '>') return &unequal;
    /* After a target, it assigns. */
    if (c == '=' && parser_peek(p, 1) != '=' && p->use == USE_VALUE) return &equal;
    for (size_t i = 0; c != '\0' && i < CP_COUNT(words); i++) {
        if (cp_equal_ignoring_case(parser_name(p), words[i].spelling)) return &words[i];
    }
    return NULL;
}

static bool is_word(value_type type) {
    return type == TYPE_WORD || type == TYPE_UNSIGNED;
}

/* Ends an operation whose operands were of `type`. */
static bool keep_type(parser *p, value_type type, const char *position) {
    if (p->type == TYPE_TRUTH || type < TYPE_WORD) return true;
    bool ok = type == TYPE_WIDE || (parser_emit(p, CODE_NUMBER, UINT16_MAX, position) &&
                                    parser_emit(p, CODE_AND, 0, position));
    p->type = type;
    return ok;
}

bool emit_unary(parser *p, code_kind kind, const char *position) {
    value_type type = p->type;
    if (kind == CODE_ABS && type == TYPE_WORD && !parser_emit(p, CODE_SIGNED, 0, position)) {
        return false;
    }
    return parser_emit(p, kind, 0, position) &&
           ((kind != CODE_NEGATE && kind != CODE_COMPLEMENT) || keep_type(p, type, position));
}

/* Applies an operation to the value whose code ends at `index`. */
static bool insert(parser *p, size_t index, code_kind kind, const char *position) {
    if (!parser_emit(p, kind, 0, position)) return false;
    code *codes = p->result->codes;
    code added = codes[p->result->count - 1];
    for (size_t i = p->result->count - 1; i > index; i--) {
        codes[i] = codes[i - 1];
        if (codes[i].kind >= CODE_AND_THEN) codes[i].operand++;
    }
    codes[index] = added;
    return true;
}

bool emit_binary(parser *p, const binary_operator *found, value_type left, size_t middle,
                 const char *position) {
    value_type right = p->type;
    value_type type = left > right ? left : right;
    if (type == TYPE_WORD && (left == TYPE_HIGH || right == TYPE_HIGH)) type = TYPE_UNSIGNED;
    bool ok = true;

    /* AND and its kin work on bits, and BASIC's truth has all of them. */
    bool is_logical = found->spelling[0] >= 'A' && found->spelling[0] <= 'Z';
    if (is_logical && type != TYPE_TRUTH) {
        if (right == TYPE_TRUTH) ok = parser_emit(p, CODE_NEGATE, 0, position);
        if (left == TYPE_TRUTH) ok = insert(p, middle, CODE_NEGATE, position);
    }
    bool equates = found->kind == CODE_EQUAL || found->kind == CODE_NOT_EQUAL;
    bool orders = found->kind >= CODE_LESS && found->kind <= CODE_GREATER_OR_EQUAL;
    if ((equates && is_word(type)) || (orders && type == TYPE_WORD)) {
        ok = parser_emit(p, CODE_SIGNED, 0, position) && insert(p, middle, CODE_SIGNED, position);
    }
    ok = ok && parser_emit(p, found->kind, 0, position);
    if (is_logical && type == TYPE_TRUTH) return ok && parser_emit(p, CODE_TRUTH, 0, position);
    return ok && keep_type(p, type, position);
}

static bool parse_not(parser *p, const char *position) {
    return parse_prefixed(p, p->use) &&
           emit_unary(p, p->type == TYPE_TRUTH ? CODE_NOT : CODE_COMPLEMENT, position);
}

static bool parse_address_of(parser *p, const char *position) {
    if (!parse_prefixed(p, USE_TARGET)) return false;
    p->result->is_variable = false;
    return p->result->target == TARGET_NONE ||
           expression_fail(p->error, parser_column(p, position), "expected a variable after this");
}

static bool parse_peek(parser *p, const char *position) {
    return parse_enclosed(p, USE_VALUE, ')') && parser_emit(p, CODE_MEMORY, 0, position);
}

static bool parse_sign(parser *p, const char *position) {
    return parse_enclosed(p, USE_VALUE, ')') && parser_emit(p, CODE_SIGNED, 0, position) &&
           parser_emit(p, CODE_NUMBER, 1, position) && parser_emit(p, CODE_MIN, 0, position) &&
           parser_emit(p, CODE_NUMBER, -1, position) && parser_emit(p, CODE_MAX, 0, position);
}

static const struct {
    const char *word;
    bool is_function;
    bool (*parse)(parser *p, const char *position);
} keywords[] = {{"NOT", false, parse_not},
                {"VARPTR", false, parse_address_of},
                {"PEEK", true, parse_peek},
                {"SGN", true, parse_sign}};

parse_outcome parse_basic_operand(parser *p) {
    const char *position = p->next;
    char c = parser_peek(p, 0);
    char second = parser_peek(p, 1);
    if (c == '"' && second >= ' ' && second <= '~' && parser_peek(p, 2) == '"') {
        parser_advance(p, 3);
        return outcome_of(parser_emit(p, CODE_NUMBER, second - FIRST_CHARACTER, position));
    }
    if (c == '&' && cp_digit_value(second) >= 10) {
        parser_advance(p, 1);
        return outcome_of(parse_address_of(p, position));
    }
    for (size_t i = 0; c != '\0' && i < CP_COUNT(keywords); i++) {
        if (!cp_equal_ignoring_case(parser_name(p), keywords[i].word)) continue;
        parser after = *p;
        parser_advance(&after, strlen(keywords[i].word));
        if (keywords[i].is_function && !parser_accept(&after, '(')) break;
        *p = after;
        return outcome_of(keywords[i].parse(p, position));
    }
    return PARSE_NOT_MINE;
}
