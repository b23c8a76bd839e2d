#include <inttypes.h>

#include "base/error.h"
#include "cli/cli.h"
#include "cli/open.h"
#include "cli/options.h"
#include "cli/run/char_device.h"
#include "cli/run/report.h"
#include "cli/run/waveform.h"
#include "program/listing.h"
#include "program/runner.h"
#include "report/outputs.h"
#include "report/png_file.h"

enum { ADDRESS_COUNT = 0x10000 };

typedef struct run_options {
    option_number max_cycles, frames;
    bool no_limit, trace, json, quiet;
    option_list dumps;
    const char *stdio, *dump_memory, *screenshot, *wav, *save_state, *vcd, *vcd_cycles;
} run_options;

typedef struct run_job {
    const run_options *options;
    setup opened;
    run_report report;
    char_device device;
    trace tracer;
    wav_file wav;
    vcd_file vcd;
} run_job;

static bool is_console(const run_job *job) {
    return cp1610_machine_get_kind(job->opened.machine) == CP1610_MACHINE_INTELLIVISION;
}

static bool parse_range(const setup *opened, const char *text, const char *dots,
                        memory_range *range, cp1610_error *error) {
    uint16_t last = 0;
    if (!setup_address(opened, "--dump", (cp_slice){text, (size_t)(dots - text)}, &range->first,
                       error) ||
        !setup_address(opened, "--dump", cp_slice_of(dots + 2), &last, error)) {
        return false;
    }
    range->count = (uint32_t)(last - range->first + 1);
    return last >= range->first ||
           cp_fail(error, CP1610_ERROR_ARGUMENT, "--dump: %s ends before it begins", text);
}

static bool parse_dump(const setup *opened, const char *text, memory_range *range,
                       cp1610_error *error) {
    const char *dots = strstr(text, "..");
    if (dots) return parse_range(opened, text, dots, range, error);
    const char *colon = strchr(text, ':');
    cp_slice address = {text, colon ? (size_t)(colon - text) : strlen(text)};
    uint64_t count = 1;
    if (!setup_address(opened, "--dump", address, &range->first, error)) return false;
    if (colon && (!cp_parse_number(cp_slice_of(colon + 1), &count) || count == 0)) {
        return cp_fail(error, CP1610_ERROR_ARGUMENT,
                       "--dump takes ADDR:COUNT with a count of 1 or more, not '%s'", text);
    }
    range->count = (uint32_t)count;
    return count <= (uint64_t)(ADDRESS_COUNT - range->first) ||
           cp_fail(error, CP1610_ERROR_ARGUMENT, "--dump: %s runs past $FFFF", text);
}

/* All that can be refused is refused before the run, which may be long. */
static bool check_options(run_job *job, cp1610_error *error) {
    const run_options *options = job->options;
    if (!is_console(job) && (options->screenshot || options->wav)) {
        return cp_fail(error, CP1610_ERROR_ARGUMENT,
                       "%s needs the console, but %s runs on the bare machine; see --machine",
                       options->wav ? "--wav" : "--screenshot", job->opened.program.path);
    }
    if (options->vcd_cycles && !options->vcd) {
        return cp_fail(error, CP1610_ERROR_ARGUMENT, "--vcd-cycles needs --vcd");
    }
    job->report.dump_count = options->dumps.count;
    for (size_t i = 0; i < options->dumps.count; i++) {
        if (!parse_dump(&job->opened, options->dumps.items[i], &job->report.dumps[i], error)) {
            return false;
        }
    }
    const char *const paths[] = {options->dump_memory, options->screenshot, options->wav,
                                 options->save_state, options->vcd};
    return outputs_check(paths, CP_COUNT(paths), options->save_state, error);
}

static bool connect_streams(run_job *job, cp1610_error *error) {
    const run_options *options = job->options;
    if (options->stdio) {
        uint16_t address = 0;
        if (!setup_address(&job->opened, "--stdio", cp_slice_of(options->stdio), &address, error) ||
            !char_device_map(&job->device, job->opened.machine, address, error)) {
            return false;
        }
        job->device.capturing = options->json;
        job->report.output = &job->device.captured;
    }
    if (options->wav && !wav_open(&job->wav, options->wav, SOUND_SAMPLE_RATE, error)) return false;
    if (options->vcd &&
        !waveform_open(&job->vcd, options->vcd, options->vcd_cycles, job->opened.machine, error)) {
        return false;
    }
    if (options->trace) {
        job->tracer = (trace){&job->opened, options->json || options->stdio ? stderr : stdout};
        trace_start(&job->tracer);
    }
    return true;
}

static run_stop run_to_stop(run_job *job, cp1610_error *error) {
    const run_options *options = job->options;
    const input_script *input = job->opened.input;
    bool by_default = !options->frames.given && !(input && input->has_end);
    bool unlimited = options->max_cycles.given || options->no_limit;
    runner run = {.opened = &job->opened,
                  .cycle_limit = options->max_cycles.given ? options->max_cycles.value : NO_LIMIT,
                  .frame_limit = runner_frame_limit(&job->opened, options->frames, unlimited),
                  .wav = options->wav ? &job->wav : NULL,
                  .show_progress =
                      stream_takes_escapes(stderr) && !options->trace && !options->stdio};
    uint64_t start = cp1610_cpu_cycles(cp1610_machine_cpu(job->opened.machine));
    if (run.cycle_limit < start) {
        cli_note("--max-cycles counts from power-on, and the snapshot is at cycle %" PRIu64, start);
    }
    interrupt_catch();
    run_stop stop = options->vcd ? waveform_run(&job->vcd, &run, error) : runner_run(&run, error);
    if (stop == RUN_FRAMES && by_default) {
        cli_note("stopped after %" PRIu64 " frames, as no limit was given; see --frames and "
                 "--no-limit, or use 'cp1610 play'",
                 run.frame_limit);
    }
    return stop;
}

static bool write_memory(cp1610_machine *machine, const char *path, cp1610_error *error) {
    output_file file;
    if (!output_open(&file, path, error)) return false;
    for (uint32_t address = 0; address < ADDRESS_COUNT; address++) {
        uint16_t word = cp1610_cpu_peek(cp1610_machine_cpu(machine), (uint16_t)address);
        stream_put((uint8_t)(word >> 8), file.stream);
        stream_put((uint8_t)word, file.stream);
    }
    return output_commit(&file, 1, error);
}

/* One file that fails does not cost the others. */
static int write_files(run_job *job) {
    const run_options *options = job->options;
    cp1610_machine *machine = job->opened.machine;
    cp1610_error error;
    int status = STATUS_DONE;
    if (!setup_save_flash(&job->opened, &error)) status = cli_error("%s", error.message);
    if (options->save_state && !setup_save_state(&job->opened, options->save_state, &error)) {
        status = cli_error("%s", error.message);
    }
    if (options->dump_memory && !write_memory(machine, options->dump_memory, &error)) {
        status = cli_error("%s", error.message);
    }
    if (options->screenshot &&
        !png_file_write(options->screenshot, cp1610_machine_picture(machine), &error)) {
        status = cli_error("%s", error.message);
    }
    if (options->wav && !wav_commit(&job->wav, &error)) status = cli_error("%s", error.message);
    if (options->vcd && !waveform_commit(&job->vcd, options->vcd_cycles, machine, &error)) {
        status = cli_error("%s", error.message);
    }
    return status;
}

static bool print_report(const run_job *job, cp1610_error *error) {
    const run_options *options = job->options;
    if (job->report.stop == RUN_FAULT) {
        cli_error("%.*s", CP_SLICE_ARGS(setup_fault(&job->opened)));
    }
    if (options->json) return report_json(&job->report, stdout, error);
    /* With a character device, stdout is the program's own. */
    FILE *stream = options->stdio ? stderr : stdout;
    fflush(stdout);
    if (!options->quiet) {
        bool in_line = job->device.in_line || job->report.stop == RUN_INTERRUPTED;
        if (in_line && stream_takes_escapes(stream)) fputc('\n', stream);
        report_summary(&job->report, stream);
    }
    report_dumps(&job->report, stream);
    return true;
}

/* The run was cut short, so no file that was to show its end is written. */
static int report_break(const run_job *job, const cp1610_error *error) {
    if (error->status != CP1610_OK) return cli_error("%s", error->message);
    if (job->device.failure.status != CP1610_OK)
        return cli_error("%s", job->device.failure.message);
    cli_error("cannot write to standard output: %s", stream_write_failure());
    clearerr(stdout);
    return STATUS_BAD_INPUT;
}

static int run_opened(run_job *job) {
    cp1610_error error = {CP1610_OK};
    job->report.opened = &job->opened;
    if (!check_options(job, &error) || !connect_streams(job, &error)) {
        return cli_error("%s", error.message);
    }
    job->report.stop = run_to_stop(job, &error);
    if (job->report.stop == RUN_BROKEN) return report_break(job, &error);
    /* Ctrl-C may have broken off a write to a full pipe, which is no fault of the pipe's. */
    if (job->report.stop == RUN_INTERRUPTED) clearerr(stdout);
    int status = write_files(job);
    if (!print_report(job, &error)) return cli_error("%s", error.message);
    if (status != STATUS_DONE) return status;
    return job->report.stop == RUN_FAULT ? STATUS_FAILED : STATUS_DONE;
}

static int run_program(const char *path, setup_settings *settings, const run_options *options) {
    run_job job = {.options = options};
    int status = STATUS_DONE;
    if (!cli_open(&job.opened, path, settings, &status)) return status;
    status = run_opened(&job);
    output_discard(&job.wav.file);
    output_discard(&job.vcd.file);
    cp_buffer_free(&job.device.captured);
    setup_close(&job.opened);
    return status;
}

int cmd_run(int argc, char **argv) {
    run_options chosen = {0};
    setup_settings settings = {0};
    const setup_options shared = setup_options_for(&settings);
    const option_row own[] = {
        {"max-cycles", "N", "stop at the first instruction boundary from cycle N",
         .number = &chosen.max_cycles},
        {"frames", "N", "run N frames; for a cartridge the default is 3600",
         .number = &chosen.frames, .most = UINT32_MAX},
        {"no-limit", .help = "run a cartridge until HLT or Ctrl-C", .flag = &chosen.no_limit},
        {"trace", .help = "print each instruction as it runs", .flag = &chosen.trace},
        {"json", .help = "print the result as one JSON object", .flag = &chosen.json},
        {"quiet", .help = "print no summary", .letter = 'q', .flag = &chosen.quiet},
        {"dump", "ADDR:COUNT", "print words of memory at the end", .list = &chosen.dumps},
        {"dump-memory", "OUT", "write all 65,536 words, big-endian", .text = &chosen.dump_memory},
        {"screenshot", "OUT.png", "write the last frame", .text = &chosen.screenshot},
        {"wav", "OUT.wav", "write the sound", .text = &chosen.wav},
        {"vcd", "OUT.vcd", "write the CPU's pins as a waveform", .text = &chosen.vcd},
        {"vcd-cycles", "FIRST:COUNT", "its cycles; default the first 100,000",
         .text = &chosen.vcd_cycles},
        {"save-state", "OUT", "write a snapshot at the end", .text = &chosen.save_state},
        {"stdio", "ADDR", "the word at ADDR reads stdin and writes stdout", .text = &chosen.stdio},
        {0}};
    const cli_usage usage = {
        "run",
        "FILE",
        "Runs a program (.asm, .bas, .bin, .int, .rom or .luigi) at full speed, with no\n"
        "window, until HLT, a limit or Ctrl-C. Then prints its state.",
        "cp1610 run multiply.asm --set R0=6 --set R1=7 --trace\n"
        "cp1610 run sort.bin --json --dump 0x200:16\n"
        "cp1610 run game.rom --frames 600 --input start.txt --screenshot game.png",
        .least = 1,
        .most = 1,
        .groups = {own, shared.table}};
    cli_operands files;
    int status;
    if (!cli_parse(&usage, argc, argv, &files, &status)) return status;
    if (chosen.no_limit && (chosen.frames.given || chosen.max_cycles.given)) {
        return cli_error("--no-limit does not go with --frames or --max-cycles");
    }
    /* The flash memory in a snapshot must not replace a player's later saves unasked. */
    if (settings.load_state && !settings.flash) settings.no_flash = true;
    /* Unbuffered, a trace on stderr would take several writes a line. */
    if (chosen.trace) setvbuf(stderr, NULL, stream_takes_escapes(stderr) ? _IOLBF : _IOFBF, BUFSIZ);
    if (chosen.wav) settings.sample_rate = SOUND_SAMPLE_RATE;
    return run_program(files.items[0], &settings, &chosen);
}
