#include "asm/expression.h"

#include <inttypes.h>
#include <string.h>

#include "asm/assembler.h"

/* Operators bind from loosest to tightest. NOT and HIGH take all that binds tighter than they. */
typedef enum level { NO_OPERATOR, DISJUNCTION, CONJUNCTION, RELATION, SUM, PRODUCT, SIGN } level;

/* What CLASSIFY gives, besides 0 to 7 for a register. */
enum {
    CLASS_ABSOLUTE = -1,
    CLASS_SET = -2,
    CLASS_EQU = -3,
    CLASS_STRING = -4,
    CLASS_FEATURE = -5,
    CLASS_RESERVED = -6,
    CLASS_EMPTY = -7,
    CLASS_UNDEFINED = -10000
};

static cp_asm_value parse_from_level(cp_asm *as, level loosest);

static cp_asm_value known(int32_t number) {
    return (cp_asm_value){number};
}

void cp_asm_descend(cp_asm *as) {
    if (++as->expressions.depth <= CP_ASM_EXPRESSION_DEPTH_LIMIT) return;
    cp_asm_reject(as, as->token.text, "the expression is nested more than %d deep",
                  CP_ASM_EXPRESSION_DEPTH_LIMIT);
}

void cp_asm_ascend(cp_asm *as) {
    as->expressions.depth--;
}

void cp_asm_push_item(cp_asm *as, cp_asm_value value, cp_slice text) {
    if (as->expressions.items.count == CP_ASM_LIST_LIMIT) {
        cp_asm_reject(as, text, "a list can have at most %d values", CP_ASM_LIST_LIMIT);
    }
    cp_asm_item item = {value, text};
    CP_PUSH(as, as->expressions.items, item);
}

/* Reads [index] or [first, last]; true for the latter. */
static bool parse_subscript(cp_asm *as, int32_t *first, int32_t *last) {
    cp_asm_descend(as);
    cp_asm_expect(as, '[');
    *first = cp_asm_parse_known(as);
    bool is_slice = cp_asm_accept(as, ',');
    if (is_slice) *last = cp_asm_parse_known(as);
    cp_asm_expect(as, ']');
    cp_asm_ascend(as);
    return is_slice;
}

cp_asm_reference cp_asm_parse_reference(cp_asm *as) {
    if (as->token.kind != CP_TOKEN_SYMBOL) cp_asm_expected(as, "a symbol");
    cp_asm_reference reference = {as->token.symbol, as->token.text};
    cp_asm_advance(as);
    if (as->token.kind == '(') {
        const char *cure = cp_asm_why_unexpanded(as, reference.text);
        if (cure) cp_asm_reject(as, reference.text, "this macro was not expanded; %s", cure);
        cp_asm_reject(as, reference.text, "'%.*s' is not a macro%s", CP_SLICE_ARGS(reference.text),
                      cp_asm_advise_on_macro(as, reference.text));
    }
    while (as->token.kind == '[' && !reference.is_slice) {
        int32_t first = 0;
        reference.is_slice = parse_subscript(as, &first, &reference.last);
        if (reference.is_slice) reference.first = first;
        if (!reference.is_slice) reference.symbol = cp_asm_extend(as, reference.symbol, first);
        reference.text = cp_asm_since(as, reference.text.data);
    }
    return reference;
}

static void push_reference(cp_asm *as, cp_asm_reference reference) {
    cp_slice text = reference.text;
    if (!reference.is_slice) {
        cp_asm_push_item(as, cp_asm_value_of(as, reference.symbol, text), text);
        return;
    }
    for (int32_t i = reference.first;; i += i < reference.last ? 1 : -1) {
        cp_asm_symbol *element = cp_asm_element(as, reference.symbol, i);
        cp_asm_push_item(as, cp_asm_value_of(as, element, text), text);
        if (i == reference.last) return;
    }
}

/* Cuts the list that starts at `base` down to what a subscript picks. */
static void pick_from_list(cp_asm *as, size_t base) {
    const char *start = as->token.text.data;
    int32_t first = 0;
    int32_t last = 0;
    bool is_slice = parse_subscript(as, &first, &last);
    cp_slice text = cp_asm_since(as, start);
    int32_t count = (int32_t)(as->expressions.items.count - base);
    if (!is_slice) last = first;
    bool in_range = first >= 0 && first < count && last >= 0 && last < count;
    if (is_slice && !in_range) {
        cp_asm_reject(as, text,
                      "the slice [%" PRId32 ", %" PRId32 "] is outside a list of %" PRId32, first,
                      last, count);
    }
    if (!in_range) {
        as->expressions.items.count = base;
        cp_asm_push_item(as, known(0), text);
        return;
    }
    cp_asm_item *list = as->expressions.items.items + base;
    size_t size = (size_t)cp_asm_slice_size(first, last);
    memmove(list, list + (first < last ? first : last), size * sizeof *list);
    for (size_t i = 0; last < first && i < size / 2; i++) {
        cp_asm_item swapped = list[i];
        list[i] = list[size - 1 - i];
        list[size - 1 - i] = swapped;
    }
    as->expressions.items.count = base + size;
    cp_asm_spend(as, size / CP_ASM_BYTES_PER_STEP);
}

static void push_group(cp_asm *as) {
    size_t base = as->expressions.items.count;
    cp_asm_expect(as, '(');
    cp_asm_parse_list(as);
    cp_asm_expect(as, ')');
    if (as->token.kind == '[') pick_from_list(as, base);
}

static int32_t class_of_symbol(const cp_asm_symbol *symbol) {
    switch (symbol->kind) {
    case CP_SYMBOL_UNDEFINED: return CLASS_UNDEFINED;
    case CP_SYMBOL_SET: return CLASS_SET;
    case CP_SYMBOL_EQU: return CLASS_EQU;
    case CP_SYMBOL_FEATURE: return CLASS_FEATURE;
    default: return CLASS_ABSOLUTE;
    }
}

static int32_t parse_class(cp_asm *as) {
    cp_asm_token token = as->token;
    bool alone = *cp_asm_skip_space(token.text.data + token.text.size) == ')';
    if (token.kind == ')') return CLASS_EMPTY;
    if (token.kind == CP_TOKEN_REGISTER || (token.kind >= CP_TOKEN_DEFINED && alone)) {
        cp_asm_advance(as);
        return token.kind == CP_TOKEN_REGISTER ? token.number : CLASS_RESERVED;
    }
    if (cp_asm_at_string(as) && !cp_asm_at_character(as)) {
        cp_asm_parse_string(as);
        return CLASS_STRING;
    }
    if (token.kind == CP_TOKEN_SYMBOL) {
        cp_asm_reference reference = cp_asm_parse_reference(as);
        if (as->token.kind == ')' && !reference.is_slice) return class_of_symbol(reference.symbol);
        cp_asm_spend(as, reference.text.size);
        cp_asm_scan(as, token.text.data);
    }
    return cp_asm_is_forward(as, cp_asm_parse_expression(as)) ? CLASS_UNDEFINED : CLASS_ABSOLUTE;
}

static int32_t parse_defined(cp_asm *as) {
    cp_asm_reference reference = cp_asm_parse_reference(as);
    if (reference.is_slice) cp_asm_reject(as, reference.text, "DEFINED cannot take a slice");
    if (reference.symbol->kind == CP_SYMBOL_FEATURE) return reference.symbol->shown.value;
    return reference.symbol->kind != CP_SYMBOL_UNDEFINED;
}

/* STRLEN or ASC. */
static int32_t parse_string_query(cp_asm *as, int kind) {
    size_t base = as->expressions.items.count;
    cp_asm_push_string(as);
    int32_t result = (int32_t)(as->expressions.items.count - base);
    if (kind == CP_TOKEN_ASC) {
        cp_asm_expect(as, ',');
        int32_t index = cp_asm_parse_known(as);
        bool in_range = index >= 0 && index < result;
        result = in_range ? as->expressions.items.items[base + (size_t)index].value.number : 0;
    }
    as->expressions.items.count = base;
    return result;
}

static int32_t parse_function(cp_asm *as, int kind) {
    cp_asm_expect(as, '(');
    int32_t result = kind == CP_TOKEN_CLASSIFY ? parse_class(as) : parse_string_query(as, kind);
    cp_asm_expect(as, ')');
    return result;
}

/* The operand of a prefix operator, which is worked out as a binary one. */
static cp_asm_value parse_prefixed(cp_asm *as, int kind, cp_slice text) {
    if (kind == '+') return parse_from_level(as, SIGN);
    if (kind == '-') return cp_asm_apply(as, '-', text, known(0), parse_from_level(as, SIGN));
    if (kind == CP_TOKEN_NOT) {
        return cp_asm_apply(as, CP_TOKEN_EQ, text, parse_from_level(as, RELATION), known(0));
    }
    cp_asm_value value = parse_from_level(as, DISJUNCTION);
    if (kind == CP_TOKEN_HIGH) value = cp_asm_apply(as, CP_TOKEN_SHR, text, value, known(8));
    return cp_asm_apply(as, CP_TOKEN_AND, text, value, known(0xFF));
}

static cp_asm_value parse_single_term(cp_asm *as) {
    int kind = as->token.kind;
    int32_t number = as->token.number;
    cp_slice text = as->token.text;
    switch (kind) {
    case CP_TOKEN_NUMBER: cp_asm_advance(as); return known(number);
    case '$': cp_asm_advance(as); return known(as->expressions.here);
    case CP_TOKEN_DEFINED: cp_asm_advance(as); return known(parse_defined(as));
    case CP_TOKEN_CLASSIFY:
    case CP_TOKEN_STRLEN:
    case CP_TOKEN_ASC: cp_asm_advance(as); return known(parse_function(as, kind));
    case '+':
    case '-':
    case CP_TOKEN_NOT:
    case CP_TOKEN_HIGH:
    case CP_TOKEN_LOW: cp_asm_advance(as); return parse_prefixed(as, kind, text);
    default: cp_asm_expected(as, "a value");
    }
}

/* Pushes the values of what stands between two binary operators. */
static void push_term(cp_asm *as) {
    int kind = as->token.kind;
    cp_slice text = as->token.text;
    cp_asm_descend(as);
    if (kind == CP_TOKEN_SYMBOL) {
        push_reference(as, cp_asm_parse_reference(as));
    } else if (kind == '(') {
        push_group(as);
    } else if (cp_asm_at_string(as)) {
        cp_asm_push_string(as);
    } else if (kind == CP_TOKEN_TODAY_VAL_LOC || kind == CP_TOKEN_TODAY_VAL_GMT) {
        cp_asm_push_date(as);
    } else {
        cp_asm_value value = parse_single_term(as);
        cp_asm_push_item(as, value, cp_asm_since(as, text.data));
    }
    cp_asm_ascend(as);
}

/* Pops a term that must be one value. A string of two characters makes one, high byte first. */
static cp_asm_value pop_term(cp_asm *as, size_t base, const char *start) {
    size_t count = as->expressions.items.count - base;
    as->expressions.items.count = base;
    if (count == 1) return as->expressions.items.items[base].value;
    if (count > 2 || (*start != '"' && *start != '\'')) {
        cp_asm_reject(as, cp_asm_since(as, start), "expected one value, not a list of %zu", count);
    }
    if (count == 0) return known(0);
    const cp_asm_item *pair = &as->expressions.items.items[base];
    return known(pair[0].value.number << 8 | pair[1].value.number);
}

/* These three are operators only where one is expected, so that they stay free as names. */
static int operator_kind(const cp_asm_token *token) {
    if (token->kind != CP_TOKEN_SYMBOL) return token->kind;
    if (cp_equal_ignoring_case(token->text, "EQ")) return CP_TOKEN_EQ;
    if (cp_equal_ignoring_case(token->text, "LT")) return CP_TOKEN_LT;
    return cp_equal_ignoring_case(token->text, "GT") ? CP_TOKEN_GT : CP_TOKEN_SYMBOL;
}

static level operator_level(const cp_asm_token *token) {
    int kind = operator_kind(token);
    if (kind == '+' || kind == '-') return SUM;
    if (kind == '*' || kind == '/' || kind >= CP_TOKEN_MOD) return PRODUCT;
    if (kind >= CP_TOKEN_EQ) return RELATION;
    if (kind == CP_TOKEN_AND) return CONJUNCTION;
    return kind >= CP_TOKEN_OR ? DISJUNCTION : NO_OPERATOR;
}

static cp_asm_value parse_operators(cp_asm *as, cp_asm_value left, level loosest) {
    level previous = NO_OPERATOR;
    for (level next; (next = operator_level(&as->token)) >= loosest; previous = next) {
        int kind = operator_kind(&as->token);
        cp_slice text = as->token.text;
        if (next == RELATION && previous == RELATION) {
            cp_asm_reject(as, text, "comparisons cannot be chained; join them with AND");
        }
        cp_asm_advance(as);
        left = cp_asm_apply(as, kind, text, left, parse_from_level(as, (level)(next + 1)));
    }
    return left;
}

static cp_asm_value parse_from_level(cp_asm *as, level loosest) {
    if (as->token.kind == CP_TOKEN_NUMBER) {
        return parse_operators(as, parse_single_term(as), loosest);
    }
    size_t base = as->expressions.items.count;
    const char *start = as->token.text.data;
    push_term(as);
    return parse_operators(as, pop_term(as, base, start), loosest);
}

cp_asm_value cp_asm_parse_expression(cp_asm *as) {
    return parse_from_level(as, DISJUNCTION);
}

cp_asm_item cp_asm_parse_operand(cp_asm *as) {
    const char *start = as->token.text.data;
    cp_asm_value value = cp_asm_parse_expression(as);
    return (cp_asm_item){value, cp_asm_since(as, start)};
}

/* In what must be known, $ is the statement's address even within a list of data. */
int32_t cp_asm_parse_known(cp_asm *as) {
    int32_t here = as->expressions.here;
    as->expressions.here = as->layout.address;
    int32_t number = cp_asm_require_known(as, cp_asm_parse_expression(as));
    as->expressions.here = here;
    return number;
}

int32_t cp_asm_parse_in_range(cp_asm *as, const char *what, int32_t least, int32_t most) {
    const char *start = as->token.text.data;
    int32_t number = cp_asm_parse_known(as);
    if (!cp_asm_check_range(as, cp_asm_since(as, start), what, number, least, most)) {
        cp_asm_abandon(as);
    }
    return number;
}

void cp_asm_parse_list_item(cp_asm *as) {
    size_t base = as->expressions.items.count;
    const char *start = as->token.text.data;
    push_term(as);
    if (operator_level(&as->token) == NO_OPERATOR) return;
    cp_asm_value value = parse_operators(as, pop_term(as, base, start), DISJUNCTION);
    cp_asm_push_item(as, value, cp_asm_since(as, start));
}

size_t cp_asm_parse_list(cp_asm *as) {
    size_t base = as->expressions.items.count;
    do cp_asm_parse_list_item(as);
    while (cp_asm_accept(as, ','));
    return as->expressions.items.count - base;
}
