/* The files that `cp1610 asm` makes. Either all are written or none is. */
#ifndef CLI_ASM_PRODUCTS_H
#define CLI_ASM_PRODUCTS_H

#include "cp1610/asm.h"

typedef enum product {
    PRODUCT_BIN,
    PRODUCT_CFG,
    PRODUCT_ROM,
    PRODUCT_LISTING,
    PRODUCT_SYMBOLS,
    PRODUCT_SOURCE_MAP,
    PRODUCT_COUNT
} product;

/* What the command line asks for; NULL for a file that is not wanted. */
typedef struct product_request {
    const char *source, *image, *listing, *symbols, *source_map;
    bool cc3;
} product_request;

typedef struct products {
    char *paths[PRODUCT_COUNT];
    cp1610_bytes contents[PRODUCT_COUNT];
    cp1610_rom_kind rom_kind;
} products;

/* Each reports its failure and returns an exit status. */
int products_plan(products *files, const product_request *request);
int products_write(products *files, const cp1610_assembly *assembly);

void products_free(products *files);

#endif
