/* A system that refuses memory for code. These functions take the place of the library's own. */
#include <stdlib.h>

#include "cpu/native/native.h"
#include "cpu/native/pages.h"
#include "rig.h"

enum { TURNS = 4000 };

static bool refuses_memory;
static unsigned refusals, held;

void *cp_pages_create(size_t size) {
    refusals += refuses_memory;
    held += !refuses_memory;
    return refuses_memory ? NULL : calloc(1, size);
}

void cp_pages_destroy(void *pages, size_t size) {
    (void)size;
    held--;
    free(pages);
}

bool cp_pages_permit(void *pages, size_t size, cp_permission permission) {
    (void)pages, (void)size;
    refusals += permission == CP_MAY_EXECUTE;
    return permission != CP_MAY_EXECUTE;
}

static void run_hot_loop(void) {
    if (!CP_HAS_TRANSLATOR) skip();
    test_rig *rig = rig_start((cp1610_cpu_options){0});
    refusals = 0;
    LOAD(rig, START, MVII(1), TURNS, INCR(0), DECR(1), BNEQ | BACK, 3, HLT);
    rig_run_from(rig, START);
    assert_int_equal(rig_register(rig, 0), TURNS);
    assert_int_equal(cp1610_cpu_cycles(rig->cpu), 8 + TURNS * (6 + 6 + 9) - 2 + 4);
    assert_int_equal(refusals, 1);
    assert_int_equal(held, 0);
}

TEST(without_the_memory_the_interpreter_goes_on_and_does_not_ask_again) {
    refuses_memory = true;
    run_hot_loop();
}

TEST(without_permission_to_execute_it_does_the_same_and_gives_the_memory_back) {
    refuses_memory = false;
    run_hot_loop();
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(without_the_memory_the_interpreter_goes_on_and_does_not_ask_again),
        cmocka_unit_test(without_permission_to_execute_it_does_the_same_and_gives_the_memory_back),
    };
    return cmocka_run_group_tests(tests, NULL, rig_finish);
}
