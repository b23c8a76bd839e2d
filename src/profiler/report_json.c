/* The profile for programs. Its members, which docs/profiler.md lists, are a promise. */
#include "profiler/report.h"
#include "program/run_json.h"

static json_t *number(uint64_t value) {
    return json_integer((json_int_t)value);
}

static json_t *cost_of(profile_cost cost) {
    return json_pack("{so so so so}", "cycles", number(cost.cycles), "work",
                     number(profile_work(cost)), "waiting", number(cost.waiting), "instructions",
                     number(cost.instructions));
}

static json_t *with_place(json_t *object, place where) {
    object = json_with(object, "address", number(where.address));
    return where.page == NO_PAGE ? object : json_with(object, "page", json_integer(where.page));
}

static json_t *name_of(const profile_routine *routine) {
    return json_of_text(routine->symbol ? routine->symbol : routine->name);
}

static json_t *routines_of(const profile_report *report) {
    json_t *routines = json_array();
    for (size_t i = 0; i < report->result->routine_count; i++) {
        const profile_routine *routine = report->ranking[i];
        json_t *item = json_pack("{so so so so}", "name", name_of(routine), "entries",
                                 number(routine->entries), "self", cost_of(routine->self), "total",
                                 cost_of(routine->total));
        if (routine->symbol) item = json_with(item, "basic_name", json_of_text(routine->name));
        if (routine->has_entry) item = with_place(item, routine->entry);
        routines = json_appended(routines, item);
    }
    return routines;
}

static json_t *lines_of(const profile *result) {
    json_t *lines = json_array();
    for (size_t i = 0; i < result->line_count; i++) {
        const profile_line *line = &result->lines[i];
        json_t *item = with_place(cost_of(line->cost), line->first);
        if (line->file) {
            item = json_with(item, "file", json_of_text(line->file->name));
            item = json_with(item, "line", number(line->line));
        }
        lines = json_appended(lines, item);
    }
    return lines;
}

static json_t *frame_of(const profile *result, const profile_frame *frame) {
    json_t *busiest =
        frame->busiest == PROFILE_NONE ? json_null() : name_of(&result->routines[frame->busiest]);
    return json_pack("{so so so so so so so so so so}", "frame", number(frame->number), "work",
                     number(frame->work), "waiting", number(frame->waiting), "stalled",
                     number(frame->stalled), "interrupt", number(frame->interrupt),
                     "last_stic_access", number(frame->last_register_access), "last_gram_access",
                     number(frame->last_graphics_access), "late_accesses",
                     number(frame->late_accesses), "missed_rows", number(frame->missed_rows),
                     "busiest", busiest);
}

static json_t *with_frames(json_t *object, const profile_report *report) {
    const profile *result = report->result;
    json_t *frames = json_array();
    for (size_t i = 0; i < result->frame_count; i++) {
        frames = json_appended(frames, frame_of(result, &result->frames[i]));
    }
    json_t *worst = json_array();
    for (size_t i = 0; i < report->worst_count; i++) {
        const profile_stretch *stretch = &report->worst[i];
        worst = json_appended(
            worst, json_pack("{so so so}", "frame", number(stretch->first->number), "frames",
                             number(stretch->frame_count), "work", number(stretch->work)));
    }
    cp_frame_view budget = result->budget;
    object = json_with(object, "budget",
                       json_pack("{so so so so}", "frame", number(budget.length), "work",
                                 number(budget.available), "stic", number(budget.register_window),
                                 "gram", number(budget.graphics_window)));
    return json_with(json_with(object, "worst", worst), "frames", frames);
}

bool profile_print_json(const profile_report *report, FILE *stream, cp1610_error *error) {
    const profile *result = report->result;
    /* clang-format off */
    json_t *object = json_pack("{so ss so so so so so so so}",
        "program", json_of_text(result->program->path),
        "stop", run_stop_name(report->stop),
        "cycles", number(result->cost.cycles),
        "instructions", number(result->cost.instructions),
        "waiting", number(result->cost.waiting),
        "stalled", number(result->cost.stalled),
        "interrupt", number(result->interrupt),
        "routines", routines_of(report),
        "lines", lines_of(result));
    /* clang-format on */
    object = report_with_machine(object, report->opened, report->stop);
    if (result->on_console) object = with_frames(object, report);
    return json_print(object, stream, error);
}
