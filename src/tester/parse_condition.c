/* The conditions of `expect`, `assume` and `run until`. One that would hold or fail for another
 * reason than its author thinks is refused. */
#include "base/error.h"
#include "tester/parser.h"

typedef struct relation {
    const char *spelling, *words;
} relation;

/* An operator comes before those that it begins with. */
static const relation relations[] = {
    {"==", ""},         {"!=", "anything but "}, {"=", ""},           {"<>", "anything but "},
    {"<=", "at most "}, {">=", "at least "},     {"<", "less than "}, {">", "more than "}};

/* What stands between two of &&, ||, AND, OR, XOR, ? and the colon, outside all brackets. */
typedef struct clause {
    cp_slice left, right;     /* of its first comparison; without one, `left` is all of it */
    const relation *compares; /* or NULL */
    const char *other;        /* its first other operator that binds no more tightly */
    const char *end, *next;   /* of this clause, and where the one after it starts */
} clause;

static const relation *relation_at(const char *text) {
    for (size_t i = 0; i < CP_COUNT(relations); i++) {
        const char *spelling = relations[i].spelling;
        if (strncmp(text, spelling, strlen(spelling)) == 0) return &relations[i];
    }
    return NULL;
}

/* The length of the operator that ends a clause at `at`, or 0. `start` is the clause's. */
static size_t ending_size(const line_reader *in, const char *start, const char *at) {
    if (*at == '?' || *at == ':') return 1;
    if ((*at == '&' || *at == '|') && at[1] == *at) return 2;
    if (!expression_scope_is_basic(&in->scope) || at == start || !strchr(" \t)]'\"", at[-1]))
        return 0;
    cp_slice word = reader_peek_name(&(line_reader){.rest = cp_slice_of(at)});
    bool is_logical = cp_equal_ignoring_case(word, "AND") || cp_equal_ignoring_case(word, "OR") ||
                      cp_equal_ignoring_case(word, "XOR");
    return is_logical ? word.size : 0;
}

static cp_slice between(const char *start, const char *end) {
    return cp_trim((cp_slice){start, (size_t)(end - start)});
}

/* Returns the length of what it looked at. */
static size_t note_operator(clause *found, const char *start, const char *at) {
    if (at[0] == at[1] && strchr("<>", at[0])) return 2;
    const relation *compares = relation_at(at);
    bool in_name = at[0] == '&' && at > start && at[-1] == '_'; /* IntyBASIC's var_&SCORE */
    const char *operand = found->compares ? found->right.data : start;
    if (in_name || (at[0] == '&' && between(operand, at).size == 0)) return 1; /* or its &0101 */
    if (compares && !found->compares) {
        found->compares = compares;
        found->left = between(start, at);
        found->right.data = at + strlen(compares->spelling);
    } else if (!found->other && (compares || strchr("&|^", at[0]))) {
        found->other = at;
    }
    return compares ? strlen(compares->spelling) : 1;
}

/* The text has compiled, so its brackets and quotes are in order. */
static clause clause_at(const line_reader *in, const char *start) {
    clause found = {.end = start};
    for (int depth = 0; *found.end && (depth > 0 || !ending_size(in, start, found.end));) {
        char c = *found.end;
        depth += (c == '(' || c == '[') - (c == ')' || c == ']');
        if (c == '\'' || c == '"') {
            found.end += strlen("'x'");
        } else {
            found.end += depth == 0 ? note_operator(&found, start, found.end) : 1;
        }
    }
    found.next = found.end + ending_size(in, start, found.end);
    if (found.compares) {
        found.right = between(found.right.data, found.end);
    } else {
        found.left = between(start, found.end);
    }
    return found;
}

static bool is_unsigned_word(const line_reader *in, cp_slice text) {
    expression *compiled = expression_compile(text, &in->scope, NULL);
    bool found = compiled && expression_target_kind(compiled) != TARGET_NONE &&
                 !expression_is_signed(compiled);
    expression_destroy(compiled);
    return found;
}

static bool is_constant(const expression_scope *names, cp_slice text, int64_t *value) {
    expression_scope scope = {names->symbols, .basic = names->basic};
    return expression_calculate(text, &scope, &(expression_context){0}, value, NULL);
}

static bool is_variable(const line_reader *in, cp_slice name) {
    for (size_t i = 0; i < in->scope.variable_count; i++) {
        if (cp_equal(name, in->scope.variables[i])) return true;
    }
    return false;
}

/* As in `lives > 0`, for `[lives] > 0`. */
static bool lacks_brackets(const line_reader *in, const clause *part, cp_slice *name) {
    const symbol_table *symbols = in->scope.symbols;
    int64_t value = 0;
    *name = part->left;
    if (name->data[0] == '!') *name = between(name->data + 1, name->data + name->size);
    const symbol *found = symbols_find(symbols, *name);
    if (!found || is_variable(in, *name) || !is_constant(&in->scope, *name, &value)) return false;
    if (in->scope.basic && symbols_find_basic(symbols, *name, BASIC_CONSTANT)) return false;
    if (!part->compares) return true;
    /* `SIZE == 16` is likely meant, and if it is not, it fails. */
    if (!found->is_label && strcmp(part->compares->spelling, "==") == 0) return false;
    return !is_variable(in, part->right) && is_constant(&in->scope, part->right, &value);
}

/* As in `R0 != -1` and `R0 >= 0`. */
static bool lacks_sign(const line_reader *in, const clause *part) {
    int64_t value = 0;
    if (!part->compares || !is_constant(&(expression_scope){0}, part->right, &value)) return false;
    const char *spelling = part->compares->spelling;
    bool tests_sign = value == 0 && (strcmp(spelling, "<") == 0 || strcmp(spelling, ">=") == 0);
    return (value < 0 || tests_sign) && is_unsigned_word(in, part->left);
}

static bool is_cost(const line_reader *in, cp_slice name) {
    return is_variable(in, name) &&
           (cp_equal_ignoring_case(name, "cycles") || cp_equal_ignoring_case(name, "instructions"));
}

/* `origin` is where `text`, of which the clause is a part, stands in the line. */
static bool check_clause(const test_parser *p, const clause *part, const char *text,
                         const char *origin) {
    const line_reader *in = &p->in;
    const char *at = origin + (part->left.data - text);
    cp_slice name;
    if (lacks_brackets(in, part, &name)) {
        return reader_fail(in, at,
                           "write [%.*s] for the word there, or (%.*s) for the symbol itself",
                           CP_SLICE_ARGS(name), CP_SLICE_ARGS(name));
    }
    if (lacks_sign(in, part)) {
        return reader_fail(in, at, "%.*s is never negative; write signed(%.*s)",
                           CP_SLICE_ARGS(part->left), CP_SLICE_ARGS(part->left));
    }
    return p->defined.has_run || !is_cost(in, part->left) ||
           reader_fail(in, at, "this is about a call or a run, and none comes before it");
}

/* C's precedence makes traps of `R0 == a & 255` and `R0 == a ? 1 : 2`. Gives the operator, or NULL.
 */
static const char *find_trap(const line_reader *in, const char *text) {
    const char *choice = NULL; /* a ? that has a comparison before it and none after */
    for (clause part = clause_at(in, text);; part = clause_at(in, part.next)) {
        if (part.compares && part.other) return part.other;
        if (part.compares) choice = *part.end == '?' ? part.end : NULL;
        if (*part.end == '\0') return choice;
    }
}

/* As in `lives + 1 == 4`, which could never hold of the address. */
static bool holds_only_in_basic(const line_reader *in, const char *text) {
    int64_t value = 0;
    if (in->scope.basic || !is_constant(&in->scope, cp_slice_of(text), &value) || value != 0)
        return false;
    expression *compiled = expression_compile(
        cp_slice_of(text), &(expression_scope){in->scope.symbols, .basic = true}, NULL);
    bool found = compiled && expression_reads_basic(compiled);
    expression_destroy(compiled);
    return found;
}

bool parse_condition(test_parser *p, test_step_kind kind) {
    line_reader *in = &p->in;
    const char *origin = in->rest.data;
    test_step *step = parser_add_step(p, kind);
    if (!step || !reader_expression(in, &step->value)) return false;
    if (reader_accept(in, "=")) return reader_fail(in, origin, "compare with '==', not '='");

    const char *text = expression_text(step->value);
    if (holds_only_in_basic(in, text)) return reader_fail(in, origin, "this compares an address");
    const char *trap = find_trap(in, text);
    if (trap) {
        return reader_fail(in, origin + (trap - text),
                           "as in C, this works on the result of the comparison; add parentheses");
    }
    const clause first = clause_at(in, text);
    for (clause part = first;; part = clause_at(in, part.next)) {
        if (!check_clause(p, &part, text, origin)) return false;
        if (*part.end == '\0') break;
    }
    /* A lone comparison is compiled side by side too, to report what was expected and what came. */
    if (!first.compares || *first.end != '\0') return true;
    step->relation = first.compares->words;
    step->left = expression_compile(first.left, &in->scope, NULL);
    step->right = expression_compile(first.right, &in->scope, NULL);
    return (step->left && step->right) || cp_fail_memory(in->error);
}

bool parser_at_condition(const line_reader *in, bool flag_counts) {
    cp_slice rest = in->rest;
    expression *compiled = expression_compile_start(&rest, &in->scope, NULL);
    if (!compiled) return false;
    const char *text = expression_text(compiled);
    bool found = text[0] == '!' || (flag_counts && expression_target_kind(compiled) == TARGET_FLAG);
    /* What follows a ? is what the whole comes to. */
    for (clause part = clause_at(in, text);; part = clause_at(in, part.next)) {
        found = *part.end != '?' && (found || part.compares || (*part.end && *part.end != ':'));
        if (*part.end == '\0') break;
    }
    expression_destroy(compiled);
    return found;
}
