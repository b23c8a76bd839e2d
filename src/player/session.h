/* A machine played frame by frame, which can go back in time.
 *
 * The machine only ever runs from the session's own recording, by the code that `run --input` uses.
 * Going back cuts the recording short, so it always replays to the machine's present state. */
#ifndef PLAYER_SESSION_H
#define PLAYER_SESSION_H

#include "player/rewind.h"
#include "program/input/input_script.h"

enum { FRAMES_A_REWIND_STEP = 2, FLASH_TICKS = 60 /* between saves of the flash */ };

/* Set the first three members and leave the rest zero. */
typedef struct session {
    cp1610_machine *machine;
    const input_script *script; /* presses along with the players, or NULL */
    bool must_replay;           /* refuse what the recording could not repeat */

    cp1610_stop stop; /* after a halt or a fault, time stands still */
    input_script recording;
    bool reset_wanted;
    bool joined_in;         /* the players have added to the script */
    const char *divergence; /* why the last frame ended the script in a state it did not record */
    rewind_stack past;
    cp1610_bytes saved;           /* the snapshot that was saved last */
    input_script saved_recording; /* and what led to it */
    uint64_t saved_frame;
    bool saved_is_stale; /* it came from another start, so its frame is reached by replay */

    cp1610_bytes start; /* empty unless session_keep_start was called */
    uint64_t replay_to; /* the frame that the recording is being replayed to, or 0 */
} session;

static inline bool session_stopped(const session *play) {
    return play->stop != CP1610_STOP_BUDGET;
}

/* Does nothing while stopped. Fails only for lack of memory. */
bool session_run_frame(session *play, const controls held[CONTROLLER_COUNT], cp1610_error *error);

/* Goes back one step; false if no more of the past is kept. */
bool session_rewind(session *play);

/* Presses the reset button as the next frame ends. This also gets a stopped machine going. */
void session_reset(session *play);

/* A load that fails changes nothing. */
bool session_save(session *play, const char *path, cp1610_error *error);
bool session_load(session *play, const char *path, cp1610_error *error);

/* Call before the first frame, to allow what follows. It sets `must_replay`. */
bool session_keep_start(session *play, cp1610_error *error);

/* Forgets all that was pressed and goes back to the start, but keeps the flash memory. */
bool session_restart(session *play, cp1610_error *error);

/* Goes on with a new machine, which is then behind. The old one is fit only to be destroyed. */
void session_move(session *play, cp1610_machine *machine, const input_script *script);

/* While the machine is behind, replay the recording, at most `frames` at a time, instead of
 * running frames. If it stops on the way, the next machine is still brought the whole way. */
bool session_is_behind(const session *play);
void session_replay(session *play, uint64_t frames);

/* Ends the recording at the present. */
bool session_end_recording(session *play, cp1610_error *error);

void session_free(session *play);

#endif
