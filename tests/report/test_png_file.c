#include "support/test.h"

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

TEST(damaged_and_huge_files_are_refused) {
    rgb_picture picture;
    cp1610_error error;
    assert_true(rgb_picture_create(&picture, PNG_FILE_SIDE_LIMIT + 1, 1, NULL));
    assert_true(png_file_renew(path, &picture, NULL));
    picture.width = 100;
    assert_false(png_file_read(path, &(rgb_picture){0}, &error));
    assert_contains(error.message, "limit of 4096 pixels");

    cp1610_bytes whole;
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
                                       cmocka_unit_test(damaged_and_huge_files_are_refused)};
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
