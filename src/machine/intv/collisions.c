/* Pixel-exact collisions, a row of pixels at a time, and only where bounding boxes meet. */
#include <string.h>

#include "machine/intv/scene.h"

enum { HIT_BACKGROUND = 0x100, HIT_BORDER = 0x200 };

/* Nothing collides further out than one pixel or scan line from the display. */
static const cp_box field = {-1, -1, CP_DISPLAY_WIDTH + 1, CP_DISPLAY_LINES + 1};

/* The bits of a shape's rows that lie in the columns of `area`, which is within the shape's box. */
static unsigned column_mask(const cp_shape *shape, cp_box area) {
    return (0xFFFFU >> (area.left - shape->box.left)) &
           ~(0xFFFFU >> (area.right - shape->box.left));
}

static bool has_pixel_in(const cp_shape *shape, cp_box box) {
    cp_box area = cp_box_overlap(shape->box, box);
    if (cp_box_is_empty(area)) return false;
    unsigned pixels = 0;
    for (int line = area.top; line < area.bottom; line++) pixels |= cp_shape_line(shape, line);
    return pixels & column_mask(shape, area);
}

static bool hits_border(const cp_shape *shape, cp_box window) {
    cp_box inside = cp_box_overlap(shape->box, window);
    if (memcmp(&inside, &shape->box, sizeof inside) == 0) return false;
    return has_pixel_in(shape, (cp_box){field.left, field.top, window.left, field.bottom}) ||
           has_pixel_in(shape, (cp_box){window.right, field.top, field.right, field.bottom}) ||
           has_pixel_in(shape, (cp_box){field.left, field.top, field.right, window.top}) ||
           has_pixel_in(shape, (cp_box){field.left, window.bottom, field.right, field.bottom});
}

static bool hits_sprite(const cp_shape *shape, const cp_shape *other) {
    if (shape->box.left >= other->box.right || other->box.left >= shape->box.right) return false;
    cp_box area = cp_box_overlap(cp_box_overlap(shape->box, other->box), field);
    if (cp_box_is_empty(area)) return false;
    unsigned both = 0;
    for (int line = area.top; line < area.bottom; line++) {
        both |= cp_shape_line(shape, line) << (area.left - shape->box.left) &
                cp_shape_line(other, line) << (area.left - other->box.left);
    }
    return both >> (area.left - shape->box.left) & column_mask(shape, area);
}

/* `area` is the part of a shape that lies over a card, whose top left corner is at `x`, `y`. */
static bool hits_card(const cp_shape *shape, cp_box area, const uint16_t *rows, int x, int y) {
    int shift = CP_CARD_SIZE + x - shape->box.left;
    unsigned both = 0;
    for (int line = area.top; line < area.bottom; line++) {
        both |=
            cp_shape_line(shape, line) & (uint32_t)rows[(unsigned)(line - y) / 2] << 16 >> shift;
    }
    return both & column_mask(shape, area);
}

static bool is_blank(const uint16_t *rows) {
    static const uint16_t blank[CP_CARD_SIZE];
    return memcmp(rows, blank, sizeof blank) == 0;
}

/* `solid` is where the cards count. */
static bool hits_background(const cp_scene *scene, const cp_shape *shape, cp_box solid) {
    cp_box cards = cp_scene_background(scene);
    cp_box area = cp_box_overlap(shape->box, solid);
    if (cp_box_is_empty(area)) return false;
    int first_column = (area.left - cards.left) / CP_CARD_SIZE;
    for (int row = (area.top - cards.top) / CP_CARD_LINES;; row++) {
        int y = cards.top + row * CP_CARD_LINES;
        if (y >= area.bottom) return false;
        const uint16_t *card = &scene->cards[row * CP_CARD_COLUMNS + first_column];
        for (int x = cards.left + first_column * CP_CARD_SIZE; x < area.right; x += CP_CARD_SIZE) {
            uint16_t scratch[CP_CARD_SIZE];
            const uint16_t *rows = cp_scene_foreground(scene, *card++, scratch);
            if (is_blank(rows)) continue;
            cp_box part = cp_box_overlap(area, (cp_box){x, y, x + CP_CARD_SIZE, y + CP_CARD_LINES});
            if (hits_card(shape, part, rows, x, y)) return true;
        }
    }
}

void cp_scene_collide(cp_scene *scene, bool as_jzintv) {
    cp_box solid = cp_box_overlap(cp_scene_background(scene), field);
    solid.bottom = CP_DISPLAY_LINES;
    if (as_jzintv) solid.bottom--;
    uint16_t *hits = &scene->registers[CP_STIC_COLLISIONS];
    cp_shape shapes[CP_SPRITE_COUNT];
    unsigned numbers[CP_SPRITE_COUNT], count = 0;
    for (unsigned number = 0; number < CP_SPRITE_COUNT; number++) {
        if (!(scene->registers[CP_STIC_X + number] & CP_SPRITE_INTERACTS)) continue;
        cp_sprite sprite = cp_scene_sprite(scene, number);
        cp_shape *shape = &shapes[count];
        cp_scene_shape(scene, &sprite, shape);
        cp_box window = cp_scene_window(scene);
        if (as_jzintv && shape->box.left > 0) window.left = 0;

        if (hits_border(shape, window)) hits[number] |= HIT_BORDER;
        if (!(hits[number] & HIT_BACKGROUND) && hits_background(scene, shape, solid)) {
            hits[number] |= HIT_BACKGROUND;
        }
        for (unsigned i = 0; i < count; i++) {
            if (!hits_sprite(shape, &shapes[i])) continue;
            hits[number] |= (uint16_t)(1U << numbers[i]);
            hits[numbers[i]] |= (uint16_t)(1U << number);
        }
        numbers[count++] = number;
    }
}
