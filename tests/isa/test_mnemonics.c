#include "isa/mnemonics.h"
#include "support/test.h"

TEST(the_shorter_spelling_is_preferred) {
    static const struct {
        uint16_t first, second;
        const char *name;
    } rows[] = {{0x089, 0, "TSTR"},  {0x088, 0, "MOVR"},     {0x0AF, 0, "JR"},
                {0x1D2, 0, "CLRR"},  {0x275, 0, "PSHR"},     {0x2B7, 0, "PULR"},
                {0x2B8, 0, "MVII"},  {0x280, 0, "MVI"},      {0x288, 0, "MVI@"},
                {0x278, 0, "MVOI"},  {0x228, 0, "NOPP"},     {0x23F, 0, "BEXT"},
                {0x004, 0x300, "J"}, {0x004, 0x102, "JSRD"}, {0x004, 0x303, "JE"}};
    for (size_t i = 0; i < CP_COUNT(rows); i++) {
        assert_string_equal(cp_isa_mnemonic(rows[i].first, rows[i].second)->name, rows[i].name);
    }
}

TEST(every_opcode_is_spelt_as_its_own_operation) {
    for (uint32_t word = 0; word < CP_OPCODE_COUNT; word++) {
        const cp_mnemonic *mnemonic = cp_isa_mnemonic((uint16_t)word, 0);
        assert_true(mnemonic < cp_mnemonics + cp_mnemonic_count);
        assert_int_equal(cp_isa_decode(mnemonic->opcode).operation,
                         cp_isa_decode((uint16_t)word).operation);
    }
}

TEST(a_jump_splits_its_target_over_two_words) {
    uint16_t second = 0;
    uint16_t third = 0;
    cp_isa_encode_jump((cp_jump){0xABCD, 5, CP_JUMP_DISABLE}, &second, &third);
    assert_int_equal(second, 0x1AA);
    assert_int_equal(third, 0x3CD);
    assert_int_equal(cp_isa_decode_jump(second, third).target, 0xABCD);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_shorter_spelling_is_preferred),
        cmocka_unit_test(every_opcode_is_spelt_as_its_own_operation),
        cmocka_unit_test(a_jump_splits_its_target_over_two_words),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
