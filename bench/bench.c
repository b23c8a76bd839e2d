/* Usage: bench WORKLOAD.asm...
 * Runs each workload from $5000 to HLT, with an interrupt every frame, and prints the speeds. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "baseline.h"
#include "cp1610/cpu.h"
#include "devices.h"
#include "host/clock.h"
#include "host/file.h"
#include "host/process.h"
#include "program/program.h"

enum { ENTRY = 0x5000, VECTOR = 0x1004, FRAME = 14934, HOST_SLICE = 57, ROUNDS = 5, STARTS = 1000 };

static const double ntsc_hz = 894886.25;

typedef enum contender {
    BASELINE,
    WHOLE_FRAMES,
    INTERPRETED,
    SHORT_SLICES,
    CONTENDER_COUNT
} contender;

typedef struct outcome {
    uint16_t r0;
    uint64_t cycles, instructions;
} outcome;

static uint16_t image[0x10000];
static uint16_t memory[0x10000];

static bool load(const char *path) {
    cp1610_error error;
    program loaded;
    if (program_load(&loaded, path, NULL, &error) != PROGRAM_LOADED) {
        fprintf(stderr, "bench: %s\n", error.message);
        return false;
    }
    memset(image, 0, sizeof image);
    for (size_t i = 0; i < cp1610_image_span_count(loaded.image); i++) {
        const cp1610_span *span = cp1610_image_span(loaded.image, i);
        if (span->words) memcpy(&image[span->first], span->words, span->count * sizeof *image);
    }
    program_close(&loaded);
    return true;
}

static cp1610_cpu *create_cpu(bool interpret) {
    cp1610_cpu_options options = {sizeof options, .reset_vector = ENTRY, .interrupt_vector = VECTOR,
                                  .interpret = interpret};
    cp1610_cpu *cpu = cp1610_cpu_create(&options, NULL);
    if (!cpu) abort();
    cp1610_region region = {sizeof region, .count = 0x10000, .memory = memory};
    cp1610_cpu_map(cpu, &region, NULL);
    for (size_t i = 0; i < sizeof devices / sizeof *devices; i++) {
        region = (cp1610_region){sizeof region,     devices[i].first,    devices[i].count,
                                 .context = memory, .read = device_read, .write = device_write};
        cp1610_cpu_map(cpu, &region, NULL);
    }
    return cpu;
}

static outcome run_library(contender who) {
    cp1610_cpu *cpu = create_cpu(who == INTERPRETED);
    uint64_t deadline = 0, slice = who == SHORT_SLICES ? HOST_SLICE : FRAME;
    for (uint64_t frame_end = FRAME;
         cp1610_cpu_run_until(cpu, deadline += slice) != CP1610_STOP_HALT;) {
        if (deadline < frame_end) continue;
        cp1610_cpu_set_input(cpu, CP1610_INPUT_INTRM, false);
        cp1610_cpu_set_input(cpu, CP1610_INPUT_INTRM, true);
        frame_end += FRAME;
    }
    outcome result = {cp1610_cpu_register(cpu, 0), cp1610_cpu_cycles(cpu),
                      cp1610_cpu_instructions(cpu)};
    cp1610_cpu_destroy(cpu);
    return result;
}

static outcome run_baseline(void) {
    baseline cpu = {memory, .r[7] = ENTRY, .interrupt_vector = VECTOR};
    for (uint64_t deadline = FRAME; !cpu.halted; deadline += FRAME) {
        baseline_run_until(&cpu, deadline);
        cpu.interrupt_pending = true;
    }
    return (outcome){cpu.r[0], cpu.cycles, cpu.instructions};
}

static int compare_doubles(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

/* Gives the median seconds of each contender, taking turns; false if they disagree. */
static bool measure(double seconds[CONTENDER_COUNT], outcome *expected) {
    double times[CONTENDER_COUNT][ROUNDS];
    for (size_t round = 0; round < ROUNDS; round++) {
        for (contender who = BASELINE; who < CONTENDER_COUNT; who++) {
            memcpy(memory, image, sizeof memory);
            double start = clock_processor_seconds();
            outcome got = who == BASELINE ? run_baseline() : run_library(who);
            times[who][round] = clock_processor_seconds() - start;
            if (who == BASELINE) *expected = got;
            if (got.r0 != expected->r0 || got.cycles != expected->cycles ||
                got.instructions != expected->instructions) {
                return false;
            }
        }
    }
    for (contender who = BASELINE; who < CONTENDER_COUNT; who++) {
        qsort(times[who], ROUNDS, sizeof(double), compare_doubles);
        seconds[who] = times[who][ROUNDS / 2];
    }
    return true;
}

static void print_costs(void) {
    double start = clock_processor_seconds();
    for (size_t i = 0; i < STARTS; i++) {
        cp1610_cpu *cpu = create_cpu(false);
        cp1610_cpu_step(cpu);
        cp1610_cpu_destroy(cpu);
    }
    printf("Creating a CPU, running an instruction and destroying it: %.0f microseconds\n",
           (clock_processor_seconds() - start) / STARTS * 1e6);
    printf("Peak memory of the whole benchmark: %.1f MB\n",
           (double)process_peak_memory() / (1 << 20));
}

int main(int argc, char **argv) {
    double log_sums[CONTENDER_COUNT] = {0};
    printf("Millions of instructions a second, the median of %d runs.\n"
           "The baseline is a plain switch interpreter.\n\n",
           ROUNDS);
    printf("%-10s %9s %9s %9s %10s %12s %16s\n", "workload", "baseline", "cp1610", "speed-up",
           "real time", "interpreted", "57-cycle slices");
    for (int i = 1; i < argc; i++) {
        double seconds[CONTENDER_COUNT];
        double rates[CONTENDER_COUNT];
        outcome result = {0};
        if (!load(argv[i])) return 2;
        if (!measure(seconds, &result)) {
            fprintf(stderr, "bench: %s: the library and the baseline disagree\n", argv[i]);
            return 1;
        }
        for (contender who = BASELINE; who < CONTENDER_COUNT; who++) {
            rates[who] = (double)result.instructions / seconds[who] / 1e6;
            log_sums[who] += log(rates[who]) / (argc - 1);
        }
        const char *name = path_name(argv[i]);
        printf("%-10.*s %9.0f %9.0f %8.1fx %9.0fx %12.0f %16.0f\n",
               (int)(path_extension(name) - name), name, rates[BASELINE], rates[WHOLE_FRAMES],
               rates[WHOLE_FRAMES] / rates[BASELINE],
               (double)result.cycles / ntsc_hz / seconds[WHOLE_FRAMES], rates[INTERPRETED],
               rates[SHORT_SLICES]);
    }
    printf("%-10s %9.0f %9.0f %8.1fx %10s %12.0f %16.0f\n\n", "geo. mean", exp(log_sums[BASELINE]),
           exp(log_sums[WHOLE_FRAMES]), exp(log_sums[WHOLE_FRAMES] - log_sums[BASELINE]), "",
           exp(log_sums[INTERPRETED]), exp(log_sums[SHORT_SLICES]));
    print_costs();
    return 0;
}
