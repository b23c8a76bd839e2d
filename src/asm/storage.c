#include "asm/storage.h"

#include <stdlib.h>
#include <string.h>

#include "asm/assembler.h"

enum { CHUNK_SIZE = 32 << 10, ALIGNMENT = 8 };

/* The start of each allocation from the C library. */
typedef union cp_asm_block {
    struct {
        union cp_asm_block *next, *previous;
    } links;
    uint64_t alignment;
} block;

typedef struct cp_asm_slot {
    uint32_t hash;
    cp_slice *entry;
} slot;

/* Like realloc, and keeps the block in the list. */
static void *resize(cp_asm *as, void *data, size_t size) {
    block *old = data ? (block *)data - 1 : NULL;
    block *moved = size < SIZE_MAX / 2 ? realloc(old, sizeof *old + size) : NULL;
    if (!moved) cp_asm_out_of_memory(as);
    if (!data) *moved = (block){.links = {.next = as->storage.blocks}};
    if (moved->links.next) moved->links.next->links.previous = moved;
    *(moved->links.previous ? &moved->links.previous->links.next : &as->storage.blocks) = moved;
    return moved + 1;
}

void *cp_asm_allocate(cp_asm *as, size_t size) {
    cp_asm_storage *storage = &as->storage;
    if (size > CHUNK_SIZE / 4) return resize(as, NULL, size);
    size = (size + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
    if (size >= storage->spare_size) {
        storage->spare = resize(as, NULL, CHUNK_SIZE);
        storage->spare_size = CHUNK_SIZE;
    }
    storage->spare += size;
    storage->spare_size -= size;
    return storage->spare - size;
}

char *cp_asm_copy(cp_asm *as, cp_slice text) {
    char *copy = cp_asm_allocate(as, text.size + 1);
    memcpy(copy, text.data, text.size);
    copy[text.size] = '\0';
    return copy;
}

char *cp_asm_copy_as_utf8(cp_asm *as, cp_slice text) {
    cp_buffer_truncate(&as->utf8, 0);
    cp_append_as_utf8(&as->utf8, text.data, text.size);
    return cp_asm_copy(as, cp_asm_content(as, &as->utf8));
}

cp_slice cp_asm_content(cp_asm *as, const cp_buffer *buffer) {
    if (buffer->failed) cp_asm_out_of_memory(as);
    return (cp_slice){cp_buffer_text(buffer), buffer->size};
}

void cp_asm_free_storage(cp_asm_storage *storage) {
    while (storage->blocks) {
        block *next = storage->blocks->links.next;
        free(storage->blocks);
        storage->blocks = next;
    }
}

void *cp_asm_enlarge(cp_asm *as, void *items, size_t *capacity, size_t item_size) {
    if (*capacity > SIZE_MAX / 4 / item_size) cp_asm_out_of_memory(as);
    size_t wanted = *capacity == 0 ? 32 : *capacity * 2;
    items = resize(as, items, wanted * item_size);
    *capacity = wanted;
    return items;
}

/* FNV-1a, with the high bits folded in because the table uses the low ones. */
static uint32_t hash_of(cp_slice name) {
    uint32_t hash = 2166136261U;
    for (size_t i = 0; i < name.size; i++) hash = (hash ^ (uint8_t)name.data[i]) * 16777619U;
    return hash ^ hash >> 15;
}

void *cp_asm_find(const cp_asm_table *table, cp_slice name) {
    if (table->count == 0) return NULL;
    uint32_t hash = hash_of(name);
    for (size_t i = hash;; i++) {
        const slot *candidate = &table->slots[i & (table->capacity - 1)];
        cp_slice *entry = candidate->entry;
        if (!entry || (candidate->hash == hash && entry->size == name.size &&
                       memcmp(entry->data, name.data, name.size) == 0)) {
            return entry;
        }
    }
}

static void place(cp_asm_table *table, slot added) {
    size_t i = added.hash;
    while (table->slots[i & (table->capacity - 1)].entry) i++;
    table->slots[i & (table->capacity - 1)] = added;
}

static void enlarge_table(cp_asm *as, cp_asm_table *table) {
    cp_asm_table old = *table;
    table->capacity = old.capacity == 0 ? 512 : old.capacity * 2;
    table->slots = resize(as, NULL, table->capacity * sizeof(slot));
    for (size_t i = 0; i < table->capacity; i++) table->slots[i] = (slot){0};
    for (size_t i = 0; i < old.capacity; i++) {
        if (old.slots[i].entry) place(table, old.slots[i]);
    }
    if (old.slots) resize(as, old.slots, 0);
}

void cp_asm_insert(cp_asm *as, cp_asm_table *table, void *entry) {
    if (table->count >= table->capacity / 2) enlarge_table(as, table);
    place(table, (slot){hash_of(*(cp_slice *)entry), entry});
    table->count++;
}
