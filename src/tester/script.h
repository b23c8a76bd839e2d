/* A test file, parsed. docs/testing.md describes the format.
 *
 *     test_script script;
 *     if (!test_script_parse(&script, &file, load_symbols, context, &error)) return fail(&error);
 *     for (size_t i = 0; i < script.case_count; i++) puts(script.cases[i].name);
 *     test_script_free(&script);
 *
 * Parsing touches no file. A script does not change when it is run, so threads may share it. */
#ifndef TESTER_SCRIPT_H
#define TESTER_SCRIPT_H

#include "program/expression/expression.h"
#include "program/input/input_script.h"
#include "tester/inputs.h"

enum {
    TEST_FORMAT_VERSION = 1,
    TEST_FILE_LIMIT = 1 << 20, /* bytes, as UTF-8 */
    TEST_LINE_LIMIT = 4096,    /* likewise */
    TEST_CASE_LIMIT = 4096,
    TEST_ARGUMENT_LIMIT = 240, /* words after a call */
    TEST_OPTION_LIMIT = 64,
    TEST_VARIABLE_LIMIT = 64
};

/* The variables that every case has, in small letters and again in capitals. Its own follow. */
enum { VARIABLE_CYCLES, VARIABLE_INSTRUCTIONS, VARIABLE_FRAMES, VARIABLES_IN_CAPITALS };
enum {
    BUILT_IN_VARIABLES = 2 * VARIABLES_IN_CAPITALS,
    VARIABLE_SLOTS = BUILT_IN_VARIABLES + TEST_VARIABLE_LIMIT
};

typedef struct test_position {
    uint32_t line, column; /* from 1, in characters */
} test_position;

/* The members that each kind uses are named beside it. */
typedef enum test_step_kind {
    DO_LET,          /* slot = value */
    DO_ASSUME,       /* value */
    DO_LIMIT_CYCLES, /* value */
    DO_LIMIT_FRAMES, /* value */
    DO_SET,          /* left = value */
    DO_SET_WORDS,    /* [left..right] = words; right may be NULL */
    DO_HOLD,         /* held */

    /* These run the machine. */
    DO_CALL,        /* value, with words */
    DO_RUN_FRAMES,  /* value */
    DO_RUN_CYCLES,  /* value */
    DO_RUN_UNTIL,   /* as EXPECT_TRUE */
    DO_RUN_TO,      /* value */
    DO_RUN_TO_HALT, /* nothing */
    DO_PRESS,       /* held, for value frames; value may be NULL. Or else string, to type */
    DO_REPLAY,      /* string; the suite fills in input */

    EXPECT_TRUE,      /* value; if it is a comparison, that is left, relation and right */
    EXPECT_WORDS,     /* as DO_SET_WORDS */
    EXPECT_PRESERVED, /* value, which the call before puts in slot */
    EXPECT_BALANCED,  /* nothing */
    EXPECT_TEXT,      /* string, at row left and column right, which may be NULL */
    EXPECT_NO_TEXT,   /* the same */
    EXPECT_PICTURE    /* string */
} test_step_kind;

/* One of a list: an expression, or where that is NULL a character of a string. */
typedef struct test_word {
    expression *value;
    char character;
} test_word;

typedef struct test_step {
    test_step_kind kind;
    test_position position;
    cp_slice statement; /* as it was written, without its comment */
    expression *value, *left, *right;
    const char *relation; /* in words, such as "at most "; "" for equality */
    test_word *words;
    size_t word_count, word_capacity;
    char *string;
    size_t slot;
    controls held[CONTROLLER_COUNT];
    input_script input;
} test_step;

static inline bool test_step_runs(const test_step *step) {
    return step->kind >= DO_CALL && step->kind < EXPECT_TRUE;
}

/* A case's steps are numbered from 0, beginning with those of the shared set-up. */
typedef struct test_case {
    char *name;
    test_position position;
    size_t first_own; /* where its own steps begin among the script's */
    size_t step_count;
    test_sweep sweep;
    size_t sweep_start; /* the first step that is repeated for each input */
    size_t sweep_slot;  /* of the sweep's first variable */
} test_case;

/* A line `option NAME [VALUE]`. */
typedef struct test_option {
    test_position position;
    char *name, *value; /* the second may be NULL */
} test_option;

/* What a file tests, and on which machine. */
typedef struct test_subject {
    test_position position;
    char *path;       /* as `load` gave it, or else NULL and */
    cp_buffer source; /* the `include` and `asm` lines as assembly, each on its own line number */
    cp1610_machine_kind kind;
    cp1610_timing timing;
    bool pal;
    test_option options[TEST_OPTION_LIMIT];
    size_t option_count;
} test_subject;

typedef struct test_script {
    cp1610_bytes text;
    test_subject subject;
    test_step *steps;
    size_t step_count, step_capacity, setup_count;
    test_case *cases;
    size_t case_count, case_capacity;
} test_script;

/* Gives the subject's symbols, which need last only until the parser returns. A failure is reported
 * at `blame`, which starts as the subject's position. */
typedef bool test_loader(void *context, const test_subject *subject, const symbol_table **symbols,
                         test_position *blame, cp1610_error *error);

/* Takes text in any encoding. `load` is called once; if it is NULL there are no symbols. A message
 * begins "NAME:LINE:COLUMN: ". After a failure there is nothing to free. */
bool test_script_parse(test_script *script, const cp1610_file *file, test_loader *load,
                       void *context, cp1610_error *error);

void test_script_free(test_script *script);

static inline const test_step *test_case_step(const test_script *script, const test_case *test,
                                              size_t number) {
    size_t shared = script->setup_count;
    return &script->steps[number < shared ? number : test->first_own + number - shared];
}

#endif
