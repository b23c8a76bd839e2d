/* Running a machine flat out until something stops it. */
#ifndef PROGRAM_RUNNER_H
#define PROGRAM_RUNNER_H

#include "program/setup.h"
#include "report/wav_file.h"

#define NO_LIMIT UINT64_MAX

typedef enum run_stop {
    RUN_HALT,
    RUN_CYCLES,
    RUN_FRAMES,
    RUN_INTERRUPTED,
    RUN_FAULT,
    RUN_BROKEN /* something could not be read or written, and there is no report */
} run_stop;

typedef struct runner {
    const setup *opened;
    uint64_t cycle_limit, frame_limit; /* counted from power-on */
    wav_file *wav;                     /* or NULL */
    bool is_probed;                    /* which makes each cycle far dearer */
    bool show_progress;
} runner;

/* `frames` from now if that is given, else no limit if `unlimited`, else the input script's end or,
 * for a cartridge, a minute after its last press. */
uint64_t runner_frame_limit(const setup *opened, option_number frames, bool unlimited);

/* RUN_BROKEN without an `error` means that a callback stopped the CPU. */
run_stop runner_run(const runner *run, cp1610_error *error);

#endif
