/* The translations that have been made, and what they take for granted.
 *
 * Code is never patched. Blocks reach each other through the table of entries, so a block whose
 * words change is put to sleep by clearing its entries. One from ROM wakes when the same words are
 * there again, as they are each time a game switches back to a bank. */
#ifndef CP_CPU_NATIVE_STORE_H
#define CP_CPU_NATIVE_STORE_H

#include "cpu/native/emit.h"

enum { CP_MOST_BLOCKS = 1 << 13, CP_MOST_ENTRIES = 1 << 16, CP_MOST_ROM_WORDS = 1 << 19 };

typedef struct cp_stored_entry {
    struct cp_stored_entry *earlier; /* for the same address */
    struct cp_stored_block *block;
    uint32_t place;
    uint16_t address;
} cp_stored_entry;

typedef struct cp_stored_block {
    uint32_t first, end;
    const cp_stored_entry *entries, *entries_end;
    const uint16_t *rom; /* a copy of all from `first` to `end`, or NULL if that was no ROM */
    uint16_t mask;
    bool is_awake;
} cp_stored_block;

/* It starts as zeros, of which only those that are used take any memory. */
struct cp_native {
    cp_code code;
    cp_block scanned;

    uint8_t assumptions[CP_ADDRESS_COUNT]; /* may outlast the code that made them */
    uint8_t page_assumptions[CP_PAGE_COUNT];
    uint8_t upsets[CP_PAGE_COUNT]; /* how often an assumption about data has failed */
    uint16_t translations[CP_PAGE_COUNT], delays[CP_PAGE_COUNT]; /* see is_due */

    size_t block_count, awake_count, entry_count, rom_count;
    cp_stored_entry *latest[CP_ADDRESS_COUNT];
    cp_stored_block *awake[CP_MOST_BLOCKS];
    cp_stored_block blocks[CP_MOST_BLOCKS];
    cp_stored_entry entries[CP_MOST_ENTRIES];
    uint16_t rom[CP_MOST_ROM_WORDS];
};

/* Whether another block might not fit before cp_native_clear. */
bool cp_store_is_full(const cp_native *native);

/* Takes in the block that has just been emitted. */
void cp_store_add(cp_native *native, const cp_block *block);

/* Wakes a block that has an entry for `address`, if there is one of the words now there. */
bool cp_store_wake(cp_native *native, uint16_t address);

#endif
