/* The facts are those of ecs.html and the keyboard drivers in SDK-1600, and of docs/ECS_NOTES.md of
 * Miasmark/openFPGA-Intellivision for what happens when several keys are down. */
#include "machine/intv/ecs.h"

#include <stdlib.h>

#include "base/crc32.h"
#include "base/error.h"
#include "machine/kind.h"

enum { WIRES = 8 };

/* In the order of the file. Reset selects page 0, so the second takes over the boot. */
static const struct {
    uint16_t first;
    uint8_t page;
} roms[CP_ECS_ROMS] = {{0x2000, 1}, {0x7000, 0}, {0xE000, 1}};

bool cp_ecs_load_rom(cp_ecs *ecs, const cp1610_file *file, cp1610_error *error) {
    ecs->rom = malloc(CP_ECS_ROM_BYTES);
    if (!ecs->rom) return cp_fail_memory(error);
    cp_words_from_bytes(ecs->rom, file->data, CP_ECS_ROMS * CP_PAGE_WORDS);
    ecs->file_crc = cp_crc32(0, file->data, file->size);
    return true;
}

void cp_ecs_free(cp_ecs *ecs) {
    free(ecs->rom);
}

void cp_ecs_reset(cp_ecs *ecs) {
    memset(ecs->pages, 0, sizeof ecs->pages);
}

uint64_t cp_ecs_real_keys(unsigned keyboard, uint64_t bits) {
    return bits & (keyboard == CP1610_KEYBOARD_MUSIC ? (UINT64_C(1) << 49) - 1
                                                     : UINT64_C(0x0080FFFFFFFFFF7F));
}

static uint8_t row_of(uint64_t keys, unsigned row) {
    return (uint8_t)(keys >> WIRES * row);
}

/* The computer's keys have no diodes, so a level spreads through any chain of them. */
static cp_ecs_wires spread(uint64_t keys, cp_ecs_wires reached) {
    for (bool grew = keys != 0; grew;) {
        cp_ecs_wires before = reached;
        for (unsigned row = 0; row < WIRES; row++) {
            if (row_of(keys, row) & reached.columns) reached.rows |= (uint8_t)(1U << row);
            if (reached.rows >> row & 1) reached.columns |= row_of(keys, row);
        }
        grew = reached.rows != before.rows || reached.columns != before.columns;
    }
    return reached;
}

/* Where a high wire is joined to a low one, it wins. */
cp_ecs_wires cp_ecs_scan(const cp_ecs *ecs, cp_ecs_wires low, cp_ecs_wires high) {
    low = spread(ecs->keys[CP1610_KEYBOARD_COMPUTER], low);
    high = spread(ecs->keys[CP1610_KEYBOARD_COMPUTER], high);
    low = (cp_ecs_wires){(uint8_t)(low.rows & ~high.rows), (uint8_t)(low.columns & ~high.columns)};
    for (unsigned row = 0; row < WIRES; row++) {
        if (low.rows >> row & 1) low.columns |= row_of(ecs->keys[CP1610_KEYBOARD_MUSIC], row);
    }
    return low;
}

/* CP_ECS_ROMS if there is none. */
static unsigned rom_at(uint16_t address) {
    unsigned number = 0;
    while (number < CP_ECS_ROMS && address - (unsigned)roms[number].first >= CP_PAGE_WORDS)
        number++;
    return number;
}

bool cp_ecs_rom_covers(uint16_t address) {
    return rom_at(address) < CP_ECS_ROMS;
}

uint16_t *cp_ecs_rom_shown(const cp_ecs *ecs, uint16_t first) {
    unsigned number = ecs->rom ? rom_at(first) : CP_ECS_ROMS;
    if (number == CP_ECS_ROMS || ecs->pages[number] != roms[number].page) return NULL;
    return &ecs->rom[number * CP_PAGE_WORDS];
}

cp_range cp_ecs_write(cp_ecs *ecs, uint16_t address, uint16_t value) {
    unsigned number = ecs->rom && cp_is_page_flip(address, value) ? rom_at(address) : CP_ECS_ROMS;
    uint8_t page = value % CP_PAGE_COUNT;
    if (number == CP_ECS_ROMS || ecs->pages[number] == page) return (cp_range){0};
    ecs->pages[number] = page;
    return (cp_range){roms[number].first, CP_PAGE_WORDS};
}

bool cp_ecs_archive(cp_ecs *ecs, cp_archive *archive) {
    cp_ecs before = *ecs;
    cp_archive_rom(archive, ecs->file_crc, "ECS ROM", "--ecs-rom");
    for (size_t i = 0; i < CP_ECS_ROMS; i++) {
        cp_archive_u8(archive, &ecs->pages[i], CP_PAGE_COUNT - 1);
    }
    for (unsigned i = 0; i < CP_ECS_KEYBOARDS; i++) {
        uint64_t keys = cp_archive_u64(archive, &ecs->keys[i], UINT64_MAX);
        cp_archive_require(archive, keys == cp_ecs_real_keys(i, keys));
    }
    return memcmp(before.pages, ecs->pages, sizeof before.pages) != 0;
}
