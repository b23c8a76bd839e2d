/* The forms of `expect`. */
#include <string.h>

#include "host/file.h"
#include "machine/inspect.h"
#include "tester/parser.h"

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

static bool at_form(const line_reader *in) {
    line_reader ahead = *in;
    return accept_form(&ahead, "preserved") || accept_form(&ahead, "text") ||
           accept_form(&ahead, "picture") || accept_form(&ahead, "no") ||
           accept_form(&ahead, "stack") || reader_at_range(in);
}

static bool ends_words(const line_reader *in) {
    return at_form(in) || parser_at_condition(in, true);
}

static bool ends_preserved(const line_reader *in) {
    return at_form(in) || parser_at_condition(in, false);
}

static bool parse_words(test_parser *p) {
    test_step *step = parser_add_step(p, EXPECT_WORDS);
    return step && reader_range(&p->in, step) &&
           (reader_accept(&p->in, "==") || reader_expected(&p->in, "'=='")) &&
           reader_words(&p->in, step, ends_words);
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
    } while (reader_list_goes_on(in, ends_preserved));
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

static bool parse_expectation(test_parser *p) {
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
    return reader_at_range(in) ? parse_words(p) : parse_condition(p, EXPECT_TRUE);
}

bool parse_expect(test_parser *p) {
    do {
        if (!parse_expectation(p)) return false;
    } while (reader_accept(&p->in, ","));
    return true;
}
