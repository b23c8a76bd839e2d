/* From the three tables of a LUIGI file to an image. Each has 256 entries: the first two for each
 * paragraph of the console's addresses, the last for each page of each segment. */
#include <string.h>

#include "image/luigi.h"

enum { PARAGRAPH_WORDS = 256, PARAGRAPHS = CP_ADDRESS_COUNT / PARAGRAPH_WORDS };
enum { TARGETS = 0, PERMISSIONS = 2 * PARAGRAPHS, FLIPS = 3 * PARAGRAPHS };

/* The last is BANKED among the permissions, and FLIPPED in a page's entry. */
enum { READABLE = 1, WRITABLE = 2, NARROW = 4, BANKED = 8, FLIPPED = 8 };

/* Flipping leaves the place of the ECS's RAM alone. */
enum { UNFLIPPED_FIRST = 0x4000, UNFLIPPED_WORDS = 0x800 };

typedef struct mapper {
    cp_loading *loading;
    const uint8_t *tables;
    const cp_luigi_store *store;
    bool has_noted_move, has_noted_read_only;
} mapper;

/* The index of the next flag that is `wanted`, or `end`. */
static uint32_t find(const uint8_t *flags, uint32_t from, uint32_t end, bool wanted) {
    const uint8_t *found = memchr(flags + from, wanted, end - from);
    return found ? (uint32_t)(found - flags) : end;
}

/* Adds those words of a span that the file gives, from `source` in the store. */
static bool add_given(const mapper *map, cp1610_span span, uint32_t source, bool *has_any) {
    span.words = map->store->words + source;
    const uint8_t *given = map->store->is_given + source;
    for (uint32_t start = find(given, 0, span.count, true); start < span.count;) {
        uint32_t end = find(given, start, span.count, false);
        cp1610_span run = cp_span_within(&span, span.first + start, end - start);
        if (!cp1610_image_add(map->loading->image, &run, map->loading->error)) return false;
        *has_any = true;
        start = find(given, end, span.count, true);
    }
    return true;
}

/* ROM that ends within a paragraph ends at the same word as in the .bin that it was made from. */
static bool add_paragraph(const mapper *map, cp1610_span span, unsigned permissions,
                          uint32_t source) {
    span.size = sizeof span;
    span.count = PARAGRAPH_WORDS;
    if (permissions & READABLE) span.access |= CP1610_SPAN_READ;
    if (permissions & WRITABLE) span.access |= CP1610_SPAN_WRITE;
    if (permissions & BANKED) span.access |= CP1610_SPAN_BANKED;
    if (permissions & WRITABLE && permissions & NARROW) span.width = 8;
    if (!span.access) return true;
    bool has_words = false;
    if (!add_given(map, span, source % CP_LUIGI_STORE_WORDS, &has_words)) return false;
    return (has_words && span.access == CP1610_SPAN_READ) ||
           cp1610_image_add(map->loading->image, &span, map->loading->error);
}

static uint32_t flip_of(const mapper *map, uint32_t address, unsigned page) {
    size_t index = address / CP_PAGE_WORDS * CP_PAGE_COUNT + page;
    return cp_luigi_number(map->tables + FLIPS + 2 * index, 2);
}

/* bin2luigi copies the permissions into page 0's entry, where BANKED would pass for FLIPPED. */
static bool is_paged(const mapper *map, uint32_t address) {
    for (unsigned page = 1; page < CP_PAGE_COUNT; page++) {
        if (flip_of(map, address, page) & FLIPPED)
            return address - UNFLIPPED_FIRST >= UNFLIPPED_WORDS;
    }
    return false;
}

static void note_surprises(mapper *map, uint16_t address, unsigned permissions, uint32_t source) {
    const char *name = map->loading->file->name;
    if (permissions & (WRITABLE | BANKED) && source != address && !map->has_noted_move) {
        map->has_noted_move = true;
        cp_note(map->loading,
                "%s: the memory at $%04X is moved within the cartridge; here no other address "
                "shares it",
                name, address);
    }
    if ((permissions & (WRITABLE | BANKED)) == BANKED && !map->has_noted_read_only) {
        map->has_noted_read_only = true;
        cp_note(map->loading,
                "%s: the bank-switched memory at $%04X is read-only; if it should be RAM, which "
                "bin2luigi loses, make the file from the .rom with rom2luigi",
                name, address);
    }
}

static bool map_paragraph(mapper *map, size_t index) {
    cp1610_span span = {.first = (uint16_t)(index * PARAGRAPH_WORDS)};
    span.paged = is_paged(map, span.first);
    unsigned permissions = map->tables[PERMISSIONS + index];
    uint32_t source = cp_luigi_number(map->tables + TARGETS + 2 * index, 2) * PARAGRAPH_WORDS;
    if (!span.paged) note_surprises(map, span.first, permissions, source);
    if (!add_paragraph(map, span, permissions, source)) return false;
    for (span.page = 1; span.paged && span.page < CP_PAGE_COUNT; span.page++) {
        uint32_t flip = flip_of(map, span.first, span.page);
        source = (flip >> 4) * CP_PAGE_WORDS + span.first % CP_PAGE_WORDS;
        if (!add_paragraph(map, span, flip & (READABLE | WRITABLE | NARROW), source)) return false;
    }
    return true;
}

bool cp_luigi_map(cp_loading *loading, const uint8_t *tables, const cp_luigi_store *store) {
    mapper map = {loading, tables, store};
    /* The start of the store is an Intellicart's memory, which banked windows reach. */
    bool has_words = false;
    if (!add_given(&map, (cp1610_span){sizeof(cp1610_span), 0, CP_ADDRESS_COUNT}, 0, &has_words))
        return false;
    for (size_t index = 0; index < PARAGRAPHS; index++) {
        if (!map_paragraph(&map, index)) return false;
    }
    return true;
}
