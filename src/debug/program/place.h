/* A place in a program. In paged ROM an address alone is not enough to name one. */
#ifndef DEBUG_PROGRAM_PLACE_H
#define DEBUG_PROGRAM_PLACE_H

#include "cp1610/image.h"

enum { NO_PAGE = -1, BOOT_ROM = 0x1000, BOOT_ROM_WORDS = 0x1000 };

typedef struct place {
    uint16_t address;
    int page; /* 0 to 15, or NO_PAGE */
} place;

static inline place place_unpaged(uint16_t address) {
    return (place){address, NO_PAGE};
}

/* True only of the console: on the bare machine these are addresses like any other. */
static inline bool place_is_boot_rom(place where) {
    return (uint16_t)(where.address - BOOT_ROM) < BOOT_ROM_WORDS;
}

/* Orders places by page and then by address, with the unpaged ones first. */
static inline uint32_t place_key(place where) {
    return (uint32_t)(where.page + 1) << 16 | where.address;
}

/* Whether `where` is one of the places, of which those with NO_PAGE stand for any page. */
bool place_is_among(place where, const place *places, size_t count);

/* The span of `image` that has a word for this place, or NULL. NO_PAGE matches any page. */
const cp1610_span *place_span(const cp1610_image *image, place where);

#endif
