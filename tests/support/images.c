#include "support/images.h"

#include "base/buffer.h"

void add_span(cp1610_image *image, cp1610_span span) {
    cp1610_error error;
    span.size = sizeof span;
    if (!cp1610_image_add(image, &span, &error)) fail_msg("%s", error.message);
}

static void describe_span(cp_buffer *out, const cp1610_span *span) {
    static const char *const access[] = {"-", "R", "W", "RW", "B", "RB", "WB", "RWB"};
    cp_buffer_printf(out, "%04X-%04X %s %u", span->first, (unsigned)(span->first + span->count - 1),
                     access[span->access], span->width);
    if (span->paged) cp_buffer_printf(out, " page %u", span->page);
    if (span->words) cp_buffer_append_text(out, " =");
    for (uint32_t i = 0; span->words && i < span->count; i++) {
        if (i == 1 && span->count > 4) {
            cp_buffer_append_text(out, " ...");
            i = span->count - 1;
        }
        cp_buffer_printf(out, " %04X", span->words[i]);
    }
    cp_buffer_append_byte(out, '\n');
}

const char *image_text(const cp1610_image *image) {
    static cp_buffer out;
    assert_non_null(image);
    cp_buffer_truncate(&out, 0);
    for (size_t i = 0; i < cp1610_image_span_count(image); i++) {
        describe_span(&out, cp1610_image_span(image, i));
    }
    for (size_t i = 0; i < cp1610_image_variable_count(image); i++) {
        const cp1610_variable *variable = cp1610_image_variable(image, i);
        cp_buffer_printf(&out, "%s: %s\n", variable->name, variable->text);
    }
    return cp_buffer_text(&out);
}

void assert_same_image(const cp1610_image *actual, const cp1610_image *expected) {
    cp_buffer wanted = {0};
    cp_buffer_append_text(&wanted, image_text(expected));
    assert_string_equal(image_text(actual), cp_buffer_text(&wanted));
    cp_buffer_free(&wanted);
    for (size_t i = 0; i < cp1610_image_span_count(expected); i++) {
        const cp1610_span *span = cp1610_image_span(expected, i);
        if (!span->words) continue;
        assert_memory_equal(cp1610_image_span(actual, i)->words, span->words,
                            span->count * sizeof *span->words);
    }
}

void add_random_variables(cp1610_image *image, test_random *random) {
    static const char *const names[] = {"name", "author", "jlp", "my.key", "with \"quotes\""};
    static const char *const pieces[] = {"a",    "Z", "0", "17", " ",  "\"", "\\",
                                         ";",    "=", "$", "-",  "\n", "\t", "\x01",
                                         "\x7F", "[", "'", "%",  "#",  "é",  "\xC2\xA0"};
    for (uint32_t count = random_below(random, 4); count > 0; count--) {
        cp_buffer text = {0};
        for (uint32_t length = random_below(random, 5); length > 0; length--) {
            cp_buffer_append_text(&text, pieces[random_below(random, CP_COUNT(pieces))]);
        }
        const char *name = names[random_below(random, CP_COUNT(names))];
        assert_true(cp1610_image_add_text(image, name, cp_buffer_text(&text), NULL));
        cp_buffer_free(&text);
    }
}
