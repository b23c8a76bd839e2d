/* The public functions that only the console answers: controllers, picture, sound and flash. */
#include "base/error.h"
#include "machine/intv/console.h"

void cp1610_machine_set_controller(cp1610_machine *machine, unsigned controller, unsigned keys,
                                   int disc) {
    cp_console *console = cp_console_of(machine);
    if (console && controller < CP_CONTROLLER_COUNT) {
        cp_controller_set(&console->controllers[controller], keys, disc);
        cp_console_update_psg_readings(console);
    }
}

const cp1610_picture *cp1610_machine_picture(cp1610_machine *machine) {
    cp_console *console = cp_console_of(machine);
    if (!console) return NULL;
    cp_scene_draw(&console->stic.shown, console->pixels);
    console->picture = (cp1610_picture){CP_PICTURE_WIDTH, CP_PICTURE_HEIGHT,
                                        (const uint8_t *)console->pixels, cp_palette};
    return &console->picture;
}

size_t cp1610_machine_sound(cp1610_machine *machine, int16_t *samples, size_t capacity) {
    cp_console *console = cp_console_of(machine);
    if (!console) return 0;
    return cp_psg_take_samples(console->psg, cp1610_cpu_cycles(machine->cpu), samples, capacity);
}

/* NULL, with an error, unless the cartridge has flash. */
static cp_jlp *flash_board(const cp1610_machine *machine, cp1610_error *error) {
    const cp_console *console = cp_console_of(machine);
    if (console && console->jlp && console->jlp->flash) return console->jlp;
    cp_fail(error, CP1610_ERROR_ARGUMENT, "the cartridge has no flash memory");
    return NULL;
}

bool cp1610_machine_has_flash(const cp1610_machine *machine) {
    return flash_board(machine, NULL) != NULL;
}

bool cp1610_machine_flash_changed(const cp1610_machine *machine) {
    const cp_jlp *jlp = flash_board(machine, NULL);
    return jlp && jlp->flash_changed;
}

bool cp1610_machine_save_flash(cp1610_machine *machine, cp1610_bytes *save, cp1610_error *error) {
    cp_jlp *jlp = flash_board(machine, error);
    if (!jlp || !cp_archive_save(&cp_jlp_flash_format, jlp, save, error)) return false;
    jlp->flash_changed = false;
    return true;
}

bool cp1610_machine_load_flash(cp1610_machine *machine, const cp1610_file *save,
                               cp1610_error *error) {
    cp_jlp *jlp = flash_board(machine, error);
    if (!jlp || !cp_archive_load(&cp_jlp_flash_format, jlp, save, error)) return false;
    jlp->flash_changed = false;
    return true;
}
