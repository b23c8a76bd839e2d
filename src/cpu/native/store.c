#include "cpu/native/store.h"

#include <string.h>

#include "cpu/native/native.h"

bool cp_store_is_full(const cp_native *native) {
    return native->code.size > CP_CODE_SIZE - CP_LONGEST_TRANSLATION ||
           native->block_count == CP_MOST_BLOCKS ||
           native->entry_count > CP_MOST_ENTRIES - CP_LONGEST_BLOCK ||
           native->rom_count > CP_MOST_ROM_WORDS - 2 * CP_BLOCK_WINDOW;
}

static void assume(cp_native *native, uint32_t first, uint32_t end, uint8_t assumption) {
    for (uint32_t at = first; at < end; at = cp_end_of_page(at, end)) {
        native->page_assumptions[at / CP_PAGE_SIZE] |= assumption;
    }
    for (size_t at = first; at < end; at++) native->assumptions[at] |= assumption;
}

static void open_entries(cp_native *native, cp_stored_block *block) {
    cp_cache *cache = native->code.cache;
    for (const cp_stored_entry *entry = block->entries; entry < block->entries_end; entry++) {
        native->code.entries[entry->address] = entry->place;
        cache->heat[entry->address] = cache->hot;
    }
    if (!block->is_awake) native->awake[native->awake_count++] = block;
    block->is_awake = true;
}

/* The one ROM that now holds all of a block's addresses, or NULL. */
static const cp_region *find_rom(const cp1610_cpu *cpu, const cp_stored_block *block) {
    const cp_region *region = cp_map_find(&cpu->map, (uint16_t)block->first);
    bool is_rom = region->read_only && cp_region_is_stable(region);
    return is_rom && block->end - 1 <= region->last ? region : NULL;
}

static void copy_rom(cp_native *native, cp_stored_block *block) {
    const cp_region *region = find_rom(&native->code.cache->cpu, block);
    if (!region) return;
    size_t count = block->end - block->first;
    block->mask = region->mask;
    block->rom = memcpy(&native->rom[native->rom_count],
                        cp_region_word(region, (uint16_t)block->first), count * sizeof *block->rom);
    native->rom_count += count;
}

void cp_store_add(cp_native *native, const cp_block *block) {
    cp_stored_block *added = &native->blocks[native->block_count++];
    *added =
        (cp_stored_block){block->instructions[0].address, 0, &native->entries[native->entry_count]};
    for (size_t i = 0; i < block->count; i++) {
        const cp_instruction *it = &block->instructions[i];
        if (it->end > added->end) added->end = it->end;
        assume(native, it->address, it->end, CP_ASSUMES_CODE);
        if (it->access == CP_ACCESS_FIXED) {
            bool writes = it->opcode.operation == CP_OP_MVO;
            assume(native, it->operand, it->operand + 1U,
                   writes ? CP_ASSUMES_WRITABLE : CP_ASSUMES_READABLE);
        }
        if (!it->is_entry) continue;
        cp_stored_entry *entry = &native->entries[native->entry_count++];
        *entry = (cp_stored_entry){native->latest[it->address], added,
                                   native->code.entries[it->address], it->address};
        native->latest[it->address] = entry;
    }
    added->entries_end = &native->entries[native->entry_count];
    copy_rom(native, added);
    open_entries(native, added);
}

static bool holds_again(const cp1610_cpu *cpu, const cp_stored_block *block) {
    const cp_region *region = block->rom ? find_rom(cpu, block) : NULL;
    uint32_t count = block->end - block->first;
    return region && region->mask == block->mask &&
           memcmp(block->rom, cp_region_word(region, (uint16_t)block->first),
                  count * sizeof *block->rom) == 0 &&
           !cp_any_watched(cpu, block->first, count, CP1610_WATCH_EXECUTE);
}

bool cp_store_wake(cp_native *native, uint16_t address) {
    cp_cache *cache = native->code.cache;
    const cp_stored_entry *entry = native->latest[address];
    while (entry && !holds_again(&cache->cpu, entry->block)) entry = entry->earlier;
    if (!entry) return false;
    cp_stored_block *block = entry->block;
    cp_cache_depend(cache, block->first, block->end - block->first);
    assume(native, block->first, block->end, CP_ASSUMES_CODE);
    open_entries(native, block);
    return true;
}

static void put_to_sleep(cp_native *native, uint32_t first, uint32_t end) {
    cp_cache *cache = native->code.cache;
    for (size_t i = native->awake_count; i-- > 0;) {
        cp_stored_block *block = native->awake[i];
        if (block->first >= end || first >= block->end) continue;
        for (const cp_stored_entry *entry = block->entries; entry < block->entries_end; entry++) {
            native->code.entries[entry->address] = 0;
            if (!block->rom) cache->heat[entry->address] = 0;
        }
        block->is_awake = false;
        native->awake[i] = native->awake[--native->awake_count];
        cache->cpu.alert = true;
    }
}

void cp_native_clear(cp_native *native) {
    if (!native) return;
    put_to_sleep(native, 0, CP_ADDRESS_COUNT);
    for (size_t i = 0; i < native->entry_count; i++) {
        uint16_t address = native->entries[i].address;
        native->latest[address] = NULL;
        native->code.cache->heat[address] = 0;
    }
    native->block_count = native->entry_count = native->rom_count = 0;
}

/* Withdraws assumptions about part of one page, and returns those that had been made. */
static unsigned withdraw(cp_native *native, uint32_t first, uint32_t end, unsigned assumptions) {
    size_t page = first / CP_PAGE_SIZE;
    if (!(native->page_assumptions[page] & assumptions)) return 0;
    if (end - first == CP_PAGE_SIZE) native->page_assumptions[page] &= (uint8_t)~assumptions;
    uint8_t made = 0;
    for (size_t at = first; at < end; at++) {
        made |= native->assumptions[at] & (uint8_t)assumptions;
        native->assumptions[at] &= (uint8_t)~assumptions;
    }
    if (made & ~CP_ASSUMES_CODE && native->upsets[page] < UINT8_MAX) native->upsets[page]++;
    return made;
}

void cp_native_forget(cp_native *native, uint32_t first, uint32_t count, unsigned assumptions) {
    if (!native) return;
    unsigned made = 0;
    for (uint32_t at = first, end = first + count; at < end; at = cp_end_of_page(at, end)) {
        made |= withdraw(native, at, cp_end_of_page(at, end), assumptions);
    }
    /* No record is kept of which blocks use a word as data. */
    if (made & ~(unsigned)CP_ASSUMES_CODE) cp_native_clear(native);
    if (made) put_to_sleep(native, first, first + count);
}
