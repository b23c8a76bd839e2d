#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "host/file.h"
#include "host/output.h"
#include "support/test.h"

static char folder[] = "host-test-XXXXXX";

static int enter_folder(void **state) {
    (void)state;
    return mkdtemp(folder) && chdir(folder) == 0 ? 0 : -1;
}

static int remove_folder(void **state) {
    (void)state;
    return chdir("..") == 0 && rmdir(folder) == 0 ? 0 : -1;
}

static size_t entries_here(void) {
    size_t count = 0;
    DIR *here = opendir(".");
    while (here && readdir(here)) count++;
    if (here) closedir(here);
    return count - 2;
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

TEST(paths_are_taken_apart_at_the_last_slash) {
    assert_path(path_with_extension("a.b/game", ".cfg"), "a.b/game.cfg");
    assert_path(path_with_extension("a/v1.2.BIN", ".cfg"), "a/v1.2.cfg");
    assert_path(path_beside("a/main.asm", "lib.asm"), "a/lib.asm");
    assert_path(path_beside("a/main.asm", "/lib.asm"), "/lib.asm");
}

TEST(a_windows_path_finds_its_file) {
    assert_int_equal(mkdir("Lib", 0777), 0);
    assert_true(output_write("Lib/Print.ASM", "", 0, NULL));
    char *found = path_find(".\\lib\\print.asm");
    assert_true(found && file_exists(found));
    free(found);
    assert_path(path_find("lib\\other.asm"), "(none)");
    assert_true(unlink("Lib/Print.ASM") == 0 && rmdir("Lib") == 0);
}

TEST(files_that_belong_together_change_together_or_not_at_all) {
    output_file files[2];
    cp1610_error error;
    assert_true(output_write("game.bin", "old", 3, NULL));
    assert_true(output_open(&files[0], "game.bin", NULL) &&
                output_open(&files[1], "/dev/full", NULL));
    fputs("new", files[0].stream);
    fputs("new", files[1].stream);
    assert_false(output_commit(files, 2, &error));
    assert_contains(error.message, "No space left");
    assert_holds("game.bin", "old");
    assert_int_equal(entries_here(), 1);
    unlink("game.bin");
}

TEST(writing_keeps_a_link_and_the_permissions) {
    struct stat status;
    assert_true(output_write("real", "old", 3, NULL));
    assert_true(chmod("real", 0640) == 0 && symlink("real", "link") == 0);
    assert_true(output_write("link", "new", 3, NULL));
    assert_holds("real", "new");
    assert_true(stat("real", &status) == 0 && (status.st_mode & 0777) == 0640);
    assert_true(unlink("real") == 0 && unlink("link") == 0);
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
    assert_true(output_write("saved", "old", 3, NULL));
    sync_failure = ENOSPC;
    assert_false(output_write("saved", "new", 3, &error));
    sync_failure = 0;
    assert_contains(error.message, "saved: cannot write");
    assert_holds("saved", "old");
    assert_int_equal(unlink("saved"), 0);
    assert_int_equal(entries_here(), 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(reading_names_the_cause_of_a_failure),
        cmocka_unit_test(paths_are_taken_apart_at_the_last_slash),
        cmocka_unit_test(a_windows_path_finds_its_file),
        cmocka_unit_test(files_that_belong_together_change_together_or_not_at_all),
        cmocka_unit_test(writing_keeps_a_link_and_the_permissions),
        cmocka_unit_test(a_failure_that_shows_only_on_syncing_keeps_the_old_file),
    };
    return cmocka_run_group_tests(tests, enter_folder, remove_folder);
}
