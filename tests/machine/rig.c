#include "machine/rig.h"

#include <string.h>

#include "base/buffer.h"
#include "cp1610/asm.h"

enum { PLANTED = 0x035E, MVO_R0 = 0x0240, MVI_R0 = 0x0280, BORDER = 16 };

cp1610_machine *try_machine(const char *source, cp1610_machine_options options,
                            cp1610_error *error) {
    cp_buffer text = {0};
    cp_buffer_printf(&text, " ROMW 16\n ORG $5000\n%s\n", source);
    cp1610_assembly *assembly =
        cp1610_assemble(&(cp1610_file){"test.asm", text.data, text.size}, NULL, NULL);
    const cp1610_image *image = cp1610_assembly_image(assembly);
    if (!image) fail_msg("%s", cp1610_assembly_diagnostic(assembly, 0)->text);
    options.size = sizeof options;
    cp1610_machine *machine = cp1610_machine_create(image, &options, error);
    cp1610_assembly_destroy(assembly);
    cp_buffer_free(&text);
    return machine;
}

cp1610_machine *make_machine(const char *source, cp1610_machine_options options) {
    cp1610_error error;
    cp1610_machine *machine = try_machine(source, options, &error);
    if (!machine) fail_msg("%s", error.message);
    return machine;
}

const cp1610_file *tiny_exec(void) {
    static const uint8_t bytes[8192] = {
        0x02, 0xBE, 0x02, 0xF0, /* MVII #$02F0, R6 */
        0x02, 0xBF, 0x50, 0x00, /* MVII #$5000, R7 */
        0x02, 0xBF, 0x50, 0x02, /* MVII #$5002, R7 */
    };
    static const cp1610_file file = {"tiny.bin", bytes, sizeof bytes};
    return &file;
}

const cp1610_file *counting_grom(void) {
    static uint8_t bytes[2048];
    static const cp1610_file file = {"counting.bin", bytes, sizeof bytes};
    for (size_t i = 0; i < sizeof bytes; i++) bytes[i] = (uint8_t)(i / 8);
    return &file;
}

cp1610_machine *console_with(const char *source, cp1610_machine_options options) {
    options.kind = CP1610_MACHINE_INTELLIVISION;
    if (!options.exec) options.exec = tiny_exec();
    if (!options.grom) options.grom = counting_grom();
    cp_buffer text = {0};
    cp_buffer_printf(&text, " B main\n B isr\n%s", source);
    cp1610_machine *machine = make_machine(text.data, options);
    cp_buffer_free(&text);
    return machine;
}

cp1610_machine *console(const char *source) {
    return console_with(source, (cp1610_machine_options){0});
}

uint16_t peek(cp1610_machine *machine, unsigned address) {
    return cp1610_cpu_peek(cp1610_machine_cpu(machine), (uint16_t)address);
}

void poke(cp1610_machine *machine, unsigned address, unsigned value) {
    cp1610_cpu_poke(cp1610_machine_cpu(machine), (uint16_t)address, (uint16_t)value);
}

uint16_t reg(cp1610_machine *machine, unsigned number) {
    return cp1610_cpu_register(cp1610_machine_cpu(machine), number);
}

uint64_t cycles(cp1610_machine *machine) {
    return cp1610_cpu_cycles(cp1610_machine_cpu(machine));
}

void run_frames(cp1610_machine *machine, unsigned frames) {
    for (unsigned i = 0; i < frames; i++) {
        cp1610_stop stop = cp1610_machine_run_until(machine, cp1610_machine_frame_end(machine));
        assert_int_equal(stop, CP1610_STOP_BUDGET);
    }
}

void run_to_halt(cp1610_machine *machine) {
    uint64_t limit = cycles(machine) + 100 * FRAME;
    assert_int_equal(cp1610_machine_run_until(machine, limit), CP1610_STOP_HALT);
}

/* Returns R0. The CPU is left as it was, but for the time. */
static uint16_t run_planted(cp1610_machine *machine, unsigned opcode, unsigned address,
                            unsigned r0) {
    cp1610_cpu *cpu = cp1610_machine_cpu(machine);
    cp1610_cpu_state state = {.size = sizeof state};
    cp1610_cpu_get_state(cpu, &state);
    cp1610_cpu_state planted = state;
    planted.r[0] = (uint16_t)r0;
    planted.r[7] = PLANTED;
    planted.interruptible = planted.bus_yielded = false;
    planted.latched &= (uint8_t)~CP1610_LATCHED_RESTART;
    cp1610_cpu_set_state(cpu, &planted);
    poke(machine, PLANTED, opcode);
    poke(machine, PLANTED + 1, address);
    cp1610_machine_step(machine);
    uint16_t result = reg(machine, 0);
    cp1610_cpu_set_register(cpu, 0, state.r[0]);
    cp1610_cpu_set_register(cpu, 7, state.r[7]);
    return result;
}

uint16_t bus_read(cp1610_machine *machine, unsigned address) {
    return run_planted(machine, MVI_R0, address, 0);
}

void bus_write(cp1610_machine *machine, unsigned address, unsigned value) {
    run_planted(machine, MVO_R0, address, value);
}

unsigned pixel(cp1610_machine *machine, int x, int line) {
    const cp1610_picture *picture = cp1610_machine_picture(machine);
    const uint8_t *pair = picture->pixels + (BORDER + line) * (int)picture->width + BORDER + 2 * x;
    assert_int_equal(pair[0], pair[1]);
    return pair[0];
}

cp1610_bytes save(cp1610_machine *machine) {
    cp1610_bytes snapshot;
    assert_true(cp1610_machine_save(machine, &snapshot, NULL));
    return snapshot;
}

void load(cp1610_machine *machine, cp1610_bytes snapshot) {
    cp1610_error error;
    if (!cp1610_machine_load(machine, &(cp1610_file){"s", snapshot.data, snapshot.size}, &error)) {
        fail_msg("%s", error.message);
    }
}

void assert_state_is(cp1610_machine *machine, cp1610_bytes snapshot) {
    cp1610_bytes now = save(machine);
    assert_int_equal(now.size, snapshot.size);
    assert_memory_equal(now.data, snapshot.data, now.size);
    cp1610_bytes_free(&now);
}
