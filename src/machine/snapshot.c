/* The part of a snapshot that every kind of machine has. docs/snapshots.md gives the format. */
#include "machine/inspect.h"
#include "machine/kind.h"

enum { ALL_FLAGS = 2 * CP1610_FLAG_D - 1, ALL_INPUTS = 2 * CP1610_INPUT_PCIT - 1 };

typedef struct mapping {
    cp1610_cpu *cpu;
    uint16_t first;
} mapping;

static void invalidate(void *context, uint32_t index, uint32_t count) {
    const mapping *map = context;
    cp1610_cpu_invalidate(map->cpu, (uint16_t)(map->first + index), count);
}

void cp_archive_mapped(cp_archive *archive, cp1610_cpu *cpu, uint16_t first,
                       cp_archive_memory memory) {
    mapping map = {cpu, first};
    memory.changed = invalidate;
    memory.context = &map;
    cp_archive_words(archive, &memory);
}

/* What must be the same for the rest to make sense. */
static void archive_identity(const cp1610_machine *machine, cp_archive *archive) {
    uint64_t kind = cp_archive_number(archive, machine->kind->id, 1);
    if (kind != machine->kind->id) {
        const cp_machine_kind *other = kind == cp_bare_kind.id ? &cp_bare_kind : &cp_console_kind;
        cp_archive_require(archive, kind == other->id);
        cp_archive_refuse(archive, "is of %s, but this is %s", other->name, machine->kind->name);
    }
    if (cp_archive_number(archive, machine->image_crc, 4) != machine->image_crc) {
        cp_archive_refuse(archive, "was made with another program, or another version of it");
    }
    uint64_t timing = cp_archive_number(archive, machine->timing, 1);
    if (timing != machine->timing) {
        cp_archive_refuse(archive, "was made with %s timing, but this machine has %s timing",
                          cp_timing_name((cp1610_timing)timing), cp_timing_name(machine->timing));
    }
    if (cp_archive_number(archive, machine->pal, 1) != machine->pal) {
        cp_archive_refuse(archive, "is of %s machine, but this one is %s",
                          machine->pal ? "an NTSC" : "a PAL", machine->pal ? "PAL" : "NTSC");
    }
}

/* Returns the cycle at which the snapshot was taken. */
static uint64_t archive_cpu(cp1610_cpu *cpu, cp_archive *archive) {
    cp1610_cpu_state state = {.size = sizeof state};
    cp1610_cpu_get_state(cpu, &state);
    uint64_t now = cp_archive_u64(archive, &state.cycles, CP_MAX_CYCLES);
    cp_archive_u64(archive, &state.instructions, CP_MAX_CYCLES);
    for (size_t i = 0; i < CP_COUNT(state.r); i++) cp_archive_u16(archive, &state.r[i], UINT16_MAX);
    cp_archive_u8(archive, &state.flags, ALL_FLAGS);
    cp_archive_u8(archive, &state.inputs, ALL_INPUTS);
    cp_archive_u8(archive, &state.latched, ALL_INPUTS | CP1610_LATCHED_RESTART);
    cp_archive_bool(archive, &state.interruptible);
    cp_archive_bool(archive, &state.halted);
    cp_archive_bool(archive, &state.bus_yielded);
    if (cp_archive_is_loading(archive)) cp1610_cpu_set_state(cpu, &state);
    return now;
}

static void archive_machine(void *subject, cp_archive *archive) {
    cp1610_machine *machine = subject;
    archive_identity(machine, archive);
    uint64_t now = archive_cpu(machine->cpu, archive);
    machine->kind->archive(machine, archive, now);
}

static cp_archive_format format_of(unsigned revision) {
    return (cp_archive_format){
        {'C', 'P', '1', '6', 'S', 'N', 'A', 'P'}, "snapshot", (uint16_t)revision, archive_machine};
}

unsigned cp_snapshot_revision(const cp1610_file *snapshot) {
    cp_archive_format format = format_of(CP_REVISION_LATEST);
    unsigned version = cp_archive_version(&format, snapshot);
    return version <= CP_REVISION_LATEST ? version : 0;
}

bool cp1610_machine_save(cp1610_machine *machine, cp1610_bytes *snapshot, cp1610_error *error) {
    cp_archive_format format = format_of(machine->revision);
    return cp_archive_save(&format, machine, snapshot, error);
}

size_t cp_machine_snapshot_limit(cp1610_machine *machine) {
    cp_archive_format format = format_of(machine->revision);
    return cp_archive_size_limit(&format, machine);
}

/* Tries the snapshot on a machine of its own, so that a refusal changes nothing. */
static bool would_load(const cp1610_machine *machine, const cp_archive_format *format,
                       const cp1610_file *snapshot, cp1610_error *error) {
    cp1610_machine_options options = cp_recipe_options(&machine->recipe, format->version);
    options.kind = machine->kind->id;
    options.notice = NULL;
    cp1610_machine *trial = cp1610_machine_create(machine->recipe.image, &options, error);
    bool ok = trial && cp_archive_load(format, trial, snapshot, error);
    cp1610_machine_destroy(trial);
    return ok;
}

bool cp1610_machine_load(cp1610_machine *machine, const cp1610_file *snapshot,
                         cp1610_error *error) {
    unsigned revision = cp_snapshot_revision(snapshot);
    cp_archive_format format = format_of(revision != 0 ? revision : CP_REVISION_LATEST);
    if (revision != 0 && revision != machine->revision &&
        !(would_load(machine, &format, snapshot, error) &&
          cp_machine_rebuild(machine, revision, error))) {
        return false;
    }
    return cp_archive_load(&format, machine, snapshot, error);
}
