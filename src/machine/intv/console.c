/* Building, resetting and saving the console. */
#include "machine/intv/console.h"

#include <string.h>

#include "base/error.h"
#include "image/metadata.h"

enum { JLP_OFF_AT_RESET = 2 };

static const cp_range everywhere = {0, CP_ADDRESS_COUNT};

void cp_console_notice(cp_console *console, cp_lack lack) {
    static const char *const messages[] = {
        [CP_LACK_VOICE] = "the cartridge uses the Intellivoice, which is not simulated",
        [CP_LACK_ECS] = "the cartridge uses the ECS, of which only RAM and sound are simulated",
        [CP_LACK_CP1600X] = "the cartridge uses CP-1600X instructions, which are not simulated",
        [CP_LACK_LTO_MAPPER] = "the cartridge uses the LTO Flash mapper, which is not simulated"};
    if (console->lacks_noticed >> lack & 1) return;
    console->lacks_noticed |= 1U << lack;
    if (console->notice) console->notice(console->notice_context, messages[lack]);
}

static uint16_t acknowledge(void *context, cp1610_input cause) {
    cp_console *console = context;
    if (cause == CP1610_INPUT_MSYNC) return console->reset_vector;
    cp_stic_interrupt_taken(&console->stic);
    return CP_EXEC_INTERRUPT;
}

static void output(void *context, cp1610_output pin, bool asserted) {
    cp_console *console = context;
    if (!asserted) return;
    if (pin == CP1610_OUTPUT_BUSAK) {
        cp_stic_bus_granted(&console->stic);
    } else {
        cp_exec_overhear(&console->exec, pin);
    }
}

static bool check_size(const cp1610_file *file, const char *kind, size_t size,
                       cp1610_error *error) {
    if (file->size == size) return true;
    const char *hint = file->size == CP_EXEC_BYTES   ? "; is it an EXEC?"
                       : file->size == CP_GROM_BYTES ? "; is it a GROM?"
                                                     : "";
    return cp_fail(error, CP1610_ERROR_DATA, "%s: %s has %zu bytes, but this file has %zu%s",
                   file->name ? file->name : "the file", kind, size, file->size, hint);
}

static bool build_exec(cp_console *console, const cp1610_file *file, cp1610_error *error) {
    if (file && !check_size(file, "an EXEC", CP_EXEC_BYTES, error)) return false;
    return cp_exec_init(&console->exec, &console->base, file, error);
}

static bool build_stic(cp_console *console, const cp1610_file *file, cp1610_error *error) {
    uint8_t our_grom[CP_GROM_BYTES];
    if (file && !check_size(file, "a GROM", CP_GROM_BYTES, error)) return false;
    if (!file) cp_firmware_grom(our_grom);
    cp_stic_init(&console->stic, &console->base, console->system_ram, file ? file->data : our_grom);
    return true;
}

static bool plug_in(cp_console *console, const cp1610_image *image, cp1610_error *error) {
    cp1610_cpu *cpu = console->base.cpu;
    if (!cp_cartridge_init(&console->cartridge, cpu, image, error)) return false;
    cp_hardware needs = cp_image_hardware(image);
    if (needs.jlp_mode != 0) {
        console->jlp =
            cp_jlp_create(cpu, needs.jlp_mode != JLP_OFF_AT_RESET, needs.flash_sectors, error);
        if (!console->jlp) return false;
        console->jlp->flash_changed = console->base.rebuilt; /* the earlier content is gone */
    }
    console->has_ecs = needs.levels[CP_PERIPHERAL_ECS] >= CP_SUPPORTS;
    if (needs.levels[CP_PERIPHERAL_ECS] == CP_REQUIRES) cp_console_notice(console, CP_LACK_ECS);
    if (needs.levels[CP_PERIPHERAL_VOICE] >= CP_SUPPORTS) cp_console_notice(console, CP_LACK_VOICE);
    if (needs.lto_mapper) cp_console_notice(console, CP_LACK_LTO_MAPPER);
    cp_console_update_psg_readings(console);
    cp_console_map(console, everywhere);
    return !console->out_of_memory || cp_fail_memory(error);
}

static bool build(cp1610_machine *machine, const cp1610_image *image,
                  const cp1610_machine_options *options, cp1610_error *error) {
    cp_console *console = (cp_console *)machine;
    console->notice = options->notice;
    console->notice_context = options->context;
    console->reset_vector = options->has_entry ? options->entry : CP_EXEC_RESET;
    cp1610_cpu_options cpu_options = {.size = sizeof cpu_options,
                                      .timing = machine->timing,
                                      .reset_vector = console->reset_vector,
                                      .context = console,
                                      .output = output,
                                      .acknowledge = acknowledge};
    if (!cp_machine_need_cpu(machine, &cpu_options, error)) return false;
    uint32_t crystal_hz = (uint32_t)(4 * cp1610_machine_clock_hz(machine));
    console->psg = cp_psg_create(crystal_hz, options->sample_rate, error);
    return console->psg && build_stic(console, options->grom, error) &&
           build_exec(console, options->exec, error) && plug_in(console, image, error);
}

static void release(cp1610_machine *machine) {
    cp_console *console = (cp_console *)machine;
    if (console->psg) cp_psg_destroy(console->psg);
    cp_jlp_destroy(console->jlp);
    cp_cartridge_free(&console->cartridge);
}

static void catch_up(cp1610_machine *machine, uint64_t now) {
    cp_stic_catch_up(&((cp_console *)machine)->stic, now);
}

static unsigned foresee_inputs(const cp1610_machine *machine, unsigned inputs) {
    return cp_stic_foresee_inputs(&((const cp_console *)machine)->stic, inputs);
}

/* Memory keeps its content, and the STIC its place in the frame. */
static void reset(cp1610_machine *machine) {
    cp_console *console = (cp_console *)machine;
    cp_exec_reset(&console->exec);
    cp_psg_reset(console->psg, cp1610_cpu_cycles(machine->cpu));
    cp_console_update_psg_readings(console);
    cp_cartridge_reset(&console->cartridge);
    if (console->jlp) console->jlp->on = console->jlp->on_at_reset;
    cp_console_map(console, everywhere);
}

static void archive_identity(const cp_console *console, cp_archive *archive) {
    if (cp_archive_number(archive, console->has_ecs, 1) != console->has_ecs) {
        cp_archive_refuse(archive, "was made %s the ECS", console->has_ecs ? "without" : "with");
    }
    uint64_t jlp = console->jlp ? 1U + console->jlp->sectors : 0;
    if (cp_archive_number(archive, jlp, 2) != jlp) {
        cp_archive_refuse(archive, "was made with other JLP settings");
    }
}

/* Maps whatever loading the cartridge's state has moved. */
static void archive_cartridge(cp_console *console, cp_archive *archive) {
    cp_cartridge *cartridge = &console->cartridge;
    uint8_t pages[CP_SEGMENT_COUNT], banks[CP_WINDOW_COUNT];
    memcpy(pages, cartridge->pages, sizeof pages);
    memcpy(banks, cartridge->banks, sizeof banks);
    bool jlp_was_on = console->jlp && console->jlp->on;

    cp_cartridge_archive(cartridge, archive);
    if (console->jlp) cp_jlp_archive(console->jlp, archive);

    for (uint32_t window = 0; window < CP_WINDOW_COUNT; window++) {
        uint32_t first = window * CP_WINDOW_WORDS, segment = first / CP_PAGE_WORDS;
        bool jlp_moved = console->jlp && console->jlp->on != jlp_was_on && first >= CP_JLP_FIRST &&
                         first < CP_JLP_END;
        if (jlp_moved || banks[window] != cartridge->banks[window] ||
            pages[segment] != cartridge->pages[segment]) {
            cp_console_map(console, (cp_range){first, CP_WINDOW_WORDS});
        }
    }
}

static void archive_console(cp1610_machine *machine, cp_archive *archive, uint64_t now) {
    cp_console *console = (cp_console *)machine;
    archive_identity(console, archive);
    cp_exec_archive(&console->exec, archive);
    cp_archive_mapped(archive, machine->cpu, CP_SCRATCH,
                      (cp_archive_memory){console->scratch, NULL, CP_SCRATCH_WORDS, 8});
    cp_archive_mapped(archive, machine->cpu, CP_SYSTEM_RAM,
                      (cp_archive_memory){console->system_ram, NULL, CP_SYSTEM_RAM_WORDS});
    cp_archive_mapped(archive, machine->cpu, CP_ECS_RAM,
                      (cp_archive_memory){console->ecs_ram, NULL, CP_ECS_RAM_WORDS, 8});

    cp_stic_archive(&console->stic, archive, now);
    cp_psg_archive(console->psg, now, archive);
    for (size_t i = 0; i < CP_CONTROLLER_COUNT; i++) {
        cp_controller_archive(&console->controllers[i], archive);
    }
    if (cp_archive_is_loading(archive)) cp_console_update_psg_readings(console);
    archive_cartridge(console, archive);
}

const cp_machine_kind cp_console_kind = {.id = CP1610_MACHINE_INTELLIVISION,
                                         .name = "the Intellivision",
                                         .size = sizeof(cp_console),
                                         .default_timing = CP1610_TIMING_MEASURED,
                                         .build = build,
                                         .release = release,
                                         .catch_up = catch_up,
                                         .foresee_inputs = foresee_inputs,
                                         .reset = reset,
                                         .archive = archive_console,
                                         .describe_fault = cp_console_describe_fault};
