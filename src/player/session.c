#include "player/session.h"

#include "base/error.h"
#include "host/file.h"
#include "host/output.h"

static void remember(session *play) {
    cp1610_bytes snapshot = {0};
    if (cp1610_machine_save(play->machine, &snapshot, NULL)) rewind_push(&play->past, &snapshot);
    cp1610_bytes_free(&snapshot);
}

bool session_run_frame(session *play, const controls held[CONTROLLER_COUNT], cp1610_error *error) {
    if (session_stopped(play)) return true;
    uint64_t frame = cp1610_machine_frames(play->machine);
    input_frame input = play->script ? input_script_at(play->script, frame) : INPUT_IDLE;
    input.reset = input.reset || play->reset_wanted;
    for (unsigned i = 0; i < CONTROLLER_COUNT; i++) controls_join(&input.held[i], held[i]);
    if (!input_script_set(&play->recording, frame, input, error)) return false;
    if (frame % FRAMES_A_REWIND_STEP == 0 || play->past.count == 0) remember(play);
    play->reset_wanted = false;
    play->stop = input_script_run_until(&play->recording, play->machine,
                                        cp1610_machine_frame_end(play->machine));
    return true;
}

static bool restore(session *play, const char *name, const cp1610_bytes *snapshot,
                    cp1610_error *error) {
    cp1610_file file = {name, snapshot->data, snapshot->size};
    if (!cp1610_machine_load(play->machine, &file, error)) return false;
    play->stop = CP1610_STOP_BUDGET;
    play->reset_wanted = false;
    return true;
}

bool session_rewind(session *play) {
    cp1610_bytes snapshot;
    if (!rewind_pop(&play->past, &snapshot)) return false;
    bool ok = restore(play, "the past", &snapshot, NULL);
    cp1610_bytes_free(&snapshot);
    return ok;
}

void session_reset(session *play) {
    if (session_stopped(play) && !play->must_replay) {
        cp1610_machine_reset(play->machine);
        play->stop = CP1610_STOP_BUDGET;
        return;
    }
    /* A replay would end at the stop, so the button has to go down in an earlier frame. */
    if (session_stopped(play)) {
        uint64_t frame = cp1610_machine_frames(play->machine);
        bool more = true;
        while (more && cp1610_machine_frames(play->machine) >= frame) more = session_rewind(play);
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
    if (ok) play->saved = snapshot;
    return ok;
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
         restore(play, path, &snapshot, error);
    cp1610_bytes_free(&snapshot);
    return ok;
}

bool session_end_recording(session *play, cp1610_error *error) {
    /* A stop lies within a frame, which the replay has to enter. */
    uint64_t end = cp1610_machine_frames(play->machine) + session_stopped(play);
    return input_script_end_at(&play->recording, end, error) &&
           input_origin_of(&play->recording.origin, play->machine, error);
}

void session_free(session *play) {
    input_script_free(&play->recording);
    input_script_free(&play->saved_recording);
    rewind_clear(&play->past);
    cp1610_bytes_free(&play->saved);
}
