#include "report/png_file.h"

#include <png.h>
#include <stdlib.h>

#include "base/error.h"
#include "host/file.h"
#include "host/output.h"

enum { CHANNELS = 3 };

static size_t area(const rgb_picture *rgb) {
    return (size_t)rgb->width * rgb->height;
}

bool rgb_picture_create(rgb_picture *rgb, unsigned width, unsigned height, cp1610_error *error) {
    *rgb = (rgb_picture){width, height};
    rgb->pixels = calloc(area(rgb), sizeof *rgb->pixels);
    if (!rgb->pixels) cp_fail_memory(error);
    return rgb->pixels != NULL;
}

bool rgb_picture_from(rgb_picture *rgb, const cp1610_picture *picture, cp1610_error *error) {
    if (!rgb_picture_create(rgb, picture->width, picture->height, error)) return false;
    for (size_t i = 0; i < area(rgb); i++) rgb->pixels[i] = picture->palette[picture->pixels[i]];
    return true;
}

void rgb_picture_free(rgb_picture *rgb) {
    free(rgb->pixels);
    *rgb = (rgb_picture){0};
}

static bool write_as(const char *path, file_role role, const rgb_picture *rgb,
                     cp1610_error *error) {
    png_image image = {.version = PNG_IMAGE_VERSION,
                       .width = rgb->width,
                       .height = rgb->height,
                       .format = PNG_FORMAT_RGB};
    png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(image);
    uint8_t *samples = malloc(area(rgb) * CHANNELS + size);
    if (!samples) return cp_fail_memory(error);
    uint8_t *encoded = samples;
    for (size_t i = 0; i < area(rgb); i++) {
        for (int shift = 16; shift >= 0; shift -= 8) {
            *encoded++ = (uint8_t)(rgb->pixels[i] >> shift);
        }
    }
    bool ok = png_image_write_to_memory(&image, encoded, &size, 0, samples, 0, NULL)
                  ? output_write_as(path, role, encoded, size, error)
                  : cp_fail(error, CP1610_ERROR_FILE, "%s: cannot write: %s", path, image.message);
    free(samples);
    return ok;
}

bool png_file_write(const char *path, const cp1610_picture *picture, cp1610_error *error) {
    rgb_picture rgb;
    bool ok = rgb_picture_from(&rgb, picture, error) && png_file_write_rgb(path, &rgb, error);
    rgb_picture_free(&rgb);
    return ok;
}

bool png_file_write_rgb(const char *path, const rgb_picture *rgb, cp1610_error *error) {
    return write_as(path, ROLE_NONE, rgb, error);
}

bool png_file_renew(const char *path, const rgb_picture *rgb, cp1610_error *error) {
    return write_as(path, ROLE_EXPECTED_PICTURE, rgb, error);
}

static bool refuse(const char *path, const png_image *image, cp1610_error *error) {
    return cp_fail(error, CP1610_ERROR_DATA, "%s: not a readable PNG file: %s", path,
                   image->message);
}

static bool read_pixels(const char *path, png_image *image, rgb_picture *rgb, cp1610_error *error) {
    if (image->width > PNG_FILE_SIDE_LIMIT || image->height > PNG_FILE_SIDE_LIMIT) {
        return cp_fail(error, CP1610_ERROR_DATA, "%s: larger than the limit of %d pixels a side",
                       path, PNG_FILE_SIDE_LIMIT);
    }
    if (!rgb_picture_create(rgb, image->width, image->height, error)) return false;
    uint8_t *samples = calloc(area(rgb), CHANNELS);
    if (!samples) return cp_fail_memory(error);
    image->format = PNG_FORMAT_RGB;
    bool ok = png_image_finish_read(image, NULL, samples, 0, NULL) || refuse(path, image, error);
    for (size_t i = 0; ok && i < area(rgb) * CHANNELS; i++) {
        rgb->pixels[i / CHANNELS] = rgb->pixels[i / CHANNELS] << 8 | samples[i];
    }
    free(samples);
    return ok;
}

bool png_file_read(const char *path, rgb_picture *rgb, cp1610_error *error) {
    *rgb = (rgb_picture){0};
    cp1610_bytes file;
    if (!file_read_as(path, ROLE_EXPECTED_PICTURE, &file, error)) return false;
    png_image image = {.version = PNG_IMAGE_VERSION};
    bool ok = png_image_begin_read_from_memory(&image, file.data, file.size)
                  ? read_pixels(path, &image, rgb, error)
                  : refuse(path, &image, error);
    png_image_free(&image);
    cp1610_bytes_free(&file);
    if (!ok) rgb_picture_free(rgb);
    return ok;
}
