/* The assembler, and all that it writes. What follows a form feed is the one file to INCLUDE. */
#include <string.h>

#include "fuzz.h"
#include "program/lines.h"
#include "program/symbols.h"

/* Far below the default, so that endless repeats do not take up the time. */
enum { STEP_LIMIT = 3000 };

static bool read_included(void *context, const char *path, cp1610_file *file) {
    *file = *(const cp1610_file *)context;
    return strcmp(path, file->name) == 0;
}

static void check_diagnostics(const cp1610_assembly *assembly) {
    bool failed = false;
    for (size_t i = 0; i < cp1610_assembly_diagnostic_count(assembly); i++) {
        const cp1610_diagnostic *diagnostic = cp1610_assembly_diagnostic(assembly, i);
        REQUIRE(diagnostic->file && diagnostic->text[0] && !strchr(diagnostic->message, '\n'));
        failed |= diagnostic->severity == CP1610_SEVERITY_ERROR;
    }
    REQUIRE(failed == !cp1610_assembly_image(assembly));
}

static void use_products(const cp1610_assembly *assembly) {
    cp1610_bytes text;
    REQUIRE(cp1610_assembly_write_listing(assembly, &text, NULL));
    cp1610_bytes_free(&text);
    REQUIRE(cp1610_assembly_write_symbols(assembly, &text, NULL));
    cp1610_bytes_free(&text);
    REQUIRE(cp1610_assembly_write_source_map(assembly, ".", NULL, &text, NULL));
    cp1610_bytes_free(&text);
    symbols_destroy(symbols_from_assembly(assembly, NULL));
    lines_destroy(lines_from_assembly(assembly, NULL));
}

void fuzz_assembler(const cp1610_file *input) {
    const char *start = input->data, *split = memchr(start, '\f', input->size);
    cp1610_file source = {FUZZ_NAME, start, split ? (size_t)(split - start) : input->size};
    cp1610_file included = {"more.asm", "", 0};
    if (split) included = (cp1610_file){"more.asm", split + 1, input->size - source.size - 1};
    cp1610_asm_options options = {sizeof options, .listing = true, .step_limit = STEP_LIMIT,
                                  .context = &included, .read_file = read_included};
    cp1610_error error;
    cp1610_assembly *assembly = cp1610_assemble(&source, &options, &error);
    if (!assembly) {
        require_refusal(&error);
        return;
    }
    check_diagnostics(assembly);
    if (cp1610_assembly_image(assembly)) use_products(assembly);
    cp1610_assembly_destroy(assembly);
}
