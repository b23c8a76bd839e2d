#include "debug/program/place.h"

bool place_is_among(place where, const place *places, size_t count) {
    for (size_t i = 0; i < count; i++) {
        bool on_page = places[i].page == NO_PAGE || places[i].page == where.page;
        if (on_page && places[i].address == where.address) return true;
    }
    return false;
}

const cp1610_span *place_span(const cp1610_image *image, place where) {
    for (size_t i = 0; i < cp1610_image_span_count(image); i++) {
        const cp1610_span *span = cp1610_image_span(image, i);
        bool on_page = where.page == NO_PAGE || (span->paged && (int)span->page == where.page);
        if (on_page && span->words && where.address >= span->first &&
            (uint32_t)(where.address - span->first) < span->count) {
            return span;
        }
    }
    return NULL;
}
