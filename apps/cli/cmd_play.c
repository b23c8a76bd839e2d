#include "base/error.h"
#include "cli/cli.h"
#include "cli/open.h"
#include "cli/options.h"
#include "cli/window/window.h"
#include "player/recording_file.h"
#include "report/outputs.h"

enum { LARGEST_SCALE = 16 };

typedef struct play_options {
    option_number scale, frames;
    bool full_screen, mute;
    const char *record, *save_state;
} play_options;

#ifndef CP1610_HAS_WINDOW
bool window_play(game *playing, const window_options *options, cp1610_error *error) {
    (void)playing;
    (void)options;
    return cp_fail(error, CP1610_ERROR_FILE,
                   "this cp1610 was built without SDL2, which the window needs; install it (in "
                   "Debian, libsdl2-dev) and build again, or use 'cp1610 run'");
}
#endif

/* One file that fails does not cost the others. */
static int finish(game *playing, const play_options *options, const recording_file *recording) {
    cp1610_error error;
    int status = playing->session.stop == CP1610_STOP_FAULT ? STATUS_FAILED : STATUS_DONE;
    if (playing->failed) status = STATUS_BAD_INPUT;
    if (!setup_save_flash(playing->opened, &error)) status = cli_error("%s", error.message);
    if (options->save_state && !setup_save_state(playing->opened, options->save_state, &error)) {
        status = cli_error("%s", error.message);
    }
    if (options->record &&
        !(session_end_recording(&playing->session, &error) &&
          recording_file_write(recording, &playing->session.recording, &error))) {
        status = cli_error("%s", error.message);
    }
    return status;
}

static void print_log(bool is_error, const char *text) {
    if (is_error) {
        cli_error("%s", text);
    } else {
        cli_note("%s", text);
    }
}

static int play_opened(setup *opened, const play_options *options) {
    if (cp1610_machine_get_kind(opened->machine) == CP1610_MACHINE_BARE) {
        return cli_error("%s runs on the bare machine, which has no picture; use 'cp1610 run', or "
                         "--machine intellivision",
                         opened->program.path);
    }
    game playing;
    game_start(&playing, opened, options->record != NULL);
    playing.log = print_log;
    playing.muted = options->mute;
    if (options->frames.given) {
        playing.last_frame = cp1610_machine_frames(opened->machine) + options->frames.value;
    }
    cp1610_error error;
    recording_file recording = {0};
    window_options window = {(int)options->scale.value, options->full_screen};
    const char *const paths[] = {options->save_state, options->record};
    bool played =
        outputs_check(paths, CP_COUNT(paths), options->save_state, &error) &&
        (!options->record || recording_file_begin(&recording, opened, options->record, &error)) &&
        window_play(&playing, &window, &error);
    int status = played ? finish(&playing, options, &recording) : cli_error("%s", error.message);
    recording_file_free(&recording);
    session_free(&playing.session);
    return status;
}

int cmd_play(int argc, char **argv) {
    play_options chosen = {0};
    setup_settings settings = {.sample_rate = SOUND_SAMPLE_RATE};
    const setup_options shared = setup_options_for(&settings);
    const option_row own[] = {
        {"scale", "N", "open the window at N times 320 by 240", .number = &chosen.scale, .least = 1,
         .most = LARGEST_SCALE},
        {"fullscreen", .help = "fill the screen", .letter = 'f', .flag = &chosen.full_screen},
        {"mute", .help = "start with the sound off", .flag = &chosen.mute},
        {"record", "OUT", "write what is pressed, as a script for --input", .text = &chosen.record},
        {"frames", "N", "quit after N frames", .number = &chosen.frames, .most = UINT32_MAX},
        {"save-state", "OUT", "write a snapshot on quitting", .text = &chosen.save_state},
        {0}};
    const cli_usage usage = {
        "play",
        "FILE",
        "Plays a cartridge (.asm, .bin, .int, .itv, .rom or .cc3) in a window, with sound.\n"
        "The arrows are the disc; Space, Z and X the side buttons; the digits the keypad.\n"
        "F1 shows all the keys and Esc quits.",
        "cp1610 play game.rom\n"
        "cp1610 play game.asm --record bug.txt",
        .least = 1,
        .most = 1,
        .groups = {own, shared.table}};
    cli_operands files;
    int status;
    if (!cli_parse(&usage, argc, argv, &files, &status)) return status;
    setup opened;
    if (!cli_open(&opened, files.items[0], &settings, &status)) return status;
    status = play_opened(&opened, &chosen);
    setup_close(&opened);
    return status;
}
