/* Gives each fuzz target its seeds, and the inputs in faults/, each of which once found one. */
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "fuzz.h"
#include "host/file.h"
#include "support/test.h"

static void replay_file(const fuzz_target *target, const char *path) {
    cp1610_bytes content;
    assert_true(file_read(path, &content, NULL));
    cp1610_file input = file_of(content);
    uint8_t *exact = copy_of(&input);
    input.data = exact;
    puts(path); /* a fault aborts */
    fflush(stdout);
    target->run(&input);
    free(exact);
    cp1610_bytes_free(&content);
}

static size_t replay(const char *folder) {
    size_t count = 0;
    for (const fuzz_target *target = fuzz_targets; target->name; target++) {
        char pattern[64];
        glob_t found = {0};
        snprintf(pattern, sizeof pattern, "%s/%s/*", folder, target->name);
        glob(pattern, 0, NULL, &found);
        for (size_t i = 0; i < found.gl_pathc; i++) replay_file(target, found.gl_pathv[i]);
        count += found.gl_pathc;
        globfree(&found);
    }
    return count;
}

TEST(seeds_and_inputs_that_found_faults_pass) {
    assert_true(replay("fuzz/seeds") + replay("tests/fuzz/faults") > 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(seeds_and_inputs_that_found_faults_pass),
    };
    if (chdir(PROJECT_ROOT) != 0) return EXIT_FAILURE;
    return cmocka_run_group_tests(tests, NULL, NULL);
}
