/* Notices breakpoints and watchpoints. The CPU stops at whatever could be one; pages, conditions
 * and counts are looked at here, once the run has ended. */
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "debugger/engine/session.h"

/* Gives the CPU the wanted watches. It forgets what it decoded wherever one is set, so only the
 * differences are sent. */
static void send_watches(debugger *session) {
    enum { BLOCK = 256 };
    const uint8_t *wanted = session->wanted_watches;
    for (uint32_t block = 0; block < ADDRESS_COUNT; block += BLOCK) {
        if (memcmp(session->watches + block, wanted + block, BLOCK) == 0) continue;
        for (uint32_t first = block, end = block; first < block + BLOCK; first = end) {
            while (end < block + BLOCK && wanted[end] == wanted[first]) end++;
            /* This cannot fail: debugger_create made the first watch. */
            cp1610_cpu_watch(session->cpu, (uint16_t)first, end - first, wanted[first], NULL);
        }
        memcpy(session->watches + block, wanted + block, BLOCK);
    }
}

static bool watches_value(const breakpoint *point) {
    return point->enabled && point->request.kind == BREAK_CHANGE;
}

static bool any_watches_value(const breakpoint_list *list) {
    for (size_t i = 0; i < list->count; i++) {
        if (watches_value(&list->items[i])) return true;
    }
    return false;
}

/* A banked window can show any word of the image, at an address with the same low byte. */
static void watch_windows(const cp1610_image *image, uint8_t *wanted) {
    enum { BANK_STEP = 256 };
    uint8_t executed[BANK_STEP] = {0};
    bool known = false;
    for (size_t i = 0; i < cp1610_image_span_count(image); i++) {
        const cp1610_span *span = cp1610_image_span(image, i);
        if (!(span->access & CP1610_SPAN_BANKED)) continue;
        for (uint32_t address = 0; !known && address < ADDRESS_COUNT; address++) {
            executed[address % BANK_STEP] |= wanted[address] & CP1610_WATCH_EXECUTE;
        }
        known = true;
        for (uint32_t address = span->first; address < span->first + span->count; address++) {
            wanted[address] |= executed[address % BANK_STEP];
        }
    }
}

void triggers_arm(debugger *session, const place *extra, size_t extra_count) {
    uint8_t *wanted = session->wanted_watches;
    memset(wanted, (int)hazards_watches(session), ADDRESS_COUNT);
    breakpoints_mark(&session->breakpoints, wanted);
    for (size_t i = 0; i < extra_count; i++) wanted[extra[i].address] |= CP1610_WATCH_EXECUTE;
    watch_windows(session->options.program->image, wanted);
    send_watches(session);
    hazards_listen(session, true);
    session->watches_values = any_watches_value(&session->breakpoints);
    session->armed = true;
}

void triggers_disarm(debugger *session) {
    if (!session->armed) return;
    memset(session->wanted_watches, 0, ADDRESS_COUNT);
    send_watches(session);
    hazards_listen(session, false);
    session->armed = session->watches_values = false;
}

bool triggers_exist(const debugger *session) {
    for (size_t i = 0; i < session->breakpoints.count; i++) {
        if (session->breakpoints.items[i].enabled) return true;
    }
    return session->hazards != 0;
}

bool triggers_need_steps(const debugger *session) {
    return hazards_need_steps(session) || any_watches_value(&session->breakpoints);
}

/* Returns whether any watched value has changed. One that cannot be evaluated stays as it was. */
static bool sample_values(debugger *session) {
    bool changed = false;
    for (size_t i = 0; i < session->breakpoints.count; i++) {
        breakpoint *point = &session->breakpoints.items[i];
        if (!watches_value(point)) continue;
        point->old_value = point->value;
        debugger_evaluate(session, point->request.watched, &point->value, NULL);
        changed |= point->value != point->old_value;
    }
    return changed;
}

void triggers_on_run(debugger *session) {
    session->access_count = 0;
    session->hazard_met = session->value_changed = false;
    if (session->watches_values) sample_values(session);
}

void triggers_on_step(debugger *session, const followed_step *made) {
    if (hazards_need_steps(session)) hazards_check_step(session, made);
    if (session->watches_values && sample_values(session)) {
        session->value_changed = true;
        session->change = (memory_access){session_now(session) - made->step->cycles, made->from};
        cp1610_cpu_stop(session->cpu);
    }
}

static unsigned use_of(const memory_access *access) {
    return access->is_write ? CP1610_WATCH_WRITE : CP1610_WATCH_READ;
}

static bool is_covered(const debugger *session, const memory_access *access) {
    for (size_t i = 0; i < session->breakpoints.count; i++) {
        const breakpoint *point = &session->breakpoints.items[i];
        if (breakpoint_covers(point, use_of(access), place_unpaged(access->address))) return true;
    }
    return false;
}

void triggers_on_access(void *context, uint16_t address, uint16_t value, bool is_write) {
    debugger *session = context;
    memory_access access = {
        .moment = session_now(session),
        .culprit = debugger_place(session, cp1610_cpu_instruction_address(session->cpu)),
        .address = address,
        .old_value = is_write ? cp1610_cpu_peek(session->cpu, address) : value,
        .value = value,
        .is_write = is_write};
    hazards_check_access(session, &access);
    if (session->access_count < ACCESS_LIMIT && is_covered(session, &access)) {
        session->accesses[session->access_count++] = access;
        cp1610_cpu_stop(session->cpu);
    }
}

/* A condition that cannot be evaluated stops the run, so that the user can mend it. */
static bool condition_holds(const debugger *session, const breakpoint *point, debug_stop *stop) {
    int64_t value = 1;
    expression_error error;
    const expression *condition = point->request.condition;
    if (!condition || debugger_evaluate(session, condition, &value, &error)) return value != 0;
    snprintf(stop->message, sizeof stop->message, "the condition failed: %s", error.message);
    return true;
}

/* The number of the first breakpoint that stops for this use of a place, or 0. Going backwards,
 * hits are only being looked for, so they are not counted. */
static unsigned find_stopper(debugger *session, unsigned use, place where, move_direction direction,
                             debug_stop *stop) {
    unsigned first = 0;
    stop->message[0] = '\0';
    for (size_t i = 0; i < session->breakpoints.count; i++) {
        breakpoint *point = &session->breakpoints.items[i];
        if (!breakpoint_covers(point, use, where) || !condition_holds(session, point, stop))
            continue;
        if (direction == FORWARDS) point->hits++;
        if (direction == FORWARDS && point->ignore > 0) {
            point->ignore--;
        } else if (first == 0) {
            first = point->number;
        }
    }
    return first;
}

static uint16_t stored_bits(const debugger *session, uint16_t address, uint16_t value) {
    cp1610_region region = {.size = sizeof region};
    cp1610_cpu_region_at(session->cpu, address, &region);
    return (uint16_t)(value & ((1U << region.width) - 1));
}

static bool find_access(debugger *session, move_direction direction, hit *found) {
    for (size_t i = 0; i < session->access_count; i++) {
        const memory_access *access = &session->accesses[i];
        debug_stop stop = {STOPPED_AT_WATCHPOINT,
                           .culprit = access->culprit,
                           .address = access->address,
                           .old_value = access->old_value,
                           .value = stored_bits(session, access->address, access->value),
                           .is_write = access->is_write};
        stop.breakpoint =
            find_stopper(session, use_of(access), place_unpaged(access->address), direction, &stop);
        if (stop.breakpoint == 0) continue;
        *found = (hit){stop, access->moment};
        return true;
    }
    return false;
}

static bool find_change(debugger *session, move_direction direction, hit *found) {
    if (!session->value_changed) return false;
    debug_stop stop = {STOPPED_AT_CHANGE, .culprit = session->change.culprit};
    stop.breakpoint = find_stopper(session, BREAK_CHANGE, stop.culprit, direction, &stop);
    const breakpoint *point = breakpoints_find(&session->breakpoints, stop.breakpoint);
    if (!point) return false;
    if (stop.message[0] == '\0') {
        snprintf(stop.message, sizeof stop.message,
                 "%.300s changes: $%04X (%" PRId64 ") -> $%04X (%" PRId64 ")",
                 expression_text(point->request.watched), (uint16_t)point->old_value,
                 point->old_value, (uint16_t)point->value, point->value);
    }
    *found = (hit){stop, session->change.moment};
    return true;
}

bool triggers_behind(debugger *session, move_direction direction, hit *found) {
    if (find_access(session, direction, found) || find_change(session, direction, found)) {
        return true;
    }
    if (!session->hazard_met) return false;
    *found = session->hazard;
    if (found->moment == NEVER) found->moment = session_now(session);
    return true;
}

bool triggers_ahead(debugger *session, move_direction direction, hit *found) {
    place here = debugger_here(session);
    if (debugger_interrupt_pending(session) || debugger_halted(session)) return false;
    debug_stop stop = {STOPPED_AT_BREAKPOINT, .culprit = here};
    stop.breakpoint = find_stopper(session, CP1610_WATCH_EXECUTE, here, direction, &stop);
    if (stop.breakpoint != 0) *found = (hit){stop, session_now(session)};
    return stop.breakpoint != 0;
}

const debug_stop *triggers_accept(debugger *session, const hit *found, move_direction direction) {
    session->stop = found->stop;
    breakpoint *point = breakpoints_find(&session->breakpoints, found->stop.breakpoint);
    if (point && direction == BACKWARDS) point->hits++;
    if (point && point->request.temporary) breakpoints_delete(&session->breakpoints, point->number);
    return &session->stop;
}
