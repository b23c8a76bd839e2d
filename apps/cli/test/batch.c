/* Running every case of every file, and telling the terminal, JUnit and lcov. */
#include <inttypes.h>
#include <string.h>

#include "cli/cli.h"
#include "cli/test/modes.h"
#include "host/clock.h"
#include "host/output.h"
#include "host/stream.h"
#include "tester/junit.h"
#include "tester/old_tests.h"
#include "tester/pictures.h"
#include "tester/report.h"

#define PROGRESS_INTERVAL 0.25 /* seconds */

typedef struct batch {
    const test_request *request;
    int status;
    size_t passed, failed, listed;
    junit_report junit;
    coverage covered;
    picture_judge pictures;

    /* Of the case under way. */
    double started, progress_due;
    bool progress_shown;
} batch;

static void worsen(batch *run, int status) {
    if (status > run->status) run->status = status;
}

static void show_progress(void *context, uint64_t done, uint64_t total) {
    batch *run = context;
    double time = clock_seconds();
    if (time < run->progress_due || done == 0) return;
    double share = (double)done / (double)total;
    fprintf(stderr, "\r  %3d%%  about %.0f s to go\033[K", (int)(100 * share),
            (time - run->started) * (1 - share) / share);
    run->progress_due = time + PROGRESS_INTERVAL;
    run->progress_shown = true;
}

static test_verdict judge_picture(void *context, const char *path, const cp1610_picture *picture,
                                  cp_buffer *details) {
    return pictures_judge(&((batch *)context)->pictures, path, picture, details);
}

static void print_indented(const char *text) {
    cp_slice rest = cp_slice_of(text);
    for (cp_slice line; cp_next_field(&rest, '\n', &line);) {
        printf("        %.*s\n", CP_SLICE_ARGS(line));
    }
}

static void print_result(const junit_case *result) {
    static const char *const words[] = {
        [TEST_PASSED] = "ok", [TEST_FAILED] = "FAIL", [TEST_BROKEN] = "ERROR"};
    bool passed = result->verdict == TEST_PASSED;
    const char *plain = stream_colour(stdout, STYLE_PLAIN);
    printf("  %s%-5s%s %s", stream_colour(stdout, passed ? STYLE_GREEN : STYLE_RED),
           words[result->verdict], plain, result->name);
    if (passed && *result->text) {
        printf("%s: %s%s", stream_colour(stdout, STYLE_DIM), result->text, plain);
    }
    putchar('\n');
    if (!passed) print_indented(result->text);
}

static void record(batch *run, const junit_case *result) {
    ++*(result->verdict == TEST_PASSED ? &run->passed : &run->failed);
    if (run->request->junit) junit_add(&run->junit, result);
}

static void run_case(batch *run, const test_suite *suite, const test_case *test,
                     execution_counts *counts) {
    test_options options = {.jobs = (unsigned)run->request->jobs.value,
                            .counts = counts,
                            .context = run,
                            .judge_picture = judge_picture,
                            .progress = stream_takes_escapes(stderr) ? show_progress : NULL};
    fflush(stdout);
    run->started = clock_seconds();
    run->progress_due = run->started + PROGRESS_INTERVAL;
    run->progress_shown = false;
    test_result result;
    test_run(suite, test, &options, &result);
    if (run->progress_shown) fputs("\r\033[K", stderr);
    if (result.verdict != TEST_PASSED &&
        passes_on_old_machine(suite, test, options.jobs, &result)) {
        cli_note("%s:%" PRIu32 ": '%s' passes only on release 1.0's less exact machine; "
                 "'option revision 2' shows why, and 'option revision 1' keeps to that machine",
                 suite->path, test->position.line, test->name);
    }

    cp_buffer text = {0};
    if (result.verdict == TEST_PASSED) {
        report_pass(test, &result, &text);
    } else {
        report_failure(suite, test, &result, &text);
        if (result.step) report_debug_command(run->request, suite, test, &result, &text);
        worsen(run, result.verdict == TEST_FAILED ? STATUS_FAILED : STATUS_BAD_INPUT);
    }
    junit_case told = {suite->path,
                       test->name,
                       test->position.line,
                       result.verdict,
                       clock_seconds() - run->started,
                       cp_buffer_text(&text)};
    print_result(&told);
    print_indented(cp_buffer_text(&run->pictures.updates));
    record(run, &told);
    cp_buffer_free(&run->pictures.updates);
    cp_buffer_free(&text);
    test_result_free(&result);
}

static void note_gaps_in_coverage(const program *loaded) {
    if (lines_count(loaded->lines) == 0) {
        cli_note("%s has no source map (as1600 -j), so it adds nothing to the coverage",
                 loaded->path);
    }
    for (size_t i = 0; i < lines_file_count(loaded->lines); i++) {
        const source_file *file = lines_file(loaded->lines, i);
        if (file->path) continue;
        cli_note("%s is left out of the coverage; give its folder with -i", file->name);
    }
}

static void run_suite(batch *run, const test_suite *suite) {
    const test_request *request = run->request;
    bool all =
        !request->filter || cp_contains_ignoring_case(suite->path, cp_slice_of(request->filter));
    bool any = false;
    execution_counts counts = {0};
    for (size_t i = 0; i < suite->script.case_count; i++) {
        const test_case *test = &suite->script.cases[i];
        if (!all && !cp_contains_ignoring_case(test->name, cp_slice_of(request->filter))) continue;
        if (!any) {
            printf("%s%s%s\n", stream_colour(stdout, STYLE_BOLD), suite->path,
                   stream_colour(stdout, STYLE_PLAIN));
        }
        any = true;
        if (request->list) {
            printf("  %s\n", test->name);
            run->listed++;
        } else {
            run_case(run, suite, test, request->coverage ? &counts : NULL);
        }
    }
    if (any && request->coverage) {
        note_gaps_in_coverage(&suite->opened.program);
        coverage_add(&run->covered, &suite->opened.program, &counts, suite->path);
    }
    execution_counts_free(&counts);
}

/* A file that cannot be opened counts as one failed test, so that no report looks clean. */
static void run_file(batch *run, const char *path) {
    test_suite suite;
    cp1610_error error;
    program_result opened = test_suite_open(&suite, path, &run->request->settings, &error);
    if (opened == PROGRAM_LOADED) {
        run_suite(run, &suite);
        test_suite_close(&suite);
    } else {
        cli_error("%s", error.message);
        worsen(run, opened == PROGRAM_HAS_ERRORS ? STATUS_FAILED : STATUS_BAD_INPUT);
        record(run, &(junit_case){path, "opening the file", 1, TEST_BROKEN, 0, error.message});
    }
    junit_end_file(&run->junit, path);
}

/* Frees the text. */
static void write_report(batch *run, const char *path, cp_buffer *text) {
    cp1610_error error;
    cp1610_bytes bytes = {0};
    fflush(stdout);
    if (!cp_buffer_finish(text, &bytes, &error) ||
        !output_write(path, bytes.data, bytes.size, &error)) {
        worsen(run, cli_error("%s", error.message));
    }
    cp1610_bytes_free(&bytes);
}

static void finish(batch *run) {
    const test_request *request = run->request;
    cp_buffer text = {0};
    putchar('\n');
    if (request->coverage) {
        coverage_summary sum = coverage_write_lcov(&run->covered, &text);
        printf("covered %zu of %zu lines and %zu of %zu branches\n", sum.lines_run, sum.lines,
               sum.branches_taken, sum.branches);
        write_report(run, request->coverage, &text);
    }
    if (request->junit) {
        junit_write(&run->junit, &text);
        write_report(run, request->junit, &text);
    }
    printf("%s%zu passed, %zu failed%s\n",
           stream_colour(stdout, run->failed ? STYLE_RED : STYLE_GREEN), run->passed, run->failed,
           stream_colour(stdout, STYLE_PLAIN));
}

int test_all(const test_request *request) {
    batch run = {request, STATUS_DONE, .pictures = {request->update}};
    for (size_t i = 0; i < request->files.count; i++) run_file(&run, request->files.items[i]);
    if (run.passed + run.failed + run.listed == 0) {
        run.status = cli_error("no test has '%s' in its name or path", request->filter);
    } else if (!request->list) {
        finish(&run);
    }
    junit_free(&run.junit);
    picture_judge_free(&run.pictures);
    coverage_free(&run.covered);
    return run.status;
}
