/* Creating and running a machine of either kind. */
#include <stdlib.h>

#include "base/sized.h"
#include "machine/kind.h"
#include "machine/recognize.h"

enum { NOP_OPCODE = 0x0034 };

static const cp_machine_kind *choose_kind(const cp1610_image *image, cp1610_machine_kind wanted) {
    switch (wanted) {
    case CP1610_MACHINE_AUTO:
        return cp_machine_is_cartridge(image) ? &cp_console_kind : &cp_bare_kind;
    case CP1610_MACHINE_BARE: return &cp_bare_kind;
    case CP1610_MACHINE_INTELLIVISION: return &cp_console_kind;
    }
    return NULL;
}

bool cp_machine_need_cpu(cp1610_machine *machine, const cp1610_cpu_options *options,
                         cp1610_error *error) {
    cp1610_cpu_options chosen = *options;
    chosen.interpret = machine->recipe.options.interpret;
    if (!machine->cpu) machine->cpu = cp1610_cpu_create(&chosen, error);
    return machine->cpu != NULL;
}

static bool build(cp1610_machine *machine, unsigned revision, cp1610_error *error) {
    const cp1610_image *image = cp_image_for_revision(machine->recipe.image, revision);
    cp1610_machine_options options = cp_recipe_options(&machine->recipe, revision);
    machine->revision = revision;
    machine->first_frame_end = machine->frame_cycles;
    machine->image_crc = cp_machine_image_crc(image);
    return machine->kind->build(machine, image, &options, error);
}

bool cp_machine_rebuild(cp1610_machine *machine, unsigned revision, cp1610_error *error) {
    if (machine->kind->release) machine->kind->release(machine);
    memset(machine + 1, 0, machine->kind->size - sizeof *machine);
    machine->rebuilt = true;
    bool ok = build(machine, revision, error);
    for (size_t i = 0; ok && i < machine->overlay_count; i++) {
        ok = cp1610_cpu_map(machine->cpu, &machine->overlays[i], error);
    }
    return ok;
}

cp1610_machine *cp_machine_create(const cp1610_image *image, const cp1610_machine_options *options,
                                  const cp_found_roms *found, cp1610_error *error) {
    cp1610_machine_options chosen;
    if (!cp_sized_read(&chosen, sizeof chosen, options, error)) return NULL;
    unsigned revision = chosen.revision != 0 ? chosen.revision : CP_REVISION_LATEST;
    if (revision > CP_REVISION_LATEST) {
        cp_fail(error, CP1610_ERROR_ARGUMENT, "revision %u of the machine needs a newer cp1610",
                revision);
        return NULL;
    }
    const cp_machine_kind *kind =
        image ? choose_kind(cp_image_for_revision(image, revision), chosen.kind) : NULL;
    if (!kind) {
        cp_fail(error, CP1610_ERROR_ARGUMENT, image ? "no such kind of machine" : "no image");
        return NULL;
    }
    cp1610_machine *machine = calloc(1, kind->size);
    if (!machine) {
        cp_fail_memory(error);
        return NULL;
    }
    machine->kind = kind;
    machine->timing = chosen.timing == CP1610_TIMING_DEFAULT ? kind->default_timing : chosen.timing;
    machine->pal = chosen.pal;
    machine->frame_cycles = chosen.pal ? CP_PAL_FRAME_CYCLES : CP_NTSC_FRAME_CYCLES;
    if (!cp_recipe_init(&machine->recipe, image, &chosen, found, error) ||
        !build(machine, revision, error)) {
        cp1610_machine_destroy(machine);
        return NULL;
    }
    return machine;
}

cp1610_machine *cp1610_machine_create(const cp1610_image *image,
                                      const cp1610_machine_options *options, cp1610_error *error) {
    return cp_machine_create(image, options, NULL, error);
}

void cp1610_machine_destroy(cp1610_machine *machine) {
    if (!machine) return;
    if (machine->cpu) cp1610_cpu_destroy(machine->cpu);
    if (machine->kind->release) machine->kind->release(machine);
    cp_recipe_free(&machine->recipe);
    cp_buffer_free(&machine->fault);
    free(machine->overlays);
    free(machine);
}

cp1610_machine_kind cp1610_machine_get_kind(const cp1610_machine *machine) {
    return machine->kind->id;
}

cp1610_timing cp1610_machine_timing(const cp1610_machine *machine) {
    return machine->timing;
}

const char *cp_timing_name(cp1610_timing timing) {
    static const char *const names[] = {"default", "datasheet", "measured", "jzintv"};
    return (size_t)timing < CP_COUNT(names) ? names[timing] : "unknown";
}

bool cp_machine_is_pal(const cp1610_machine *machine) {
    return machine->pal;
}

uint32_t cp_machine_program_crc(const cp1610_machine *machine) {
    return machine->image_crc;
}

unsigned cp1610_machine_revision(const cp1610_machine *machine) {
    return machine->revision;
}

double cp1610_machine_clock_hz(const cp1610_machine *machine) {
    return machine->pal ? 1000000.0 : 894886.25;
}

cp1610_cpu *cp1610_machine_cpu(cp1610_machine *machine) {
    return machine->cpu;
}

static bool covers(const cp1610_region *region, const cp1610_region *other) {
    return region->first <= other->first &&
           region->first + region->count >= other->first + other->count;
}

bool cp1610_machine_map(cp1610_machine *machine, const cp1610_region *region, cp1610_error *error) {
    cp1610_region *overlays = cp_grow(machine->overlays, &machine->overlay_capacity,
                                      machine->overlay_count + 1, sizeof *overlays);
    if (!overlays) return cp_fail_memory(error);
    machine->overlays = overlays;
    cp1610_region added;
    if (!cp_sized_read(&added, sizeof added, region, error) ||
        !cp1610_cpu_map(machine->cpu, &added, error)) {
        return false;
    }
    /* Those that it covers are forgotten, so that switching banks this way takes no more room. */
    size_t kept = 0;
    for (size_t i = 0; i < machine->overlay_count; i++) {
        if (!covers(&added, &overlays[i])) overlays[kept++] = overlays[i];
    }
    overlays[kept] = added;
    machine->overlay_count = kept + 1;
    return true;
}

void cp_machine_raise_fault(cp1610_machine *machine) {
    machine->pending_stop = CP1610_STOP_FAULT;
    machine->fault_address = cp1610_cpu_instruction_address(machine->cpu);
    cp1610_cpu_stop(machine->cpu);
}

uint16_t cp_machine_refuse_fetch(cp1610_machine *machine) {
    cp_machine_raise_fault(machine);
    return NOP_OPCODE;
}

void cp_machine_request_stop(cp1610_machine *machine) {
    if (machine->pending_stop == CP1610_STOP_BUDGET) machine->pending_stop = CP1610_STOP_REQUEST;
    cp1610_cpu_stop(machine->cpu);
}

const char *cp1610_machine_fault(const cp1610_machine *machine) {
    return cp_buffer_text(&machine->fault);
}

/* Brings the devices level with the CPU, and returns the time. */
static uint64_t keep_pace(cp1610_machine *machine) {
    uint64_t now = cp1610_cpu_cycles(machine->cpu);
    if (now >= machine->next_event) machine->kind->catch_up(machine, now);
    return now;
}

static cp1610_stop report(cp1610_machine *machine, cp1610_stop stop) {
    cp1610_stop pending = machine->pending_stop;
    machine->pending_stop = CP1610_STOP_BUDGET;
    if (pending == CP1610_STOP_FAULT) {
        cp1610_cpu_set_register(machine->cpu, 7, machine->fault_address);
        cp_buffer_truncate(&machine->fault, 0);
        machine->kind->describe_fault(machine, machine->fault_address, &machine->fault);
    }
    return pending == CP1610_STOP_BUDGET ? stop : pending;
}

cp1610_stop cp1610_machine_run_until(cp1610_machine *machine, uint64_t cycle) {
    cp1610_cpu_state before = {.size = sizeof before};
    cp1610_cpu_get_state(machine->cpu, &before);
    cp1610_stop usual = before.halted ? CP1610_STOP_HALT : CP1610_STOP_BUDGET;
    for (;;) {
        cp1610_stop stop = machine->kind->run ? machine->kind->run(machine, cycle)
                                              : cp_machine_run_to_event(machine, cycle);
        /* With no deadline at all, an idle CPU would be waited for without end. */
        bool endless = cycle == UINT64_MAX && (before.halted || machine->next_event == UINT64_MAX);
        bool over = keep_pace(machine) >= cycle || endless;
        bool disturbed = stop != CP1610_STOP_BUDGET && stop != usual;
        if (over || disturbed || machine->pending_stop != CP1610_STOP_BUDGET) {
            return report(machine, stop);
        }
    }
}

cp1610_stop cp1610_machine_step(cp1610_machine *machine) {
    cp1610_stop stop = cp1610_cpu_step(machine->cpu);
    keep_pace(machine);
    return report(machine, stop);
}

void cp_machine_skip_restart(cp1610_machine *machine) {
    cp1610_cpu_state state = {.size = sizeof state};
    cp1610_cpu_get_state(machine->cpu, &state);
    state.latched &= (uint8_t)~CP1610_LATCHED_RESTART;
    cp1610_cpu_set_state(machine->cpu, &state);
}

void cp1610_machine_reset(cp1610_machine *machine) {
    if (machine->kind->reset) machine->kind->reset(machine);
    cp1610_cpu_set_input(machine->cpu, CP1610_INPUT_MSYNC, true);
    cp1610_cpu_set_input(machine->cpu, CP1610_INPUT_MSYNC, false);
    if (cp_machine_is_1_0(machine)) cp_machine_skip_restart(machine);
}

uint64_t cp1610_machine_frames(const cp1610_machine *machine) {
    uint64_t head_start = machine->frame_cycles - machine->first_frame_end;
    return (cp1610_cpu_cycles(machine->cpu) + head_start) / machine->frame_cycles;
}

uint64_t cp1610_machine_frame_end(const cp1610_machine *machine) {
    return machine->first_frame_end + cp1610_machine_frames(machine) * machine->frame_cycles;
}
