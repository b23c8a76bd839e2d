/* Whether a cartridge can do without Mattel's firmware. Nothing in an image says so, and homebrew
 * has the same header as Mattel's own, so it is tried on the built-in ROMs. */
#include "base/sized.h"
#include "machine/intv/console.h"
#include "machine/recognize.h"

/* The title shows for the first 120. */
enum { TRIAL_FRAMES = 300 };

static uint16_t address_at(const cp1610_cpu *cpu, uint16_t at) {
    return (uint16_t)(cp1610_cpu_peek(cpu, at + 1) << 8 | (cp1610_cpu_peek(cpu, at) & 0xFF));
}

/* Mattel's games return to the EXEC, which from then on calls the header's timed routines. */
static bool waits_to_be_called(const cp1610_cpu *cpu) {
    enum { TIMER_TABLE = CP_CARTRIDGE_HEADER + 2 };
    uint16_t first_routine = address_at(cpu, address_at(cpu, TIMER_TABLE));
    return cp_exec_covers(cp1610_cpu_register(cpu, 7)) && first_routine != 0 &&
           first_routine != CP_OPEN_BUS;
}

static bool fails(cp_console *console) {
    cp1610_machine *machine = &console->base;
    /* Half a frame leaves time for the interrupt's handler to return. */
    uint64_t end = machine->first_frame_end + machine->frame_cycles * (2 * TRIAL_FRAMES + 1) / 2;
    cp1610_stop stop = cp1610_machine_run_until(machine, end);
    if (stop == CP1610_STOP_BUDGET) return waits_to_be_called(machine->cpu);
    return stop == CP1610_STOP_FAULT && cp_console_lacks_code_at(console, machine->fault_address);
}

bool cp1610_machine_needs_firmware(const cp1610_image *image,
                                   const cp1610_machine_options *options) {
    cp1610_machine_options built_in;
    if (!cp_sized_read(&built_in, sizeof built_in, options, NULL)) return false;
    built_in.exec = built_in.grom = built_in.ecs_rom = built_in.voice_rom = NULL;
    built_in.sample_rate = 0;
    built_in.notice = NULL;
    cp1610_machine *trial = cp1610_machine_create(image, &built_in, NULL);
    bool needs = trial && cp_console_of(trial) && fails(cp_console_of(trial));
    cp1610_machine_destroy(trial);
    return needs;
}
