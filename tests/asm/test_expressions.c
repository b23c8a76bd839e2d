/* Numbers, operators, strings and lists. */
#include "asm/check.h"

TEST(numbers_come_in_four_bases) {
    assert_words(" DECLE 12, 12d, 12D, 0500", "C C C 1F4");
    assert_words(" DECLE $fA, 0fah, 0FAH, 1bh, $1b", "FA FA FA 1B 1B");
    assert_words(" DECLE 17o, 17O, 17q, 17Q", "F F F F");
    assert_words(" DECLE %101, 101b, 101B", "5 5 5");
    assert_words(" DECLE 7MOD 4", "3");
    assert_error(" DECLE 12B", "'12B' is not a number");
    assert_error(" DECLE 19q", "expected the end of the line");
    assert_error(" DECLE 1F", "'1F' is not a number");
    assert_error(" DECLE 0x1F", "hexadecimal is written $1F");
}

TEST(arithmetic_is_signed_and_32_bits_wide) {
    assert_words(" DECLE 7 + 2, 7 - 9, 7 * 3, +7, - -7", "9 FFFE 15 7 7");
    assert_words(" DECLE -7 / 2, -7 MOD 2, 7 mod -2", "FFFD FFFF 1");
    assert_words(" DECLE $7FFFFFFF + 1 < 0, $100000001, 4294967298", "1 1 2");
    assert_words(" DECLE ($80000000 / -1) SHRU 16, $80000000 MOD -1", "8000 0");
    assert_error(" DECLE 1 / 0", "division by zero");
    assert_error(" DECLE 1 MOD zero\nzero EQU 0", "division by zero");
    assert_error(" IF 1 / 0\n ENDI", "division by zero");
}

TEST(shifts_and_rotations) {
    assert_words(" DECLE 1 SHL 4, -8 SHR 1, -1 SHRU 20", "10 FFFC FFF");
    assert_words(" DECLE 1 SHL 32, -1 SHR 40, 256 SHR 36, -1 SHRU 32", "0 FFFF 0 0");
    assert_words(" DECLE $12345 _ROTL16 4, 3 _ROTR16 1, 1 _ROTL16 17, 1 _ROTL16 -1, 5 _ROTR16 0",
                 "3452 8001 2 8000 5");
    assert_words(" DECLE $80000001 _ROTL32 1, (1 _ROTR32 33) SHRU 16, 5 _ROTL32 32", "3 8000 5");
    assert_error(" DECLE 1 SHL -1", "negative count");
}

TEST(logic_and_comparisons) {
    assert_words(" DECLE 6 AND 3, 6 OR 3, 6 XOR 3, 6 and 3, 6 or 3, 6 xor 3", "2 7 5 2 7 5");
    assert_words(" DECLE NOT 5, NOT 0, not NOT 3", "0 1 1");
    assert_words(" DECLE HIGH $123456, LOW $123456, high -1, low -1", "34 56 FF FF");
    assert_words(" DECLE 1 < 2, 2 <= 2, 1 > 2, 1 >= 2, 2 = 2, 2 <> 2, -1 < 0", "1 1 0 0 1 0 1");
    assert_words(" DECLE 2 LE 2, 1 GE 2, 1 NE 2, 3 le 2, 2 ge 2, 2 ne 2", "1 0 1 0 1 0");
    assert_words(" DECLE 2 EQ 2, 1 LT 2, 1 GT 2, 2 gt 1", "1 1 0 1");
    assert_words("GT EQU 4\n DECLE GT", "4");
    assert_error(" DECLE 1 < 2 < 3", "cannot be chained");
}

TEST(precedence) {
    assert_words(" DECLE 1 + 2 * 3, (1 + 2) * 3, 8 - 2 - 1, 1 SHL 2 + 1", "7 9 5 5");
    assert_words(" DECLE 2 + 1 _ROTL16 1, 1 _ROTL16 1 * 3, - 1 SHRU 20", "4 6 FFF");
    assert_words(" DECLE 2 AND 3 = 2, 1 OR 2 AND 0, 1 OR 2 XOR 3", "0 1 0");
    assert_words(" DECLE NOT 1 = 2, NOT 0 AND 3, 1 + NOT 0 + 5", "1 1 1");
    assert_words(" DECLE HIGH $100 OR $200, 1 + HIGH $1234 + $100", "3 14");
}

TEST(dollar_is_the_address_of_each_item) {
    assert_words(" DECLE $, $, $ + 1", "5000 5001 5003");
    assert_words(" BIDECLE $, $", "0 50 2 50");
    assert_words(" DECLE 0\n MVII #$, R0", "0 2B8 5001");
    assert_words(" STRING \"a\", $$($)", "61 35 30 30 30");
}

TEST(forward_references_are_filled_in) {
    assert_words(" DECLE later, later * 2 - $5000, HIGH later, -size\n"
                 "later\n"
                 "size EQU 3",
                 "5004 5008 50 FFFD");
    assert_words("n SET 1\n DECLE later + n\nn SET 9\nlater", "5002");
    assert_warning(" DECLE n + 1\nn SET 1\nn SET 2", "3", "'n' is used before it is SET");
    assert_error(" DECLE nowhere", "undefined symbol 'nowhere'");
}

TEST(strings_become_their_characters) {
    assert_words(" DECLE \"ab\", 'cd', \"\", '\"', \"'\"", "61 62 63 64 22 27");
    assert_words(" DECLE \"\\\\\\\"\\'\\x41\\101\\0\\777\\xfff\"", "5C 22 27 41 41 0 FF FF 66");
    assert_words(" DECLE 'a' + 1, '\\x41' * 2, \";\" ; comment", "62 82 3B");
    assert_words(" DECLE \"a\" + 1, \"ab\" + 0, \"\" + 5", "62 6162 5");
    assert_error(" DECLE \"abc\" + 1", "not a list of 3");
    assert_error(" DECLE \"a\\n\"", "unknown escape '\\n'");
    assert_error(" DECLE \"abc", "no closing quote");
    assert_error(" DECLE \"abc\\", "no closing quote");
}

TEST(strlen_and_asc) {
    assert_words(" DECLE STRLEN(\"a\\x41\\\\\"), STRLEN(\"\"), STRLEN($#(-12))", "3 0 3");
    assert_words(" DECLE ASC(\"a\\x41\", 1), ASC(\"ab\", 2), ASC(\"ab\", -1)", "41 0 0");
    assert_error(" DECLE ASC(\"ab\", later)\nlater", "must be defined before this line");
}

TEST(stringifying) {
    assert_words(" DECLE $#(-5), $$(-5), $$($12345)", "2D 35 46 46 46 42 32 33 34 35");
    assert_words(" DECLE $%($1ABCD)", "30 30 30 31 41 42 43 44");
    assert_words(" DECLE $(\"a\", $142, $#(7)), $(65, 0, 66)", "61 42 37 41");
    assert_words(" DECLE $#(later), $(later), STRLEN($$(later)), STRLEN($%(later))\n"
                 "later",
                 "3F 3F 4 8");
    assert_words(" DECLE $(92, 120, 52, 49)", "41");
}

TEST(lists_can_be_indexed_and_sliced) {
    assert_words(" DECLE (1, 2, 3)[1], (1, 2, 3)[3], (1, 2, 3)[-1], (\"ab\")[1] + 1", "2 0 0 63");
    assert_words(" DECLE (0, 1, 2, 3, 4)[1, 3], (\"abcd\")[3, 0]", "1 2 3 64 63 62 61");
    assert_words(" DECLE (later, 2)[1, 0]\nlater", "2 5002");
    assert_words(" DECLE (1 / 0, 7)[1], (nowhere, 8)[1]", "7 8");
    assert_error(" DECLE (1, 2)[0, 2]", "outside a list of 2");
    assert_error(" MVII #(1, 2), R0", "not a list of 2");
}

TEST(defined_asks_about_earlier_lines) {
    assert_words("a EQU 0\n"
                 " DECLE DEFINED a, defined later, DEFINED later + 4\n"
                 "later",
                 "1 0 4");
    assert_words("a SET 5, 6\n DECLE DEFINED a[1], DEFINED a[2]", "1 0");
}

TEST(features_are_defined) {
    assert_words(" DECLE DEFINED __FEATURE.MACRO, __FEATURE.CFGVAR, __FEATURE.SRCFILE", "63 63 63");
    assert_words(" DECLE __FEATURE.CLASSIFY, __FEATURE.TODAY, __FEATURE.ROTATE", "63 63 63");
    assert_words(" DECLE __FEATURE.EXPMAC, __FEATURE.OVERWRITE, __FEATURE.LISTCOL", "63 63 63");
    assert_words(" DECLE DEFINED __FEATURE.OTHER", "0");
}

TEST(classify) {
    assert_words("s SET 0\n"
                 "e EQU 0\n"
                 "l:\n"
                 "x SET CLASSIFY(l), CLASSIFY(s), CLASSIFY(e), CLASSIFY(s + e), CLASSIFY((s))\n"
                 " DECLE x[0, x]",
                 "FFFF FFFE FFFD FFFF FFFF");
    assert_words("x SET CLASSIFY(\"a\"), CLASSIFY($#(1)), CLASSIFY('a'), CLASSIFY(42)\n"
                 " DECLE x[0, x]",
                 "FFFC FFFC FFFF FFFF");
    assert_words(
        " DECLE CLASSIFY(MACRO), CLASSIFY(ENDM), CLASSIFY(AND), CLASSIFY(CLASSIFY), CLASSIFY()",
        "FFFB FFFB FFFA FFFA FFF9");
    assert_words("x SET CLASSIFY(later), CLASSIFY(later + 1), CLASSIFY(MVO@), CLASSIFY(y[1])\n"
                 " DECLE x[0, x]\n"
                 "later",
                 "D8F0 D8F0 D8F0 D8F0");
    assert_words(" DECLE CLASSIFY(R0), CLASSIFY(r5), CLASSIFY(SP), CLASSIFY(pc)", "0 5 6 7");
}

TEST(character_sets) {
    assert_words("up CHARSET\n"
                 " CHARDEF \"ab\", 1, 2\n"
                 " CHD \"\\n\", 10\n"
                 " DECLE \"a\"\n"
                 " CHARUSE up\n"
                 " DECLE \"ab\\n\\x41\", 'a' + 4, ASC(\"b\", 0), up\n"
                 " CHARUSE\n"
                 " DECLE \"a\"",
                 "61 1 2 A 41 5 2 1 61");
    assert_words("one CHARSET\n"
                 " CHARDEF \"a\", 1\n"
                 "two CHARSET\n"
                 " CHARDEF \"a\", 2\n"
                 " CHARUSE one\n"
                 " DECLE \"a\"\n"
                 " CHARUSE two\n"
                 " DECLE \"a\"",
                 "1 2");
    assert_warning("c CHARSET\n CHARDEF \"a\", 300\n CHARUSE c\n DECLE \"a\"", "2C",
                   "only the low byte of 300");
    assert_warning("c CHARSET\n CHARDEF \"a\", 7\n CHARUSE c\n DECLE $(97)", "7",
                   "translates its strings twice");
    assert_error("c CHARSET\n CHARUSE c\n DECLE \"z\"", "has no 'z'");
    assert_error("c CHARSET\n CHARDEF \"aa\", 1, 2", "already has 'a'");
    assert_error("c CHARSET\n CHARDEF \"ab\", 1", "there are 2 and 1");
    assert_error("c CHARSET\n CHARDEF \"\\x41\", 1", "numeric escape");
    assert_error(" CHARDEF \"a\", 1", "before any CHARSET");
    assert_error(" CHARUSE 1", "out of range for a character set");
}

static void check_date(int64_t time, int32_t utc_offset, const char *operand, const char *words) {
    cp_buffer source = {0};
    cp_buffer_printf(&source, " ORG 0\n DECLE %s", operand);
    cp1610_asm_options options = {.time = time, .utc_offset = utc_offset};
    cp1610_assembly *assembly = assemble_with(source.data, options, NULL);
    assert_string_equal(words_of(assembly), words);
    cp1610_assembly_destroy(assembly);
    cp_buffer_free(&source);
}

TEST(dates) {
    const int64_t leap_day = 951868799; /* 2000-02-29 23:59:59 */
    check_date(leap_day, 0, "TODAY_VAL_GMT(\"%Y-%y %m%d %H%I%M%S%p%z%%\")",
               "7D0 0 2 1D 17 B 3B 3B 1 0");
    check_date(leap_day, 19800, "TODAY_VAL_LOC(\"%m%d%H%M%p%z\")", "3 1 5 1D 0 14A");
    check_date(leap_day, 19800, "TODAY_VAL_GMT(\"%d%z\")", "1D 0");
    check_date(leap_day, 0, "TODAY_STR_GMT(\"%y/%m %p%%\")", "30 30 2F 30 32 20 50 4D 25");
    check_date(0, -12600, "TODAY_STR_LOC(\"%Y%z\")", "31 39 36 39 2D 30 33 33 30");
    check_date(0, 0, "TODAY_STR_LOC(\"%I%p\")", "31 32 41 4D");
    check_date(4107542400, 0, "TODAY_VAL_GMT(\"%Y%m%d\")", "834 3 1"); /* 2100 has no leap day */
    assert_error(" DECLE TODAY_STR_GMT(\"%q\")", "date format");
    assert_error(" DECLE TODAY_VAL_GMT(\"%\")", "date format");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(numbers_come_in_four_bases),
        cmocka_unit_test(arithmetic_is_signed_and_32_bits_wide),
        cmocka_unit_test(shifts_and_rotations),
        cmocka_unit_test(logic_and_comparisons),
        cmocka_unit_test(precedence),
        cmocka_unit_test(dollar_is_the_address_of_each_item),
        cmocka_unit_test(forward_references_are_filled_in),
        cmocka_unit_test(strings_become_their_characters),
        cmocka_unit_test(strlen_and_asc),
        cmocka_unit_test(stringifying),
        cmocka_unit_test(lists_can_be_indexed_and_sliced),
        cmocka_unit_test(defined_asks_about_earlier_lines),
        cmocka_unit_test(features_are_defined),
        cmocka_unit_test(classify),
        cmocka_unit_test(character_sets),
        cmocka_unit_test(dates),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
