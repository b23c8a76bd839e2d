/* A setup and a teardown for cmocka, between which tests work in an empty folder. They are defined
 * here because only the tests of the tools link the host layer. */
#ifndef TESTS_SUPPORT_SCRATCH_H
#define TESTS_SUPPORT_SCRATCH_H

#include <stdlib.h>

#include "host/file.h"
#include "host/folder.h"

static inline int enter_scratch_folder(void **state) {
    char *folder = folder_make_temporary(NULL);
    *state = folder;
    return folder && folder_change(folder) ? 0 : -1;
}

static inline int leave_scratch_folder(void **state) {
    folder_change("..");
    folder_remove(*state);
    bool is_left = file_exists(*state);
    free(*state);
    return is_left ? -1 : 0;
}

#endif
