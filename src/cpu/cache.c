#include "cpu/cache.h"

#include <stdlib.h>
#include <string.h>

#include "cpu/board.h"
#include "cpu/native/native.h"

enum { LINE_SIZE = 16 };

/* Translating a block takes about as long as interpreting it this many times, and going in and out
 * of one about as long as this many cycles. */
enum { HOT = 255, CYCLES_WORTH_TRANSLATING = 64 };

void cp_cache_set_translation(cp_cache *cache, cp_translation translation) {
    static const unsigned cycles[] = {[CP_TRANSLATE_NOTHING] = CP_LONGEST_SLICE,
                                      [CP_TRANSLATE_WHAT_IS_HOT] = CYCLES_WORTH_TRANSLATING,
                                      [CP_TRANSLATE_EVERYTHING] = 0};
    cache->fuel_worth_translating = cp_cost(cycles[translation], 0);
    cache->hot = translation == CP_TRANSLATE_EVERYTHING ? 0 : HOT;
}

cp1610_cpu *cp_cache_create(const cp_timing *timing, cp_translation translation) {
    cp_cache *cache = calloc(1, sizeof *cache);
    if (!cache) return NULL;
    cache->cpu.cache = cache;
    cp_cache_set_translation(cache, translation);
    cp_dispatch_prepare(cache);
    for (uint32_t word = 0; word < CP_OPCODE_COUNT; word++) {
        cache->costs[word] =
            cp_cost(cp_isa_cycles(timing, cp_isa_decode((uint16_t)word), false), 1);
    }
    return &cache->cpu;
}

bool cp_cache_may_read(const cp1610_cpu *cpu, const cp_region *region, uint32_t address) {
    return !region->read && !cp_watched(cpu, address, CP1610_WATCH_READ);
}

bool cp_cache_may_write(const cp1610_cpu *cpu, const cp_region *region, uint32_t address) {
    return !region->read_only && !region->write &&
           !(cpu->cache->words[address] & CP_WORD_DECODED) &&
           !cp_watched(cpu, address, CP1610_WATCH_WRITE);
}

/* Translated code has views' numbers in it, so none is used again without forgetting everything. */
static uint8_t find_view(cp_cache *cache, const uint16_t *memory, uint16_t first, uint16_t mask) {
    uintptr_t origin = (uintptr_t)memory - first * sizeof *memory;
    for (unsigned view = cache->last_view; view != CP_CLOSED; view--) {
        if (cache->origins[view] == origin && cache->masks[view] == mask) return (uint8_t)view;
    }
    if (cache->last_view == CP_VIEW_COUNT - 1) {
        memset(cache->readers, CP_CLOSED, sizeof cache->readers);
        memset(cache->writers, CP_CLOSED, sizeof cache->writers);
        cp_native_clear(cache->native);
        cache->last_view = CP_CLOSED;
    }
    cache->last_view++;
    cache->origins[cache->last_view] = origin;
    cache->masks[cache->last_view] = mask;
    return (uint8_t)cache->last_view;
}

void cp_cache_open_line(cp1610_cpu *cpu, const cp_region *region, uint16_t address) {
    cp_cache *cache = cpu->cache;
    uint8_t view = find_view(cache, region->memory, region->first, region->mask);
    uint32_t start = address - address % (uint32_t)LINE_SIZE;
    cache->page_in_use[address / CP_PAGE_SIZE] = true;
    for (uint32_t at = start; at < start + LINE_SIZE; at++) {
        if (at < region->first || at > region->last) continue;
        if (cp_cache_may_read(cpu, region, at)) cache->readers[at] = view;
        if (cp_cache_may_write(cpu, region, at)) cache->writers[at] = view;
    }
}

static void use_pages(cp_cache *cache, uint32_t first, uint32_t end) {
    for (uint32_t page = first / CP_PAGE_SIZE; page * CP_PAGE_SIZE < end; page++)
        cache->page_in_use[page] = true;
}

void cp_cpu_open_window(cp1610_cpu *cpu, const cp_write_window *window) {
    cp_cache *cache = cpu->cache;
    uint32_t end = (uint32_t)window->first + window->count;
    const cp_region *region = cp_map_find(&cpu->map, window->first);
    if (!cache || region->write != window->write || region->last < end - 1) return;
    if (cp_any_watched(cpu, window->first, window->count, CP1610_WATCH_WRITE)) return;
    uint8_t view = find_view(cache, window->memory, window->first, window->mask);
    memset(&cache->writers[window->first], view, window->count);
    use_pages(cache, window->first, end);
}

void cp_cpu_close_window(cp1610_cpu *cpu, uint16_t first, uint16_t count) {
    if (cpu->cache) memset(&cpu->cache->writers[first], CP_CLOSED, count);
}

void cp_cache_depend(cp_cache *cache, uint32_t first, uint32_t count) {
    use_pages(cache, first, first + count);
    for (size_t at = first; at < first + count; at++) {
        cache->words[at] |= CP_WORD_DECODED;
        cache->writers[at] = CP_CLOSED;
    }
    /* Most code is in ROM, and decoding it is what switching banks costs. */
    const cp_region *region = cp_map_find(&cache->cpu.map, (uint16_t)first);
    if (region->read_only && first + count <= region->last + 1U) return;
    cp_native_forget(cache->native, first, count, CP_ASSUMES_WRITABLE);
}

/* No entry depends on words across the wrap, so the range is clipped there. */
static void forget_ops_near(cp_cache *cache, uint32_t first, uint32_t count) {
    uint32_t end = first + count + CP_OP_REACH;
    if (end > CP_ADDRESS_COUNT) end = CP_ADDRESS_COUNT;
    for (uint32_t at = first > CP_OP_REACH ? first - CP_OP_REACH : 0; at < end;
         at = cp_end_of_page(at, end)) {
        if (!cache->page_in_use[at / CP_PAGE_SIZE]) continue;
        for (uint32_t i = at; i < cp_end_of_page(at, end); i++) cache->ops[i].handler = 0;
    }
}

void cp_cache_word_changed(cp_cache *cache, uint16_t address) {
    uint8_t *word = &cache->words[address];
    if (!(*word & CP_WORD_DECODED)) return;
    *word = (uint8_t)(*word & ~CP_WORD_DECODED);
    if (!cp_cache_is_restless(cache, address)) *word = (uint8_t)(*word + CP_WORD_REWRITE);
    forget_ops_near(cache, address, 1);
    cp_native_forget(cache->native, address, 1, CP_ASSUMES_CODE);
}

static void forget(cp_cache *cache, uint32_t first, uint32_t count, unsigned assumptions) {
    forget_ops_near(cache, first, count);
    cp_native_forget(cache->native, first, count, assumptions);
    for (uint32_t at = first, end = first + count; at < end; at = cp_end_of_page(at, end)) {
        bool *in_use = &cache->page_in_use[at / CP_PAGE_SIZE];
        uint32_t length = cp_end_of_page(at, end) - at;
        if (!*in_use) continue;
        memset(&cache->words[at], 0, length);
        memset(&cache->readers[at], CP_CLOSED, length);
        memset(&cache->writers[at], CP_CLOSED, length);
        if (length == CP_PAGE_SIZE) *in_use = false;
    }
}

void cp_cache_forget_contents(cp_cache *cache, uint32_t first, uint32_t count) {
    forget(cache, first, count, CP_ASSUMES_CODE);
}

void cp_cache_forget(cp_cache *cache, uint32_t first, uint32_t count) {
    if (cache) forget(cache, first, count, CP_ASSUMES_ANYTHING);
}
