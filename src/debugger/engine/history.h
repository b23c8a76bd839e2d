/* Snapshots of a machine along its run. Any moment can be had again by replay from the one before
 * it, so dropping a snapshot only costs time: they are kept dense near the present and sparse far
 * from it. Only one that records a change by the user cannot be made again; when those fill half
 * of the allowance, the oldest history goes. */
#ifndef DEBUGGER_ENGINE_HISTORY_H
#define DEBUGGER_ENGINE_HISTORY_H

#include "cp1610/machine.h"
#include "program/calls.h"

#define NEVER UINT64_MAX

typedef struct checkpoint {
    uint64_t cycle;
    cp1610_bytes snapshot;
    bool is_change;
    bool calls_exact;
    void *calls; /* the used part of a call_stack, or NULL if that is not known */
    size_t calls_size;
} checkpoint;

/* A device may keep its readings in read-only memory too, but it takes its own pokes. */
static inline bool region_is_rom(const cp1610_region *region) {
    return region->memory && region->read_only && !region->poke;
}

/* A poke into ROM, which snapshots leave out. */
typedef struct rom_patch {
    uint64_t cycle;
    uint16_t *word;
    uint16_t before, after;
} rom_patch;

/* Starts with `machine` and `byte_limit` set and the rest zero. */
typedef struct history {
    cp1610_machine *machine;
    size_t byte_limit, bytes;
    checkpoint *points; /* by cycle; pointers to them last until the next is added */
    size_t count, capacity;
    rom_patch *patches; /* by cycle */
    size_t patch_count, patch_capacity, patches_applied;
} history;

void history_free(history *past);

/* Takes a snapshot now, unless there is one. `calls` may be NULL. */
bool history_record(history *past, const call_stack *calls, bool calls_exact, cp1610_error *error);

/* Discards the future and records the machine, which the user has just changed. */
bool history_record_change(history *past, const call_stack *calls, bool calls_exact,
                           cp1610_error *error);

/* Pokes a word, as part of a change that history_record_change must follow. */
bool history_poke(history *past, uint16_t address, uint16_t value, cp1610_error *error);

void history_discard_future(history *past);

/* Puts the machine back to a checkpoint. */
void history_restore(history *past, const checkpoint *point);

/* The last checkpoint at or before a cycle, or else the first of all. */
const checkpoint *history_at(const history *past, uint64_t cycle);

/* The last one at or before a cycle that knows its calls, exactly if `exact`; or NULL. */
const checkpoint *history_with_calls(const history *past, uint64_t cycle, bool exact);

/* The cycle of the first change after a cycle, or NEVER. */
uint64_t history_next_change(const history *past, uint64_t cycle);

#endif
