/* Labels, constants, variables, scopes and arrays. */
#include "asm/check.h"

TEST(a_name_in_column_1_is_a_label) {
    assert_words("a DECLE a\n"
                 "b: DECLE b\n"
                 "c:DECLE c\n"
                 "d : DECLE d\n"
                 "e\n"
                 "f: ; alone\n"
                 " DECLE e, f",
                 "5000 5001 5002 5003 5004 5004");
    assert_words("MVI: MVI MVI, R0", "280 5000");
    assert_warning("NOP\n DECLE NOP", "5000", "indent 'NOP', or add a colon");
    assert_words("a&b.c!~^_@9 DECLE a&b.c!~^_@9", "5000");
    assert_words("a EQU 1\nA EQU 2\n DECLE a, A", "1 2");
    assert_error("a:\na:", "main.asm:2: note: it was defined here");
    assert_error("R0 NOP", "reserved word");
    assert_error("and NOP", "reserved word");
    assert_error("1a NOP", "'1a' is not a number");
}

TEST(equ_is_fixed_and_set_can_change) {
    assert_words("a EQU 1\nb QEQU a + 1\n DECLE a, b", "1 2");
    assert_words("n SET 1\n DECLE n\nn QSET n + 1\n DECLE n", "1 2");
    assert_error("a EQU 1\na EQU 1", "already defined");
    assert_error("a EQU 1\na SET 2", "only a symbol made by SET can change");
    assert_error("a SET 1\na EQU 2", "already defined");
    assert_error("a EQU later\nlater", "'later' must be defined before this line");
    assert_error(" EQU 1", "EQU needs a name in column 1");
    assert_error("a SET \"\"", "no value to assign");
}

TEST(proc_gives_local_names_a_prefix) {
    assert_words("A PROC\n"
                 "@@x DECLE @@y, B.x\n"
                 "@@y ENDP\n"
                 "B PROC\n"
                 "@@x DECLE @@x, A.x, B\n"
                 " ENDP",
                 "5002 5002 5002 5000 5002");
    assert_words("A PROC\n"
                 " NOP\n"
                 "B PROC\n"
                 "@@x NOP\n"
                 " ENDP\n"
                 "@@x DECLE A.B.x, A.x, B\n"
                 " ENDP",
                 "34 34 5001 5002 5001");
    assert_words("A PROC\n@@b PROC\n@@c DECLE A.A.b.c\n ENDP\n ENDP", "5000");
    assert_words("@@outside DECLE @@outside", "5000");
    assert_words("A PROC\n NOP", "34");
    assert_error(" ENDP", "ENDP without PROC");
    assert_error(" PROC", "PROC needs a name");
}

TEST(struct_has_its_own_location_counter) {
    assert_words("S STRUCT $100\n"
                 "@@a RMB 2\n"
                 "@@b EQU $ + 1\n"
                 " ENDS\n"
                 " DECLE S, S.a, S.b, $",
                 "100 100 103 5003");
    assert_error("A PROC\nS STRUCT 0\n ENDS\n ENDP", "a STRUCT cannot be inside a PROC");
    assert_error("S STRUCT 0\nA PROC\n ENDP\n ENDS", "a PROC cannot be inside a STRUCT");
    assert_error("A PROC\n ENDS", "ENDS without STRUCT");
}

TEST(a_list_makes_an_array) {
    assert_words("a SET 5, 6, 7\n DECLE a, a[1], a[0, a], a[2, 0]", "2 6 5 6 7 7 6 5");
    assert_words("a QEQU \"hi\"\n DECLE $(a[0, a])", "68 69");
    assert_words("a SET \"h\"\n DECLE a", "68");
    assert_words("a SET 1, 2, 3\na SET a[2, 0]\n DECLE a[0, 2]", "3 2 1");
    assert_error("a SET 1, 2\n DECLE a[2]", "undefined symbol 'a[2]'");
    assert_error("a EQU 1, 2\na[1] EQU 3", "'a[1]' is already defined");
}

TEST(an_arrays_name_is_its_highest_index) {
    assert_words("a[3] SET 9\n DECLE a, a[3]", "3 9");
    assert_words("s SET -1\ns[s + 1] SET 7\ns[s + 1] SET 8\n DECLE s, s[0, s]", "1 7 8");
    assert_words("a SET 1, 2, 3\na SET 1\n DECLE a[0, a], a[0, 2]\n DECLE a", "1 2 1 2 3 1");
    assert_words("a SET 1, 2, 3\na SET 8, 9\n DECLE a", "2");
    assert_words("a SET 1, 2\n DECLE DEFINED a[5]\n DECLE a", "0 5");
    assert_words("a[-2] SET 4\n DECLE a, a[-2]", "0 4");
}

TEST(slices_can_be_assigned) {
    assert_words("a SET 0, 1, 2, 3, 4\na[1, 3] SET a[3, 1]\n DECLE a[0, 4]", "0 3 2 1 4");
    assert_words("a[2, 0] SET \"abc\"\n DECLE a[0, a]", "63 62 61");
    assert_error("a[0, 2] SET 1, 2", "a slice of 3 cannot take 2 values");
    assert_error("a[0, 1] NOP", "only EQU and SET take a slice");
}

TEST(arrays_nest_and_hold_labels) {
    assert_words("m[0] EQU 1, 2, 3\n"
                 "m[1] EQU 4, 5\n"
                 " DECLE m, m[0], m[1], m[0][2], m[1][1, 0]",
                 "1 2 1 3 5 4");
    assert_words(" DECLE at[1]\nat[1]: NOP\nat [2] DECLE at[2]", "5001 34 5002");
    assert_error(" DECLE m[1][2]", "undefined symbol 'm[1][2]'");
    assert_error("a SET 1, 2\n DECLE a[later]\nlater", "must be defined before this line");
}

TEST(a_label_is_a_forward_reference_in_its_own_statement) {
    assert_words("here DECLE DEFINED here, CLASSIFY(here), $#(here), here", "0 D8F0 3F 5000");
    assert_warning(" ROMW 10, 1\nhere MVII #here - $5000, R0", "1 2B8 0 0", "SDBD is inserted");
    assert_error("here RMB here", "'here' must be defined before this line");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_name_in_column_1_is_a_label),
        cmocka_unit_test(equ_is_fixed_and_set_can_change),
        cmocka_unit_test(proc_gives_local_names_a_prefix),
        cmocka_unit_test(struct_has_its_own_location_counter),
        cmocka_unit_test(a_list_makes_an_array),
        cmocka_unit_test(an_arrays_name_is_its_highest_index),
        cmocka_unit_test(slices_can_be_assigned),
        cmocka_unit_test(arrays_nest_and_hold_labels),
        cmocka_unit_test(a_label_is_a_forward_reference_in_its_own_statement),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
