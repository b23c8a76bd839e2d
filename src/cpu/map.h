/* Which region answers at each address. */
#ifndef CP_CPU_MAP_H
#define CP_CPU_MAP_H

#include "cp1610/cpu.h"

enum { CP_ADDRESS_COUNT = 0x10000, CP_PAGE_SIZE = 256, CP_PAGE_COUNT = 256 };

/* The part of a mapped region that nothing later covers. */
typedef struct cp_region {
    uint16_t first, last;
    uint16_t mask; /* of its width */
    bool read_only, uncached;
    bool mirrored;         /* its memory can be written through other addresses */
    bool only_calls_write; /* and stores nothing */
    uint16_t *memory;      /* the word at `first` */
    void *context;
    uint16_t (*read)(void *context, uint16_t address);
    void (*write)(void *context, uint16_t address, uint16_t value);
    uint16_t (*peek)(void *context, uint16_t address);
    void (*poke)(void *context, uint16_t address, uint16_t value);
} cp_region;

typedef struct cp_map {
    cp_region *regions; /* in order of address, with no gaps */
    size_t count, capacity;
    uint16_t first_in_page[CP_PAGE_COUNT];
} cp_map;

/* Starts with everything unmapped. These two fail only for lack of memory. */
bool cp_map_init(cp_map *map);
bool cp_map_insert(cp_map *map, const cp_region *region);
void cp_map_free(cp_map *map);

/* Valid until the next insertion, which any callback may make. */
static inline cp_region *cp_map_find(const cp_map *map, uint16_t address) {
    cp_region *region = &map->regions[map->first_in_page[address / CP_PAGE_SIZE]];
    while (region->last < address) region++;
    return region;
}

static inline uint32_t cp_region_size(const cp_region *region) {
    return region->last + 1U - region->first;
}

static inline uint16_t *cp_region_word(const cp_region *region, uint16_t address) {
    return &region->memory[address - region->first];
}

/* Whether a read is a plain load from memory. */
static inline bool cp_region_reads_memory(const cp_region *region) {
    return region->memory && !region->read;
}

/* Whether its words are also sure to stay as they are until the cache is told. */
static inline bool cp_region_is_stable(const cp_region *region) {
    return cp_region_reads_memory(region) && !region->uncached && !region->mirrored;
}

#endif
