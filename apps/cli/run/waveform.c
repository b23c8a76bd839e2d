#include "cli/run/waveform.h"

#include <inttypes.h>

#include "base/error.h"
#include "cli/cli.h"

/* A cycle takes about 70 bytes. */
enum { USUAL_CYCLES = 100000, MOST_CYCLES = 100000000 };

/* A run overshoots its deadline by less than this. */
enum { LEAD_CYCLES = 32 };

static uint64_t now(cp1610_machine *machine) {
    return cp1610_cpu_cycles(cp1610_machine_cpu(machine));
}

/* FIRST, FIRST:COUNT or FIRST..LAST. */
static bool parse_range(const char *text, uint64_t *first, uint64_t *count) {
    size_t size = strcspn(text, ":.");
    const char *rest = text + size;
    if (!cp_parse_number((cp_slice){text, size}, first) || *first > INT64_MAX) return false;
    if (*rest == '\0') return true;
    if (*rest == ':') return cp_parse_number(cp_slice_of(rest + 1), count) && *count > 0;
    uint64_t last = 0;
    if (rest[1] != '.' || !cp_parse_number(cp_slice_of(rest + 2), &last)) return false;
    *count = last - *first + 1;
    return last >= *first && last <= INT64_MAX;
}

bool waveform_open(vcd_file *vcd, const char *path, const char *range, cp1610_machine *machine,
                   cp1610_error *error) {
    uint64_t first = now(machine), count = USUAL_CYCLES;
    if (range && !parse_range(range, &first, &count)) {
        return cp_fail(error, CP1610_ERROR_ARGUMENT,
                       "--vcd-cycles takes FIRST:COUNT or FIRST..LAST, not '%s'", range);
    }
    if (count > MOST_CYCLES) {
        return cp_fail(error, CP1610_ERROR_ARGUMENT, "--vcd-cycles: the limit is %d cycles",
                       MOST_CYCLES);
    }
    if (first < now(machine)) {
        return cp_fail(error, CP1610_ERROR_ARGUMENT,
                       "--vcd-cycles counts from power-on, and the snapshot is at cycle %" PRIu64,
                       now(machine));
    }
    return vcd_open(vcd, path, cp1610_machine_clock_hz(machine), first, first + count - 1, error);
}

/* Returns whether the run is to go on. */
static bool run_part(const runner *whole, uint64_t cycle, run_stop *stop, cp1610_error *error) {
    runner part = *whole;
    if (cycle < part.cycle_limit) part.cycle_limit = cycle;
    *stop = runner_run(&part, error);
    return *stop == RUN_CYCLES && part.cycle_limit < whole->cycle_limit;
}

run_stop waveform_run(vcd_file *vcd, const runner *run, cp1610_error *error) {
    cp1610_machine *machine = run->opened->machine;
    uint64_t start = vcd->first > LEAD_CYCLES ? vcd->first - LEAD_CYCLES : 0;
    run_stop stop = RUN_CYCLES;
    if (!run_part(run, start, &stop, error)) return stop;
    cp1610_machine_probe(machine, &(cp1610_probe){sizeof(cp1610_probe), vcd, vcd_add_cycle});
    runner probed = *run;
    probed.is_probed = true;
    bool goes_on = run_part(&probed, vcd->last + 1, &stop, error);
    cp1610_machine_probe(machine, NULL);
    return goes_on ? runner_run(run, error) : stop;
}

bool waveform_commit(vcd_file *vcd, const char *range, cp1610_machine *machine,
                     cp1610_error *error) {
    if (vcd->end == 0) {
        cli_note("the waveform is empty, as the run ended at cycle %" PRIu64, now(machine));
    } else if (!range && now(machine) > vcd->end + LEAD_CYCLES) {
        cli_note("the waveform has the first %d cycles; --vcd-cycles picks others", USUAL_CYCLES);
    }
    return vcd_commit(vcd, error);
}
