#include "report/graphics_sheet.h"

#include "machine/intv/font.h"

#include <stdio.h>
#include <string.h>

enum { GROM_ADDRESS = 0x3000, GRAM_ADDRESS = GROM_ADDRESS + CP_GROM_WORDS };
enum { BLACK = 0, BLUE = 1, WHITE = 7, GREY = 8, BROWN = 11 };

/* The layout, in the picture's pixels. A card's pixel is DOT by DOT of them. */
enum {
    DOT = 3,
    CARD_SIDE = DOT * CP_CARD_SIZE,
    CARD_PITCH = CARD_SIDE + 2,
    CARDS_ACROSS = 8,
    CARDS_LEFT = 22,
    TOP = 14,
    SPRITES_LEFT = 238,
    SPRITES_ACROSS = 2,
    SPRITE_PITCH = 57
};

uint8_t graphics_card_row(const cp1610_cpu *cpu, bool in_gram, unsigned card, unsigned row) {
    unsigned address = (in_gram ? GRAM_ADDRESS : GROM_ADDRESS) + card * CP_CARD_SIZE + row;
    return (uint8_t)cp1610_cpu_peek(cpu, (uint16_t)address);
}

/* Where a row of eight pixels goes, and how it looks. */
typedef struct brush {
    unsigned left, top, dot;
    uint8_t ink, paper;
    bool mirrored;
} brush;

/* Moves the brush down to the next row. */
static void paint_row(graphics_sheet *sheet, brush *with, unsigned bits) {
    for (unsigned line = 0; line < with->dot; line++, with->top++) {
        for (unsigned x = 0; x < CP_CARD_SIZE * with->dot; x++) {
            unsigned bit = with->mirrored ? 1U << x / with->dot : 0x80U >> x / with->dot;
            sheet->pixels[with->top][with->left + x] = bits & bit ? with->ink : with->paper;
        }
    }
}

/* The font's first cards are ASCII from the space on. */
static void write_text(graphics_sheet *sheet, unsigned left, unsigned top, const char *text) {
    for (; *text; text++, left += CP_CARD_SIZE) {
        brush pen = {left, top, 1, GREY, BLACK};
        const uint8_t *rows = &sheet->font[(*text - ' ') * CP_CARD_SIZE];
        for (unsigned row = 0; row < CP_CARD_SIZE; row++) paint_row(sheet, &pen, rows[row]);
    }
}

static void write_number(graphics_sheet *sheet, unsigned left, unsigned top, unsigned number) {
    char text[sizeof "4294967295"];
    snprintf(text, sizeof text, "%2u", number);
    write_text(sheet, left, top, text);
}

static void draw_card(graphics_sheet *sheet, const cp1610_cpu *cpu, unsigned card) {
    brush with = {CARDS_LEFT + card % CARDS_ACROSS * CARD_PITCH,
                  TOP + card / CARDS_ACROSS * CARD_PITCH, DOT, WHITE, BLUE};
    if (card < CARDS_ACROSS) write_number(sheet, with.left, 3, card);
    if (card % CARDS_ACROSS == 0) write_number(sheet, 3, with.top + CP_CARD_SIZE, card);
    for (unsigned row = 0; row < CP_CARD_SIZE; row++) {
        paint_row(sheet, &with, graphics_card_row(cpu, true, card, row));
    }
}

static bool is_dark(unsigned colour) {
    uint32_t rgb = cp_palette[colour];
    return (rgb >> 16) * 3 + (rgb >> 8 & 0xFF) * 6 + (rgb & 0xFF) < 1400;
}

/* Flipped and in its colour, but not stretched. */
static void draw_sprite(graphics_sheet *sheet, const cp1610_cpu *cpu, unsigned number,
                        const cp_sprite *sprite) {
    unsigned left = SPRITES_LEFT + number % SPRITES_ACROSS * SPRITE_PITCH;
    unsigned top = TOP + number / SPRITES_ACROSS * 2 * CARD_PITCH;
    write_number(sheet, left + CP_CARD_SIZE, top, number);
    if (sprite->x == 0 || !sprite->visible) write_text(sheet, left, top + 12, "off");
    brush with = {left + 3 * CP_CARD_SIZE + 2,           top,           DOT, (uint8_t)sprite->color,
                  is_dark(sprite->color) ? GREY : BROWN, sprite->flip_x};
    for (unsigned i = 0; i < sprite->rows; i++) {
        unsigned row = sprite->flip_y ? sprite->rows - 1 - i : i;
        paint_row(sheet, &with, graphics_card_row(cpu, sprite->in_gram, sprite->card, row));
    }
}

const cp1610_picture *graphics_sheet_draw(graphics_sheet *sheet, cp1610_machine *machine) {
    cp_stic_view stic;
    if (!cp_machine_view_stic(machine, &stic)) return NULL;
    if (!sheet->has_font) cp_font_draw(sheet->font);
    sheet->has_font = true;
    memset(sheet->pixels, BLACK, sizeof sheet->pixels);

    const cp1610_cpu *cpu = cp1610_machine_cpu(machine);
    for (unsigned card = 0; card < GRAM_CARDS; card++) draw_card(sheet, cpu, card);
    write_text(sheet, SPRITES_LEFT + 26, 3, "Sprites");
    for (unsigned i = 0; i < CP_SPRITE_COUNT; i++) draw_sprite(sheet, cpu, i, &stic.sprites[i]);
    sheet->picture = (cp1610_picture){CP_PICTURE_WIDTH, CP_PICTURE_HEIGHT,
                                      (const uint8_t *)sheet->pixels, cp_palette};
    return &sheet->picture;
}
