/* Child processes, wildcards, the environment and clocks. The child is this program. */
#include <stdlib.h>

#include "host/clock.h"
#include "host/environment.h"
#include "host/file.h"
#include "host/folder.h"
#include "host/output.h"
#include "host/process.h"
#include "host/wildcards.h"
#include "support/scratch.h"
#include "support/test.h"

static int enter_folder(void **state) {
    bool ok = enter_scratch_folder(state) == 0 && folder_make("caf\xC3\xA9 one", NULL) &&
              folder_make("two", NULL);
    static const char *const files[] = {"b.cptest",     "A.CPTEST",  ".c.cptest",
                                        "b.cptest.old", "two/x.asm", "caf\xC3\xA9 one/x.asm"};
    for (size_t i = 0; ok && i < CP_COUNT(files); i++) ok = output_write(files[i], "", 0, NULL);
    return ok ? 0 : -1;
}

static void assert_lists(path_list *paths, const char *expected) {
    cp_buffer joined = {0};
    for (size_t i = 0; i < paths->count; i++) cp_buffer_printf(&joined, "%s|", paths->items[i]);
    assert_string_equal(cp_buffer_text(&joined), expected);
    cp_buffer_free(&joined);
    path_list_free(paths);
}

static void assert_expands(const char *pattern, const char *expected) {
    path_list paths = {0};
    assert_true(wildcards_expand(pattern, &paths));
    assert_lists(&paths, expected);
}

TEST(wildcards_give_what_exists_in_order) {
    assert_expands("*.cptest", "A.CPTEST|b.cptest|");
    assert_expands(".*", ".c.cptest|");
    assert_expands("*t*t*d", "b.cptest.old|");
    assert_expands("*/x.asm", "caf\xC3\xA9 one/x.asm|two/x.asm|");
    assert_expands("caf? one/*", "caf\xC3\xA9 one/x.asm|");
    assert_expands("print 6*7", "print 6*7|");
    assert_expands("absent", "absent|");
}

static int be_the_child(int argc, char **argv) {
    printf("%s|%d|", file_exists("x.asm") ? "inside" : "outside", getchar());
    for (int i = 1; i < argc; i++) printf("%s|", argv[i]);
    fflush(stdout);
    fputs("error", stderr);
    return 3;
}

TEST(a_child_gets_its_arguments_as_they_are) {
    char *self = process_own_path();
    const char *const arguments[] = {
        self, "a b", "", "$HOME; %PATH% & ^", "\"q\"", "a\\\\\"b", "c:\\d e\\", "\xC3\xA9", NULL};
    process_result result;
    assert_true(process_run(arguments, "caf\xC3\xA9 one", &result, NULL));
    assert_int_equal(result.status, 3);
    assert_string_equal(cp_buffer_text(&result.output),
                        "inside|-1|a b||$HOME; %PATH% & ^|\"q\"|a\\\\\"b|c:\\d e\\|\xC3\xA9|error");
    cp_buffer_free(&result.output);

    cp1610_error error;
    assert_false(process_run(arguments, "absent", &result, &error));
    assert_contains(error.message, "cannot run");
    free(self);
}

TEST(a_program_is_sought_in_the_path) {
    char *self = process_own_path();
    char *beside = path_beside(self, "");
    environment_set("PATH", "two");
    assert_null(process_find("host.system"));
    assert_null(process_find("x.asm"));
    environment_set("PATH", beside);
    char *found = process_find("host.system");
    assert_true(file_is_same(found, self));
    free(found);
    free(beside);
    free(self);
}

TEST(a_variable_lists_folders) {
    path_list folders = {0};
    environment_set("CP1610_LIST", "a b;;C:\\caf\xC3\xA9;");
    assert_true(environment_folders("CP1610_LIST", &folders, NULL));
    assert_lists(&folders,
                 path_is_separator('\\') ? "a b|C:\\caf\xC3\xA9|" : "a b|C|\\caf\xC3\xA9|");
    environment_set("CP1610_LIST", "");
    assert_null(environment_get("CP1610_LIST"));
}

TEST(a_users_folder_follows_its_variable) {
    environment_set("XDG_CONFIG_HOME", "/somewhere");
    char *settings = folder_of_user(USER_SETTINGS);
    assert_string_equal(settings, "/somewhere/cp1610");
    free(settings);
}

TEST(sleeping_lets_time_pass) {
    double before = clock_seconds();
    clock_sleep(0.02);
    assert_true(clock_seconds() - before > 0.01);
}

int main(int argc, char **argv) {
    process_prepare(&argc, &argv);
    if (argc > 1) return be_the_child(argc, argv);
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(wildcards_give_what_exists_in_order),
        cmocka_unit_test(a_child_gets_its_arguments_as_they_are),
        cmocka_unit_test(a_program_is_sought_in_the_path),
        cmocka_unit_test(a_variable_lists_folders),
        cmocka_unit_test(a_users_folder_follows_its_variable),
        cmocka_unit_test(sleeping_lets_time_pass),
    };
    return cmocka_run_group_tests(tests, enter_folder, leave_scratch_folder);
}
