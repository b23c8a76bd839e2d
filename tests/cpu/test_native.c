/* When code is translated and when it is thrown away. test_equivalence.c checks what it computes.
 */
#include <stdio.h>
#include <string.h>

#include "cpu/native/native.h"
#include "cpu/native/store.h"
#include "rig.h"

enum { TURNS = 1000, COUNTER = 0x0200, DECLE_BITS = 0x3FF };

static test_rig *start(bool interpret) {
    if (!CP_HAS_TRANSLATOR) skip();
    return rig_start((cp1610_cpu_options){.interpret = interpret});
}

/* Adds `step` to COUNTER in each of R1 turns. */
static void load_loop(test_rig *rig, uint16_t address, uint16_t step) {
    LOAD(rig, address, MVI(0), COUNTER, ADDI(0), step, MVO(0), COUNTER, DECR(1), BNEQ | BACK, 8,
         HLT);
}

static uint16_t run_loop(test_rig *rig, uint16_t address, uint16_t turns) {
    cp1610_cpu_poke(rig->cpu, COUNTER, 0);
    rig_set(rig, 1, turns);
    rig_run_from(rig, address);
    return cp1610_cpu_peek(rig->cpu, COUNTER);
}

/* The fast loop must decode an instruction before it can run it. */
static bool is_run_by_the_fast_loop(test_rig *rig, uint16_t address) {
    rig->cpu->cache->ops[address].handler = CP_HANDLER_undecoded;
    run_loop(rig, START, 10);
    return rig->cpu->cache->ops[address].handler != CP_HANDLER_undecoded;
}

static const cp_code *code_of(const test_rig *rig) {
    return rig->cpu->cache->native ? &rig->cpu->cache->native->code : NULL;
}

TEST(nothing_is_translated_or_allocated_until_it_is_hot) {
    test_rig *rig = start(false);
    load_loop(rig, START, 3);
    assert_int_equal(run_loop(rig, START, 100), 300);
    assert_null(code_of(rig));
    assert_true(is_run_by_the_fast_loop(rig, START));
    assert_int_equal(run_loop(rig, START, TURNS), 3 * TURNS);
    assert_false(is_run_by_the_fast_loop(rig, START));
}

TEST(the_option_turns_translation_off) {
    test_rig *rig = start(true);
    load_loop(rig, START, 3);
    assert_int_equal(run_loop(rig, START, TURNS), 3 * TURNS);
    assert_null(code_of(rig));
}

TEST(a_routine_that_the_host_keeps_calling_is_translated_though_it_has_no_loop) {
    test_rig *rig = start(false);
    load_loop(rig, START, 3);
    assert_true(cp1610_cpu_watch(rig->cpu, 0, 0x10000, CP1610_WATCH_WRITE, NULL));
    for (unsigned i = 0; i < TURNS; i++) assert_int_equal(run_loop(rig, START, 1), 3);
    assert_false(is_run_by_the_fast_loop(rig, START));
}

static void count_write(void *context, uint16_t address, uint16_t value) {
    (void)address, (void)value;
    ++*(unsigned *)context;
}

TEST(translated_code_goes_on_after_writing_to_a_device) {
    unsigned writes = 0;
    test_rig *rig = start(false);
    rig_map(rig, (cp1610_region){.count = 1, .context = &writes, .write = count_write});
    LOAD(rig, START, MVO_AT(0, 2), MVO(0), 0, DECR(1), BNEQ | BACK, 5, HLT);
    run_loop(rig, START, TURNS);
    assert_int_equal(writes, 2 * TURNS);
    assert_false(is_run_by_the_fast_loop(rig, START + 1));
    assert_false(is_run_by_the_fast_loop(rig, START + 3));
}

TEST(code_that_keeps_changing_is_left_to_the_fast_loop) {
    test_rig *rig = start(false);
    load_loop(rig, START, 0);
    for (uint16_t step = 1; step < 50; step++) {
        cp1610_cpu_poke(rig->cpu, START + 3, step);
        assert_int_equal(run_loop(rig, START, TURNS), step * TURNS);
    }
    assert_true(is_run_by_the_fast_loop(rig, START + 2));
}

TEST(a_variable_is_followed_when_other_memory_is_mapped_over_it) {
    static uint16_t banks[8];
    test_rig *rig = start(false);
    load_loop(rig, START, 1);
    for (size_t i = 0; i < CP_COUNT(banks); i++) {
        rig_map(rig,
                (cp1610_region){.first = COUNTER, .count = 1, .memory = &banks[i], .width = 10});
        run_loop(rig, START, (uint16_t)(2000 + i));
    }
    for (size_t i = 0; i < CP_COUNT(banks); i++)
        assert_int_equal(banks[i], (2000 + i) & DECLE_BITS);
    assert_false(is_run_by_the_fast_loop(rig, START));
}

static void switch_to(test_rig *rig, uint16_t *bank) {
    rig_map(rig, (cp1610_region){.first = START, .count = 16, .memory = bank, .read_only = true});
}

TEST(a_bank_of_rom_that_comes_back_is_not_translated_again_unless_it_has_changed) {
    static uint16_t banks[2][16];
    test_rig *rig = start(false);
    for (uint16_t i = 0; i < 2; i++) {
        switch_to(rig, banks[i]);
        load_loop(rig, START, 3 + i);
        run_loop(rig, START, TURNS);
    }
    uint32_t size = code_of(rig)->size;
    for (unsigned i = 0; i < 20; i++) {
        switch_to(rig, banks[i % 2]);
        assert_int_equal(run_loop(rig, START, 2), 2 * (3 + i % 2));
        assert_false(is_run_by_the_fast_loop(rig, START));
    }
    assert_int_equal(code_of(rig)->size, size);

    banks[0][3] = 7;
    switch_to(rig, banks[0]);
    assert_int_equal(run_loop(rig, START, TURNS), 7 * TURNS);
}

TEST(more_memories_than_there_are_views_are_told_apart) {
    static uint16_t banks[3 * CP_VIEW_COUNT];
    test_rig *rig = start(false);
    LOAD(rig, START, MVI_AT(2, 0), INCR(0), MVO_AT(0, 2), DECR(1), BNEQ | BACK, 5, HLT);
    rig_set(rig, 2, 0x8000);
    for (size_t i = 0; i < CP_COUNT(banks); i++) {
        rig_map(rig, (cp1610_region){.first = 0x8000, .count = 1, .memory = &banks[i]});
        run_loop(rig, START, (uint16_t)(300 + i));
    }
    for (size_t i = 0; i < CP_COUNT(banks); i++) assert_int_equal(banks[i], 300 + i);
}

TEST(code_memory_is_used_again_when_it_is_full) {
    enum { LENGTH = 0x8000, ROUNDS = 3 };
    test_rig *rig = start(false);
    cp_cache_set_translation(rig->cpu->cache, CP_TRANSLATE_EVERYTHING);
    uint32_t size = 0;
    bool shrank = false;
    for (unsigned round = 1; round <= ROUNDS; round++) {
        for (uint32_t i = 0; i < LENGTH; i++) rig->memory[START + i] = ADD_AT(2, 0);
        rig->memory[COUNTER] = (uint16_t)round;
        cp1610_cpu_invalidate(rig->cpu, 0, 0x10000);
        rig_set(rig, 0, 5);
        rig_set(rig, 2, COUNTER);
        rig_set(rig, 7, START);
        for (uint32_t left = LENGTH; left > 0; left -= 256) {
            cp1610_cpu_run_until(rig->cpu, cp1610_cpu_cycles(rig->cpu) + 256 * 8);
            shrank |= code_of(rig)->size < size;
            size = code_of(rig)->size;
        }
        assert_int_equal(rig_register(rig, 0), (uint16_t)(5 + round * LENGTH));
    }
    assert_true(shrank);
}

TEST(code_is_executable_and_not_writable) {
    test_rig *rig = start(false);
    load_loop(rig, START, 3);
    run_loop(rig, START, TURNS);
#ifndef __linux__
    skip();
#endif
    FILE *maps = fopen("/proc/self/maps", "r");
    assert_non_null(maps);
    char line[512], start_of_code[32];
    bool is_listed = false;
    snprintf(start_of_code, sizeof start_of_code, "%llx-",
             (unsigned long long)(uintptr_t)code_of(rig));
    while (fgets(line, sizeof line, maps)) {
        if (strncmp(line, start_of_code, strlen(start_of_code)) == 0)
            is_listed = strstr(line, " r-xp ");
    }
    fclose(maps);
    assert_true(is_listed);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(nothing_is_translated_or_allocated_until_it_is_hot),
        cmocka_unit_test(the_option_turns_translation_off),
        cmocka_unit_test(a_routine_that_the_host_keeps_calling_is_translated_though_it_has_no_loop),
        cmocka_unit_test(translated_code_goes_on_after_writing_to_a_device),
        cmocka_unit_test(code_that_keeps_changing_is_left_to_the_fast_loop),
        cmocka_unit_test(a_variable_is_followed_when_other_memory_is_mapped_over_it),
        cmocka_unit_test(
            a_bank_of_rom_that_comes_back_is_not_translated_again_unless_it_has_changed),
        cmocka_unit_test(more_memories_than_there_are_views_are_told_apart),
        cmocka_unit_test(code_memory_is_used_again_when_it_is_full),
        cmocka_unit_test(code_is_executable_and_not_writable),
    };
    return cmocka_run_group_tests(tests, NULL, rig_finish);
}
