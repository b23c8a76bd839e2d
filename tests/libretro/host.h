/* A libretro host that is linked with the core, and remembers what it was given. */
#ifndef TESTS_LIBRETRO_HOST_H
#define TESTS_LIBRETRO_HOST_H

#include <libretro.h>

#include "support/test.h"

typedef struct test_host {
    char *folder;               /* of the game, and the system's too */
    const char *option, *value; /* the one that is not at its default */
    uint16_t buttons[2];        /* by port, as bits */
    int16_t sticks[2][4];

    char message[256];
    uint32_t pixels[224][352];
    size_t samples;
    uint32_t sound_crc; /* of them all */
} test_host;

extern test_host host;

/* For cmocka_unit_test_setup_teardown. */
int host_open(void **state);
int host_close(void **state);

void host_write(const char *name, const void *data, size_t size);

/* Loads a cartridge that runs `code` in each frame's interrupt, with the display on. */
bool host_load(const char *code);

void host_run(unsigned frames);

/* The same as RetroArch's run-ahead does it: each frame that is heard lies `lead` frames in a
 * future that a state then undoes. */
void host_run_ahead(unsigned frames, unsigned lead);

/* A word that the cartridge has shown, as SHOW_R0 does. */
#define SHOW_R0 " CALL show\n"
uint16_t host_shown(void);

#endif
