#include "base/error.h"
#include "cli/cli.h"
#include "cli/open.h"
#include "cli/options.h"
#include "cli/test/modes.h"
#include "host/file.h"
#include "host/thread.h"
#include "report/outputs.h"
#include "tester/runner.h"

static bool check_request(const test_request *request, cp1610_error *error) {
    if (request->values.count > 0 && !request->debug) {
        return cp_fail(error, CP1610_ERROR_ARGUMENT, "--with needs --debug");
    }
    if (request->debug &&
        (request->filter || request->junit || request->coverage || request->update)) {
        return cp_fail(error, CP1610_ERROR_ARGUMENT,
                       "--debug does not go with --filter, --junit, --coverage or --update");
    }
    if (request->list &&
        (request->debug || request->junit || request->coverage || request->update)) {
        return cp_fail(error, CP1610_ERROR_ARGUMENT,
                       "--list does not go with --debug, --junit, --coverage or --update");
    }
    const char *const paths[] = {request->junit, request->coverage};
    return outputs_check(paths, CP_COUNT(paths), NULL, error);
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
    cli_tell_on_stderr(&request->settings);
    int status = !check_request(request, &error) || !find_files(request, paths, &error)
                     ? cli_error("%s", error.message)
                 : request->debug ? test_in_debugger(request)
                                  : test_all(request);
    path_list_free(&request->files);
    return status;
}

int cmd_test(int argc, char **argv) {
    test_request request = {.program_name = cli_program_name(),
                            .jobs = {.value = thread_core_count()}};
    const option_row options[] = {
        {"filter", "TEXT", "only the tests with this in their name or path",
         .text = &request.filter},
        {"list", .help = "check the files and name their tests, but run none",
         .flag = &request.list},
        {"junit", "FILE", "write the results as JUnit XML", .text = &request.junit},
        {"coverage", "FILE", "write line and branch coverage for genhtml",
         .text = &request.coverage},
        {"update", .help = "store the pictures that are missing or differ",
         .flag = &request.update},
        {"jobs", "N", "threads for a sweep; default one a core", 'j', .number = &request.jobs,
         .least = 1, .most = TEST_JOB_LIMIT},
        {"debug", "NAME", "open the debugger on the test of this name", .text = &request.debug},
        {"with", "NAME=VALUE", "and on this input of its sweep", .list = &request.values},
        {0}};
    setup_options shared = setup_options_for(&request.settings);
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
        .groups = {options, shared.table}};
    cli_operands paths;
    int status = STATUS_DONE;
    return cli_parse(&usage, argc, argv, &paths, &status) ? carry_out(&request, paths) : status;
}
