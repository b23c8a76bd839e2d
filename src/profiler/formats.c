/* A profile as other tools read it. */
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "host/path.h"
#include "profiler/profile.h"

/* Both formats are made of lines, and folded stacks part their names with semicolons. */
static void append_name(cp_buffer *text, const char *name, const char *forbidden) {
    size_t start = text->size;
    cp_append_as_utf8(text, name, strlen(name));
    for (size_t i = start; i < text->size; i++) {
        if ((unsigned char)text->data[i] < ' ' || strchr(forbidden, text->data[i])) {
            text->data[i] = '_';
        }
    }
}

static void write_field(cp_buffer *text, const char *field, const char *name) {
    cp_buffer_append_text(text, field);
    append_name(text, name, "");
    cp_buffer_append_byte(text, '\n');
}

/* Where a cost lies, as callgrind wants it. */
typedef struct position {
    const char *file;
    uint32_t line;
    uint32_t address; /* with the page, plus one, above it */
} position;

static position position_of(const profile *result, place where) {
    const line_span *span = lines_at(result->program->lines, where);
    if (!span) return (position){"???", 0, place_key(where)};
    const source_file *file = span->file;
    return (position){file->path ? file->path : file->name, span->line, place_key(where)};
}

static position entry_of(const profile *result, const profile_routine *routine) {
    return routine->has_entry ? position_of(result, routine->entry) : (position){"???"};
}

/* callgrind_annotate makes a function of each pair of file and name, and would lose the total of a
 * routine with lines in several files. So those in other files are put at its first line. */
static position position_in(const profile *result, const profile_routine *routine, place where) {
    position entry = entry_of(result, routine);
    position found = position_of(result, where);
    if (!routine->has_entry) return entry;
    return strcmp(found.file, entry.file) == 0 ? found
                                               : (position){entry.file, entry.line, found.address};
}

static void write_cost(cp_buffer *text, position at, profile_cost cost) {
    cp_buffer_printf(text, "0x%" PRIx32 " %" PRIu32 " %" PRIu64 " %" PRIu64 " %" PRIu64 "\n",
                     at.address, at.line, cost.cycles, profile_work(cost), cost.instructions);
}

/* callgrind_annotate cuts the current folder from the files of functions but not from those of
 * calls, and then takes the two for different. So it is cut here. */
static const char *seen_from(const char *folder, const char *path) {
    size_t size = folder ? strlen(folder) : 0;
    return size > 0 && strncmp(path, folder, size) == 0 && path_is_separator(path[size])
               ? path + size + 1
               : path;
}

static void write_function(const profile *result, const profile_routine *routine,
                           const char *folder, cp_buffer *text) {
    write_field(text, "\nfl=", seen_from(folder, entry_of(result, routine).file));
    write_field(text, "fn=", routine->name);
}

static void write_own_costs(const profile *result, const char *folder, cp_buffer *text) {
    const profile_site *site = result->sites;
    size_t sites_left = result->site_count;
    for (size_t i = 0; i < result->routine_count; i++) {
        const profile_routine *routine = &result->routines[i];
        write_function(result, routine, folder, text);
        if (!routine->has_entry) write_cost(text, entry_of(result, routine), routine->self);
        for (; sites_left > 0 && site->routine == i; site++, sites_left--) {
            write_cost(text, position_in(result, routine, site->where), site->cost);
        }
    }
}

/* Viewers take a routine's total from the calls to it, so even the outermost need a caller. */
static const profile_routine *routine_of(const profile *result, size_t path) {
    static const profile_routine top = {"[all]"};
    return path == PROFILE_ROOT ? &top : &result->routines[result->paths[path].routine];
}

/* For the same reason, a call that recurs must cost nothing more. */
static void write_calls(const profile *result, const char *folder, cp_buffer *text) {
    for (size_t i = PROFILE_ROOT + 1; i < result->path_count; i++) {
        const profile_path *path = &result->paths[i];
        const profile_routine *callee = routine_of(result, i);
        const profile_routine *caller = routine_of(result, path->parent);
        if (path[-1].parent != path->parent) write_function(result, caller, folder, text);
        position entry = entry_of(result, callee);
        write_field(text, "cfi=", seen_from(folder, entry.file));
        write_field(text, "cfn=", callee->name);
        cp_buffer_printf(text, "calls=%" PRIu64 " 0x%" PRIx32 " %" PRIu32 "\n", path->entries,
                         entry.address, entry.line);
        write_cost(text, position_in(result, caller, path->site),
                   path->recurs ? (profile_cost){0} : path->total);
    }
}

void profile_write_callgrind(const profile *result, cp_buffer *text) {
    cp_buffer_append_text(text, "# callgrind format\n"
                                "version: 1\n"
                                "creator: cp1610 " CP1610_VERSION "\n");
    write_field(text, "cmd: ", result->program->path);
    cp_buffer_append_text(text, "positions: instr line\n"
                                "event: Work : Cycles not spent waiting or stalled\n"
                                "events: Cycles Work Instructions\n");
    char *folder = path_real(".");
    write_own_costs(result, folder, text);
    write_calls(result, folder, text);
    free(folder);
    cp_buffer_printf(text, "\ntotals: %" PRIu64 " %" PRIu64 " %" PRIu64 "\n", result->cost.cycles,
                     profile_work(result->cost), result->cost.instructions);
}

static void write_stack(const profile *result, const uint32_t *routines, size_t depth,
                        const char *last, uint64_t cycles, cp_buffer *text) {
    if (cycles == 0) return;
    while (depth-- > 0) {
        append_name(text, result->routines[routines[depth]].name, ";");
        if (depth > 0) cp_buffer_append_byte(text, ';');
    }
    cp_buffer_printf(text, "%s %" PRIu64 "\n", last, cycles);
}

void profile_write_folded(const profile *result, cp_buffer *text) {
    uint32_t *routines = calloc(result->path_count, sizeof *routines);
    if (!routines) text->failed = true;
    for (size_t i = PROFILE_ROOT + 1; routines && i < result->path_count; i++) {
        size_t depth = 0;
        for (size_t above = i; above != PROFILE_ROOT; above = result->paths[above].parent) {
            routines[depth++] = result->paths[above].routine;
        }
        profile_cost cost = result->paths[i].self;
        write_stack(result, routines, depth, "", cost.cycles - cost.waiting, text);
        write_stack(result, routines, depth, ";[waiting]", cost.waiting, text);
    }
    free(routines);
}
