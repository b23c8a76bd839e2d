#include "cpu/cache.h"

#include <stdlib.h>
#include <string.h>

enum { OPEN = CP_WORD_READABLE | CP_WORD_WRITABLE };

cp1610_cpu *cp_cache_create(const cp_timing *timing) {
    cp_cache *cache = calloc(1, sizeof *cache);
    if (!cache) return NULL;
    cache->cpu.cache = cache;
    cp_dispatch_prepare(cache);
    for (uint32_t word = 0; word < CP_OPCODE_COUNT; word++) {
        cache->costs[word] =
            cp_cost(cp_isa_cycles(timing, cp_isa_decode((uint16_t)word), false), 1);
    }
    return &cache->cpu;
}

static bool line_is_open(const cp_cache *cache, uint32_t start) {
    unsigned any = 0;
    for (uint32_t i = 0; i < CP_LINE_SIZE; i++) any |= cache->words[start + i];
    return any & OPEN;
}

void cp_cache_open_line(cp1610_cpu *cpu, const cp_region *region, uint16_t address) {
    cp_cache *cache = cpu->cache;
    size_t line = address / CP_LINE_SIZE;
    uintptr_t origin = (uintptr_t)region->memory - region->first * sizeof(uint16_t);
    uint32_t start = address - address % (uint32_t)CP_LINE_SIZE;

    /* A line that two memories share serves the first to ask. */
    bool same = cache->origins[line] == origin && cache->masks[line] == region->mask;
    if (!same && line_is_open(cache, start)) return;
    cache->origins[line] = origin;
    cache->masks[line] = region->mask;
    cache->page_in_use[address / CP_PAGE_SIZE] = true;

    bool plain_write = !region->read_only && !region->write;
    for (uint32_t at = start; at < start + CP_LINE_SIZE; at++) {
        if (at < region->first || at > region->last) continue;
        uint8_t *word = &cache->words[at];
        if (!region->read && !cp_watched(cpu, at, CP1610_WATCH_READ)) *word |= CP_WORD_READABLE;
        if (plain_write && !(*word & CP_WORD_DECODED) && !cp_watched(cpu, at, CP1610_WATCH_WRITE)) {
            *word |= CP_WORD_WRITABLE;
        }
    }
}

void cp_cache_depend(cp_cache *cache, uint32_t first, uint32_t count) {
    for (uint32_t at = first; at < first + count; at++) {
        cache->words[at] = (uint8_t)((cache->words[at] | CP_WORD_DECODED) & ~CP_WORD_WRITABLE);
        cache->page_in_use[at / CP_PAGE_SIZE] = true;
    }
}

static uint32_t smaller(uint32_t a, uint32_t b) {
    return a < b ? a : b;
}

static uint32_t end_of_page(uint32_t address) {
    return (address / CP_PAGE_SIZE + 1) * CP_PAGE_SIZE;
}

/* No entry depends on words across the wrap, so the range is clipped there. */
static void forget_ops_near(cp_cache *cache, uint32_t first, uint32_t count) {
    uint32_t end = smaller(first + count + CP_OP_REACH, CP_ADDRESS_COUNT);
    for (uint32_t at = first - smaller(first, CP_OP_REACH); at < end; at = end_of_page(at)) {
        if (!cache->page_in_use[at / CP_PAGE_SIZE]) continue;
        for (uint32_t i = at; i < smaller(end, end_of_page(at)); i++) cache->ops[i].handler = 0;
    }
}

void cp_cache_word_changed(cp_cache *cache, uint16_t address) {
    uint8_t *word = &cache->words[address];
    if (!(*word & CP_WORD_DECODED)) return;
    *word = (uint8_t)(*word & ~CP_WORD_DECODED);
    if (!cp_cache_is_restless(cache, address)) *word = (uint8_t)(*word + CP_WORD_REWRITE);
    forget_ops_near(cache, address, 1);
}

void cp_cache_forget(cp_cache *cache, uint32_t first, uint32_t count) {
    if (!cache) return;
    forget_ops_near(cache, first, count);
    uint32_t end = first + count;
    for (uint32_t at = first; at < end; at = end_of_page(at)) {
        bool *in_use = &cache->page_in_use[at / CP_PAGE_SIZE];
        uint32_t length = smaller(end, end_of_page(at)) - at;
        if (*in_use) memset(&cache->words[at], 0, length);
        if (length == CP_PAGE_SIZE) *in_use = false;
    }
}
