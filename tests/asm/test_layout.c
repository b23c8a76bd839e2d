/* ORG, memory attributes, pages, overwriting and CFGVAR. */
#include "asm/check.h"

/* `expected` has a line for each span, as in "5000+2 RWNB loaded page 1". */
static void check_map(const char *source, const char *expected) {
    cp1610_assembly *assembly = assemble_with(source, (cp1610_asm_options){0}, NULL);
    assert_string_equal(reports_of(assembly), "");
    const cp1610_image *image = cp1610_assembly_image(assembly);
    cp_buffer map = {0};
    for (size_t i = 0; i < cp1610_image_span_count(image); i++) {
        const cp1610_span *span = cp1610_image_span(image, i);
        cp_buffer_printf(&map, "%X+%u %s%s%s%s%s", span->first, (unsigned)span->count,
                         span->access & CP1610_SPAN_READ ? "R" : "-",
                         span->access & CP1610_SPAN_WRITE ? "W" : "", span->width == 8 ? "N" : "",
                         span->access & CP1610_SPAN_BANKED ? "B" : "",
                         span->words ? " loaded" : "");
        cp_buffer_printf(&map, span->paged ? " page %u\n" : "\n", span->page);
    }
    assert_string_equal(cp_buffer_text(&map), expected);
    cp_buffer_free(&map);
    cp1610_assembly_destroy(assembly);
}

TEST(org_and_rmb_move_the_location_counter) {
    assert_words("a ORG $6000\n"
                 "b RMB 2\n"
                 "c RES 1\n"
                 "d RESERVE 1\n"
                 " DECLE a, b, c, d, $",
                 "6000 6000 6002 6003 6008");
    assert_words(" RMB 4\n RMB -2\n DECLE $", "5002");
    assert_words(" ORG $FFFF\n DECLE 1\nend:", "1");
    check_map(" ORG $5FFF\n DECLE 1, 2\n RMB 3", "5FFF+2 R loaded\n6001+3 R\n");
    assert_error(" ORG $10000", "takes 0 to $FFFF");
    assert_error(" ORG later\nlater", "must be defined before this line");
    assert_error(" ORG $FFFF\n DECLE 1, 2\n DECLE 3, 4", "past the end of memory");
    assert_error(" RMB $C000", "past the end of memory");
    assert_error(" ORG 0, $FFFF\n DECLE 1, 2", "past the end of memory");
}

TEST(attributes) {
    check_map(" ORG $8000, $8000, \"=rw\"\n RMB 2\n NOP", "8000+2 RW\n8002+1 RW loaded\n");
    check_map(" ORG $100, $100, \"+RWN\"\n RMB 2", "100+2 RWN\n");
    check_map(" ORG $100, $100, \"-RWBN\"\n RMB 2", "");
    check_map(" ORG $6000, $6000, \"=RB\"\n RMB 32", "6000+32 RB\n");
    check_map(" MEMATTR 4, 7, \"+RW\"\n MEMATTR 6, 7, \"+B,-W\"", "4+2 RW\n6+2 RB\n");
    check_map(" MEMATTR 4, 5, \"+RW\"\n MEMATTR 5, 5, \"=W\"\n MEMATTR 4, 5, \"\"",
              "4+1 RW\n5+1 -W\n");
    assert_error(" ORG 0, 0, \"RW\"", "begin with +, - or =");
    assert_error(" ORG 0, 0, \"+X\"", "'X' is not an attribute");
    assert_error(" ORG 0, \"+R\"", "a load address must come before");
}

TEST(an_overlay_is_loaded_at_one_address_and_runs_at_another) {
    assert_words(" ORG $6000, $1000\na DECLE a\n ORG $6000, $2000\nb DECLE b", "6000 6000");
    check_map(" ORG $6000, $1000\n NOP", "1000+1 - loaded\n");
    check_map(" ORG $6000, $1000, \"+R\"\n NOP\n RMB 1", "1000+1 R loaded\n6001+1 R\n");
}

TEST(pages) {
    check_map(" ORG $7000:1\n NOP\n ORG $7000:$F, \"=RW\"\n NOP\n ORG $5000:-1\n NOP",
              "5000+1 R loaded\n7000+1 R loaded page 1\n7000+1 RW loaded page 15\n");
    assert_error(" ORG $7000:16", "out of range for a page");
    assert_error(" NOP\n ORG $5800:1\n NOP", "$5000 to $5FFF has both paged and unpaged memory");
}

TEST(words_before_any_org_cannot_be_read) {
    cp1610_assembly *assembly = assemble_with(" NOP\n NOP", (cp1610_asm_options){0}, NULL);
    assert_int_equal(cp1610_assembly_diagnostic_count(assembly), 1);
    assert_contains(reports_of(assembly), "warning: there is no ORG before this");
    assert_int_equal(cp1610_image_span(cp1610_assembly_image(assembly), 0)->access, 0);
    cp1610_assembly_destroy(assembly);
}

TEST(overwriting) {
    assert_warning(" DECLE later, 2\n ORG $5000\n DECLE 3\nlater DECLE 4", "3 4",
                   "this overwrites $5000");
    assert_words(" DECLE 1\n ORG $5000\n RMB 1", "1");
    assert_words(" ERR_IF_OVERWRITTEN 0\n"
                 " DECLE 1\n"
                 " ERR_IF_OVERWRITTEN 1\n"
                 " ORG $5000\n"
                 " DECLE 2",
                 "2");
    assert_words(" ERR_IF_OVERWRITTEN 1\n"
                 " DECLE 1\n"
                 " FORCE_OVERWRITE 1\n"
                 " ORG $5000\n"
                 " DECLE 2",
                 "2");
    assert_error(" ERR_IF_OVERWRITTEN 1\n"
                 " DECLE 1, 2\n"
                 " ERR_IF_OVERWRITTEN 0\n"
                 " ORG $5000\n"
                 " DECLE 3, 4",
                 "error: this overwrites $5000");
    assert_error(" ERR_IF_OVERWRITTEN 1\n"
                 " DECLE 1\n"
                 " ERR_IF_OVERWRITTEN 0\n"
                 " FORCE_OVERWRITE 1\n"
                 " ORG $5000\n"
                 " DECLE 2\n"
                 " FORCE_OVERWRITE 0\n"
                 " ORG $5000\n"
                 " DECLE 3",
                 "error: this overwrites $5000");
}

TEST(cfgvar_adds_variables_in_order) {
    const char *source = "n QSET \"name\"\n"
                         " CFGVAR $(n[0, n]) = $(\"Game \", $#(2))\n"
                         " CFGVAR \"jlp\" = 1 + 2\n"
                         " CFGVAR \"author\" = \"Ren\xE9\"\n"
                         " CFGVAR \"author\" = 'A'";
    static const char *const expected[][2] = {
        {"name", "Game 2"}, {"jlp", "3"}, {"author", "Ren\xC3\xA9"}, {"author", "65"}};
    cp1610_assembly *assembly = assemble_with(source, (cp1610_asm_options){0}, NULL);
    const cp1610_image *image = cp1610_assembly_image(assembly);
    assert_int_equal(cp1610_image_variable_count(image), CP_COUNT(expected));
    for (size_t i = 0; i < CP_COUNT(expected); i++) {
        assert_string_equal(cp1610_image_variable(image, i)->name, expected[i][0]);
        assert_string_equal(cp1610_image_variable(image, i)->text, expected[i][1]);
    }
    cp1610_assembly_destroy(assembly);
    assert_error(" CFGVAR \"a\" 1", "expected '='");
    assert_error(" CFGVAR \"a=b\" = 1", "a variable needs a name");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(org_and_rmb_move_the_location_counter),
        cmocka_unit_test(attributes),
        cmocka_unit_test(an_overlay_is_loaded_at_one_address_and_runs_at_another),
        cmocka_unit_test(pages),
        cmocka_unit_test(words_before_any_org_cannot_be_read),
        cmocka_unit_test(overwriting),
        cmocka_unit_test(cfgvar_adds_variables_in_order),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
