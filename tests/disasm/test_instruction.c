#include "cp1610/disasm.h"
#include "support/test.h"

TEST(each_syntax_is_spelled) {
    static const struct {
        uint16_t words[3];
        bool after_sdbd;
        unsigned length;
        const char *text;
    } cases[] = {{{0x000}, false, 1, "HLT"},
                 {{0xFC0F}, false, 1, "INCR PC"},
                 {{0x032}, false, 1, "GSWD R2"},
                 {{0x04D}, false, 1, "SLL  R1, 2"},
                 {{0x0AF}, false, 1, "JR   R5"},
                 {{0x1C9}, false, 1, "CLRR R1"},
                 {{0x0CA}, false, 1, "ADDR R1, R2"},
                 {{0x004, 0x352, 0x123}, false, 3, "JD   $5123"},
                 {{0x004, 0x153, 0x123}, false, 3, "JSRE R5, $5123"},
                 {{0x204, 3}, false, 2, "BEQ  $5005"},
                 {{0x22C, 3}, false, 2, "BNEQ $4FFE"},
                 {{0x208, 3}, false, 2, "NOPP"},
                 {{0x21C, 0}, false, 2, "BEXT $5002, 12"},
                 {{0x241, 0x20}, true, 2, "MVO  R1, $0020"},
                 {{0x261}, false, 1, "MVO@ R1, R4"},
                 {{0x279, 0}, false, 2, "MVOI R1, #0"},
                 {{0x2A1}, true, 1, "MVI@ R4, R1"},
                 {{0x2B6}, false, 1, "PULR R6"},
                 {{0x2B8, 42}, false, 2, "MVII #$2A, R0"},
                 {{0x2F8, 0x134, 0x12}, true, 3, "ADDI #$1234, R0"},
                 {{0x340, 0x200}, true, 3, "CMP  $0200, R0"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        char text[32];
        unsigned length = cp1610_format_instruction(text, sizeof text, cases[i].words, 0x5000,
                                                    cases[i].after_sdbd, NULL, NULL);
        assert_string_equal(text, cases[i].text);
        assert_int_equal(length, cases[i].length);
    }
}

static const char *name_one_address(void *context, uint16_t address) {
    return address == 0x5005 ? context : NULL;
}

static const char *named(uint16_t first, uint16_t second, size_t size) {
    static char text[32];
    char name[] = "there";
    cp1610_format_instruction(text, size, (uint16_t[3]){first, second}, 0x5000, false,
                              name_one_address, name);
    return text;
}

TEST(addresses_are_named_but_values_are_not) {
    assert_string_equal(named(0x200, 3, 32), "B    there");
    assert_string_equal(named(0x200, 4, 32), "B    $5006");
    assert_string_equal(named(0x280, 0x5005, 32), "MVI  there, R0");
    assert_string_equal(named(0x2B8, 0x5005, 32), "MVII #$5005, R0");
}

TEST(text_is_cut_to_fit) {
    assert_string_equal(named(0x280, 0x5005, 8), "MVI  th");
    assert_string_equal(named(0x280, 0x5005, 3), "MV");
    assert_int_equal(cp1610_format_instruction(NULL, 0, (uint16_t[3]){4}, 0, false, NULL, NULL), 3);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_syntax_is_spelled),
        cmocka_unit_test(addresses_are_named_but_values_are_not),
        cmocka_unit_test(text_is_cut_to_fit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
