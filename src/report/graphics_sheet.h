/* A picture of GRAM's 64 cards and the eight sprites, as they are now. */
#ifndef REPORT_GRAPHICS_SHEET_H
#define REPORT_GRAPHICS_SHEET_H

#include "machine/intv/firmware.h"
#include "machine/intv/scene.h"

/* It has the size of the console's picture, so it can be shown in its place. */
typedef struct graphics_sheet {
    cp1610_picture picture;
    uint8_t pixels[CP_PICTURE_HEIGHT][CP_PICTURE_WIDTH];
    uint8_t font[CP_GROM_BYTES];
    bool has_font;
} graphics_sheet;

/* The sheet starts as {0}, and holds the result. NULL on a bare machine. */
const cp1610_picture *graphics_sheet_draw(graphics_sheet *sheet, cp1610_machine *machine);

/* A row of a card, with its leftmost pixel in bit 7. Rows beyond 7 are those of the next card. */
uint8_t graphics_card_row(const cp1610_cpu *cpu, bool in_gram, unsigned card, unsigned row);

enum { GRAM_CARDS = CP_GRAM_WORDS / CP_CARD_SIZE };

#endif
