/* The host's pads and keyboard as the console's controllers. */
#ifndef LIBRETRO_PADS_H
#define LIBRETRO_PADS_H

#include "libretro/frontend.h"

/* Tells the host what each button does, for its menus. */
void pads_describe(void);

/* The keyboard is the ECS's if there is one, and otherwise its digits are the first keypad. */
void pads_read(retro_input_state_t state, bool has_ecs, controls held[CONTROLLER_COUNT]);

#endif
