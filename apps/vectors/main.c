/* Writes single-instruction test vectors with each cycle's bus state. docs/pins.md gives the
 * format.
 *
 *     vectors FOLDER COUNT SEED datasheet|measured|jzintv */
#include <inttypes.h>

#include "base/error.h"
#include "base/text.h"
#include "host/folder.h"
#include "host/output.h"
#include "isa/phases.h"
#include "isa/timing.h"
#include "machine/inspect.h"

enum { MOST_WORDS = 4, MOST_CYCLES = 16, MOST_VECTORS = 100000 };

typedef struct ram_word {
    uint16_t address, before, after;
} ram_word;

/* One vector in the making. Its memory is on the pins, and gains a word wherever the CPU looks. */
typedef struct vector {
    uint64_t random;
    cp1610_cpu_state before, after;
    bool ebci;
    ram_word ram[MOST_WORDS];
    size_t word_count;
    cp1610_pins cycles[MOST_CYCLES];
    uint16_t addresses[MOST_CYCLES], address;
    size_t cycle_count;
} vector;

typedef struct job {
    const char *folder;
    uint64_t count, seed;
    cp1610_timing timing;
    cp1610_cpu *cpu;
} job;

/* The high half of Knuth's MMIX generator. */
static uint32_t draw(vector *made) {
    made->random = made->random * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    return (uint32_t)(made->random >> 32);
}

/* One in four is a value at which flags change. */
static uint16_t draw_word(vector *made) {
    static const uint16_t edges[] = {0, 1, 0x7F, 0x80, 0xFF, 0x7FFF, 0x8000, 0xFFFF};
    uint32_t bits = draw(made);
    return bits % 4 == 0 ? edges[bits >> 29] : (uint16_t)(bits >> 16);
}

static ram_word *addressed_word(vector *made) {
    for (size_t i = 0; i < made->word_count; i++) {
        if (made->ram[i].address == made->address) return &made->ram[i];
    }
    uint16_t value = draw_word(made);
    made->ram[made->word_count] = (ram_word){made->address, value, value};
    return &made->ram[made->word_count++];
}

static void serve_cycle(void *context, cp1610_pins *pins) {
    vector *made = context;
    cp1610_phase phase = pins->phase;
    if (phase == CP1610_PHASE_BAR) made->address = pins->data;
    if (phase == CP1610_PHASE_DWS) addressed_word(made)->after = pins->data;
    if (phase == CP1610_PHASE_DTB || phase == CP1610_PHASE_ADAR) {
        pins->data = addressed_word(made)->after;
    }
    pins->ebci = made->ebci;
    made->addresses[made->cycle_count] = made->address;
    made->cycles[made->cycle_count++] = *pins;
    if (phase == CP1610_PHASE_ADAR) made->address = pins->data;
}

static void make_vector(vector *made, cp1610_cpu *cpu, uint16_t opcode, bool double_byte) {
    *made = (vector){made->random, {.size = sizeof made->before}, {.size = sizeof made->after}};
    for (size_t i = 0; i < CP_COUNT(made->before.r); i++) made->before.r[i] = draw_word(made);
    made->before.flags = (uint8_t)(draw(made) % CP1610_FLAG_D | (double_byte ? CP1610_FLAG_D : 0));
    made->ebci = draw(made) % 2;
    /* The six high bits of an opcode must make no difference. */
    uint16_t word = (uint16_t)(opcode | (draw_word(made) & ~CP_OPCODE_MASK));
    made->ram[made->word_count++] = (ram_word){made->before.r[CP_PC], word, word};
    cp1610_cpu_set_state(cpu, &made->before);
    cp1610_cpu_probe(cpu, &(cp1610_probe){sizeof(cp1610_probe), made, serve_cycle});
    cp1610_cpu_step(cpu);
    cp1610_cpu_get_state(cpu, &made->after);
}

static void put_state(FILE *out, const vector *made, bool is_final) {
    const cp1610_cpu_state *state = is_final ? &made->after : &made->before;
    fprintf(out, ",\"%s\":{", is_final ? "final" : "initial");
    for (unsigned i = 0; i < CP_COUNT(state->r); i++) fprintf(out, "\"r%u\":%u,", i, state->r[i]);
    for (unsigned i = 0; i < 6; i++)
        fprintf(out, "\"%c\":%d,", "cozsid"[i], state -> flags >> i & 1);
    if (is_final) {
        fprintf(out, "\"interruptible\":%d,\"halted\":%d,", state->interruptible, state->halted);
    } else {
        fprintf(out, "\"ebci\":%d,", made->ebci);
    }
    fputs("\"ram\":[", out);
    for (size_t i = 0; i < made->word_count; i++) {
        ram_word word = made->ram[i];
        fprintf(out, "%s[%u,%u]", i > 0 ? "," : "", word.address,
                is_final ? word.after : word.before);
    }
    fputs("]}", out);
}

static void put_cycles(FILE *out, const vector *made) {
    fputs(",\"cycles\":[", out);
    for (size_t i = 0; i < made->cycle_count; i++) {
        const cp1610_pins *pins = &made->cycles[i];
        fputs(i > 0 ? ",[" : "[", out);
        if (pins->phase == CP1610_PHASE_NACT) {
            fputs("null,null", out);
        } else {
            fprintf(out, "%u,%u", made->addresses[i], pins->data);
        }
        fprintf(out, ",\"%s\",\"%c%c%c\",%u]", cp_phase_name(pins->phase),
                pins->outputs >> CP1610_OUTPUT_HALT & 1 ? 'h' : '-',
                pins->outputs >> CP1610_OUTPUT_TCI & 1 ? 't' : '-',
                pins->outputs >> CP1610_OUTPUT_PCIT & 1 ? 'p' : '-', pins->ebca);
    }
    fputc(']', out);
}

static bool profiles_disagree(cp_opcode opcode, bool double_byte, uint16_t second) {
    const cp_timing *first = cp_isa_timing(CP1610_TIMING_DATASHEET);
    for (cp1610_timing other = CP1610_TIMING_MEASURED; other <= CP1610_TIMING_JZINTV; other++) {
        const cp_timing *timing = cp_isa_timing(other);
        if (cp_isa_cycles(timing, opcode, double_byte) !=
                cp_isa_cycles(first, opcode, double_byte) ||
            cp_isa_interruptible(timing, opcode, second) !=
                cp_isa_interruptible(first, opcode, second)) {
            return true;
        }
    }
    return false;
}

static void put_doubts(FILE *out, const vector *made) {
    cp_opcode opcode = cp_isa_decode(made->ram[0].before);
    cp_operation operation = opcode.operation;
    bool double_byte = made->before.flags & CP1610_FLAG_D;
    uint16_t second = made->ram[1].before;
    const char *const doubts[] = {
        operation == CP_OP_HLT || cp_isa_open_case(opcode, double_byte, second) ? "result" : NULL,
        profiles_disagree(opcode, double_byte, second) ? "timing" : NULL,
        cp_isa_phases(opcode, double_byte)->guessed ? "phases" : NULL,
        operation == CP_OP_HLT || operation == CP_OP_TCI || operation == CP_OP_SIN ||
                operation == CP_OP_BEXT
            ? "pins"
            : NULL};
    const char *separator = "";
    fputs(",\"uncertain\":[", out);
    for (size_t i = 0; i < CP_COUNT(doubts); i++) {
        if (!doubts[i]) continue;
        fprintf(out, "%s\"%s\"", separator, doubts[i]);
        separator = ",";
    }
    fputc(']', out);
}

/* Each file has a generator of its own, so a larger count only adds to the end. */
static bool write_file(const job *work, uint16_t opcode, bool double_byte, cp1610_error *error) {
    const char *prefix = double_byte ? "sdbd-" : "";
    cp_buffer path = {0};
    cp_buffer_printf(&path, "%s/%s%03x.json", work->folder, prefix, opcode);
    output_file file;
    bool ok = path.failed ? cp_fail_memory(error) : output_open(&file, path.data, error);
    cp_buffer_free(&path);
    if (!ok) return false;
    vector made = {(work->seed * CP_OPCODE_COUNT + opcode) * 2 + double_byte};
    for (uint64_t i = 0; i < work->count; i++) {
        make_vector(&made, work->cpu, opcode, double_byte);
        fprintf(file.stream, "%s\n{\"name\":\"%s%03x %" PRIu64 "\"", i > 0 ? "," : "[", prefix,
                opcode, i);
        put_state(file.stream, &made, false);
        put_state(file.stream, &made, true);
        put_cycles(file.stream, &made);
        put_doubts(file.stream, &made);
        fputc('}', file.stream);
    }
    fputs("\n]\n", file.stream);
    return output_commit(&file, 1, error);
}

static bool read_arguments(job *work, int argc, char **argv) {
    if (argc != 5) return false;
    work->folder = argv[1];
    for (cp1610_timing timing = CP1610_TIMING_DATASHEET; timing <= CP1610_TIMING_JZINTV; timing++) {
        if (strcmp(argv[4], cp_timing_name(timing)) == 0) work->timing = timing;
    }
    return cp_parse_number(cp_slice_of(argv[2]), &work->count) && work->count >= 1 &&
           work->count <= MOST_VECTORS && cp_parse_number(cp_slice_of(argv[3]), &work->seed) &&
           work->timing != CP1610_TIMING_DEFAULT;
}

int main(int argc, char **argv) {
    job work = {0};
    if (!read_arguments(&work, argc, argv)) {
        fprintf(stderr,
                "usage: vectors FOLDER COUNT SEED datasheet|measured|jzintv\n"
                "COUNT is for each opcode, 1 to %d.\n",
                MOST_VECTORS);
        return 2;
    }
    cp1610_error error;
    cp1610_cpu_options options = {sizeof options, work.timing, .uncached = true};
    work.cpu = cp1610_cpu_create(&options, &error);
    bool ok = work.cpu && folder_make(work.folder, &error);
    for (unsigned i = 0; ok && i < 2 * CP_OPCODE_COUNT; i++) {
        ok = write_file(&work, (uint16_t)(i / 2), i % 2, &error);
    }
    cp1610_cpu_destroy(work.cpu);
    if (!ok) fprintf(stderr, "vectors: %s\n", error.message);
    return ok ? 0 : 2;
}
