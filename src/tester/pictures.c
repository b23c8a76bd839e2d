#include "tester/pictures.h"

#include <stdio.h>
#include <stdlib.h>

#include "base/error.h"
#include "host/file.h"
#include "host/output.h"
#include "report/png_file.h"

enum { CHANGED_COLOUR = 0xFF00FF };

typedef struct comparison {
    const char *path;
    char *actual_path, *difference_path;
    rgb_picture stored, actual; /* the first is empty if there is no file */
    cp_buffer *details;
    cp1610_error error;
} comparison;

static bool same_size(const comparison *c) {
    return c->stored.width == c->actual.width && c->stored.height == c->actual.height;
}

static bool matches(const comparison *c) {
    size_t size = sizeof *c->actual.pixels * c->actual.width * c->actual.height;
    return c->stored.pixels && same_size(c) &&
           memcmp(c->stored.pixels, c->actual.pixels, size) == 0;
}

/* A dark grey, against which any change stands out. */
static uint32_t fade(uint32_t colour) {
    uint32_t sum = (colour >> 16 & 0xFF) + (colour >> 8 & 0xFF) + (colour & 0xFF);
    return sum / 6 * 0x010101;
}

/* Turns the stored picture into the difference. */
static bool show_difference(comparison *c) {
    unsigned width = c->actual.width;
    unsigned changed = 0, left = width, right = 0, top = 0, bottom = 0;
    for (unsigned i = 0; i < width * c->actual.height; i++) {
        bool differs = c->stored.pixels[i] != c->actual.pixels[i];
        c->stored.pixels[i] = differs ? CHANGED_COLOUR : fade(c->actual.pixels[i]);
        if (!differs) continue;
        if (changed++ == 0) top = i / width;
        bottom = i / width;
        if (i % width < left) left = i % width;
        if (i % width > right) right = i % width;
    }
    test_detail(c->details, "actual", "%s", c->actual_path);
    test_detail(c->details, "changes", "%s\n%u pixel%s, from x %u to %u and y %u to %u",
                c->difference_path, changed, changed == 1 ? "" : "s", left, right, top, bottom);
    return png_file_write_rgb(c->difference_path, &c->stored, &c->error);
}

static bool show_mismatch(comparison *c) {
    test_detail(c->details, "expected", "%s%s", c->path,
                c->stored.pixels ? "" : ", which does not exist");
    if (!png_file_write_rgb(c->actual_path, &c->actual, &c->error)) return false;
    if (c->stored.pixels && same_size(c)) {
        if (!show_difference(c)) return false;
    } else if (c->stored.pixels) {
        test_detail(c->details, "actual", "%s, which is %u by %u, not %u by %u", c->actual_path,
                    c->actual.width, c->actual.height, c->stored.width, c->stored.height);
    } else {
        test_detail(c->details, "actual", "%s", c->actual_path);
    }
    return true;
}

static test_verdict compare(comparison *c, picture_judge *judge) {
    bool first = !path_list_has(&judge->seen, c->path);
    bool update = judge->update && first;
    if (!path_list_add(&judge->seen, c->path, &c->error)) return TEST_BROKEN;
    /* Updating mends a damaged file too. */
    if (file_exists(c->path) && !png_file_read(c->path, &c->stored, &c->error) && !update) {
        return TEST_BROKEN;
    }
    if (judge->only_looks) return matches(c) ? TEST_PASSED : TEST_FAILED;
    if (first) {
        output_remove(c->actual_path);
        output_remove(c->difference_path);
    }
    if (matches(c)) return TEST_PASSED;
    if (!update) {
        if (!show_mismatch(c)) return TEST_BROKEN;
        test_detail(c->details, "hint", "%s",
                    judge->update ? "an earlier test expects another picture in this file"
                                  : "if the actual picture is right, --update stores it");
        return TEST_FAILED;
    }
    if (!png_file_renew(c->path, &c->actual, &c->error)) return TEST_BROKEN;
    test_detail(&judge->updates, "updated", "%s", c->path);
    return TEST_PASSED;
}

void picture_judge_free(picture_judge *judge) {
    path_list_free(&judge->seen);
    cp_buffer_free(&judge->updates);
}

test_verdict pictures_judge(void *judge, const char *path, const cp1610_picture *picture,
                            cp_buffer *details) {
    comparison c = {path, path_with_extension(path, ".actual.png"),
                    path_with_extension(path, ".diff.png"), .details = details};
    test_verdict verdict = TEST_BROKEN;
    if (!c.actual_path || !c.difference_path) {
        cp_fail_memory(&c.error);
    } else if (rgb_picture_from(&c.actual, picture, &c.error)) {
        verdict = compare(&c, judge);
    }
    if (verdict == TEST_BROKEN) test_detail(details, "error", "%s", c.error.message);
    rgb_picture_free(&c.stored);
    rgb_picture_free(&c.actual);
    free(c.actual_path);
    free(c.difference_path);
    return verdict;
}
