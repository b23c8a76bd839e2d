/* Regions, and the cache's duty to notice every change to code. */
#include "rig.h"

static test_rig *start(void) {
    return rig_start((cp1610_cpu_options){0});
}

static uint16_t peek(const test_rig *rig, uint16_t address) {
    return cp1610_cpu_peek(rig->cpu, address);
}

static uint16_t result_from(test_rig *rig, uint16_t address) {
    rig_run_from(rig, address);
    return rig_register(rig, 0);
}

/* Writes as a program would. */
static void store(test_rig *rig, uint16_t address, uint16_t value) {
    LOAD(rig, 0x4000, MVII(1), value, MVO(1), address, HLT);
    rig_run_from(rig, 0x4000);
}

static uint16_t fetch(test_rig *rig, uint16_t address) {
    LOAD(rig, 0x4100, MVI(0), address, HLT);
    return result_from(rig, 0x4100);
}

TEST(memory_has_any_width) {
    for (unsigned width = 8; width <= 16; width++) {
        uint16_t ram[2] = {0};
        uint16_t rom[1] = {0xFFFF};
        test_rig *rig = start();
        rig_map(rig, (cp1610_region){.first = 0x100, .count = 2, .memory = ram, .width = width});
        rig_map(rig,
                (cp1610_region){
                    .first = 0x102, .count = 1, .memory = rom, .width = width, .read_only = true});
        for (uint16_t address = 0x100; address <= 0x101; address++) store(rig, address, 0xFFFF);
        store(rig, 0x102, 0);
        assert_int_equal(ram[1], (1U << width) - 1);
        assert_int_equal(fetch(rig, 0x100), (1U << width) - 1);
        assert_int_equal(fetch(rig, 0x102), (1U << width) - 1);
        assert_int_equal(rom[0], 0xFFFF);
    }
}

TEST(unmapped_addresses_read_as_all_ones) {
    test_rig *rig = start();
    assert_int_equal(fetch(rig, 0x205), 0);
    rig_map(rig, (cp1610_region){.first = 0x205, .count = 1});
    store(rig, 0x205, 1);
    assert_int_equal(fetch(rig, 0x205), 0xFFFF);
    assert_int_equal(fetch(rig, 0x206), 0);
}

TEST(a_later_region_covers_part_of_an_earlier_one) {
    uint16_t rom[4] = {0};
    test_rig *rig = start();
    rig_map(rig, (cp1610_region){.first = 0x1FE, .count = 4, .memory = rom, .width = 10});
    cp1610_region found = {.size = sizeof found};
    cp1610_cpu_region_at(rig->cpu, 0x9000, &found);
    assert_int_equal(found.first, 0x202);
    assert_int_equal(found.count, 0x10000 - 0x202);
    assert_ptr_equal(found.memory, &rig->memory[0x202]);
    cp1610_cpu_region_at(rig->cpu, 0x201, &found);
    assert_int_equal(found.first, 0x1FE);
    assert_int_equal(found.width, 10);
}

static void assert_refused(cp1610_region region, const char *cause) {
    cp1610_error error;
    assert_false(cp1610_cpu_map(start()->cpu, &region, &error));
    assert_int_equal(error.status, CP1610_ERROR_ARGUMENT);
    assert_contains(error.message, cause);
}

TEST(bad_arguments_are_refused_with_their_cause) {
    size_t size = sizeof(cp1610_region);
    assert_refused((cp1610_region){.count = 1}, "`size`");
    assert_refused((cp1610_region){size, .count = 0}, "at least one word");
    assert_refused((cp1610_region){size, .first = 0xFFFF, .count = 2}, "past $FFFF");
    assert_refused((cp1610_region){size, .count = 1, .width = 7}, "8 to 16");
    cp1610_error error;
    cp1610_cpu_options options = {.size = sizeof options, .timing = (cp1610_timing)9};
    assert_null(cp1610_cpu_create(&options, &error));
    assert_contains(error.message, "timing");
}

TEST(a_struct_without_its_size_changes_nothing) {
    test_rig *rig = start();
    assert_false(cp1610_cpu_set_state(rig->cpu, &(cp1610_cpu_state){.r[7] = 1}));
    assert_int_equal(rig_register(rig, 7), START);
    assert_false(cp1610_cpu_get_state(rig->cpu, &(cp1610_cpu_state){0}));
    assert_false(cp1610_cpu_region_at(rig->cpu, 0, &(cp1610_region){0}));
    assert_false(cp1610_cpu_observe(rig->cpu, &(cp1610_observer){0}));
}

TEST(a_shorter_struct_from_an_older_program_gets_defaults) {
    cp1610_cpu_options options = {.size = offsetof(cp1610_cpu_options, reset_vector),
                                  .reset_vector = 0x1234};
    cp1610_cpu *cpu = cp1610_cpu_create(&options, NULL);
    assert_int_equal(cp1610_cpu_register(cpu, 7), 0);
    cp1610_cpu_destroy(cpu);
}

static uint16_t count_reads(void *context, uint16_t address) {
    (void)address;
    return ++*(uint16_t *)context;
}

static uint16_t show_count(void *context, uint16_t address) {
    (void)address;
    return *(uint16_t *)context;
}

static void set_count(void *context, uint16_t address, uint16_t value) {
    (void)address;
    *(uint16_t *)context = value;
}

TEST(peek_and_poke_have_no_side_effects) {
    uint16_t count = 0;
    test_rig *rig = start();
    rig_map(rig, (cp1610_region){.first = 0x100,
                                 .count = 1,
                                 .context = &count,
                                 .read = count_reads,
                                 .peek = show_count,
                                 .poke = set_count});
    LOAD(rig, 0x100, 40);
    assert_int_equal(peek(rig, 0x100), 40);
    assert_int_equal(fetch(rig, 0x100), 41);
    assert_int_equal(fetch(rig, 0x100), 42);
    assert_int_equal(peek(rig, 0x100), 42);
}

/* Runs `MVII #5, R0; INCR R0; SDBD; ADDI #$0100, R0; HLT` at `at`, changing each word in turn. */
static void check_rewrites(test_rig *rig, uint16_t at, uint16_t through,
                           void (*change)(test_rig *, uint16_t, uint16_t)) {
    LOAD(rig, at, MVII(0), 5, INCR(0), SDBD, ADDI(0), 0x00, 0x01, HLT);
    for (uint16_t turn = 0; turn < 8; turn++) { /* enough for the words to stop being cached */
        assert_int_equal(result_from(rig, at), 0x106);
        change(rig, (uint16_t)(through + 1), 7);
        assert_int_equal(result_from(rig, at), 0x108);
        change(rig, (uint16_t)(through + 2), DECR(0));
        assert_int_equal(result_from(rig, at), 0x106);
        change(rig, (uint16_t)(through + 6), 2);
        assert_int_equal(result_from(rig, at), 0x206);
        change(rig, (uint16_t)(through + 4), MVII(0));
        assert_int_equal(result_from(rig, at), 0x200);
        change(rig, (uint16_t)(through + 1), 5);
        change(rig, (uint16_t)(through + 2), INCR(0));
        change(rig, (uint16_t)(through + 4), ADDI(0));
        change(rig, (uint16_t)(through + 6), 1);
    }
}

static void poke(test_rig *rig, uint16_t address, uint16_t value) {
    cp1610_cpu_poke(rig->cpu, address, value);
}

static void change_and_tell(test_rig *rig, uint16_t address, uint16_t value) {
    cp1610_region region = {.size = sizeof region};
    cp1610_cpu_region_at(rig->cpu, address, &region);
    region.memory[address - region.first] = value;
    cp1610_cpu_invalidate(rig->cpu, address, 1);
}

static void change_in_secret(test_rig *rig, uint16_t address, uint16_t value) {
    rig->memory[address] = value;
}

TEST(code_rewritten_by_the_program) {
    check_rewrites(start(), START, START, store);
}

TEST(code_rewritten_by_the_host) {
    check_rewrites(start(), START, START, poke);
    check_rewrites(start(), START, START, change_and_tell);
}

TEST(code_rewritten_across_the_wrap) {
    for (uint16_t at = 0xFFF4; at != 0; at++) check_rewrites(start(), at, at, store);
}

TEST(code_in_an_uncached_region) {
    test_rig *rig = start();
    rig_map(rig, (cp1610_region){.first = START + 4,
                                 .count = 16,
                                 .memory = &rig->memory[START + 4],
                                 .uncached = true});
    rig_map(rig, (cp1610_region){.first = START + 1,
                                 .count = 2,
                                 .memory = &rig->memory[START + 1],
                                 .uncached = true});
    check_rewrites(rig, START, START, change_in_secret);
}

TEST(code_rewritten_through_a_mirror) {
    test_rig *rig = start();
    LOAD(rig, START, MVII(0), 5, HLT);
    assert_int_equal(result_from(rig, START), 5);
    rig_map(rig, (cp1610_region){.first = 0x9000, .count = 16, .memory = &rig->memory[START]});
    check_rewrites(rig, START, 0x9000, store);

    uint16_t rom[8] = {0};
    rig = start();
    rig_map(rig, (cp1610_region){.first = START, .count = 8, .memory = rom, .read_only = true});
    rig_map(rig, (cp1610_region){.first = 0x9000, .count = 8, .memory = rom, .read_only = true});
    check_rewrites(rig, START, 0x9000, change_and_tell);
    check_rewrites(rig, START, 0x9000, poke);
}

TEST(an_instruction_rewrites_the_very_next_one) {
    test_rig *rig = start();
    LOAD(rig, START, MVO(1), START + 2, NOP, HLT);
    for (uint16_t turn = 0; turn < 8; turn++) {
        rig_set(rig, 0, 10);
        rig_set(rig, 1, turn % 2 ? INCR(0) : DECR(0));
        assert_int_equal(result_from(rig, START), turn % 2 ? 11 : 9);
    }
}

static uint16_t banks[2][4] = {{MVO(1), 0x6003, INCR(0), HLT}, {MVO(1), 0x6003, DECR(0), HLT}};

static void select_bank(void *context, uint16_t address, uint16_t value) {
    (void)address;
    rig_map(context, (cp1610_region){.first = 0x6000,
                                     .count = 4,
                                     .memory = banks[value],
                                     .read_only = true,
                                     .context = context,
                                     .write = select_bank});
}

TEST(a_bank_switches_under_the_running_code) {
    test_rig *rig = start();
    select_bank(rig, 0, 0);
    for (uint16_t turn = 0; turn < 8; turn++) {
        uint16_t bank = turn / 2 % 2;
        rig_set(rig, 0, 10);
        rig_set(rig, 1, bank);
        assert_int_equal(result_from(rig, 0x6000), bank ? 9 : 11);
    }
}

TEST(a_bank_switch_changes_an_operand_just_inside_it) {
    test_rig *rig = start();
    LOAD(rig, 0x5FFF, MVII(0), 1, HLT);
    assert_int_equal(result_from(rig, 0x5FFF), 1);
    uint16_t other[2] = {2, HLT};
    rig_map(rig, (cp1610_region){.first = 0x6000, .count = 2, .memory = other});
    assert_int_equal(result_from(rig, 0x5FFF), 2);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(memory_has_any_width),
        cmocka_unit_test(unmapped_addresses_read_as_all_ones),
        cmocka_unit_test(a_later_region_covers_part_of_an_earlier_one),
        cmocka_unit_test(bad_arguments_are_refused_with_their_cause),
        cmocka_unit_test(a_struct_without_its_size_changes_nothing),
        cmocka_unit_test(a_shorter_struct_from_an_older_program_gets_defaults),
        cmocka_unit_test(peek_and_poke_have_no_side_effects),
        cmocka_unit_test(code_rewritten_by_the_program),
        cmocka_unit_test(code_rewritten_by_the_host),
        cmocka_unit_test(code_rewritten_across_the_wrap),
        cmocka_unit_test(code_in_an_uncached_region),
        cmocka_unit_test(code_rewritten_through_a_mirror),
        cmocka_unit_test(an_instruction_rewrites_the_very_next_one),
        cmocka_unit_test(a_bank_switches_under_the_running_code),
        cmocka_unit_test(a_bank_switch_changes_an_operand_just_inside_it),
    };
    return cmocka_run_group_tests(tests, NULL, rig_finish);
}
