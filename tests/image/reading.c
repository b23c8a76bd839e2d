#include "image/reading.h"

#include <stdio.h>
#include <string.h>

char said[4096];

static void keep(void *context, const char *message) {
    (void)context;
    snprintf(said + strlen(said), sizeof said - strlen(said), "%s\n", message);
}

const cp1610_image *read_file(cp1610_file file, cp1610_image_options options) {
    static cp1610_image *image;
    cp1610_image_destroy(image);
    options.size = sizeof options;
    options.note = keep;
    said[0] = '\0';
    cp1610_error error;
    image = cp1610_image_read(&file, &options, &error);
    if (!image) keep(NULL, error.message);
    return image;
}

cp1610_file counting_words(size_t count) {
    static uint8_t bytes[0x10000];
    for (size_t i = 0; i < count; i++) {
        bytes[2 * i] = (uint8_t)(0x81 + (i >> 8));
        bytes[2 * i + 1] = (uint8_t)i;
    }
    return (cp1610_file){"a.bin", bytes, 2 * count};
}
