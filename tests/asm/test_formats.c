/* The listing, the symbols and the source map. Apart from the cycles, the layouts are as1600's. */
#include <string.h>

#include "asm/check.h"

static void check_text(cp1610_bytes *text, const char *expected) {
    assert_string_equal((const char *)text->data, expected);
    cp1610_bytes_free(text);
}

/* `expected` is what stands between the symbols and the summary. */
static void check_listing(const char *source, const char *expected) {
    cp1610_assembly *assembly = assemble_with(source, (cp1610_asm_options){.listing = true}, NULL);
    cp1610_bytes text;
    assert_true(cp1610_assembly_write_listing(assembly, &text, NULL));
    char *listing = (char *)text.data;
    *strstr(listing, " ERROR SUMMARY - ERRORS DETECTED 0\n") = '\0';
    assert_string_equal(strchr(listing, '\f') + 1, expected);
    cp1610_bytes_free(&text);
    cp1610_assembly_destroy(assembly);
}

TEST(the_listing_shows_words_and_values) {
    check_listing(
        "; title\n\n ORG $5000\na SET 1, -1\nb DECLE b, 2, 3, 4, 5\n ORG $7000:2\n BYTE 1",
        "                                ; title\n"
        "\n"
        "0x5000                           ORG $5000\n"
        "0x1                             a SET 1, -1\n"
        "0xFFFFFFFF                      \n"
        "5000   5000 0002 0003 0004      b DECLE b, 2, 3, 4, 5\n"
        "5004   0005 \n"
        "0x7000                           ORG $7000:2\n"
        "7000:2 0001                      BYTE 1\n");
}

TEST(the_listing_shows_cycles) {
    check_listing(" ROMW 10\n ORG 0\n INCR R0\n MVO R0, 1\n BEQ $\n B $\n NOPP\n SDBD\n MVI@ R4, "
                  "R0\n MVII #$1234, R0",
                  "                                 ROMW 10\n"
                  "0x0                              ORG 0\n"
                  "0000   0008                  6   INCR R0\n"
                  "0001   0240 0001            11   MVO R0, 1\n"
                  "0003   0224 0001           7/9   BEQ $\n"
                  "0005   0220 0001             9   B $\n"
                  "0007   0208 0000             7   NOPP\n"
                  "0009   0001                  4   SDBD\n"
                  "000A   02A0                 10   MVI@ R4, R0\n"
                  "000B   0001 02B8 0034 0012  14   MVII #$1234, R0\n");
}

TEST(the_listing_shows_expansions_and_repetitions) {
    check_listing(" ORG 0\nMACRO m\n BYTE 1\n \n BYTE 2\nENDM\n REPEAT 2\n m\n ENDR",
                  "0x0                              ORG 0\n"
                  "                                MACRO m\n"
                  "                                 BYTE 1\n"
                  "                                 \n"
                  "                                 BYTE 2\n"
                  "                                ENDM\n"
                  "                                 REPEAT 2\n"
                  "                                ;m\n"
                  "0000   0001                      BYTE 1\n"
                  "0001   0002                      BYTE 2\n"
                  "  ;== 1                          ENDR\n"
                  "                                ;m\n"
                  "0002   0001                      BYTE 1\n"
                  "0003   0002                      BYTE 2\n"
                  "  ;== 2                          ENDR\n");
}

TEST(listing_modes_nest_and_messages_ignore_them) {
    check_listing(" LISTING \"code\"\n ORG 0\n BYTE 1\n LISTING \"OFF\"\n BYTE 2\n CMSG \"note\"\n "
                  "SMSG \"status\"\n LISTING \"prev\"\n BYTE 3\n; hidden\n LISTING \"prev\"\n; "
                  "shown\n LISTING \"prev\"",
                  "0000   0001                      BYTE 1\n"
                  "note\n"
                  "status\n"
                  "0002   0003                      BYTE 3\n"
                  "                                ; shown\n"
                  "                                 LISTING \"prev\"\n");
    assert_error(" LISTING \"some\"", "LISTING takes \"on\", \"off\", \"code\" or \"prev\"");
}

TEST(listcol_sets_the_columns) {
    check_listing(" LISTCOL 1, 2, 14\n ORG 0\n BYTE 1, 2, 3, 4\n NOP",
                  "               LISTCOL 1, 2, 14\n"
                  "0x0            ORG 0\n"
                  "0000   0001    BYTE 1, 2, 3, 4\n"
                  "0001   0002 0003 \n"
                  "0003   0004 \n"
                  "0004   0034   6  NOP\n");
    assert_error(" LISTCOL 4, 8, 26", "takes 27 to $7FF");
    assert_error(" LISTCOL 0, 8, 32", "takes 1 to 255");
}

TEST(a_listing_must_be_asked_for_beforehand) {
    cp1610_assembly *assembly = assemble_with("", (cp1610_asm_options){0}, NULL);
    cp1610_bytes text;
    cp1610_error error;
    assert_false(cp1610_assembly_write_listing(assembly, &text, &error));
    assert_int_equal(error.status, CP1610_ERROR_ARGUMENT);
    cp1610_assembly_destroy(assembly);
}

TEST(symbols_leave_out_what_is_quiet) {
    const char *source = " ORG $7000:3\n B A.x\nA PROC\n@@x ENDP\nn EQU -1\nv SET 1\nv SET 2\nq "
                         "QEQU 1\nr QSET 1\narray SET 1, 2\n IF DEFINED never\n ENDI";
    cp1610_assembly *assembly = assemble_with(source, (cp1610_asm_options){0}, NULL);
    cp1610_bytes text;
    assert_true(cp1610_assembly_write_symbols(assembly, &text, NULL));
    check_text(&text, "00007002 A.x\n00007002 A\nFFFFFFFF n\n00000002 v\n");
    const cp1610_symbol *label = cp1610_assembly_symbol(assembly, 0);
    const cp1610_symbol *constant = cp1610_assembly_symbol(assembly, 2);
    assert_true(label->is_label && label->paged && label->page == 3);
    assert_false(constant->is_label || constant->paged);
    assert_null(cp1610_assembly_symbol(assembly, cp1610_assembly_symbol_count(assembly)));
    cp1610_assembly_destroy(assembly);
}

TEST(the_source_map_names_files_lines_and_listing_rows) {
    static const char *const files[] = {"part.asm", "\n BIDECLE 1", NULL};
    const char *source =
        "MACRO m\n NOP\n HLT\nENDM\nstart ORG $FFF\n m\n STRING \"abcde\"\n INCLUDE \"part.asm\"\n "
        "SRCFILE \"C:\\Users\\x.bas\", 7\n DECLE 1\n SRCFILE \"\", 0\n ORG $6000, $2000\n DECLE 2";
    cp1610_assembly *assembly = assemble_with(source, (cp1610_asm_options){.listing = true}, files);
    cp1610_bytes text;
    assert_true(cp1610_assembly_write_source_map(assembly, "/game", "main.lst", &text, NULL));
    check_text(&text, "CWD /game\nPATH .\nLISTING main.lst\nFILE main.asm\n"
                      " FFF  FFF 10 6 7\n"
                      "1000 1000 10 6 8\n"
                      "1001 1004 80 7 9\n"
                      "1005 1005 80 7 10\n"
                      "FILE part.asm\n"
                      "1006 1007 60 2 13\n"
                      "FILE C:\\Users\\x.bas\n"
                      "1008 1008 20 7 0\n"
                      "FILE main.asm\n"
                      "2000 2000 20 13 18\n");

    assert_int_equal(cp1610_assembly_line_count(assembly), 6);
    const cp1610_source_line *from_macro = cp1610_assembly_line(assembly, 1);
    const cp1610_source_line *overlay = cp1610_assembly_line(assembly, 5);
    assert_true(from_macro->is_code && from_macro->line == 6 && from_macro->first == 0x1000);
    assert_true(!overlay->is_code && overlay->first == 0x6000 && overlay->count == 1);
    assert_null(cp1610_assembly_line(assembly, 6));
    cp1610_assembly_destroy(assembly);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_listing_shows_words_and_values),
        cmocka_unit_test(the_listing_shows_cycles),
        cmocka_unit_test(the_listing_shows_expansions_and_repetitions),
        cmocka_unit_test(listing_modes_nest_and_messages_ignore_them),
        cmocka_unit_test(listcol_sets_the_columns),
        cmocka_unit_test(a_listing_must_be_asked_for_beforehand),
        cmocka_unit_test(symbols_leave_out_what_is_quiet),
        cmocka_unit_test(the_source_map_names_files_lines_and_listing_rows),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
