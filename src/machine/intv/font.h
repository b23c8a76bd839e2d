/* The built-in font, in place of the console's graphics ROM. */
#ifndef CP_MACHINE_INTV_FONT_H
#define CP_MACHINE_INTV_FONT_H

#include "machine/intv/firmware.h"

/* Draws 256 cards of eight rows, each with its leftmost pixel in bit 7. */
void cp_font_draw(uint8_t grom[CP_GROM_BYTES]);

/* The same, with the shapes that release 1.0 had. */
void cp_font_draw_1_0(uint8_t grom[CP_GROM_BYTES]);

#endif
