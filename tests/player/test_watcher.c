/* After a save, the game must be where the new build would have come with the same presses. */
#include "support/test.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "host/folder.h"
#include "player/watcher.h"

enum { HISTORY = 0x300, STEP = 0x301, ENOUGH_TICKS = 12 };

/* Each frame stirs the controller and STEP into HISTORY. It halts when it reads LIMIT. */
static const char main_source[] = " INCLUDE \"part.asm\"\n ORG $4800\n MVII #frame, R0\n"
                                  " MVO R0, $100\n SWAP R0\n MVO R0, $101\n MVII #STEP, R0\n"
                                  " MVO R0, $301\n EIS\nidle: B idle\n"
                                  "frame: MVI $302, R0\n INCR R0\n MVO R0, $302\n"
                                  " CMPI #LIMIT, R0\n BEQ stop\n"
                                  " MVI $300, R0\n SLLC R0\n ADCR R0\n XOR $1FF, R0\n"
                                  " ADDI #STEP, R0\n MVO R0, $300\n JR R5\nstop: HLT\n";

typedef struct fixture {
    char *folder, *path;
    setup_settings settings;
    setup opened;
    game playing;
    watcher files;
} fixture;

static void save(const fixture *rig, const char *name, const char *text) {
    char *path = path_join(rig->folder, name);
    FILE *file = fopen(path, "wb");
    assert_non_null(file);
    fputs(text, file);
    fclose(file);
    free(path);
}

static int start(void **state) {
    static fixture rig;
    rig = (fixture){folder_make_temporary(NULL)};
    *state = &rig;
    rig.path = path_join(rig.folder, "game.asm");
    save(&rig, "game.asm", main_source);
    save(&rig, "part.asm", "STEP EQU 1\nLIMIT EQU 0\n");
    rig.settings.sources = &rig.files.sources;
    rig.settings.sample_rate = SOUND_SAMPLE_RATE;
    if (!setup_open(&rig.opened, rig.path, &rig.settings, NULL)) return -1;
    game_start(&rig.playing, &rig.opened, false);
    return watcher_start(&rig.files, &rig.playing, NULL) ? 0 : -1;
}

static int finish(void **state) {
    fixture *rig = *state;
    game_end(&rig->playing);
    setup_close(&rig->opened);
    watcher_free(&rig->files);
    folder_remove(rig->folder);
    free(rig->folder);
    free(rig->path);
    return 0;
}

static uint64_t frames_of(const fixture *rig) {
    return cp1610_machine_frames(rig->opened.machine);
}

static uint16_t peek(const setup *opened, uint16_t address) {
    return cp1610_cpu_peek(cp1610_machine_cpu(opened->machine), address);
}

static int disc_in(uint64_t frame) {
    return (int)(frame / 7 % 17) - 1;
}

static void tick(fixture *rig, unsigned times, bool rewinding) {
    for (unsigned i = 0; i < times; i++) {
        game_input input = {ALL_CONTROLS_RELEASED, .rewind = rewinding};
        input.held[0].disc = disc_in(frames_of(rig));
        watcher_tick(&rig->files, &rig->playing);
        game_tick(&rig->playing, &input);
    }
}

/* Files of one size that are saved within a tick of the system's clock look alike, so each text
 * here has a length of its own. */
static void change(fixture *rig, const char *part) {
    rig->playing.paused = true;
    save(rig, "part.asm", part);
    tick(rig, ENOUGH_TICKS, false);
}

static void assert_as_if_played(const fixture *rig, uint64_t frames) {
    setup fresh;
    assert_true(setup_open(&fresh, rig->path, &(setup_settings){0}, NULL));
    for (uint64_t frame = 0; frame < frames; frame++) {
        cp1610_machine_set_controller(fresh.machine, 0, 0, disc_in(frame));
        cp1610_machine_run_until(fresh.machine, cp1610_machine_frame_end(fresh.machine));
    }
    assert_int_equal(frames_of(rig), frames);
    assert_int_equal(peek(&rig->opened, HISTORY), peek(&fresh, HISTORY));
    setup_close(&fresh);
}

static void a_saved_include_carries_on_from_the_same_frame_and_rewinds(void **state) {
    fixture *rig = *state;
    tick(rig, 1000, false);
    change(rig, "STEP EQU 22\nLIMIT EQU 0\n");
    assert_int_equal(peek(&rig->opened, STEP), 22);
    assert_as_if_played(rig, 1000);
    tick(rig, 1, true);
    assert_as_if_played(rig, 998);
    tick(rig, 299, true);
    assert_as_if_played(rig, 400);
}

static void the_old_game_runs_until_a_build_succeeds(void **state) {
    fixture *rig = *state;
    save(rig, "part.asm", "STEP EQU 1\n INCLUDE \"new.asm\"\n");
    tick(rig, 100, false);
    assert_int_equal(frames_of(rig), 100);
    assert_memory_equal(game_caption(&rig->playing), "part.asm:2:", strlen("part.asm:2:"));
    rig->playing.paused = true;
    save(rig, "new.asm", "LIMIT EQU 0\n");
    tick(rig, ENOUGH_TICKS, false);
    assert_string_equal(game_caption(&rig->playing), "Reloaded at frame 100");
}

static void a_build_that_halts_early_loses_no_play(void **state) {
    fixture *rig = *state;
    tick(rig, 500, false);
    change(rig, "STEP EQU 1\nLIMIT EQU 50\n");
    assert_contains(game_caption(&rig->playing), "halted");
    assert_true(frames_of(rig) < 100);
    change(rig, "STEP EQU 333\nLIMIT EQU 0\n");
    assert_as_if_played(rig, 500);
}

static void a_saved_state_outlives_reloads_and_restarts(void **state) {
    fixture *rig = *state;
    tick(rig, 300, false);
    game_obey(&rig->playing, COMMAND_SAVE);
    tick(rig, 100, false);
    change(rig, "STEP EQU 22\nLIMIT EQU 0\n");
    game_obey(&rig->playing, COMMAND_RESTART);
    assert_int_equal(cp1610_cpu_cycles(cp1610_machine_cpu(rig->opened.machine)), 0);
    tick(rig, 20, false);
    assert_as_if_played(rig, 20);
    game_obey(&rig->playing, COMMAND_LOAD);
    tick(rig, 1, false);
    assert_as_if_played(rig, 300);
}

/* At each boot it counts, from blank memory's $FFFF, in the first word of its flash. */
#define COUNT_BOOTS                                                                                \
    " CFGVAR \"jlp\" = 3\n CFGVAR \"jlp_flash\" = 1\n ORG $4800\n"                                 \
    " MVI $8023, R0\n MVO R0, $8026\n MVII #$8040, R0\n MVO R0, $8025\n"                           \
    " MVII #$DEC0, R0\n MVO R0, $802E\n MVI $8040, R0\n INCR R0\n MVO R0, $8040\n"                 \
    " MVII #$BEEF, R0\n MVO R0, $802F\n MVII #$C0DE, R0\n MVO R0, $802D\nidle: B idle\n"

static void flash_is_kept_by_a_restart_and_not_written_twice_by_a_reload(void **state) {
    enum { BOOTS = 0x8040, PAST_A_FLASH_SAVE = 100 };
    fixture *rig = *state;
    save(rig, "game.asm", COUNT_BOOTS);
    tick(rig, PAST_A_FLASH_SAVE, false);
    assert_int_equal(peek(&rig->opened, BOOTS), 0);
    game_obey(&rig->playing, COMMAND_RESTART);
    tick(rig, PAST_A_FLASH_SAVE, false);
    assert_int_equal(peek(&rig->opened, BOOTS), 1);
    save(rig, "game.asm", COUNT_BOOTS "added: DECLE 7\n");
    tick(rig, ENOUGH_TICKS, false);
    assert_contains(game_caption(&rig->playing), "Reloaded");
    assert_int_equal(peek(&rig->opened, BOOTS), 1);
}

#define WATCH_TEST(name) cmocka_unit_test_setup_teardown(name, start, finish)

int main(void) {
    const struct CMUnitTest tests[] = {
        WATCH_TEST(a_saved_include_carries_on_from_the_same_frame_and_rewinds),
        WATCH_TEST(the_old_game_runs_until_a_build_succeeds),
        WATCH_TEST(a_build_that_halts_early_loses_no_play),
        WATCH_TEST(flash_is_kept_by_a_restart_and_not_written_twice_by_a_reload),
        WATCH_TEST(a_saved_state_outlives_reloads_and_restarts)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
