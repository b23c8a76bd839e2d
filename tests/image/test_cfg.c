/* Each memory here is what jzIntv 20200712 makes of the same files, unless a comment says not. */
#include <string.h>

#include "image/metadata.h"
#include "image/reading.h"

#define FIRST_TWO "[mapping]\n$0-$1=$5000\n"
#define FIRST_TWO_MAPPED "5000-5001 R 16 = 8100 8101\n"

static bool give_patch(void *context, const char *name, cp1610_file *file) {
    (void)context;
    *file = (cp1610_file){name, "\x12\x34\x23\x45", 4};
    return strcmp(name, "my patch.bin") == 0;
}

static const cp1610_image *read_with(const char *text) {
    cp1610_file cfg = {"a.cfg", text, strlen(text)};
    return read_file(counting_words(4),
                     (cp1610_image_options){.cfg = &cfg, .read_file = give_patch});
}

static void gives(const char *cfg, const char *memory) {
    const cp1610_image *image = read_with(cfg);
    assert_string_equal(said, "");
    assert_string_equal(image_text(image), memory);
}

TEST(a_stock_map_takes_a_short_file_with_one_note) {
    const cp1610_image *image =
        read_with("[mapping]\n$0-$1FFF=$5000\n$2000-$2FFF=$D000\n$3000-$3FFF=$F000");
    assert_string_equal(image_text(image), "5000-5003 R 16 = 8100 8101 8102 8103\n");
    assert_string_equal(said, "a.cfg:2: maps words $0000 - $1FFF, but a.bin ends at word $0003; is "
                              "it truncated? (mapping the words that it has)\n");
}

TEST(a_line_that_is_not_acted_on_gets_a_note) {
    static const char *const cases[][2] = {
        {"junk\n" FIRST_TWO, "a.cfg:1: expected a section such as [mapping], not 'junk' (skipping"},
        {FIRST_TWO "$2-$3=$6000 junk", "a.cfg:3: expected PAGE, ROM, RAM or WOM"},
        {FIRST_TWO "$2-$3=$6000 PAGE 10", "a.cfg:3: pages are 0 to F"},
        {FIRST_TWO "[maping]\n$2-$3=$6000", "did you mean [mapping]? (skipping the section)"},
        {FIRST_TWO "[memattr]\n$6000-$5FFF=RAM 16",
         "a.cfg:4: the range $6000 - $5FFF runs backwards"},
        {FIRST_TWO "[keys]\na b\nc d", "a.cfg:4: skipping the lines of [keys]"},
        {FIRST_TWO "[macro]\n@W X $105\n@W Y $106", "a.cfg:4: skipping the debugger's commands"},
        {FIRST_TWO "[macro]\npoke 5000 1", "a.cfg:4: expected an address"},
        {FIRST_TWO "[vars]\nname", "a.cfg:4: expected NAME = VALUE"}};
    for (size_t i = 0; i < CP_COUNT(cases); i++) {
        assert_string_equal(image_text(read_with(cases[i][0])), FIRST_TWO_MAPPED);
        assert_contains(said, cases[i][1]);
        assert_string_equal(strchr(said, '\n'), "\n");
    }
    assert_int_equal(cp_image_hardware(read_with("[vars]\njlp = yes")).jlp_mode, 0);
    assert_contains(said, "a.cfg:2: jlp has no effect");
}

TEST(notes_do_not_go_on_for_ever) {
    char cfg[201] = "";
    for (size_t i = 0; i + 1 < sizeof cfg; i++) cfg[i] = "x\n"[i % 2];
    assert_non_null(read_with(cfg));
    assert_string_equal(strstr(said, "a.bin:"), "a.bin: there are more flaws than these\n");
    assert_null(strstr(said, "a.cfg:21:"));
}

TEST(what_jzintv_refuses_is_refused) {
    assert_null(read_with("[mapping]\n$1-$0=$5000"));
    assert_null(read_with("[mapping]\n$0-$1=$FFFF"));
    assert_null(read_with("[macro]\nl other.bin 16 6000"));
    assert_string_equal(said, "a.cfg:2: cannot read other.bin\n");
}

TEST(an_odd_byte_and_words_past_the_usual_map_are_left_out) {
    cp1610_file file = counting_words(0x4002);
    file.size--;
    assert_contains(image_text(read_file(file, (cp1610_image_options){0})),
                    "F000-FFFF R 16 = B100 ... C0FF\n");
    assert_contains(said, "odd length");
    assert_contains(said, "its 16385 words do not fit");
}

TEST(macros_patch_the_image_wherever_they_stand) {
    gives("[macro]\np 5001 7\n@P $5001 10\n" FIRST_TWO, "5000-5001 R 16 = 8100 0010\n");
    gives("[mapping]\n$0-$1=$6000 PAGE 1\n[macro]\np 6000:1 A\np 6001 PAGE 1 B",
          "6000-6001 R 16 page 1 = 000A 000B\n");
    gives(FIRST_TWO "[macro]\nl \"my patch.bin\" 10 6000",
          FIRST_TWO_MAPPED "6000-6001 R 10 = 1234 2345\n");
}

TEST(a_debuggers_script_patches_nothing) {
    static const char *const scripts[] = {FIRST_TWO
                                          "[macro]\np 5001 7\n@R\nl \"my patch.bin\" 10 6000",
                                          FIRST_TWO "[macro]\nv\n0 5\np 5001 7"};
    for (size_t i = 0; i < CP_COUNT(scripts); i++) {
        assert_string_equal(image_text(read_with(scripts[i])), FIRST_TWO_MAPPED);
        assert_contains(said, "a.cfg:5: this makes [macro] a script");
    }
    assert_string_equal(image_text(read_with(FIRST_TWO "[macro]\nv\nw x 100\np 5001 7")),
                        "5000-5001 R 16 = 8100 0007\n");
}

TEST(memattr_redeclares_words_and_adds_up_elsewhere) {
    gives("[memattr]\n$5000-$5000=WOM 16\n" FIRST_TWO,
          "5000-5000 W 16 = 8100\n5001-5001 R 16 = 8101\n");
    gives("[mapping]\n$0-$1=$5000 RAM 8\n[memattr]\n$5000-$5001=ROM 16", FIRST_TWO_MAPPED);
    gives("[mapping]\n$2-$3=$5000 ROM 8\n$0-$1=$5000", FIRST_TWO_MAPPED);
    gives(FIRST_TWO "[memattr]\n$6000-$6001=WOM 8\n$6000-$6001=ROM 16",
          FIRST_TWO_MAPPED "6000-6001 RW 16\n");
}

TEST(a_page_is_one_device_on_a_shared_bus) {
    gives(FIRST_TWO "[memattr]\n$6100-$610F=RAM 8 PAGE 2",
          FIRST_TWO_MAPPED "6000-6FFF RW 8 page 2\n");
    gives("[ecsbank]\n1 : $0-$1=$6000", "6000-6001 R 16 page 1 = 8100 8101\n");
    gives(FIRST_TWO "$3-$3=$5001 PAGE 0", FIRST_TWO_MAPPED "5001-5001 R 16 page 0 = 8101\n");
    /* A page's filling hides nothing. */
    gives(FIRST_TWO "[memattr]\n$5000-$5002=ROM 16 PAGE 0",
          FIRST_TWO_MAPPED "5002-5002 R 16 page 0 = FFFF\n");
}

TEST(jlp_with_flash_is_on_at_reset) {
    cp_hardware hardware = cp_image_hardware(read_with("[vars]\njlp = 2\njlp_flash = 1A"));
    assert_int_equal(hardware.jlp_mode, 3);
    assert_int_equal(hardware.jlp_mode_1_0, 2);
    assert_int_equal(hardware.flash_sectors, 26);
    assert_int_equal(cp_image_hardware(read_with("[vars]\njlp = 2\njlp_flash = 0")).jlp_mode, 2);
}

/* These are what release 1.0.0 made of the files. */
TEST(an_image_keeps_its_earlier_reading_only_where_that_differs) {
    assert_null(read_with(FIRST_TWO)->as_1_0);
    assert_string_equal(image_text(read_with(FIRST_TWO "[macro]\np 5001 7")->as_1_0),
                        FIRST_TWO_MAPPED);
    assert_string_equal(
        image_text(
            read_with("[mapping]\n$0-$1=$5000 RAM 8\n[memattr]\n$5000-$5001=ROM 16")->as_1_0),
        "5000-5001 RW 8 = 8100 8101\n");
    assert_string_equal(image_text(read_with("[mapping]\n$0-$1=$6000 RAM 16 PAGE 1")->as_1_0),
                        "6000-6001 RW 16 page 1 = 8100 8101\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_stock_map_takes_a_short_file_with_one_note),
        cmocka_unit_test(a_line_that_is_not_acted_on_gets_a_note),
        cmocka_unit_test(notes_do_not_go_on_for_ever),
        cmocka_unit_test(what_jzintv_refuses_is_refused),
        cmocka_unit_test(an_odd_byte_and_words_past_the_usual_map_are_left_out),
        cmocka_unit_test(macros_patch_the_image_wherever_they_stand),
        cmocka_unit_test(a_debuggers_script_patches_nothing),
        cmocka_unit_test(memattr_redeclares_words_and_adds_up_elsewhere),
        cmocka_unit_test(a_page_is_one_device_on_a_shared_bus),
        cmocka_unit_test(jlp_with_flash_is_on_at_reset),
        cmocka_unit_test(an_image_keeps_its_earlier_reading_only_where_that_differs),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
