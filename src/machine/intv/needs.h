/* The hardware that a cartridge asks for in its variables. */
#ifndef CP_MACHINE_INTV_NEEDS_H
#define CP_MACHINE_INTV_NEEDS_H

#include "image/metadata.h"

typedef struct cp_needs {
    unsigned ecs, voice; /* CP_INCOMPATIBLE to CP_REQUIRES */
    unsigned jlp_mode, flash_sectors;
    bool lto_mapper;
} cp_needs;

cp_needs cp_needs_of(const cp1610_image *image);

#endif
