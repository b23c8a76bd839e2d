/* What the image and its file formats share. */
#ifndef CP_IMAGE_IMAGE_H
#define CP_IMAGE_IMAGE_H

#include "base/text.h"
#include "cp1610/image.h"

enum {
    CP_ADDRESS_COUNT = 0x10000,
    CP_PAGE_COUNT = 16,
    CP_PAGE_WORDS = 0x1000,  /* page flipping swaps this much at a time */
    CP_ERASED_WORD = 0xFFFF, /* fills out a page, and reads as if nothing were there */
    CP_MOST_SPANS = 16384,
    CP_MOST_VARIABLES = 4096
};

/* The spans of one page, or the unpaged ones, in order of address. */
typedef struct cp_layer {
    cp1610_span *spans;
    size_t span_count, span_capacity;
    uint16_t *words; /* for the addresses from `low` up to `high`; the spans point in here */
    uint32_t low, high;
} cp_layer;

struct cp1610_image {
    cp_layer layers[1 + CP_PAGE_COUNT];
    cp1610_variable *variables;
    size_t variable_count, variable_capacity;
    bool is_known;        /* it is in the table of known cartridges */
    cp1610_image *as_1_0; /* what release 1.0 made of the same files, if that differs; else NULL */
};

cp1610_image *cp_image_copy(const cp1610_image *image, cp1610_error *error);

/* The bits of a word that is `width` bits wide, where 0 means 16. */
static inline uint16_t cp_width_mask(unsigned width) {
    return (uint16_t)((1U << (width == 0 ? 16 : width)) - 1);
}

static inline uint32_t cp_span_end(const cp1610_span *span) {
    return span->first + span->count;
}

/* The part of `span` that lies in the `count` addresses from `first`; its count is 0 if none. */
cp1610_span cp_span_within(const cp1610_span *span, uint32_t first, uint32_t count);

/* The span that has `address`, or NULL. */
const cp1610_span *cp_layer_span_at(const cp_layer *layer, uint32_t address);

/* What holds where a new span overlaps others. Its words always replace theirs. */
typedef enum cp_overlap {
    CP_OVERLAP_NARROWS,   /* the access of both, and the lesser width */
    CP_OVERLAP_ADDS,      /* the access of both, and its width */
    CP_OVERLAP_REDECLARES /* the same, but words that were there get its access alone */
} cp_overlap;

bool cp_image_overlay(cp1610_image *image, const cp1610_span *span, cp_overlap overlap,
                      cp1610_error *error);

/* A .bin and a .rom store a word's high byte first. */
void cp_words_from_bytes(uint16_t *words, const uint8_t *bytes, size_t count);
void cp_append_words(cp_buffer *out, const uint16_t *words, size_t count);

/* "ROM", "RAM" or, for write-only memory, "WOM". */
static inline const char *cp_memory_kind(unsigned access) {
    if (!(access & CP1610_SPAN_WRITE)) return "ROM";
    return access & CP1610_SPAN_READ ? "RAM" : "WOM";
}

/* The first variable of that name, or NULL. */
const cp1610_variable *cp_image_find_variable(const cp1610_image *image, const char *name);

/* cp1610_image_add_text, for a name and a value that are parts of longer texts. */
bool cp_image_add_variable(cp1610_image *image, cp_slice name, cp_slice text, cp1610_error *error);

#endif
