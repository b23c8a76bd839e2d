/* The location counter, the attributes of memory, and the image that they make. */
#ifndef CP_ASM_LAYOUT_H
#define CP_ASM_LAYOUT_H

#include "asm/storage.h"

enum {
    CP_ASM_UNPAGED = 16, /* the address space that follows those of the 16 pages */
    CP_ASM_BLOCK_SIZE = 0x1000,
    CP_ASM_BLOCKS = 0x10000 / CP_ASM_BLOCK_SIZE
};

/* An attribute string, as bits to clear and then bits to set. */
typedef struct cp_asm_attributes {
    uint8_t clear, set;
} cp_asm_attributes;

typedef struct cp_asm_layout {
    int32_t address;
    int32_t load_offset;
    unsigned space;
    cp_asm_attributes attributes;
    bool has_origin;

    uint8_t protection; /* the mark that new words get against being overwritten */
    bool forces_overwrite;
    bool quiet_until_origin; /* what is wrong with this stretch has been reported */

    struct cp_asm_memory_block *blocks[CP_ASM_UNPAGED + 1][CP_ASM_BLOCKS];
    cp1610_image *image;
} cp_asm_layout;

void cp_asm_start_layout(cp_asm *as);

/* Claims the next `count` addresses for words, and moves the location counter past them. */
void cp_asm_occupy(cp_asm *as, size_t count);

/* Puts the finished words into the image. */
void cp_asm_build_image(cp_asm *as);

void cp_asm_do_org(cp_asm *as);
void cp_asm_do_rmb(cp_asm *as);
void cp_asm_do_memattr(cp_asm *as);
void cp_asm_do_err_if_overwritten(cp_asm *as);
void cp_asm_do_force_overwrite(cp_asm *as);
void cp_asm_do_cfgvar(cp_asm *as);

#endif
