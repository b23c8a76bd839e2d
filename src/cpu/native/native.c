/* When to translate, and running what has been. */
#include "cpu/native/native.h"

#include "cpu/native/pages.h"
#include "cpu/native/store.h"

enum { TRANSLATIONS_TO_DOUBLE = 32, MOST_DOUBLINGS = 12 };

/* The more often a page has been translated, the more times an address in it must get hot. That
 * bounds the time lost on code that is replaced again and again. */
static bool is_due(cp_native *native, uint16_t address) {
    uint16_t *delay = &native->delays[address / CP_PAGE_SIZE];
    if (*delay == 0 || native->code.cache->hot == 0) return true;
    --*delay;
    return false;
}

static void delay_next(cp_native *native, uint16_t address) {
    uint16_t *count = &native->translations[address / CP_PAGE_SIZE];
    if (*count < MOST_DOUBLINGS * TRANSLATIONS_TO_DOUBLE) ++*count;
    native->delays[address / CP_PAGE_SIZE] =
        (uint16_t)((1U << *count / TRANSLATIONS_TO_DOUBLE) - 1);
}

/* For the pages from the one that holds byte `first` to the last that has code. */
static bool permit(cp_code *code, uint32_t first, cp_permission permission) {
    uint32_t start = first - first % CP_HOST_PAGE;
    return start == code->size ||
           cp_pages_permit(code->bytes + start, code->size - start, permission);
}

/* False if the system refuses. */
static bool add_block(cp_native *native, cp_block *block) {
    cp_code *code = &native->code;
    if (cp_store_is_full(native)) cp_native_clear(native);
    uint32_t start = native->block_count == 0 ? 0 : code->size;
    if (!permit(code, start, CP_MAY_WRITE)) return false;
    if (start == 0) cp_emit_gates(code);
    cp_block_plan(block);
    cp_emit_block(code, block);
    cp_store_add(native, block);
    return permit(code, start, CP_MAY_EXECUTE);
}

static uint32_t give_up(cp_cache *cache) {
    cp_native_destroy(cache->native);
    cache->native = NULL;
    cp_cache_set_translation(cache, CP_TRANSLATE_NOTHING);
    return 0;
}

/* Returns the new entry, or 0. */
CP_NOINLINE static uint32_t translate(cp_cache *cache, uint16_t address) {
    cache->heat[address] = 0;
    if (!cache->native) cache->native = cp_pages_create(sizeof *cache->native);
    cp_native *native = cache->native;
    if (!native) return give_up(cache);
    native->code.cache = cache;

    if (cp_store_wake(native, address)) return native->code.entries[address];
    if (!is_due(native, address)) return 0;
    cp_block_scan(&native->scanned, &cache->cpu, address, native->code.entries, native->upsets);
    if (native->scanned.count == 0) return 0;
    delay_next(native, address);
    return add_block(native, &native->scanned) ? native->code.entries[address] : give_up(cache);
}

uint32_t cp_native_run(cp_cache *cache, uint32_t fuel) {
    cp1610_cpu *cpu = &cache->cpu;
    do {
        uint16_t address = (uint16_t)cpu->r[CP_PC];
        uint32_t entry = cache->native ? cache->native->code.entries[address] : 0;
        if (entry == 0) entry = translate(cache, address);
        if (entry == 0) break;
        const cp_code *code = &cache->native->code;
        cp_flatten_overflow(&cpu->flags);
        fuel = code->enter(code->bytes + entry, fuel);
    } while (cpu->r[CP_PC] < CP_DECLINED && fuel <= INT32_MAX &&
             cp_cache_warm(cache, cpu->r[CP_PC]));
    cpu->r[CP_PC] &= CP_WORD;
    return fuel;
}

void cp_native_destroy(cp_native *native) {
    if (native) cp_pages_destroy(native, sizeof *native);
}
