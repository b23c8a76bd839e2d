/* The Intellivoice and the ECS as a program meets them, and the options that attach them. */
#include "machine/rig.h"

#include <stdlib.h>
#include <string.h>

#include "base/buffer.h"

enum { COMMAND = 0x80, FIFO = 0x81, FLAG = 0x8000, RESET = 0x400, RATE = 48000 };
enum { ENABLE = 0xF8, ROWS = 0xFE, COLUMNS = 0xFF, DRIVE_ROWS = 0x40, DRIVE_COLUMNS = 0x80 };

#define KEY(row, column) (UINT64_C(1) << (8 * (row) + (column)))

/* Says, again and again, 15 periods of pulses at 100 Hz and then 15 of noise, each 6.4 ms. */
#define TALKER                                                                                     \
    "main: MVII #words, R4\n"                                                                      \
    "wait: MVI $80, R0\n TSTR R0\n BPL wait\n"                                                     \
    "    REPEAT 6\n MVI@ R4, R0\n MVO R0, $81\n ENDR\n"                                            \
    "    CLRR R0\n MVO R0, $80\n B main\n"                                                         \
    "words: DECLE $17F, $24B, $1FD, $02D, $000, $000\n" SHOW

static const cp1610_machine_options with_voice = {.voice = CP1610_ATTACHED, .sample_rate = RATE};
static const cp1610_machine_options with_ecs = {.ecs = CP1610_ATTACHED};

TEST(one_command_and_64_words_can_wait) {
    cp1610_machine *machine = console(" CFGVAR \"voice\" = 1\n" IDLE SHOW);
    assert_int_equal(bus_read(machine, COMMAND), FLAG);
    bus_write(machine, COMMAND, 4); /* a pause of 96 ms */
    run_frames(machine, 1);
    assert_int_equal(bus_read(machine, COMMAND), FLAG);
    bus_write(machine, COMMAND, 5);
    bus_write(machine, COMMAND, 1);
    run_frames(machine, 4);
    assert_int_equal(bus_read(machine, COMMAND), 0);
    run_frames(machine, 6);
    bus_write(machine, COMMAND, 5); /* which the lost pause of a second would hold up */
    run_frames(machine, 2);
    assert_int_equal(peek(machine, COMMAND), FLAG);

    for (unsigned words = 0; words <= 64; words++) {
        assert_int_equal(bus_read(machine, FIFO), words == 64 ? FLAG : 0);
        bus_write(machine, FIFO, 0x3FF);
    }
    bus_write(machine, FIFO, RESET);
    assert_int_equal(bus_read(machine, FIFO), 0);
    for (unsigned words = 0; words < 64; words++) bus_write(machine, FIFO, 0);
    cp1610_machine_reset(machine);
    assert_int_equal(peek(machine, FIFO), 0);
    cp1610_machine_destroy(machine);
}

TEST(speech_is_heard_at_its_pitch_in_ntsc_and_pal) {
    static int16_t samples[RATE];
    for (int pal = 0; pal < 2; pal++) {
        cp1610_machine_options options = with_voice;
        options.pal = pal;
        cp1610_machine *machine = console_with(TALKER, options);
        cp1610_machine_run_until(machine, (uint64_t)(cp1610_machine_clock_hz(machine) * 0.16));
        size_t count = cp1610_machine_sound(machine, samples, RATE), first = 0, last = 0,
               pulses = 0;
        for (size_t i = 1; i < count; i++) {
            if (samples[i] < 2000 || samples[i - 1] >= 2000) continue;
            if (pulses++ == 0) first = i;
            last = i;
        }
        assert_int_equal(pulses, 15);
        assert_in_range(last - first, 14 * RATE / 100 - 2, 14 * RATE / 100 + 2);
        cp1610_machine_destroy(machine);
    }
}

/* One machine is heard, looked at and saved at every turn; the other runs deaf and unbroken. */
static void check_snapshots(const char *source, uint32_t longest_turn) {
    test_random random = {longest_turn};
    cp1610_machine *watched = console_with(source, with_voice);
    cp1610_machine *left = console_with(source, (cp1610_machine_options){.voice = CP1610_ATTACHED});
    for (int turn = 0; turn < 200; turn++) {
        cp1610_bytes before = save(watched);
        uint64_t end = cycles(watched) + 1 + random_below(&random, longest_turn);
        cp1610_machine_run_until(watched, end + 999);
        load(watched, before);
        cp1610_bytes_free(&before);
        cp1610_machine_run_until(watched, end);
        cp1610_machine_sound(watched, (int16_t[99]){0}, 99);
        peek(watched, COMMAND);
    }
    cp1610_machine_run_until(left, cycles(watched));
    cp1610_bytes expected = save(left);
    assert_state_is(watched, expected);
    cp1610_bytes_free(&expected);
    cp1610_machine_destroy(watched);
    cp1610_machine_destroy(left);
}

TEST(snapshots_are_exact_in_mid_word_and_in_silence) {
    check_snapshots(TALKER, 5000);
    check_snapshots(IDLE SHOW, 5000);
    check_snapshots(IDLE SHOW, 80000);
}

/* Command 0 jumps to the byte after the jump, which is a pause of 15 periods. */
TEST(the_users_voice_rom_takes_the_place_of_ours) {
    static const uint8_t bytes[2048] = {0xE0, 0x40, 0xFF};
    cp1610_machine_options options = with_voice;
    options.voice_rom = &(cp1610_file){"voice.bin", bytes, sizeof bytes};
    cp1610_machine *machine = console_with(IDLE SHOW, options);
    bus_write(machine, COMMAND, 0);
    run_frames(machine, 1);
    bus_write(machine, COMMAND, 0);
    run_frames(machine, 4);
    assert_int_equal(peek(machine, COMMAND), 0);
    run_frames(machine, 2);
    assert_int_equal(peek(machine, COMMAND), FLAG);

    cp1610_bytes snapshot = save(machine);
    cp1610_machine *other = console_with(IDLE SHOW, with_voice);
    cp1610_error error;
    assert_false(
        cp1610_machine_load(other, &(cp1610_file){"s", snapshot.data, snapshot.size}, &error));
    assert_contains(error.message, "--voice-rom");
    cp1610_bytes_free(&snapshot);
    cp1610_machine_destroy(machine);
    cp1610_machine_destroy(other);
}

/* Drives one wire of a port low, and returns those of the other that follow it. */
static unsigned scan(cp1610_machine *machine, unsigned port, unsigned wire) {
    bus_write(machine, ENABLE, port == ROWS ? DRIVE_ROWS : DRIVE_COLUMNS);
    bus_write(machine, port, ~(1U << wire));
    return bus_read(machine, port == ROWS ? COLUMNS : ROWS) ^ 0xFFU;
}

TEST(the_keyboard_scans_either_way_and_keys_on_one_wire_hide_each_other) {
    cp1610_machine *machine = console_with(IDLE SHOW, with_ecs);
    cp1610_machine_set_keyboard(machine, CP1610_KEYBOARD_COMPUTER, KEY(2, 5));
    for (unsigned wire = 0; wire < 8; wire++) {
        assert_int_equal(scan(machine, ROWS, wire), wire == 2 ? 1 << 5 : 0);
        assert_int_equal(scan(machine, COLUMNS, wire), wire == 5 ? 1 << 2 : 0);
    }
    cp1610_machine_set_keyboard(machine, CP1610_KEYBOARD_COMPUTER, KEY(6, 7) | KEY(5, 7));
    assert_int_equal(scan(machine, ROWS, 5), 0);
    assert_int_equal(scan(machine, COLUMNS, 7), 0x60);
    cp1610_machine_destroy(machine);
}

TEST(the_music_keyboard_reads_any_chord_but_only_by_rows) {
    cp1610_machine *machine = console_with(IDLE SHOW, with_ecs);
    cp1610_machine_set_keyboard(machine, CP1610_KEYBOARD_MUSIC,
                                KEY(0, 0) | KEY(0, 4) | KEY(6, 0) | KEY(6, 1));
    cp1610_bytes snapshot = save(machine);
    cp1610_machine_set_keyboard(machine, CP1610_KEYBOARD_MUSIC, 0);
    load(machine, snapshot);
    assert_int_equal(scan(machine, ROWS, 0), 0x11);
    assert_int_equal(scan(machine, ROWS, 6), 0x01); /* there is no 50th key */
    assert_int_equal(scan(machine, COLUMNS, 0), 0);
    cp1610_bytes_free(&snapshot);
    cp1610_machine_destroy(machine);
}

TEST(controllers_3_and_4_and_the_serial_port_answer) {
    cp1610_machine *machine = console_with(IDLE SHOW, with_ecs);
    cp1610_machine_set_controller(machine, 2, CP1610_KEY_ENTER, CP1610_DISC_RELEASED);
    cp1610_machine_set_controller(machine, 3, 0, 0);
    assert_int_equal(bus_read(machine, 0xFF), 0xFF ^ 0x28);
    assert_int_equal(bus_read(machine, 0xFE), 0xFF ^ 0x04);
    assert_int_equal(bus_read(machine, 0x1FF), 0xFF);
    assert_int_equal(bus_read(machine, 0xE0), 2);
    cp1610_machine_destroy(machine);
}

TEST(the_ecs_rom_has_its_pages_and_hides_the_cartridge) {
    static uint8_t bytes[24576];
    for (size_t i = 0; i < sizeof bytes; i++) bytes[i] = (uint8_t)(1 + i / 8192);
    cp1610_machine_options options = with_ecs;
    options.ecs_rom = &(cp1610_file){"ecs.bin", bytes, sizeof bytes};
    cp1610_machine *machine = console_with(
        IDLE SHOW " ORG $7000\n DECLE 7\n ORG $E000, $E000, \"=RW\"\n RMB 4096", options);
    assert_int_equal(peek(machine, 0x2000), 0xFFFF);
    assert_int_equal(peek(machine, 0x7000), 0x0202);
    assert_int_equal(peek(machine, 0xE000), 0);
    cp1610_bytes at_reset = save(machine);
    for (int again = 0; again < 2; again++) {
        bus_write(machine, 0x2FFF, 0x2A51);
        bus_write(machine, 0x7FFF, 0x7A5F);
        bus_write(machine, 0xEFFF, 0xEA51);
        assert_int_equal(bus_read(machine, 0x2FFF), 0x0101);
        assert_int_equal(bus_read(machine, 0x7000), 7);
        assert_int_equal(bus_read(machine, 0xE000), 0x0303);
        if (again) cp1610_machine_reset(machine);
        if (!again) load(machine, at_reset);
        assert_int_equal(peek(machine, 0x7000), 0x0202);
    }
    cp1610_bytes_free(&at_reset);
    cp1610_machine_destroy(machine);
}

TEST(options_override_what_the_cartridge_declares) {
    const char *all = " CFGVAR \"voice\" = 1\n CFGVAR \"ecs\" = 1\n CFGVAR \"jlp\" = 3\n" IDLE SHOW;
    cp1610_machine *machine = console_with(all, (cp1610_machine_options){.ecs = CP1610_DETACHED,
                                                                         .voice = CP1610_DETACHED,
                                                                         .jlp = CP1610_DETACHED});
    assert_int_equal(peek(machine, COMMAND) & peek(machine, 0x4100) & peek(machine, 0x8040),
                     0xFFFF);
    cp1610_machine_destroy(machine);

    static const struct {
        cp1610_machine_options options;
        unsigned rows;
    } boards[] = {{{.jlp = CP1610_ATTACHED}, 4 * 8}, {{.flash_sectors = 682}, 682 * 8}};
    for (size_t i = 0; i < CP_COUNT(boards); i++) {
        machine = console_with(IDLE SHOW, boards[i].options);
        assert_int_equal(peek(machine, 0x8024) - peek(machine, 0x8023) + 1, boards[i].rows);
        cp1610_machine_destroy(machine);
    }
}

TEST(a_rom_of_the_wrong_size_is_refused) {
    static const uint8_t bytes[8192];
    const cp1610_file file = {"odd.bin", bytes, sizeof bytes};
    const struct {
        cp1610_machine_options options;
        const char *message;
    } cases[] = {
        {{.ecs_rom = &file}, "odd.bin: an ECS ROM has 24576 bytes, but this file has 8192"},
        {{.voice_rom = &file}, "an Intellivoice ROM has 2048 bytes"},
        {{.flash_sectors = 683}, "at most 682 sectors"}};
    for (size_t i = 0; i < CP_COUNT(cases); i++) {
        cp1610_machine_options options = cases[i].options;
        options.kind = CP1610_MACHINE_INTELLIVISION;
        cp1610_error error;
        assert_null(try_machine(" NOP", options, &error));
        assert_contains(error.message, cases[i].message);
    }
}

/* The order is the one that jzIntv loads. */
TEST(the_second_models_exec_begins_with_256_words_for_0400) {
    static uint8_t bytes[8704] = {0x12, 0x34};
    memcpy(bytes + 512, tiny_exec()->data, tiny_exec()->size);
    cp1610_machine *machine = console_with(
        "main: MVI $400, R0\n MVI $4FF, R1\n HLT\n" SHOW,
        (cp1610_machine_options){.exec = &(cp1610_file){"exec2.bin", bytes, sizeof bytes}});
    run_to_halt(machine);
    assert_int_equal(reg(machine, 0), 0x1234);
    assert_int_equal(reg(machine, 1), 0);
    cp1610_machine_destroy(machine);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(one_command_and_64_words_can_wait),
        cmocka_unit_test(speech_is_heard_at_its_pitch_in_ntsc_and_pal),
        cmocka_unit_test(snapshots_are_exact_in_mid_word_and_in_silence),
        cmocka_unit_test(the_users_voice_rom_takes_the_place_of_ours),
        cmocka_unit_test(the_keyboard_scans_either_way_and_keys_on_one_wire_hide_each_other),
        cmocka_unit_test(the_music_keyboard_reads_any_chord_but_only_by_rows),
        cmocka_unit_test(controllers_3_and_4_and_the_serial_port_answer),
        cmocka_unit_test(the_ecs_rom_has_its_pages_and_hides_the_cartridge),
        cmocka_unit_test(options_override_what_the_cartridge_declares),
        cmocka_unit_test(a_rom_of_the_wrong_size_is_refused),
        cmocka_unit_test(the_second_models_exec_begins_with_256_words_for_0400),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
