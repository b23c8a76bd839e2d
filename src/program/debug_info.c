#include "program/debug_info.h"

#include <stdlib.h>

#include "base/error.h"
#include "host/file.h"
#include "program/basic/names.h"
#include "program/pages.h"
#include "program/symbol_builder.h"

static cp_slice text_of(source_file *file) {
    source_file_line_count(file);
    return (cp_slice){(const char *)file->text.data, file->text.size};
}

static bool learn_from_bytes(program *loaded, cp1610_bytes content) {
    cp1610_bytes text = {0};
    bool quotes = cp_decode_text("", content.data, content.size, CP_LEGACY_KEEP, &text, NULL) &&
                  basic_learn_from_assembly(
                      loaded->symbols, (cp_slice){(char *)text.data, text.size}, loaded->image);
    cp1610_bytes_free(&text);
    return quotes;
}

/* The compiler's output for an image is among its source files, or else beside it. */
static bool learn_from_output(program *loaded) {
    for (size_t i = 0; i < lines_file_count(loaded->lines); i++) {
        source_file *file = lines_file(loaded->lines, i);
        if (!file->is_basic &&
            basic_learn_from_assembly(loaded->symbols, text_of(file), loaded->image)) {
            return true;
        }
    }
    char *path = program_sibling(loaded->path, ".asm");
    cp1610_bytes content = {0};
    bool quotes = path && file_read(path, &content, NULL) && learn_from_bytes(loaded, content);
    cp1610_bytes_free(&content);
    free(path);
    return quotes;
}

static bool learn_basic(program *loaded, const build *made) {
    const source_file *main_file = lines_main_file(loaded->lines);
    if (!loaded->symbols) return true;
    loaded->symbols->from_intybasic |= main_file && main_file->is_basic;
    if (!symbols_are_basic(loaded->symbols)) return true;
    bool has_seen_source =
        made->name ? learn_from_bytes(loaded, made->text) : learn_from_output(loaded);
    if (!symbols_index(loaded->symbols, loaded->image)) return false;
    for (size_t i = 0; !has_seen_source && i < lines_file_count(loaded->lines); i++) {
        source_file *file = lines_file(loaded->lines, i);
        if (file->is_basic) basic_learn_from_source(loaded->symbols, text_of(file));
    }
    return true;
}

bool debug_info_complete(program *loaded, const build *made, const program_options *options,
                         cp1610_error *error) {
    /* The user never sees the compiler's output, so the runtime is shown as instructions. */
    if (made->name && path_has_extension(loaded->path, ".bas")) {
        lines_forget_file(loaded->lines, made->name);
    }
    return (learn_basic(loaded, made) && (made->name || pages_find(loaded, options))) ||
           cp_fail_memory(error);
}
