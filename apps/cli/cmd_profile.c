#include <inttypes.h>
#include <stdlib.h>

#include "base/error.h"
#include "cli/cli.h"
#include "cli/open.h"
#include "cli/options.h"
#include "profiler/report.h"
#include "program/calls.h"
#include "program/runner.h"
#include "report/outputs.h"

enum { USUAL_ROWS = 15, WORST_FRAMES = 5 };

typedef enum ranking_order { BY_SELF, BY_TOTAL } ranking_order;

typedef struct profile_options {
    option_number max_cycles, frames, skip, top;
    int order;
    option_list waits;
    bool json;
    const char *callgrind, *folded;
} profile_options;

static int rank(uint64_t first_work, uint64_t second_work, const profile_routine *first,
                const profile_routine *second) {
    if (first_work != second_work) return first_work > second_work ? -1 : 1;
    return strcmp(first->name, second->name);
}

static int compare_self(const void *first, const void *second) {
    const profile_routine *a = *(const profile_routine *const *)first;
    const profile_routine *b = *(const profile_routine *const *)second;
    return rank(profile_work(a->self), profile_work(b->self), a, b);
}

static int compare_total(const void *first, const void *second) {
    const profile_routine *a = *(const profile_routine *const *)first;
    const profile_routine *b = *(const profile_routine *const *)second;
    return rank(profile_work(a->total), profile_work(b->total), a, b);
}

static bool print_report(const profile *result, const setup *opened, run_stop stop,
                         const profile_options *options, cp1610_error *error) {
    const size_t item_size = sizeof(const profile_routine *);
    const profile_routine **ranking = calloc(result->routine_count + 1, item_size);
    if (!ranking) return cp_fail_memory(error);
    for (size_t i = 0; i < result->routine_count; i++) ranking[i] = &result->routines[i];
    qsort(ranking, result->routine_count, item_size,
          options->order == BY_TOTAL ? compare_total : compare_self);
    profile_stretch worst[WORST_FRAMES];
    profile_report report = {.result = result,
                             .opened = opened,
                             .stop = stop,
                             .ranking = ranking,
                             .worst = worst,
                             .worst_count = profile_worst_stretches(result, worst, WORST_FRAMES),
                             .rows =
                                 options->top.value > 0 ? (size_t)options->top.value : SIZE_MAX};
    if (!options->json) profile_print_text(&report, stdout);
    bool ok = !options->json || profile_print_json(&report, stdout, error);
    free(ranking);
    return ok;
}

static bool write_file(const profile *result, const char *path,
                       void (*write)(const profile *, cp_buffer *)) {
    if (!path) return true;
    cp_buffer text = {0};
    cp1610_error error;
    write(result, &text);
    bool ok = text.failed ? cp_fail_memory(&error)
                          : output_write(path, cp_buffer_text(&text), text.size, &error);
    if (!ok) cli_error("%s", error.message);
    cp_buffer_free(&text);
    return ok;
}

static void note_missing_source(const profile *result) {
    for (size_t i = 0; i < result->line_count; i++) {
        const source_file *file = result->lines[i].file;
        if (!file || file->path) continue;
        cli_note("%s was not found; give its folder with -i to see its lines", file->name);
        return;
    }
}

/* One output that fails does not cost the others. */
static int deliver(const profile *result, const setup *opened, run_stop stop,
                   const profile_options *options) {
    cp1610_error error;
    if (stop == RUN_FAULT) {
        cli_error("%.*s", CP_SLICE_ARGS(setup_fault(opened)));
    }
    if (result->paths_cut) {
        cli_note("there are over %d paths of calls, so some totals are too low",
                 PROFILE_PATH_LIMIT);
    }
    if (result->too_deep) {
        cli_note("calls nest over %d deep, so some totals are too low", CALL_DEPTH_LIMIT);
    }
    if (!options->json) note_missing_source(result);
    bool ok = write_file(result, options->callgrind, profile_write_callgrind);
    ok = write_file(result, options->folded, profile_write_folded) && ok;
    if (!print_report(result, opened, stop, options, &error)) return cli_error("%s", error.message);
    if (!ok) return STATUS_BAD_INPUT;
    return stop == RUN_FAULT ? STATUS_FAILED : STATUS_DONE;
}

static int profile_opened(const setup *opened, const profile_options *options) {
    cp1610_error error;
    uint16_t waits[OPTION_REPEAT_LIMIT];
    const char *const paths[] = {options->callgrind, options->folded};
    bool ok = outputs_check(paths, CP_COUNT(paths), NULL, &error);
    for (size_t i = 0; ok && i < options->waits.count; i++) {
        ok = setup_address(opened, "--wait", cp_slice_of(options->waits.items[i]), &waits[i],
                           &error);
    }
    if (!ok) return cli_error("%s", error.message);

    interrupt_catch();
    runner run = {.opened = opened,
                  .cycle_limit = options->max_cycles.given ? options->max_cycles.value : NO_LIMIT,
                  .frame_limit = cp1610_machine_frames(opened->machine) + options->skip.value,
                  .show_progress = stream_takes_escapes(stderr)};
    run_stop stop = options->skip.value > 0 ? runner_run(&run, &error) : RUN_FRAMES;
    profiler_options watching = {&opened->program, waits, options->waits.count};
    profiler *watcher = profiler_create(opened->machine, &watching, &error);
    if (!watcher) return cli_error("%s", error.message);
    run.frame_limit = runner_frame_limit(opened, options->frames, options->max_cycles.given);
    if (stop == RUN_FRAMES) {
        stop = runner_run(&run, &error);
    } else {
        cli_note("the run ended within the %" PRIu64 " frames of --skip", options->skip.value);
    }
    const profile *result = profiler_finish(watcher, &error);
    int status = result ? deliver(result, opened, stop, options) : cli_error("%s", error.message);
    profiler_destroy(watcher);
    return status;
}

int cmd_profile(int argc, char **argv) {
    profile_options chosen = {.top.value = USUAL_ROWS};
    setup_settings settings = {0};
    const setup_options shared = setup_options_for(&settings);
    const option_row own[] = {
        {"frames", "N", "profile N frames; for a cartridge the default is 3600",
         .number = &chosen.frames, .most = UINT32_MAX},
        {"skip", "N", "first run N frames that do not count", .number = &chosen.skip,
         .most = UINT32_MAX},
        {"max-cycles", "N", "stop at the first instruction boundary from cycle N",
         .number = &chosen.max_cycles},
        {"wait", "ADDR", "a loop's pass through ADDR is waiting, not work", .list = &chosen.waits},
        {"top", "N", "rows in each table; default 15, and 0 for all", .number = &chosen.top,
         .most = UINT32_MAX},
        {"sort", "self|total", "the order of the routines", .choice = &chosen.order},
        {"json", .help = "print everything as one JSON object", .flag = &chosen.json},
        {"callgrind", "OUT", "write a file for KCachegrind or callgrind_annotate",
         .text = &chosen.callgrind},
        {"folded", "OUT", "write folded stacks, for a flame graph", .text = &chosen.folded},
        {0}};
    const cli_usage usage = {
        "profile",
        "FILE",
        "Runs a program until HLT, a limit or Ctrl-C, and counts its cycles by routine and by\n"
        "line. For a cartridge it also shows the worst frames and how full VBlank is.",
        "cp1610 profile sort.asm\n"
        "cp1610 profile game.bin --input play.txt --skip 300 --frames 1800\n"
        "cp1610 profile game.asm --callgrind callgrind.out.game",
        .least = 1,
        .most = 1,
        .groups = {own, shared.table}};
    cli_operands files;
    int status = STATUS_DONE;
    if (!cli_parse(&usage, argc, argv, &files, &status)) return status;

    setup opened;
    if (!cli_open(&opened, files.items[0], &settings, &status)) return status;
    status = profile_opened(&opened, &chosen);
    setup_close(&opened);
    return status;
}
