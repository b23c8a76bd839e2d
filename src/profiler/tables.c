/* The profiler's routines, sites and paths, which are made as the run first meets them. */
#include <stdio.h>
#include <stdlib.h>

#include "profiler/state.h"
#include "program/routine.h"

enum { FIRST_SLOTS = 256 };

typedef struct index_slot {
    uint64_t key;
    uint32_t index;
    bool used;
} index_slot;

static index_slot *slot_for(const index_map *map, uint64_t key) {
    size_t at = (size_t)(key * UINT64_C(0x9E3779B97F4A7C15) >> 36);
    for (;; at++) {
        index_slot *slot = &map->slots[at & (map->capacity - 1)];
        if (!slot->used || slot->key == key) return slot;
    }
}

static uint32_t look_up(const index_map *map, uint64_t key) {
    const index_slot *slot = map->count > 0 ? slot_for(map, key) : NULL;
    return slot && slot->used ? slot->index : PROFILE_NONE;
}

/* Gives a new key the next index, or PROFILE_NONE. */
static uint32_t add_key(index_map *map, uint64_t key, size_t index) {
    if (2 * map->count >= map->capacity) {
        size_t capacity = map->capacity > 0 ? 2 * map->capacity : FIRST_SLOTS;
        index_map larger = {calloc(capacity, sizeof(index_slot)), map->count, capacity};
        if (!larger.slots) return PROFILE_NONE;
        for (size_t i = 0; i < map->capacity; i++) {
            if (map->slots[i].used) *slot_for(&larger, map->slots[i].key) = map->slots[i];
        }
        free(map->slots);
        *map = larger;
    }
    *slot_for(map, key) = (index_slot){key, (uint32_t)index, true};
    map->count++;
    return (uint32_t)index;
}

static uint32_t run_out(profiler *watcher) {
    watcher->out_of_memory = true;
    return PROFILE_NONE;
}

static uint32_t add_routine(profiler *watcher, uint64_t key, const profile_routine *routine) {
    profile *result = &watcher->result;
    size_t count = result->routine_count;
    profile_routine *routines =
        cp_grow(result->routines, &watcher->routine_capacity, count + 1, sizeof *routines);
    if (routines) result->routines = routines;
    uint64_t *work =
        cp_grow(watcher->work_before_frame, &watcher->work_capacity, count + 1, sizeof *work);
    if (work) watcher->work_before_frame = work;
    if (!routines || !work || add_key(&watcher->routine_map, key, count) == PROFILE_NONE) {
        return run_out(watcher);
    }
    routines[count] = *routine;
    work[count] = 0;
    return (uint32_t)result->routine_count++;
}

uint32_t profile_special_routine(profiler *watcher, special_routine which) {
    static const profile_routine routines[] = {
        [ROUTINE_INTERRUPT] = {"[interrupt]", {0, NO_PAGE}, true},
        [ROUTINE_BUS_REQUEST] = {"[bus request]", {0, NO_PAGE}, true},
        [ROUTINE_HALTED] = {"[halted]", {0, NO_PAGE}, true},
        [ROUTINE_MAIN] = {"[main program]", {0, NO_PAGE}, true},
        [ROUTINE_BOOT_ROM] = {"[boot ROM]", {BOOT_ROM, NO_PAGE, .in_boot_rom = true}, true, true}};
    uint64_t key = (UINT64_C(1) << PROFILE_PLACE_BITS) + which;
    uint32_t found = look_up(&watcher->routine_map, key);
    return found != PROFILE_NONE ? found : add_routine(watcher, key, &routines[which]);
}

/* The lines of a BASIC program before its first label. */
static uint32_t main_routine(profiler *watcher, place where) {
    uint32_t index = profile_special_routine(watcher, ROUTINE_MAIN);
    profile_routine *routine = index != PROFILE_NONE ? &watcher->result.routines[index] : NULL;
    if (routine && !routine->has_entry) {
        routine->entry = where;
        routine->has_entry = true;
    }
    return index;
}

uint32_t profile_routine_at(profiler *watcher, uint32_t from, place where) {
    if (where.in_boot_rom) return profile_special_routine(watcher, ROUTINE_BOOT_ROM);
    bool is_main = false;
    const symbol *label = routine_at(watcher->result.program, where, &is_main);
    if (is_main) return main_routine(watcher, where);
    if (!label && from != PROFILE_NONE && !watcher->result.routines[from].is_named) return from;

    place entry = label ? (place){(uint16_t)label->value, where.page, label->shift} : where;
    uint32_t found = look_up(&watcher->routine_map, profile_key(entry));
    if (found != PROFILE_NONE) return found;
    profile_routine routine = {.entry = entry, .is_named = label != NULL, .has_entry = true};
    if (label && label->basic.text) routine.symbol = label->name;
    int size = label ? snprintf(routine.name, sizeof routine.name, "%.120s", symbol_title(label))
                     : snprintf(routine.name, sizeof routine.name, "$%04X", entry.address);
    if (entry.page != NO_PAGE && (!label || label->page == NO_PAGE)) {
        snprintf(routine.name + size, sizeof routine.name - (size_t)size, ":%X",
                 (unsigned)entry.page);
    }
    return add_routine(watcher, profile_key(entry), &routine);
}

uint32_t profile_site_at(profiler *watcher, uint32_t from, place where) {
    uint64_t key = (uint64_t)from << PROFILE_PLACE_BITS | profile_key(where);
    uint32_t found = look_up(&watcher->site_map, key);
    if (found != PROFILE_NONE) return found;

    profile *result = &watcher->result;
    size_t count = result->site_count;
    uint32_t routine = profile_routine_at(watcher, from, where);
    profile_site *sites = cp_grow(result->sites, &watcher->site_capacity, count + 1, sizeof *sites);
    if (sites) result->sites = sites;
    if (!sites || add_key(&watcher->site_map, key, count) == PROFILE_NONE) return run_out(watcher);
    sites[count] = (profile_site){routine, where};
    return (uint32_t)result->site_count++;
}

/* Recursion would grow the tree without end, so an ancestor is charged in place of a new path, but
 * only one that has the very same routines on its way. That keeps every routine's total exact. */
static void fold_recursion(const profile *result, profile_path *path) {
    const profile_path *paths = result->paths;
    path->variety = paths[path->parent].variety;
    for (uint32_t above = path->parent; above != PROFILE_ROOT; above = paths[above].parent) {
        if (paths[above].routine != path->routine) continue;
        path->recurs = true;
        if (paths[above].variety == path->variety) path->charged = above;
        return;
    }
    path->variety++;
}

uint32_t profile_descend(profiler *watcher, uint32_t parent, uint32_t routine, place site) {
    if (watcher->out_of_memory) return PROFILE_NONE;
    profile *result = &watcher->result;
    result->routines[routine].entries++;
    if (parent == PROFILE_ROOT) site = place_unpaged(0);
    /* There are no more routines than places. */
    uint64_t key = ((uint64_t)parent << PROFILE_PLACE_BITS | routine) << PROFILE_PLACE_BITS |
                   profile_key(site);
    uint32_t index = look_up(&watcher->path_map, key);
    if (index == PROFILE_NONE) {
        size_t count = result->path_count;
        if (count >= PROFILE_PATH_LIMIT && parent != PROFILE_ROOT) {
            result->paths_cut = true;
            return parent;
        }
        profile_path *paths =
            cp_grow(result->paths, &watcher->path_capacity, count + 1, sizeof *paths);
        if (paths) result->paths = paths;
        index = paths ? add_key(&watcher->path_map, key, count) : PROFILE_NONE;
        if (index == PROFILE_NONE) return run_out(watcher);
        paths[result->path_count++] = (profile_path){parent, routine, site, .charged = index};
        fold_recursion(result, &paths[index]);
    }
    result->paths[index].entries++;
    return result->paths[index].charged;
}
