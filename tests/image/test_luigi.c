#include <string.h>

#include "image/luigi.h"
#include "image/reading.h"

static uint8_t file[4096], tables[CP_LUIGI_TABLES_SIZE];
static size_t size;

static void put_number(uint8_t *at, uint32_t number, size_t count) {
    for (size_t i = 0; i < count; i++) at[i] = (uint8_t)(number >> 8 * i);
}

static void add_block(uint8_t type, const void *payload, size_t length) {
    uint8_t *head = file + size;
    head[0] = type;
    put_number(head + 1, (uint32_t)length, 2);
    head[3] = cp_luigi_check_byte(head, 3);
    put_number(head + 4, cp_luigi_crc(payload, length), 4);
    memcpy(head + CP_LUIGI_BLOCK_HEAD_SIZE, payload, length);
    size += CP_LUIGI_BLOCK_HEAD_SIZE + length;
}

#define ADD(type, text) add_block(type, text, sizeof(text) - 1)

/* bin2luigi's headers for a cartridge with no variables, and for one with every kind of hardware.
 */
static const char plain[] =
    "LTO\1\x55\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x54\xF1\x4A\x0F\xBE\x14\x3C\xBD\0\0\0\xDF";
static const char rich[] =
    "LTO\1\xCE\x09\x43\1\0\0\0\x80\0\0\0\0\0\0\0\0\x54\xF1\x4A\x0F\x08\x56\x4B\x21\0\0\0\x4B";

static void point(size_t paragraph, uint32_t target, uint8_t permissions) {
    put_number(tables + 2 * paragraph, target, 2);
    tables[512 + paragraph] = permissions;
}

static void begin(const char *header) {
    size = CP_LUIGI_HEADER_SIZE;
    memcpy(file, header, size);
    memset(tables, 0, sizeof tables);
    point(0x50, 0x50, 1);
}

static const cp1610_image *read_so_far(void) {
    return read_file((cp1610_file){"a.luigi", file, size}, (cp1610_image_options){0});
}

static const cp1610_image *finish(void) {
    add_block(CP_LUIGI_TABLES, tables, sizeof tables);
    file[size++] = CP_LUIGI_END;
    return read_so_far();
}

TEST(the_payloads_crc_is_castagnolis_without_its_inversions) {
    /* Inverting the first four bytes stands for starting at all ones; $E3069283 is the check value.
     */
    assert_int_equal(~cp_luigi_crc("\xCE\xCD\xCC\xCB"
                                   "56789",
                                   9),
                     0xE3069283);
}

TEST(words_are_packed_in_three_widths) {
    static const uint16_t words[] = {0x12,  0x3456, 0x301,  0x202,  0x103,
                                     0x004, 0x2FF,  0xABCD, 0x8765, 0x4321};
    begin(plain);
    ADD(CP_LUIGI_DATA, "\0\x50\0"
                       "\2\x12\x56\x34"
                       "\x45\xE4\1\2\3\4\x80\xFF\xCD\xAB"
                       "\xC1\x65\x87\x21\x43");
    const cp1610_image *image = finish();
    assert_string_equal(image_text(image), "5000-5009 R 16 = 0012 ... 4321\n");
    assert_memory_equal(cp1610_image_span(image, 0)->words, words, sizeof words);
}

TEST(the_tables_give_ram_banks_and_pages) {
    begin(plain);
    point(0x60, 0x60, 1 | 8);
    put_number(tables + 768 + 2 * (size_t)0x60, 0x60 | 8 | 1, 2); /* as bin2luigi does */
    point(0x90, 0x90, 1 | 2 | 4);
    put_number(tables + 768 + 2 * (size_t)0xA3, 0x7F0 | 8 | 1, 2);
    ADD(CP_LUIGI_DATA, "\0\x10\0\1\7\0");
    ADD(CP_LUIGI_DATA, "\0\x50\0\1\1\0");
    ADD(CP_LUIGI_DATA, "\0\xF0\7\1\2\0");
    assert_string_equal(
        image_text(finish()),
        "1000-1000 - 16 = 0007\n5000-5000 R 16 = 0001\n6000-60FF RB 16\n9000-90FF RW 8\n"
        "A000-A000 R 16 page 3 = 0002\nA100-AFFF R 16 page 3\n");
    assert_contains(said, "$6000 is read-only");
}

TEST(flags_and_metadata_become_variables) {
    begin(rich);
    ADD(CP_LUIGI_METADATA, "\0\2Hi\x09\2mu\4\3\x65\2\3\7\7foo=bar");
    assert_string_equal(
        image_text(finish()),
        "5000-50FF R 16\nvoice_compat: 2\necs_compat: 3\nintv2_compat: 0\nkc_compat: 3\ntv_compat: "
        "2\n"
        "jlp_accel: 3\njlp_flash: 5\nname: Hi\nmusic_by: mu\nrelease_date: 2001-02-03\nfoo: bar\n");
}

TEST(an_encrypted_or_senseless_file_is_refused_with_the_cause) {
    static const struct {
        uint8_t type;
        const char *payload, *cause;
    } cases[] = {{CP_LUIGI_ENCRYPTED, "key", "is encrypted"},
                 {CP_LUIGI_TABLES, "x", "not 1,280 bytes"},
                 {CP_LUIGI_DATA, "\1\1\1\xFE", "badly packed"},
                 {CP_LUIGI_DATA, "\1\1\1\5ab", "badly packed"},
                 {CP_LUIGI_DATA, "\xFF\xFF\7\2abc", "runs past"},
                 {CP_LUIGI_METADATA, "\1\5a", "runs past"}};
    for (size_t i = 0; i < CP_COUNT(cases); i++) {
        begin(plain);
        add_block(cases[i].type, cases[i].payload, strlen(cases[i].payload));
        assert_null(finish());
        assert_contains(said, cases[i].cause);
    }
}

TEST(any_changed_byte_and_any_cut_is_noticed) {
    begin(plain);
    ADD(CP_LUIGI_DATA, "\0\x50\0\1\1\0");
    assert_non_null(finish());
    for (size_t i = 0; i < size; i++) {
        file[i] ^= 0x10;
        assert_null(read_so_far());
        file[i] ^= 0x10;
    }
    while (size-- > 0) {
        assert_null(read_so_far());
        assert_contains(said, "truncated");
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_payloads_crc_is_castagnolis_without_its_inversions),
        cmocka_unit_test(words_are_packed_in_three_widths),
        cmocka_unit_test(the_tables_give_ram_banks_and_pages),
        cmocka_unit_test(flags_and_metadata_become_variables),
        cmocka_unit_test(an_encrypted_or_senseless_file_is_refused_with_the_cause),
        cmocka_unit_test(any_changed_byte_and_any_cut_is_noticed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
