#include "player/game.h"

#include <inttypes.h>
#include <stdlib.h>

#include "base/error.h"
#include "host/file.h"

/* A replay takes about a tenth of a second for this many frames, which are seven minutes. */
enum { REPLAY_FRAMES_A_TICK = 25000 };

void game_start(game *playing, setup *opened, bool recording) {
    *playing = (game){.opened = opened,
                      .session = {opened->machine, opened->input, recording},
                      .last_frame = UINT64_MAX};
    panel_open(&playing->panel, opened->machine);
}

void game_end(game *playing) {
    session_free(&playing->session);
    panel_close(&playing->panel);
}

static uint64_t frames_of(const game *playing) {
    return cp1610_machine_frames(playing->opened->machine);
}

static void save_or_load(game *playing, bool saving) {
    cp1610_error error;
    char *path = path_with_extension(playing->opened->program.path, ".state");
    if (!path) {
        cp_fail_memory(&error);
        panel_complain(&playing->panel, &error);
    } else if (!saving && !file_exists(path)) {
        panel_say(&playing->panel, "No state has been saved yet");
    } else if ((saving ? session_save : session_load)(&playing->session, path, &error)) {
        panel_say(&playing->panel, "%s %s", saving ? "Saved" : "Loaded", path_name(path));
    } else {
        panel_complain(&playing->panel, &error);
    }
    free(path);
}

/* After a failure, the next try is when the game is over. */
static void keep_flash(game *playing) {
    cp1610_error error;
    if (!playing->opened->flash_unwritten && !setup_save_flash(playing->opened, &error)) {
        panel_complain(&playing->panel, &error);
    }
}

static void restart(game *playing) {
    cp1610_error error;
    if (playing->session.start.size == 0) {
        panel_hint(&playing->panel, COMMAND_RESET, "resets; restarting is for --watch");
        return;
    }
    keep_flash(playing);
    if (session_restart(&playing->session, &error)) {
        playing->paused = false;
        panel_say(&playing->panel, "Restarted from power-on");
    } else {
        panel_complain(&playing->panel, &error);
    }
}

void game_obey(game *playing, game_command command) {
    if (panel_obey(&playing->panel, command)) return;
    switch (command) {
    case COMMAND_PAUSE: playing->paused = !playing->paused; break;
    case COMMAND_NEXT_FRAME: playing->paused = playing->next_frame_wanted = true; break;
    case COMMAND_RESET:
        session_reset(&playing->session);
        playing->paused = false;
        panel_say(&playing->panel, "Reset");
        break;
    case COMMAND_RESTART: restart(playing); break;
    case COMMAND_SAVE: save_or_load(playing, true); break;
    case COMMAND_LOAD: save_or_load(playing, false); break;
    case COMMAND_ESCAPE:
    case COMMAND_CLOSE: playing->quit = true; break;
    default: break;
    }
}

void game_replace(game *playing, const setup *rebuilt) {
    session_move(&playing->session, rebuilt->machine, rebuilt->input);
    setup_close(playing->opened);
    *playing->opened = *rebuilt;
    panel_attach(&playing->panel, rebuilt->machine);
    playing->problem[0] = '\0';
}

static void announce_stop(game *playing) {
    cp1610_machine *machine = playing->opened->machine;
    playing->panel.message_ticks = 0;
    if (playing->session.stop == CP1610_STOP_FAULT) {
        panel_log(&playing->panel, true, "%.*s", CP_SLICE_ARGS(setup_fault(playing->opened)));
    } else {
        panel_log(&playing->panel, false, "halted by HLT at $%04X",
                  (uint16_t)(cp1610_cpu_register(cp1610_machine_cpu(machine), 7) - 1));
    }
}

static bool is_over(const game *playing) {
    bool limited = playing->last_frame != UINT64_MAX;
    return limited &&
           (session_stopped(&playing->session) || frames_of(playing) >= playing->last_frame);
}

static void run_frames(game *playing, const game_input *input, unsigned count) {
    cp_machine_hush(playing->opened->machine, playing->paused);
    for (unsigned i = 0; i < count && !session_stopped(&playing->session) && !is_over(playing);
         i++) {
        cp1610_error error;
        if (!session_run_frame(&playing->session, input->held, &error)) {
            panel_complain(&playing->panel, &error);
            playing->failed = playing->quit = true;
            return;
        }
        panel_pass_sound(&playing->panel, count > 1);
        if (playing->session.divergence) {
            panel_say(&playing->panel, "The replay has diverged");
            setup_note(playing->opened, INPUT_DIVERGED ": %s", playing->session.divergence);
        }
        if (session_stopped(&playing->session)) announce_stop(playing);
    }
}

/* Says what lasts only while a key is held. */
static void say_briefly(game *playing, const char *text) {
    panel_say(&playing->panel, "%s", text);
    playing->panel.message_ticks = 1;
}

static void catch_up(game *playing) {
    session *play = &playing->session;
    session_replay(play, REPLAY_FRAMES_A_TICK);
    if (session_stopped(play)) {
        announce_stop(playing);
    } else if (session_is_behind(play)) {
        panel_say(&playing->panel, "Replaying: %" PRIu64 "%%",
                  100 * frames_of(playing) / play->replay_to);
    } else {
        panel_say(&playing->panel, "Reloaded at frame %" PRIu64, frames_of(playing));
        panel_log(&playing->panel, false, "reloaded at frame %" PRIu64, frames_of(playing));
    }
}

void game_tick(game *playing, const game_input *input) {
    panel_tick(&playing->panel);
    if (playing->panel.page.size > 0) return;
    if (session_is_behind(&playing->session)) {
        catch_up(playing);
        return;
    }
    if (input->rewind) {
        say_briefly(playing,
                    session_rewind(&playing->session) ? "<< Rewind" : "|< No further back");
    } else if (playing->next_frame_wanted) {
        run_frames(playing, input, 1);
        panel_say(&playing->panel, "Paused after frame %" PRIu64, frames_of(playing) - 1);
    } else if (!playing->paused) {
        if (input->fast_forward) say_briefly(playing, ">> Fast-forward");
        run_frames(playing, input, input->fast_forward ? FAST_FORWARD_SPEED : 1);
    }
    playing->next_frame_wanted = false;
    if (++playing->ticks % FLASH_TICKS == 0) keep_flash(playing);
    if (is_over(playing)) playing->quit = true;
}

static const char *state_of(const game *playing) {
    if (playing->problem[0]) return playing->problem;
    if (playing->session.stop == CP1610_STOP_FAULT) {
        return cp1610_machine_fault(playing->opened->machine);
    }
    if (session_stopped(&playing->session)) return "The program has halted; rewind or reset";
    return playing->paused ? "Paused" : "";
}

const char *game_caption(const game *playing) {
    return panel_caption(&playing->panel, state_of(playing));
}
