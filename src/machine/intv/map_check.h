/* Mistakes in a cartridge's memory map, found without running it. */
#ifndef CP_MACHINE_INTV_MAP_CHECK_H
#define CP_MACHINE_INTV_MAP_CHECK_H

#include "cp1610/image.h"

/* The console that the cartridge goes into, and who hears of each mistake. */
typedef struct cp_map_check {
    bool has_jlp, has_ecs, has_voice;
    bool has_mattel_exec;

    void *context;
    void (*report)(void *context, uint16_t address, const char *message);
} cp_map_check;

/* Reports ROM that lies under another device, data on a boot hook, and a header that asks for what
 * only Mattel's EXEC does. */
void cp_check_map(const cp1610_image *image, const cp_map_check *check);

#endif
