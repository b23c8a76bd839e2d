#include "tester/reader.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/error.h"

enum { LONGEST_WORD_SHOWN = 40 };

test_position reader_position(const line_reader *in, const char *at) {
    test_position position = {in->line, 1};
    for (const char *c = in->start; c < at; c++) position.column += (*c & 0xC0) != 0x80;
    return position;
}

CP_PRINTF(3, 0)
static void report(const line_reader *in, test_position position, const char *format,
                   va_list arguments) {
    char cause[sizeof in->error->message];
    vsnprintf(cause, sizeof cause, format, arguments);
    cp_fail(in->error, CP1610_ERROR_DATA, "%s:%" PRIu32 ":%" PRIu32 ": %s", in->file_name,
            position.line, position.column, cause);
}

bool reader_fail(const line_reader *in, const char *at, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    report(in, reader_position(in, at), format, arguments);
    va_end(arguments);
    return false;
}

bool reader_fail_at(const line_reader *in, test_position position, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    report(in, position, format, arguments);
    va_end(arguments);
    return false;
}

bool reader_expected(const line_reader *in, const char *what) {
    cp_slice rest = in->rest;
    cp_slice word;
    if (reader_at_end(in) || !cp_next_word(&rest, &word) || word.size > LONGEST_WORD_SHOWN) {
        return reader_fail(in, in->rest.data, "expected %s", what);
    }
    return reader_fail(in, word.data, "expected %s, not '%.*s'", what, CP_SLICE_ARGS(word));
}

bool reader_at_end(const line_reader *in) {
    return in->rest.size == 0 || in->rest.data[0] == ';' || in->rest.data[0] == '#';
}

cp_slice reader_peek_name(const line_reader *in) {
    cp_slice name = {in->rest.data, 0};
    while (name.size < in->rest.size && cp_is_name_character(name.data[name.size])) name.size++;
    return name;
}

void reader_skip(line_reader *in, size_t size) {
    in->rest = cp_trim((cp_slice){in->rest.data + size, in->rest.size - size});
}

bool reader_accept_word(line_reader *in, const char *word) {
    cp_slice name = reader_peek_name(in);
    if (!cp_equal_ignoring_case(name, word)) return false;
    reader_skip(in, name.size);
    return true;
}

bool reader_accept(line_reader *in, const char *mark) {
    size_t size = strlen(mark);
    if (in->rest.size < size || memcmp(in->rest.data, mark, size) != 0) return false;
    reader_skip(in, size);
    return true;
}

static bool at_quote(const line_reader *in) {
    return in->rest.size > 0 && in->rest.data[0] == '"';
}

bool reader_string(line_reader *in, const char *what, char **text) {
    if (!at_quote(in)) {
        char wanted[80];
        snprintf(wanted, sizeof wanted, "%s in straight double quotes", what);
        return reader_expected(in, wanted);
    }
    const char *opening = in->rest.data;
    const char *end = opening + in->rest.size;
    char content[TEST_LINE_LIMIT];
    size_t size = 0;
    const char *next = opening + 1;
    for (; next < end && *next != '"'; next++) {
        /* Any other backslash is itself, as in a Windows path. */
        if (*next == '\\' && next + 1 < end && (next[1] == '"' || next[1] == '\\')) next++;
        if ((uint8_t)*next < ' ')
            return reader_fail(in, next, "a control character is in the quotes");
        content[size++] = *next;
    }
    if (next == end) return reader_fail(in, opening, "this quote is not closed");
    if (size == 0) return reader_fail(in, opening, "expected %s between the quotes", what);
    reader_skip(in, (size_t)(next + 1 - opening));
    *text = cp_copy((cp_slice){content, size});
    return *text || cp_fail_memory(in->error);
}

bool reader_ascii(line_reader *in, char **text) {
    const char *opening = in->rest.data;
    if (!reader_string(in, "text", text)) return false;
    for (const char *c = *text; c && *c; c++) {
        if (*c >= ' ' && *c <= '~') continue;
        return reader_fail(in, opening, "this text can have only printable ASCII characters");
    }
    return true;
}

bool reader_expression_for(line_reader *in, expression_use use, expression **compiled) {
    const char *start = in->rest.data;
    if (in->rest.size > 1 && start[0] == '#' &&
        (start[1] == '$' || cp_digit_value(start[1]) < 10)) {
        return reader_fail(in, start, "a number takes no '#' here");
    }
    expression_error cause;
    expression_scope scope = expression_scope_for(in->scope, use);
    *compiled = expression_compile_start(&in->rest, &scope, &cause);
    return *compiled || reader_fail(in, start + cause.column - 1, "%s", cause.message);
}

bool reader_expression(line_reader *in, expression **compiled) {
    return reader_expression_for(in, USE_VALUE, compiled);
}

bool reader_constant(line_reader *in, int64_t least, int64_t most, int64_t *value) {
    const char *start = in->rest.data;
    expression_scope symbols_alone = {in->scope.symbols, .basic = in->scope.basic};
    expression_error cause;
    expression *compiled = expression_compile_start(&in->rest, &symbols_alone, &cause);
    bool ok = compiled && expression_evaluate(compiled, &(expression_context){0}, value, &cause);
    expression_destroy(compiled);
    if (!ok) {
        return reader_fail(in, start + cause.column - 1, "%s%s", cause.message,
                           in->scope.variable_count > BUILT_IN_VARIABLES
                               ? " (only numbers and the program's symbols can stand here)"
                               : "");
    }
    if (*value >= least && *value <= most) return true;
    return reader_fail(in, start, "%" PRId64 " is outside %" PRId64 " to %" PRId64, *value, least,
                       most);
}

static test_word *add_word(const line_reader *in, test_step *step, char character) {
    test_word *words =
        cp_grow(step->words, &step->word_capacity, step->word_count + 1, sizeof *words);
    if (!words) {
        cp_fail_memory(in->error);
        return NULL;
    }
    step->words = words;
    words[step->word_count] = (test_word){NULL, character};
    return &words[step->word_count++];
}

static bool read_characters(line_reader *in, test_step *step) {
    char *text = NULL;
    bool ok = reader_ascii(in, &text);
    for (size_t i = 0; ok && text && text[i]; i++) ok = add_word(in, step, text[i]) != NULL;
    free(text);
    return ok;
}

bool reader_list_goes_on(line_reader *in, reader_test *ends) {
    line_reader ahead = *in;
    return reader_accept(&ahead, ",") && !(ends && ends(&ahead)) && reader_accept(in, ",");
}

bool reader_words(line_reader *in, test_step *step, reader_test *ends) {
    do {
        if (at_quote(in)) {
            if (!read_characters(in, step)) return false;
        } else {
            test_word *word = add_word(in, step, 0);
            if (!word || !reader_expression(in, &word->value)) return false;
        }
    } while (reader_list_goes_on(in, ends));
    return true;
}

bool reader_at_range(const line_reader *in) {
    line_reader ahead = *in;
    ahead.error = NULL;
    expression *first = NULL;
    bool found = reader_accept(&ahead, "[") && reader_expression_for(&ahead, USE_ADDRESS, &first) &&
                 reader_accept(&ahead, "..");
    expression_destroy(first);
    return found;
}

bool reader_range(line_reader *in, test_step *step) {
    reader_accept(in, "[");
    if (!reader_expression_for(in, USE_ADDRESS, &step->left)) return false;
    reader_accept(in, "..");
    if (reader_accept(in, "]")) return true;
    return reader_expression_for(in, USE_ADDRESS, &step->right) &&
           (reader_accept(in, "]") || reader_expected(in, "']'"));
}
