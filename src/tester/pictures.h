/* Holding the console's picture against a stored PNG. */
#ifndef TESTER_PICTURES_H
#define TESTER_PICTURES_H

#include "tester/discover.h"
#include "tester/runner.h"

/* Starts as {0}, or with `update`. */
typedef struct picture_judge {
    bool update;       /* replace a file that is missing or differs, unless it is in `seen` */
    path_list seen;    /* tests may share a picture, and then the first speaks for it */
    cp_buffer updates; /* a test_detail for each file that was replaced */
    bool only_looks;   /* and leaves every file as it is */
} picture_judge;

/* A test_picture_judge. Where NAME.png differs, NAME.actual.png and NAME.diff.png are left beside
 * it until a later run finds that it matches. */
test_verdict pictures_judge(void *judge, const char *path, const cp1610_picture *picture,
                            cp_buffer *details);

void picture_judge_free(picture_judge *judge);

#endif
