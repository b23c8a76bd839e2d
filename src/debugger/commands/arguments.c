/* Reads commands' arguments, and complains of bad ones. */
#include <stdlib.h>
#include <string.h>

#include "debugger/commands/shell.h"

enum { LONGEST_QUOTE = 160 };

bool shell_complain(shell *sh, const char *format, ...) {
    sink_flush(&sh->out);
    if (sh->script) sink_printf(&sh->errors, "%s:%zu: ", sh->script, sh->script_line);
    sink_printf(&sh->errors, "%serror:%s ", sink_colour(&sh->errors, STYLE_RED),
                sink_colour(&sh->errors, STYLE_PLAIN));
    va_list arguments;
    va_start(arguments, format);
    sink_vprintf(&sh->errors, format, arguments);
    va_end(arguments);
    sink_printf(&sh->errors, "\n");
    sh->failed = true;
    return false;
}

bool shell_complain_of(shell *sh, const char *start, const expression_error *error) {
    shell_complain(sh, "%s", error->message);
    if (sh->line.size > LONGEST_QUOTE) return false;
    sink_printf(&sh->errors, "  %.*s\n  ", CP_SLICE_ARGS(sh->line));
    for (const char *c = sh->line.data; c < start + error->column - 1; c++) {
        if ((*c & 0xC0) != 0x80) sink_printf(&sh->errors, *c == '\t' ? "\t" : " ");
    }
    sink_printf(&sh->errors, "^\n");
    return false;
}

void take_bytes(cp_slice *text, size_t count) {
    *text = cp_trim((cp_slice){text->data + count, text->size - count});
}

bool take_token(cp_slice *text, const char *token) {
    size_t size = strlen(token);
    if (text->size < size || !cp_equal_ignoring_case((cp_slice){text->data, size}, token)) {
        return false;
    }
    if (text->size > size && cp_is_name_character(token[0]) &&
        cp_is_name_character(text->data[size])) {
        return false;
    }
    take_bytes(text, size);
    return true;
}

bool take_number(cp_slice *text, uint32_t *number) {
    cp_slice digits = {text->data, 0};
    while (digits.size < text->size && cp_digit_value(text->data[digits.size]) < 10) digits.size++;
    uint64_t value = 0;
    if (!cp_parse_digits(digits, 10, &value) || value > INT32_MAX) return false;
    *number = (uint32_t)value;
    take_bytes(text, digits.size);
    return true;
}

bool take_end(shell *sh, cp_slice text) {
    if (text.size == 0) return true;
    expression_error error = {1, "expected the end of the command"};
    if (text.data[0] == '=') strcpy(error.message, "compare with '==', or assign with 'set'");
    return shell_complain_of(sh, text.data, &error);
}

expression *take_expression_for(shell *sh, cp_slice *text, expression_use use) {
    expression_error error;
    expression_scope scope = debugger_scope_at(sh->session, use, selected_place(sh));
    expression *compiled = expression_compile_start(text, &scope, &error);
    if (!compiled) shell_complain_of(sh, text->data, &error);
    return compiled;
}

expression *take_expression(shell *sh, cp_slice *text) {
    return take_expression_for(sh, text, USE_VALUE);
}

/* `where` may be NULL. */
static bool take_placed_value(shell *sh, cp_slice *text, expression_use use, int64_t *value,
                              place *where) {
    const char *start = text->data;
    expression *compiled = take_expression_for(sh, text, use);
    if (!compiled) return false;
    expression_error error;
    bool ok = debugger_evaluate(sh->session, compiled, value, &error) ||
              shell_complain_of(sh, start, &error);
    if (ok && where) *where = expression_place(compiled, (uint16_t)*value);
    expression_destroy(compiled);
    return ok;
}

bool take_value(shell *sh, cp_slice *text, int64_t *value) {
    return take_placed_value(sh, text, USE_VALUE, value, NULL);
}

bool take_bounded(shell *sh, cp_slice *text, int64_t least, int64_t most, int64_t *value) {
    if (!take_value(sh, text, value)) return false;
    return (*value >= least && *value <= most) ||
           shell_complain(sh, "expected %" PRId64 " to %" PRId64 ", not %" PRId64, least, most,
                          *value);
}

bool take_place(shell *sh, cp_slice *text, expression_use use, place *where) {
    int64_t value = 0;
    if (!take_placed_value(sh, text, use, &value, where)) return false;
    return where->address == value ||
           shell_complain(sh, "an address is $0000 to $FFFF, not %" PRId64, value);
}

bool take_address(shell *sh, cp_slice *text, uint16_t *address) {
    place where = {0};
    bool ok = take_place(sh, text, USE_ADDRESS, &where);
    *address = where.address;
    return ok;
}

bool take_target(shell *sh, cp_slice *text, expression_target *target) {
    cp_slice rest = *text;
    expression *compiled = take_expression_for(sh, &rest, USE_TARGET);
    if (!compiled) return false;
    expression_error error;
    bool is_address = expression_target_kind(compiled) == TARGET_NONE;
    bool ok = is_address || debugger_locate(sh->session, compiled, target, &error) ||
              shell_complain_of(sh, text->data, &error);
    expression_destroy(compiled);
    if (is_address) {
        target->kind = TARGET_MEMORY;
        return take_address(sh, text, &target->which);
    }
    *text = rest;
    return ok;
}

bool take_count(shell *sh, cp_slice text, int64_t *count) {
    *count = 1;
    return text.size == 0 || (take_bounded(sh, &text, 1, UINT32_MAX, count) && take_end(sh, text));
}

bool take_extent(shell *sh, cp_slice *text, uint16_t first, uint32_t *count) {
    int64_t value = *count;
    if (take_token(text, ",")) {
        if (!take_bounded(sh, text, 1, 0x10000 - first, &value)) return false;
    } else if (take_token(text, "..")) {
        uint16_t last = 0;
        if (!take_address(sh, text, &last)) return false;
        if (last < first) return shell_complain(sh, "$%04X comes before $%04X", last, first);
        value = last - first + 1;
    }
    *count = (uint32_t)value;
    return true;
}

char *take_path(shell *sh, cp_slice text) {
    if (text.size >= 2 && text.data[0] == '"' && text.data[text.size - 1] == '"') {
        text = (cp_slice){text.data + 1, text.size - 2};
    }
    char *path = cp_copy(text);
    if (!path) shell_complain(sh, "out of memory");
    return path;
}

bool take_format(shell *sh, cp_slice *text, const char *formats, uint32_t *count, char *format) {
    cp_slice word;
    if (!take_token(text, "/") || !cp_next_word(text, &word)) return true;
    *text = cp_trim(*text);
    if (cp_digit_value(word.data[0]) < 10) {
        if (!count) return shell_complain(sh, "only x takes a count");
        if (!take_number(&word, count) || *count < 1 || *count > 0x10000) {
            return shell_complain(sh, "a count is 1 to 65536");
        }
    }
    for (size_t i = 0; i < word.size; i++) {
        if (strchr(formats, word.data[i])) {
            *format = word.data[i];
        } else if (!strchr("bhw", word.data[i])) { /* GDB's sizes; memory is all words here */
            return shell_complain(sh, "the format must be one of the letters %s", formats);
        }
    }
    return true;
}
