#include "program/runner.h"

#include <time.h>

#include "host/interrupt.h"
#include "machine/inspect.h"

/* A slice is long enough to cost nothing, and short enough for Ctrl-C to act at once. */
enum { SLICE_CYCLES = 1 << 20, PROBED_SLICE_CYCLES = 1 << 12 };

enum { QUIET_SECONDS = 2, USUAL_FRAMES = 3600 };

typedef struct progress {
    time_t next;
    bool shown;
} progress;

static void show_progress(progress *meter, cp1610_machine *machine) {
    time_t now = time(NULL);
    if (now < meter->next) return;
    *meter = (progress){now + 1, true};
    double cycles = (double)cp1610_cpu_cycles(cp1610_machine_cpu(machine));
    fprintf(stderr, "\r%.0f million cycles so far; Ctrl-C stops", cycles / 1e6);
}

/* A cartridge never ends by itself, and flat out it would fill a disk with sound in minutes. */
uint64_t runner_frame_limit(const setup *opened, option_number frames, bool unlimited) {
    const input_script *input = opened->input;
    uint64_t start = cp1610_machine_frames(opened->machine);
    if (frames.given) return start + frames.value;
    if (unlimited) return NO_LIMIT;
    if (input && input->has_end) return input->end;
    if (cp1610_machine_get_kind(opened->machine) == CP1610_MACHINE_BARE) return NO_LIMIT;
    uint64_t last_press = input && input->count > 0 ? input->changes[input->count - 1].frame : 0;
    return (start > last_press ? start : last_press) + USUAL_FRAMES;
}

static uint64_t earlier(uint64_t a, uint64_t b) {
    return a < b ? a : b;
}

/* The cycle that completes `frames` frames, or 0 if they are past. */
static uint64_t cycle_after(const cp1610_machine *machine, uint64_t frames) {
    uint64_t done = cp1610_machine_frames(machine);
    if (frames == NO_LIMIT) return NO_LIMIT;
    if (frames <= done) return 0;
    return cp_machine_end_of_frames(machine, frames - done);
}

static bool collect_sound(cp1610_machine *machine, wav_file *wav, cp1610_error *error) {
    int16_t samples[2048];
    size_t count = 0;
    while ((count = cp1610_machine_sound(machine, samples, CP_COUNT(samples))) > 0) {
        if (!wav_append(wav, samples, count, error)) return false;
    }
    return true;
}

static cp1610_stop run_slice(const setup *opened, uint64_t cycle) {
    const char *cause = NULL;
    cp1610_stop stop = input_script_replay(opened->input, opened->machine, cycle, &cause);
    if (cause) setup_note(opened, INPUT_DIVERGED ": %s", cause);
    return stop;
}

static run_stop run_slices(const runner *run, progress *meter, cp1610_error *error) {
    cp1610_machine *machine = run->opened->machine;
    const cp1610_cpu *cpu = cp1610_machine_cpu(machine);
    uint64_t frames_end = cycle_after(machine, run->frame_limit);
    uint64_t limit = earlier(run->cycle_limit, frames_end);
    uint64_t slice = run->is_probed ? PROBED_SLICE_CYCLES : SLICE_CYCLES;
    for (uint64_t now = cp1610_cpu_cycles(cpu); now < limit; now = cp1610_cpu_cycles(cpu)) {
        uint64_t slice_end = run->wav ? cp1610_machine_frame_end(machine) : now + slice;
        cp1610_stop stop = run_slice(run->opened, earlier(limit, slice_end));
        if (run->wav && !collect_sound(machine, run->wav, error)) return RUN_BROKEN;
        if (stop == CP1610_STOP_HALT) return RUN_HALT;
        if (stop == CP1610_STOP_FAULT) return RUN_FAULT;
        if (interrupt_pending()) return RUN_INTERRUPTED;
        if (stop == CP1610_STOP_REQUEST) return RUN_BROKEN;
        if (run->show_progress) show_progress(meter, machine);
    }
    return run->cycle_limit <= frames_end ? RUN_CYCLES : RUN_FRAMES;
}

run_stop runner_run(const runner *run, cp1610_error *error) {
    cp1610_cpu_state state = {.size = sizeof state};
    cp1610_cpu_get_state(cp1610_machine_cpu(run->opened->machine), &state);
    /* A snapshot may be of a halted machine, for which no more time should pass. */
    if (state.halted) return RUN_HALT;
    progress meter = {time(NULL) + QUIET_SECONDS};
    run_stop stop = run_slices(run, &meter, error);
    if (meter.shown) fputs("\r\033[K", stderr);
    return stop;
}
