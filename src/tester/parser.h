/* What the files that parse a test share. Each parse_ function begins after its keyword. */
#ifndef TESTER_PARSER_H
#define TESTER_PARSER_H

#include "tester/reader.h"

/* What the statements so far have defined. Each case starts from the set-up's. */
typedef struct definitions {
    size_t variable_count;
    size_t variables_at_call; /* how many there were at the last call, or 0 before any */
    bool has_run;
} definitions;

typedef struct test_parser {
    line_reader in;
    test_script *script;
    const char *statement; /* where this line's keyword is */
    test_case *test;       /* NULL in the set-up */
    char *names[VARIABLE_SLOTS];
    definitions defined, shared;
} test_parser;

/* A zeroed step, placed at what comes next and valid until another is added; or NULL. */
test_step *parser_add_step(test_parser *p, test_step_kind kind);

/* Makes a variable, without checking its name, which may be empty. */
bool parser_add_variable(test_parser *p, cp_slice name, size_t *slot);

/* Takes a name that may be given to a new variable. */
bool parser_new_name(test_parser *p, cp_slice *name);

/* Adds a step whose value is a condition. */
bool parse_condition(test_parser *p, test_step_kind kind);

/* Whether what comes next is plainly true or false, such as a comparison, and not a number. */
bool parser_at_condition(const line_reader *in, bool flag_counts);

bool parse_let(test_parser *p);
bool parse_assume(test_parser *p);
bool parse_limit(test_parser *p);
bool parse_set(test_parser *p);
bool parse_call(test_parser *p);
bool parse_run(test_parser *p);
bool parse_press(test_parser *p);
bool parse_hold(test_parser *p);
bool parse_release(test_parser *p);
bool parse_type(test_parser *p);
bool parse_replay(test_parser *p);
bool parse_for(test_parser *p);
bool parse_sample(test_parser *p);
bool parse_expect(test_parser *p);

#endif
