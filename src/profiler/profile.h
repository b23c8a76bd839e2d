/* The profiler. It sees every step, so its figures are counted and not sampled.
 *
 *     profiler *watcher = profiler_create(machine, &(profiler_options){&program}, &error);
 *     cp1610_machine_run_until(machine, cycle);
 *     const profile *result = profiler_finish(watcher, &error);
 *     for (size_t i = 0; i < result->routine_count; i++) show(&result->routines[i]);
 *     profiler_destroy(watcher);
 *
 * Each cycle belongs to one routine. Interrupts and bus requests are routines of their own at the
 * top of the call tree, so they are no part of the routine that they happened to break into.
 * docs/profiler.md says what counts as a routine and as waiting. */
#ifndef PROFILER_PROFILE_H
#define PROFILER_PROFILE_H

#include "cp1610/machine.h"
#include "machine/inspect.h"
#include "program/program.h"

enum { PROFILE_PATH_LIMIT = 1 << 20, PROFILE_ROOT = 0 /* the path that all others begin with */ };

#define PROFILE_NONE UINT32_MAX

typedef struct profile_cost {
    uint64_t cycles;
    uint64_t waiting; /* the part of them that was spent in wait loops */
    uint64_t stalled; /* and the part that was lost to bus requests; the rest is work */
    uint64_t instructions;
} profile_cost;

typedef struct profile_routine {
    char name[SYMBOL_TEXT_SIZE]; /* a label, an address, or something such as "[interrupt]" */
    place entry;
    bool is_named, has_entry;
    const char *symbol;       /* the assembler's name, where `name` is BASIC's; else NULL */
    uint64_t entries;         /* by a call, or by a jump from another routine */
    profile_cost self, total; /* in the total, recursion counts once */
} profile_routine;

/* What one instruction cost as part of one routine. Several may be about the same two. */
typedef struct profile_site {
    uint32_t routine;
    place where;
    profile_cost cost;
} profile_site;

/* A source line or, where there is none, an instruction. */
typedef struct profile_line {
    source_file *file; /* or NULL */
    uint32_t line;
    place first;
    profile_cost cost;
} profile_line;

/* A node of the call tree: one way to get to a routine. A parent comes before its children. */
typedef struct profile_path {
    uint32_t parent, routine;
    place site;       /* of the call or jump */
    uint64_t entries; /* how often it was taken */
    bool recurs;      /* the routine is further up the path too */
    profile_cost self, total;

    uint32_t charged; /* this path, or the ancestor that stands for it in a recursion */
    uint32_t variety; /* how many different routines are on it */
} profile_path;

/* A whole video frame. A step belongs to the frame in which it begins. */
typedef struct profile_frame {
    uint64_t number;
    uint32_t work, waiting, stalled; /* together, all its cycles */
    uint32_t interrupt;              /* the part of the work that was done in interrupts */
    uint32_t last_register_access;   /* cycles into the frame; 0 if none, or with the display off */
    uint32_t last_graphics_access;
    uint32_t late_accesses; /* those that found the STIC or GRAM closed */
    uint32_t missed_rows;
    uint32_t busiest; /* the routine that did the most work itself, or PROFILE_NONE */
} profile_frame;

typedef struct profile {
    const program *program;
    bool on_console;
    profile_cost cost;
    uint64_t interrupt; /* cycles of work in interrupts */
    bool paths_cut;     /* past PROFILE_PATH_LIMIT, callees were charged to their caller's path */
    bool too_deep; /* calls went past CALL_DEPTH_LIMIT, so the outer ones' totals are too low */

    profile_routine *routines;
    profile_site *sites; /* by routine, then by place */
    profile_line *lines; /* costliest first */
    profile_path *paths;
    profile_frame *frames; /* none on the bare machine */
    size_t routine_count, site_count, line_count, path_count, frame_count;
    cp_frame_view budget; /* `available` is what the STIC left in this run, on average */
} profile;

typedef struct profiler profiler;

typedef struct profiler_options {
    const program *program; /* it must outlive the profiler */
    const uint16_t *waits;  /* a loop's pass through one of these is waiting, whatever it does */
    size_t wait_count;
} profiler_options;

/* Takes over the machine's observer, watches and hazard handler until it is finished. */
profiler *profiler_create(cp1610_machine *machine, const profiler_options *options,
                          cp1610_error *error);

/* Adds everything up, once. The result lasts as long as the profiler. */
const profile *profiler_finish(profiler *watcher, cp1610_error *error);

void profiler_destroy(profiler *watcher);

static inline uint64_t profile_work(profile_cost cost) {
    return cost.cycles - cost.waiting - cost.stalled;
}

/* Only a STIC that is drawing asks for the bus. */
static inline bool profile_frame_is_shown(const profile_frame *frame) {
    return frame->stalled > 0;
}

/* The work from one wait to the next: a frame, with those after it into which its work ran over. */
typedef struct profile_stretch {
    const profile_frame *first;
    size_t frame_count;
    uint64_t work, interrupt;
} profile_stretch;

/* Gives up to `capacity` stretches of shown frames, worst first, and returns how many. */
size_t profile_worst_stretches(const profile *result, profile_stretch *worst, size_t capacity);

/* Over the frames that were shown. */
typedef struct profile_frame_summary {
    size_t shown, overruns; /* those with no time left to wait */
    uint64_t work, late_accesses, missed_rows;
    const profile_frame *latest_registers, *latest_graphics; /* NULL if there was no access */
} profile_frame_summary;

profile_frame_summary profile_summarize_frames(const profile *result);

/* Append the file that callgrind_annotate and KCachegrind read, and the one for flame graphs. The
 * first names source files that are under the current folder from there. */
void profile_write_callgrind(const profile *result, cp_buffer *text);
void profile_write_folded(const profile *result, cp_buffer *text);

#endif
