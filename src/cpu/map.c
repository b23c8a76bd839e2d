#include "cpu/map.h"

#include <stdlib.h>
#include <string.h>

enum { CAPACITY_STEP = 8 };

bool cp_map_init(cp_map *map) {
    *map = (cp_map){malloc(CAPACITY_STEP * sizeof(cp_region)), 1, CAPACITY_STEP};
    if (map->regions) map->regions[0] = (cp_region){.last = 0xFFFF, .mask = 0xFFFF};
    return map->regions != NULL;
}

void cp_map_free(cp_map *map) {
    free(map->regions);
}

/* Grows by little at a time, since a CPU without a cache promises to be small. */
static bool make_room(cp_map *map, size_t count) {
    if (count <= map->capacity) return true;
    size_t capacity = count + count / 8 + CAPACITY_STEP / 2;
    cp_region *regions = realloc(map->regions, capacity * sizeof *regions);
    if (!regions) return false;
    map->regions = regions;
    map->capacity = capacity;
    return true;
}

static void index_pages(cp_map *map) {
    uint16_t index = 0;
    for (uint32_t page = 0; page < CP_PAGE_COUNT; page++) {
        while (map->regions[index].last < page * CP_PAGE_SIZE) index++;
        map->first_in_page[page] = index;
    }
}

bool cp_map_insert(cp_map *map, const cp_region *region) {
    cp_region *start = cp_map_find(map, region->first);
    if (start->first == region->first && start->last == region->last) {
        *start = *region;
        return true;
    }

    /* The regions that it touches give way to it, and to what is left of them at either end. */
    const cp_region *end = cp_map_find(map, region->last);
    cp_region pieces[3];
    size_t piece_count = 0;
    if (start->first < region->first) {
        pieces[piece_count] = *start;
        pieces[piece_count++].last = (uint16_t)(region->first - 1);
    }
    pieces[piece_count++] = *region;
    if (end->last > region->last) {
        cp_region *rest = &pieces[piece_count++];
        *rest = *end;
        rest->first = (uint16_t)(region->last + 1);
        if (rest->memory) rest->memory = cp_region_word(end, rest->first);
    }

    size_t before = (size_t)(start - map->regions);
    size_t after = map->count - (size_t)(end - map->regions) - 1;
    if (!make_room(map, before + piece_count + after)) return false;
    memmove(&map->regions[before + piece_count], &map->regions[map->count - after],
            after * sizeof *pieces);
    memcpy(&map->regions[before], pieces, piece_count * sizeof *pieces);
    map->count = before + piece_count + after;
    index_pages(map);
    return true;
}
