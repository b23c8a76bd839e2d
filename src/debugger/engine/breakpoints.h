/* Breakpoints and watchpoints, and the list that holds them. */
#ifndef DEBUGGER_ENGINE_BREAKPOINTS_H
#define DEBUGGER_ENGINE_BREAKPOINTS_H

#include "program/expression/expression.h"

enum { BREAKPOINT_LIMIT = 1024, BREAKPOINT_PLACE_LIMIT = 32 };

typedef enum breakpoint_kind {
    BREAK_EXECUTE = CP1610_WATCH_EXECUTE,
    BREAK_READ = CP1610_WATCH_READ,
    BREAK_WRITE = CP1610_WATCH_WRITE, /* even of the value that is there already */
    BREAK_ACCESS = CP1610_WATCH_READ | CP1610_WATCH_WRITE,
    BREAK_CHANGE = CP1610_WATCH_WRITE << 1 /* of a value, which is looked at after every step */
} breakpoint_kind;

typedef struct breakpoint_request {
    breakpoint_kind kind;
    place places[BREAKPOINT_PLACE_LIMIT]; /* for BREAK_EXECUTE; NO_PAGE is any page */
    size_t place_count;
    uint16_t first; /* for accesses */
    uint32_t count;
    expression *condition; /* or NULL; a watchpoint's is evaluated after the instruction */
    expression *watched;   /* for BREAK_CHANGE */
    bool temporary;        /* deleted by its first hit */
} breakpoint_request;

typedef struct breakpoint {
    breakpoint_request request;
    unsigned number;
    bool enabled;
    uint64_t hits;
    uint64_t ignore;          /* hits still to be passed over when going forwards */
    int64_t old_value, value; /* of what is watched, before and after the last step */
} breakpoint;

/* Starts as {0}. */
typedef struct breakpoint_list {
    breakpoint *items; /* in order of number */
    size_t count, capacity;
    unsigned last_number;
} breakpoint_list;

/* Takes over the request's expressions, even when it fails. */
breakpoint *breakpoints_add(breakpoint_list *list, const breakpoint_request *request,
                            cp1610_error *error);
breakpoint *breakpoints_find(const breakpoint_list *list, unsigned number);
bool breakpoints_delete(breakpoint_list *list, unsigned number);
void breakpoints_free(breakpoint_list *list);

/* Whether an enabled breakpoint is about this use of a place. `use` is one CP1610_WATCH_ bit, or
 * BREAK_CHANGE to ask whether its value has just changed. */
bool breakpoint_covers(const breakpoint *point, unsigned use, place where);

/* Adds the CP1610_WATCH_ bits of the enabled ones to a map of all 65,536 addresses. */
void breakpoints_mark(const breakpoint_list *list, uint8_t *watches);

#endif
