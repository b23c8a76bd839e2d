#include "support/images.h"

enum { R = CP1610_SPAN_READ, W = CP1610_SPAN_WRITE };

static const uint16_t words[] = {1, 2, 3, 4};

TEST(neighbours_that_are_alike_merge) {
    cp1610_image *image = cp1610_image_create(NULL);
    add_span(image, (cp1610_span){.first = 0x5000, .count = 2, .words = words + 2, .access = R});
    add_span(image, (cp1610_span){.first = 0x4FFE, .count = 2, .words = words, .access = R});
    add_span(image, (cp1610_span){.first = 0x5002, .count = 2, .access = R});
    assert_string_equal(image_text(image), "4FFE-5001 R 16 = 0001 0002 0003 0004\n"
                                           "5002-5003 R 16\n");
    cp1610_image_destroy(image);
}

TEST(unpaged_spans_come_before_pages_in_order) {
    cp1610_image *image = cp1610_image_create(NULL);
    add_span(image,
             (cp1610_span){.first = 0x2000, .count = 1, .access = R, .paged = 1, .page = 15});
    add_span(image, (cp1610_span){.first = 0x7000, .count = 1, .access = R, .paged = 1});
    add_span(image, (cp1610_span){.first = 0xFFFF, .count = 1, .access = W, .page = 3});
    assert_string_equal(image_text(image), "FFFF-FFFF W 16\n"
                                           "7000-7000 R 16 page 0\n"
                                           "2000-2000 R 16 page 15\n");
    assert_null(cp1610_image_span(image, 3));
    cp1610_image_destroy(image);
}

typedef struct location {
    bool has_word;
    uint16_t word;
    unsigned access, width;
} location;

enum { FIRST = 0x4FE0, SIZE = 64 }; /* across a boundary at which the storage moves */

static void add_at_random(cp1610_image *image, location model[SIZE], test_random *random) {
    uint16_t added[SIZE];
    uint32_t offset = random_below(random, SIZE);
    cp1610_span span = {.first = (uint16_t)(FIRST + offset), .words = added};
    span.count = random_below(random, (SIZE - offset) / 2 + 2);
    span.access = random_below(random, 4);
    span.width = random_below(random, 4) ? 16 : 8;
    if (random_below(random, 2)) span.words = NULL;
    for (uint32_t i = 0; i < span.count && (span.words || span.access); i++) {
        location *at = &model[offset + i];
        added[i] = (uint16_t)random_next(random);
        if (span.words) *at = (location){true, added[i], at->access, at->width};
        if (at->width == 0 || span.width < at->width) at->width = span.width;
        at->access |= span.access;
    }
    add_span(image, span);
}

static void check_against(const cp1610_image *image, const location model[SIZE]) {
    size_t index = 0;
    for (uint32_t offset = 0, end; offset < SIZE; offset = end) {
        const location *at = &model[offset];
        for (end = offset + 1; end < SIZE && model[end].has_word == at->has_word &&
                               model[end].access == at->access && model[end].width == at->width;) {
            end++;
        }
        if (at->width == 0) continue;
        const cp1610_span *span = cp1610_image_span(image, index++);
        assert_int_equal(span->first, FIRST + offset);
        assert_int_equal(span->count, end - offset);
        assert_int_equal(span->access, at->access);
        assert_int_equal(span->width, at->width);
        assert_int_equal(span->words != NULL, at->has_word);
        for (uint32_t i = 0; span->words && i < span->count; i++) {
            assert_int_equal(span->words[i], at[i].word);
        }
    }
    assert_int_equal(cp1610_image_span_count(image), index);
}

TEST(overlapping_spans_agree_with_a_plain_array) {
    test_random random = {1};
    for (int round = 0; round < 1000; round++) {
        cp1610_image *image = cp1610_image_create(NULL);
        location model[SIZE] = {{0}};
        for (int i = 0; i < 10; i++) {
            add_at_random(image, model, &random);
            check_against(image, model);
        }
        cp1610_image_destroy(image);
    }
}

static void refuses(cp1610_image *image, cp1610_span span, const char *message) {
    cp1610_error error;
    size_t count = cp1610_image_span_count(image);
    span.size = sizeof span;
    assert_false(cp1610_image_add(image, &span, &error));
    assert_contains(error.message, message);
    assert_int_equal(cp1610_image_span_count(image), count);
}

TEST(bad_spans_are_refused) {
    cp1610_image *image = cp1610_image_create(NULL);
    refuses(image, (cp1610_span){.first = 0xFFFF, .count = 2}, "run past $FFFF");
    refuses(image, (cp1610_span){.first = 2, .count = UINT32_MAX}, "run past $FFFF");
    refuses(image, (cp1610_span){.width = 7}, "8 to 16 bits");
    refuses(image, (cp1610_span){.paged = true, .page = 16}, "pages are 0 to 15");
    refuses(image, (cp1610_span){.access = 8}, "unknown access");
    for (unsigned i = 0; i < 16384; i++) {
        add_span(image, (cp1610_span){.first = (uint16_t)(2 * i), .count = 1, .access = R});
    }
    refuses(image, (cp1610_span){.first = 0xF000, .count = 1, .access = R}, "at most 16384");
    cp1610_image_destroy(image);
}

TEST(a_variable_is_a_number_if_it_spells_one) {
    static const cp1610_variable cases[] = {
        {"a", "12", true, 12},        {"a", "-3", true, -3},         {"a", "$1F", true, 31},
        {"a", "$FFFFFFFF", true, -1}, {"a", "4294967296", false, 0}, {"a", "1.0", false, 0},
        {"a", "", false, 0},          {"a", "-", false, 0}};
    cp1610_image *image = cp1610_image_create(NULL);
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        assert_true(cp1610_image_add_text(image, cases[i].name, cases[i].text, NULL));
        const cp1610_variable *variable = cp1610_image_variable(image, i);
        assert_string_equal(variable->text, cases[i].text);
        assert_int_equal(variable->is_number, cases[i].is_number);
        assert_int_equal(variable->number, cases[i].number);
    }
    cp1610_image_destroy(image);
}

TEST(variables_hold_only_what_a_file_can) {
    cp1610_image *image = cp1610_image_create(NULL);
    assert_true(cp1610_image_add_number(image, "least", INT32_MIN, NULL));
    assert_true(cp1610_image_add_text(image, "latin", "caf\xE9", NULL));
    static const char *const names[] = {"", "a=b", "a;", "[a", " a", "a\nb"};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        assert_false(cp1610_image_add_text(image, names[i], "", NULL));
    }
    assert_string_equal(image_text(image), "least: -2147483648\nlatin: café\n");
    cp1610_image_destroy(image);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(neighbours_that_are_alike_merge),
        cmocka_unit_test(unpaged_spans_come_before_pages_in_order),
        cmocka_unit_test(overlapping_spans_agree_with_a_plain_array),
        cmocka_unit_test(bad_spans_are_refused),
        cmocka_unit_test(a_variable_is_a_number_if_it_spells_one),
        cmocka_unit_test(variables_hold_only_what_a_file_can),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
