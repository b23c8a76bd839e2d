#include "player/hand.h"

#include <math.h>

static const double turn = 6.283185307179586;
static const double disc_dead_zone = 0.35;
static const double keypad_dead_zone = 0.75;

/* The nearest of `count` directions, clockwise from north. */
static int direction_of(double x, double y, int count) {
    return (int)(lround(atan2(x, -y) / turn * count) + count) % count;
}

void hand_press(hand *player, controls pressed) {
    player->keys |= pressed.keys;
    if (pressed.disc == CP1610_DISC_RELEASED) return;
    player->x += sin(turn * pressed.disc / DISC_DIRECTIONS);
    player->y -= cos(turn * pressed.disc / DISC_DIRECTIONS);
}

void hand_tilt_disc(hand *player, double x, double y) {
    if (hypot(x, y) < disc_dead_zone) return;
    player->x += x;
    player->y += y;
}

void hand_tilt_keypad(hand *player, double x, double y) {
    static const unsigned digits[8] = {2, 3, 6, 9, 8, 7, 4, 1};
    if (hypot(x, y) < keypad_dead_zone) return;
    player->keys |= (unsigned)CP1610_KEY_0 << digits[direction_of(x, y, 8)];
}

controls hand_controls(const hand *player) {
    if (hypot(player->x, player->y) < disc_dead_zone) {
        return (controls){player->keys, CP1610_DISC_RELEASED};
    }
    return (controls){player->keys, direction_of(player->x, player->y, DISC_DIRECTIONS)};
}
