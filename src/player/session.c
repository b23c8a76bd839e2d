#include "player/session.h"

#include "base/error.h"
#include "host/file.h"
#include "host/output.h"
#include "machine/inspect.h"

/* A replay leaves few snapshots; rewinding fills in the rest when it comes to them. */
enum { FRAMES_A_REPLAY_STEP = 256 };

static uint64_t frames_of(const session *play) {
    return cp1610_machine_frames(play->machine);
}

static void remember(session *play) {
    cp1610_bytes snapshot = {0};
    if (cp1610_machine_save(play->machine, &snapshot, NULL)) rewind_push(&play->past, &snapshot);
    cp1610_bytes_free(&snapshot);
}

bool session_run_frame(session *play, const controls held[CONTROLLER_COUNT], cp1610_error *error) {
    if (session_stopped(play)) return true;
    uint64_t frame = frames_of(play);
    input_frame scripted = play->script ? input_script_at(play->script, frame) : INPUT_IDLE;
    input_frame input = scripted;
    input.reset = input.reset || play->reset_wanted;
    for (unsigned i = 0; i < CONTROLLER_COUNT; i++) controls_join(&input.held[i], held[i]);
    if (!input_script_set(&play->recording, frame, input, error)) return false;
    if (frame % FRAMES_A_REWIND_STEP == 0 || play->past.count == 0) remember(play);
    play->reset_wanted = false;
    play->replay_to = 0;
    play->stop = input_script_run_until(&play->recording, play->machine,
                                        cp1610_machine_frame_end(play->machine));
    play->joined_in = play->joined_in || !input_frame_equal(input, scripted);
    const input_script *replayed = play->joined_in ? NULL : play->script;
    play->divergence = input_script_divergence(replayed, play->machine, frame, play->stop);
    return true;
}

/* Runs the recording in silence, with a snapshot before each `step` frames. */
static void replay(session *play, uint64_t last_frame, uint64_t step) {
    cp_machine_hush(play->machine, true);
    for (uint64_t frame; (frame = frames_of(play)) < last_frame && !session_stopped(play);) {
        remember(play);
        uint64_t count = last_frame - frame < step ? last_frame - frame : step;
        uint64_t cycle = cp_machine_end_of_frames(play->machine, count);
        play->stop = input_script_run_until(&play->recording, play->machine, cycle);
    }
    cp_machine_hush(play->machine, false);
}

bool session_is_behind(const session *play) {
    return !session_stopped(play) && frames_of(play) < play->replay_to;
}

void session_replay(session *play, uint64_t frames) {
    uint64_t reach = frames_of(play) + frames;
    replay(play, reach < play->replay_to ? reach : play->replay_to, FRAMES_A_REPLAY_STEP);
}

static bool restore(session *play, const char *name, const cp1610_bytes *snapshot,
                    cp1610_error *error) {
    cp1610_file file = {name, snapshot->data, snapshot->size};
    if (!cp1610_machine_load(play->machine, &file, error)) return false;
    play->stop = CP1610_STOP_BUDGET;
    play->reset_wanted = false;
    play->replay_to = 0;
    return true;
}

static bool go_back(session *play) {
    cp1610_bytes snapshot;
    if (!rewind_pop(&play->past, &snapshot)) return false;
    bool ok = restore(play, "the past", &snapshot, NULL);
    cp1610_bytes_free(&snapshot);
    return ok;
}

bool session_rewind(session *play) {
    uint64_t frame = frames_of(play);
    if (!go_back(play)) return false;
    if (!play->must_replay || frames_of(play) + FRAMES_A_REWIND_STEP >= frame) return true;
    replay(play, frame, FRAMES_A_REWIND_STEP);
    return go_back(play);
}

bool session_keep_start(session *play, cp1610_error *error) {
    cp1610_bytes snapshot = {0};
    if (!cp1610_machine_save(play->machine, &snapshot, error)) return false;
    cp1610_bytes_free(&play->start);
    play->start = snapshot;
    play->must_replay = true;
    return true;
}

/* Goes back to the start, and gives `to` the latest flash memory, or else that of the start. */
static void start_with_flash(session *play, cp1610_machine *to, bool latest) {
    cp1610_bytes flash = {0};
    if (latest) cp1610_machine_save_flash(play->machine, &flash, NULL);
    restore(play, "the start", &play->start, NULL);
    if (!latest) cp1610_machine_save_flash(play->machine, &flash, NULL);
    if (flash.size > 0) {
        cp1610_machine_load_flash(to, &(cp1610_file){"flash", flash.data, flash.size}, NULL);
    }
    cp1610_bytes_free(&flash);
    rewind_clear(&play->past);
}

bool session_restart(session *play, cp1610_error *error) {
    start_with_flash(play, play->machine, true);
    input_script_free(&play->recording);
    play->saved_is_stale = true;
    return session_keep_start(play, error);
}

void session_move(session *play, cp1610_machine *machine, const input_script *script) {
    uint64_t frame = frames_of(play) > play->replay_to ? frames_of(play) : play->replay_to;
    start_with_flash(play, machine, false);
    play->machine = machine;
    play->script = script;
    play->replay_to = frame;
    play->saved_is_stale = true;
    cp1610_bytes_free(&play->start);
    session_keep_start(play, NULL);
}

void session_reset(session *play) {
    if (session_stopped(play) && !play->must_replay) {
        cp1610_machine_reset(play->machine);
        play->stop = CP1610_STOP_BUDGET;
        return;
    }
    /* A replay would end at the stop, so the button has to go down in an earlier frame. */
    if (session_stopped(play)) {
        uint64_t frame = frames_of(play);
        bool more = true;
        while (more && frames_of(play) >= frame) more = session_rewind(play);
    }
    play->reset_wanted = true;
}

bool session_save(session *play, const char *path, cp1610_error *error) {
    if (session_stopped(play)) {
        return cp_fail(error, CP1610_ERROR_ARGUMENT, "not saved, since the program has stopped");
    }
    cp1610_bytes snapshot = {0};
    bool ok = cp1610_machine_save(play->machine, &snapshot, error) &&
              output_write_as(path, ROLE_SNAPSHOT, snapshot.data, snapshot.size, error) &&
              input_script_copy(&play->saved_recording, &play->recording, error);
    cp1610_bytes_free(ok ? &play->saved : &snapshot);
    if (!ok) return false;
    play->saved = snapshot;
    play->saved_frame = frames_of(play);
    play->saved_is_stale = false;
    return true;
}

/* Brings back the recording that leads to a snapshot, if that is known. */
static bool retrace(session *play, const cp1610_bytes *snapshot, cp1610_error *error) {
    if (snapshot->size != play->saved.size || snapshot->size == 0 ||
        memcmp(snapshot->data, play->saved.data, snapshot->size) != 0) {
        return cp_fail(error, CP1610_ERROR_ARGUMENT,
                       "a recording can go back only to a state saved during it");
    }
    if (!input_script_copy(&play->recording, &play->saved_recording, error)) return false;
    rewind_clear(&play->past);
    return true;
}

bool session_load(session *play, const char *path, cp1610_error *error) {
    cp1610_bytes snapshot;
    bool ok = file_read_as(path, ROLE_SNAPSHOT, &snapshot, error);
    /* Rewinding then undoes a load that was not meant. */
    if (ok && !play->must_replay && !session_stopped(play)) remember(play);
    ok = ok && (!play->must_replay || retrace(play, &snapshot, error)) &&
         restore(play, path, play->saved_is_stale ? &play->start : &snapshot, error);
    if (ok && play->saved_is_stale) play->replay_to = play->saved_frame;
    cp1610_bytes_free(&snapshot);
    return ok;
}

bool session_end_recording(session *play, cp1610_error *error) {
    /* A stop lies within a frame, which the replay has to enter. */
    uint64_t end = frames_of(play) + session_stopped(play);
    return input_script_end_at(&play->recording, end, error) &&
           input_origin_of(&play->recording.origin, play->machine, error);
}

void session_free(session *play) {
    input_script_free(&play->recording);
    input_script_free(&play->saved_recording);
    rewind_clear(&play->past);
    cp1610_bytes_free(&play->saved);
    cp1610_bytes_free(&play->start);
}
