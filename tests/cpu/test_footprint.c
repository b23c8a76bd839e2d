#include <malloc.h>

#include "cp1610/cpu.h"
#include "support/test.h"

enum { REGION_COUNT = 24 }; /* an Intellivision's worth */

/* The heap that a CPU holds, as the C library counts it. */
static size_t footprint(bool uncached) {
#if defined(__GLIBC__) && !defined(CP1610_SANITIZE)
    static uint16_t memory[REGION_COUNT][256];
    struct mallinfo2 before = mallinfo2();
    cp1610_cpu_options options = {sizeof options, .uncached = uncached};
    cp1610_cpu *cpu = cp1610_cpu_create(&options, NULL);
    for (size_t i = 0; i < REGION_COUNT; i++) {
        cp1610_region region = {sizeof region, (uint16_t)(i * 256), 256, memory[i]};
        assert_true(cp1610_cpu_map(cpu, &region, NULL));
    }
    cp1610_cpu_run_until(cpu, 1000);
    struct mallinfo2 after = mallinfo2();
    cp1610_cpu_destroy(cpu);
    size_t bytes = after.uordblks + after.hblkhd - before.uordblks - before.hblkhd;
    print_message("%zu bytes\n", bytes);
    return bytes;
#else
    (void)uncached;
    skip();
    return 0;
#endif
}

TEST(without_a_cache_a_cpu_takes_under_4_kb) {
    assert_in_range(footprint(true), 1, 4095);
}

TEST(with_one_it_takes_under_2_mb) {
    assert_in_range(footprint(false), 1, 2000000);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(without_a_cache_a_cpu_takes_under_4_kb),
        cmocka_unit_test(with_one_it_takes_under_2_mb),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
