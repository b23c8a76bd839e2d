#include "report/wording.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

figure grouped(uint64_t value) {
    char digits[24];
    int count = snprintf(digits, sizeof digits, "%" PRIu64, value);
    figure result = {{0}};
    char *next = result.text;
    for (int i = 0; i < count; i++) {
        if (i > 0 && (count - i) % 3 == 0) *next++ = ',';
        *next++ = digits[i];
    }
    return result;
}

/* Within single quotes a shell takes everything as it is, but for the quote itself. */
void append_shell_word(cp_buffer *command, const char *word) {
    static const char plain[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
                                "0123456789_-+./:,";
    if (*word && word[strspn(word, plain)] == '\0') {
        cp_buffer_append_text(command, word);
        return;
    }
    cp_buffer_append_byte(command, '\'');
    for (const char *c = word; *c; c++) {
        cp_buffer_append_byte(command, (uint8_t)*c);
        if (*c == '\'') cp_buffer_append_text(command, "\\''");
    }
    cp_buffer_append_byte(command, '\'');
}
