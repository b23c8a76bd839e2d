#include "support/test.h"

#include <stdlib.h>
#include <string.h>

#include "player/rewind.h"

/* Pushes numbered snapshots, and checks that just the latest `kept` come back, latest first. */
static void check_bound(uint32_t pushed, size_t size, uint32_t kept) {
    rewind_stack stack = {0};
    cp1610_bytes snapshot = {test_calloc(size, 1), size};
    for (uint32_t number = 0; number < pushed; number++) {
        memcpy(snapshot.data, &number, sizeof number);
        rewind_push(&stack, &snapshot);
    }
    test_free(snapshot.data);
    for (uint32_t number = pushed - 1; number >= pushed - kept; number--) {
        assert_true(rewind_pop(&stack, &snapshot));
        assert_memory_equal(snapshot.data, &number, sizeof number);
        cp1610_bytes_free(&snapshot);
    }
    assert_false(rewind_pop(&stack, &snapshot));
    rewind_clear(&stack);
}

TEST(the_count_is_bounded) {
    check_bound(2 * REWIND_COUNT_LIMIT + 5, 4, REWIND_COUNT_LIMIT);
}

TEST(the_memory_is_bounded) {
    check_bound(10, REWIND_BYTE_LIMIT / 8, 8);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(the_count_is_bounded),
                                       cmocka_unit_test(the_memory_is_bounded)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
