/* When to translate, and when to throw translations away.
 *
 * Code is never patched. Blocks reach each other through the table of entries, so to drop a block
 * is to clear its entries, and its bytes stay until the memory is full. */
#include "cpu/native/native.h"

#include "cpu/native/emit.h"
#include "cpu/native/pages.h"

enum {
    MOST_BLOCKS = 8192,
    UPSETS_TO_UNSETTLE = 3,
    MOST_UPSETS = 12 /* each doubles how hot a page must get before it is translated again */
};

typedef struct translation {
    uint32_t first, end;           /* addresses */
    uint32_t code_first, code_end; /* bytes */
} translation;

struct cp_native {
    cp_code code;
    uint8_t assumptions[CP_ADDRESS_COUNT]; /* may outlast the code that made them */
    uint8_t page_assumptions[CP_PAGE_COUNT];
    uint8_t upsets[CP_PAGE_COUNT]; /* how often an assumption about each page has failed */
    uint16_t delays[CP_PAGE_COUNT];
    bool unsettled[CP_PAGE_COUNT];
    cp_block block;
    size_t count;
    translation translations[MOST_BLOCKS];
};

static void drop(cp_native *native, size_t index) {
    cp_code *code = &native->code;
    translation dropped = native->translations[index];
    for (uint32_t at = dropped.first; at < dropped.end; at++) {
        if (code->entries[at] < dropped.code_first || code->entries[at] >= dropped.code_end)
            continue;
        code->entries[at] = 0;
        code->cache->heat[at] = 0;
    }
    native->translations[index] = native->translations[--native->count];
    code->cache->cpu.alert = true;
}

static void drop_range(cp_native *native, uint32_t first, uint32_t end) {
    for (size_t i = native->count; i-- > 0;) {
        const translation *each = &native->translations[i];
        if (each->first < end && first < each->end) drop(native, i);
    }
}

/* Withdraws assumptions about part of one page, and returns those that had been made. */
static unsigned withdraw(cp_native *native, uint32_t first, uint32_t end, unsigned assumptions) {
    size_t page = first / CP_PAGE_SIZE;
    if (!(native->page_assumptions[page] & assumptions)) return 0;
    if (end - first == CP_PAGE_SIZE) native->page_assumptions[page] &= (uint8_t)~assumptions;
    unsigned made = 0;
    for (uint32_t at = first; at < end; at++) {
        made |= native->assumptions[at] & assumptions;
        native->assumptions[at] &= (uint8_t)~assumptions;
    }
    if (made == 0) return 0;
    if (native->upsets[page] < MOST_UPSETS) native->upsets[page]++;
    native->delays[page] = (uint16_t)((1U << native->upsets[page]) - 1);
    native->unsettled[page] = native->upsets[page] >= UPSETS_TO_UNSETTLE;
    return made;
}

void cp_native_forget(cp_native *native, uint32_t first, uint32_t count, unsigned assumptions) {
    if (!native) return;
    unsigned made = 0;
    for (uint32_t at = first, end = first + count; at < end; at = cp_end_of_page(at, end)) {
        made |= withdraw(native, at, cp_end_of_page(at, end), assumptions);
    }
    /* No record is kept of which blocks use a word as data. */
    if (made & ~(unsigned)CP_ASSUMES_CODE) drop_range(native, 0, CP_ADDRESS_COUNT);
    if (made) drop_range(native, first, first + count);
}

static void assume(cp_native *native, uint32_t address, uint8_t assumption) {
    native->assumptions[address] |= assumption;
    native->page_assumptions[address / CP_PAGE_SIZE] |= assumption;
}

static void record(cp_native *native, const cp_block *block, uint32_t code_first) {
    cp_cache *cache = native->code.cache;
    translation added = {block->instructions[0].address, 0, code_first, native->code.size};
    for (size_t i = 0; i < block->count; i++) {
        const cp_instruction *it = &block->instructions[i];
        for (uint32_t at = it->address; at < it->end; at++) assume(native, at, CP_ASSUMES_CODE);
        if (it->access == CP_ACCESS_FIXED) {
            bool writes = it->opcode.operation == CP_OP_MVO;
            assume(native, it->operand, writes ? CP_ASSUMES_WRITABLE : CP_ASSUMES_READABLE);
        }
        if (it->is_entry) cache->heat[it->address] = cache->hot;
        if (it->end > added.end) added.end = it->end;
    }
    native->translations[native->count++] = added;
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
    bool is_full =
        native->count == MOST_BLOCKS || code->size > CP_CODE_SIZE - CP_LONGEST_TRANSLATION;
    uint32_t start = is_full ? 0 : code->size;
    if (!permit(code, start, CP_MAY_WRITE)) return false;
    if (start == 0) {
        drop_range(native, 0, CP_ADDRESS_COUNT);
        cp_emit_gates(code);
    }
    uint32_t code_first = code->size;
    cp_block_plan(block);
    cp_emit_block(code, block);
    record(native, block, code_first);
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

    uint16_t *delay = &native->delays[address / CP_PAGE_SIZE];
    if (*delay > 0 && cache->hot > 0) {
        --*delay;
        return 0;
    }
    cp_block_scan(&native->block, &cache->cpu, address, native->code.entries, native->unsettled);
    if (native->block.count == 0) return 0;
    return add_block(native, &native->block) ? native->code.entries[address] : give_up(cache);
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
