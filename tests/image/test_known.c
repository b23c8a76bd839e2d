/* No cartridge is here: made-up words are forced to each CRC. The maps are those of MAME's lists.
 */
#include <string.h>

#include "base/crc32.h"
#include "image/known.h"
#include "image/reading.h"

/* The last four bytes decide a CRC. They are what running it backwards from the wanted one gives.
 */
static cp1610_file forged(uint32_t crc, size_t words, size_t trailing_words) {
    cp1610_file file = counting_words(words + trailing_words);
    uint32_t state = ~crc;
    for (int bit = 0; bit < 32; bit++)
        state = state >> 31 ? (state ^ 0xEDB88320) << 1 | 1 : state << 1;
    state ^= ~cp_crc32(0, file.data, 2 * words - 4);
    for (size_t i = 0; i < 4; i++)
        ((uint8_t *)file.data)[2 * words - 4 + i] = (uint8_t)(state >> 8 * i);
    assert_int_equal(cp_crc32(0, file.data, 2 * words), crc);
    return file;
}

/* The image's text without its words. */
static const char *layout_of(cp1610_file file, cp1610_image_options options) {
    static char text[512];
    char *out = text;
    for (const char *in = image_text(read_file(file, options)); *in; in++) {
        if (strncmp(in, " = ", 3) == 0) in = strchr(in, '\n');
        *out++ = *in;
    }
    *out = '\0';
    return text;
}

TEST(a_cartridge_gets_its_map_title_and_hardware) {
    static const struct {
        uint32_t crc, words;
        const char *layout;
    } cases[] = {
        {0x13FF363C, 0x2000, "4800-67FF R 16\nname: Atlantis\n"},
        {0xD5363B8C, 0x2000, "6000-7FFF R 16\nname: Centipede\n"},
        {0x752FD927, 0x2000, "5000-6FFF R 16\nD000-D3FF RW 8\nname: USCF Chess\n"},
        {0x159AF7F7, 0x4000, "5000-7FFF R 16\n9000-9FFF R 16\nname: Dig Dug\n"},
        {0x8AD19AB3, 0x3000, "5000-6FFF R 16\nD000-DFFF R 16\nname: B-17 Bomber\nvoice: 1\n"},
        {0xC2063C08, 0x6000,
         "5000-6FFF R 16\nD000-EFFF R 16\nF000-FFFF R 16 page 0\nF000-FFFF R 16 page 1\n"
         "name: World Series Major League Baseball\necs: 1\nvoice: 1\n"}};
    for (size_t i = 0; i < CP_COUNT(cases); i++) {
        assert_string_equal(
            layout_of(forged(cases[i].crc, cases[i].words, 0), (cp1610_image_options){0}),
            cases[i].layout);
        assert_contains(said, "a.bin is known by its CRC as");
    }
}

TEST(every_row_is_found_under_any_name) {
    for (size_t i = 0; i < cp_known_cartridge_count; i++) {
        cp1610_file file = forged(cp_known_cartridges[i].crc, 0x800, 0);
        file.name = "a.dump";
        const cp1610_image *image = read_file(file, (cp1610_image_options){0});
        assert_string_equal(cp_image_find_variable(image, "name")->text,
                            cp_known_cartridges[i].title);
    }
}

TEST(a_dump_may_run_on_past_the_end) {
    assert_string_equal(layout_of(forged(0x13FF363C, 0x2000, 5), (cp1610_image_options){0}),
                        "4800-67FF R 16\nname: Atlantis\n");
    assert_contains(said, "leaving out the rest");
}

TEST(a_cfg_outranks_the_table_where_it_speaks) {
    static const char text[] = "[mapping]\n0-FFF=9000\n[vars]\nname=Mine\necs=0";
    cp1610_image_options options = {.cfg = &(cp1610_file){"a.cfg", text, sizeof text - 1}};
    assert_string_equal(layout_of(forged(0xC2063C08, 0x6000, 0), options),
                        "9000-9FFF R 16\nname: Mine\necs: 0\nvoice: 1\n");
    assert_string_equal(said, "");
}

TEST(release_1_0_gave_a_known_cartridge_the_usual_map) {
    const cp1610_image *image = read_file(forged(0x13FF363C, 0x2000, 0), (cp1610_image_options){0});
    assert_int_equal(cp1610_image_span(image->as_1_0, 0)->first, 0x5000);
    assert_int_equal(cp1610_image_variable_count(image->as_1_0), 0);
}

TEST(the_classic_maps_go_by_number) {
    static const char *const layouts[CP1610_CLASSIC_MAP_COUNT] = {
        "5000-6FFF R 16\nD000-DFFF R 16\nF000-FFFF R 16\n",
        "5000-6FFF R 16\nD000-FFFF R 16\n",
        "5000-6FFF R 16\n9000-BFFF R 16\nD000-DFFF R 16\n",
        "5000-6FFF R 16\n9000-AFFF R 16\nD000-DFFF R 16\nF000-FFFF R 16\n",
        "5000-6FFF R 16\nD000-D3FF RW 8\n",
        "5000-7FFF R 16\n9000-BFFF R 16\n",
        "6000-7FFF R 16\n",
        "4800-67FF R 16\n",
        "5000-5FFF R 16\n7000-7FFF R 16\n",
        "5000-6FFF R 16\n8800-8FFF RW 8\n9000-AFFF R 16\nD000-DFFF R 16\nF000-FFFF R 16\n"};
    cp1610_image_options options = {.has_map = true};
    for (; options.map < CP1610_CLASSIC_MAP_COUNT; options.map++) {
        assert_string_equal(layout_of(counting_words(0x6000), options), layouts[options.map]);
    }
    assert_null(read_file(counting_words(1), options));
    assert_string_equal(said, "the classic maps are 0 to 9, not 10\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_cartridge_gets_its_map_title_and_hardware),
        cmocka_unit_test(every_row_is_found_under_any_name),
        cmocka_unit_test(a_dump_may_run_on_past_the_end),
        cmocka_unit_test(a_cfg_outranks_the_table_where_it_speaks),
        cmocka_unit_test(release_1_0_gave_a_known_cartridge_the_usual_map),
        cmocka_unit_test(the_classic_maps_go_by_number),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
