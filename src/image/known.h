/* The memory maps of cartridges, and the cartridges that are known by their CRC. */
#ifndef CP_IMAGE_KNOWN_H
#define CP_IMAGE_KNOWN_H

#include "image/loading.h"

typedef struct cp_map_range {
    uint16_t first, count;
    bool paged;
    uint8_t page;
} cp_map_range;

typedef struct cp_cartridge_map {
    cp_map_range rom[4]; /* which the file's words fill in turn */
    cp_map_range ram;    /* 8 bits wide */
} cp_cartridge_map;

/* The ten classic maps, and then those that few cartridges have. */
enum {
    CP_MAP_BLOW_OUT = CP1610_CLASSIC_MAP_COUNT,
    CP_MAP_IMI_TEST,
    CP_MAP_LAND_BATTLE,
    CP_MAP_MS_PAC_MAN,
    CP_MAP_TRIPLE_CHALLENGE,
    CP_MAP_WORLD_SERIES,
    CP_MAP_COUNT
};
extern const cp_cartridge_map cp_cartridge_maps[CP_MAP_COUNT];

/* Places as many of the words as the map holds, and says how many that was. */
bool cp_apply_map(cp1610_image *image, const cp_cartridge_map *map, const uint16_t *words,
                  uint32_t count, uint32_t *placed, cp1610_error *error);

enum { CP_USES_ECS = 1, CP_USES_VOICE = 2, CP_USES_TUTORVISION = 4 };

typedef struct cp_known_cartridge {
    uint32_t crc; /* of the whole .bin */
    uint8_t map;  /* in cp_cartridge_maps */
    const char *title;
    uint8_t uses;
} cp_known_cartridge;

extern const cp_known_cartridge cp_known_cartridges[];
extern const size_t cp_known_cartridge_count;

/* NULL if there is none. */
const cp_known_cartridge *cp_cartridge_with_crc(uint32_t crc);

/* The cartridge that the file is, or begins with, as some dumps run on past the end; or NULL. */
const cp_known_cartridge *cp_find_cartridge(const cp1610_file *file);

/* Gives the image the cartridge's title and hardware, where its variables do not speak of them. */
bool cp_describe_cartridge(cp_loading *loading, const cp_known_cartridge *known);

#endif
