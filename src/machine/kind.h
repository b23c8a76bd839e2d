/* What the kinds of machine share, and what each must supply. */
#ifndef CP_MACHINE_KIND_H
#define CP_MACHINE_KIND_H

#include "image/image.h"
#include "machine/archive.h"
#include "machine/inspect.h"
#include "machine/recipe.h"

enum { CP_NTSC_FRAME_CYCLES = 14934, CP_PAL_FRAME_CYCLES = 19968 };

/* Over a hundred thousand years; a snapshot with a later time is damaged. */
#define CP_MAX_CYCLES (UINT64_C(1) << 62)

typedef struct cp_machine_kind {
    cp1610_machine_kind id;
    const char *name;
    size_t size; /* of the kind's own struct, which begins with a cp1610_machine */
    cp1610_timing default_timing;
    /* Creates the devices in a zeroed struct whose shared part is filled in, and maps every
     * address. It gets its CPU from cp_machine_need_cpu. */
    bool (*build)(cp1610_machine *machine, const cp1610_image *image,
                  const cp1610_machine_options *options, cp1610_error *error);
    /* Frees what `build` allocated, but not the CPU, even if it failed half way. May be NULL. */
    void (*release)(cp1610_machine *machine);
    /* Runs the CPU to `cycle` or `next_event`, and may see to some events on the way. May be NULL.
     */
    cp1610_stop (*run)(cp1610_machine *machine, uint64_t cycle);
    /* Does all that was due by `now`, and moves `next_event` past it. */
    void (*catch_up)(cp1610_machine *machine, uint64_t now);
    /* What the next event will make of the CPU's CP1610_INPUT_ pins. */
    unsigned (*foresee_inputs)(const cp1610_machine *machine, unsigned inputs);
    /* Resets the devices. May be NULL. */
    void (*reset)(cp1610_machine *machine);
    /* The kind's part of a snapshot that was taken at cycle `now`. */
    void (*archive)(cp1610_machine *machine, cp_archive *archive, uint64_t now);
    /* Says why the CPU could not go on at `address`. NULL if the kind raises no faults. */
    void (*describe_fault)(const cp1610_machine *machine, uint16_t address, cp_buffer *text);
} cp_machine_kind;

extern const cp_machine_kind cp_bare_kind, cp_console_kind;

struct cp1610_machine {
    const cp_machine_kind *kind;
    cp1610_cpu *cpu;
    uint64_t next_event; /* the CPU runs freely until this cycle */

    cp_recipe recipe;
    unsigned revision;
    bool rebuilt; /* the devices are not those that the machine was created with */
    cp1610_timing timing;
    bool pal;
    uint32_t frame_cycles;
    uint32_t first_frame_end; /* 1 to frame_cycles */
    uint32_t image_crc;
    bool flash_is_jzintvs; /* the format of the last save loaded; a rebuild must not lose it */

    cp1610_region *overlays; /* from cp1610_machine_map, which a kind that remaps must put back */
    size_t overlay_count, overlay_capacity;

    cp1610_probe probe;
    cp_hazard_handler *hazard;
    void *hazard_context;

    cp1610_stop pending_stop; /* what a device ended the run with, or CP1610_STOP_BUDGET */
    uint16_t fault_address;
    cp_buffer fault;
};

static inline bool cp_machine_is_1_0(const cp1610_machine *machine) {
    return machine->revision == CP_REVISION_1_0;
}

static inline cp1610_stop cp_machine_run_to_event(cp1610_machine *machine, uint64_t cycle) {
    return cp1610_cpu_run_until(machine->cpu,
                                cycle < machine->next_event ? cycle : machine->next_event);
}

/* Creates the CPU, unless the machine is being built again around the one that it has. */
bool cp_machine_need_cpu(cp1610_machine *machine, const cp1610_cpu_options *options,
                         cp1610_error *error);

/* Replaces the devices by those of another revision, as at power-on. */
bool cp_machine_rebuild(cp1610_machine *machine, unsigned revision, cp1610_error *error);

/* The console's crystal, which runs at four times the CPU's clock. */
static inline uint32_t cp_crystal_hz(const cp1610_machine *machine) {
    return (uint32_t)(4 * cp1610_machine_clock_hz(machine));
}

/* From a callback: ends the run with CP1610_STOP_FAULT, and R7 back at the current instruction. */
void cp_machine_raise_fault(cp1610_machine *machine);

/* From a read callback: whether the CPU is fetching an opcode. */
static inline bool cp_machine_is_fetching(const cp1610_machine *machine, uint16_t address) {
    return address == cp1610_cpu_instruction_address(machine->cpu);
}

/* Raises a fault, and returns a harmless opcode to fetch. */
uint16_t cp_machine_refuse_fetch(cp1610_machine *machine);

/* From a callback or an event: ends the run with CP1610_STOP_REQUEST. */
void cp_machine_request_stop(cp1610_machine *machine);

/* Archives memory that the CPU sees from `first` on, and tells it what loading changed. */
void cp_archive_mapped(cp_archive *archive, cp1610_cpu *cpu, uint16_t first,
                       cp_archive_memory memory);

#endif
