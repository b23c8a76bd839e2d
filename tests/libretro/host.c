#include "libretro/host.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/buffer.h"
#include "base/crc32.h"
#include "host/folder.h"
#include "host/output.h"

test_host host;

static bool answer(unsigned request, void *data) {
    struct retro_variable *variable = data;
    switch (request) {
    case RETRO_ENVIRONMENT_GET_VARIABLE:
        variable->value =
            host.option && strcmp(variable->key, host.option) == 0 ? host.value : NULL;
        return true;
    case RETRO_ENVIRONMENT_GET_SYSTEM_DIRECTORY: *(const char **)data = host.folder; return true;
    case RETRO_ENVIRONMENT_SET_MESSAGE:
        snprintf(host.message, sizeof host.message, "%s", ((struct retro_message *)data)->msg);
        return true;
    default: return request == RETRO_ENVIRONMENT_SET_PIXEL_FORMAT;
    }
}

static void show(const void *pixels, unsigned width, unsigned height, size_t pitch) {
    assert_true(width * sizeof(uint32_t) == pitch && pitch * height == sizeof host.pixels);
    memcpy(host.pixels, pixels, sizeof host.pixels);
}

static size_t hear(const int16_t *samples, size_t count) {
    host.sound_crc = cp_crc32(host.sound_crc, samples, 2 * count * sizeof *samples);
    host.samples += count;
    return count;
}

static void poll_nothing(void) {
}

static int16_t input(unsigned port, unsigned device, unsigned index, unsigned id) {
    if (port >= 2 || device == RETRO_DEVICE_KEYBOARD) return 0;
    return (int16_t)(device == RETRO_DEVICE_ANALOG ? host.sticks[port][2 * index + id]
                                                   : host.buttons[port] >> id & 1);
}

int host_open(void **state) {
    (void)state;
    memset(&host, 0, sizeof host);
    host.folder = folder_make_temporary(NULL);
    retro_set_environment(answer);
    retro_init();
    retro_set_video_refresh(show);
    retro_set_audio_sample_batch(hear);
    retro_set_input_poll(poll_nothing);
    retro_set_input_state(input);
    return host.folder ? 0 : 1;
}

int host_close(void **state) {
    (void)state;
    retro_unload_game();
    retro_deinit();
    folder_remove(host.folder);
    free(host.folder);
    return 0;
}

void host_write(const char *name, const void *data, size_t size) {
    char *path = path_join(host.folder, name);
    assert_true(output_write(path, data, size, NULL));
    free(path);
}

/* `show` puts R0's bits in the top row, from the lowest: a white solid card for 1, else nothing. */
static const char frame[] =
    " ORG $5000\n BIDECLE 0, 0, 0, 0, 0, title\n"
    " DECLE $3C0, 0, 0, 0, 0, 0, 0, 0\ntitle: DECLE 126, \"T\", 0\n"
    " DIS\n MVII #tick, R0\n MVO R0, $100\n SWAP R0\n MVO R0, $101\n EIS\n DECR PC\n"
    "show: MVII #$200, R4\n"
    "bit: CLRR R1\n SARC R0\n BNC put\n MVII #95 * 8 + 7, R1\n"
    "put: MVO@ R1, R4\n CMPI #$210, R4\n BNEQ bit\n JR R5\n"
    "tick: PSHR R5\n MVO R0, $20\n CLRR R0\n MVO R0, $28\n";

bool host_load(const char *code) {
    static unsigned count;
    char name[32];
    cp_buffer source = {0};
    snprintf(name, sizeof name, "games/%u.asm", count++);
    cp_buffer_printf(&source, "%s%s PULR PC\n", frame, code);
    char *games = path_join(host.folder, "games");
    assert_true(folder_make(games, NULL));
    host_write(name, source.data, source.size);
    char *path = path_join(host.folder, name);
    bool loaded = retro_load_game(&(struct retro_game_info){path});
    free(path);
    free(games);
    cp_buffer_free(&source);
    return loaded;
}

void host_run(unsigned frames) {
    while (frames-- > 0) retro_run();
}

void host_run_ahead(unsigned frames, unsigned lead) {
    size_t size = retro_serialize_size();
    void *state = malloc(size);
    while (frames-- > 0) {
        uint32_t heard = host.sound_crc;
        retro_run();
        assert_true(retro_serialize(state, size));
        host_run(lead - 1);
        host.sound_crc = heard;
        retro_run();
        assert_true(retro_unserialize(state, size));
    }
    free(state);
}

uint16_t host_shown(void) {
    unsigned word = 0;
    for (unsigned bit = 0; bit < 16; bit++)
        word |= (host.pixels[24][24 + 16 * bit] > 0x800000 ? 1U : 0U) << bit;
    return (uint16_t)word;
}
