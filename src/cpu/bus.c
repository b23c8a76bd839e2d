/* Accesses that take no short cut, and the host's view of the bus. */
#include "base/sized.h"
#include "cpu/cache.h"

enum { UNMAPPED_VALUE = 0xFFFF, NARROWEST = 8, WIDEST = 16 };

static uint16_t stored_word(const cp_region *region, uint16_t address) {
    return region->memory ? *cp_region_word(region, address) & region->mask : UNMAPPED_VALUE;
}

static uint16_t read_region(const cp_region *region, uint16_t address) {
    if (!region->read) return stored_word(region, address);
    uint16_t mask = region->mask; /* the callback may remap */
    return region->read(region->context, address) & mask;
}

static void report_access(cp1610_cpu *cpu, uint16_t address, uint16_t value, bool is_write) {
    if (cpu->observer.access) cpu->observer.access(cpu->observer.context, address, value, is_write);
}

uint16_t cp_bus_fetch(cp1610_cpu *cpu, uint16_t address) {
    return read_region(cp_map_find(&cpu->map, address), address);
}

CP_NOINLINE static uint16_t read_watched(cp1610_cpu *cpu, uint16_t address) {
    uint16_t value = cp_bus_fetch(cpu, address);
    report_access(cpu, address, value, false);
    return value;
}

CP_NOINLINE static uint16_t read_memory(cp1610_cpu *cpu, const cp_region *region,
                                        uint16_t address) {
    if (region->memory && cpu->cache && cpu->cache->readers[address] == CP_CLOSED) {
        cp_cache_open_line(cpu, region, address);
    }
    return stored_word(region, address);
}

/* The rarer cases stand apart, which leaves a short way to a device. */
uint16_t cp_bus_read(cp1610_cpu *cpu, uint16_t address) {
    if (cp_watched(cpu, address, CP1610_WATCH_READ)) return read_watched(cpu, address);
    const cp_region *region = cp_map_find(&cpu->map, address);
    return region->read ? read_region(region, address) : read_memory(cpu, region, address);
}

static void write_memory(cp1610_cpu *cpu, const cp_region *region, uint16_t address,
                         uint16_t value) {
    uint16_t *word = cp_region_word(region, address);
    bool changed = *word != value;
    *word = value;
    if (!cpu->cache) return;
    if (cpu->cache->words[address] & CP_WORD_DECODED) {
        if (changed) cp_cache_word_changed(cpu->cache, address);
    } else if (cpu->cache->writers[address] == CP_CLOSED &&
               cp_cache_may_write(cpu, region, address)) {
        cp_cache_open_line(cpu, region, address);
    }
}

CP_NOINLINE static void write_anywhere(cp1610_cpu *cpu, uint16_t address, uint16_t value) {
    if (cp_watched(cpu, address, CP1610_WATCH_WRITE)) report_access(cpu, address, value, true);
    const cp_region *region = cp_map_find(&cpu->map, address);
    value &= region->mask;
    if (region->memory && !region->read_only) write_memory(cpu, region, address, value);
    if (region->write) region->write(region->context, address, value);
}

void cp_bus_write(cp1610_cpu *cpu, uint16_t address, uint16_t value) {
    const cp_region *region = cp_map_find(&cpu->map, address);
    if (CP_UNLIKELY(!region->only_calls_write || cp_watched(cpu, address, CP1610_WATCH_WRITE))) {
        write_anywhere(cpu, address, value);
    } else {
        region->write(region->context, address, value & region->mask);
    }
}

uint16_t cp1610_cpu_peek(const cp1610_cpu *cpu, uint16_t address) {
    const cp_region *region = cp_map_find(&cpu->map, address);
    if (!region->peek) return stored_word(region, address);
    return region->peek(region->context, address) & region->mask;
}

/* Pointers into different arrays cannot be compared, but their addresses can. */
static bool holds_word(const cp_region *region, const uint16_t *word) {
    uintptr_t offset = (uintptr_t)word - (uintptr_t)region->memory;
    return region->memory && offset < cp_region_size(region) * sizeof *word;
}

/* Mirrors of ROM are cached, since only the host can change them. */
static void changed_in_every_mirror(cp1610_cpu *cpu, const uint16_t *word) {
    for (size_t i = 0; i < cpu->map.count; i++) {
        const cp_region *region = &cpu->map.regions[i];
        if (holds_word(region, word)) {
            cp_cache_word_changed(cpu->cache, (uint16_t)(region->first + (word - region->memory)));
        }
    }
}

void cp1610_cpu_poke(cp1610_cpu *cpu, uint16_t address, uint16_t value) {
    const cp_region *region = cp_map_find(&cpu->map, address);
    uint16_t *word = region->memory ? cp_region_word(region, address) : NULL;
    uint16_t before = word ? *word : 0;
    value &= region->mask;
    if (region->poke) {
        region->poke(region->context, address, value);
    } else if (word) {
        *word = value;
    }
    if (word && *word != before && cpu->cache) changed_in_every_mirror(cpu, word);
}

/* Forgets the addresses at which other regions show the words `first` to `last` of `region`. */
static void forget_mirrors(cp1610_cpu *cpu, const cp_region *region, uint16_t first,
                           uint16_t last) {
    uintptr_t start = (uintptr_t)cp_region_word(region, first);
    uintptr_t end = (uintptr_t)(cp_region_word(region, last) + 1);
    for (size_t i = 0; i < cpu->map.count; i++) {
        const cp_region *other = &cpu->map.regions[i];
        if (other == region || !other->memory) continue;
        uintptr_t other_start = (uintptr_t)other->memory;
        uintptr_t other_end = (uintptr_t)(other->memory + cp_region_size(other));
        uintptr_t from = start > other_start ? start : other_start;
        uintptr_t to = end < other_end ? end : other_end;
        if (from >= to) continue;
        cp_cache_forget_contents(cpu->cache,
                                 other->first + (uint32_t)((from - other_start) / sizeof(uint16_t)),
                                 (uint32_t)((to - from) / sizeof(uint16_t)));
    }
}

void cp1610_cpu_invalidate(cp1610_cpu *cpu, uint16_t first, uint32_t count) {
    if (!cpu->cache) return;
    uint32_t end = count < (uint32_t)CP_ADDRESS_COUNT - first ? first + count : CP_ADDRESS_COUNT;
    cp_cache_forget_contents(cpu->cache, first, end - first);
    for (uint32_t at = first; at < end;) {
        const cp_region *region = cp_map_find(&cpu->map, (uint16_t)at);
        uint16_t last = region->last < end ? region->last : (uint16_t)(end - 1);
        if (region->memory && region->read_only) forget_mirrors(cpu, region, (uint16_t)at, last);
        at = last + 1U;
    }
}

static void find_mirrors(cp1610_cpu *cpu, cp_region *added) {
    for (size_t i = 0; i < cpu->map.count; i++) {
        cp_region *other = &cpu->map.regions[i];
        if (other == added || !other->memory || (other->read_only && added->read_only)) continue;
        if (!holds_word(other, added->memory) && !holds_word(added, other->memory)) continue;
        if (!other->mirrored) cp_cache_forget(cpu->cache, other->first, cp_region_size(other));
        other->mirrored = added->mirrored = true;
    }
}

static const char *region_fault(const cp1610_region *region) {
    if (region->count == 0) return "a region needs at least one word";
    if (region->count > (uint32_t)CP_ADDRESS_COUNT - region->first)
        return "a region runs past $FFFF";
    if (region->width != 0 && (region->width < NARROWEST || region->width > WIDEST)) {
        return "a region's width must be 8 to 16 bits";
    }
    return NULL;
}

bool cp1610_cpu_map(cp1610_cpu *cpu, const cp1610_region *region, cp1610_error *error) {
    cp1610_region given;
    if (!cp_sized_read(&given, sizeof given, region, error)) return false;
    const char *fault = region_fault(&given);
    if (fault) return cp_fail_text(error, CP1610_ERROR_ARGUMENT, fault);

    cp_region added = {
        .first = given.first,
        .last = (uint16_t)(given.first + given.count - 1),
        .mask = (uint16_t)((1U << (given.width != 0 ? given.width : WIDEST)) - 1),
        .read_only = given.read_only,
        .uncached = given.uncached,
        .only_calls_write = given.write && (given.read_only || !given.memory),
        .memory = given.memory,
        .context = given.context,
        .read = given.read,
        .write = given.write,
        .peek = given.peek,
        .poke = given.poke,
    };
    if (!cp_map_insert(&cpu->map, &added)) return cp_fail_memory(error);
    cp_cache_forget(cpu->cache, given.first, given.count);
    if (given.memory && cpu->cache) find_mirrors(cpu, cp_map_find(&cpu->map, given.first));
    return true;
}

bool cp1610_cpu_region_at(const cp1610_cpu *cpu, uint16_t address, cp1610_region *region) {
    const cp_region *found = cp_map_find(&cpu->map, address);
    cp1610_region result = {
        .first = found->first,
        .count = cp_region_size(found),
        .memory = found->memory,
        .read_only = found->read_only,
        .uncached = found->uncached,
        .context = found->context,
        .read = found->read,
        .write = found->write,
        .peek = found->peek,
        .poke = found->poke,
    };
    while (found->mask >> result.width != 0) result.width++;
    return cp_sized_write(region, &result, sizeof result);
}
