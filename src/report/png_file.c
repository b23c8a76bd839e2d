#include "report/png_file.h"

#include <math.h>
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

typedef struct png_reading {
    const char *path;
    cp1610_bytes file;
    size_t offset;
    png_structp png;
    png_infop info;
    cp1610_error *error;
} png_reading;

static void refuse(png_structp png, png_const_charp cause) {
    const png_reading *in = png_get_error_ptr(png);
    cp_fail(in->error, CP1610_ERROR_DATA, "%s: not a readable PNG file: %s", in->path, cause);
    png_longjmp(png, 1);
}

static void ignore_warning(png_structp png, png_const_charp warning) {
    (void)png, (void)warning;
}

static void take_bytes(png_structp png, png_bytep bytes, size_t count) {
    png_reading *in = png_get_io_ptr(png);
    if (count > in->file.size - in->offset) png_error(png, "it is truncated");
    memcpy(bytes, in->file.data + in->offset, count);
    in->offset += count;
}

/* Editors label a picture with a gamma or a profile and leave its samples alone, so those are
 * ignored. Only 16 bits of linear light stand for other values than they are. */
static bool is_linear(const png_reading *in) {
    png_fixed_point gamma = 0;
    return png_get_bit_depth(in->png, in->info) == 16 &&
           png_get_gAMA_fixed(in->png, in->info, &gamma) && gamma == PNG_GAMMA_LINEAR;
}

static uint32_t srgb_of(const uint8_t *linear) {
    double light = (linear[0] << 8 | linear[1]) / 65535.0;
    return (uint32_t)lround(
        255 * (light <= 0.0031308 ? 12.92 * light : 1.055 * pow(light, 1 / 2.4) - 0.055));
}

static void copy_pixels(const png_reading *in, rgb_picture *rgb) {
    size_t sample_size = png_get_bit_depth(in->png, in->info) / 8U,
           channels = png_get_channels(in->png, in->info);
    bool linear = is_linear(in);
    png_bytepp rows = png_get_rows(in->png, in->info);
    for (size_t i = 0; i < area(rgb); i++) {
        const uint8_t *sample = rows[i / rgb->width] + i % rgb->width * channels * sample_size;
        uint32_t opacity = channels > CHANNELS ? sample[CHANNELS * sample_size] : UINT8_MAX;
        for (int channel = 0; channel < CHANNELS; channel++, sample += sample_size) {
            rgb->pixels[i] =
                rgb->pixels[i] << 8 | (linear ? srgb_of(sample) : *sample) * opacity / UINT8_MAX;
        }
    }
}

/* A picture's size is at a fixed place, and is checked before libpng makes room for it. */
static bool is_too_large(const cp1610_bytes *file) {
    enum { WIDTH = 16, HEIGHT = 20, END = 24 };
    return file->size >= END && png_sig_cmp(file->data, 0, WIDTH / 2) == 0 &&
           (png_get_uint_32(file->data + WIDTH) > PNG_FILE_SIDE_LIMIT ||
            png_get_uint_32(file->data + HEIGHT) > PNG_FILE_SIDE_LIMIT);
}

static bool decode(png_reading *in, rgb_picture *rgb) {
    if (is_too_large(&in->file)) {
        return cp_fail(in->error, CP1610_ERROR_DATA,
                       "%s: larger than the limit of %d pixels a side", in->path,
                       PNG_FILE_SIDE_LIMIT);
    }
    in->png = png_create_read_struct(PNG_LIBPNG_VER_STRING, in, refuse, ignore_warning);
    in->info = png_create_info_struct(in->png);
    if (!in->info) return cp_fail_memory(in->error);
    if (setjmp(png_jmpbuf(in->png))) return false;
    png_set_read_fn(in->png, in, take_bytes);
    png_set_user_limits(in->png, PNG_FILE_SIDE_LIMIT, PNG_FILE_SIDE_LIMIT);
    png_read_png(in->png, in->info, PNG_TRANSFORM_EXPAND | PNG_TRANSFORM_GRAY_TO_RGB, NULL);
    if (!rgb_picture_create(rgb, png_get_image_width(in->png, in->info),
                            png_get_image_height(in->png, in->info), in->error))
        return false;
    copy_pixels(in, rgb);
    return true;
}

bool png_file_read(const char *path, rgb_picture *rgb, cp1610_error *error) {
    *rgb = (rgb_picture){0};
    png_reading in = {path, .error = error};
    bool ok = file_read_as(path, ROLE_EXPECTED_PICTURE, &in.file, error) && decode(&in, rgb);
    png_destroy_read_struct(&in.png, &in.info, NULL);
    cp1610_bytes_free(&in.file);
    return ok;
}
