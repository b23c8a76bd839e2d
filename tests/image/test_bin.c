#include <string.h>

#include "base/buffer.h"
#include "support/images.h"

enum { R = CP1610_SPAN_READ, W = CP1610_SPAN_WRITE, B = CP1610_SPAN_BANKED };

static cp1610_error error;

/* Reads a .bin of `size` bytes whose words count up from 0. */
static cp1610_image *read_counting(size_t size, const void *cfg, size_t cfg_size) {
    static uint8_t bytes[0x8002];
    for (size_t i = 0; i < size; i++) bytes[i] = (uint8_t)(i % 2 ? i / 2 : i / 2 >> 8);
    cp1610_file bin_file = {"a.bin", bytes, size}, cfg_file = {"a.cfg", cfg, cfg_size};
    return cp1610_image_read_bin(&bin_file, cfg ? &cfg_file : NULL, &error);
}

/* `expected` is the image's text, or the error. */
static void reads(size_t size, const char *cfg, const char *expected) {
    cp1610_image *image = read_counting(size, cfg, cfg ? strlen(cfg) : 0);
    assert_string_equal(image ? image_text(image) : error.message, expected);
    if (!image) assert_int_equal(error.status, CP1610_ERROR_DATA);
    cp1610_image_destroy(image);
}

TEST(without_a_mapping_words_get_the_usual_map) {
    reads(4, NULL, "5000-5001 R 16 = 0000 0001\n");
    reads(4, "[vars]\necs=1", "5000-5001 R 16 = 0000 0001\necs: 1\n");
    reads(0x8000, NULL,
          "5000-6FFF R 16 = 0000 ... 1FFF\n"
          "D000-DFFF R 16 = 2000 ... 2FFF\n"
          "F000-FFFF R 16 = 3000 ... 3FFF\n");
    reads(0x8002, NULL,
          "a.bin: its 16385 words do not fit the usual cartridge map, which ends at offset 32768; "
          "it needs a .cfg with a [mapping]");
}

TEST(every_section_is_read) {
    reads(12,
          "[mapping]\n$0 - $1 = $5000\n$2 - $2 = $A000 PAGE C\n$3 - $3 = $8000 RAM 8\n"
          "$4 - $4 = $6000 ROM 10\n"
          "[preload]\n$5 - $5 = $1000\n"
          "[macro]\n@W X $105\n"
          "[memattr]\n$9000 - $90FF = WOM 16\n$D000 - $DFFF = PAGE 2 RAM 16\n"
          "[bankswitch]\n$E000 - $E7FF\n"
          "[vars]\nauthor = A\nauthor = B\n",
          "1000-1000 - 16 = 0005\n5000-5001 R 16 = 0000 0001\n6000-6000 R 10 = 0004\n"
          "8000-8000 RW 8 = 0003\n9000-90FF W 16\nE000-E7FF RB 16\nD000-DFFF RW 16 page 2\n"
          "A000-A000 R 16 page 12 = 0002\nauthor: A\nauthor: B\n");
}

TEST(case_spacing_and_encoding_do_not_matter) {
    static const char clean[] = "A000-AFFF RW 8 page 1 = 0000 ... 0000\nname: é\n";
    reads(4, "[mapping]\n$0000 - $0001 = $A000 PAGE 1 RAM 8\n[vars]\nname = \"é\"\n", clean);
    reads(4, "\xEF\xBB\xBF [ MAPPING ] ;x\r\n\t0-1=a000 ram8 page1;y\r\n[Vars]\rNAME=é ;z\x1A",
          clean);
    reads(4, "[mapping]\n0x0\xA0\x96 0x1 = 0xA000 RAM 8, PAGE $1\n[vars]\nname = \xE9", clean);

    static const char text[] = "\xFF[mapping]\r\n0-1=A000 PAGE 1 RAM 8\r\n[vars]\r\nname=\xE9";
    uint8_t wide[2 * (sizeof text - 1)] = {0xFF, 0xFE};
    for (size_t i = 1; i < sizeof text - 1; i++) wide[2 * i] = (uint8_t)text[i];
    cp1610_image *image = read_counting(4, wide, sizeof wide);
    assert_string_equal(image_text(image), clean);
    cp1610_image_destroy(image);
}

TEST(values_are_bare_or_quoted) {
    reads(2,
          "[vars]\na = two words ; comment\nb = \"x;y\" ; comment\nc = \"\\x41\\102\\t\\\"\\\\\"\n"
          "d = \"C:\\Games\"\ne =\nf = x=y",
          "5000-5000 R 16 = 0000\na: two words\nb: x;y\nc: AB\t\"\\\nd: C:\\Games\ne: \nf: x=y\n");
}

TEST(a_hash_is_a_comment_when_it_stands_alone) {
    reads(
        2,
        "#top\n[mapping] # a\n0-0=6000 # b\n[vars]\njlp = 1 # c\nname = Part #2\na = \"x # y\" # d",
        "6000-6000 R 16 = 0000\njlp: 1\nname: Part #2\na: x # y\n");
}

TEST(an_empty_or_odd_file_is_refused) {
    reads(2, "\r\n", "a.cfg: the file is empty");
    reads(0, NULL, "a.bin: the file is empty");
    reads(5, NULL, "a.bin: offset 4: the file has an odd length, so it ends in half a word");
}

TEST(a_bad_cfg_is_refused_by_line) {
    static const char *const cases[][2] = {
        {"[mapping]\n\n0-2=5000",
         "3: maps words $0000 - $0002, but a.bin ends at word $0001; is it truncated?"},
        {"[mapping]\n0-1=FFFF", "2: $FFFF - $10000 runs past $FFFF"},
        {"[memattr]\n0-7FFFFFFF=RAM", "2: $0000 - $7FFFFFFF runs past $FFFF"},
        {"[mapping]\n1-0=5000", "2: the range $0001 - $0000 runs backwards"},
        {"[mapping]\n0-1", "2: expected '=' at the end of the line"},
        {"[mapping]\n0-1=5O00", "2: expected PAGE, ROM, RAM or WOM, not 'O00'"},
        {"[mapping]\n0-1=5000 PAGE 10", "2: pages are 0 to F in hexadecimal, not 10"},
        {"[memattr]\n0-1=RAM 4", "2: memory is 8 to 16 bits wide, not 4"},
        {"[memattr]\n0-1=", "2: expected ROM, RAM or WOM at the end of the line"},
        {"0-1=5000", "1: expected a section such as [mapping], not '0-1=5000'"},
        {"[maping]", "1: unknown section [maping]; did you mean [mapping]?"},
        {"[mapping", "1: the '[' has no ']'"},
        {"[mapping] 0-1=5000", "1: expected the end of the line, not '0-1=5000'"},
        {"[vars]\nname", "2: expected NAME = VALUE, not 'name'"},
        {"[vars]\nname = \"a\\\"", "2: the value has no closing quote"},
        {"[vars]\nname = \"\\0\"", "2: a value cannot hold a NUL"}};
    for (size_t i = 0; i < CP_COUNT(cases); i++) {
        assert_null(read_counting(4, cases[i][0], strlen(cases[i][0])));
        assert_memory_equal(error.message, "a.cfg:", 6);
        assert_string_equal(error.message + 6, cases[i][1]);
    }
}

TEST(other_programs_sections_are_not_taken_for_mistakes) {
    reads(2, "[keys]\nx\n[joystick]\n[disasm]\n[voices]\n[capslock]\n[macro]\n[cheats]\n",
          "5000-5000 R 16 = 0000\n");
}

TEST(flaws_in_sections_that_release_1_0_ignored_are_passed_over) {
    static const char *const texts[] = {"[macro]\npoke 5000 1",
                                        "[macro]\nL x.bin 7 5000",
                                        "[ecsbank]\n0: $0 - $FFF = $E000",
                                        "[ecsbank]\n0: $0 - $0 = $10000",
                                        "[ecsbank]\njunk",
                                        "[macro] patches",
                                        "[ecsbank] x",
                                        "[ecsbank]\n0: $0 - $0 = $E000 RAM 4"};
    for (size_t i = 0; i < sizeof texts / sizeof *texts; i++) {
        reads(2, texts[i], "5000-5000 R 16 = 0000\n");
    }
}

TEST(endless_overlaps_are_refused) {
    cp_buffer cfg = {0};
    cp_buffer_append_text(&cfg, "[memattr]\n");
    for (int i = 0; i < 200; i++) cp_buffer_append_text(&cfg, "0-FFFF=RAM\n");
    assert_null(read_counting(2, cfg.data, cfg.size));
    assert_contains(error.message, "the ranges add up to more than");
    cp_buffer_free(&cfg);
}

/* The layout is the one that as1600 gives the same content. */
TEST(pages_are_written_first_and_whole) {
    static const uint16_t words[] = {0x1234, 0x5678, 0x9ABC};
    cp1610_image *image = cp1610_image_create(NULL);
    add_span(image, (cp1610_span){0, 0xCFFE, 3, words, R});
    add_span(image, (cp1610_span){0, 0x7001, 1, words, R, .paged = true, .page = 2});
    add_span(image, (cp1610_span){0, 0xA000, 1, words + 1, R, .paged = true, .page = 1});
    add_span(image, (cp1610_span){0, 0xE000, 16, NULL, R | W, 8, .paged = true, .page = 2});
    add_span(image, (cp1610_span){0, 0x8000, 16, NULL, R | W});
    add_span(image, (cp1610_span){0, 0x9100, 1, words, W});
    assert_true(cp1610_image_add_text(image, "name", "A b", NULL));
    assert_true(cp1610_image_add_number(image, "jlp", 1, NULL));

    cp1610_bytes bin, cfg;
    assert_true(cp1610_image_write_bin(image, &bin, &cfg, NULL));
    assert_string_equal((char *)cfg.data, "[mapping]\r\n"
                                          "$0000 - $0FFF = $A000 PAGE 1\r\n"
                                          "$1000 - $1FFF = $7000 PAGE 2\r\n"
                                          "$2000 - $2000 = $9100 WOM 16\r\n"
                                          "$2001 - $2002 = $CFFE\r\n"
                                          "$2003 - $2003 = $D000\r\n"
                                          "\r\n[memattr]\r\n"
                                          "$E000 - $EFFF = PAGE 2 RAM 8\r\n"
                                          "$8000 - $800F = RAM 16\r\n"
                                          "\r\n[vars]\r\nname = \"A b\"\r\njlp = 1\r\n");
    assert_int_equal(bin.size, 2 * 0x2004);
    assert_memory_equal(bin.data, "\x56\x78\xFF\xFF", 4);
    assert_memory_equal(bin.data + 0x2000, "\xFF\xFF\x12\x34\xFF\xFF", 6);
    assert_memory_equal(bin.data + 0x4000, "\x12\x34\x12\x34\x56\x78", 6);
    cp1610_bytes_free(&bin);
    cp1610_bytes_free(&cfg);
    cp1610_image_destroy(image);
}

static cp1610_image *random_image(test_random *random) {
    static const unsigned accesses[] = {0, R, R, W, R | W, R | B, R | W | B};
    uint16_t words[0x1000];
    cp1610_image *image = cp1610_image_create(NULL);
    for (unsigned i = 0; i < 6; i++) {
        cp1610_span span = {.paged = i >= 4, .page = i};
        span.count = span.paged ? 0x1000 : 1 + random_below(random, 0x1000);
        span.first = (uint16_t)(span.paged ? random_next(random) << 12
                                           : random_below(random, 0x10001 - span.count));
        /* A page of ROM would read back with whatever lies beneath it mixed in. */
        span.access = span.paged ? R | W : accesses[random_below(random, CP_COUNT(accesses))];
        span.width = span.access ? 8 + random_below(random, 9) : 16;
        for (uint32_t j = 0; j < span.count; j++) words[j] = (uint16_t)random_next(random);
        if (i == 0 || span.paged || random_below(random, 2)) span.words = words;
        add_span(image, span);
    }
    add_random_variables(image, random);
    return image;
}

TEST(what_is_written_reads_back) {
    test_random random = {2};
    for (int round = 0; round < 300; round++) {
        cp1610_image *image = random_image(&random);
        cp1610_bytes bin, cfg;
        assert_true(cp1610_image_write_bin(image, &bin, &cfg, NULL));
        cp1610_file bin_file = {"a.bin", bin.data, bin.size},
                    cfg_file = {"a.cfg", cfg.data, cfg.size};
        cp1610_image *again = cp1610_image_read_bin(&bin_file, &cfg_file, NULL);
        assert_same_image(again, image);
        cp1610_bytes_free(&bin);
        cp1610_bytes_free(&cfg);
        cp1610_image_destroy(again);
        cp1610_image_destroy(image);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(without_a_mapping_words_get_the_usual_map),
        cmocka_unit_test(every_section_is_read),
        cmocka_unit_test(case_spacing_and_encoding_do_not_matter),
        cmocka_unit_test(values_are_bare_or_quoted),
        cmocka_unit_test(a_hash_is_a_comment_when_it_stands_alone),
        cmocka_unit_test(an_empty_or_odd_file_is_refused),
        cmocka_unit_test(a_bad_cfg_is_refused_by_line),
        cmocka_unit_test(other_programs_sections_are_not_taken_for_mistakes),
        cmocka_unit_test(flaws_in_sections_that_release_1_0_ignored_are_passed_over),
        cmocka_unit_test(endless_overlaps_are_refused),
        cmocka_unit_test(pages_are_written_first_and_whole),
        cmocka_unit_test(what_is_written_reads_back),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
