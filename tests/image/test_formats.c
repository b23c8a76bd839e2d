#include <string.h>

#include "image/reading.h"

static const cp1610_image *read_named(const char *name, const void *data, size_t size) {
    return read_file((cp1610_file){name, data, size}, (cp1610_image_options){0});
}

TEST(a_rom_is_known_by_its_content) {
    cp1610_bytes rom;
    assert_true(
        cp1610_image_write_rom(read_named("a.bin", "\x12\x34", 2), CP1610_ROM_CC3, &rom, NULL));
    static const char *const names[] = {"a.int", "a.bin", "a", "a.dat"};
    for (size_t i = 0; i < CP_COUNT(names); i++) {
        rom.data[0] = (uint8_t) "\xA8\x41\x61"[i % 3];
        assert_string_equal(image_text(read_named(names[i], rom.data, rom.size)),
                            "5000-50FF R 16 = 1234 ... 0000\n");
        assert_null(read_named(names[i], rom.data, rom.size - 1));
        assert_contains(said, "truncated");
    }
    cp1610_bytes_free(&rom);
}

TEST(words_that_only_begin_like_a_rom_follow_their_cfg) {
    cp1610_image_options options = {.cfg = &(cp1610_file){"a.cfg", "[mapping]\n0-1=6000", 18}};
    assert_string_equal(
        image_text(read_file((cp1610_file){"a.bin", "\xA8\x01\xFE\x00", 4}, options)),
        "6000-6001 R 16 = A801 FE00\n");
}

TEST(words_with_a_header_load_under_any_name) {
    uint8_t words[24] = {[23] = 0x50};
    assert_non_null(read_named("a.rom", words, sizeof words));
    assert_non_null(read_named("a.dat", words, sizeof words));
    words[2] = 0xFF;
    assert_non_null(read_named("A.ITV", words, sizeof words));
    assert_non_null(read_named("my.games/a", words, sizeof words));
    assert_null(read_named("a.rom", words, sizeof words));
    assert_contains(said, "not an Intellicart .rom");
    assert_null(read_named("a.dat", words, sizeof words));
    assert_contains(said, "name it .asm if it is source");
}

TEST(an_archive_must_be_unpacked) {
    static const char *const starts[] = {"PK\3\4..", "7z\xBC\xAF\x27\x1C", "Rar!\x1A\7",
                                         "\x1F\x8B\x08.", "BZh91AY&SY"};
    for (size_t i = 0; i < CP_COUNT(starts); i++) {
        assert_null(read_named("a.bin", starts[i], strlen(starts[i])));
        assert_contains(said, "archive; unpack it");
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_rom_is_known_by_its_content),
        cmocka_unit_test(words_that_only_begin_like_a_rom_follow_their_cfg),
        cmocka_unit_test(words_with_a_header_load_under_any_name),
        cmocka_unit_test(an_archive_must_be_unpacked),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
