/* Building, resetting and saving the console. */
#include "machine/intv/console.h"

#include <string.h>

#include "base/error.h"
#include "machine/intv/font.h"

static const cp_range everywhere = {0, CP_ADDRESS_COUNT};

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

static void build_stic(cp_console *console, const cp1610_file *file) {
    uint8_t our_grom[CP_GROM_BYTES];
    if (!file) (cp_machine_is_1_0(&console->base) ? cp_font_draw_1_0 : cp_font_draw)(our_grom);
    cp_stic_init(&console->stic, &console->base, console->system_ram, file ? file->data : our_grom);
}

static bool build(cp1610_machine *machine, const cp1610_image *image,
                  const cp1610_machine_options *options, cp1610_error *error) {
    cp_console *console = (cp_console *)machine;
    console->lacks = cp_lacks_for(options);
    console->reset_vector = options->has_entry ? options->entry : CP_EXEC_RESET;
    cp1610_cpu_options cpu_options = {.size = sizeof cpu_options,
                                      .timing = machine->timing,
                                      .reset_vector = console->reset_vector,
                                      .context = console,
                                      .output = output,
                                      .acknowledge = acknowledge};
    if (!cp_machine_need_cpu(machine, &cpu_options, error)) return false;
    console->psg = cp_psg_create(cp_crystal_hz(machine), options->sample_rate, error);
    if (!console->psg || !cp_firmware_check(options, error) ||
        !cp_exec_init(&console->exec, machine, options->exec, error) ||
        !cp_console_plug_in(console, image, options, error)) {
        return false;
    }
    build_stic(console, options->grom);
    cp_console_update_psg_readings(console);
    cp_console_map(console, everywhere);
    return !console->out_of_memory || cp_fail_memory(error);
}

static void release(cp1610_machine *machine) {
    cp_console *console = (cp_console *)machine;
    if (console->psg) cp_psg_destroy(console->psg);
    cp_jlp_destroy(console->jlp);
    cp_voice_destroy(console->voice);
    cp_ecs_free(&console->ecs);
    cp_cartridge_free(&console->cartridge);
}

static cp1610_stop run(cp1610_machine *machine, uint64_t cycle) {
    return cp_stic_run(&((cp_console *)machine)->stic, cycle);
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
    cp_ecs_reset(&console->ecs);
    if (console->voice) cp_voice_reset(console->voice, cp1610_cpu_cycles(machine->cpu));
    if (console->jlp) console->jlp->on = console->jlp->on_at_reset;
    cp_console_map(console, everywhere);
}

static void archive_presence(cp_archive *archive, bool present, const char *device,
                             const char *option) {
    if (cp_archive_number(archive, present, 1) != present) {
        cp_archive_refuse(archive, "was made %s %s; give --%s%s", present ? "without" : "with",
                          device, present ? "no-" : "", option);
    }
}

static void archive_identity(const cp_console *console, cp_archive *archive) {
    archive_presence(archive, console->has_ecs, "the ECS", "ecs");
    uint64_t jlp = console->jlp ? 1U + console->jlp->sectors : 0;
    uint64_t theirs = cp_archive_number(archive, jlp, 2);
    if (theirs != jlp) {
        if (theirs == 0) cp_archive_refuse(archive, "was made without a JLP; give --no-jlp");
        if (theirs == 1) cp_archive_refuse(archive, "was made with a JLP that has no flash");
        cp_archive_refuse(archive, "was made with other JLP settings; give --jlp-flash %u",
                          (unsigned)theirs - 1);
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

static void archive_add_ons(cp_console *console, cp_archive *archive, uint64_t now) {
    archive_presence(archive, console->voice != NULL, "the Intellivoice", "voice");
    if (console->voice) cp_voice_archive(console->voice, now, archive);
    if (!console->has_ecs) return;
    for (size_t i = CP_CONTROLLERS_A_CHIP; i < CP_CONTROLLER_COUNT; i++) {
        cp_controller_archive(&console->controllers[i], archive);
    }
    if (cp_ecs_archive(&console->ecs, archive)) cp_console_map(console, everywhere);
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
    for (size_t i = 0; i < CP_CONTROLLERS_A_CHIP; i++) {
        cp_controller_archive(&console->controllers[i], archive);
    }
    archive_cartridge(console, archive);
    if (!cp_machine_is_1_0(machine)) archive_add_ons(console, archive, now);
    if (cp_archive_is_loading(archive)) cp_console_update_psg_readings(console);
}

const cp_machine_kind cp_console_kind = {.id = CP1610_MACHINE_INTELLIVISION,
                                         .name = "the Intellivision",
                                         .size = sizeof(cp_console),
                                         .default_timing = CP1610_TIMING_MEASURED,
                                         .build = build,
                                         .release = release,
                                         .run = run,
                                         .catch_up = catch_up,
                                         .foresee_inputs = foresee_inputs,
                                         .reset = reset,
                                         .archive = archive_console,
                                         .describe_fault = cp_console_describe_fault};
