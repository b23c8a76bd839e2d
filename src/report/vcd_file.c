#include "report/vcd_file.h"

#include "isa/phases.h"

/* Values that are no number. */
#define FLOATING (UINT64_MAX - 1)
#define UNKNOWN (UINT64_MAX - 2)

enum { TEXT = 0, FIRST_CODE = 'a' };

typedef struct wire {
    const char *name;
    unsigned width; /* in bits, or TEXT for the name of a phase */
    uint64_t value;
} wire;

typedef struct wires {
    wire all[VCD_SIGNAL_COUNT];
} wires;

static wires wires_of(const cp1610_pins *pins, uint64_t address) {
    unsigned in = pins->inputs, out = pins->outputs, phase = pins->phase;
    return (wires){{{"CLK", 1, 1},
                    {"cycle", 64, pins->cycle},
                    {"phase", TEXT, phase},
                    {"BDIR", 1, phase >> 2 & 1},
                    {"BC2", 1, phase >> 1 & 1},
                    {"BC1", 1, phase & 1},
                    {"DB", 16, phase == CP1610_PHASE_NACT ? FLOATING : pins->data},
                    {"address", 16, address},
                    {"INTRM", 1, (in & CP1610_INPUT_INTRM) != 0},
                    {"INTR", 1, (in & CP1610_INPUT_INTR) != 0},
                    {"BUSRQ", 1, (in & CP1610_INPUT_BUSRQ) != 0},
                    {"BUSAK", 1, out >> CP1610_OUTPUT_BUSAK & 1},
                    {"BDRDY", 1, !pins->wait},
                    {"MSYNC", 1, (in & CP1610_INPUT_MSYNC) != 0},
                    {"STPST", 1, (in & CP1610_INPUT_STPST) != 0},
                    {"HALT", 1, out >> CP1610_OUTPUT_HALT & 1},
                    {"TCI", 1, out >> CP1610_OUTPUT_TCI & 1},
                    {"PCIT", 1, (in & CP1610_INPUT_PCIT) || (out >> CP1610_OUTPUT_PCIT & 1)},
                    {"EBCA", 4, pins->ebca},
                    {"EBCI", 1, pins->ebci}}};
}

bool vcd_open(vcd_file *vcd, const char *path, double clock_hz, uint64_t first, uint64_t last,
              cp1610_error *error) {
    *vcd = (vcd_file){.clock_hz = clock_hz, .first = first, .last = last, .address = UNKNOWN};
    if (!output_open(&vcd->file, path, error)) return false;
    FILE *stream = vcd->file.stream;
    fputs("$version cp1610 $end\n$timescale 1 ns $end\n$scope module cp1610 $end\n", stream);
    wires declared = wires_of(&(cp1610_pins){0}, 0);
    for (int i = 0; i < VCD_SIGNAL_COUNT; i++) {
        wire one = declared.all[i];
        fprintf(stream, "$var %s %u %c %s", one.width == TEXT ? "string" : "wire",
                one.width == TEXT ? 1 : one.width, FIRST_CODE + i, one.name);
        if (one.width > 1) fprintf(stream, " [%u:0]", one.width - 1);
        fputs(" $end\n", stream);
    }
    fputs("$upscope $end\n$enddefinitions $end\n", stream);
    return true;
}

/* Time counts from the first cycle that is wanted, where viewers begin to look. */
static void put_time(const vcd_file *vcd, uint64_t cycle, double fraction) {
    double seconds = ((double)(cycle - vcd->first) + fraction) / vcd->clock_hz;
    fprintf(vcd->file.stream, "#%.0f\n", seconds * 1e9);
}

static void put_bits(FILE *stream, uint64_t value) {
    char digits[64];
    size_t start = sizeof digits;
    do {
        digits[--start] = value & 1 ? '1' : '0';
    } while ((value >>= 1) != 0);
    fwrite(digits + start, 1, sizeof digits - start, stream);
}

static void put_value(FILE *stream, wire one, int code) {
    if (one.width == TEXT) {
        fprintf(stream, "s%s %c\n", cp_phase_name((cp1610_phase)one.value), code);
    } else if (one.width == 1) {
        fprintf(stream, "%c%c\n", one.value ? '1' : '0', code);
    } else if (one.value >= UNKNOWN) {
        fprintf(stream, "b%c %c\n", one.value == FLOATING ? 'z' : 'x', code);
    } else {
        fputc('b', stream);
        put_bits(stream, one.value);
        fprintf(stream, " %c\n", code);
    }
}

void vcd_add_cycle(void *context, cp1610_pins *pins) {
    vcd_file *vcd = context;
    if (pins->phase == CP1610_PHASE_BAR || pins->phase == CP1610_PHASE_ADAR ||
        pins->phase == CP1610_PHASE_INTAK) {
        vcd->address = pins->data;
    }
    if (pins->cycle < vcd->first || pins->cycle > vcd->last) return;
    wires now = wires_of(pins, vcd->address);
    put_time(vcd, pins->cycle, 0);
    for (int i = 0; i < VCD_SIGNAL_COUNT; i++) {
        if (vcd->end != 0 && now.all[i].value == vcd->values[i]) continue;
        put_value(vcd->file.stream, now.all[i], FIRST_CODE + i);
        vcd->values[i] = now.all[i].value;
    }
    /* The clock, which is the first signal, falls half way. */
    put_time(vcd, pins->cycle, 0.5);
    now.all[0].value = vcd->values[0] = 0;
    put_value(vcd->file.stream, now.all[0], FIRST_CODE);
    vcd->end = pins->cycle + 1;
}

bool vcd_commit(vcd_file *vcd, cp1610_error *error) {
    if (vcd->end != 0) put_time(vcd, vcd->end, 0);
    return output_commit(&vcd->file, 1, error);
}
