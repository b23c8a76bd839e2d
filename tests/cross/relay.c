/* Usage: relay pal|ntsc OUTPUT [SNAPSHOT]
 *
 * Runs a busy console for a while, from power-on or from a snapshot that another machine wrote.
 * Writes a snapshot from the middle of a frame, and prints a checksum of each picture and sound. */
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "machine/busy.h"

enum { FRAMES = 50, CYCLES_INTO_FRAME = 5000 };

static void load_from(cp1610_machine *machine, const char *path) {
    static uint8_t data[1 << 20];
    FILE *stream = fopen(path, "rb");
    assert_non_null(stream);
    load(machine, (cp1610_bytes){data, fread(data, 1, sizeof data, stream)});
    fclose(stream);
}

static void save_to(cp1610_machine *machine, const char *path) {
    cp1610_bytes snapshot = save(machine);
    FILE *stream = fopen(path, "wb");
    assert_non_null(stream);
    assert_int_equal(fwrite(snapshot.data, 1, snapshot.size, stream), snapshot.size);
    assert_int_equal(fclose(stream), 0);
    cp1610_bytes_free(&snapshot);
}

/* Tones and noise, with one channel under the envelope. The cartridge sets the pitch. */
static void turn_sound_on(cp1610_machine *machine) {
    bus_write(machine, 0x01F3, 0x20);
    bus_write(machine, 0x01F9, 0x07);
    bus_write(machine, 0x01FB, 0x0F);
    bus_write(machine, 0x01FC, 0x30);
}

static void print_frame(cp1610_machine *machine) {
    const cp1610_picture *picture = cp1610_machine_picture(machine);
    int16_t samples[2048];
    size_t count = cp1610_machine_sound(machine, samples, CP_COUNT(samples));
    uint32_t seen = 0;
    uint32_t heard = 0;
    for (unsigned i = 0; i < picture->width * picture->height; i++) {
        seen = seen * 31 + picture->pixels[i];
    }
    for (size_t i = 0; i < count; i++) heard = heard * 31 + (uint16_t)samples[i];
    printf("frame %" PRIu64 ": picture %08" PRIX32 ", sound %08" PRIX32 "\n",
           cp1610_machine_frames(machine), seen, heard);
}

int main(int argc, char **argv) {
    if (argc < 3) return 2;
    cp1610_machine *machine = busy_console(
        (cp1610_machine_options){.pal = strcmp(argv[1], "pal") == 0, .sample_rate = 48000});
    turn_sound_on(machine);
    if (argc > 3) load_from(machine, argv[3]);
    for (unsigned frame = 0; frame < FRAMES; frame++) {
        run_frames(machine, 1);
        print_frame(machine);
    }
    cp1610_machine_run_until(machine, cycles(machine) + CYCLES_INTO_FRAME);
    save_to(machine, argv[2]);
    cp1610_machine_destroy(machine);
    return 0;
}
