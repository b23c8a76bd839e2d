/* The names of the Intellivision's registers and memories. */
#ifndef CP_DISASM_CONSOLE_H
#define CP_DISASM_CONSOLE_H

#include <stdbool.h>
#include <stdint.h>

#include "base/buffer.h"

enum {
    CP_SCRATCH_RAM = 0x0100,
    CP_INTERRUPT_VECTOR = 0x0100,
    CP_BACKTAB = 0x0200,
    CP_BACKTAB_SIZE = 240,
    CP_GRAM = 0x3800,
    CP_GRAM_SIZE = 512,
    CP_CARD_ROWS = 8
};

static inline bool cp_is_gram(uint16_t address) {
    return address >= CP_GRAM && address < CP_GRAM + CP_GRAM_SIZE;
}

static inline bool cp_is_display_memory(uint16_t address) {
    return cp_is_gram(address) || (address >= CP_BACKTAB && address < CP_BACKTAB + CP_BACKTAB_SIZE);
}

typedef struct cp_console_name {
    const char *name;
    uint16_t first, count;
    uint8_t row; /* words in a row or card, if it has such */
    const char *meaning;
} cp_console_name;

/* The register or memory that holds `address`, or NULL. */
const cp_console_name *cp_console_name_at(uint16_t address);

bool cp_is_console_name(const char *name);

/* Appends an expression for `address`, such as BACKTAB + 5*20 + 4. */
void cp_append_console_address(cp_buffer *out, const cp_console_name *name, uint16_t address);

#endif
