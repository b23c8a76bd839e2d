#include "program/listing.h"

#include <inttypes.h>

#include "cp1610/disasm.h"
#include "host/interrupt.h"

enum { LABEL_WIDTH = 22, INSTRUCTION_WIDTH = 26 };

const char *listing_label(const setup *opened, uint16_t address, char text[SYMBOL_TEXT_SIZE]) {
    return symbols_describe(opened->program.symbols, place_seen(opened->machine, address), text,
                            SYMBOL_TEXT_SIZE);
}

static const char *name_address(void *context, uint16_t address) {
    const setup *opened = context;
    return symbols_title_at(opened->program.symbols, place_seen(opened->machine, address));
}

static const char *format(const setup *opened, const cp1610_step *step,
                          char text[INSTRUCTION_TEXT_SIZE]) {
    if (step->kind == CP1610_STEP_INTERRUPT) return "(interrupt)";
    if (step->kind == CP1610_STEP_IDLE) return "(idle)";
    cp1610_format_instruction(text, INSTRUCTION_TEXT_SIZE, step->words, step->address,
                              step->double_byte, name_address, (void *)opened);
    return text;
}

const char *listing_next(const setup *opened, char text[INSTRUCTION_TEXT_SIZE]) {
    const cp1610_cpu *cpu = cp1610_machine_cpu(opened->machine);
    cp1610_step next = {.kind = CP1610_STEP_INSTRUCTION,
                        .address = cp1610_cpu_register(cpu, 7),
                        .double_byte = cp1610_cpu_flags(cpu) & CP1610_FLAG_D};
    for (size_t i = 0; i < CP_COUNT(next.words); i++) {
        next.words[i] = cp1610_cpu_peek(cpu, (uint16_t)(next.address + i));
    }
    return format(opened, &next, text);
}

const char *listing_flags(unsigned flags, char text[FLAGS_TEXT_SIZE]) {
    snprintf(text, FLAGS_TEXT_SIZE, "%c%c%c%c%c%c", flags & CP1610_FLAG_S ? 'S' : '-',
             flags & CP1610_FLAG_Z ? 'Z' : '-', flags & CP1610_FLAG_O ? 'O' : '-',
             flags & CP1610_FLAG_C ? 'C' : '-', flags & CP1610_FLAG_I ? 'I' : '-',
             flags & CP1610_FLAG_D ? 'D' : '-');
    return text;
}

static void print_place(const trace *tracer, const char *label, const char *instruction) {
    if (symbols_count(tracer->opened->program.symbols) > 0) {
        fprintf(tracer->stream, "%-*s ", LABEL_WIDTH, label);
    }
    fprintf(tracer->stream, "%-*s ", INSTRUCTION_WIDTH, instruction);
}

static void print_step(void *context, const cp1610_step *step) {
    const trace *tracer = context;
    cp1610_cpu *cpu = cp1610_machine_cpu(tracer->opened->machine);
    char label[SYMBOL_TEXT_SIZE];
    char instruction[INSTRUCTION_TEXT_SIZE];
    char flags[FLAGS_TEXT_SIZE];
    unsigned r[7];
    for (unsigned i = 0; i < CP_COUNT(r); i++) r[i] = cp1610_cpu_register(cpu, i);
    fprintf(tracer->stream, "%10" PRIu64 "  %04X  ", cp1610_cpu_cycles(cpu) - step->cycles,
            step->address);
    print_place(tracer, listing_label(tracer->opened, step->address, label),
                format(tracer->opened, step, instruction));
    fprintf(tracer->stream, "%04X %04X %04X %04X %04X %04X %04X %s\n", r[0], r[1], r[2], r[3], r[4],
            r[5], r[6], listing_flags(cp1610_cpu_flags(cpu), flags));
    if (ferror(tracer->stream) || interrupt_pending()) cp1610_cpu_stop(cpu);
}

void trace_start(trace *tracer) {
    fprintf(tracer->stream, "%10s  %-4s  ", "cycle", "R7");
    print_place(tracer, "label", "instruction");
    fputs("R0   R1   R2   R3   R4   R5   R6   flags\n", tracer->stream);
    cp1610_observer observer = {.size = sizeof observer, .context = tracer, .step = print_step};
    cp1610_cpu_observe(cp1610_machine_cpu(tracer->opened->machine), &observer);
}
