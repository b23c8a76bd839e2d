/* What the host keeps for the core, each in a buffer whose size never changes: states and saves. */
#ifndef LIBRETRO_STORES_H
#define LIBRETRO_STORES_H

#include "cp1610/machine.h"

/* docs/retroarch.md gives a state's format. `stopped` is by a halt or a fault. */
size_t state_size(cp1610_machine *machine);
bool state_save(cp1610_machine *machine, bool stopped, uint8_t *state, size_t size);
bool state_load(cp1610_machine *machine, bool *stopped, const uint8_t *state, size_t size,
                cp1610_error *error);

/* The flash memory as jzIntv lays it out. Between its calls to the core, the host may read it or
 * write it, and does not say when. Starts as {0}. */
typedef struct save_ram {
    uint8_t *bytes;
    uint8_t *agreed; /* what both it and the machine last held */
    size_t size;
} save_ram;

bool save_ram_create(save_ram *save, cp1610_machine *machine, cp1610_error *error);

/* Gives the machine what the host has written, if anything. */
bool save_ram_to_machine(save_ram *save, cp1610_machine *machine, cp1610_error *error);
void save_ram_from_machine(save_ram *save, cp1610_machine *machine);

void save_ram_free(save_ram *save);

#endif
