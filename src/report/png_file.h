/* Pictures as PNG files. */
#ifndef REPORT_PNG_FILE_H
#define REPORT_PNG_FILE_H

#include "cp1610/machine.h"

enum { PNG_FILE_SIDE_LIMIT = 4096 };

/* Row by row, each pixel 0xRRGGBB. */
typedef struct rgb_picture {
    unsigned width, height;
    uint32_t *pixels;
} rgb_picture;

/* All black. */
bool rgb_picture_create(rgb_picture *rgb, unsigned width, unsigned height, cp1610_error *error);

/* The machine's picture, pixel for pixel. */
bool rgb_picture_from(rgb_picture *rgb, const cp1610_picture *picture, cp1610_error *error);
void rgb_picture_free(rgb_picture *rgb);

/* Both write the file whole or not at all. The first gives what rgb_picture_from does. */
bool png_file_write(const char *path, const cp1610_picture *picture, cp1610_error *error);
bool png_file_write_rgb(const char *path, const rgb_picture *rgb, cp1610_error *error);

/* The same, for a picture that png_file_read may have read. */
bool png_file_renew(const char *path, const rgb_picture *rgb, cp1610_error *error);

/* Reads a PNG of any colour type and depth, whatever gamma or profile it names; what is transparent
 * becomes black. */
bool png_file_read(const char *path, rgb_picture *rgb, cp1610_error *error);

#endif
