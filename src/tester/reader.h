/* Taking one line of a test file apart. Each function skips the space after what it takes. */
#ifndef TESTER_READER_H
#define TESTER_READER_H

#include "tester/script.h"

typedef struct line_reader {
    const char *file_name;
    uint32_t line;
    const char *start; /* of the line */
    cp_slice rest;
    expression_scope scope;
    cp1610_error *error;
} line_reader;

test_position reader_position(const line_reader *in, const char *at);

/* These three return false. */
bool reader_fail(const line_reader *in, const char *at, const char *format, ...) CP_PRINTF(3, 4);
bool reader_fail_at(const line_reader *in, test_position position, const char *format, ...)
    CP_PRINTF(3, 4);
bool reader_expected(const line_reader *in, const char *what);

/* Whether nothing but a comment is left. */
bool reader_at_end(const line_reader *in);

/* The letters, digits and underscores that come next, which may be none. */
cp_slice reader_peek_name(const line_reader *in);

void reader_skip(line_reader *in, size_t size);

/* These take a whole word in any letter case, or a mark such as "..", if it comes next. */
bool reader_accept_word(line_reader *in, const char *word);
bool reader_accept(line_reader *in, const char *mark);

/* The rest report what is wrong when they fail. */

/* A text between double quotes, for free(). `what` says what it is for. */
bool reader_string(line_reader *in, const char *what, char **text);

/* The same, of characters that the console has. */
bool reader_ascii(line_reader *in, char **text);

bool reader_expression(line_reader *in, expression **compiled);
bool reader_expression_for(line_reader *in, expression_use use, expression **compiled);

/* An expression of numbers and symbols alone. */
bool reader_constant(line_reader *in, int64_t least, int64_t most, int64_t *value);

/* Whether what comes next is no item of a list, but the next part of the statement. */
typedef bool reader_test(const line_reader *in);

/* Takes a comma, unless `ends`, which may be NULL, holds after it. */
bool reader_list_goes_on(line_reader *in, reader_test *ends);

/* Such a list of expressions and strings, as the step's words. */
bool reader_words(line_reader *in, test_step *step, reader_test *ends);

/* Whether [FIRST..LAST] or [FIRST..] comes next, and taking it as the step's left and right. */
bool reader_at_range(const line_reader *in);
bool reader_range(line_reader *in, test_step *step);

#endif
