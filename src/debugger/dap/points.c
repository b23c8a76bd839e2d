/* The client's sets of breakpoints, and the hazards that it stops at. */
#include <stdlib.h>
#include <string.h>

#include "debugger/dap/adapter.h"

static void discard(adapter *dap, const client_point *point) {
    if (dap->target && point->number != 0)
        debugger_delete_breakpoint(dap_session(dap), point->number);
    json_decref(point->source);
    json_decref(point->wish);
    json_decref(point->answer);
}

void points_free(adapter *dap) {
    for (size_t i = 0; i < dap->point_count; i++) discard(dap, &dap->points[i]);
    free(dap->points);
}

static json_t *source_key(const json_t *source) {
    json_t *reference = json_object_get(source, "sourceReference");
    return json_integer_value(reference) > 0 ? reference : json_object_get(source, "path");
}

static bool is_in_set(const client_point *point, point_set set, const json_t *source) {
    return point->set == set &&
           (!source || json_equal(source_key(point->source), source_key(source)));
}

static bool is_among(const json_t *wish, const json_t *wishes) {
    for (size_t i = 0; i < json_array_size(wishes); i++) {
        if (json_equal(wish, json_array_get(wishes, i))) return true;
    }
    return false;
}

/* A breakpoint that is asked for again is the same one, and keeps its count of hits. */
static const client_point *find_or_add(adapter *dap, point_set set, json_t *source, json_t *wish) {
    for (size_t i = 0; i < dap->point_count; i++) {
        client_point *point = &dap->points[i];
        if (!is_in_set(point, set, source) || !json_equal(point->wish, wish)) continue;
        if (!dap->target || !debugger_breakpoint(dap_session(dap), point->number)) {
            point_place(dap, point);
        }
        return point;
    }
    if (dap->point_count == BREAKPOINT_LIMIT) return NULL;
    client_point *points =
        cp_grow(dap->points, &dap->point_capacity, dap->point_count + 1, sizeof *points);
    if (!points) return NULL;
    dap->points = points;
    client_point *point = &points[dap->point_count++];
    *point =
        (client_point){set, json_incref(source), json_incref(wish), .id = ++dap->last_point_id};
    point_place(dap, point);
    return point;
}

static void replace_set(adapter *dap, request *asked, point_set set, json_t *source) {
    json_t *wishes = optional_member(asked, asked->arguments, "breakpoints", JSON_ARRAY);
    if (json_array_size(wishes) > BREAKPOINT_LIMIT) {
        refuse(asked, "there can be at most %d breakpoints", BREAKPOINT_LIMIT);
    }
    if (asked->refused) return;
    size_t kept = 0;
    for (size_t i = 0; i < dap->point_count; i++) {
        const client_point *point = &dap->points[i];
        if (is_in_set(point, set, source) && !is_among(point->wish, wishes)) {
            discard(dap, point);
        } else {
            dap->points[kept++] = *point;
        }
    }
    dap->point_count = kept;

    json_t *answers = json_array();
    for (size_t i = 0; i < json_array_size(wishes); i++) {
        const client_point *point = find_or_add(dap, set, source, json_array_get(wishes, i));
        answers = json_appended(answers, point ? json_incref(point->answer)
                                               : json_pack("{sb ss}", "verified", false, "message",
                                                           "there are too many breakpoints"));
    }
    asked->body = json_pack("{so}", "breakpoints", answers);
}

void on_set_breakpoints(adapter *dap, request *asked) {
    json_t *source = required_member(asked, asked->arguments, "source", JSON_OBJECT);
    if (!source_key(source)) refuse(asked, "'source' needs a 'path' or a 'sourceReference'");
    paths_learn(dap, json_string_value(json_object_get(source, "path")));
    replace_set(dap, asked, POINTS_ON_LINES, source);
}

void on_set_function_breakpoints(adapter *dap, request *asked) {
    replace_set(dap, asked, POINTS_ON_NAMES, NULL);
}

void on_set_instruction_breakpoints(adapter *dap, request *asked) {
    replace_set(dap, asked, POINTS_ON_CODE, NULL);
}

void on_set_data_breakpoints(adapter *dap, request *asked) {
    replace_set(dap, asked, POINTS_ON_DATA, NULL);
}

static void announce(adapter *dap, const char *reason, const client_point *point) {
    dap_event(dap, "breakpoint",
              json_pack("{ss so}", "reason", reason, "breakpoint", json_deep_copy(point->answer)));
}

void points_note_commands(adapter *dap) {
    size_t kept = 0;
    for (size_t i = 0; i < dap->point_count; i++) {
        client_point point = dap->points[i];
        const breakpoint *placed = debugger_breakpoint(dap_session(dap), point.number);
        if (point.number != 0 && !placed) {
            announce(dap, "removed", &point);
            discard(dap, &point);
            continue;
        }
        if (placed && placed->enabled != json_is_true(json_object_get(point.answer, "verified"))) {
            json_object_set_new(point.answer, "verified", json_boolean(placed->enabled));
            announce(dap, "changed", &point);
        }
        dap->points[kept++] = point;
    }
    dap->point_count = kept;
}

void points_keep_counts(adapter *dap) {
    for (size_t i = 0; i < dap->point_count; i++) {
        client_point *point = &dap->points[i];
        const breakpoint *placed = debugger_breakpoint(dap_session(dap), point->number);
        if (!placed) continue;
        point->hits_at_origin = placed->hits;
        point->ignore_at_origin = placed->ignore;
    }
}

void points_restore_counts(adapter *dap) {
    for (size_t i = 0; i < dap->point_count; i++) {
        const client_point *point = &dap->points[i];
        breakpoint *placed = debugger_breakpoint(dap_session(dap), point->number);
        if (!placed) continue;
        placed->hits = point->hits_at_origin;
        placed->ignore = point->ignore_at_origin;
    }
}

/* The stop names one breakpoint, but others at the same place may have had their turn with it. */
const client_point *points_note_stop(adapter *dap, const debug_stop *stop) {
    bool by_point = stop->reason == STOPPED_AT_BREAKPOINT || stop->reason == STOPPED_AT_WATCHPOINT;
    const client_point *named = NULL;
    for (size_t i = 0; i < dap->point_count; i++) {
        const client_point *point = &dap->points[i];
        breakpoint *placed = debugger_breakpoint(dap_session(dap), point->number);
        if (!placed) continue;
        if (placed->ignore == 0 && placed->hits - point->hits_at_origin > point->ignore_at_origin) {
            placed->ignore = point->between_hits;
        }
        if (by_point && point->number == stop->breakpoint) named = point;
    }
    points_keep_counts(dap);
    return named;
}

json_t *points_exception_filters(void) {
    json_t *filters = json_array();
    for (size_t i = 0; i < HAZARD_COUNT; i++) {
        const hazard_description *hazard = &hazard_descriptions[i];
        filters = json_appended(filters, json_pack("{ss ss ss sb}", "filter", hazard->name, "label",
                                                   hazard->name, "description", hazard->summary,
                                                   "default", false));
    }
    return filters;
}

static bool apply_hazards(adapter *dap, cp1610_error *error) {
    return !dap->target || dap->target->no_debug ||
           debugger_set_hazards(dap_session(dap), dap->hazards, error);
}

static unsigned hazard_bit(const char *name) {
    for (unsigned i = 0; name && i < HAZARD_COUNT; i++) {
        if (strcmp(name, hazard_descriptions[i].name) == 0) return 1U << i;
    }
    return 0;
}

void on_set_exception_breakpoints(adapter *dap, request *asked) {
    json_t *filters = required_member(asked, asked->arguments, "filters", JSON_ARRAY);
    if (asked->refused) return;
    json_t *answers = json_array();
    dap->hazards = 0;
    for (size_t i = 0; i < json_array_size(filters); i++) {
        unsigned bit = hazard_bit(json_string_value(json_array_get(filters, i)));
        dap->hazards |= bit;
        answers = json_appended(answers, json_pack("{sb ss*}", "verified", bit != 0, "message",
                                                   bit != 0 ? NULL : "there is no such hazard"));
    }
    asked->body = json_pack("{so}", "breakpoints", answers);
    asked->refused = !apply_hazards(dap, &asked->error);
}

void points_place_all(adapter *dap) {
    cp1610_error error;
    if (!apply_hazards(dap, &error)) dap_say(dap, "stderr", error.message);
    for (size_t i = 0; i < dap->point_count; i++) {
        client_point *point = &dap->points[i];
        point_place(dap, point);
        announce(dap, "changed", point);
    }
}
