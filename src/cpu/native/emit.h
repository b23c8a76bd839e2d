/* The third stage, and all that a host's processor must supply. */
#ifndef CP_CPU_NATIVE_EMIT_H
#define CP_CPU_NATIVE_EMIT_H

#include "cpu/native/block.h"

enum {
    CP_CODE_SIZE = 4 << 20,
    CP_LONGEST_TRANSLATION = 512 * CP_LONGEST_BLOCK, /* in bytes */
    /* Added to R7 on leaving, when the fast loop must run the next instruction itself. */
    CP_DECLINED = 0x10000
};

/* Runs from an entry until it must leave, and returns the fuel that is left. */
typedef uint32_t cp_gate(const uint8_t *entry, uint32_t fuel);

/* Translated code, and what it reaches relative to itself. It must begin on a page. */
typedef struct cp_code {
    uint8_t bytes[CP_CODE_SIZE];
    /* Where in `bytes` each address is entered. At 0 is the way out. */
    uint32_t entries[CP_ADDRESS_COUNT];
    uint32_t size;
    cp_cache *cache;
    cp_gate *enter;
    uint32_t bus_read, bus_write; /* where the ways to the bus are */
    uintptr_t anchor;             /* near which fixed accesses are shortest */
} cp_code;

/* Starts the code afresh, with the ways in, out and to the bus. */
void cp_emit_gates(cp_code *code);

/* Appends a block and fills in its entries. */
void cp_emit_block(cp_code *code, const cp_block *block);

#endif
