/* The forms of `expect`. */
#include "base/error.h"
#include "debug/testing/parser.h"
#include "host/file.h"
#include "machine/inspect.h"

typedef struct relation {
    const char *spelling, *words;
} relation;

/* An operator comes before those that it begins with. */
static const relation relations[] = {{"==", ""},          {"!=", "anything but "},
                                     {"<=", "at most "},  {">=", "at least "},
                                     {"<", "less than "}, {">", "more than "}};

/* The operators of an expression that are outside all brackets. A clause is what stands between
 * two of &&, ||, ? and the colon. */
typedef struct outline {
    const relation *compares; /* this clause's first comparison, */
    const char *comparison;   /* and where it is */
    const char *other;        /* its first other operator that binds no more tightly */
    const char *trap;         /* such an operator, in any clause that has a comparison */
    const char *choice;       /* a ? that has a comparison before it and none after */
    bool has_clauses;
} outline;

static const relation *relation_at(const char *text) {
    for (size_t i = 0; i < CP_COUNT(relations); i++) {
        const char *spelling = relations[i].spelling;
        if (strncmp(text, spelling, strlen(spelling)) == 0) return &relations[i];
    }
    return NULL;
}

/* Returns the length of what it looked at. */
static size_t note_operator(outline *found, const char *text, const char *at) {
    bool doubled = at[0] == at[1];
    if (doubled && strchr("<>", at[0])) return 2;
    if (strchr(doubled ? "&|" : "?:", at[0])) {
        if (at[0] == '?' && found->compares) found->choice = at;
        *found = (outline){.trap = found->trap, .choice = found->choice, .has_clauses = true};
        return doubled ? 2 : 1;
    }
    const relation *compares = relation_at(at);
    bool in_name = at[0] == '&' && at > text && at[-1] == '_'; /* IntyBASIC's var_&SCORE */
    if (compares && !found->compares) {
        found->compares = compares;
        found->comparison = at;
        found->choice = NULL;
    } else if (!found->other && (compares || (strchr("&|^", at[0]) && !in_name))) {
        found->other = at;
    }
    if (found->compares && !found->trap) found->trap = found->other;
    return compares ? strlen(compares->spelling) : 1;
}

/* `text` has compiled, so its brackets and quotes are in order. */
static outline outline_of(const char *text) {
    outline found = {0};
    int depth = 0;
    for (const char *at = text; *at;) {
        depth += (*at == '(' || *at == '[') - (*at == ')' || *at == ']');
        if (*at == '\'') {
            at += strlen("'x'");
        } else {
            at += depth == 0 ? note_operator(&found, text, at) : 1;
        }
    }
    return found;
}

/* A comparison is compiled side by side as well, to report what was expected and what came. C's
 * precedence would let `R0 == a & 255` and `R0 == a ? 1 : 2` pass or fail for the wrong reason. */
static bool parse_condition(test_parser *p) {
    line_reader *in = &p->in;
    const char *start = in->rest.data;
    test_step *step = parser_add_step(p, EXPECT_TRUE);
    if (!step || !reader_expression(in, &step->value)) return false;
    if (reader_accept(in, "=")) return reader_fail(in, start, "compare with '==', not '='");

    const char *text = expression_text(step->value);
    outline found = outline_of(text);
    const char *trap = found.choice ? found.choice : found.trap;
    if (trap) {
        return reader_fail(in, start + (trap - text),
                           "as in C, this works on the result of the comparison; add parentheses");
    }
    if (!found.compares || found.has_clauses) return true;
    cp_slice left = {text, (size_t)(found.comparison - text)};
    cp_slice right = cp_slice_of(found.comparison + strlen(found.compares->spelling));
    step->relation = found.compares->words;
    step->left = expression_compile(left, &in->scope, NULL);
    step->right = expression_compile(right, &in->scope, NULL);
    return (step->left && step->right) || cp_fail_memory(in->error);
}

static bool parse_words(test_parser *p) {
    test_step *step = parser_add_step(p, EXPECT_WORDS);
    return step && reader_range(&p->in, step) &&
           (reader_accept(&p->in, "==") || reader_expected(&p->in, "'=='")) &&
           reader_words(&p->in, step);
}

static bool follows_call(const test_parser *p) {
    return p->defined.variables_at_call != 0 ||
           reader_fail(&p->in, p->statement, "this is about a call, and none comes before it");
}

static bool parse_preserved(test_parser *p) {
    line_reader *in = &p->in;
    if (!follows_call(p)) return false;
    do {
        cp_slice unnamed = {in->rest.data, 0};
        test_step *step = parser_add_step(p, EXPECT_PRESERVED);
        in->scope.variable_count = p->defined.variables_at_call;
        if (!step || !reader_expression(in, &step->value)) return false;
        if (expression_target_kind(step->value) == TARGET_NONE) {
            return reader_fail(in, unnamed.data, "expected a register, a flag or [ADDRESS]");
        }
        if (!parser_add_variable(p, unnamed, &step->slot)) return false;
    } while (reader_accept(in, ","));
    return true;
}

static bool parse_text(test_parser *p, test_step_kind kind) {
    line_reader *in = &p->in;
    const char *start = in->rest.data;
    test_step *step = parser_add_step(p, kind);
    if (!step || !reader_ascii(in, &step->string)) return false;
    if (strlen(step->string) > CP_CARD_COLUMNS) {
        return reader_fail(in, start, "a row of the screen has %d characters", CP_CARD_COLUMNS);
    }
    if (!reader_accept_word(in, "at")) return true;
    return reader_expression(in, &step->left) &&
           (reader_accept(in, ",") || reader_expected(in, "',' and the column")) &&
           reader_expression(in, &step->right);
}

static bool parse_picture(test_parser *p) {
    const char *start = p->in.rest.data;
    if (p->test && p->test->sweep.variable_count > 0) {
        return reader_fail(&p->in, p->statement, "a picture cannot be expected after 'for'");
    }
    test_step *step = parser_add_step(p, EXPECT_PICTURE);
    if (!step || !reader_string(&p->in, "a PNG file", &step->string)) return false;
    /* Updating writes to this name, so a slip must not cost a source file. */
    return path_has_extension(step->string, ".png") ||
           reader_fail(&p->in, start, "a picture's name must end in .png");
}

/* A program may have a symbol such as `text`. It is meant if an operator or nothing follows. */
static bool accept_form(line_reader *in, const char *word) {
    line_reader ahead = *in;
    if (!reader_accept_word(&ahead, word) || reader_at_end(&ahead) ||
        strchr("=!<>+-*/%&|^?,.", ahead.rest.data[0])) {
        return false;
    }
    *in = ahead;
    return true;
}

bool parse_expect(test_parser *p) {
    line_reader *in = &p->in;
    if (accept_form(in, "preserved")) return parse_preserved(p);
    if (accept_form(in, "text")) return parse_text(p, EXPECT_TEXT);
    if (accept_form(in, "picture")) return parse_picture(p);
    if (accept_form(in, "no")) {
        return (reader_accept_word(in, "text") || reader_expected(in, "'text'")) &&
               parse_text(p, EXPECT_NO_TEXT);
    }
    if (accept_form(in, "stack")) {
        return follows_call(p) && parser_add_step(p, EXPECT_BALANCED) &&
               (reader_accept_word(in, "balanced") || reader_expected(in, "'balanced'"));
    }
    do {
        if (!(reader_at_range(in) ? parse_words(p) : parse_condition(p))) return false;
    } while (reader_accept(in, ","));
    return true;
}
