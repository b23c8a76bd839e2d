/* Drawing a scene, a scan line at a time. */
#include <string.h>

#include "machine/intv/scene.h"

/* A composite signal has no exact RGB; these are chosen to suit the colours' usual names. */
const uint32_t cp_palette[16] = {
    0x000000, 0x1438F0, 0xF03C14, 0xCDD0A4, /* black, blue, red, tan */
    0x1E6E32, 0x0AA850, 0xF8E850, 0xFFFFFF, /* dark green, green, yellow, white */
    0xAAA8B4, 0x32BEFA, 0xFFA823, 0x505C08, /* grey, cyan, orange, brown */
    0xFF4B69, 0xAF96FF, 0x73CD46, 0xBE1E69, /* pink, light blue, yellow-green, purple */
};

/* A line's pixels are colours, with this added where a card has foreground. */
enum { FOREGROUND = 0x10, COLOR = 0x0F };

/* The cards can be delayed by up to seven pixels. */
enum { LINE_SIZE = (CP_CARD_COLUMNS + 1) * CP_CARD_SIZE };

typedef struct painter {
    const cp_scene *scene;
    cp_box window, cards;
    uint8_t backgrounds[CP_CARD_COUNT];
    cp_sprite sprites[CP_SPRITE_COUNT];
    cp_shape shapes[CP_SPRITE_COUNT];
} painter;

static void choose_backgrounds(const cp_scene *scene, uint8_t backgrounds[CP_CARD_COUNT]) {
    unsigned top = 0;
    for (unsigned i = 0; i < CP_CARD_COUNT; i++) {
        uint16_t card = scene->cards[i];
        if (scene->foreground_background) {
            backgrounds[i] = (uint8_t)((card >> 9 & 0xB) | (card >> 11 & 4));
            continue;
        }
        if (card & CP_CARD_ADVANCE && !cp_scene_has_squares(scene, card)) top = (top + 1) % 4;
        backgrounds[i] = (uint8_t)scene->registers[CP_STIC_COLOR_STACK + top];
    }
}

static void paint_card(const painter *paint, unsigned index, unsigned row, uint8_t *pixels) {
    const cp_scene *scene = paint->scene;
    uint16_t card = scene->cards[index];
    unsigned left = card & 7U, right;
    if (cp_scene_has_squares(scene, card)) {
        unsigned square = row < CP_SQUARE_SIZE ? 0 : 2;
        left = cp_square_color(card, square);
        right = cp_square_color(card, square + 1);
    } else {
        if (card & CP_CARD_PASTEL && !scene->foreground_background) left |= 8;
        right = left;
    }
    uint16_t scratch[CP_CARD_SIZE];
    unsigned bits = cp_scene_foreground(scene, card, scratch)[row];
    for (unsigned x = 0; x < CP_CARD_SIZE; x++) {
        unsigned color = FOREGROUND | (x < CP_SQUARE_SIZE ? left : right);
        pixels[x] = bits << x & 0x80 ? (uint8_t)color : paint->backgrounds[index];
    }
}

/* What the delay registers uncover has, as in jzIntv, the background of the last card drawn: that
 * at the end of the line above, or of the frame before. */
static uint8_t lingering_color(const painter *paint, int line) {
    int lines_above = line - paint->cards.top;
    int rows_begun = lines_above > 0 ? (lines_above - 1) / CP_CARD_LINES + 1 : CP_CARD_ROWS;
    return paint->backgrounds[rows_begun * CP_CARD_COLUMNS - 1];
}

static void paint_background(const painter *paint, int line, uint8_t pixels[LINE_SIZE]) {
    bool above = line < paint->cards.top;
    memset(pixels, lingering_color(paint, line), above ? LINE_SIZE : (size_t)paint->cards.left);
    /* The second line of a pair has the same cards as the first. */
    if (above || line % 2 != 0) return;
    unsigned y = (unsigned)(line - paint->cards.top) / 2;
    unsigned first = y / CP_CARD_SIZE * CP_CARD_COLUMNS;
    for (unsigned column = 0; column < CP_CARD_COLUMNS; column++) {
        paint_card(paint, first + column, y % CP_CARD_SIZE,
                   pixels + paint->cards.left + column * CP_CARD_SIZE);
    }
}

/* The lowest-numbered sprite wins each pixel, even if it then hides behind the background. */
static void paint_sprites(const painter *paint, int line, const uint8_t *background,
                          uint8_t *pixels) {
    for (unsigned number = CP_SPRITE_COUNT; number-- > 0;) {
        const cp_sprite *sprite = &paint->sprites[number];
        const cp_shape *shape = &paint->shapes[number];
        cp_box area = cp_box_overlap(shape->box, paint->window);
        if (!sprite->visible || line < area.top || line >= area.bottom) continue;
        unsigned bits = cp_shape_line(shape, line);
        for (int x = area.left; x < area.right; x++) {
            if (!(bits << (x - shape->box.left) & 0x8000)) continue;
            bool hidden = sprite->behind && background[x] & FOREGROUND;
            pixels[x] = hidden ? background[x] : (uint8_t)sprite->color;
        }
    }
}

void cp_scene_draw(const cp_scene *scene, uint8_t pixels[CP_PICTURE_HEIGHT][CP_PICTURE_WIDTH]) {
    memset(pixels, scene->registers[CP_STIC_BORDER_COLOR], CP_PICTURE_HEIGHT * sizeof *pixels);
    if (!scene->enabled) return;

    painter paint = {scene, cp_scene_window(scene), cp_scene_background(scene)};
    choose_backgrounds(scene, paint.backgrounds);
    for (unsigned number = 0; number < CP_SPRITE_COUNT; number++) {
        paint.sprites[number] = cp_scene_sprite(scene, number);
        cp_scene_shape(scene, &paint.sprites[number], &paint.shapes[number]);
    }
    uint8_t background[LINE_SIZE] = {0}, finished[LINE_SIZE];
    for (int line = paint.window.top; line < paint.window.bottom; line++) {
        paint_background(&paint, line, background);
        memcpy(finished, background, sizeof finished);
        paint_sprites(&paint, line, background, finished);
        uint8_t *out = pixels[CP_PICTURE_BORDER + line] + CP_PICTURE_BORDER;
        for (int x = paint.window.left; x < paint.window.right; x++) {
            out[2 * x] = out[2 * x + 1] = finished[x] & COLOR;
        }
    }
}
