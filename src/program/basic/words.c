#include "program/basic/words.h"

#include <string.h>

static size_t word_size(cp_slice text) {
    size_t size = 1;
    if (text.data[0] == '"') {
        while (size < text.size && text.data[size] != '"') size += text.data[size] == '\\' ? 2 : 1;
        return size < text.size ? size + 1 : text.size;
    }
    if (!cp_is_name_character(text.data[0]) && !strchr("#$.", text.data[0])) return 1;
    while (size < text.size && cp_is_name_character(text.data[size])) size++;
    return size;
}

bool basic_next_word(cp_slice *line, cp_slice *word) {
    cp_slice rest = cp_trim(*line);
    if (rest.size == 0 || rest.data[0] == '\'') return false;
    *word = (cp_slice){rest.data, word_size(rest)};
    if (cp_equal_ignoring_case(*word, "REM")) return false;
    *line = (cp_slice){rest.data + word->size, rest.size - word->size};
    return true;
}

bool basic_same_word(cp_slice one, cp_slice other) {
    if (one.size != other.size) return false;
    for (size_t i = 0; i < one.size; i++) {
        if (cp_lower(one.data[i]) != cp_lower(other.data[i])) return false;
    }
    return true;
}

bool basic_find_include(cp_slice line, cp_slice *name) {
    cp_slice word;
    if (!basic_next_word(&line, &word)) return false;
    cp_slice colon;
    bool is_label = line.size > 0 && line.data[0] == ':';
    if (is_label && !(basic_next_word(&line, &colon) && basic_next_word(&line, &word)))
        return false;
    if (!cp_equal_ignoring_case(word, "INCLUDE")) return false;
    *name = line = cp_trim(line);
    if (line.size > 0 && line.data[0] == '"') {
        line = (cp_slice){line.data + 1, line.size - 1};
        if (!cp_next_field(&line, '"', name)) return false;
    }
    return name->size > 0;
}
