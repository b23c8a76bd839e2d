#include "tester/undo.h"

#include <stdlib.h>

#include "base/buffer.h"
#include "base/error.h"
#include "image/image.h"

bool undo_begin(undo_log *log, cp1610_machine *machine, bool has_devices, cp1610_error *error) {
    log->machine = machine;
    if (has_devices) {
        return cp1610_machine_save(machine, &log->snapshot, error);
    }
    log->cpu.size = sizeof log->cpu;
    cp1610_cpu_get_state(cp1610_machine_cpu(machine), &log->cpu);
    log->logged = calloc(CP_ADDRESS_COUNT, sizeof *log->logged);
    return log->logged || cp_fail_memory(error);
}

static uint16_t *rom_word(const cp1610_cpu *cpu, uint16_t address) {
    cp1610_region region = {.size = sizeof region};
    cp1610_cpu_region_at(cpu, address, &region);
    return region.memory && region.read_only ? &region.memory[address - region.first] : NULL;
}

void undo_note(undo_log *log, uint16_t address) {
    if (!log->machine || (log->logged && log->logged[address])) return;
    const cp1610_cpu *cpu = cp1610_machine_cpu(log->machine);
    uint16_t *rom = log->logged ? NULL : rom_word(cpu, address);
    if (!log->logged && !rom) return;
    undo_entry *entries = cp_grow(log->entries, &log->capacity, log->count + 1, sizeof *entries);
    if (!entries) {
        log->out_of_memory = true;
        return;
    }
    log->entries = entries;
    entries[log->count++] = (undo_entry){rom, address, rom ? *rom : cp1610_cpu_peek(cpu, address)};
    if (log->logged) log->logged[address] = true;
}

static void undo_entry_of(undo_log *log, cp1610_cpu *cpu, const undo_entry *entry) {
    if (log->logged) log->logged[entry->address] = false;
    if (!entry->rom || entry->rom == rom_word(cpu, entry->address)) {
        cp1610_cpu_poke(cpu, entry->address, entry->value);
    } else {
        *entry->rom = entry->value;
        cp1610_cpu_invalidate(cpu, 0, CP_ADDRESS_COUNT);
    }
}

bool undo_all(undo_log *log, cp1610_error *error) {
    if (log->out_of_memory) return cp_fail_memory(error);
    cp1610_cpu *cpu = cp1610_machine_cpu(log->machine);
    while (log->count > 0) undo_entry_of(log, cpu, &log->entries[--log->count]);
    if (!log->logged) {
        cp1610_file snapshot = {"the start of the sweep", log->snapshot.data, log->snapshot.size};
        return cp1610_machine_load(log->machine, &snapshot, error);
    }
    cp1610_cpu_set_state(cpu, &log->cpu);
    return true;
}

void undo_free(undo_log *log) {
    cp1610_bytes_free(&log->snapshot);
    free(log->logged);
    free(log->entries);
    *log = (undo_log){0};
}
