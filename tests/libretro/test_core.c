/* The controller's codes are those of Mattel's wiring, inverted as the program reads them. */
#include <stdlib.h>
#include <string.h>

#include "libretro/host.h"

#define BUTTON(name) (1U << RETRO_DEVICE_ID_JOYPAD_##name)

enum { BOOT_FRAMES = 30 };

static const char counter[] = " MVI $340, R0\n INCR R0\n MVO R0, $340\n" SHOW_R0;

/* The left controller is the low byte. */
static uint16_t controllers(void) {
    host_run(3);
    return host_shown();
}

static void both_controllers_have_disc_and_keypad(void **state) {
    (void)state;
    assert_true(host_load(" MVI $1FE, R0\n SWAP R0\n XOR $1FF, R0\n COMR R0\n" SHOW_R0));
    host_run(BOOT_FRAMES);
    host.buttons[0] = BUTTON(UP);
    host.buttons[1] = BUTTON(START);
    assert_int_equal(controllers(), 0x2804);
    host.buttons[0] = BUTTON(L) | BUTTON(UP) | BUTTON(LEFT); /* 1 */
    host.buttons[1] = BUTTON(B);
    assert_int_equal(controllers(), 0xA081);
    host.buttons[0] = host.buttons[1] = 0;
    host.sticks[0][0] = 12000; /* north-northeast */
    host.sticks[0][1] = -30000;
    host.sticks[1][2] = host.sticks[1][3] = 30000; /* 9 */
    assert_int_equal(controllers(), 0x2414);
}

static void states_keep_their_size_and_repeat_the_run(void **state) {
    (void)state;
    host.option = "cp1610_jlp";
    host.value = "on";
    assert_true(host_load(
        " MVI $340, R0\n INCR R0\n MVO R0, $340\n MOVR R0, R1\n SLL R1, 2\n SLL R1, 2\n"
        " ADDI #$8040, R1\n MOVR R1, R4\n REPEAT 16\n MVO@ R0, R4\n NOP\n ENDR\n" SHOW_R0));
    size_t size = retro_serialize_size();
    uint8_t *saved = malloc(size);
    for (unsigned i = 0; i < 9; i++) {
        assert_true(retro_serialize(saved, size));
        host_run(50);
        assert_int_equal(retro_serialize_size(), size);
    }
    uint16_t later = host_shown();
    assert_true(retro_unserialize(saved, size));
    host_run(20);
    assert_int_equal(host_shown(), later - 30);
    assert_false(retro_serialize(saved, 100));
    saved[40] ^= 1;
    assert_false(retro_unserialize(saved, size));
    assert_contains(host.message, "damaged");
    assert_false(retro_unserialize(saved, 3));
    host_run(1);
    assert_int_equal(host_shown(), later - 29);
    free(saved);
}

static void pal_has_its_own_pace(void **state) {
    (void)state;
    host.option = "cp1610_region";
    host.value = "PAL";
    assert_true(host_load(counter));
    struct retro_system_av_info info;
    retro_get_system_av_info(&info);
    assert_int_equal(retro_get_region(), RETRO_REGION_PAL);
    assert_float_equal(info.timing.fps, 1e6 / 19968, 1e-3);
    host_run(1);
    host.samples = 0;
    host_run(100);
    assert_in_range(host.samples, 95845, 95848); /* 100 * 19968 * 0.048 */
}

/* Adds 1 to the first word of flash in the first frame, and shows it. */
static const char saver[] =
    " CFGVAR \"jlp\" = 3\n CFGVAR \"jlp_flash\" = 2\n"
    " MVI $340, R0\n TSTR R0\n BNEQ done\n MVII #$8040, R0\n MVO R0, $340\n MVO R0, $8025\n"
    " MVI $8023, R0\n MVO R0, $8026\n MVII #$DEC0, R0\n MVO R0, $802E\n"
    " MVI $8040, R0\n INCR R0\n MVO R0, $8040\n"
    " MVII #$BEEF, R0\n MVO R0, $802F\n MVII #$C0DE, R0\n MVO R0, $802D\n"
    "done: MVI $8040, R0\n" SHOW_R0;

static void flash_is_the_save_ram(void **state) {
    (void)state;
    assert_true(host_load(saver));
    uint8_t *save = retro_get_memory_data(RETRO_MEMORY_SAVE_RAM);
    assert_int_equal(retro_get_memory_size(RETRO_MEMORY_SAVE_RAM), 2 * 1536);
    save[0] = 0xFF;
    save[1] = 0x12;
    host_run(BOOT_FRAMES);
    assert_int_equal(host_shown(), 0x1300);
    assert_memory_equal(save, "\x00\x13", 2);
}

static void run_ahead_saves_only_what_has_happened(void **state) {
    (void)state;
    assert_true(host_load(saver));
    const uint8_t *save = retro_get_memory_data(RETRO_MEMORY_SAVE_RAM);
    unsigned frames = 0;
    for (; save[0] == 0xFF; frames++) host_run(1);
    assert_true(host_load(saver));
    save = retro_get_memory_data(RETRO_MEMORY_SAVE_RAM);
    host_run_ahead(frames - 1, 3);
    assert_memory_equal(save, "\xFF\xFF", 2);
    host_run_ahead(1, 3);
    assert_memory_equal(save, "\0\0", 2);
}

/* As RetroArch's "Don't overwrite SaveRAM on loading save state" does. */
static void the_host_may_put_its_save_back_after_a_state(void **state) {
    (void)state;
    assert_true(host_load(saver));
    size_t size = retro_serialize_size();
    uint8_t *saved = malloc(size), *save = retro_get_memory_data(RETRO_MEMORY_SAVE_RAM);
    assert_true(retro_serialize(saved, size));
    host_run(BOOT_FRAMES);
    assert_true(retro_unserialize(saved, size));
    assert_memory_equal(save, "\xFF\xFF", 2);
    save[0] = save[1] = 0;
    host_run(BOOT_FRAMES);
    assert_memory_equal(save, "\1\0", 2);
    free(saved);
}

/* Sounds a tone on each chip, says the same frame over and over, and fills a row of flash. */
static const char everything[] =
    " CFGVAR \"voice\" = 1\n CFGVAR \"ecs\" = 1\n CFGVAR \"jlp\" = 3\n"
    " CFGVAR \"jlp_flash\" = 100\n"
    " MVI $340, R2\n INCR R2\n MVO R2, $340\n MVO R2, $1F0\n MVO R2, $F1\n"
    " MVII #15, R0\n MVO R0, $1FB\n MVO R0, $FC\n"
    " MVI $80, R0\n TSTR R0\n BPL busy\n"
    " MVII #$372, R0\n MVO R0, $81\n MVII #$1EF, R0\n MVO R0, $81\n"
    " CLRR R0\n MVO R0, $81\n MVO R0, $80\n"
    "busy: MVII #$8040, R4\n MVO R4, $8025\n"
    "fill: MVO@ R2, R4\n CMPI #$8040 + 96, R4\n BNEQ fill\n"
    " ADD $8023, R2\n MVO R2, $8026\n MVII #$C0DE, R0\n MVO R0, $802D\n";

static void run_ahead_changes_no_sample(void **state) {
    enum { FRAMES = 150, LEAD = 2 };
    (void)state;
    assert_true(host_load(everything));
    host_run(LEAD);
    host.sound_crc = 0;
    host_run(FRAMES);
    uint32_t plain = host.sound_crc;
    assert_true(host_load(everything));
    host.sound_crc = 0;
    host_run_ahead(FRAMES, LEAD);
    assert_int_equal(host.sound_crc, plain);
}

static void a_state_has_room_for_every_add_on_and_a_full_flash(void **state) {
    (void)state;
    assert_true(host_load(everything));
    size_t size = retro_serialize_size();
    uint8_t *save = retro_get_memory_data(RETRO_MEMORY_SAVE_RAM);
    memset(save, 0x5A, retro_get_memory_size(RETRO_MEMORY_SAVE_RAM));
    host_run_ahead(BOOT_FRAMES, 1);
    assert_int_equal(retro_serialize_size(), size);
    assert_int_equal(save[100 * 1536 - 1], 0x5A);
}

static void run_ahead_tells_of_a_fault_only_once(void **state) {
    (void)state;
    assert_true(host_load(" J $8800\n"));
    host_run_ahead(BOOT_FRAMES, 1);
    assert_contains(host.message, "$8800");
    host.message[0] = '\0';
    host_run_ahead(BOOT_FRAMES, 1);
    assert_string_equal(host.message, "");
}

static void a_halt_or_a_fault_is_a_message(void **state) {
    (void)state;
    assert_true(host_load(" HLT\n"));
    host_run(BOOT_FRAMES);
    assert_contains(host.message, "halted");
    assert_true(host.samples > 790 * (BOOT_FRAMES - 1));
    assert_true(host_load(" J $8800\n"));
    host_run(BOOT_FRAMES);
    assert_contains(host.message, "$8800");
    host.message[0] = '\0';
    retro_reset();
    host_run(BOOT_FRAMES);
    assert_contains(host.message, "$8800");
    assert_false(host_load(" NOTHING\n"));
    assert_contains(host.message, "NOTHING");
    host_run(1);
}

static void the_system_folder_serves_only_those_in_need(void **state) {
    (void)state;
    static uint8_t exec[8192]; /* HLT throughout */
    static uint8_t grom[2048];
    assert_true(host_load(" J $1800\n"));
    host_run(BOOT_FRAMES);
    assert_contains(host.message, "exec.bin and grom.bin in the system folder");
    host_write("EXEC.BIN", exec, sizeof exec);
    host_write("grom.bin", grom, sizeof grom);
    assert_true(host_load(counter));
    host_run(BOOT_FRAMES);
    assert_true(host_shown() > 0);
    assert_true(host_load(" J $1800\n"));
    host_run(1);
    assert_contains(host.message, "halted");
    host.message[0] = '\0';
    host.option = "cp1610_firmware";
    host.value = "always";
    assert_true(host_load(counter));
    host_run(1);
    assert_contains(host.message, "halted");
}

#define HOSTED(test) cmocka_unit_test_setup_teardown(test, host_open, host_close)

int main(void) {
    const struct CMUnitTest tests[] = {HOSTED(both_controllers_have_disc_and_keypad),
                                       HOSTED(states_keep_their_size_and_repeat_the_run),
                                       HOSTED(pal_has_its_own_pace),
                                       HOSTED(flash_is_the_save_ram),
                                       HOSTED(run_ahead_saves_only_what_has_happened),
                                       HOSTED(the_host_may_put_its_save_back_after_a_state),
                                       HOSTED(run_ahead_changes_no_sample),
                                       HOSTED(a_state_has_room_for_every_add_on_and_a_full_flash),
                                       HOSTED(run_ahead_tells_of_a_fault_only_once),
                                       HOSTED(a_halt_or_a_fault_is_a_message),
                                       HOSTED(the_system_folder_serves_only_those_in_need)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
