/* A place in a program. In paged ROM or a banked window, an address alone does not name one. */
#ifndef PROGRAM_PLACE_H
#define PROGRAM_PLACE_H

#include "cp1610/machine.h"

enum { NO_PAGE = -1, PAGE_COUNT = 16, BOOT_ROM = 0x1000, BOOT_ROM_WORDS = 0x1000 };

typedef struct place {
    uint16_t address;
    int page; /* 0 to 15, or NO_PAGE */
    uint16_t
        shift; /* from the address to the word in the image, which tells an Intellicart's bank */
    bool in_boot_rom; /* as a machine sees it; the image may keep a bank's data at that address */
} place;

/* An address with the page or bank that a machine has selected there now. */
place place_seen(const cp1610_machine *machine, uint16_t address);

/* Where the image keeps the word of a place. */
static inline place place_stored(place where) {
    return (place){(uint16_t)(where.address + where.shift), where.page};
}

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

/* Whether `where` is one of the places. Those with NO_PAGE stand for any page. Those with no shift
 * stand for any bank, and for their word in the image through whatever window it is seen. */
bool place_is_among(place where, const place *places, size_t count);

/* The span of `image` that has a word for this place, or NULL. NO_PAGE matches any page. */
const cp1610_span *place_span(const cp1610_image *image, place where);

#endif
