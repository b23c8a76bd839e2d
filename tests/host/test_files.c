#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#ifndef _WIN32
#include <sys/wait.h>
#endif

#include "host/file.h"
#include "host/folder.h"
#include "host/output.h"
#include "support/scratch.h"
#include "support/test.h"

static size_t entries_here(void) {
    path_list names;
    assert_true(folder_list(".", &names, NULL));
    size_t count = names.count;
    path_list_free(&names);
    return count;
}

static void put(const char *path, const char *text) {
    assert_true(output_write(path, text, strlen(text), NULL));
}

static void assert_holds(const char *path, const char *expected) {
    cp1610_bytes content;
    assert_true(file_read(path, &content, NULL));
    assert_string_equal((const char *)content.data, expected);
    cp1610_bytes_free(&content);
}

static void assert_path(char *path, const char *expected) {
    assert_string_equal(path ? path : "(none)", expected);
    free(path);
}

TEST(reading_names_the_cause_of_a_failure) {
    cp1610_bytes content;
    cp1610_error error;
    assert_false(file_read("absent", &content, &error));
    assert_contains(error.message, "absent: No such file");
    assert_false(file_read(".", &content, &error));
    assert_contains(error.message, "directory");
}

TEST(paths_are_taken_apart_at_the_last_separator) {
    assert_path(path_with_extension("a.b/game", ".cfg"), "a.b/game.cfg");
    assert_path(path_with_extension("a/v1.2.BIN", ".cfg"), "a/v1.2.cfg");
    assert_path(path_beside("a/main.asm", "lib.asm"), "a/lib.asm");
    assert_path(path_beside("a/main.asm", "/lib.asm"), "/lib.asm");
    assert_path(path_join("a/", "b"), "a/b");
    assert_path(path_join("", "b"), "b");
#ifdef _WIN32
    assert_path(path_with_extension("a.b\\game", ".cfg"), "a.b\\game.cfg");
    assert_path(path_beside("a\\main.asm", "D:\\lib.asm"), "D:\\lib.asm");
    assert_path(path_beside("C:main.asm", "lib.asm"), "C:lib.asm");
#endif
}

TEST(a_windows_path_finds_its_file) {
    assert_true(folder_make("Lib", NULL));
    put("Lib/Print.ASM", "");
    char *found = path_find(".\\lib\\print.asm");
    assert_true(found && file_exists(found));
    free(found);
    assert_path(path_find("lib\\other.asm"), "(none)");
}

TEST(a_file_is_replaced_byte_for_byte_under_any_name) {
    char path[400];
    snprintf(path, sizeof path, "d\xC3\xA9j\xC3\xA0 vu/%0150d/%0150d", 1, 2);
    assert_true(folder_make(path, NULL));
    snprintf(path + strlen(path), sizeof path - strlen(path), "/\xE3\x82\xB2.bin");
    put(path, "old");
    put(path, "a\nb\r\n\032c");
    assert_int_equal(file_inspect(path).size, 7);
    assert_holds(path, "a\nb\r\n\032c");
    assert_int_equal(entries_here(), 1);
}

TEST(a_file_that_was_read_is_renewed_only_in_its_role) {
    cp1610_bytes content;
    cp1610_error error;
    put("state", "old");
    assert_true(file_read_as("state", ROLE_SNAPSHOT, &content, NULL));
    cp1610_bytes_free(&content);
    assert_false(output_write("./state", "new", 3, &error));
    assert_contains(error.message, "./state would be overwritten");
    assert_false(output_write_as("state", ROLE_FLASH, "new", 3, NULL));
    output_remove("state");
    assert_int_equal(file_inspect("state").size, 3);
    assert_true(output_write_as("state", ROLE_SNAPSHOT, "newer", 5, NULL));
    assert_holds("state", "newer");
    assert_false(output_write_as("state", ROLE_SNAPSHOT, "new", 3, NULL));
}

TEST(an_input_stays_protected_after_an_editor_replaces_it) {
    put("source", "first");
    assert_holds("source", "first");
    put("saved", "second");
    assert_true(file_remove("source") && rename("saved", "source") == 0);
    assert_false(output_write("source", "", 0, NULL));
    put("other", "which may have the first one's number");
    put("other", "again");
}

static bool refuses_to_replace(const char *path) {
    cp1610_error error;
    return output_write("beside", "new", 3, NULL) && !output_write(path, "new", 3, &error) &&
           strstr(error.message, "Permission denied");
}

/* Renaming would replace it all the same, as that needs only the right to write to the folder. */
TEST(a_read_only_file_is_not_replaced) {
    put("locked", "old");
    assert_int_equal(chmod("locked", 0444), 0);
#ifdef _WIN32
    assert_true(refuses_to_replace("locked"));
#else
    const uid_t nobody = 65534; /* root may write anything */
    assert_int_equal(chmod(".", 0777), 0);
    pid_t child = fork();
    if (child == 0) _exit((geteuid() == 0 && setuid(nobody) != 0) || !refuses_to_replace("locked"));
    int status = -1;
    waitpid(child, &status, 0);
    assert_int_equal(status, 0);
#endif
    assert_int_equal(chmod("locked", 0644), 0);
    assert_holds("locked", "old");
    assert_int_equal(entries_here(), 2);
}

#ifndef _WIN32
TEST(files_that_belong_together_change_together_or_not_at_all) {
    output_file files[2];
    cp1610_error error;
    if (!file_exists("/dev/full")) skip();
    put("game.bin", "old");
    assert_true(output_open(&files[0], "game.bin", NULL) &&
                output_open(&files[1], "/dev/full", NULL));
    fputs("new", files[0].stream);
    fputs("new", files[1].stream);
    assert_false(output_commit(files, 2, &error));
    assert_contains(error.message, "No space left");
    assert_holds("game.bin", "old");
    assert_int_equal(entries_here(), 1);
}

TEST(writing_keeps_a_link_and_the_permissions) {
    struct stat status;
    put("real", "old");
    assert_true(chmod("real", 0640) == 0 && symlink("real", "link") == 0);
    put("link", "new");
    assert_holds("real", "new");
    assert_true(stat("real", &status) == 0 && (status.st_mode & 0777) == 0640);
}

static int sync_failure;

/* Stands in for the system's, in this program. */
int fsync(int fd) {
    (void)fd;
    errno = sync_failure;
    return sync_failure != 0 ? -1 : 0;
}

TEST(a_failure_that_shows_only_on_syncing_keeps_the_old_file) {
    cp1610_error error;
    sync_failure = EINVAL; /* a file system that cannot sync */
    put("saved", "old");
    sync_failure = ENOSPC;
    assert_false(output_write("saved", "new", 3, &error));
    sync_failure = 0;
    assert_contains(error.message, "saved: cannot write");
    assert_holds("saved", "old");
    assert_int_equal(entries_here(), 1);
}
#endif

#define IN_A_FOLDER(test)                                                                          \
    cmocka_unit_test_setup_teardown(test, enter_scratch_folder, leave_scratch_folder)

int main(void) {
    const struct CMUnitTest tests[] = {
        IN_A_FOLDER(reading_names_the_cause_of_a_failure),
        IN_A_FOLDER(paths_are_taken_apart_at_the_last_separator),
        IN_A_FOLDER(a_windows_path_finds_its_file),
        IN_A_FOLDER(a_file_is_replaced_byte_for_byte_under_any_name),
        IN_A_FOLDER(a_file_that_was_read_is_renewed_only_in_its_role),
        IN_A_FOLDER(an_input_stays_protected_after_an_editor_replaces_it),
        IN_A_FOLDER(a_read_only_file_is_not_replaced),
#ifndef _WIN32
        IN_A_FOLDER(files_that_belong_together_change_together_or_not_at_all),
        IN_A_FOLDER(writing_keeps_a_link_and_the_permissions),
        IN_A_FOLDER(a_failure_that_shows_only_on_syncing_keeps_the_old_file),
#endif
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
