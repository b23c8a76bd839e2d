#include "machine/intv/controller.h"

/* Keys 0 to 9, Clear and Enter each ground a row and a column; then come the three buttons. */
static const uint8_t key_wires[] = {0x48, 0x81, 0x41, 0x21, 0x82, 0x42, 0x22, 0x84,
                                    0x44, 0x24, 0x88, 0x28, 0xA0, 0x60, 0xC0};

/* Clockwise from north, in a Gray code. */
static const uint8_t disc_wires[] = {0x04, 0x14, 0x16, 0x06, 0x02, 0x12, 0x13, 0x03,
                                     0x01, 0x11, 0x19, 0x09, 0x08, 0x18, 0x1C, 0x0C};

enum { ALL_KEYS = (1 << CP_COUNT(key_wires)) - 1, DIRECTIONS = CP_COUNT(disc_wires) };

void cp_controller_set(cp_controller *controller, unsigned keys, int disc) {
    bool pressed = disc >= 0 && disc < DIRECTIONS;
    controller->keys = keys & ALL_KEYS;
    controller->direction = pressed ? (uint8_t)(disc + 1) : 0;
    controller->grounded = pressed ? disc_wires[disc] : 0;
    for (size_t key = 0; key < CP_COUNT(key_wires); key++) {
        if (keys >> key & 1) controller->grounded |= key_wires[key];
    }
}

void cp_controller_archive(cp_controller *controller, cp_archive *archive) {
    uint16_t keys = cp_archive_u16(archive, &controller->keys, ALL_KEYS);
    uint8_t direction = cp_archive_u8(archive, &controller->direction, DIRECTIONS);
    if (cp_archive_is_loading(archive)) cp_controller_set(controller, keys, direction - 1);
}
