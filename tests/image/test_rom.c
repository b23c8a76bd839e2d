#include <string.h>

#include "image/rom.h"
#include "support/images.h"

enum { R = CP1610_SPAN_READ, W = CP1610_SPAN_WRITE, B = CP1610_SPAN_BANKED };
enum { TABLE_OFFSET = 3 + 2 + 512 + 2, TAGS_OFFSET = TABLE_OFFSET + 48 + 2 };

static cp1610_error error;

static cp1610_image *small_image(void) {
    static const uint16_t words[] = {0x1234, 0x5678};
    cp1610_image *image = cp1610_image_create(NULL);
    add_span(image, (cp1610_span){0, 0x5001, 2, words, R});
    return image;
}

/* Destroys the image. */
static cp1610_bytes rom_of(cp1610_image *image) {
    cp1610_bytes rom;
    assert_true(cp1610_image_write_rom(image, CP1610_ROM_INTELLICART, &rom, NULL));
    cp1610_image_destroy(image);
    return rom;
}

/* The image's text, or the error. */
static const char *reading(const void *data, size_t size) {
    cp1610_image *image = cp1610_image_read_rom(&(cp1610_file){"a.rom", data, size}, &error);
    const char *text = image ? image_text(image) : error.message;
    cp1610_image_destroy(image);
    return text;
}

TEST(the_crc_is_ccitt) {
    assert_int_equal(cp_rom_crc("123456789", 9), 0x29B1); /* the published check value */
}

TEST(words_and_attributes_are_rounded_to_blocks) {
    cp1610_image *image = small_image();
    add_span(image, (cp1610_span){0, 0x0E00, 0x101, NULL, R | W | B});
    add_span(image, (cp1610_span){0, 0x8100, 1, NULL, R, 8});
    add_span(image, (cp1610_span){0, 0x8300, 1, NULL, W});
    cp1610_bytes rom = rom_of(image);
    assert_int_equal(rom.size, TAGS_OFFSET);
    assert_memory_equal(rom.data, "\xA8\x01\xFE\x50\x50\x00\x00\x12\x34\x56\x78\x00\x00", 13);
    const uint8_t *table = rom.data + TABLE_OFFSET;
    assert_memory_equal(table, "\xB0\0\0\0\0\x01\0\0\x07\0\0\0\0\0\0\0", 16);
    assert_memory_equal(table + 16, "\7\7\7\7\7\0\7\7\x13\7\7\7\7\7\7\7\x67\7", 18);

    static const char expected[] =
        "0E00-0FFF RWB 16\n5000-50FF R 16 = 0000 ... 0000\n8100-83FF RW 8\n";
    assert_string_equal(reading(rom.data, rom.size), expected);
    rom.data[0] = 0x41;
    assert_string_equal(reading(rom.data, rom.size), expected);
    cp1610_bytes_free(&rom);
}

TEST(the_whole_address_space_fits) {
    static uint16_t words[0x10000];
    for (size_t i = 0; i < CP_COUNT(words); i++) words[i] = (uint16_t)(i * 3);
    cp1610_image *image = cp1610_image_create(NULL);
    add_span(image, (cp1610_span){0, 0, 0x10000, words, R});
    cp1610_bytes rom;
    assert_true(cp1610_image_write_rom(image, CP1610_ROM_CC3, &rom, NULL));
    assert_int_equal(rom.data[0], 0x41);
    cp1610_image *again = cp1610_image_read_rom(&(cp1610_file){"a.cc3", rom.data, rom.size}, NULL);
    assert_same_image(again, image);
    cp1610_bytes_free(&rom);
    cp1610_image_destroy(again);
    cp1610_image_destroy(image);
}

TEST(pages_are_refused) {
    cp1610_image *image = small_image();
    add_span(image, (cp1610_span){0, 0x7000, 1, NULL, R, .paged = true, .page = 2});
    cp1610_bytes rom;
    assert_false(cp1610_image_write_rom(image, CP1610_ROM_INTELLICART, &rom, &error));
    assert_contains(error.message, "cannot hold pages, such as page 2 at $7000");
    cp1610_image_destroy(image);
}

/* `variables` is "name=text" or several such, between bars. */
static cp1610_bytes rom_with(const char *variables) {
    cp1610_image *image = small_image();
    cp_slice rest = cp_slice_of(variables), text, name;
    while (cp_next_field(&rest, '|', &text) && cp_next_field(&text, '=', &name)) {
        assert_true(cp_image_add_variable(image, name, text, NULL));
    }
    return rom_of(image);
}

static const char *variables_in(const void *data, size_t size) {
    const char *text = reading(data, size);
    assert_contains(text, "5000-50FF");
    return strchr(text, '\n') + 1;
}

/* The bytes, of length, type and body, are those that as1600 writes. */
TEST(variables_become_tags_and_come_back) {
    static const struct {
        const char *variables, *tag, *read_back;
    } cases[] = {{"name=Hi|name=Ho|other=1", "\2\1Hi", "name: Hi\n"},
                 {"publisher=imagic", "\1\2\2", "publisher: Imagic\n"},
                 {"publisher=Zp", "\3\2\xFFZp", "publisher: Zp\n"},
                 {"music_by=Zed|sfx_by=Hal Finney|author=é|author=Zed",
                  "\x0C\3\1\1é\0\5Zed\0\x08\xAD",
                  "author: é\nauthor: Zed\nmusic_by: Zed\nsfx_by: Hal Finney\n"},
                 {"year=80", "\1\5\x50", "release_date: 1980\n"},
                 {"year=1999/3/32", "\2\5\x63\3", "release_date: 1999-03\n"},
                 {"build_date=2001-02-03 04:05:06 -01:30", "\x08\x0B\x65\2\3\4\5\6\xFE\x1E",
                  "build_date: 2001-02-03 04:05:06 -0130\n"},
                 {"desc=x", "\1\x0Ax", "description: x\n"},
                 {"ecs=1|voice=1|intv2=0", "\3\6\x84\3\0",
                  "ecs_compat: 3\nvoice_compat: 2\nintv2_compat: 0\n"},
                 {"ecs=1|ecs_compat=0|kc_compat=2|tv_compat=3", "\3\6\xC1\x08\0",
                  "ecs_compat: 0\nkc_compat: 2\ntv_compat: 3\n"},
                 {"ecs=0", "\3\6\0\0\0", "jlp_accel: 0\n"},
                 {"jlp=1|lto_mapper=1", "\4\6\0\0\0\x60", "lto_mapper: 1\njlp_accel: 1\n"},
                 {"jlp=3", "\5\6\0\0\0\xC0\4", "jlp_accel: 3\njlp_flash: 4\n"},
                 {"jlpflash=2000", "\5\6\0\0\0\xC2\xAA", "jlp_accel: 3\njlp_flash: 682\n"}};
    for (size_t i = 0; i < CP_COUNT(cases); i++) {
        cp1610_bytes rom = rom_with(cases[i].variables);
        size_t size = 2 + (size_t)cases[i].tag[0];
        assert_int_equal(rom.size, TAGS_OFFSET + size + 2);
        assert_memory_equal(rom.data + TAGS_OFFSET, cases[i].tag, size);
        assert_string_equal(variables_in(rom.data, rom.size), cases[i].read_back);
        cp1610_bytes_free(&rom);
    }
}

TEST(jlp_with_flash_is_on_at_reset_as_as1600_writes_it) {
    cp1610_bytes rom = rom_with("jlp=2");
    assert_string_equal(variables_in(rom.data, rom.size), "jlp_accel: 3\njlp_flash: 4\n");
    cp1610_bytes_free(&rom);
}

TEST(a_long_tag_has_a_longer_length) {
    char variable[5 + 200 + 1] = "desc=";
    memset(variable + 5, 'x', 200);
    cp1610_bytes rom = rom_with(variable);
    assert_memory_equal(rom.data + TAGS_OFFSET, "\x48\x03\x0A", 3); /* 8 + 3 * 64 */
    assert_contains(variables_in(rom.data, rom.size), variable + 5);
    cp1610_bytes_free(&rom);
}

static void append_tag(cp_buffer *file, const char *tag) {
    size_t start = file->size;
    cp_buffer_append(file, tag, 2 + (size_t)tag[0]);
    cp_rom_append_crc(file, start);
}

TEST(unknown_and_empty_tags_do_not_hide_later_ones) {
    cp1610_bytes rom = rom_with("");
    cp_buffer file = {0};
    cp_buffer_append(&file, rom.data, rom.size);
    append_tag(&file, "\4\xF0JZIN");
    append_tag(&file, "\0\1");
    append_tag(&file, "\1\x0Cv");
    cp_buffer_append(&file, "\0after the end", 14);
    assert_string_equal(variables_in(file.data, file.size), "name: \nversion: v\n");
    cp_buffer_free(&file);
    cp1610_bytes_free(&rom);
}

TEST(any_cut_or_damage_is_refused_with_its_offset) {
    cp1610_bytes rom = rom_with("name=Title");
    assert_string_equal(reading(rom.data, 0), "a.rom: the file is empty");
    for (size_t size = 1; size < rom.size; size++) {
        if (size != TAGS_OFFSET) assert_contains(reading(rom.data, size), "the file is truncated");
    }
    for (size_t i = 0; i < rom.size; i++) {
        rom.data[i] ^= 0x10;
        assert_contains(reading(rom.data, rom.size), "a.rom: offset ");
        rom.data[i] ^= 0x10;
    }
    rom.data[TABLE_OFFSET] ^= 1;
    assert_contains(reading(rom.data, rom.size), "offset 519: the attribute table is damaged");
    cp1610_bytes_free(&rom);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_crc_is_ccitt),
        cmocka_unit_test(words_and_attributes_are_rounded_to_blocks),
        cmocka_unit_test(the_whole_address_space_fits),
        cmocka_unit_test(pages_are_refused),
        cmocka_unit_test(variables_become_tags_and_come_back),
        cmocka_unit_test(jlp_with_flash_is_on_at_reset_as_as1600_writes_it),
        cmocka_unit_test(a_long_tag_has_a_longer_length),
        cmocka_unit_test(unknown_and_empty_tags_do_not_hide_later_ones),
        cmocka_unit_test(any_cut_or_damage_is_refused_with_its_offset),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
