#include "image/known.h"

#include "base/crc32.h"

/* In bytes. Every known cartridge is a whole number of steps long. */
enum { LENGTH_STEP = 0x200, SHORTEST = 0x1000, LONGEST_DUMP = 0x20000 };

const cp_cartridge_map cp_cartridge_maps[CP_MAP_COUNT] = {
    {{{0x5000, 0x2000}, {0xD000, 0x1000}, {0xF000, 0x1000}}},
    {{{0x5000, 0x2000}, {0xD000, 0x3000}}},
    {{{0x5000, 0x2000}, {0x9000, 0x3000}, {0xD000, 0x1000}}},
    {{{0x5000, 0x2000}, {0x9000, 0x2000}, {0xD000, 0x1000}, {0xF000, 0x1000}}},
    {{{0x5000, 0x2000}}, .ram = {0xD000, 0x400}},
    {{{0x5000, 0x3000}, {0x9000, 0x3000}}},
    {{{0x6000, 0x2000}}},
    {{{0x4800, 0x2000}}},
    {{{0x5000, 0x1000}, {0x7000, 0x1000}}},
    {{{0x5000, 0x2000}, {0x9000, 0x2000}, {0xD000, 0x1000}, {0xF000, 0x1000}},
     .ram = {0x8800, 0x800}},
    [CP_MAP_BLOW_OUT] = {{{0x5000, 0x1000}, {0xD000, 0x1000}}},
    [CP_MAP_IMI_TEST] = {{{0x7000, 0x1000}}},
    [CP_MAP_LAND_BATTLE] = {{{0x5000, 0x2000}}, .ram = {0xD000, 0x800}},
    [CP_MAP_MS_PAC_MAN] = {{{0x5000, 0x2000}, {0x8800, 0x3000}, {0xD000, 0x3000}}},
    [CP_MAP_TRIPLE_CHALLENGE] = {{{0x5000, 0x2000}, {0x9000, 0x2000}}, .ram = {0xD000, 0x400}},
    [CP_MAP_WORLD_SERIES] = {{{0x5000, 0x2000},
                              {0xD000, 0x2000},
                              {0xF000, 0x1000, true, 0},
                              {0xF000, 0x1000, true, 1}}},
};

bool cp_apply_map(cp1610_image *image, const cp_cartridge_map *map, const uint16_t *words,
                  uint32_t count, uint32_t *placed, cp1610_error *error) {
    *placed = 0;
    for (size_t i = 0; i < CP_COUNT(map->rom); i++) {
        const cp_map_range *range = &map->rom[i];
        uint32_t left = count - *placed;
        cp1610_span rom = {
            sizeof rom,         range->first,     left < range->count ? left : range->count,
            words + *placed,    CP1610_SPAN_READ, .paged = range->paged,
            .page = range->page};
        if (!cp1610_image_add(image, &rom, error)) return false;
        *placed += rom.count;
    }
    cp1610_span ram = {sizeof ram, map->ram.first, map->ram.count,
                       .access = CP1610_SPAN_READ | CP1610_SPAN_WRITE, .width = 8};
    return cp1610_image_add(image, &ram, error);
}

const cp_known_cartridge *cp_cartridge_with_crc(uint32_t crc) {
    for (size_t i = 0; i < cp_known_cartridge_count; i++) {
        if (cp_known_cartridges[i].crc == crc) return &cp_known_cartridges[i];
    }
    return NULL;
}

const cp_known_cartridge *cp_find_cartridge(const cp1610_file *file) {
    if (file->size > LONGEST_DUMP) return NULL;
    const cp_known_cartridge *longest = NULL;
    uint32_t crc = 0;
    for (size_t size = 0; size < file->size;) {
        size_t step = file->size - size < LENGTH_STEP ? file->size - size : LENGTH_STEP;
        crc = cp_crc32(crc, (const uint8_t *)file->data + size, step);
        size += step;
        const cp_known_cartridge *known =
            size >= SHORTEST || size == file->size ? cp_cartridge_with_crc(crc) : NULL;
        if (known) longest = known;
    }
    return longest;
}

static bool add_unless_stated(cp_loading *loading, const char *name, const char *text) {
    return cp_image_find_variable(loading->image, name) ||
           cp1610_image_add_text(loading->image, name, text, loading->error);
}

bool cp_describe_cartridge(cp_loading *loading, const cp_known_cartridge *known) {
    loading->image->is_known = true;
    if (known->uses & CP_USES_TUTORVISION) {
        cp_note(loading, "%s is for the TutorVision, which is not simulated", known->title);
    }
    /* ecs_compat and voice_compat, if they are there, outrank these. */
    return add_unless_stated(loading, "name", known->title) &&
           (!(known->uses & CP_USES_ECS) || add_unless_stated(loading, "ecs", "1")) &&
           (!(known->uses & CP_USES_VOICE) || add_unless_stated(loading, "voice", "1"));
}
