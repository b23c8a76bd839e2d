/* Reading an image from bytes, and keeping what was said about it. */
#ifndef TESTS_IMAGE_READING_H
#define TESTS_IMAGE_READING_H

#include "image/image.h"
#include "support/images.h"

/* The notes of the last reading, a line each, and then its error. */
extern char said[4096];

/* `options` needs no size or note. The image lasts until the next call. */
const cp1610_image *read_file(cp1610_file file, cp1610_image_options options);

/* A file of that many words, which count up from $8100. */
cp1610_file counting_words(size_t count);

#endif
