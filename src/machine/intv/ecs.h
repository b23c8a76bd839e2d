/* The parts of the Entertainment Computer System that are more than RAM and a sound chip: the two
 * keyboards on that chip's ports, and the ROM. */
#ifndef CP_MACHINE_INTV_ECS_H
#define CP_MACHINE_INTV_ECS_H

#include "machine/intv/cartridge.h"

enum { CP_ECS_KEYBOARDS = 2, CP_ECS_ROMS = 3, CP_ECS_ROM_BYTES = 2 * CP_ECS_ROMS * CP_PAGE_WORDS };

/* Zeroed, it has no ROM and no key is down. */
typedef struct cp_ecs {
    uint64_t keys[CP_ECS_KEYBOARDS]; /* by cp1610_keyboard */
    uint16_t *rom;                   /* or NULL */
    uint32_t file_crc;
    uint8_t pages[CP_ECS_ROMS]; /* selected where each ROM lies */
} cp_ecs;

/* `file` has CP_ECS_ROM_BYTES. */
bool cp_ecs_load_rom(cp_ecs *ecs, const cp1610_file *file, cp1610_error *error);
void cp_ecs_free(cp_ecs *ecs);

void cp_ecs_reset(cp_ecs *ecs);

/* Those of the bits that are keys of that keyboard. */
uint64_t cp_ecs_real_keys(unsigned keyboard, uint64_t bits);

/* A set of the matrix's wires. The rows are the port at $00FE, and the columns that at $00FF. */
typedef struct cp_ecs_wires {
    uint8_t rows, columns;
} cp_ecs_wires;

/* The wires that are low when the ports drive these low and those high. */
cp_ecs_wires cp_ecs_scan(const cp_ecs *ecs, cp_ecs_wires low, cp_ecs_wires high);

/* Whether one of the three ROMs belongs at an address, on whatever page. */
bool cp_ecs_rom_covers(uint16_t address);

/* The words of the ROM that shows from the start of a 4K segment, or NULL. */
uint16_t *cp_ecs_rom_shown(const cp_ecs *ecs, uint16_t first);

/* As cp_cartridge_write. The ECS and the cartridge each keep their own choice of pages. */
cp_range cp_ecs_write(cp_ecs *ecs, uint16_t address, uint16_t value);

/* Returns whether loading flipped a page, which the caller must then map. */
bool cp_ecs_archive(cp_ecs *ecs, cp_archive *archive);

#endif
