#include <string.h>

#include "base/crc32.h"
#include "base/text.h"
#include "support/test.h"

static bool parses(const char *text, uint64_t expected) {
    uint64_t value = 0;
    return cp_parse_number(cp_slice_of(text), &value) && value == expected;
}

TEST(numbers_have_three_spellings) {
    assert_true(parses("$5000", 20480) && parses("0X5000", 20480) && parses("020480", 20480));
    assert_true(parses("18446744073709551615", UINT64_MAX));
    assert_false(parses("18446744073709551616", 0) || parses("$", 0) || parses("", 0));
    assert_false(parses("12a", 12) || parses("-0", 0));
}

TEST(fields_and_words) {
    cp_slice rest = cp_slice_of(" a\xC2\xA0 bc\t,,d");
    cp_slice field;
    cp_slice word;
    assert_true(cp_next_field(&rest, ',', &field));
    assert_true(cp_equal(cp_trim(field), "a\xC2\xA0 bc"));
    assert_true(cp_next_word(&field, &word) && cp_equal(word, "a"));
    assert_true(cp_next_word(&field, &word) && cp_equal_ignoring_case(word, "BC"));
    assert_false(cp_next_word(&field, &word));
    assert_true(cp_next_field(&rest, ',', &field) && field.size == 0);
    assert_true(cp_next_field(&rest, ',', &field) && cp_equal(field, "d"));
    assert_false(cp_next_field(&rest, ',', &field));
}

static const char *suggested(const char *typed) {
    static const char *const names[] = {"frames", "frame", "trace"};
    cp_suggestion suggestion = {.typed = cp_slice_of(typed)};
    for (size_t i = 0; i < CP_COUNT(names); i++) cp_suggest(&suggestion, names[i]);
    return suggestion.best ? suggestion.best : "";
}

TEST(the_nearest_name_is_suggested_if_it_is_near) {
    assert_string_equal(suggested("farme"), "frame");
    assert_string_equal(suggested("TRACE"), "trace");
    assert_string_equal(suggested("x"), "");
}

TEST(a_buffer_takes_text_of_any_length) {
    cp_buffer buffer = {0};
    assert_string_equal(cp_buffer_text(&buffer), "");
    cp_buffer_printf(&buffer, "%1000d", 7);
    cp_buffer_append_text(&buffer, "!");
    assert_int_equal(strlen(buffer.data), 1001);
    assert_string_equal(buffer.data + 998, " 7!");
    cp_buffer_free(&buffer);
}

TEST(crc32_gives_its_standard_check_value) {
    assert_int_equal(cp_crc32(cp_crc32(0, "1234", 4), "56789", 5), 0xCBF43926);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(numbers_have_three_spellings),
        cmocka_unit_test(fields_and_words),
        cmocka_unit_test(the_nearest_name_is_suggested_if_it_is_near),
        cmocka_unit_test(a_buffer_takes_text_of_any_length),
        cmocka_unit_test(crc32_gives_its_standard_check_value),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
