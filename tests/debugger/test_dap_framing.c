#include <string.h>

#include "debugger/dap/framing.h"
#include "support/test.h"

/* Writes down each body in brackets and each complaint as "!". */
static void transcribe(cp_slice input, size_t piece, cp_buffer *log) {
    dap_reader reader = {0};
    for (size_t at = 0; at < input.size; at += piece) {
        dap_reader_feed(&reader, input.data + at,
                        input.size - at < piece ? input.size - at : piece);
        cp_slice body;
        cp1610_error error;
        for (dap_framing found;
             (found = dap_reader_next(&reader, &body, &error)) != DAP_NEEDS_MORE;) {
            if (found == DAP_MESSAGE) cp_buffer_printf(log, "[%.*s]", CP_SLICE_ARGS(body));
            if (found == DAP_MALFORMED) cp_buffer_append_text(log, "!");
        }
        size_t allowed = reader.state == DAP_IN_BODY ? reader.length : DAP_HEADER_LINE_LIMIT;
        assert_true(reader.bytes.size - reader.taken < allowed);
    }
    dap_reader_free(&reader);
}

static void check(const char *input, const char *expected) {
    static const size_t pieces[] = {1, 2, 7, 100, 1 << 24};
    for (size_t i = 0; i < CP_COUNT(pieces); i++) {
        cp_buffer log = {0};
        transcribe(cp_slice_of(input), pieces[i], &log);
        assert_string_equal(cp_buffer_text(&log), expected);
        cp_buffer_free(&log);
    }
}

TEST(reads_messages_however_they_are_cut) {
    check("Content-Length: 2\r\n\r\nabContent-Length: 0\r\n\r\nContent-Length: 3\r\n\r\n\r\n\r",
          "[ab][][\r\n\r]");
    check("Content-Length: 3\r\n\r\nab", "");
}

TEST(forgives_case_line_ends_and_other_fields) {
    check("\r\ncontent-length:1\nContent-Type: x\n\na\nX-1: y\r\nCONTENT-LENGTH:  1 \r\n\r\nb",
          "[a][b]");
}

TEST(complains_once_and_finds_the_next_message) {
    check("hello\nthere\n\nContent-Length: 1\r\n\r\na", "![a]");
    check("Content-Length: -1\r\n\r\n{}Content-Length: 1\r\n\r\na", "![a]");
    check("Content-Type: x\r\n\r\n{}Content-Length: 1\r\n\r\na", "![a]");
    check("Content-Length: 1\r\n\r\n{}Content-Length: 1\r\n\r\na", "[{]![a]");
    check("Content-Length: 1\r\n\r\nabcContent-Length: 1\r\n\r\nd", "[a]![d]");
}

TEST(keeps_its_limits) {
    check("Content-Length: 1048577\r\n\r\nContent-Length: 1\r\n\r\na", "![a]");
    check("Content-Length: 99999999999999999999999\r\n\r\n", "!");
    check("Content-Length: 1048576\r\n\r\n", "");
    cp_buffer input = {0};
    cp_buffer_printf(&input, "X: %05000d\r\n", 0);
    dap_frame(&input, cp_slice_of("a"));
    check(input.data, "![a]");
    cp_buffer_free(&input);
}

TEST(any_input_reads_the_same_in_pieces) {
    static const char *const parts[] = {
        "Content-Length: ", "Content-Length: 2\r\n\r\n", "1", "\r\n", "\n", "{}", "X: ", "\xFF"};
    test_random random = {1610};
    for (int round = 0; round < 500; round++) {
        cp_buffer input = {0};
        cp_buffer whole = {0};
        for (int i = 0; i < 40; i++) {
            cp_buffer_append_text(&input, parts[random_below(&random, CP_COUNT(parts))]);
        }
        transcribe(cp_slice_of(input.data), input.size, &whole);
        check(input.data, cp_buffer_text(&whole));
        cp_buffer_free(&input);
        cp_buffer_free(&whole);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(reads_messages_however_they_are_cut),
                                       cmocka_unit_test(forgives_case_line_ends_and_other_fields),
                                       cmocka_unit_test(complains_once_and_finds_the_next_message),
                                       cmocka_unit_test(keeps_its_limits),
                                       cmocka_unit_test(any_input_reads_the_same_in_pieces)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
