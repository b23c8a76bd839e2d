/* A .cfg as a list of what its lines ask for. */
#ifndef CP_IMAGE_CFG_H
#define CP_IMAGE_CFG_H

#include "image/loading.h"

/* In the order in which jzIntv carries them out, wherever they stand in the file. */
typedef enum cp_cfg_action {
    CP_CFG_PLACE,   /* words of the .bin */
    CP_CFG_DECLARE, /* memory, without words */
    CP_CFG_LOAD,    /* the words of another file */
    CP_CFG_POKE,
    CP_CFG_ACTION_COUNT
} cp_cfg_action;

typedef struct cp_cfg_line {
    cp_cfg_action action;
    unsigned long number;
    uint32_t address;   /* not yet known to be one */
    cp1610_span span;   /* but for its address and words */
    uint32_t offset;    /* of the words to place */
    uint16_t value;     /* to poke */
    cp_slice file_name; /* to load */
} cp_cfg_line;

typedef struct cp_cfg {
    cp1610_bytes text;
    cp_cfg_line *lines;
    size_t count, capacity;
} cp_cfg;

/* Reads the .cfg of the options; its variables go straight into the image. `cfg` starts zeroed, and
 * is to be freed even if this fails. */
bool cp_cfg_read(cp_cfg *cfg, cp_loading *loading);
void cp_cfg_free(cp_cfg *cfg);

#endif
