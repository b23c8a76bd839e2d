/* What is read of IntyBASIC: a program's lines, the compiler's messages and its output. The input
 * serves as all three. */
#include <string.h>

#include "fuzz.h"
#include "program/basic/messages.h"
#include "program/basic/names.h"
#include "program/basic/words.h"
#include "program/expression/expression.h"

static const char symbol_file[] = "0 intybasic_keypad\n110 V1\n111 Q3\n5000 Q4\n120 var_X\n"
                                  "121 array_HP\n320 var_&SCORE\n5010 label_DRAW\n318 _frame\n";

static void check_diagnostic(void *context, const cp1610_diagnostic *diagnostic) {
    (void)context;
    REQUIRE(diagnostic->line > 0 && diagnostic->column > 0);
    REQUIRE(!strchr(diagnostic->message, '\n') && strstr(diagnostic->text, diagnostic->message));
}

static void read_messages(cp1610_bytes text) {
    basic_source main_file = {(char[]){"src/a.bas"}, (char[]){"a.bas"}, text};
    basic_sources sources = {&main_file, 1, .diagnostic = check_diagnostic};
    cp_slice all = {(const char *)text.data, text.size};
    basic_report_output(&sources, all);
    basic_report_assembler(
        &sources, "a.asm", all,
        &(cp1610_diagnostic){.file = "a.asm", .line = 9, .message = "no", .text = "no\n"});
}

static void read_lines(const symbol_table *table, cp_slice text) {
    for (cp_slice line; cp_next_field(&text, '\n', &line);) {
        cp_slice name;
        if (basic_find_include(line, &name)) {
            REQUIRE(name.data >= line.data && name.data + name.size <= line.data + line.size);
        }
        expression_scope scope = {table, .basic = true, .use = (expression_use)(line.size % 4)};
        int64_t value = 0;
        expression_calculate(line, &scope, &(expression_context){0}, &value, NULL);
    }
}

void fuzz_basic(const cp1610_file *input) {
    cp1610_bytes text;
    if (!cp_decode_text(input->name, input->data, input->size, CP_LEGACY_KEEP, &text, NULL)) return;
    cp_slice all = {(const char *)text.data, text.size};
    symbol_table *table =
        symbols_parse(&(cp1610_file){"a.sym", symbol_file, strlen(symbol_file)}, NULL, NULL);
    REQUIRE(table);
    basic_learn_from_assembly(table, all, NULL);
    basic_learn_from_source(table, all);
    const symbol *listed = NULL;
    for (size_t i = 0; (listed = symbols_listed(table, i)) != NULL; i++) {
        REQUIRE(symbols_find_basic(table, cp_slice_of(listed->basic.text), listed->basic.kind));
    }
    read_lines(table, all);
    read_messages(text);
    symbols_destroy(table);
    cp1610_bytes_free(&text);
}
