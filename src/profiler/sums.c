/* Adds a finished run up: totals along the call tree, and costs by line. */
#include <stdlib.h>

#include "base/error.h"
#include "profiler/state.h"

static int order(uint64_t a, uint64_t b) {
    return (a > b) - (a < b);
}

static void sum_paths(profile *result) {
    for (size_t i = result->path_count - 1; i != PROFILE_ROOT; i--) {
        profile_path *path = &result->paths[i];
        profile_add(&path->total, path->self);
        profile_add(&result->paths[path->parent].total, path->total);
        if (!path->recurs) profile_add(&result->routines[path->routine].total, path->total);
    }
    result->cost = result->paths[PROFILE_ROOT].total;
}

static int compare_sites(const void *first, const void *second) {
    const profile_site *a = first;
    const profile_site *b = second;
    if (a->routine != b->routine) return order(a->routine, b->routine);
    return order(profile_key(a->where), profile_key(b->where));
}

static uint64_t line_key(const profile_line *line) {
    return line->file ? (uint64_t)(line->file->index + 1) << 32 | line->line
                      : profile_key(line->first);
}

static int compare_positions(const void *first, const void *second) {
    const profile_line *a = first;
    const profile_line *b = second;
    if (line_key(a) != line_key(b)) return order(line_key(a), line_key(b));
    return order(profile_key(a->first), profile_key(b->first));
}

static int compare_costs(const void *first, const void *second) {
    const profile_line *a = first;
    const profile_line *b = second;
    int by_work = order(profile_work(b->cost), profile_work(a->cost));
    return by_work != 0 ? by_work : compare_positions(a, b);
}

static bool sum_lines(profile *result) {
    profile_line *lines = result->lines = calloc(result->site_count, sizeof *lines);
    if (!lines) return false;
    for (size_t i = 0; i < result->site_count; i++) {
        const profile_site *site = &result->sites[i];
        const line_span *span = lines_at(result->program->lines, site->where);
        lines[i] = (profile_line){span ? span->file : NULL, span ? span->line : 0, site->where,
                                  site->cost};
    }
    qsort(lines, result->site_count, sizeof *lines, compare_positions);
    size_t count = 1;
    for (size_t i = 1; i < result->site_count; i++) {
        if (line_key(&lines[i]) == line_key(&lines[count - 1])) {
            profile_add(&lines[count - 1].cost, lines[i].cost);
        } else {
            lines[count++] = lines[i];
        }
    }
    qsort(lines, count, sizeof *lines, compare_costs);
    result->line_count = count;
    return true;
}

/* The CPU finishes an instruction or two before it yields, so it loses less than the STIC asks. */
static void measure_budget(profile *result) {
    uint64_t shown = 0;
    uint64_t stalled = 0;
    for (size_t i = 0; i < result->frame_count; i++) {
        shown += profile_frame_is_shown(&result->frames[i]);
        stalled += result->frames[i].stalled;
    }
    if (shown > 0) result->budget.available = result->budget.length - (uint32_t)(stalled / shown);
}

bool profile_sum_up(profile *result, cp1610_error *error) {
    sum_paths(result);
    measure_budget(result);
    if (result->site_count == 0) return true;
    qsort(result->sites, result->site_count, sizeof(profile_site), compare_sites);
    return sum_lines(result) || cp_fail_memory(error);
}
