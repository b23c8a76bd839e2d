/* The report for programs. Its members, which docs/run.md lists, are a promise. */
#include "cli/run/report.h"
#include "program/run_json.h"

static json_t *registers_of(const cp1610_cpu *cpu) {
    json_t *array = json_array();
    for (unsigned i = 0; i < 8; i++) {
        array = json_appended(array, json_integer(cp1610_cpu_register(cpu, i)));
    }
    return array;
}

static json_t *flags_of(const cp1610_cpu *cpu) {
    int flags = (int)cp1610_cpu_flags(cpu);
    return json_pack("{sb sb sb sb sb sb}", "s", flags & CP1610_FLAG_S, "z", flags & CP1610_FLAG_Z,
                     "o", flags & CP1610_FLAG_O, "c", flags & CP1610_FLAG_C, "i",
                     flags & CP1610_FLAG_I, "d", flags & CP1610_FLAG_D);
}

static json_t *dumps_of(const run_report *report, const cp1610_cpu *cpu) {
    json_t *dumps = json_array();
    for (size_t i = 0; i < report->dump_count; i++) {
        memory_range range = report->dumps[i];
        json_t *words = json_array();
        for (uint32_t offset = 0; offset < range.count; offset++) {
            uint16_t word = cp1610_cpu_peek(cpu, (uint16_t)(range.first + offset));
            words = json_appended(words, json_integer(word));
        }
        dumps = json_appended(dumps, json_pack("{si so}", "address", range.first, "words", words));
    }
    return dumps;
}

bool report_json(const run_report *report, FILE *stream, cp1610_error *error) {
    cp1610_machine *machine = report->opened->machine;
    const cp1610_cpu *cpu = cp1610_machine_cpu(machine);
    double seconds = (double)cp1610_cpu_cycles(cpu) / cp1610_machine_clock_hz(machine);
    /* clang-format off */
    json_t *object = json_pack("{ss sI sI so so sI sf}",
        "stop", run_stop_name(report->stop),
        "cycles", (json_int_t)cp1610_cpu_cycles(cpu),
        "instructions", (json_int_t)cp1610_cpu_instructions(cpu),
        "r", registers_of(cpu),
        "flags", flags_of(cpu),
        "frames", (json_int_t)cp1610_machine_frames(machine),
        "seconds", seconds);
    /* clang-format on */
    object = report_with_machine(object, report->opened, report->stop);
    object = json_with(object, "dumps", dumps_of(report, cpu));
    const cp_buffer *output = report->output;
    if (output) {
        cp_slice text = {cp_buffer_text(output), output->size};
        object = json_with(object, "output", json_of_slice(text));
    }
    return json_print(object, stream, error);
}
