/* What the players do in each frame: read from text, played into a machine, recorded and written.
 *
 *     version 2           # optional
 *     60       enter      # a tap, which lasts INPUT_TAP_FRAMES
 *     120-179  left top   # held from the first frame to the last; controls.h has the words
 *     200-     p2 nne     # held from then on
 *     500      reset      # the console's reset button, as this frame ends
 *     900      end        # how many frames to run when nothing else says
 *
 * Frames count from 0 at power-on. A script keeps no position, so it stays right when the machine
 * is rewound or loaded from a snapshot, and threads may share it. */
#ifndef PROGRAM_INPUT_INPUT_SCRIPT_H
#define PROGRAM_INPUT_INPUT_SCRIPT_H

#include "program/input/controls.h"
#include "program/input/origin.h"

enum { INPUT_TAP_FRAMES = 6, INPUT_PRESS_LIMIT = 1000000 };

typedef struct input_frame {
    controls held[CONTROLLER_COUNT];
    bool reset;
} input_frame;

#define INPUT_IDLE ((input_frame){ALL_CONTROLS_RELEASED, false})

bool input_frame_equal(input_frame a, input_frame b);

typedef struct input_change {
    uint64_t frame;
    input_frame input; /* from that frame until the next change */
} input_change;

/* Starts as {0}, in which nothing is ever pressed. */
typedef struct input_script {
    input_change *changes; /* by frame */
    size_t count, capacity;
    bool has_end;
    uint64_t end;
    input_origin origin;
} input_script;

/* Takes text in any encoding. A message begins "NAME:LINE:COLUMN: ". */
bool input_script_parse(input_script *script, const cp1610_file *file, cp1610_error *error);

/* Appends text that parses to the same script. */
void input_script_write(const input_script *script, cp_buffer *text);

/* Makes `copy`, which holds a script already, the same as `script`. */
bool input_script_copy(input_script *copy, const input_script *script, cp1610_error *error);

void input_script_free(input_script *script);

input_frame input_script_at(const input_script *script, uint64_t frame);

/* Makes `input` hold from `frame` on, in place of whatever followed. */
bool input_script_set(input_script *script, uint64_t frame, input_frame input, cp1610_error *error);

/* Makes `frame` the end, and forgets what is held from then on. */
bool input_script_end_at(input_script *script, uint64_t frame, cp1610_error *error);

/* As cp1610_machine_run_until and cp1610_machine_step, with the script at the controls. A NULL
 * script leaves them as they are. */
cp1610_stop input_script_run_until(const input_script *script, cp1610_machine *machine,
                                   uint64_t cycle);
cp1610_stop input_script_step(const input_script *script, cp1610_machine *machine);

#define INPUT_DIVERGED "the replay has diverged from the recording"

/* For a replay that has run from `frame` until `stop`, and not past the script's end: if that ended
 * it, and in another state than the recording, why. Else NULL. */
const char *input_script_divergence(const input_script *script, cp1610_machine *machine,
                                    uint64_t frame, cp1610_stop stop);

/* As input_script_run_until, but it stops at a recording's end too, and gives the above. */
cp1610_stop input_script_replay(const input_script *script, cp1610_machine *machine, uint64_t cycle,
                                const char **divergence);

#endif
