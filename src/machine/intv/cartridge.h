/* A cartridge's memory, with Intellicart bank switching and Mattel page flipping. */
#ifndef CP_MACHINE_INTV_CARTRIDGE_H
#define CP_MACHINE_INTV_CARTRIDGE_H

#include "cp1610/cpu.h"
#include "image/image.h"
#include "machine/archive.h"

/* Pages are flipped by the segment, and banks are switched by the window. */
enum {
    CP_SEGMENT_COUNT = CP_ADDRESS_COUNT / CP_PAGE_WORDS,
    CP_WINDOW_WORDS = 0x800,
    CP_WINDOW_COUNT = CP_ADDRESS_COUNT / CP_WINDOW_WORDS,
    CP_BANK_REGISTERS = 0x0040
};

typedef struct cp_cartridge {
    cp1610_cpu *cpu;
    cp1610_span *spans; /* those that can be read or written, without their words */
    size_t span_count;

    /* The 64K unpaged words, and after them each page that exists. */
    uint16_t *memory, *initial;
    uint32_t memory_words;
    uint32_t page_offsets[CP_SEGMENT_COUNT][CP_PAGE_COUNT];  /* into `memory`, or 0 */
    uint8_t page_segments[CP_SEGMENT_COUNT * CP_PAGE_COUNT]; /* where each of those pages goes */

    uint32_t paged_segments, banked_windows; /* a bit for each */
    uint8_t pages[CP_SEGMENT_COUNT];
    uint8_t banks[CP_WINDOW_COUNT]; /* the high byte of the address that each window shows */
} cp_cartridge;

/* `cartridge` starts zeroed, and is to be freed even if this fails. */
bool cp_cartridge_init(cp_cartridge *cartridge, cp1610_cpu *cpu, const cp1610_image *image,
                       cp1610_error *error);
void cp_cartridge_free(cp_cartridge *cartridge);

/* Selects page 0 everywhere, and the bank that each window would show if it were not banked. */
void cp_cartridge_reset(cp_cartridge *cartridge);

/* Writing $sA5p to $sFFF selects page p of segment s. */
static inline bool cp_is_page_flip(uint16_t address, uint16_t value) {
    return address % CP_PAGE_WORDS == CP_PAGE_WORDS - 1 &&
           (value & 0xFFF0) == ((address & 0xF000) | 0x0A50);
}

static inline bool cp_cartridge_is_paged(const cp_cartridge *cartridge, uint16_t address) {
    return cartridge->paged_segments >> address / CP_PAGE_WORDS & 1;
}

/* Where in the unpaged words an address leads. */
uint16_t cp_cartridge_banked_address(const cp_cartridge *cartridge, uint16_t address);

typedef struct cp_range {
    uint32_t first, count;
} cp_range;

/* Takes any write. Returns the addresses that now show something else, which may be none. */
cp_range cp_cartridge_write(cp_cartridge *cartridge, uint16_t address, uint16_t value);

/* Puts a word in the RAM that shows at an address. A page does not keep the word that flips it. */
void cp_cartridge_store(cp_cartridge *cartridge, uint16_t address, uint16_t value);

/* Calls `visit` for each run of memory that shows within `range`; later runs cover earlier ones. */
void cp_cartridge_visit(const cp_cartridge *cartridge, cp_range range,
                        void (*visit)(void *context, const cp1610_span *span, uint16_t *memory),
                        void *context);

/* Loading may change the pages and banks, which the caller must then map. */
void cp_cartridge_archive(cp_cartridge *cartridge, cp_archive *archive);

#endif
