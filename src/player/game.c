#include "player/game.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/buffer.h"
#include "base/error.h"
#include "host/file.h"
#include "machine/inspect.h"
#include "report/png_file.h"

enum { MESSAGE_TICKS = 150, FLASH_TICKS = 60, SCREENSHOT_LIMIT = 9999 };

void game_say(game *playing, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(playing->message, sizeof playing->message, format, arguments);
    va_end(arguments);
    playing->message_ticks = MESSAGE_TICKS;
}

CP_PRINTF(3, 4)
static void log_line(const game *playing, bool is_error, const char *format, ...) {
    cp_buffer text = {0};
    va_list arguments;
    va_start(arguments, format);
    cp_buffer_vprintf(&text, format, arguments);
    va_end(arguments);
    if (playing->log) playing->log(is_error, cp_buffer_text(&text));
    cp_buffer_free(&text);
}

static void complain(game *playing, const cp1610_error *error) {
    log_line(playing, true, "%s", error->message);
    game_say(playing, "%s", error->message);
    playing->message_ticks *= 2;
}

void game_start(game *playing, setup *opened, bool recording) {
    *playing = (game){.opened = opened,
                      .session = {opened->machine, opened->input, recording},
                      .last_frame = UINT64_MAX};
}

static void save_or_load(game *playing, bool saving) {
    cp1610_error error;
    char *path = path_with_extension(playing->opened->program.path, ".state");
    if (!path) {
        cp_fail_memory(&error);
        complain(playing, &error);
    } else if (!saving && !file_exists(path)) {
        game_say(playing, "No state has been saved yet");
    } else if ((saving ? session_save : session_load)(&playing->session, path, &error)) {
        game_say(playing, "%s %s", saving ? "Saved" : "Loaded", path_name(path));
    } else {
        complain(playing, &error);
    }
    free(path);
}

static void take_screenshot(game *playing) {
    const char *name = path_name(playing->opened->program.path);
    cp_slice stem = {name, (size_t)(path_extension(name) - name)};
    char path[FILENAME_MAX];
    for (int number = 1; number <= SCREENSHOT_LIMIT; number++) {
        snprintf(path, sizeof path, "%.*s-%03d.png", CP_SLICE_ARGS(stem), number);
        if (file_exists(path)) continue;
        cp1610_error error;
        if (png_file_write(path, cp1610_machine_picture(playing->opened->machine), &error)) {
            game_say(playing, "Saved %s", path);
        } else {
            complain(playing, &error);
        }
        return;
    }
    game_say(playing, "Not saved: this folder has %d screenshots", SCREENSHOT_LIMIT);
}

void game_obey(game *playing, game_command command) {
    playing->message_ticks = 0;
    switch (command) {
    case COMMAND_HELP: playing->showing_help = !playing->showing_help; break;
    case COMMAND_PAUSE: playing->paused = !playing->paused; break;
    case COMMAND_NEXT_FRAME: playing->paused = playing->next_frame_wanted = true; break;
    case COMMAND_RESET:
        session_reset(&playing->session);
        playing->paused = false;
        game_say(playing, "Reset");
        break;
    case COMMAND_SAVE: save_or_load(playing, true); break;
    case COMMAND_LOAD: save_or_load(playing, false); break;
    case COMMAND_SCREENSHOT: take_screenshot(playing); break;
    case COMMAND_SWAP:
        playing->swapped = !playing->swapped;
        game_say(playing, "Player 1 has the %s controller", playing->swapped ? "right" : "left");
        break;
    case COMMAND_MUTE:
        playing->muted = !playing->muted;
        game_say(playing, "Sound %s", playing->muted ? "off" : "on");
        break;
    default: break;
    }
}

static void pass_on_sound(game *playing, bool hurrying) {
    int16_t samples[SOUND_SAMPLE_RATE / 25];
    size_t count = 0;
    while ((count = cp1610_machine_sound(playing->opened->machine, samples, CP_COUNT(samples))) >
           0) {
        if (playing->hear && !playing->muted && !playing->paused) {
            playing->hear(playing->context, samples, count, hurrying);
        }
    }
}

static void announce_stop(game *playing) {
    cp1610_machine *machine = playing->opened->machine;
    playing->message_ticks = 0;
    if (playing->session.stop == CP1610_STOP_FAULT) {
        log_line(playing, true, "%.*s", CP_SLICE_ARGS(setup_fault(playing->opened)));
    } else {
        log_line(playing, false, "halted by HLT at $%04X",
                 (uint16_t)(cp1610_cpu_register(cp1610_machine_cpu(machine), 7) - 1));
    }
}

static bool is_over(const game *playing) {
    bool limited = playing->last_frame != UINT64_MAX;
    return limited && (session_stopped(&playing->session) ||
                       cp1610_machine_frames(playing->opened->machine) >= playing->last_frame);
}

static void run_frames(game *playing, const game_input *input, unsigned count) {
    controls held[CONTROLLER_COUNT] = ALL_CONTROLS_RELEASED;
    held[0] = input->held[playing->swapped];
    held[1] = input->held[!playing->swapped];
    for (unsigned i = 0; i < count && !session_stopped(&playing->session) && !is_over(playing);
         i++) {
        cp1610_error error;
        if (!session_run_frame(&playing->session, held, &error)) {
            complain(playing, &error);
            playing->failed = playing->quit = true;
            return;
        }
        pass_on_sound(playing, count > 1);
        if (session_stopped(&playing->session)) announce_stop(playing);
    }
}

/* Says what lasts only while a key is held. */
static void say_briefly(game *playing, const char *text) {
    game_say(playing, "%s", text);
    playing->message_ticks = 1;
}

/* After a failure, the next try is when the game is over. */
static void keep_flash(game *playing) {
    cp1610_error error;
    if (!playing->opened->flash_unwritten && !setup_save_flash(playing->opened, &error)) {
        complain(playing, &error);
    }
}

void game_tick(game *playing, const game_input *input) {
    if (playing->message_ticks > 0) playing->message_ticks--;
    if (playing->showing_help) return;
    if (input->rewind) {
        say_briefly(playing,
                    session_rewind(&playing->session) ? "<< Rewind" : "|< No further back");
    } else if (playing->next_frame_wanted) {
        run_frames(playing, input, 1);
        game_say(playing, "Paused after frame %" PRIu64,
                 cp1610_machine_frames(playing->opened->machine) - 1);
    } else if (!playing->paused) {
        if (input->fast_forward) say_briefly(playing, ">> Fast-forward");
        run_frames(playing, input, input->fast_forward ? FAST_FORWARD_SPEED : 1);
    }
    playing->next_frame_wanted = false;
    if (++playing->ticks % FLASH_TICKS == 0) keep_flash(playing);
    if (is_over(playing)) playing->quit = true;
}

const char *game_caption(const game *playing) {
    if (playing->message_ticks > 0) return playing->message;
    if (playing->session.stop == CP1610_STOP_FAULT) {
        return cp1610_machine_fault(playing->opened->machine);
    }
    if (session_stopped(&playing->session)) return "The program has halted; rewind or reset";
    return playing->paused ? "Paused" : "";
}

double game_frame_time(const game *playing) {
    const cp1610_machine *machine = playing->opened->machine;
    return cp_machine_view_frame(machine).length / cp1610_machine_clock_hz(machine);
}
