#include "debugger/engine/breakpoints.h"

#include <stdlib.h>

#include "base/error.h"

static bool make_room(breakpoint_list *list, const breakpoint_request *request,
                      cp1610_error *error) {
    if (request->kind == BREAK_EXECUTE) {
        if (request->place_count == 0 || request->place_count > BREAKPOINT_PLACE_LIMIT) {
            return cp_fail(error, CP1610_ERROR_ARGUMENT, "a breakpoint takes 1 to %d places",
                           BREAKPOINT_PLACE_LIMIT);
        }
    } else if (request->kind != BREAK_CHANGE &&
               (request->count == 0 || request->count > 0x10000U - request->first)) {
        return cp_fail(error, CP1610_ERROR_ARGUMENT, "a watchpoint at $%04X takes 1 to %u words",
                       request->first, 0x10000U - request->first);
    }
    if (list->count == BREAKPOINT_LIMIT) {
        return cp_fail(error, CP1610_ERROR_ARGUMENT, "the limit is %d breakpoints",
                       BREAKPOINT_LIMIT);
    }
    breakpoint *items = cp_grow(list->items, &list->capacity, list->count + 1, sizeof *items);
    if (items) list->items = items;
    return items || cp_fail_memory(error);
}

static void free_request(const breakpoint_request *request) {
    expression_destroy(request->condition);
    expression_destroy(request->watched);
}

breakpoint *breakpoints_add(breakpoint_list *list, const breakpoint_request *request,
                            cp1610_error *error) {
    if (!make_room(list, request, error)) {
        free_request(request);
        return NULL;
    }
    list->items[list->count] = (breakpoint){*request, ++list->last_number, .enabled = true};
    return &list->items[list->count++];
}

breakpoint *breakpoints_find(const breakpoint_list *list, unsigned number) {
    for (size_t i = 0; i < list->count; i++) {
        if (list->items[i].number == number) return &list->items[i];
    }
    return NULL;
}

bool breakpoints_delete(breakpoint_list *list, unsigned number) {
    breakpoint *point = breakpoints_find(list, number);
    if (!point) return false;
    free_request(&point->request);
    list->count--;
    memmove(point, point + 1, (size_t)(list->items + list->count - point) * sizeof *point);
    return true;
}

void breakpoints_free(breakpoint_list *list) {
    for (size_t i = 0; i < list->count; i++) free_request(&list->items[i].request);
    free(list->items);
    *list = (breakpoint_list){0};
}

bool breakpoint_covers(const breakpoint *point, unsigned use, place where) {
    const breakpoint_request *request = &point->request;
    if (!point->enabled || (request->kind & use) == 0) return false;
    if (request->kind == BREAK_CHANGE) return point->value != point->old_value;
    if (request->kind != BREAK_EXECUTE) {
        return (uint16_t)(where.address - request->first) < request->count;
    }
    return place_is_among(where, request->places, request->place_count);
}

void breakpoints_mark(const breakpoint_list *list, uint8_t *watches) {
    for (size_t index = 0; index < list->count; index++) {
        const breakpoint_request *request = &list->items[index].request;
        if (!list->items[index].enabled) continue;
        if (request->kind == BREAK_EXECUTE) {
            for (size_t i = 0; i < request->place_count; i++) {
                watches[request->places[i].address] |= CP1610_WATCH_EXECUTE;
            }
        } else {
            for (uint32_t i = 0; i < request->count; i++) {
                watches[request->first + i] |= (uint8_t)request->kind;
            }
        }
    }
}
