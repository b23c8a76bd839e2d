/* The list of a build's files, by which a front end knows when to build again. */
#include <stdlib.h>
#include <string.h>

#include "host/file.h"
#include "host/output.h"
#include "host/process.h"
#include "program/build.h"
#include "support/scratch.h"
#include "support/test.h"

static void put(const char *path, const char *text) {
    assert_true(output_write(path, text, strlen(text), NULL));
}

static bool is_listed(const path_list *sources, const char *path) {
    for (size_t i = 0; i < sources->count; i++) {
        if (file_is_same(sources->items[i], path)) return true;
    }
    return false;
}

/* The compiler is found but never run, since an include is missing. */
static path_list sources_of(const char *path, size_t errors, const char *first_error) {
    char *any_program = process_own_path();
    basic_options basic = {any_program};
    path_list sources = {0};
    cp1610_error error = {0};
    build made;
    assert_true(
        build_source(&made, path, &(build_options){.basic = &basic, .sources = &sources}, &error));
    assert_int_equal(made.errors, errors);
    assert_contains(error.message, first_error);
    build_free(&made);
    free(any_program);
    return sources;
}

TEST(each_file_is_listed_once) {
    put("good.asm", " ORG $5000\n INCLUDE \"part.asm\"\n INCLUDE \"PART.asm\"\n");
    put("part.asm", " NOP\n");
    path_list sources = sources_of("good.asm", 0, "");
    assert_int_equal(sources.count, 2);
    assert_true(is_listed(&sources, "good.asm") && is_listed(&sources, "part.asm"));
    path_list_free(&sources);
}

TEST(a_failed_build_lists_what_it_lacks_too) {
    put("bad.asm", " INCLUDE \"later.asm\"\n");
    path_list sources = sources_of("bad.asm", 1, "bad.asm:1: ");
    assert_true(is_listed(&sources, "bad.asm") && is_listed(&sources, "later.asm"));
    path_list_free(&sources);

    put("bad.bas", "INCLUDE \"part.bas\"\n");
    put("part.bas", "REM INCLUDE \"none.bas\"\nhere: include later.bas\n");
    sources = sources_of("bad.bas", 1, "part.bas:2: ");
    assert_true(is_listed(&sources, "bad.bas") && is_listed(&sources, "part.bas"));
    assert_true(is_listed(&sources, "later.bas") && !is_listed(&sources, "none.bas"));
    path_list_free(&sources);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(each_file_is_listed_once),
                                       cmocka_unit_test(a_failed_build_lists_what_it_lacks_too)};
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
