#include <stdio.h>
#include <string.h>

#include "base/compiler.h"
#include "cp1610/asm.h"
#include "machine/intv/map_check.h"
#include "support/test.h"

static char said[1024];

static void keep(void *context, uint16_t address, const char *message) {
    (void)context;
    snprintf(said + strlen(said), sizeof said - strlen(said), "%04X: %s\n", address, message);
}

/* `tables` are the header's timers, program, pictures and GRAM list. */
static const char *check_with(const char *tables, const char *rest, cp_map_check check) {
    char text[1024];
    int size = snprintf(
        text, sizeof text,
        " ORG $5000\n BIDECLE none, %s, title\n DECLE $3C0\nnone: DECLE 0, 0, 1, 1, 1, 1, 1\n"
        "title: DECLE 126, 'T', 0\nmain: DECR PC\n%s\n",
        tables, rest);
    cp1610_assembly *assembly =
        cp1610_assemble(&(cp1610_file){"a.asm", text, (size_t)size}, NULL, NULL);
    assert_non_null(cp1610_assembly_image(assembly));
    said[0] = '\0';
    check.report = keep;
    cp_check_map(cp1610_assembly_image(assembly), &check);
    cp1610_assembly_destroy(assembly);
    return said;
}

static const char *check_on(const char *rest, cp_map_check check) {
    return check_with("none, main, none, none + 2", rest, check);
}

static const char *check_plain(const char *rest) {
    return check_on(rest, (cp_map_check){0});
}

TEST(rom_under_the_console_is_named) {
    assert_string_equal(
        check_plain(" ORG $2FFE\n DECLE 1, 2, 3, 4, 0"),
        "3000: the ROM at $3000-$3001 lies under the GROM, so the program cannot read it\n");
    assert_contains(check_plain(" ORG $FFF\n DECLE 1, 2"), "$1000 lies under the EXEC");
    assert_contains(check_plain(" ORG $35F\n DECLE 1, 2"), "$035F lies under the console's RAM");

    assert_string_equal(check_plain(" ORG $6000, $3000, \"-RWB\"\n DECLE 1\n ORG $102\n RMB 4"),
                        "");
}

/* The assembler refuses this, but a .cfg can ask for it. */
TEST(unpaged_rom_under_a_page_is_named) {
    static const char text[] = "[mapping]\n0-1=A000\n0-1=A001 PAGE 1";
    cp1610_image *image = cp1610_image_read_bin(
        &(cp1610_file){"a.bin", "abcd", 4}, &(cp1610_file){"a.cfg", text, sizeof text - 1}, NULL);
    said[0] = '\0';
    cp_check_map(image, &(cp_map_check){.report = keep});
    assert_contains(said, "A001: the ROM at $A001 lies under a page");
    cp1610_image_destroy(image);
}

TEST(an_add_on_hides_rom_only_when_it_is_there) {
    static const char rom[] = " ORG $4100\n DECLE 1\n ORG $7100\n DECLE 1\n ORG $9000\n DECLE 1";
    assert_string_equal(check_plain(rom), "");
    assert_contains(check_on(rom, (cp_map_check){.has_jlp = true}), "$9000 lies under the JLP");
    assert_contains(check_on(rom, (cp_map_check){.has_ecs = true}),
                    "$4100 lies under the ECS's RAM");
    assert_contains(said, "$7100 lies under the ECS's ROM");
    assert_string_equal(
        check_on(" MVII #$7A5F, R0\n ORG $7100\n DECLE 1", (cp_map_check){.has_ecs = true}), "");
}

TEST(what_lands_on_a_boot_hook_is_told_from_a_hook) {
    assert_contains(check_plain(" ORG $6FFE\n DECLE 1, 2, 3, 4, 5, 6, 7, 8"),
                    "7000: what lies before $7000 runs on into it");
    assert_contains(check_plain(" ORG $6FFF\n INCR R0\n INCR R1\n JR R5"),
                    "7000: what lies before");
    assert_contains(check_plain(" ORG $4800\n STRING 'HELLO', 0"),
                    "4800: the word at $4800 is taken for a boot hook");
    assert_contains(check_plain(" ORG $7000, $7000, \"=RW\"\n RMB 16"),
                    "7000: the memory at $7000 starts as 0");
    static const char *const sound[] = {
        " ORG $7000\n DECLE $FFFF, 0",
        " ORG $7001\n DECLE 0",
        " ORG $7000:1\n DECLE 0",
        " ORG $4800\n CLRR R0\n JR R5",
        " ORG $6FFF\n DECLE 1\n DIS\n J main",
        " ORG $6FFF\n DECLE 1\n CLRR R0\n CLRR R1\n CLRR R2\n B $1041"};
    for (size_t i = 0; i < CP_COUNT(sound); i++) assert_string_equal(check_plain(sound[i]), "");
}

TEST(a_header_may_ask_for_mattels_exec) {
    static const char tables[] = "list: DECLE 1, 1, $380\npictures: DECLE 255, 1, 1, 1, 1, 1, 1, "
                                 "255\ntimers: BIDECLE main, 1, 0\nempty: DECLE 0, 0";
    cp_map_check check = {0};
    assert_contains(check_with("none, main, pictures, list", tables, check),
                    "5008: the header asks for GRAM");
    assert_contains(check_with("timers, main, none, list", tables, check),
                    "5002: the header asks for the timed routines");
    assert_string_equal(check_with("empty, main, empty, list", tables, check), "");
    check.has_mattel_exec = true;
    assert_string_equal(check_with("timers, main, pictures, list", tables, check), "");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(rom_under_the_console_is_named),
        cmocka_unit_test(unpaged_rom_under_a_page_is_named),
        cmocka_unit_test(an_add_on_hides_rom_only_when_it_is_there),
        cmocka_unit_test(what_lands_on_a_boot_hook_is_told_from_a_hook),
        cmocka_unit_test(a_header_may_ask_for_mattels_exec),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
