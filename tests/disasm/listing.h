/* Disassembling for tests. Every listing is also assembled, and must give the image back. */
#ifndef TESTS_DISASM_LISTING_H
#define TESTS_DISASM_LISTING_H

#include "cp1610/disasm.h"
#include "support/images.h"

/* The listing with each run of spaces made one, valid until the next call. */
const char *listing_of_image(const cp1610_image *image, cp1610_disasm_options options);

/* The same for what `source` assembles to, without the comments that give addresses and words. */
const char *listing_with(const char *source, cp1610_disasm_options options);
const char *listing_of(const char *source);

#endif
