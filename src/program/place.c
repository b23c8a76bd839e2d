#include "program/place.h"

#include "machine/inspect.h"

place place_seen(const cp1610_machine *machine, uint16_t address) {
    place where = {address, cp_machine_page_at(machine, address),
                   (uint16_t)(cp_machine_image_address(machine, address) - address)};
    where.in_boot_rom = place_is_boot_rom(where) &&
                        cp1610_machine_get_kind(machine) == CP1610_MACHINE_INTELLIVISION;
    return where;
}

static bool stands_for(place wanted, place where) {
    if (wanted.page != NO_PAGE && wanted.page != where.page) return false;
    if (wanted.shift == 0 && wanted.address == place_stored(where).address) return true;
    /* Outside a window, code with a shift is an overlay that was copied there. */
    bool in_bank = wanted.shift == where.shift || wanted.shift == 0 || where.shift == 0;
    return in_bank && wanted.address == where.address;
}

bool place_is_among(place where, const place *places, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (stands_for(places[i], where)) return true;
    }
    return false;
}

const cp1610_span *place_span(const cp1610_image *image, place where) {
    if (where.in_boot_rom) return NULL;
    where = place_stored(where);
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
