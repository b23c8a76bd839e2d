/* Lets programs link, and load images, in a tree that has no src/asm. Delete this file with the
 * commit that adds cp1610_assemble. */
#include "base/error.h"
#include "cp1610/asm.h"

#pragma GCC diagnostic ignored "-Wunused-parameter"

cp1610_assembly *cp1610_assemble(const cp1610_file *source, const cp1610_asm_options *options,
                                 cp1610_error *error) {
    cp_fail(error, CP1610_ERROR_DATA, "%s: the assembler is not built yet", source->name);
    return NULL;
}
void cp1610_assembly_destroy(cp1610_assembly *assembly) {
}
const cp1610_image *cp1610_assembly_image(const cp1610_assembly *assembly) {
    return NULL;
}
size_t cp1610_assembly_diagnostic_count(const cp1610_assembly *assembly) {
    return 0;
}
const cp1610_diagnostic *cp1610_assembly_diagnostic(const cp1610_assembly *assembly, size_t index) {
    return NULL;
}
size_t cp1610_assembly_symbol_count(const cp1610_assembly *assembly) {
    return 0;
}
const cp1610_symbol *cp1610_assembly_symbol(const cp1610_assembly *assembly, size_t index) {
    return NULL;
}
size_t cp1610_assembly_line_count(const cp1610_assembly *assembly) {
    return 0;
}
const cp1610_source_line *cp1610_assembly_line(const cp1610_assembly *assembly, size_t index) {
    return NULL;
}
