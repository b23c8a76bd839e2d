#include "listing.h"

#include <string.h>

#include "base/buffer.h"
#include "cp1610/asm.h"

static cp1610_assembly *assemble(const char *text) {
    cp1610_file source = {"test.asm", text, strlen(text)};
    cp1610_assembly *assembly = cp1610_assemble(&source, NULL, NULL);
    assert_non_null(assembly);
    if (!cp1610_assembly_image(assembly))
        fail_msg("%s", cp1610_assembly_diagnostic(assembly, 0)->text);
    return assembly;
}

const char *listing_of_image(const cp1610_image *image, cp1610_disasm_options options) {
    static cp_buffer listing;
    cp1610_bytes source;
    cp1610_error error;
    options.size = sizeof options;
    if (!cp1610_disassemble(image, &options, &source, &error)) fail_msg("%s", error.message);

    cp1610_assembly *again = assemble((const char *)source.data);
    assert_same_image(cp1610_assembly_image(again), image);
    cp1610_assembly_destroy(again);

    cp_buffer_truncate(&listing, 0);
    for (const uint8_t *c = source.data; *c; c++) {
        if (c[0] != ' ' || c[1] != ' ') cp_buffer_append_byte(&listing, *c);
    }
    cp1610_bytes_free(&source);
    return cp_buffer_text(&listing);
}

const char *listing_with(const char *source, cp1610_disasm_options options) {
    static cp_buffer listing;
    cp1610_assembly *assembly = assemble(source);
    const char *text = listing_of_image(cp1610_assembly_image(assembly), options);
    cp1610_assembly_destroy(assembly);

    cp_buffer_truncate(&listing, 0);
    for (; *text; text++) {
        if (strncmp(text, " ; ", 3) == 0) {
            size_t numbers = 3;
            while (strspn(text + numbers, "0123456789ABCDEF") == 4) {
                numbers += text[numbers + 4] == ' ' ? 5 : 4;
            }
            if (text[numbers] != '\n') cp_buffer_append_text(&listing, " ; ");
            text += numbers;
        }
        cp_buffer_append_byte(&listing, (uint8_t)*text);
    }
    return cp_buffer_text(&listing);
}

const char *listing_of(const char *source) {
    return listing_with(source, (cp1610_disasm_options){0});
}
