/* The public functions that only the console answers: controllers, picture, sound and flash. */
#include "base/error.h"
#include "machine/intv/console.h"
#include "machine/intv/flash_save.h"

/* Whether there is an ECS for its controls to be held on. */
static bool reaches_ecs(cp_console *console) {
    if (!console->has_ecs) cp_lacks_tell(&console->lacks, CP_LACK_ECS_CONTROLS);
    return console->has_ecs;
}

void cp1610_machine_set_controller(cp1610_machine *machine, unsigned controller, unsigned keys,
                                   int disc) {
    cp_console *console = cp_console_of(machine);
    if (!console || controller >= CP_CONTROLLER_COUNT) return;
    cp_controller *hand = &console->controllers[controller];
    if (keys == hand->keys && disc == hand->direction - 1) return;
    if (controller >= CP_CONTROLLERS_A_CHIP && !reaches_ecs(console)) return;
    cp_controller_set(hand, keys, disc);
    cp_console_update_psg_readings(console);
}

void cp1610_machine_set_keyboard(cp1610_machine *machine, cp1610_keyboard keyboard, uint64_t keys) {
    cp_console *console = cp_console_of(machine);
    if (!console || (unsigned)keyboard >= CP_ECS_KEYBOARDS) return;
    if (keys == console->ecs.keys[keyboard] || !reaches_ecs(console)) return;
    console->ecs.keys[keyboard] = cp_ecs_real_keys(keyboard, keys);
    cp_console_update_psg_readings(console);
}

const cp1610_picture *cp_console_draw(cp_console *console, const cp_scene *scene) {
    cp_scene_draw(scene, console->pixels);
    console->picture = (cp1610_picture){CP_PICTURE_WIDTH, CP_PICTURE_HEIGHT,
                                        (const uint8_t *)console->pixels, cp_palette};
    return &console->picture;
}

const cp1610_picture *cp1610_machine_picture(cp1610_machine *machine) {
    cp_console *console = cp_console_of(machine);
    return console ? cp_console_draw(console, &console->stic.shown) : NULL;
}

size_t cp1610_machine_sound(cp1610_machine *machine, int16_t *samples, size_t capacity) {
    cp_console *console = cp_console_of(machine);
    if (!console) return 0;
    uint64_t now = cp1610_cpu_cycles(machine->cpu);
    size_t count = cp_psg_take_samples(console->psg, now, samples, capacity);
    if (console->voice) cp_voice_mix(console->voice, now, samples, count);
    return count;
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
    return jlp && cp_flash_save(machine, jlp, save, error);
}

bool cp1610_machine_load_flash(cp1610_machine *machine, const cp1610_file *save,
                               cp1610_error *error) {
    cp_jlp *jlp = flash_board(machine, error);
    return jlp && cp_flash_load(machine, jlp, save, error);
}
