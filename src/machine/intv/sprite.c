/* From a sprite's registers to its pixels. */
#include "machine/intv/scene.h"

enum { X_VISIBLE = 0x200, X_DOUBLE = 0x400 };
enum { Y_TALL = 0x80, Y_SCALE_SHIFT = 8, Y_FLIP_X = 0x400, Y_FLIP_Y = 0x800 };
enum { ATTRIBUTE_BEHIND = 0x2000 };

cp_sprite cp_scene_sprite(const cp_scene *scene, unsigned number) {
    uint16_t x = scene->registers[CP_STIC_X + number];
    uint16_t y = scene->registers[CP_STIC_Y + number];
    uint16_t attributes = scene->registers[CP_STIC_ATTRIBUTES + number];
    return (cp_sprite){.x = x & 0xFFU,
                       .y = y & 0x7FU,
                       .visible = x & X_VISIBLE,
                       .interacts = x & CP_SPRITE_INTERACTS,
                       .behind = attributes & ATTRIBUTE_BEHIND,
                       .flip_x = y & Y_FLIP_X,
                       .flip_y = y & Y_FLIP_Y,
                       .scale_x = x & X_DOUBLE ? 2 : 1,
                       .scale_y = 1U << (y >> Y_SCALE_SHIFT & 3),
                       .rows = y & Y_TALL ? 2 * CP_CARD_SIZE : CP_CARD_SIZE,
                       .in_gram = attributes & CP_CARD_IN_GRAM,
                       .card = cp_scene_card_number(scene, attributes) & (y & Y_TALL ? ~1U : ~0U),
                       .color = (attributes & 7U) | (attributes & CP_CARD_PASTEL ? 8U : 0),
                       .collisions = scene->registers[CP_STIC_COLLISIONS + number]};
}

static unsigned mirror(unsigned byte) {
    byte = (byte & 0x0F) << 4 | byte >> 4;
    byte = (byte & 0x33) << 2 | (byte >> 2 & 0x33);
    return (byte & 0x55) << 1 | (byte >> 1 & 0x55);
}

static unsigned double_each_bit(unsigned byte) {
    unsigned bits = (byte | byte << 4) & 0x0F0F;
    bits = (bits | bits << 2) & 0x3333;
    bits = (bits | bits << 1) & 0x5555;
    return bits | bits << 1;
}

void cp_scene_shape(const cp_scene *scene, const cp_sprite *sprite, cp_shape *shape) {
    cp_box background = cp_scene_background(scene);
    int left = background.left + (int)sprite->x - CP_CARD_SIZE;
    int top = background.top + 2 * (int)sprite->y - CP_CARD_LINES;
    int width = sprite->x == 0 ? 0 : (int)sprite->scale_x * CP_CARD_SIZE;
    shape->box = (cp_box){left, top, left + width, top + (int)(sprite->rows * sprite->scale_y)};
    shape->line_shift = 0;
    while (sprite->scale_y >> shape->line_shift > 1) shape->line_shift++;

    const uint16_t *bitmap = cp_scene_bitmap(scene, sprite->in_gram, sprite->card);
    for (unsigned row = 0; row < sprite->rows; row++) {
        unsigned bits = bitmap[sprite->flip_y ? sprite->rows - 1 - row : row];
        if (sprite->flip_x) bits = mirror(bits);
        shape->rows[row] = (uint16_t)(sprite->scale_x == 2 ? double_each_bit(bits) : bits << 8);
    }
}
