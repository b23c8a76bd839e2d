/* A computer in forty lines: a CP1610, some ROM and a printer.
 *
 *     cc embed.c $(pkg-config --cflags --libs cp1610) */
#include <stdio.h>

#include <cp1610/cpu.h>

static uint16_t rom[] = {
    0x2BC, 0x100A, /*         MVII #text, R4 */
    0x2A0,         /* next:   MVI@ R4, R0    */
    0x240, 0x0100, /*         MVO  R0, $0100 */
    0x378, '\n',   /*         CMPI #10, R0   */
    0x22C, 0x0006, /*         BNEQ next      */
    0x000,         /*         HLT            */
    'H',   'e',    'l', 'l', 'o', '\n',
};

static void print_character(void *stream, uint16_t address, uint16_t value) {
    (void)address;
    fputc(value, stream);
}

int main(void) {
    cp1610_cpu_options options = {.size = sizeof options, .reset_vector = 0x1000};
    cp1610_region code = {.size = sizeof code,
                          .first = 0x1000,
                          .count = sizeof rom / sizeof *rom,
                          .memory = rom,
                          .read_only = true};
    cp1610_region printer = {.size = sizeof printer,
                             .first = 0x0100,
                             .count = 1,
                             .context = stdout,
                             .write = print_character};

    cp1610_error error;
    cp1610_cpu *cpu = cp1610_cpu_create(&options, &error);
    if (!cpu || !cp1610_cpu_map(cpu, &code, &error) || !cp1610_cpu_map(cpu, &printer, &error)) {
        fprintf(stderr, "%s\n", error.message);
        cp1610_cpu_destroy(cpu);
        return 1;
    }

    /* Deadlines are absolute, so no cycle is lost between slices. */
    uint64_t deadline = 57;
    while (cp1610_cpu_run_until(cpu, deadline) != CP1610_STOP_HALT) deadline += 57;
    printf("Halted after %u cycles\n", (unsigned)cp1610_cpu_cycles(cpu));
    cp1610_cpu_destroy(cpu);
    return 0;
}
