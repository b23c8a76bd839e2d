/* Making and comparing images. */
#ifndef TESTS_SUPPORT_IMAGES_H
#define TESTS_SUPPORT_IMAGES_H

#include "cp1610/image.h"
#include "support/test.h"

/* Adds a span that must be accepted. Its `size` may be left out. */
void add_span(cp1610_image *image, cp1610_span span);

/* A line for each span, as in "5000-5001 R 16 page 2 = 0001 0002", and for each variable. Only the
 * first and last of more than four words are shown. Valid until the next call. */
const char *image_text(const cp1610_image *image);

void assert_same_image(const cp1610_image *actual, const cp1610_image *expected);

/* Variables with every kind of awkward character. */
void add_random_variables(cp1610_image *image, test_random *random);

#endif
