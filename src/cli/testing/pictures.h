/* Holding the console's picture against a stored PNG. */
#ifndef CLI_TESTING_PICTURES_H
#define CLI_TESTING_PICTURES_H

#include "debug/testing/runner.h"

/* Where NAME.png differs, NAME.actual.png and NAME.diff.png are left beside it until it matches.
 * With `update`, a missing or different file is replaced instead, and `updated` is set. */
test_verdict pictures_judge(const char *path, const cp1610_picture *picture, bool update,
                            bool *updated, cp_buffer *details);

#endif
