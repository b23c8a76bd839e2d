/* The bare machine: 64K words of RAM with the image mapped over it. */
#include <inttypes.h>

#include "image/image.h"
#include "machine/kind.h"
#include "machine/recognize.h"

enum { USUAL_ENTRY = 0x1000 };

typedef struct bare_machine {
    cp1610_machine base;
    uint64_t interrupt_period;
    uint16_t memory[CP_ADDRESS_COUNT];
    uint16_t initial[CP_ADDRESS_COUNT]; /* snapshots hold only what differs from this */
} bare_machine;

/* There is no hardware to switch banks or pages. */
static bool is_visible(const cp1610_span *span) {
    return span->access & (CP1610_SPAN_READ | CP1610_SPAN_WRITE) &&
           !(span->paged && span->page != 0);
}

static uint16_t default_entry(const cp1610_image *image) {
    uint16_t word;
    if (cp_machine_image_word(image, USUAL_ENTRY, &word)) return USUAL_ENTRY;
    uint32_t lowest = CP_ADDRESS_COUNT;
    for (size_t i = 0; i < cp1610_image_span_count(image); i++) {
        const cp1610_span *span = cp1610_image_span(image, i);
        if (is_visible(span) && span->words && span->first < lowest) lowest = span->first;
    }
    return lowest < CP_ADDRESS_COUNT ? (uint16_t)lowest : USUAL_ENTRY;
}

static bool map_span(bare_machine *bare, const cp1610_span *span, cp1610_error *error) {
    cp1610_region region = {.size = sizeof region,
                            .first = span->first,
                            .count = span->count,
                            .memory = bare->memory + span->first,
                            .width = span->width,
                            .read_only = !(span->access & CP1610_SPAN_WRITE)};
    for (uint32_t i = 0; span->words && i < span->count; i++) {
        region.memory[i] = span->words[i] & cp_width_mask(span->width);
        bare->initial[span->first + i] = region.memory[i];
    }
    return cp1610_cpu_map(bare->base.cpu, &region, error);
}

static void schedule_interrupt(bare_machine *bare, uint64_t now) {
    uint64_t period = bare->interrupt_period;
    bare->base.next_event = period > 0 ? now - now % period + period : UINT64_MAX;
}

static bool build(cp1610_machine *machine, const cp1610_image *image,
                  const cp1610_machine_options *options, cp1610_error *error) {
    bare_machine *bare = (bare_machine *)machine;
    cp1610_cpu_options cpu_options = {.size = sizeof cpu_options,
                                      .timing = machine->timing,
                                      .reset_vector = options->has_entry ? options->entry
                                                                         : default_entry(image),
                                      .interrupt_vector = options->interrupt_vector};
    if (!cp_machine_need_cpu(machine, &cpu_options, error)) return false;
    cp1610_region ram = {.size = sizeof ram, .count = CP_ADDRESS_COUNT, .memory = bare->memory};
    if (!cp1610_cpu_map(machine->cpu, &ram, error)) return false;
    for (size_t i = 0; i < cp1610_image_span_count(image); i++) {
        const cp1610_span *span = cp1610_image_span(image, i);
        if (is_visible(span) && !map_span(bare, span, error)) return false;
    }
    bare->interrupt_period = options->interrupt_period;
    schedule_interrupt(bare, 0);
    return true;
}

/* INTRM stays asserted from one period to the next, so a program that masks it loses nothing. */
static void catch_up(cp1610_machine *machine, uint64_t now) {
    bare_machine *bare = (bare_machine *)machine;
    if (bare->interrupt_period == 0) return;
    cp1610_cpu_set_input(machine->cpu, CP1610_INPUT_INTRM, false);
    cp1610_cpu_set_input(machine->cpu, CP1610_INPUT_INTRM, true);
    schedule_interrupt(bare, now);
}

static unsigned foresee_inputs(const cp1610_machine *machine, unsigned inputs) {
    (void)machine;
    return inputs | CP1610_INPUT_INTRM;
}

static void archive_bare(cp1610_machine *machine, cp_archive *archive, uint64_t now) {
    bare_machine *bare = (bare_machine *)machine;
    uint64_t period = cp_archive_number(archive, bare->interrupt_period, 8);
    if (period != bare->interrupt_period) {
        cp_archive_refuse(archive, "was made with an interrupt period of %" PRIu64 ", not %" PRIu64,
                          period, bare->interrupt_period);
    }
    cp_archive_mapped(archive, machine->cpu, 0,
                      (cp_archive_memory){bare->memory, bare->initial, CP_ADDRESS_COUNT});
    if (cp_archive_is_loading(archive)) schedule_interrupt(bare, now);
}

const cp_machine_kind cp_bare_kind = {.id = CP1610_MACHINE_BARE,
                                      .name = "the bare machine",
                                      .size = sizeof(bare_machine),
                                      .default_timing = CP1610_TIMING_DATASHEET,
                                      .build = build,
                                      .catch_up = catch_up,
                                      .foresee_inputs = foresee_inputs,
                                      .archive = archive_bare};
