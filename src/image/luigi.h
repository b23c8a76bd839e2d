/* LUIGI, the format of the LTO Flash cartridge. docs/files.md has the layout. */
#ifndef CP_IMAGE_LUIGI_H
#define CP_IMAGE_LUIGI_H

#include "image/loading.h"

enum {
    CP_LUIGI_HEADER_SIZE = 32,
    CP_LUIGI_OLD_HEADER_SIZE = 16, /* in version 0 */
    CP_LUIGI_BLOCK_HEAD_SIZE = 8,
    CP_LUIGI_TABLES_SIZE = 1280,
    CP_LUIGI_STORE_WORDS = 0x80000
};

enum { CP_LUIGI_ENCRYPTED, CP_LUIGI_TABLES, CP_LUIGI_DATA, CP_LUIGI_METADATA, CP_LUIGI_END = 0xFF };

bool cp_luigi_has_header(const cp1610_file *file);

/* The check of a header, and that of a block's payload. */
uint8_t cp_luigi_check_byte(const void *data, size_t size);
uint32_t cp_luigi_crc(const void *data, size_t size);

/* Numbers are stored low byte first. */
static inline uint32_t cp_luigi_number(const uint8_t *bytes, size_t size) {
    uint32_t number = 0;
    while (size > 0) number = number << 8 | bytes[--size];
    return number;
}

/* The cartridge's own memory, into which the tables point. */
typedef struct cp_luigi_store {
    uint16_t words[CP_LUIGI_STORE_WORDS];
    uint8_t is_given[CP_LUIGI_STORE_WORDS];
} cp_luigi_store;

/* Adds to the image what the tables make of the store. */
bool cp_luigi_map(cp_loading *loading, const uint8_t *tables, const cp_luigi_store *store);

#endif
