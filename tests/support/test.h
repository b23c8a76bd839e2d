/* cmocka, with the headers that it needs first, and what many tests share. */
#ifndef TESTS_SUPPORT_TEST_H
#define TESTS_SUPPORT_TEST_H

#include <setjmp.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

/* Defines a test that has no use for cmocka's state. */
#define TEST(name) static void name(void **state __attribute__((unused)))

#define assert_contains(text, part) check_contains(text, part, __FILE__, __LINE__)
void check_contains(const char *text, const char *part, const char *file, int line);

/* A seeded generator that gives the same numbers everywhere. */
typedef struct test_random {
    uint64_t state;
} test_random;

uint32_t random_next(test_random *random);
uint32_t random_below(test_random *random, uint32_t limit);

#endif
