#include "host/shell_word.h"

#include <string.h>

#include "host/system.h"

#define PLAIN "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+./:,"

/* Backslashes stand for themselves, except in a run that ends at a quote. */
void append_windows_argument(cp_buffer *command, const char *word) {
    cp_buffer_append_byte(command, '"');
    for (const char *c = word; *c; c++) {
        char after_run = c[strspn(c, "\\")];
        if (after_run == '"' || after_run == '\0') cp_buffer_append_byte(command, '\\');
        cp_buffer_append_byte(command, (uint8_t)*c);
    }
    cp_buffer_append_byte(command, '"');
}

/* Within single quotes sh takes everything as it is, but for the quote itself. */
static void append_in_single_quotes(cp_buffer *command, const char *word) {
    cp_buffer_append_byte(command, '\'');
    for (const char *c = word; *c; c++) {
        cp_buffer_append_byte(command, (uint8_t)*c);
        if (*c == '\'') cp_buffer_append_text(command, "\\''");
    }
    cp_buffer_append_byte(command, '\'');
}

void append_shell_word(cp_buffer *command, const char *word) {
    if (*word && word[strspn(word, SYSTEM_IS_WINDOWS ? PLAIN "\\" : PLAIN)] == '\0') {
        cp_buffer_append_text(command, word);
    } else if (SYSTEM_IS_WINDOWS) {
        append_windows_argument(command, word);
    } else {
        append_in_single_quotes(command, word);
    }
}
