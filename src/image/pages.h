/* The pages of a .bin as jzIntv builds them. Each is one device of 4K words, whatever part of it
 * the .cfg names, and it shares the bus with any unpaged memory at the same addresses. */
#ifndef CP_IMAGE_PAGES_H
#define CP_IMAGE_PAGES_H

#include "image/image.h"

/* Starts as {0}. */
typedef struct cp_pages {
    cp1610_image *parts;
    /* Where each page's first part begins, plus 1, or 0. It gives the whole page its width. */
    uint32_t starts[CP_PAGE_COUNT][CP_ADDRESS_COUNT / CP_PAGE_WORDS];
} cp_pages;

bool cp_pages_add(cp_pages *pages, const cp1610_span *part, cp_overlap overlap,
                  cp1610_error *error);

/* Adds the pages to an image that already has all its unpaged memory. */
bool cp_pages_finish(const cp_pages *pages, cp1610_image *image, cp1610_error *error);

void cp_pages_free(cp_pages *pages);

#endif
