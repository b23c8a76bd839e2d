/* What goes into the console's slot: the cartridge, its JLP board, the ECS and the Intellivoice. */
#include "base/error.h"
#include "image/metadata.h"
#include "machine/intv/console.h"
#include "machine/intv/map_check.h"

enum { JLP_OFF_AT_RESET = 2 };

static bool is_present(cp1610_presence chosen, bool declared) {
    return chosen == CP1610_AS_DECLARED ? declared : chosen == CP1610_ATTACHED;
}

static bool check_options(const cp1610_machine_options *options, cp1610_error *error) {
    if ((unsigned)options->ecs > CP1610_DETACHED || (unsigned)options->voice > CP1610_DETACHED ||
        (unsigned)options->jlp > CP1610_DETACHED) {
        return cp_fail(error, CP1610_ERROR_ARGUMENT, "no such presence of an add-on");
    }
    return options->flash_sectors <= CP_MOST_FLASH_SECTORS ||
           cp_fail(error, CP1610_ERROR_ARGUMENT, "a JLP has at most %d sectors of flash, not %u",
                   CP_MOST_FLASH_SECTORS, options->flash_sectors);
}

static bool add_jlp(cp_console *console, const cp_hardware *declared,
                    const cp1610_machine_options *options, cp1610_error *error) {
    unsigned mode = cp_machine_is_1_0(&console->base) ? declared->jlp_mode_1_0 : declared->jlp_mode;
    if (!is_present(options->jlp, mode != 0 || options->flash_sectors > 0)) return true;
    unsigned sectors = mode != 0 ? declared->flash_sectors : CP_USUAL_FLASH_SECTORS;
    if (options->flash_sectors > 0) sectors = options->flash_sectors;
    bool on = mode != JLP_OFF_AT_RESET || options->jlp == CP1610_ATTACHED;
    console->jlp = cp_jlp_create(console->base.cpu, on, sectors, error);
    if (!console->jlp) return false;
    console->jlp->flash_changed = console->base.rebuilt; /* the earlier content is gone */
    cp_lacks_rule_out(&console->lacks, CP_LACK_JLP);
    return true;
}

static bool add_ecs(cp_console *console, const cp_hardware *declared,
                    const cp1610_machine_options *options, cp1610_error *error) {
    unsigned level = declared->levels[CP_PERIPHERAL_ECS];
    console->has_ecs = is_present(options->ecs, level >= CP_SUPPORTS);
    if (level == CP_INCOMPATIBLE) cp_lacks_rule_out(&console->lacks, CP_LACK_ECS);
    if (!console->has_ecs || !options->ecs_rom || cp_machine_is_1_0(&console->base)) return true;
    return cp_ecs_load_rom(&console->ecs, options->ecs_rom, error);
}

static bool add_voice(cp_console *console, const cp_hardware *declared,
                      const cp1610_machine_options *options, cp1610_error *error) {
    bool wanted = is_present(options->voice, declared->levels[CP_PERIPHERAL_VOICE] >= CP_SUPPORTS);
    if (!wanted || cp_machine_is_1_0(&console->base)) return true;
    console->voice =
        cp_voice_create(&console->base, options->voice_rom, options->sample_rate, error);
    return console->voice != NULL;
}

static void tell_mistake(void *context, uint16_t address, const char *message) {
    const cp_lacks *lacks = context;
    (void)address;
    lacks->notice(lacks->context, message);
}

static void check_map(cp_console *console, const cp1610_image *image) {
    if (!console->lacks.notice || console->base.rebuilt) return;
    cp_check_map(image, &(cp_map_check){.has_jlp = console->jlp && console->jlp->on_at_reset,
                                        .has_ecs = console->has_ecs,
                                        .has_voice = console->voice != NULL,
                                        .has_mattel_exec = !console->exec.built_in,
                                        .context = &console->lacks,
                                        .report = tell_mistake});
}

bool cp_console_plug_in(cp_console *console, const cp1610_image *image,
                        const cp1610_machine_options *options, cp1610_error *error) {
    cp_hardware declared = cp_image_hardware(image);
    if (declared.lto_mapper) cp_lacks_tell(&console->lacks, CP_LACK_LTO_MAPPER);
    bool done = check_options(options, error) &&
                cp_cartridge_init(&console->cartridge, console->base.cpu, image, error) &&
                add_jlp(console, &declared, options, error) &&
                add_ecs(console, &declared, options, error) &&
                add_voice(console, &declared, options, error);
    if (done) check_map(console, image);
    return done;
}
