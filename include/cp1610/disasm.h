/* A disassembler, in as1600's syntax.
 *
 *     const uint16_t words[3] = {0x2B8, 42};
 *     char text[64];
 *     unsigned length = cp1610_format_instruction(text, sizeof text, words, 0x5000, false, NULL,
 * NULL);
 *     // text is "MVII #$2A, R0" and length is 2 */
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

#ifdef __cplusplus
}
#endif
#endif
