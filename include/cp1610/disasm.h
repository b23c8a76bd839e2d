/* A disassembler that writes as1600's syntax, for one instruction or for a whole image.
 *
 *     const uint16_t words[3] = {0x2B8, 42};
 *     char text[64];
 *     cp1610_format_instruction(text, sizeof text, words, 0x5000, false, NULL, NULL);
 *     puts(text); // MVII #$2A, R0
 *
 *     cp1610_bytes source;
 *     if (!cp1610_disassemble(image, NULL, &source, &error)) return fail(error.message);
 *     fputs((const char *)source.data, stdout);
 *     cp1610_bytes_free(&source);
 *
 * The source always assembles back; its layout, names and guesses may change in any release. */
#ifndef CP1610_DISASM_H
#define CP1610_DISASM_H

#include "image.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Gives the name of an address, or NULL. The name need stay valid only until the next call. */
typedef const char *cp1610_address_namer(void *context, uint16_t address);

/* Writes what the CPU would make of the `words` at `address`, cut to fit `size` bytes, and returns
 * its length in words. `name`, unless NULL, is asked about targets and direct addresses. */
CP1610_API unsigned cp1610_format_instruction(char *text, size_t size, const uint16_t words[3],
                                              uint16_t address, bool after_sdbd,
                                              cp1610_address_namer *name, void *context);

typedef enum cp1610_disasm_target {
    CP1610_DISASM_AUTO, /* the console, if the image has a cartridge header or a boot hook */
    CP1610_DISASM_BARE,
    CP1610_DISASM_CONSOLE
} cp1610_disasm_target;

/* The addresses `first` to `last`, in every page. */
typedef struct cp1610_address_range {
    uint16_t first, last;
} cp1610_address_range;

typedef struct cp1610_disasm_options {
    size_t size;
    cp1610_disasm_target target;
    bool no_guessing;        /* show as code only what control flow is seen to reach */
    const uint16_t *entries; /* where code begins, besides what a cartridge's header says */
    size_t entry_count;
    const cp1610_address_range *data; /* what is not code, whatever it looks like */
    size_t data_count;

    void *context;
    /* As cp1610_address_namer; `page` is -1 for unpaged memory. Any name will do: one that would
     * clash or not assemble is altered. */
    const char *(*name)(void *context, uint16_t address, int page);
} cp1610_disasm_options;

/* Writes source, in UTF-8, that assembles back to the image. `options` may be NULL. It fails if an
 * entry, or the whole of a range of data, is outside the image. */
CP1610_API bool cp1610_disassemble(const cp1610_image *image, const cp1610_disasm_options *options,
                                   cp1610_bytes *source, cp1610_error *error);

#ifdef __cplusplus
}
#endif
#endif
