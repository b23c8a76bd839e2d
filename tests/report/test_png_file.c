#include "support/test.h"

#include <png.h>

#include "host/output.h"
#include "report/png_file.h"
#include "support/scratch.h"

static const char path[] = "picture.png";

TEST(a_picture_reads_back_in_its_colours) {
    static const uint32_t palette[16] = {0x000000, 0x123456, 0xFF0000, [15] = 0x0001FE};
    static const uint8_t pixels[] = {1, 2, 15, 0, 15, 1};
    rgb_picture read;
    assert_true(png_file_write(path, &(cp1610_picture){3, 2, pixels, palette}, NULL));
    assert_true(png_file_read(path, &read, NULL));
    assert_int_equal(read.width, 3);
    assert_int_equal(read.height, 2);
    for (size_t i = 0; i < sizeof pixels; i++) assert_int_equal(read.pixels[i], palette[pixels[i]]);
    rgb_picture_free(&read);
}

typedef struct saved_pixel {
    int type, depth;
    png_fixed_point gamma;
    uint8_t samples[8];
    uint32_t colour;
} saved_pixel;

static void save_interlaced(const char *name, const saved_pixel *pixel) {
    FILE *file = fopen(name, "wb");
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, NULL, NULL);
    png_infop info = png_create_info_struct(png);
    png_init_io(png, file);
    png_set_IHDR(png, info, 1, 1, pixel->depth, pixel->type, PNG_INTERLACE_ADAM7, 0, 0);
    if (pixel->gamma) png_set_gAMA_fixed(png, info, pixel->gamma);
    if (pixel->type == PNG_COLOR_TYPE_PALETTE)
        png_set_PLTE(png, info, (png_color[]){{0}, {0x12, 0x80, 0xFE}}, 2);
    png_set_rows(png, info, &(png_bytep){(png_bytep)pixel->samples});
    png_write_png(png, info, PNG_TRANSFORM_IDENTITY, NULL);
    png_destroy_write_struct(&png, &info);
    assert_int_equal(fclose(file), 0);
}

TEST(a_colour_is_the_same_however_it_was_saved) {
    static const saved_pixel pixels[] = {
        {PNG_COLOR_TYPE_RGB, 16, 0, {0x12, 0x12, 0x80, 0x80, 0xFE, 0xFE}, 0x1280FE},
        {PNG_COLOR_TYPE_RGB, 16, 45455, {0x12, 0, 0x80, 0, 0xFE, 0}, 0x1280FE},
        {PNG_COLOR_TYPE_RGB, 8, 55556, {0x12, 0x80, 0xFE}, 0x1280FE},
        {PNG_COLOR_TYPE_RGBA, 16, 0, {0x12, 0x12, 0x80, 0x80, 0xFE, 0xFE, 0xFF, 0xFF}, 0x1280FE},
        {PNG_COLOR_TYPE_RGBA, 8, 0, {0x12, 0x80, 0xFE, 0}, 0},
        {PNG_COLOR_TYPE_PALETTE, 4, 55556, {0x10}, 0x1280FE},
        {PNG_COLOR_TYPE_GRAY, 1, 0, {0x80}, 0xFFFFFF},
        {PNG_COLOR_TYPE_GA, 16, 0, {0x80, 0x80, 0xFF, 0xFF}, 0x808080},
        /* sRGB's 128 is 21.586% of full light. */
        {PNG_COLOR_TYPE_RGB, 16, PNG_GAMMA_LINEAR, {0, 0, 0x37, 0x42, 0xFF, 0xFF}, 0x0080FF}};
    for (size_t i = 0; i < sizeof pixels / sizeof *pixels; i++) {
        rgb_picture read;
        save_interlaced("saved.png", &pixels[i]);
        assert_true(png_file_read("saved.png", &read, NULL));
        assert_int_equal(read.pixels[0], pixels[i].colour);
        rgb_picture_free(&read);
    }
}

TEST(damaged_and_huge_files_are_refused) {
    rgb_picture picture;
    cp1610_error error;
    assert_true(rgb_picture_create(&picture, PNG_FILE_SIDE_LIMIT + 1, 1, NULL));
    assert_true(png_file_renew(path, &picture, NULL));
    picture.width = 100;
    assert_false(png_file_read(path, &(rgb_picture){0}, &error));
    assert_contains(error.message, "limit of 4096 pixels");

    cp1610_bytes whole = {0};
    assert_true(png_file_write_rgb("whole.png", &picture, NULL) &&
                file_read("whole.png", &whole, NULL));
    rgb_picture_free(&picture);
    for (size_t size = 0; size <= 60; size += 10) {
        assert_true(output_write_as(path, ROLE_EXPECTED_PICTURE, whole.data, size, NULL));
        assert_false(png_file_read(path, &picture, &error));
        assert_contains(error.message, "not a readable PNG file");
    }
    cp1610_bytes_free(&whole);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(a_picture_reads_back_in_its_colours),
                                       cmocka_unit_test(a_colour_is_the_same_however_it_was_saved),
                                       cmocka_unit_test(damaged_and_huge_files_are_refused)};
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
