#include "debugger/engine/history.h"

#include <stdlib.h>

#include "base/buffer.h"
#include "base/error.h"

/* Enough that no gap is more than a few hundredths of its distance from the present. */
enum { SPARE_CHECKPOINT_LIMIT = 512 };

static uint64_t now(const history *past) {
    return cp1610_cpu_cycles(cp1610_machine_cpu(past->machine));
}

static size_t size_of(const checkpoint *point) {
    return sizeof *point + point->snapshot.size + point->calls_size;
}

static void drop(history *past, size_t index) {
    checkpoint *point = &past->points[index];
    past->bytes -= size_of(point);
    cp1610_bytes_free(&point->snapshot);
    free(point->calls);
    memmove(point, point + 1, (--past->count - index) * sizeof *point);
}

void history_free(history *past) {
    while (past->count > 0) drop(past, past->count - 1);
    free(past->points);
    free(past->patches);
    *past = (history){0};
}

static size_t count_through(const history *past, uint64_t cycle) {
    size_t low = 0;
    size_t high = past->count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (past->points[middle].cycle <= cycle) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

const checkpoint *history_at(const history *past, uint64_t cycle) {
    size_t count = count_through(past, cycle);
    return &past->points[count > 0 ? count - 1 : 0];
}

const checkpoint *history_with_calls(const history *past, uint64_t cycle, bool exact) {
    for (size_t i = count_through(past, cycle); i-- > 0;) {
        const checkpoint *point = &past->points[i];
        if (point->calls && (point->calls_exact || !exact)) return point;
    }
    return NULL;
}

uint64_t history_next_change(const history *past, uint64_t cycle) {
    for (size_t i = count_through(past, cycle); i < past->count; i++) {
        if (past->points[i].is_change) return past->points[i].cycle;
    }
    return NEVER;
}

/* The checkpoint whose loss leaves the smallest gap for its distance from the present, or 0 if none
 * can be spared. `spare` gets how many can. */
static size_t least_needed(const history *past, size_t *spare) {
    uint64_t present = now(past);
    size_t best = 0;
    double best_gap = 0;
    double best_distance = 0;
    *spare = 0;
    for (size_t i = 1; i + 1 < past->count; i++) {
        const checkpoint *point = &past->points[i];
        if (point->is_change) continue;
        ++*spare;
        double gap = (double)(point[1].cycle - point[-1].cycle);
        double distance =
            (double)(point->cycle < present ? present - point->cycle : point->cycle - present);
        if (best == 0 || gap * best_distance < best_gap * distance) {
            best = i;
            best_gap = gap;
            best_distance = distance;
        }
    }
    return best;
}

static void thin(history *past) {
    while (past->count > SPARE_CHECKPOINT_LIMIT || past->bytes > past->byte_limit) {
        size_t spare = 0;
        size_t index = least_needed(past, &spare);
        if (index == 0) return;
        if (spare <= SPARE_CHECKPOINT_LIMIT && past->bytes <= past->byte_limit) return;
        drop(past, index);
    }
}

static void attach_calls(history *past, checkpoint *point, const call_stack *calls, bool exact) {
    if (!calls || (point->calls && (point->calls_exact || !exact))) return;
    size_t size = offsetof(call_stack, frames) + calls->depth * sizeof(call_frame);
    void *copy = malloc(size);
    if (!copy) return; /* replay can work them out again */
    free(point->calls);
    past->bytes += size - point->calls_size;
    point->calls = memcpy(copy, calls, size);
    point->calls_size = size;
    point->calls_exact = exact;
}

/* The snapshot of the present, in storage of just its size. */
static bool capture(history *past, checkpoint *point, cp1610_error *error) {
    checkpoint *points = cp_grow(past->points, &past->capacity, past->count + 1, sizeof *points);
    if (!points) return cp_fail_memory(error);
    past->points = points;
    *point = (checkpoint){.cycle = now(past)};
    if (!cp1610_machine_save(past->machine, &point->snapshot, error)) return false;
    uint8_t *trimmed = realloc(point->snapshot.data, point->snapshot.size + 1);
    if (trimmed) point->snapshot.data = trimmed;
    return true;
}

static void insert(history *past, size_t index, const checkpoint *point) {
    checkpoint *slot = &past->points[index];
    memmove(slot + 1, slot, (past->count++ - index) * sizeof *slot);
    *slot = *point;
    past->bytes += size_of(slot);
}

bool history_record(history *past, const call_stack *calls, bool calls_exact, cp1610_error *error) {
    size_t count = count_through(past, now(past));
    if (count == 0 || past->points[count - 1].cycle != now(past)) {
        checkpoint point;
        if (!capture(past, &point, error)) return false;
        insert(past, count++, &point);
    }
    attach_calls(past, &past->points[count - 1], calls, calls_exact);
    thin(past);
    return true;
}

void history_discard_future(history *past) {
    for (size_t kept = count_through(past, now(past)); past->count > kept;) {
        drop(past, past->count - 1);
    }
    past->patch_count = past->patches_applied;
}

static void forget_oldest_changes(history *past) {
    size_t change_bytes = 0;
    for (size_t i = 0; i < past->count; i++) {
        if (past->points[i].is_change) change_bytes += size_of(&past->points[i]);
    }
    while (change_bytes > past->byte_limit / 2 && past->count > 1) {
        if (past->points[0].is_change) change_bytes -= size_of(&past->points[0]);
        drop(past, 0);
    }
}

bool history_record_change(history *past, const call_stack *calls, bool calls_exact,
                           cp1610_error *error) {
    checkpoint point;
    if (!capture(past, &point, error)) return false;
    point.is_change = true;
    history_discard_future(past);
    if (past->count > 0 && past->points[past->count - 1].cycle == point.cycle) {
        drop(past, past->count - 1);
    }
    insert(past, past->count, &point);
    attach_calls(past, &past->points[past->count - 1], calls, calls_exact);
    forget_oldest_changes(past);
    thin(past);
    return true;
}

bool history_poke(history *past, uint16_t address, uint16_t value, cp1610_error *error) {
    cp1610_cpu *cpu = cp1610_machine_cpu(past->machine);
    cp1610_region region = {.size = sizeof region};
    cp1610_cpu_region_at(cpu, address, &region);
    if (!region_is_rom(&region)) {
        cp1610_cpu_poke(cpu, address, value);
        return true;
    }
    rom_patch *patches =
        cp_grow(past->patches, &past->patch_capacity, past->patches_applied + 1, sizeof *patches);
    if (!patches) return cp_fail_memory(error);
    past->patches = patches;
    history_discard_future(past);
    rom_patch patch = {now(past), &region.memory[address - region.first]};
    patch.before = *patch.word;
    cp1610_cpu_poke(cpu, address, value);
    patch.after = *patch.word;
    patches[past->patch_count++] = patch;
    past->patches_applied++;
    return true;
}

static void patch_rom_as_of(history *past, uint64_t cycle) {
    size_t applied = past->patches_applied;
    for (; applied > 0 && past->patches[applied - 1].cycle > cycle; applied--) {
        *past->patches[applied - 1].word = past->patches[applied - 1].before;
    }
    for (; applied < past->patch_count && past->patches[applied].cycle <= cycle; applied++) {
        *past->patches[applied].word = past->patches[applied].after;
    }
    if (applied == past->patches_applied) return;
    past->patches_applied = applied;
    cp1610_cpu_invalidate(cp1610_machine_cpu(past->machine), 0, 0x10000);
}

void history_restore(history *past, const checkpoint *point) {
    patch_rom_as_of(past, point->cycle);
    /* A machine never refuses a snapshot that it made itself. */
    cp1610_file snapshot = {"history", point->snapshot.data, point->snapshot.size};
    cp1610_machine_load(past->machine, &snapshot, NULL);
}
