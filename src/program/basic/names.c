/* These are the lines of the compiler's output that tell of names:
 *
 *         ;[4] SIGNED dx, dy         a line of the program
 *     array_HP: RMB 3 ; HP           an array; version 1.2 has Q3 for its label
 *     V1: RMB 1 ; LIVES              a variable of version 1.2
 *         ; DRAW
 *     Q7: PROC                       and a label */
#include "program/basic/names.h"

#include <string.h>

#include "program/basic/words.h"
#include "program/symbol_builder.h"

static bool is_numbered(cp_slice name, char letter) {
    uint64_t number = 0;
    return name.data[0] == letter &&
           cp_parse_digits((cp_slice){name.data + 1, name.size - 1}, 10, &number);
}

/* The last word of a comment, if it is all that the comment holds or is a built-in array. */
static cp_slice name_in_comment(cp_slice comment) {
    cp_slice word = {0};
    size_t count = 0;
    for (cp_slice next; cp_next_word(&comment, &next); count++) word = next;
    return count == 1 || (count > 1 && word.data[0] == '#') ? word : (cp_slice){0};
}

/* `above` is the name in a comment that stands alone on the line before. */
static void learn_label(symbol_table *table, cp_slice code, cp_slice named, cp_slice above) {
    cp_slice label;
    if (!cp_next_field(&code, ':', &label) || label.size == 0) return;
    symbol *entry = symbols_edit(table, label);
    if (!entry) return;
    cp_slice word;
    uint64_t length = 0;
    bool reserves = cp_next_word(&code, &word) && cp_equal(word, "RMB") &&
                    cp_parse_digits(cp_trim(code), 10, &length) && length <= UINT16_MAX;
    if (is_numbered(label, 'V') && reserves && named.size > 0) {
        symbols_name_in_basic(entry, named, BASIC_VARIABLE);
    } else if (is_numbered(label, 'Q') && named.size > 0) {
        symbols_name_in_basic(entry, named, BASIC_ARRAY);
        entry->basic.is_built_in = !reserves;
    } else if (is_numbered(label, 'Q') && above.size > 0) {
        symbols_name_in_basic(entry, above, BASIC_LABEL);
    }
    if (reserves && entry->basic.text) entry->basic.length = (uint16_t)length;
}

static void learn_labels(symbol_table *table, cp_slice text) {
    cp_slice above = {0};
    for (cp_slice line; cp_next_field(&text, '\n', &line);) {
        cp_slice code = {0};
        cp_next_field(&line, ';', &code);
        cp_slice named = name_in_comment(line);
        learn_label(table, code, named, above);
        above = cp_trim(code).size == 0 ? named : (cp_slice){0};
    }
}

static bool is_in_lower_case(const char *text) {
    while (*text && *text == cp_lower(*text)) text++;
    return *text == '\0';
}

static void learn_line(symbol_table *table, cp_slice line) {
    bool begins_statement = true;
    bool declares = false;
    bool is_signed = false;
    for (cp_slice word; basic_next_word(&line, &word);) {
        if (begins_statement) {
            is_signed = cp_equal_ignoring_case(word, "SIGNED");
            declares = is_signed || cp_equal_ignoring_case(word, "UNSIGNED");
        }
        begins_statement = cp_equal(word, ":") || cp_equal_ignoring_case(word, "THEN") ||
                           cp_equal_ignoring_case(word, "ELSE");
        symbol *const *found = NULL;
        for (size_t i = 0, count = symbols_edit_basic(table, word, &found); i < count; i++) {
            basic_name *name = &found[i]->basic;
            if (is_in_lower_case(name->text)) memcpy(name->text, word.data, word.size);
            if (declares && symbol_is_basic_data(found[i])) name->is_signed = is_signed;
        }
    }
}

void basic_learn_from_source(symbol_table *table, cp_slice text) {
    for (cp_slice line; cp_next_field(&text, '\n', &line);) learn_line(table, line);
}

bool basic_learn_from_assembly(symbol_table *table, cp_slice text, const cp1610_image *image) {
    learn_labels(table, text);
    symbols_index(table, image);
    bool quotes = false;
    for (cp_slice line; cp_next_field(&text, '\n', &line);) {
        cp_slice number;
        line = cp_trim(line);
        if (line.size < 2 || memcmp(line.data, ";[", 2) != 0) continue;
        cp_next_field(&line, ']', &number);
        learn_line(table, line);
        quotes = true;
    }
    return quotes;
}
