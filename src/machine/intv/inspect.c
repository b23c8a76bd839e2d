#include "machine/inspect.h"

#include <string.h>

#include "machine/intv/console.h"

static bool is_display_on(const cp_stic *stic) {
    return stic->live.enabled || (stic->phase == CP_STIC_INTERRUPTING && stic->shown.enabled);
}

bool cp_machine_view_stic(const cp1610_machine *machine, cp_stic_view *view) {
    const cp_console *console = cp_console_of(machine);
    if (!console) return false;
    const cp_stic *stic = &console->stic;
    const uint16_t *registers = stic->live.registers;
    cp_box window = cp_scene_window(&stic->live);
    *view = (cp_stic_view){.foreground_background = stic->live.foreground_background,
                           .display_on = is_display_on(stic),
                           .registers_open = cp_stic_is_open(stic, stic->schedule->writes_close),
                           .graphics_open = cp_stic_is_open(stic, stic->schedule->graphics_close),
                           .border_color = registers[CP_STIC_BORDER_COLOR],
                           .delay_x = registers[CP_STIC_DELAY_X],
                           .delay_y = registers[CP_STIC_DELAY_Y],
                           .extend_left = window.left > 0,
                           .extend_top = window.top > 0};
    for (unsigned i = 0; i < CP_SPRITE_COUNT; i++) {
        view->sprites[i] = cp_scene_sprite(&stic->live, i);
    }
    for (size_t i = 0; i < CP_COUNT(view->color_stack); i++) {
        view->color_stack[i] = registers[CP_STIC_COLOR_STACK + i];
    }
    return true;
}

const cp1610_picture *cp_machine_picture_now(cp1610_machine *machine) {
    cp_console *console = cp_console_of(machine);
    if (!console) return NULL;
    cp_scene scene = console->stic.live;
    memcpy(scene.cards, console->stic.backtab, sizeof scene.cards);
    scene.enabled = is_display_on(&console->stic);
    return cp_console_draw(console, &scene);
}

bool cp_machine_view_psg(const cp1610_machine *machine, unsigned chip, cp_psg_view *view) {
    const cp_console *console = cp_console_of(machine);
    if (!console || chip > (console->has_ecs ? CP_ECS_CHIP : CP_MAIN_CHIP)) return false;
    *view = cp_psg_view_chip(console->psg, chip);
    return true;
}

void cp_machine_hush(cp1610_machine *machine, bool hushed) {
    cp_console *console = cp_console_of(machine);
    if (!console) return;
    uint64_t now = cp1610_cpu_cycles(machine->cpu);
    cp_psg_hush(console->psg, now, hushed);
    if (console->voice) cp_voice_hush(console->voice, now, hushed);
}

static void archive_echo(void *subject, cp_archive *archive) {
    cp_console *console = cp_console_of(subject);
    if (!console || !cp_psg_resampler(console->psg)) return;
    cp_resampler_archive(cp_psg_resampler(console->psg), archive);
    if (console->voice) cp_resampler_archive(console->voice->resampler, archive);
}

static const cp_archive_format echo_format = {
    {'C', 'P', '1', '6', 'E', 'C', 'H', 'O'}, "echo", 1, archive_echo};

bool cp_machine_save_echo(cp1610_machine *machine, cp1610_bytes *echo, cp1610_error *error) {
    return cp_archive_save(&echo_format, machine, echo, error);
}

bool cp_machine_load_echo(cp1610_machine *machine, const cp1610_file *echo, cp1610_error *error) {
    return cp_archive_load(&echo_format, machine, echo, error);
}

uint64_t cp_machine_end_of_frames(const cp1610_machine *machine, uint64_t count) {
    return cp1610_machine_frame_end(machine) + (count - 1) * machine->frame_cycles;
}

cp_frame_view cp_machine_view_frame(const cp1610_machine *machine) {
    uint32_t length = machine->frame_cycles;
    uint64_t left = cp1610_machine_frame_end(machine) - cp1610_cpu_cycles(machine->cpu);
    cp_frame_view view = {length - (uint32_t)left, length, length, length, length};
    const cp_console *console = cp_console_of(machine);
    if (console) {
        view.available -= cp_stic_stolen_cycles(&console->stic);
        view.register_window = console->stic.schedule->writes_close;
        view.graphics_window = console->stic.schedule->graphics_close;
    }
    return view;
}

bool cp_machine_is_system_ram(const cp1610_machine *machine, uint16_t address) {
    return cp_console_of(machine) && address - (unsigned)CP_SYSTEM_RAM < CP_SYSTEM_RAM_WORDS;
}

cp_equipment cp_machine_view_equipment(const cp1610_machine *machine) {
    const cp_console *console = cp_console_of(machine);
    if (!console) return (cp_equipment){0};
    return (cp_equipment){.ecs = console->has_ecs,
                          .voice = console->voice != NULL,
                          .jlp = console->jlp != NULL,
                          .flash_bytes = console->jlp ? console->jlp->sectors *
                                                            sizeof(uint16_t[CP_JLP_SECTOR_WORDS])
                                                      : 0,
                          .ecs_rom = console->ecs.rom != NULL,
                          .voice_rom = console->voice && console->voice->file_crc != 0};
}

bool cp_machine_lacked_firmware(const cp1610_machine *machine) {
    const cp_console *console = cp_console_of(machine);
    return console && cp_console_lacks_code_at(console, machine->fault_address);
}

int cp_machine_page_at(const cp1610_machine *machine, uint16_t address) {
    const cp_console *console = cp_console_of(machine);
    if (!console || !cp_cartridge_is_paged(&console->cartridge, address)) return -1;
    return console->cartridge.pages[address / CP_PAGE_WORDS];
}

uint16_t cp_machine_image_address(const cp1610_machine *machine, uint16_t address) {
    const cp_console *console = cp_console_of(machine);
    return console ? cp_cartridge_banked_address(&console->cartridge, address) : address;
}

void cp_machine_on_hazard(cp1610_machine *machine, cp_hazard_handler *handler, void *context) {
    machine->hazard = handler;
    machine->hazard_context = context;
}
