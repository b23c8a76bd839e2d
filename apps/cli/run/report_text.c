/* The report for people. */
#include <inttypes.h>

#include "cli/cli.h"
#include "cli/run/report.h"
#include "host/interrupt.h"
#include "machine/inspect.h"
#include "program/listing.h"
#include "report/wording.h"

enum { WORDS_A_LINE = 8 };

static void print_heading(FILE *stream, const char *heading) {
    fprintf(stream, "%s%-11s%s", stream_colour(stream, STYLE_BOLD), heading,
            stream_colour(stream, STYLE_PLAIN));
}

static void print_count(FILE *stream, uint64_t count, const char *noun) {
    fprintf(stream, "%s %s%s", grouped(count).text, noun, count == 1 ? "" : "s");
}

static void print_address(const setup *opened, FILE *stream, uint16_t address) {
    char label[SYMBOL_TEXT_SIZE];
    fprintf(stream, "$%04X", address);
    if (*listing_label(opened, address, label)) fprintf(stream, " <%s>", label);
}

static void print_stop(const run_report *report, FILE *stream) {
    static const char *const causes[] = {[RUN_HALT] = "halted by HLT at ",
                                         [RUN_CYCLES] = "at the cycle limit, before ",
                                         [RUN_FRAMES] = "at the frame limit, before ",
                                         [RUN_INTERRUPTED] = "interrupted by Ctrl-C, before ",
                                         [RUN_FAULT] = "by a fault at "};
    uint16_t next = cp1610_cpu_register(cp1610_machine_cpu(report->opened->machine), 7);
    char instruction[INSTRUCTION_TEXT_SIZE];
    print_heading(stream, "Stopped");
    bool by_signal = report->stop == RUN_INTERRUPTED && interrupt_is_final();
    fputs(by_signal ? "interrupted by a signal, before " : causes[report->stop], stream);
    print_address(report->opened, stream, report->stop == RUN_HALT ? (uint16_t)(next - 1) : next);
    if (report->stop != RUN_HALT && report->stop != RUN_FAULT) {
        fprintf(stream, ": %s", listing_next(report->opened, instruction));
    }
    fputc('\n', stream);
}

static void print_time(const run_report *report, FILE *stream) {
    cp1610_machine *machine = report->opened->machine;
    const cp1610_cpu *cpu = cp1610_machine_cpu(machine);
    print_heading(stream, "Ran");
    print_count(stream, cp1610_cpu_cycles(cpu), "cycle");
    fputs(", ", stream);
    print_count(stream, cp1610_cpu_instructions(cpu), "instruction");
    if (cp1610_machine_get_kind(machine) != CP1610_MACHINE_BARE || report->stop == RUN_FRAMES) {
        fputs(", ", stream);
        print_count(stream, cp1610_machine_frames(machine), "frame");
    }
    fputc('\n', stream);

    double seconds = (double)cp1610_cpu_cycles(cpu) / cp1610_machine_clock_hz(machine);
    print_heading(stream, "Time");
    fprintf(stream, "%.3f %s at %s\n", seconds < 1 ? seconds * 1000 : seconds,
            seconds < 1 ? "ms" : "s",
            cp_machine_is_pal(report->opened->machine) ? "1 MHz (PAL)" : "894,886.25 Hz (NTSC)");
}

static void print_machine(const setup *opened, FILE *stream) {
    const cp1610_machine *machine = opened->machine;
    cp_equipment has = cp_machine_view_equipment(machine);
    print_heading(stream, "Machine");
    fprintf(stream, "%s, %s timing%s%s%s\n", setup_machine_name(cp1610_machine_get_kind(machine)),
            cp_timing_name(cp1610_machine_timing(machine)), has.ecs ? ", ECS" : "",
            has.voice ? ", Intellivoice" : "", has.jlp ? ", JLP" : "");
    if (cp1610_machine_get_kind(machine) == CP1610_MACHINE_BARE) return;
    print_heading(stream, "ROMs");
    for (rom_kind kind = 0; kind < ROM_KINDS; kind++) {
        const char *path = roms_in_use(&opened->roms, machine, kind);
        if (!path && (kind == ROM_ECS || (kind == ROM_VOICE && !has.voice))) continue;
        fprintf(stream, "%s%s: %s", kind == 0 ? "" : ", ", rom_name(kind),
                path ? path : "built in");
    }
    fputc('\n', stream);
}

void report_summary(const run_report *report, FILE *stream) {
    cp1610_machine *machine = report->opened->machine;
    const cp1610_cpu *cpu = cp1610_machine_cpu(machine);
    print_machine(report->opened, stream);
    print_stop(report, stream);
    print_time(report, stream);
    for (unsigned i = 0; i < 8; i++) {
        if (i % 4 == 0) print_heading(stream, i == 0 ? "Registers" : "");
        fprintf(stream, "R%u=$%04X%s", i, cp1610_cpu_register(cpu, i), i % 4 == 3 ? "\n" : "  ");
    }
    char flags[FLAGS_TEXT_SIZE];
    listing_flags(cp1610_cpu_flags(cpu), flags);
    print_heading(stream, "Flags");
    for (size_t i = 0; flags[i]; i++) {
        fprintf(stream, "%c=%d%c", "SZOCID"[i], flags[i] != '-', flags[i + 1] ? ' ' : '\n');
    }
}

static void print_dump_line(const cp1610_cpu *cpu, FILE *stream, uint32_t first, uint32_t end) {
    char text[WORDS_A_LINE + 1] = {0};
    fprintf(stream, "$%04" PRIX32 ":", first);
    for (uint32_t i = 0; i < WORDS_A_LINE; i++) {
        if (first + i >= end) {
            fputs("     ", stream);
            continue;
        }
        uint16_t word = cp1610_cpu_peek(cpu, (uint16_t)(first + i));
        fprintf(stream, " %04X", word);
        text[i] = (char)(word >= ' ' && word <= '~' ? word : '.');
    }
    fprintf(stream, "  %s\n", text);
}

void report_dumps(const run_report *report, FILE *stream) {
    const cp1610_cpu *cpu = cp1610_machine_cpu(report->opened->machine);
    for (size_t i = 0; i < report->dump_count; i++) {
        uint32_t end = report->dumps[i].first + report->dumps[i].count;
        for (uint32_t first = report->dumps[i].first; first < end; first += WORDS_A_LINE) {
            print_dump_line(cpu, stream, first, end);
        }
    }
}
