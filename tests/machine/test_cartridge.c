/* The hardware in cartridges, and the ECS. */
#include <string.h>

#include "base/buffer.h"
#include "machine/rig.h"

#include <string.h>

#define JLP(mode) " CFGVAR \"jlp\" = " #mode "\n" IDLE SHOW

enum { FLASH_ADDRESS = 0x8025, FLASH_ROW = 0x8026, JLP_RAM = 0x8040, LOW = 0x9F8E, HIGH = 0x9F8F };

TEST(ram_may_be_narrow_preloaded_or_write_only) {
    cp1610_machine *machine = console(IDLE SHOW " MEMATTR $D000, $D0FF, \"+RWN\"\n"
                                                " ORG $E000, $E000, \"=RW\"\n DECLE 5\n"
                                                " MEMATTR $F000, $F0FF, \"=W\"");
    assert_int_equal(peek(machine, 0xE000), 5);
    for (unsigned address = 0xD000; address <= 0xF000; address += 0x1000) {
        bus_write(machine, address, 0x1234);
    }
    assert_int_equal(bus_read(machine, 0xD000), 0x0034);
    assert_int_equal(bus_read(machine, 0xE000), 0x1234);
    assert_int_equal(bus_read(machine, 0xF000), 0xFFFF);
    cp1610_machine_destroy(machine);
}

/* The first two are the examples in the Intellicart's manual. */
TEST(a_banked_window_shows_any_256_word_boundary_and_wraps) {
    cp1610_machine *machine = console(IDLE SHOW " MEMATTR $6000, $6FFF, \"+RB\"\n"
                                                " ORG $6123, $3923\n DECLE 1\n"
                                                " ORG $6123, $4023\n DECLE 2\n"
                                                " ORG $6123, $0023\n DECLE 3");
    static const uint16_t banks[] = {0x38, 0xAB3F, 0xFF}, homes[] = {0x3923, 0x4023, 0x0023};
    for (unsigned i = 0; i < 3; i++) {
        bus_write(machine, 0x46, banks[i]);
        assert_int_equal(bus_read(machine, 0x6123), i + 1);
        assert_int_equal(cp_machine_image_address(machine, 0x6123), homes[i]);
    }
    bus_write(machine, 0x56, 0x38);
    assert_int_equal(bus_read(machine, 0x6923), 1);
    assert_int_equal(bus_read(machine, 0x6123), 3);
    bus_write(machine, 0x45, 0x38);
    assert_int_equal(bus_read(machine, 0x5000), 0x0200);
    cp1610_machine_destroy(machine);
}

TEST(code_written_through_a_window_runs_at_its_home) {
    cp1610_machine *machine =
        console(SHOW "main: CALL routine\n MVII #$51, R1\n MVO R1, $4A\n MVII #20, R1\n"
                     " MVO R1, $A001\n CALL routine\n HLT\n"
                     " ORG $5100\nroutine: ADDI #1, R0\n JR R5\n MEMATTR $A000, $A7FF, \"+RWB\"");
    run_to_halt(machine);
    assert_int_equal(reg(machine, 0), 21);
    cp1610_machine_destroy(machine);
}

TEST(a_page_is_flipped_only_by_its_own_key_at_its_own_address) {
    cp1610_machine *machine =
        console(IDLE SHOW " ORG $A000:0\n DECLE 10\n ORG $A000:15\n DECLE 25\n"
                          " ORG $D000:3, \"=RW\"\n RMB $1000");
    bus_write(machine, 0xAFFF, 0xDA5F);
    bus_write(machine, 0xAFFE, 0xAA5F);
    bus_write(machine, 0xAFFF, 0xAA6F);
    assert_int_equal(bus_read(machine, 0xA000), 10);
    bus_write(machine, 0xAFFF, 0xAA5F);
    assert_int_equal(bus_read(machine, 0xA000), 25);
    assert_int_equal(cp_machine_page_at(machine, 0xA123), 15);
    assert_int_equal(cp_machine_page_at(machine, 0x5000), -1);

    bus_write(machine, 0xDFFF, 0xDA53);
    bus_write(machine, 0xD000, 77);
    bus_write(machine, 0xDFFF, 0xDA54);
    assert_int_equal(bus_read(machine, 0xD000), 0xFFFF);
    bus_write(machine, 0xDFFF, 0xDA53);
    assert_int_equal(bus_read(machine, 0xD000), 77);
    cp1610_machine_destroy(machine);
}

TEST(a_program_can_flip_the_page_from_under_itself) {
    cp1610_machine *machine = console(SHOW " ORG $A000:0\nmain: MVII #$AA51, R1\n MVO R1, $AFFF\n"
                                           " MVII #1, R0\n HLT\n ORG $A004:1\n MVII #2, R0\n HLT");
    run_to_halt(machine);
    assert_int_equal(reg(machine, 0), 2);
    cp1610_machine_destroy(machine);
}

TEST(jlp_multiplies_and_divides) {
    static const uint16_t cases[][5] = {
        {0x9F80, 0xFFFE, 0x0003, 0xFFFA, 0xFFFF}, /* -2 * 3 */
        {0x9F82, 0xFFFF, 0xFFFE, 0x0002, 0xFFFF}, /* -1 * 65534 */
        {0x9F84, 0xFFFF, 0xFFFE, 0x0002, 0xFFFE}, /* 65535 * -2 */
        {0x9F86, 0xFFFF, 0xFFFF, 0x0001, 0xFFFE}, /* 65535 * 65535 */
        {0x9F88, 0xFFF9, 0x0002, 0xFFFD, 0xFFFF}, /* -7 / 2 */
        {0x9F88, 0x8000, 0xFFFF, 0x8000, 0x0000}, /* -32768 / -1 */
        {0x9F8A, 0xFFF9, 0x000A, 0x1998, 0x0009}, /* 65529 / 10 */
        {0x9F8A, 0xFFF9, 0x0000, 0x1998, 0x0009}, /* by zero, as jzIntv does */
    };
    cp1610_machine *machine = console(JLP(1));
    for (size_t i = 0; i < CP_COUNT(cases); i++) {
        bus_write(machine, cases[i][0], cases[i][1]);
        bus_write(machine, cases[i][0] + 1U, cases[i][2]);
        assert_int_equal(bus_read(machine, LOW), cases[i][3]);
        assert_int_equal(bus_read(machine, HIGH), cases[i][4]);
    }
    assert_false(cp1610_machine_has_flash(machine));
    cp1610_machine_destroy(machine);
}

TEST(jlp_crc_matches_jzintv_and_random_numbers_change_only_when_read) {
    cp1610_machine *machine = console(JLP(1));
    bus_write(machine, 0x9FFD, 0xFFFF);
    bus_write(machine, 0x9FFC, 0x1234);
    bus_write(machine, 0x9FFC, 0x5678);
    assert_int_equal(bus_read(machine, 0x9FFD), 0x34EA);
    assert_int_equal(bus_read(machine, 0x9FFF), 0);

    unsigned any = 0, all = 0xFFFF;
    for (unsigned i = 0; i < 64; i++) {
        uint16_t next = peek(machine, 0x9FFE);
        assert_int_equal(bus_read(machine, 0x9FFE), next);
        any |= next;
        all &= next;
    }
    assert_true(any == 0xFFFF && all == 0);
    cp1610_machine_destroy(machine);
}

TEST(jlp_covers_the_cartridge_only_while_it_is_on) {
    cp1610_machine *machine = console(JLP(2) " CFGVAR \"jlp_flash\" = 0\n ORG $8040\n DECLE 9");
    assert_int_equal(bus_read(machine, JLP_RAM), 9);
    bus_write(machine, 0x8033, 0x4A5A);
    bus_write(machine, JLP_RAM, 1234);
    bus_write(machine, 0x8034, 0x6A7A);
    assert_int_equal(bus_read(machine, JLP_RAM), 9);
    assert_int_equal(bus_read(machine, 0x9FFF), 0xFFFF);
    bus_write(machine, 0x8033, 0x4A5A);
    assert_int_equal(bus_read(machine, JLP_RAM), 1234);
    cp1610_machine_reset(machine);
    assert_int_equal(peek(machine, JLP_RAM), 9);
    cp1610_machine_destroy(machine);
}

static void write_row(cp1610_machine *machine, unsigned row, unsigned last_word) {
    poke(machine, JLP_RAM + 95, last_word);
    bus_write(machine, FLASH_ADDRESS, JLP_RAM);
    bus_write(machine, FLASH_ROW, row);
    bus_write(machine, 0x802D, 0xC0DE);
    assert_int_equal(bus_read(machine, 0x802D), 0);
}

static uint16_t last_word_of(cp1610_machine *machine, unsigned row) {
    poke(machine, 0x9F7F, 1);
    bus_write(machine, FLASH_ADDRESS, 0x9F80 - 96);
    bus_write(machine, FLASH_ROW, row);
    bus_write(machine, 0x802E, 0xDEC0);
    return peek(machine, 0x9F7F);
}

TEST(flash_is_written_by_the_row_and_erased_by_the_sector) {
    cp1610_machine *machine = console(JLP(3));
    unsigned first = bus_read(machine, 0x8023), last = bus_read(machine, 0x8024);
    assert_int_equal(last - first + 1, 4 * 8);
    assert_int_equal(last_word_of(machine, last), 0xFFFF);
    assert_int_equal(last_word_of(machine, last + 1), 1);
    assert_int_equal(last_word_of(machine, first - 1), 1);
    write_row(machine, last + 1, 0);
    assert_false(cp1610_machine_flash_changed(machine));

    write_row(machine, first + 7, 0x0FF0);
    write_row(machine, first + 7, 0x00FF);
    write_row(machine, first + 8, 0x1234);
    assert_true(cp1610_machine_flash_changed(machine));
    assert_int_equal(last_word_of(machine, first + 7), 0x0FF0);
    bus_write(machine, FLASH_ROW, first + 1);
    bus_write(machine, 0x802F, 0xBEEE);
    assert_int_equal(last_word_of(machine, first + 7), 0x0FF0);
    bus_write(machine, 0x802F, 0xBEEF);
    assert_int_equal(last_word_of(machine, first + 7), 0xFFFF);
    assert_int_equal(last_word_of(machine, first + 8), 0x1234);

    poke(machine, 0x9F7F, 1);
    bus_write(machine, FLASH_ADDRESS, 0x9F80 - 95);
    bus_write(machine, 0x802E, 0xDEC0);
    assert_int_equal(peek(machine, 0x9F7F), 1);
    cp1610_machine_destroy(machine);
}

TEST(a_flash_save_fits_any_cartridge_with_room_for_it) {
    cp1610_machine *machine = console(JLP(3));
    write_row(machine, 0xFF, 0x1234);
    cp1610_bytes bytes;
    assert_true(cp1610_machine_save_flash(machine, &bytes, NULL));
    assert_false(cp1610_machine_flash_changed(machine));
    cp1610_machine_destroy(machine);
    cp1610_file file = {"game.flash", bytes.data, bytes.size};

    machine = console(" CFGVAR \"jlp_flash\" = 5\n" JLP(3) " NOP");
    write_row(machine, 0x100, 0);
    assert_true(cp1610_machine_load_flash(machine, &file, NULL));
    assert_false(cp1610_machine_flash_changed(machine));
    assert_int_equal(last_word_of(machine, 0xFF), 0x1234);
    assert_int_equal(last_word_of(machine, 0x100), 0xFFFF);
    cp1610_machine_destroy(machine);

    cp1610_error error;
    machine = console(" CFGVAR \"jlp_flash\" = 3\n" JLP(3));
    assert_false(cp1610_machine_load_flash(machine, &file, &error));
    assert_string_equal(error.message,
                        "game.flash: the flash save has 4 sectors, but the cartridge has only 3; "
                        "add --jlp-flash 4");
    assert_false(cp1610_machine_load(machine, &file, &error));
    assert_string_equal(error.message, "game.flash: not a cp1610 snapshot");
    cp1610_machine_destroy(machine);
    cp1610_bytes_free(&bytes);
}

TEST(a_save_from_jzintv_is_read_and_written_back_in_its_format) {
    enum { SECTOR = 1536, ROW = 192, FIRST_ROW = 224 };
    static uint8_t theirs[3 * SECTOR];
    memset(theirs, 0xFF, sizeof theirs);
    theirs[ROW] = 0x34, theirs[ROW + 1] = 0x12;
    cp1610_machine *machine = console(" CFGVAR \"jlp_flash\" = 2\n" JLP(3));
    cp1610_error error;
    assert_false(
        cp1610_machine_load_flash(machine, &(cp1610_file){"j", theirs, 3 * SECTOR}, &error));
    assert_contains(error.message,
                    "has 3 sectors, but the cartridge has only 2; add --jlp-flash 3");
    assert_true(cp1610_machine_load_flash(machine, &(cp1610_file){"j", theirs, SECTOR}, NULL));
    bus_write(machine, FLASH_ADDRESS, JLP_RAM);
    bus_write(machine, FLASH_ROW, FIRST_ROW + 1);
    bus_write(machine, 0x802E, 0xDEC0);
    assert_int_equal(peek(machine, JLP_RAM), 0x1234);

    bus_write(machine, FLASH_ROW, FIRST_ROW + 8);
    bus_write(machine, 0x802D, 0xC0DE);
    theirs[SECTOR] = 0x34, theirs[SECTOR + 1] = 0x12;
    cp1610_bytes written;
    assert_true(cp1610_machine_save_flash(machine, &written, NULL));
    assert_int_equal(written.size, 2 * SECTOR);
    assert_memory_equal(written.data, theirs, written.size);
    cp1610_bytes_free(&written);
    cp1610_machine_destroy(machine);
}

TEST(the_ecs_adds_ram_and_a_sound_chip_and_hides_gram_aliases) {
    cp1610_machine *machine = console(" CFGVAR \"ecs_compat\" = 2\n" IDLE SHOW);
    bus_write(machine, 0x47FF, 0xD5B2);
    bus_write(machine, 0x00F0, 0x1234);
    bus_write(machine, 0x7FFF, 0x7A5F);
    assert_int_equal(bus_read(machine, 0x47FF), 0x00B2);
    assert_int_equal(bus_read(machine, 0x00F0), 0x0034);
    assert_int_equal(bus_read(machine, 0x01F0), 0);
    assert_int_equal(peek(machine, GRAM + 0x1FF), 0);
    cp1610_machine_destroy(machine);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(ram_may_be_narrow_preloaded_or_write_only),
        cmocka_unit_test(a_banked_window_shows_any_256_word_boundary_and_wraps),
        cmocka_unit_test(code_written_through_a_window_runs_at_its_home),
        cmocka_unit_test(a_page_is_flipped_only_by_its_own_key_at_its_own_address),
        cmocka_unit_test(a_program_can_flip_the_page_from_under_itself),
        cmocka_unit_test(jlp_multiplies_and_divides),
        cmocka_unit_test(jlp_crc_matches_jzintv_and_random_numbers_change_only_when_read),
        cmocka_unit_test(jlp_covers_the_cartridge_only_while_it_is_on),
        cmocka_unit_test(flash_is_written_by_the_row_and_erased_by_the_sector),
        cmocka_unit_test(a_flash_save_fits_any_cartridge_with_room_for_it),
        cmocka_unit_test(a_save_from_jzintv_is_read_and_written_back_in_its_format),
        cmocka_unit_test(the_ecs_adds_ram_and_a_sound_chip_and_hides_gram_aliases),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
