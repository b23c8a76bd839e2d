#include "image/image.h"

#include <stdlib.h>

#include "base/sized.h"

enum { ALL_ACCESS = CP1610_SPAN_READ | CP1610_SPAN_WRITE | CP1610_SPAN_BANKED };

cp1610_image *cp1610_image_create(cp1610_error *error) {
    cp1610_image *image = calloc(1, sizeof *image);
    if (!image) cp_fail_memory(error);
    return image;
}

static void destroy_one(cp1610_image *image) {
    for (size_t i = 0; i < CP_COUNT(image->layers); i++) {
        free(image->layers[i].spans);
        free(image->layers[i].words);
    }
    for (size_t i = 0; i < image->variable_count; i++) free((char *)image->variables[i].name);
    free(image->variables);
    free(image);
}

void cp1610_image_destroy(cp1610_image *image) {
    if (!image) return;
    if (image->as_1_0) destroy_one(image->as_1_0);
    destroy_one(image);
}

size_t cp1610_image_span_count(const cp1610_image *image) {
    size_t count = 0;
    for (size_t i = 0; i < CP_COUNT(image->layers); i++) count += image->layers[i].span_count;
    return count;
}

const cp1610_span *cp1610_image_span(const cp1610_image *image, size_t index) {
    for (size_t i = 0; i < CP_COUNT(image->layers); i++) {
        if (index < image->layers[i].span_count) return &image->layers[i].spans[index];
        index -= image->layers[i].span_count;
    }
    return NULL;
}

static uint32_t lesser(uint32_t a, uint32_t b) {
    return a < b ? a : b;
}

cp1610_span cp_span_within(const cp1610_span *span, uint32_t first, uint32_t count) {
    uint32_t end = lesser(first + count, cp_span_end(span));
    if (first < span->first) first = span->first;
    if (first >= end) return (cp1610_span){0};
    cp1610_span part = *span;
    part.first = (uint16_t)first;
    part.count = end - first;
    if (part.words) part.words += first - span->first;
    return part;
}

static uint16_t *word_at(const cp_layer *layer, uint32_t address) {
    return layer->words + (address - layer->low);
}

/* Storage grows by whole pages, so it moves at most 16 times, and a small image stays small. */
static bool make_room_for_words(cp_layer *layer, uint32_t first, uint32_t end) {
    cp_layer grown = *layer;
    grown.low = first / CP_PAGE_WORDS * CP_PAGE_WORDS;
    grown.high = (end + CP_PAGE_WORDS - 1) / CP_PAGE_WORDS * CP_PAGE_WORDS;
    if (layer->words) {
        if (grown.low > layer->low) grown.low = layer->low;
        if (grown.high < layer->high) grown.high = layer->high;
        if (grown.low == layer->low && grown.high == layer->high) return true;
    }
    grown.words = malloc((grown.high - grown.low) * sizeof *grown.words);
    if (!grown.words) return false;
    for (size_t i = 0; i < layer->span_count; i++) {
        cp1610_span *span = &layer->spans[i];
        if (!span->words) continue;
        span->words =
            memcpy(word_at(&grown, span->first), span->words, span->count * sizeof *span->words);
    }
    free(layer->words);
    *layer = grown;
    return true;
}

/* The index of the first span that reaches `address` or stops just short of it. */
static size_t first_touching(const cp_layer *layer, uint32_t address) {
    size_t low = 0, high = layer->span_count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (cp_span_end(&layer->spans[middle]) < address) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

const cp1610_span *cp_layer_span_at(const cp_layer *layer, uint32_t address) {
    size_t index = first_touching(layer, address + 1);
    bool found = index < layer->span_count && layer->spans[index].first <= address;
    return found ? &layer->spans[index] : NULL;
}

/* The spans that take the place of those that a new one touches. */
typedef struct replacement {
    const cp_layer *layer;
    cp1610_span *spans;
    size_t count;
} replacement;

static void append_piece(replacement *out, cp1610_span piece, uint32_t first, uint32_t end) {
    if (first >= end) return;
    cp1610_span *last = out->count > 0 ? &out->spans[out->count - 1] : NULL;
    if (last && cp_span_end(last) == first && last->access == piece.access &&
        last->width == piece.width && !last->words == !piece.words) {
        last->count += end - first;
        return;
    }
    piece.first = (uint16_t)first;
    piece.count = end - first;
    if (piece.words) piece.words = word_at(out->layer, first);
    out->spans[out->count++] = piece;
}

static void overlay(replacement *out, size_t from, size_t to, const cp1610_span *added,
                    cp_overlap overlap) {
    uint32_t next = added->first, end = cp_span_end(added);
    for (size_t i = from; i < to; i++) {
        cp1610_span old = out->layer->spans[i], both = old;
        if (overlap == CP_OVERLAP_REDECLARES && old.words) both.access &= CP1610_SPAN_BANKED;
        both.access |= added->access;
        if (overlap != CP_OVERLAP_NARROWS || added->width < both.width) both.width = added->width;
        if (added->words) both.words = added->words;

        append_piece(out, old, old.first, next);
        append_piece(out, *added, next, old.first);
        if (next < old.first) next = old.first;
        append_piece(out, both, next, lesser(end, cp_span_end(&old)));
        append_piece(out, old, end, cp_span_end(&old));
        next = cp_span_end(&old);
    }
    append_piece(out, *added, next, end);
}

static bool splice(cp_layer *layer, size_t from, size_t to, const replacement *pieces) {
    size_t count = layer->span_count - (to - from) + pieces->count;
    cp1610_span *spans = cp_grow(layer->spans, &layer->span_capacity, count, sizeof *spans);
    if (!spans) return false;
    memmove(spans + from + pieces->count, spans + to, (layer->span_count - to) * sizeof *spans);
    memcpy(spans + from, pieces->spans, pieces->count * sizeof *spans);
    layer->spans = spans;
    layer->span_count = count;
    return true;
}

static bool add_attributes(cp1610_image *image, cp_layer *layer, const cp1610_span *span,
                           cp_overlap overlap, cp1610_error *error) {
    size_t from = first_touching(layer, span->first), to = from;
    while (to < layer->span_count && layer->spans[to].first <= cp_span_end(span)) to++;

    /* Each old span, a gap before each, and what sticks out at either end. */
    replacement pieces = {layer, malloc((2 * (to - from) + 2) * sizeof *span), 0};
    if (!pieces.spans) return cp_fail_memory(error);
    overlay(&pieces, from, to, span, overlap);
    bool done;
    if (cp1610_image_span_count(image) - (to - from) + pieces.count > CP_MOST_SPANS) {
        done = cp_fail(error, CP1610_ERROR_DATA, "an image may have at most %d separate ranges",
                       CP_MOST_SPANS);
    } else {
        done = splice(layer, from, to, &pieces) || cp_fail_memory(error);
    }
    free(pieces.spans);
    return done;
}

static bool check_span(const cp1610_span *span, cp1610_error *error) {
    if (span->count > (uint32_t)CP_ADDRESS_COUNT - span->first) {
        return cp_fail(error, CP1610_ERROR_ARGUMENT, "%lu words at $%04X run past $FFFF",
                       (unsigned long)span->count, span->first);
    }
    if (span->width < 8 || span->width > 16) {
        return cp_fail(error, CP1610_ERROR_ARGUMENT, "memory is 8 to 16 bits wide, not %u",
                       span->width);
    }
    if (span->page >= CP_PAGE_COUNT) {
        return cp_fail(error, CP1610_ERROR_ARGUMENT, "pages are 0 to 15, not %u", span->page);
    }
    if (span->access & ~(unsigned)ALL_ACCESS) {
        return cp_fail(error, CP1610_ERROR_ARGUMENT, "unknown access bits $%X", span->access);
    }
    return true;
}

bool cp_image_overlay(cp1610_image *image, const cp1610_span *span, cp_overlap overlap,
                      cp1610_error *error) {
    cp1610_span added;
    if (!cp_sized_read(&added, sizeof added, span, error)) return false;
    if (added.width == 0) added.width = 16;
    if (!added.paged) added.page = 0;
    if (!check_span(&added, error)) return false;
    if (added.count == 0 || (!added.words && !added.access)) return true;

    cp_layer *layer = &image->layers[added.paged ? 1 + added.page : 0];
    if (added.words && !make_room_for_words(layer, added.first, cp_span_end(&added))) {
        return cp_fail_memory(error);
    }
    if (!add_attributes(image, layer, &added, overlap, error)) return false;
    if (added.words) {
        memcpy(word_at(layer, added.first), added.words, added.count * sizeof *added.words);
    }
    return true;
}

bool cp1610_image_add(cp1610_image *image, const cp1610_span *span, cp1610_error *error) {
    return cp_image_overlay(image, span, CP_OVERLAP_NARROWS, error) &&
           (!image->as_1_0 || cp_image_overlay(image->as_1_0, span, CP_OVERLAP_NARROWS, error));
}
