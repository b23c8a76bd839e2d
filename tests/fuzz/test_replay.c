/* Gives each fuzz target its seeds, and the inputs in faults/, each of which once found one. */
#include <stdio.h>
#include <stdlib.h>

#include "fuzz.h"
#include "host/file.h"
#include "host/folder.h"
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
        char place[64];
        path_list names;
        snprintf(place, sizeof place, "%s/%s", folder, target->name);
        folder_list(place, &names, NULL);
        for (size_t i = 0; i < names.count; i++) {
            char *path = path_join(place, names.items[i]);
            replay_file(target, path);
            free(path);
        }
        count += names.count;
        path_list_free(&names);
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
    if (!folder_change(PROJECT_ROOT)) return EXIT_FAILURE;
    return cmocka_run_group_tests(tests, NULL, NULL);
}
