#include "support/test.h"
#include "support/twins.h"

enum { PROGRAM_COUNT = 3000 };

TEST(neither_the_cache_nor_translating_nor_slicing_changes_a_random_program) {
    uint64_t instructions = 0;
    for (uint32_t seed = 0; seed < PROGRAM_COUNT; seed++) {
        test_random random = {seed};
        uint8_t script[4096];
        for (size_t i = 0; i < sizeof script; i++) script[i] = (uint8_t)random_next(&random);
        const char *fault = twins_compare(script, sizeof script, &instructions);
        if (fault) fail_msg("seed %u: %s", (unsigned)seed, fault);
    }
    /* Programs that stopped at once would prove nothing. */
    assert_true(instructions > PROGRAM_COUNT * 1000);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(neither_the_cache_nor_translating_nor_slicing_changes_a_random_program),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
