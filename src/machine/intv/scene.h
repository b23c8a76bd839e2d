/* All that the STIC makes a frame from, and what its bits mean. */
#ifndef CP_MACHINE_INTV_SCENE_H
#define CP_MACHINE_INTV_SCENE_H

#include "machine/inspect.h"

/* The registers. The first four are the first of eight, one for each sprite. */
enum {
    CP_STIC_X = 0x00,
    CP_STIC_Y = 0x08,
    CP_STIC_ATTRIBUTES = 0x10,
    CP_STIC_COLLISIONS = 0x18,
    CP_STIC_ENABLE = 0x20,
    CP_STIC_MODE = 0x21,
    CP_STIC_COLOR_STACK = 0x28,
    CP_STIC_BORDER_COLOR = 0x2C,
    CP_STIC_DELAY_X = 0x30,
    CP_STIC_DELAY_Y = 0x31,
    CP_STIC_BORDER_EXTENSION = 0x32,
    CP_STIC_REGISTERS = 0x40
};

enum {
    CP_CARD_SIZE = 8,
    CP_SQUARE_SIZE = 4,
    CP_CARD_COUNT = CP_CARD_COLUMNS * CP_CARD_ROWS,
    CP_GROM_WORDS = 0x800,
    CP_GRAM_WORDS = 0x200
};

/* The display is measured in pixels across and in scan lines down, two to a background pixel. */
enum { CP_DISPLAY_WIDTH = 159, CP_DISPLAY_LINES = 192, CP_CARD_LINES = 2 * CP_CARD_SIZE };

typedef struct cp_scene {
    uint16_t registers[CP_STIC_REGISTERS]; /* only the bits that each one has */
    uint16_t cards[CP_CARD_COUNT];         /* BACKTAB, each row as it was when it was fetched */
    uint16_t gram[CP_GRAM_WORDS];
    const uint16_t *grom;
    bool foreground_background;
    bool enabled;
} cp_scene;

/* `right` and `bottom` are just outside. */
typedef struct cp_box {
    int left, top, right, bottom;
} cp_box;

static inline cp_box cp_box_overlap(cp_box a, cp_box b) {
    return (cp_box){a.left > b.left ? a.left : b.left, a.top > b.top ? a.top : b.top,
                    a.right < b.right ? a.right : b.right,
                    a.bottom < b.bottom ? a.bottom : b.bottom};
}

static inline bool cp_box_is_empty(cp_box box) {
    return box.left >= box.right || box.top >= box.bottom;
}

/* What the border leaves uncovered. */
static inline cp_box cp_scene_window(const cp_scene *scene) {
    unsigned extension = scene->registers[CP_STIC_BORDER_EXTENSION];
    return (cp_box){extension & 1 ? CP_CARD_SIZE : 0, extension & 2 ? CP_CARD_LINES : 0,
                    CP_DISPLAY_WIDTH, CP_DISPLAY_LINES};
}

/* Where the delay registers put the cards. */
static inline cp_box cp_scene_background(const cp_scene *scene) {
    int left = scene->registers[CP_STIC_DELAY_X], top = 2 * scene->registers[CP_STIC_DELAY_Y];
    return (cp_box){left, top, left + CP_CARD_COLUMNS * CP_CARD_SIZE, top + CP_DISPLAY_LINES};
}

/* Cards and sprite attributes name their pictures alike. */
enum { CP_CARD_IN_GRAM = 0x0800, CP_CARD_PASTEL = 0x1000, CP_CARD_ADVANCE = 0x2000 };

static inline unsigned cp_scene_card_number(const cp_scene *scene, uint16_t word) {
    return word >> 3 & (word & CP_CARD_IN_GRAM || scene->foreground_background ? 0x3FU : 0xFFU);
}

static inline const uint16_t *cp_scene_bitmap(const cp_scene *scene, bool in_gram, unsigned card) {
    return (in_gram ? scene->gram : scene->grom) + card * CP_CARD_SIZE;
}

/* The coloured square that shows the colour stack, and that sprites do not collide with. */
enum { CP_CLEAR_SQUARE = 7 };

static inline bool cp_scene_has_squares(const cp_scene *scene, uint16_t card) {
    return !scene->foreground_background &&
           (card & (CP_CARD_PASTEL | CP_CARD_IN_GRAM)) == CP_CARD_PASTEL;
}

/* The squares are numbered 0 to 3 in reading order. */
static inline unsigned cp_square_color(uint16_t card, unsigned square) {
    if (square == 3) return (card >> 9 & 3U) | (card >> 11 & 4U);
    return (unsigned)card >> 3 * square & 7U;
}

/* A card's foreground: eight rows, each with its leftmost pixel in bit 7. Those of coloured squares
 * are made in `scratch`. */
static inline const uint16_t *cp_scene_foreground(const cp_scene *scene, uint16_t card,
                                                  uint16_t scratch[CP_CARD_SIZE]) {
    if (!cp_scene_has_squares(scene, card)) {
        return cp_scene_bitmap(scene, card & CP_CARD_IN_GRAM, cp_scene_card_number(scene, card));
    }
    for (unsigned half = 0; half < 2; half++) {
        uint16_t bits = (cp_square_color(card, 2 * half) != CP_CLEAR_SQUARE ? 0xF0 : 0) |
                        (cp_square_color(card, 2 * half + 1) != CP_CLEAR_SQUARE ? 0x0F : 0);
        for (unsigned row = 0; row < CP_SQUARE_SIZE; row++) {
            scratch[half * CP_SQUARE_SIZE + row] = bits;
        }
    }
    return scratch;
}

enum { CP_SPRITE_INTERACTS = 0x100 }; /* in the X register */

cp_sprite cp_scene_sprite(const cp_scene *scene, unsigned number);

/* A sprite flipped, stretched and placed on the display. */
typedef struct cp_shape {
    cp_box box;          /* empty if the sprite is off */
    unsigned line_shift; /* a row lasts 1 << line_shift scan lines */
    uint16_t rows[16];   /* the leftmost pixel in bit 15 */
} cp_shape;

void cp_scene_shape(const cp_scene *scene, const cp_sprite *sprite, cp_shape *shape);

/* `line` must be within the shape's box. */
static inline unsigned cp_shape_line(const cp_shape *shape, int line) {
    return shape->rows[(unsigned)(line - shape->box.top) >> shape->line_shift];
}

/* Adds the frame's collisions to the collision registers. jzIntv misses a few at the edges, which
 * docs/console.md lists. */
void cp_scene_collide(cp_scene *scene, bool as_jzintv);

/* Each of the STIC's pixels is two of the picture's wide, and the border goes all round. */
enum {
    CP_PICTURE_BORDER = 16,
    CP_PICTURE_WIDTH = 2 * (CP_DISPLAY_WIDTH + 1) + 2 * CP_PICTURE_BORDER,
    CP_PICTURE_HEIGHT = CP_DISPLAY_LINES + 2 * CP_PICTURE_BORDER
};

extern const uint32_t cp_palette[16];

void cp_scene_draw(const cp_scene *scene, uint8_t pixels[CP_PICTURE_HEIGHT][CP_PICTURE_WIDTH]);

#endif
