#include "asm/check.h"

#include <stdio.h>
#include <string.h>

static bool read_file(void *context, const char *path, cp1610_file *file) {
    for (const char *const *pair = context; pair && *pair; pair += 2) {
        if (!cp_equal_ignoring_case(cp_slice_of(path), pair[0])) continue;
        *file = (cp1610_file){pair[0], pair[1], strlen(pair[1])};
        return true;
    }
    return false;
}

cp1610_assembly *assemble_with(const char *source, cp1610_asm_options options,
                               const char *const *files) {
    options.size = sizeof options;
    options.context = (void *)files;
    options.read_file = read_file;
    cp1610_assembly *assembly =
        cp1610_assemble(&(cp1610_file){"main.asm", source, strlen(source)}, &options, NULL);
    assert_non_null(assembly);
    return assembly;
}

static const char *keep(cp_buffer *buffer) {
    static char text[1 << 16];
    snprintf(text, sizeof text, "%s", cp_buffer_text(buffer));
    cp_buffer_free(buffer);
    return text;
}

const char *words_of(const cp1610_assembly *assembly) {
    const cp1610_image *image = cp1610_assembly_image(assembly);
    if (!image) return reports_of(assembly);
    cp_buffer text = {0};
    for (size_t i = 0; i < cp1610_image_span_count(image); i++) {
        const cp1610_span *span = cp1610_image_span(image, i);
        for (size_t j = 0; span->words && j < span->count; j++) {
            cp_buffer_printf(&text, "%s%X", text.size > 0 ? " " : "", span->words[j]);
        }
    }
    return keep(&text);
}

const char *reports_of(const cp1610_assembly *assembly) {
    cp_buffer text = {0};
    for (size_t i = 0; i < cp1610_assembly_diagnostic_count(assembly); i++) {
        cp_buffer_append_text(&text, cp1610_assembly_diagnostic(assembly, i)->text);
    }
    return keep(&text);
}

static cp1610_assembly *assemble_at_5000(const char *source) {
    cp_buffer text = {0};
    cp_buffer_printf(&text, " ORG $5000\n%s", source);
    cp1610_assembly *assembly = assemble_with(text.data, (cp1610_asm_options){0}, NULL);
    cp_buffer_free(&text);
    return assembly;
}

static void check_report(const cp1610_assembly *assembly, cp1610_severity severity,
                         const char *part, const char *file, int line) {
    check_contains(reports_of(assembly), part, file, line);
    if (cp1610_assembly_diagnostic_count(assembly) != 1 ||
        cp1610_assembly_diagnostic(assembly, 0)->severity != severity) {
        print_error("not the one diagnostic expected:\n%s", reports_of(assembly));
        _fail(file, line);
    }
}

void check_words(const char *source, const char *words, const char *warning, const char *file,
                 int line) {
    cp1610_assembly *assembly = assemble_at_5000(source);
    _assert_string_equal(words_of(assembly), words, file, line);
    if (warning) {
        check_report(assembly, CP1610_SEVERITY_WARNING, warning, file, line);
    } else {
        _assert_string_equal(reports_of(assembly), "", file, line);
    }
    cp1610_assembly_destroy(assembly);
}

void check_error(const char *source, const char *part, const char *file, int line) {
    cp1610_assembly *assembly = assemble_at_5000(source);
    check_report(assembly, CP1610_SEVERITY_ERROR, part, file, line);
    assert_null(cp1610_assembly_image(assembly));
    cp1610_assembly_destroy(assembly);
}
