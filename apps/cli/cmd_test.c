#include "base/error.h"
#include "cli/asm/diagnostics.h"
#include "cli/cli.h"
#include "cli/options.h"
#include "cli/test/modes.h"
#include "host/file.h"
#include "host/thread.h"
#include "report/outputs.h"
#include "tester/runner.h"

static void print_diagnostic(void *context, const cp1610_diagnostic *diagnostic) {
    (void)context;
    cli_print_diagnostic(diagnostic);
}

static void print_note(void *context, const char *message) {
    (void)context;
    cli_note("%s", message);
}

static bool check_request(const test_request *request, cp1610_error *error) {
    if (request->values.count > 0 && !request->debug) {
        return cp_fail(error, CP1610_ERROR_ARGUMENT, "--with needs --debug");
    }
    if (request->debug &&
        (request->filter || request->junit || request->coverage || request->update)) {
        return cp_fail(error, CP1610_ERROR_ARGUMENT,
                       "--debug does not go with --filter, --junit, --coverage or --update");
    }
    const char *const paths[] = {request->junit, request->coverage};
    return outputs_check(paths, CP_COUNT(paths), request->exec, error) &&
           outputs_check(paths, CP_COUNT(paths), request->grom, error);
}

static bool find_files(test_request *request, cli_operands paths, cp1610_error *error) {
    if (paths.count == 0 && !discover_tests(&request->files, ".", error)) return false;
    for (size_t i = 0; i < paths.count; i++) {
        if (!discover_tests(&request->files, paths.items[i], error)) return false;
    }
    if (request->files.count > 0) return true;
    return cp_fail(error, CP1610_ERROR_FILE, "no tests: there is no " TEST_EXTENSION " file in %s",
                   paths.count == 0   ? "this folder or below"
                   : paths.count == 1 ? paths.items[0]
                                      : "those folders");
}

static int carry_out(test_request *request, cli_operands paths) {
    cp1610_error error;
    cp1610_bytes exec = {0};
    cp1610_bytes grom = {0};
    int status = STATUS_DONE;
    if (check_request(request, &error) && find_files(request, paths, &error) &&
        (!request->exec || file_read(request->exec, &exec, &error)) &&
        (!request->grom || file_read(request->grom, &grom, &error))) {
        cp1610_file exec_file = {request->exec, exec.data, exec.size};
        cp1610_file grom_file = {request->grom, grom.data, grom.size};
        request->settings =
            (suite_settings){{request->include_paths.items, request->include_paths.count,
                              .diagnostic = print_diagnostic, .note = print_note},
                             request->exec ? &exec_file : NULL,
                             request->grom ? &grom_file : NULL};
        status = request->debug ? test_in_debugger(request) : test_all(request);
    } else {
        status = cli_error("%s", error.message);
    }
    path_list_free(&request->files);
    cp1610_bytes_free(&exec);
    cp1610_bytes_free(&grom);
    return status;
}

int cmd_test(int argc, char **argv) {
    test_request request = {.program_name = cli_program_name(),
                            .jobs = {.value = thread_core_count()}};
    const option_row options[] = {
        {"filter", "TEXT", "only the tests with this in their name or path",
         .text = &request.filter},
        {"junit", "FILE", "write the results as JUnit XML", .text = &request.junit},
        {"coverage", "FILE", "write line and branch coverage for genhtml",
         .text = &request.coverage},
        {"update", .help = "store the pictures that are missing or differ",
         .flag = &request.update},
        {"jobs", "N", "threads for a sweep; default one a core", 'j', .number = &request.jobs,
         .least = 1, .most = TEST_JOB_LIMIT},
        {"debug", "NAME", "open the debugger on the test of this name", .text = &request.debug},
        {"with", "NAME=VALUE", "and on this input of its sweep", .list = &request.values},
        {"exec", "FILE", "use this boot ROM, not the built-in one", .text = &request.exec},
        {"grom", "FILE", "use this font ROM, not the built-in one", .text = &request.grom},
        {"include", "FOLDER", "look here too for source files", 'i',
         .list = &request.include_paths},
        {0}};
    const cli_usage usage = {
        "test",
        "[PATH...]",
        "Runs the " TEST_EXTENSION " files in and below each PATH, or the "
        "current folder. One looks like this:\n\n"
        "    version 1\n"
        "    include \"square_root.asm\"\n\n"
        "    test \"every number\"\n"
        "        for n in 0..65535\n"
        "        set R0 = n\n"
        "        call square_root\n"
        "        expect R0 == sqrt(n), cycles <= 500\n"
        "        expect preserved R3, R4",
        "cp1610 test examples\n"
        "cp1610 test --filter divide --junit results.xml --coverage lcov.info\n"
        "cp1610 test root.cptest --debug 'every number' --with n=81",
        .most = SIZE_MAX,
        .groups = {options}};
    cli_operands paths;
    int status = STATUS_DONE;
    return cli_parse(&usage, argc, argv, &paths, &status) ? carry_out(&request, paths) : status;
}
