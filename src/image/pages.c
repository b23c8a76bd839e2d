#include "image/pages.h"

bool cp_pages_add(cp_pages *pages, const cp1610_span *part, cp_overlap overlap,
                  cp1610_error *error) {
    if (!pages->parts) pages->parts = cp1610_image_create(error);
    if (!pages->parts || !cp_image_overlay(pages->parts, part, overlap, error)) return false;
    for (uint32_t at = part->first / CP_PAGE_WORDS; at * CP_PAGE_WORDS < cp_span_end(part); at++) {
        uint32_t *start = &pages->starts[part->page][at];
        if (*start == 0)
            *start = 1U + cp_span_within(part, at * CP_PAGE_WORDS, CP_PAGE_WORDS).first;
    }
    return true;
}

/* Where two ROMs answer, the bus carries the AND of their words. Returns false where the page
 * drives no bit low, so that what lies beneath shows as it is, even if it is RAM. */
static bool share_bus(const cp_layer *unpaged, uint32_t address, uint16_t *word) {
    const cp1610_span *beneath = cp_layer_span_at(unpaged, address);
    if (!beneath || !(beneath->access & CP1610_SPAN_READ)) return true;
    if (*word == CP_ERASED_WORD) return false;
    if (beneath->access == CP1610_SPAN_READ) {
        uint16_t other = beneath->words ? beneath->words[address - beneath->first] : 0;
        *word &= other & cp_width_mask(beneath->width);
    }
    return true;
}

/* Adds those words of a page of ROM that can be told from what lies beneath. */
static bool add_rom(cp1610_image *image, cp1610_span page, uint16_t *words, const cp_layer *parts,
                    cp1610_error *error) {
    uint16_t mask = cp_width_mask(page.width);
    for (uint32_t i = 0, start = 0; i <= CP_PAGE_WORDS; i++) {
        if (i < CP_PAGE_WORDS) {
            words[i] &= mask;
            bool shows = page.width < 16 || cp_layer_span_at(parts, page.first + i);
            if (shows && share_bus(&image->layers[0], page.first + i, &words[i])) continue;
        }
        cp1610_span run = cp_span_within(&page, page.first + start, i - start);
        if (run.count > 0 && !cp1610_image_add(image, &run, error)) return false;
        start = i + 1;
    }
    return true;
}

static bool add_page(cp1610_image *image, cp1610_span page, const cp_layer *parts,
                     cp1610_error *error) {
    uint16_t words[CP_PAGE_WORDS];
    for (size_t i = 0; i < parts->span_count; i++) {
        cp1610_span part = cp_span_within(&parts->spans[i], page.first, page.count);
        page.access |= part.access;
        if (part.words) page.words = words;
    }
    uint16_t blank = page.access & CP1610_SPAN_WRITE ? 0 : CP_ERASED_WORD;
    for (uint32_t i = 0; i < CP_PAGE_WORDS; i++) {
        const cp1610_span *part = cp_layer_span_at(parts, page.first + i);
        words[i] = part && part->words ? part->words[page.first + i - part->first] : blank;
    }
    if (page.access != CP1610_SPAN_READ) return cp1610_image_add(image, &page, error);
    page.words = words;
    return add_rom(image, page, words, parts, error);
}

bool cp_pages_finish(const cp_pages *pages, cp1610_image *image, cp1610_error *error) {
    for (unsigned number = 0; number < CP_PAGE_COUNT; number++) {
        for (uint32_t first = 0; first < CP_ADDRESS_COUNT; first += CP_PAGE_WORDS) {
            uint32_t start = pages->starts[number][first / CP_PAGE_WORDS];
            if (start == 0) continue;
            const cp_layer *parts = &pages->parts->layers[1 + number];
            cp1610_span page = {.size = sizeof page,
                                .first = (uint16_t)first,
                                .count = CP_PAGE_WORDS,
                                .width = cp_layer_span_at(parts, start - 1)->width,
                                .paged = true,
                                .page = number};
            if (!add_page(image, page, parts, error)) return false;
        }
    }
    return true;
}

void cp_pages_free(cp_pages *pages) {
    cp1610_image_destroy(pages->parts);
}
