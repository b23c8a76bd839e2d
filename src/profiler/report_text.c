/* The profile for people. Its tables show work, which leaves out waiting and bus requests. */
#include <inttypes.h>

#include "cp1610/disasm.h"
#include "host/file.h"
#include "isa/isa.h"
#include "machine/inspect.h"
#include "profiler/report.h"
#include "report/sink.h"
#include "report/wording.h"

enum { LONGEST_QUOTE = 48, LOCATION_COLUMN = 24 };

static double percent(uint64_t part, uint64_t whole) {
    return whole > 0 ? 100.0 * (double)part / (double)whole : 0;
}

static uint64_t all_work(const profile *result) {
    return profile_work(result->cost);
}

static void print_heading(FILE *stream, const char *heading) {
    fprintf(stream, "\n%s%s%s\n", stream_colour(stream, STYLE_BOLD), heading,
            stream_colour(stream, STYLE_PLAIN));
}

static void print_share(FILE *stream, uint64_t part, uint64_t whole) {
    fprintf(stream, "%14s %5.1f%%", grouped(part).text, percent(part, whole));
}

static void print_summary(const profile_report *report, FILE *stream) {
    const profile *result = report->result;
    uint64_t cycles = result->cost.cycles;
    fprintf(stream, "%s: %s cycles (%.4g s), %s instructions, %s timing\n", result->program->path,
            grouped(cycles).text, (double)cycles / cp1610_machine_clock_hz(report->opened->machine),
            grouped(result->cost.instructions).text,
            cp_timing_name(cp1610_machine_timing(report->opened->machine)));
    const struct {
        uint64_t cycles;
        const char *name;
    } parts[] = {{all_work(result) - result->interrupt, "work in the main program"},
                 {result->interrupt, "work in interrupts"},
                 {result->cost.waiting, "waiting"},
                 {result->cost.stalled, "stalled by the STIC's bus requests"}};
    for (size_t i = 0; i < CP_COUNT(parts) && parts[0].cycles < cycles; i++) {
        if (parts[i].cycles == 0) continue;
        print_share(stream, parts[i].cycles, cycles);
        fprintf(stream, "  %s\n", parts[i].name);
    }
}

static void print_routines(const profile_report *report, FILE *stream) {
    const profile *result = report->result;
    print_heading(stream,
                  "     Self work            Total work           Entries         Each  Routine");
    for (size_t i = 0, rows = 0; i < result->routine_count && rows < report->rows; i++) {
        const profile_routine *routine = report->ranking[i];
        if (routine->self.stalled > 0) continue; /* the summary has that */
        uint64_t total = profile_work(routine->total);
        print_share(stream, profile_work(routine->self), all_work(result));
        fputc(' ', stream);
        print_share(stream, total, all_work(result));
        fprintf(stream, " %10s %12s  %s", grouped(routine->entries).text,
                grouped(total / routine->entries).text, routine->name);
        if (routine->self.waiting > 0) {
            fprintf(stream, " (and waits %s)", grouped(routine->self.waiting).text);
        }
        fputc('\n', stream);
        rows++;
    }
}

/* The start of a line, with single spaces and nothing that would act on a terminal. */
static void print_quote(cp_slice text, FILE *stream) {
    size_t width = 0;
    for (cp_slice word; cp_next_word(&text, &word); width++) {
        fputc(' ', stream);
        for (size_t i = 0; i < word.size; i++) {
            if ((word.data[i] & 0xC0) != 0x80 && ++width > LONGEST_QUOTE) {
                fputs("...", stream);
                return;
            }
            fputc((unsigned char)word.data[i] < ' ' ? ' ' : word.data[i], stream);
        }
    }
}

/* As memory is at the end of the run. */
static void print_instruction(const profile_report *report, place where, FILE *stream) {
    if (where.page != cp_machine_page_at(report->opened->machine, where.address)) return;
    const cp1610_cpu *cpu = cp1610_machine_cpu(report->opened->machine);
    uint16_t words[CP_LONGEST_INSTRUCTION];
    for (unsigned i = 0; i < CP_LONGEST_INSTRUCTION; i++) {
        words[i] = cp1610_cpu_peek(cpu, (uint16_t)(where.address + i));
    }
    bool after_sdbd = cp1610_cpu_peek(cpu, (uint16_t)(where.address - 1)) == CP_OPCODE_SDBD;
    char text[64];
    cp1610_format_instruction(text, sizeof text, words, where.address, after_sdbd, NULL, NULL);
    fprintf(stream, " %s", text);
}

static int print_location(const profile *result, const profile_line *line, FILE *stream) {
    if (line->file) return fprintf(stream, "%s:%" PRIu32, path_name(line->file->name), line->line);
    char label[SYMBOL_TEXT_SIZE];
    int width = fprintf(stream, "$%04X", line->first.address);
    if (line->first.page != NO_PAGE) width += fprintf(stream, ":%X", (unsigned)line->first.page);
    if (line->first.in_boot_rom) return width + fprintf(stream, " boot ROM");
    symbols_describe(result->program->symbols, line->first, label, sizeof label);
    return width + fprintf(stream, " %s", label);
}

static void print_lines(const profile_report *report, FILE *stream) {
    const profile *result = report->result;
    print_heading(stream, "          Work         Line");
    for (size_t i = 0; i < result->line_count && i < report->rows; i++) {
        const profile_line *line = &result->lines[i];
        print_share(stream, profile_work(line->cost), all_work(result));
        fputs("  ", stream);
        int width = print_location(result, line, stream);
        fprintf(stream, "%*s", width < LOCATION_COLUMN ? LOCATION_COLUMN - width : 1, "");
        cp_slice text;
        if (line->file && source_file_line(line->file, line->line, &text)) {
            print_quote(text, stream);
        } else if (!line->file || !line->file->is_basic) {
            print_instruction(report, line->first, stream);
        }
        fputc('\n', stream);
    }
}

static void print_worst(const profile_report *report, FILE *stream) {
    const profile *result = report->result;
    print_heading(stream, "  Worst frames       Work  Budget  In interrupts  Busiest routine");
    for (size_t i = 0; i < report->worst_count; i++) {
        const profile_stretch *stretch = &report->worst[i];
        uint64_t first = stretch->first->number;
        uint32_t busiest = stretch->first->busiest;
        char frames[48];
        int size = snprintf(frames, sizeof frames, "%" PRIu64, first);
        if (stretch->frame_count > 1) {
            snprintf(frames + size, sizeof frames - (size_t)size, "-%" PRIu64,
                     first + stretch->frame_count - 1);
        }
        fprintf(stream, "%14s %10s %6.1f%% %14s  %s\n", frames, grouped(stretch->work).text,
                percent(stretch->work, result->budget.available), grouped(stretch->interrupt).text,
                busiest == PROFILE_NONE ? "-" : result->routines[busiest].name);
    }
}

static void print_window(FILE *stream, const char *what, uint64_t frame, uint32_t position,
                         uint32_t window) {
    fprintf(stream,
            "  The latest access to %s is at cycle %s of %s (%.1f%%), in frame %" PRIu64 ".\n",
            what, grouped(position).text, grouped(window).text, percent(position, window), frame);
}

static void print_vblank(const profile *result, const profile_frame_summary *summary,
                         FILE *stream) {
    print_heading(stream, "VBlank");
    const profile_frame *frame = summary->latest_registers;
    if (frame) {
        print_window(stream, "the STIC", frame->number, frame->last_register_access,
                     result->budget.register_window);
    }
    frame = summary->latest_graphics;
    if (frame) {
        print_window(stream, "GRAM or GROM", frame->number, frame->last_graphics_access,
                     result->budget.graphics_window);
    }
    fprintf(stream, "  Accesses that came too late: %s. Rows that the STIC missed: %s.\n",
            grouped(summary->late_accesses).text, grouped(summary->missed_rows).text);
}

static void print_frames(const profile_report *report, FILE *stream) {
    const profile *result = report->result;
    profile_frame_summary summary = profile_summarize_frames(result);
    print_heading(stream, "Frames");
    fprintf(stream, "  The display is on in %s of %s.", grouped(summary.shown).text,
            grouped(result->frame_count).text);
    if (summary.shown == 0) {
        fputc('\n', stream);
        return;
    }
    uint64_t mean = summary.work / summary.shown;
    fprintf(stream, " They take %s cycles of %s on average (%.1f%%).\n", grouped(mean).text,
            grouped(result->budget.available).text, percent(mean, result->budget.available));
    fprintf(stream, "  Frames with no time left to wait: %s.\n", grouped(summary.overruns).text);
    if (2 * summary.overruns > summary.shown) {
        fputs("  If the program idles in a loop that was not recognised, name it with --wait.\n",
              stream);
    }
    if (summary.overruns < summary.shown) print_worst(report, stream);
    print_vblank(result, &summary, stream);
}

void profile_print_text(const profile_report *report, FILE *stream) {
    print_summary(report, stream);
    if (report->result->cost.instructions == 0) return;
    print_routines(report, stream);
    print_lines(report, stream);
    if (report->result->frame_count > 0) print_frames(report, stream);
}
