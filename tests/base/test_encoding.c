#include "base/encoding.h"
#include "support/test.h"

#define assert_decodes(bytes, expected) check(bytes, sizeof(bytes) - 1, CP_LEGACY_TO_UTF8, expected)

static void check(const char *bytes, size_t size, cp_legacy_bytes legacy, const char *expected) {
    cp1610_bytes text;
    assert_true(cp_decode_text("f", bytes, size, legacy, &text, NULL));
    assert_string_equal((const char *)text.data, expected);
    cp1610_bytes_free(&text);
}

TEST(any_line_end_becomes_lf) {
    assert_decodes("a\r\nb\rc\nd\r\r\ne\r\rf\r", "a\nb\nc\nd\ne\n\nf\n");
    assert_decodes("", "");
    assert_decodes("a\r\n\x1A", "a\n");
}

TEST(each_unicode_form_gives_utf8) {
    assert_decodes("\xEF\xBB\xBFx\xC3\xA9", "x\xC3\xA9");
    assert_decodes("\xFF\xFEx\0\xE9\0\r\0\n\0", "x\xC3\xA9\n");
    assert_decodes("\xFE\xFF\0x\xD8\x3D\xDE\x00", "x\xF0\x9F\x98\x80");
    assert_decodes("x\0y\0", "xy");
    assert_decodes("\0x\0y", "xy");
    assert_decodes("\xFF\xFE\0\0x\0\0\0", "x");
    assert_decodes("\xFF\xFE\x3D\xD8x\0", "\xEF\xBF\xBDx");
}

TEST(other_bytes_are_windows_1252_unless_kept) {
    assert_decodes("\x80 \xE9 \xC0\x80", "\xE2\x82\xAC \xC3\xA9 \xC3\x80\xE2\x82\xAC");
    check("\xE9", 1, CP_LEGACY_KEEP, "\xE9");
}

TEST(what_is_not_text_is_refused) {
    cp1610_bytes text;
    cp1610_error error;
    assert_false(cp_decode_text("f", "ab\nc\0", 5, CP_LEGACY_KEEP, &text, &error));
    assert_contains(error.message, "f:2: a NUL byte");
    assert_false(cp_decode_text("f", "\xFF\xFEx", 3, CP_LEGACY_KEEP, &text, &error));
    assert_contains(error.message, "UTF-16 text is cut short");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_line_end_becomes_lf),
        cmocka_unit_test(each_unicode_form_gives_utf8),
        cmocka_unit_test(other_bytes_are_windows_1252_unless_kept),
        cmocka_unit_test(what_is_not_text_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
