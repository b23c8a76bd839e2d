/* The functions that libretro.h asks of a core. They take no handle, so the game is a global. */
#include <stdlib.h>
#include <string.h>

#include "libretro/pads.h"
#include "libretro/stores.h"
#include "machine/inspect.h"
#include "machine/intv/scene.h"

enum {
    WIDTH = CP_PICTURE_WIDTH,
    HEIGHT = CP_PICTURE_HEIGHT,
    FRAME_SAMPLE_LIMIT = SOUND_SAMPLE_RATE / 25
};

#define NEEDS(files)                                                                               \
    "This game needs " files                                                                       \
    " in the system folder; if they are there, set the option Mattel's ROMs to always"

static struct {
    retro_video_refresh_t show;
    retro_audio_sample_batch_t sound;
    retro_input_poll_t poll;
    retro_input_state_t input;
} host;

static struct {
    setup_settings settings;
    setup opened;
    save_ram save;
    size_t state_size;
    bool stopped; /* by a halt or a fault, until a reset or an earlier state */
    uint32_t pixels[WIDTH * HEIGHT];
} game;

unsigned retro_api_version(void) {
    return RETRO_API_VERSION;
}

void retro_get_system_info(struct retro_system_info *info) {
    /* The path leads to the .cfg beside the game. */
    *info = (struct retro_system_info){"cp1610", CP1610_VERSION, "rom|bin|int|itv|cc3|luigi",
                                       .need_fullpath = true};
}

static double frame_rate(void) {
    const cp1610_machine *machine = game.opened.machine;
    return machine ? cp1610_machine_clock_hz(machine) / cp_machine_view_frame(machine).length : 60;
}

void retro_get_system_av_info(struct retro_system_av_info *info) {
    *info = (struct retro_system_av_info){{WIDTH, HEIGHT, WIDTH, HEIGHT, 4.0F / 3},
                                          {frame_rate(), SOUND_SAMPLE_RATE}};
}

unsigned retro_get_region(void) {
    return game.settings.pal ? RETRO_REGION_PAL : RETRO_REGION_NTSC;
}

void retro_set_environment(retro_environment_t environment) {
    frontend_connect(environment);
}

void retro_set_video_refresh(retro_video_refresh_t show) {
    host.show = show;
}

void retro_set_audio_sample_batch(retro_audio_sample_batch_t sound) {
    host.sound = sound;
}

void retro_set_input_poll(retro_input_poll_t poll) {
    host.poll = poll;
}

void retro_set_input_state(retro_input_state_t input) {
    host.input = input;
}

static void give_note(void *context, const char *text) {
    (void)context;
    /* The notes of loading are for authors; those of running explain what a player sees. */
    frontend_tell(game.state_size > 0 ? RETRO_LOG_WARN : RETRO_LOG_INFO, text);
}

void retro_unload_game(void) {
    setup_close(&game.opened);
    save_ram_free(&game.save);
    memset(&game, 0, sizeof game);
}

bool retro_load_game(const struct retro_game_info *content) {
    enum retro_pixel_format format = RETRO_PIXEL_FORMAT_XRGB8888;
    if (!content || !content->path || !frontend_ask(RETRO_ENVIRONMENT_SET_PIXEL_FORMAT, &format))
        return false;
    retro_unload_game();
    game.settings.machine = setup_machine_name(CP1610_MACHINE_INTELLIVISION);
    game.settings.no_flash = true;
    game.settings.sample_rate = SOUND_SAMPLE_RATE;
    game.settings.note = give_note;
    frontend_read_settings(&game.settings);
    cp1610_error error;
    if (!setup_open(&game.opened, content->path, &game.settings, &error) ||
        !save_ram_create(&game.save, game.opened.machine, &error)) {
        frontend_tell(RETRO_LOG_ERROR, error.message);
        retro_unload_game();
        return false;
    }
    game.state_size = state_size(game.opened.machine);
    pads_describe();
    return true;
}

static void follow_save_ram(void) {
    cp1610_error error;
    if (!save_ram_to_machine(&game.save, game.opened.machine, &error))
        frontend_tell(RETRO_LOG_ERROR, error.message);
}

/* The machine's own words for a missing ROM name options that a host does not have. */
static void tell_fault(cp1610_machine *machine) {
    bool lacks_rom = cp_machine_lacked_firmware(machine);
    frontend_tell(lacks_rom ? RETRO_LOG_INFO : RETRO_LOG_ERROR, cp1610_machine_fault(machine));
    if (!lacks_rom) return;
    frontend_tell(RETRO_LOG_ERROR, cp_machine_has_ecs(machine)
                                       ? NEEDS("exec.bin, grom.bin and ecs.bin")
                                       : NEEDS("exec.bin and grom.bin"));
}

static void run_frame(cp1610_machine *machine) {
    controls held[CONTROLLER_COUNT];
    pads_read(host.input, cp_machine_has_ecs(machine), held);
    controls_apply(held, machine);
    follow_save_ram();
    cp1610_stop stop = cp1610_machine_run_until(machine, cp1610_machine_frame_end(machine));
    save_ram_from_machine(&game.save, machine);
    game.stopped = stop == CP1610_STOP_HALT || stop == CP1610_STOP_FAULT;
    if (stop == CP1610_STOP_FAULT) tell_fault(machine);
    if (stop == CP1610_STOP_HALT)
        frontend_tell(RETRO_LOG_WARN, "The program has halted; rewind or reset");
}

static void show_picture(cp1610_machine *machine) {
    const cp1610_picture *picture = cp1610_machine_picture(machine);
    for (size_t i = 0; i < CP_COUNT(game.pixels); i++)
        game.pixels[i] = picture->palette[picture->pixels[i]];
    host.show(game.pixels, WIDTH, HEIGHT, WIDTH * sizeof *game.pixels);
}

/* A host may take its pace from the sound, so a stopped machine still gives a frame of silence. */
static void play_sound(cp1610_machine *machine) {
    int16_t mono[FRAME_SAMPLE_LIMIT] = {0};
    int16_t stereo[2 * FRAME_SAMPLE_LIMIT];
    size_t count = cp1610_machine_sound(machine, mono, CP_COUNT(mono));
    if (game.stopped) count = (size_t)(SOUND_SAMPLE_RATE / frame_rate());
    for (size_t i = 0; i < 2 * count; i++) stereo[i] = mono[i / 2];
    for (size_t done = 0, taken = 1; done < count && taken > 0; done += taken) {
        taken = host.sound(stereo + 2 * done, count - done);
    }
}

void retro_run(void) {
    cp1610_machine *machine = game.opened.machine;
    if (!machine) return;
    host.poll();
    if (!game.stopped) run_frame(machine);
    show_picture(machine);
    play_sound(machine);
}

void retro_reset(void) {
    if (game.opened.machine) cp1610_machine_reset(game.opened.machine);
    game.stopped = false;
}

size_t retro_serialize_size(void) {
    return game.state_size;
}

bool retro_serialize(void *data, size_t size) {
    if (!game.opened.machine) return false;
    follow_save_ram();
    return state_save(game.opened.machine, game.stopped, data, size);
}

bool retro_unserialize(const void *data, size_t size) {
    cp1610_machine *machine = game.opened.machine;
    cp1610_error error;
    if (!machine) return false;
    follow_save_ram();
    if (!state_load(machine, &game.stopped, data, size, &error)) {
        frontend_tell(RETRO_LOG_ERROR, error.message);
        return false;
    }
    save_ram_from_machine(&game.save, machine);
    return true;
}

void *retro_get_memory_data(unsigned id) {
    return id == RETRO_MEMORY_SAVE_RAM ? game.save.bytes : NULL;
}

size_t retro_get_memory_size(unsigned id) {
    return id == RETRO_MEMORY_SAVE_RAM ? game.save.size : 0;
}

/* A host insists on the rest, for which this core has no use. */

void retro_init(void) {
}

void retro_deinit(void) {
}

void retro_set_audio_sample(retro_audio_sample_t sound) {
    (void)sound;
}

void retro_set_controller_port_device(unsigned port, unsigned device) {
    (void)port, (void)device;
}

void retro_cheat_reset(void) {
}

void retro_cheat_set(unsigned index, bool enabled, const char *code) {
    (void)index, (void)enabled, (void)code;
}

bool retro_load_game_special(unsigned type, const struct retro_game_info *content, size_t count) {
    (void)type, (void)content, (void)count;
    return false;
}
