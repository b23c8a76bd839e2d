/* The letters are a drawing. The shapes are geometry, in the order that docs/firmware.md lists. */
#include "machine/intv/font.h"

#include <string.h>

#include "base/compiler.h"

enum { SIDE = 8, LAST = SIDE - 1, FIRST_SHAPE = 96 };

static const uint8_t letters[] = {
#include "firmware/font.txt.inc"
};

static const uint8_t shapes_1_0[] = {
#include "firmware/shapes-1.0.txt.inc"
};

static void copy_drawing(uint8_t *cards, const uint8_t *drawing, size_t size) {
    enum { CARDS_ACROSS = 8, PIXELS_ACROSS = CARDS_ACROSS * SIDE };
    bool in_comment = false;
    size_t pixels = 0;
    for (const uint8_t *c = drawing; c < drawing + size; c++) {
        in_comment = *c == ';' || (in_comment && *c != '\n');
        if (in_comment || (*c != '#' && *c != '.')) continue;
        size_t x = pixels % PIXELS_ACROSS, y = pixels / PIXELS_ACROSS;
        size_t card = y / SIDE * CARDS_ACROSS + x / SIDE;
        if (*c == '#') cards[card * SIDE + y % SIDE] |= (uint8_t)(0x80 >> x % SIDE);
        pixels++;
    }
}

typedef enum figure {
    FLOOR,   /* all beneath a line that rises 1 in `a`, `b` columns along it */
    WALL,    /* the same on its side: all to the right of a line that rises `a` in 1 */
    LINE,    /* a floor's top edge */
    UPRIGHT, /* `b` columns, from column `a` */
    LEVEL,   /* `b` rows, from row `a` counted from the top */
    QUARTER  /* the lower right */
} figure;

/* `x` counts from the left and `y` from the bottom. */
static bool is_lit(figure kind, int a, int b, int x, int y) {
    switch (kind) {
    case FLOOR: return a * y <= x + b;
    case WALL: return a * (LAST - x) <= LAST - y + b;
    case LINE: return a * y <= x + b && x + b < a * (y + 1);
    case UPRIGHT: return x >= a && x < a + b;
    case LEVEL: return LAST - y >= a && LAST - y < a + b;
    default: return x >= SIDE / 2 && y < SIDE / 2;
    }
}

/* Each letter is a card: the figure as it is (r), or with its lower right moved to the lower left
 * (l), the upper right (R) or the upper left (L). */
#define FOUR "rlRL"
#define PAIR "rl"
#define ONE "r"

static const struct {
    figure kind;
    int a, b;
    const char *cards;
} shapes[] = {
    /* clang-format off */
    /*  96 */ {FLOOR, 3, 0, FOUR}, {FLOOR, 3, 8, FOUR}, {FLOOR, 3, 16, FOUR},
    /* 108 */ {FLOOR, 2, 0, FOUR}, {FLOOR, 2, 8, FOUR},
    /* 116 */ {FLOOR, 1, 0, FOUR}, {FLOOR, 1, -4, FOUR}, {FLOOR, 1, 4, FOUR},
    /* 128 */ {WALL, 2, 8, FOUR}, {WALL, 2, 0, FOUR},
    /* 136 */ {WALL, 3, 16, FOUR}, {WALL, 3, 8, FOUR}, {WALL, 3, 0, FOUR},
    /* 148 */ {FLOOR, 4, 0, PAIR}, {FLOOR, 4, 8, PAIR}, {FLOOR, 4, 16, PAIR}, {FLOOR, 4, 24, PAIR},
    /* 156 */ {WALL, 4, 0, PAIR}, {WALL, 4, 8, PAIR}, {WALL, 4, 16, PAIR}, {WALL, 4, 24, PAIR},
    /* 164 */ {UPRIGHT, 4, 4, PAIR},
    /* 166 */ {LINE, 4, 0, PAIR}, {LINE, 4, 8, PAIR}, {LINE, 4, 16, PAIR}, {LINE, 4, 24, PAIR},
    /* 174 */ {LINE, 3, 0, PAIR}, {LINE, 3, 8, PAIR}, {LINE, 3, 16, PAIR},
    /* 180 */ {LINE, 2, 0, PAIR}, {LINE, 2, 8, PAIR},
    /* 184 */ {LINE, 1, -4, "LRlr"},
    /* 188 */ {UPRIGHT, 0, 2, PAIR}, {UPRIGHT, 2, 2, PAIR},
    /* 192 */ {UPRIGHT, 0, 1, PAIR}, {UPRIGHT, 3, 1, PAIR},
    /* 196 */ {QUARTER, 0, 0, "LRlr"},
    /* 200 */ {LEVEL, 0, 2, ONE}, {LEVEL, 2, 2, ONE}, {LEVEL, 4, 2, ONE}, {LEVEL, 6, 2, ONE},
    /* 204 */ {LEVEL, 0, 1, ONE}, {LEVEL, 3, 1, ONE}, {LEVEL, 4, 1, ONE}, {LEVEL, 7, 1, ONE},
    /* 208 */ {LEVEL, 0, 4, ONE}, {LEVEL, 4, 4, ONE},
    /* 210 */ {UPRIGHT, 1, 6, ONE}, {LEVEL, 3, 2, ONE}, {LEVEL, 1, 6, ONE},
    /* clang-format on */
};

static void draw_shapes(uint8_t *row) {
    for (size_t i = 0; i < CP_COUNT(shapes); i++) {
        for (const char *turn = shapes[i].cards; *turn; turn++) {
            bool mirrored = *turn == 'l' || *turn == 'L', upended = *turn == 'R' || *turn == 'L';
            for (int y = LAST; y >= 0; y--, row++) {
                for (int x = 0; x < SIDE; x++) {
                    bool lit = is_lit(shapes[i].kind, shapes[i].a, shapes[i].b,
                                      mirrored ? LAST - x : x, upended ? LAST - y : y);
                    *row = (uint8_t)(*row << 1 | lit);
                }
            }
        }
    }
}

/* Returns where the shapes go. */
static uint8_t *draw_letters(uint8_t *grom) {
    memset(grom, 0, CP_GROM_BYTES);
    copy_drawing(grom, letters, sizeof letters);
    return grom + (size_t)FIRST_SHAPE * SIDE;
}

void cp_font_draw(uint8_t grom[CP_GROM_BYTES]) {
    draw_shapes(draw_letters(grom));
}

void cp_font_draw_1_0(uint8_t grom[CP_GROM_BYTES]) {
    copy_drawing(draw_letters(grom), shapes_1_0, sizeof shapes_1_0);
}
