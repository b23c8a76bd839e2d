#include "cli/cli.h"
#include "cli/open.h"
#include "cli/options.h"
#include "cli/window/window.h"
#include "host/interrupt.h"
#include "player/recording_file.h"
#include "player/watcher.h"
#include "report/outputs.h"

typedef struct play_options {
    window_settings window;
    option_number frames;
    bool watch;
    const char *record, *save_state;
} play_options;

/* `files` is NULL unless they are watched. */
static void run(game *playing, game_window *view, watcher *files) {
    panel_hint(&playing->panel, COMMAND_HELP, "shows the keys");
    interrupt_catch();
    while (!playing->quit && !interrupt_pending()) {
        unsigned due = window_wait(view);
        for (game_command command; (command = window_next_command(view)) != COMMAND_NONE;) {
            game_obey(playing, command);
        }
        if (files) watcher_tick(files, playing);
        for (; due > 0 && !playing->quit; due--) {
            game_input input = devices_read(&playing->panel.devices);
            game_tick(playing, &input);
        }
        window_show(view, false, game_caption(playing));
    }
}

static bool play_in_window(game *playing, const play_options *options, watcher *files,
                           cp1610_error *error) {
    if (files && !watcher_start(files, playing, error)) return false;
    const char *remark = options->record ? "recording" : files ? "watching" : "";
    game_window *view = window_open(&playing->panel, &options->window,
                                    playing->opened->program.path, remark, error);
    if (!view) return false;
    run(playing, view, files);
    window_close(view);
    return true;
}

/* One file that fails does not cost the others. */
static int finish(game *playing, const play_options *options, recording_file *recording) {
    /* A reload or a restart gives the game another beginning. */
    if (options->watch && recording->start.size > 0) {
        cp1610_bytes_free(&recording->start);
        recording->start = playing->session.start;
        playing->session.start = (cp1610_bytes){0};
    }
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

static int play_opened(setup *opened, const play_options *options, watcher *files) {
    game playing;
    game_start(&playing, opened, options->record != NULL);
    if (options->frames.given) {
        playing.last_frame = cp1610_machine_frames(opened->machine) + options->frames.value;
    }
    cp1610_error error;
    recording_file recording = {0};
    const char *const paths[] = {options->save_state, options->record};
    bool played =
        window_settings_apply(&options->window, opened, &playing.panel, &error) &&
        outputs_check(paths, CP_COUNT(paths), options->save_state, &error) &&
        (!options->record || recording_file_begin(&recording, opened, options->record, &error)) &&
        play_in_window(&playing, options, files, &error);
    int status = played ? finish(&playing, options, &recording) : cli_error("%s", error.message);
    recording_file_free(&recording);
    game_end(&playing);
    return status;
}

int cmd_play(int argc, char **argv) {
    play_options chosen = {0};
    setup_settings settings = {.sample_rate = SOUND_SAMPLE_RATE};
    const setup_options shared = setup_options_for(&settings);
    const window_options of_window = window_options_for(&chosen.window);
    const option_row own[] = {
        {"watch", .help = "at each save, rebuild and carry on from the same frame", .letter = 'w',
         .flag = &chosen.watch},
        {"record", "OUT", "write what is pressed, as a script for --input", .text = &chosen.record},
        {"frames", "N", "quit after N frames", .number = &chosen.frames, .most = UINT32_MAX},
        {"save-state", "OUT", "write a snapshot on quitting", .text = &chosen.save_state},
        {0}};
    const cli_usage usage = {
        "play",
        "FILE",
        "Plays a cartridge (.asm, .bas, .bin, .int, .rom or .luigi) in a window.\n"
        "The arrows are the disc; Space, Z and X the side buttons; the digits the keypad.\n"
        "F1 shows all the keys and Esc quits.",
        "cp1610 play game.rom\n"
        "cp1610 play game.bas --watch\n"
        "cp1610 play game.asm --record bug.txt",
        .least = 1,
        .most = 1,
        .groups = {own, of_window.table, shared.table}};
    cli_operands files;
    int status;
    if (!cli_parse(&usage, argc, argv, &files, &status)) return status;
    setup opened;
    watcher watched = {0};
    if (chosen.watch) settings.sources = &watched.sources;
    if (cli_open(&opened, files.items[0], &settings, &status)) {
        status = play_opened(&opened, &chosen, chosen.watch ? &watched : NULL);
        setup_close(&opened);
    }
    watcher_free(&watched);
    return status;
}
