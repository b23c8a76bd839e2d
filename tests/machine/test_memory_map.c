/* The console's own memory map, its controllers, its ROM files and its faults. */
#include "machine/rig.h"

TEST(each_device_has_its_width) {
    static const struct {
        uint16_t address, ones, zeros;
    } cases[] = {{0x0000, 0x3FFF, 0x3800}, {0x000F, 0x3FFF, 0x3000}, {0x0010, 0x3FFF, 0x0000},
                 {0x001A, 0x3FFB, 0x3C00}, {0x0022, 0x3FFF, 0x3FFF}, {0x002C, 0x3FFF, 0x3FF0},
                 {0x0031, 0x3FFF, 0x3FF8}, {0x0032, 0x3FFF, 0x3FFC}, {0x0080, 0xFFFF, 0xFFFF},
                 {0x00FE, 0xFFFF, 0xFFFF}, {0x0100, 0x00FF, 0x0000}, {0x01EF, 0x00FF, 0x0000},
                 {0x01F4, 0x000F, 0x0000}, {0x0200, 0xFFFF, 0x0000}, {0x0360, 0xFFFF, 0xFFFF},
                 {0x1000, 0x02BE, 0x02BE}, {0x37FF, 0x00FF, 0x00FF}, {0x3800, 0x00FF, 0x0000},
                 {0x4100, 0xFFFF, 0xFFFF}, {0x5000, 0x0200, 0x0200}};
    cp1610_machine *machine = console(IDLE SHOW);
    for (size_t i = 0; i < CP_COUNT(cases); i++) {
        bus_write(machine, cases[i].address, 0xFFFF);
        assert_int_equal(bus_read(machine, cases[i].address), cases[i].ones);
        bus_write(machine, cases[i].address, 0);
        assert_int_equal(bus_read(machine, cases[i].address), cases[i].zeros);
        assert_int_equal(peek(machine, cases[i].address), cases[i].zeros);
    }
    cp1610_machine_destroy(machine);
}

static bool foreground_background(cp1610_machine *machine) {
    cp_stic_view view;
    assert_true(cp_machine_view_stic(machine, &view));
    return view.foreground_background;
}

/* $4000 is empty, $8000 is ROM and $C000 is RAM. */
TEST(the_stic_and_gram_overhear_their_aliases_under_any_memory) {
    cp1610_machine *machine = console(IDLE SHOW " ORG $8000\n REPEAT $4000\n DECLE 7\n ENDR\n"
                                                " MEMATTR $C000, $FFFF, \"+RW\"");
    static const uint16_t mode_reads[] = {0xFFFF, 7, 1};
    for (unsigned i = 1; i < 4; i++) {
        unsigned base = 0x4000 * i;
        bus_write(machine, base + 0x2C, i);
        assert_int_equal(peek(machine, 0x2C), 0x3FF0 + i);
        bus_write(machine, base + 0x3E05, i);
        assert_int_equal(peek(machine, GRAM + 5), i);
        assert_int_equal(peek(machine, GRAM + 0x205), i);

        bus_write(machine, base + 0x21, 1);
        assert_int_equal(peek(machine, base + 0x21), mode_reads[i - 1]);
        assert_true(foreground_background(machine));
        assert_int_equal(bus_read(machine, base + 0x21), mode_reads[i - 1]);
        assert_false(foreground_background(machine));
    }
    assert_int_equal(bus_read(machine, 0x7E05), 0xFFFF);
    assert_int_equal(bus_read(machine, 0xFE05), 3);
    cp1610_machine_destroy(machine);
}

TEST(fetching_from_an_alias_flips_the_mode_every_time) {
    cp1610_machine *machine = console(SHOW " ORG $C01F\nmain: MVO R0, $21\n NOP\n B main");
    for (unsigned pass = 0; pass < 3; pass++) {
        cp1610_machine_run_until(machine, cycles(machine) + 100);
        while (reg(machine, 7) != 0xC021) cp1610_machine_step(machine);
        assert_true(foreground_background(machine));
        cp1610_machine_run_until(machine, cycles(machine) + 1);
        assert_false(foreground_background(machine));
    }
    cp1610_machine_destroy(machine);
}

TEST(peeking_everywhere_and_poking_it_back_changes_nothing) {
    cp1610_machine *machine = console(" CFGVAR \"jlp\" = 3\n CFGVAR \"ecs\" = 1\n" IDLE SHOW
                                      " ORG $7000:1\n DECLE 1\n MEMATTR $A000, $A7FF, \"+RWB\"");
    bus_write(machine, 0x21, 0);
    bus_write(machine, 0x9F80, 3);
    cp1610_bytes before = save(machine);
    for (unsigned address = 0; address <= 0xFFFF; address++) {
        uint16_t word = peek(machine, address);
        bool is_sound = (address & 0xFEF0) == 0x00F0;
        if (!is_sound) poke(machine, address, word);
    }
    poke(machine, 0x7FFF, 0x7A51);
    poke(machine, 0x8034, 0x6A7A);
    assert_state_is(machine, before);
    cp1610_bytes_free(&before);
    cp1610_machine_destroy(machine);
}

TEST(controllers_ground_their_wires) {
    static const struct {
        unsigned keys;
        int disc;
        uint16_t wires;
    } cases[] = {{0, CP1610_DISC_RELEASED, 0x00},
                 {CP1610_KEY_0, -1, 0x48},
                 {CP1610_KEY_0 << 1 | CP1610_KEY_0 << 9, -1, 0xA5},
                 {CP1610_KEY_0 << 5, -1, 0x42},
                 {CP1610_KEY_CLEAR, -1, 0x88},
                 {CP1610_KEY_ENTER, -1, 0x28},
                 {CP1610_BUTTON_TOP, 0, 0xA4},
                 {CP1610_BUTTON_LEFT, 6, 0x73},
                 {CP1610_BUTTON_RIGHT, 15, 0xCC},
                 {1U << 15, 16, 0x00}};
    cp1610_machine *machine = console(IDLE SHOW);
    for (size_t i = 0; i < CP_COUNT(cases); i++) {
        for (unsigned hand = 0; hand < 2; hand++) {
            cp1610_machine_set_controller(machine, hand, cases[i].keys, cases[i].disc);
            assert_int_equal(bus_read(machine, 0x1FF - hand), 0xFF ^ cases[i].wires);
            assert_int_equal(bus_read(machine, 0x1FE + hand), 0xFF);
            cp1610_machine_set_controller(machine, hand, 0, CP1610_DISC_RELEASED);
        }
    }
    cp1610_machine_destroy(machine);
}

TEST(a_polling_loop_sees_a_press_and_a_port_turned_to_output) {
    cp1610_machine *machine = console(SHOW "main: MVI $1FF, R0\n CMPI #$FF, R0\n BEQ main\n"
                                           " MVII #$C0, R1\n MVO R1, $1F8\n MVI $1FF, R1\n HLT");
    run_frames(machine, 2);
    cp1610_machine_set_controller(machine, 0, CP1610_KEY_ENTER, CP1610_DISC_RELEASED);
    run_to_halt(machine);
    assert_int_equal(reg(machine, 0), 0xD7);
    assert_int_equal(reg(machine, 1), 0);
    cp1610_machine_reset(machine);
    assert_int_equal(peek(machine, 0x1FF), 0xD7);
    cp1610_machine_destroy(machine);
}

TEST(neighbouring_disc_directions_differ_in_one_wire) {
    cp1610_machine *machine = console(IDLE SHOW);
    unsigned previous = 0xFF ^ 0x0C;
    for (int disc = 0; disc < 16; disc++) {
        cp1610_machine_set_controller(machine, 0, 0, disc);
        unsigned change = peek(machine, 0x1FF) ^ previous;
        assert_true(change != 0 && (change & (change - 1)) == 0);
        previous ^= change;
    }
    cp1610_machine_destroy(machine);
}

static const char *refusal(const cp1610_file *exec, const cp1610_file *grom) {
    static cp1610_error error;
    cp1610_machine_options options = {
        .kind = CP1610_MACHINE_INTELLIVISION, .exec = exec, .grom = grom};
    assert_null(try_machine(" HLT", options, &error));
    assert_int_equal(error.status, CP1610_ERROR_DATA);
    return error.message;
}

TEST(rom_files_of_the_wrong_size_are_refused) {
    assert_string_equal(
        refusal(counting_grom(), NULL),
        "counting.bin: an EXEC has 8192 bytes, but this file has 2048; is it a GROM?");
    assert_string_equal(refusal(NULL, tiny_exec()),
                        "tiny.bin: a GROM has 2048 bytes, but this file has 8192; is it an EXEC?");
    assert_string_equal(refusal(&(cp1610_file){"e", "", 0}, NULL),
                        "e: an EXEC has 8192 bytes, but this file has 0");
}

static const char *fault_at(cp1610_machine *machine, uint16_t address) {
    assert_int_equal(cp1610_machine_run_until(machine, 10 * FRAME), CP1610_STOP_FAULT);
    assert_int_equal(reg(machine, 7), address);
    assert_int_equal(cp1610_machine_step(machine), CP1610_STOP_FAULT);
    assert_int_equal(reg(machine, 7), address);
    return cp1610_machine_fault(machine);
}

TEST(running_into_nothing_names_the_last_jumps_and_the_map) {
    cp1610_machine *machine = console(SHOW "main: MVI $9000, R0\n J $9000\n ORG $7000:2\n NOP\n"
                                           " MEMATTR $C000, $C7FF, \"+RW\"");
    assert_string_equal(fault_at(machine, 0x9000),
                        "the program ran into unmapped memory at $9000\n"
                        "last jumps, latest first, were from $5009 $1002\n"
                        "memory map:\n"
                        "  $0000-$007F  STIC registers\n"
                        "  $0100-$01EF  scratch RAM\n"
                        "  $01F0-$01FF  sound chip\n"
                        "  $0200-$035F  system RAM\n"
                        "  $1000-$1FFF  EXEC\n"
                        "  $3000-$3FFF  GROM and GRAM\n"
                        "  $5000-$500B  cartridge ROM\n"
                        "  $7000-$7FFF  nothing, page 0 selected\n"
                        "  $C000-$C7FF  cartridge RAM");
    cp1610_machine_destroy(machine);
}

TEST(a_jump_to_zero_is_no_halt) {
    cp1610_machine *machine = console(SHOW "main: CLRR R7");
    assert_contains(fault_at(machine, 0), "ran into STIC registers at $0000");
    cp1610_machine_destroy(machine);
}

TEST(a_hook_that_resumes_the_boot_needs_a_header) {
    cp1610_machine *machine = make_machine(" ORG $4800\n J $1041", (cp1610_machine_options){0});
    assert_int_equal(cp1610_machine_run_until(machine, 200 * FRAME), CP1610_STOP_FAULT);
    assert_contains(cp1610_machine_fault(machine), "found no cartridge header at $5000");
    cp1610_machine_destroy(machine);
}

TEST(a_call_into_the_built_in_boot_rom_asks_for_the_real_one) {
    cp1610_machine *machine = make_machine(" ORG $4800\n CALL $187B", (cp1610_machine_options){0});
    const char *fault = fault_at(machine, 0x187B);
    assert_contains(fault, "$187B");
    assert_contains(fault, "--exec");
    assert_contains(fault, "from $4800");
    cp1610_machine_destroy(machine);

    machine = console(SHOW "main: CALL $187B");
    run_to_halt(machine);
    cp1610_machine_destroy(machine);
}

TEST(reset_keeps_memory_and_time_but_not_pages) {
    cp1610_machine *machine =
        console(SHOW "main: HLT\n ORG $7000:0\n DECLE 10\n ORG $7000:1\n DECLE 11");
    bus_write(machine, 0x0300, 42);
    bus_write(machine, 0x7FFF, 0x7A51);
    run_to_halt(machine);
    uint64_t before = cycles(machine);
    cp1610_machine_reset(machine);
    assert_int_equal(reg(machine, 7), 0x1000);
    assert_int_equal(cycles(machine), before);
    assert_int_equal(peek(machine, 0x0300), 42);
    assert_int_equal(peek(machine, 0x7000), 10);
    assert_int_equal(cp1610_machine_step(machine), CP1610_STOP_BUDGET);
    cp1610_machine_destroy(machine);
}

TEST(what_the_host_maps_outlasts_page_flips_jlp_loads_and_resets) {
    cp1610_machine *machine = console(IDLE SHOW " CFGVAR \"jlp\" = 2\n CFGVAR \"jlp_flash\" = 0\n"
                                                " ORG $9000:1\n DECLE 11");
    uint16_t old[2] = {1, 2}, words[3] = {3, 4, 5};
    cp1610_region region = {sizeof region, 0x8FFF, CP_COUNT(old), old};
    assert_true(cp1610_machine_map(machine, &region, NULL));
    region = (cp1610_region){sizeof region, 0x8FFF, CP_COUNT(words), words};
    assert_true(cp1610_machine_map(machine, &region, NULL));
    region.count = 0;
    assert_false(cp1610_machine_map(machine, &region, NULL));
    cp1610_bytes start = save(machine);
    for (int change = 0; change < 4; change++) {
        if (change == 0) bus_write(machine, 0x9FFF, 0x9A51);
        if (change == 1) bus_write(machine, 0x8033, 0x4A5A);
        if (change == 2) load(machine, start);
        if (change == 3) cp1610_machine_reset(machine);
        for (unsigned i = 0; i < 3; i++) assert_int_equal(bus_read(machine, 0x8FFF + i), 3 + i);
    }
    cp1610_cpu_set_register(cp1610_machine_cpu(machine), 7, 0xA000);
    assert_contains(fault_at(machine, 0xA000), "$9000-$9001  added device");
    cp1610_bytes_free(&start);
    cp1610_machine_destroy(machine);
}

TEST(the_fault_map_names_every_kind_of_device) {
    cp1610_machine *machine =
        console(SHOW "main: J $E000\n CFGVAR \"ecs\" = 1\n CFGVAR \"jlp\" = 1\n"
                     " MEMATTR $A000, $A7FF, \"+RWB\"\n MEMATTR $D000, $D0FF, \"+W\"");
    static const char *const lines[] = {
        "$0040-$005F  bank registers", "$00F0-$00FF  ECS sound chip", "$4000-$47FF  ECS RAM",
        "$8040-$9F7F  cartridge RAM",  "$9F80-$9FFF  JLP registers",  "$D000-$D0FF  write-only"};
    const char *fault = fault_at(machine, 0xE000);
    for (size_t i = 0; i < CP_COUNT(lines); i++) assert_contains(fault, lines[i]);
    cp1610_machine_destroy(machine);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_device_has_its_width),
        cmocka_unit_test(the_stic_and_gram_overhear_their_aliases_under_any_memory),
        cmocka_unit_test(fetching_from_an_alias_flips_the_mode_every_time),
        cmocka_unit_test(peeking_everywhere_and_poking_it_back_changes_nothing),
        cmocka_unit_test(controllers_ground_their_wires),
        cmocka_unit_test(a_polling_loop_sees_a_press_and_a_port_turned_to_output),
        cmocka_unit_test(neighbouring_disc_directions_differ_in_one_wire),
        cmocka_unit_test(rom_files_of_the_wrong_size_are_refused),
        cmocka_unit_test(running_into_nothing_names_the_last_jumps_and_the_map),
        cmocka_unit_test(the_fault_map_names_every_kind_of_device),
        cmocka_unit_test(a_jump_to_zero_is_no_halt),
        cmocka_unit_test(a_hook_that_resumes_the_boot_needs_a_header),
        cmocka_unit_test(a_call_into_the_built_in_boot_rom_asks_for_the_real_one),
        cmocka_unit_test(reset_keeps_memory_and_time_but_not_pages),
        cmocka_unit_test(what_the_host_maps_outlasts_page_flips_jlp_loads_and_resets),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
