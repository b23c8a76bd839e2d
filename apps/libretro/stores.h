/* What the host keeps for the core, each in a buffer whose size never changes: states and saves. */
#ifndef LIBRETRO_STORES_H
#define LIBRETRO_STORES_H

#include "cp1610/machine.h"

/* A state is the snapshot's size in four bytes, the snapshot, and zeros. */
size_t state_size(cp1610_machine *machine);
bool state_save(cp1610_machine *machine, uint8_t *state, size_t size);
bool state_load(cp1610_machine *machine, const uint8_t *state, size_t size, cp1610_error *error);

/* The flash memory as jzIntv lays it out. The host fills it after the game is loaded, and may read
 * it at any time. Starts as {0}. */
typedef struct save_ram {
    uint8_t *bytes;
    size_t size;
    bool is_taken; /* by the machine */
} save_ram;

bool save_ram_create(save_ram *save, const cp1610_machine *machine, cp1610_error *error);

/* The first call gives the machine what the host put there, and later ones the reverse. */
void save_ram_exchange(save_ram *save, cp1610_machine *machine);

void save_ram_free(save_ram *save);

#endif
