/* Stand-ins for the console's display chip, sound chip and graphics RAM, which the game-shaped
 * workloads access. They latch what is written, and read as 0. */
#ifndef BENCH_DEVICES_H
#define BENCH_DEVICES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

static const struct {
    uint16_t first, count;
} devices[] = {{0x0000, 0x40}, {0x01F0, 0x10}, {0x3800, 0x200}};

static inline bool is_device(uint16_t address) {
    for (size_t i = 0; i < sizeof devices / sizeof *devices; i++) {
        if ((uint16_t)(address - devices[i].first) < devices[i].count) return true;
    }
    return false;
}

static inline uint16_t device_read(void *memory, uint16_t address) {
    (void)memory;
    (void)address;
    return 0;
}

static inline void device_write(void *memory, uint16_t address, uint16_t value) {
    ((uint16_t *)memory)[address] = value;
}

#endif
