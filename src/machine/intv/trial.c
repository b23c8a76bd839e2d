/* Whether a cartridge can do without Mattel's firmware. Nothing in an image says so, and homebrew
 * has the same header as Mattel's own, so it is tried on the built-in ROMs. */
#include "base/sized.h"
#include "isa/isa.h"
#include "machine/intv/console.h"
#include "machine/recognize.h"

/* The title shows for the first 120. */
enum { QUIET_FRAMES = 300, PRESS_FRAMES = 15, PRESSES = 120 };

static uint16_t address_at(const cp1610_cpu *cpu, uint16_t at) {
    return cp_isa_join_bytes(cp1610_cpu_peek(cpu, at), cp1610_cpu_peek(cpu, at + 1));
}

/* Mattel's games return to the EXEC, which from then on calls the header's timed routines. */
static bool waits_to_be_called(const cp1610_cpu *cpu) {
    enum { TIMER_TABLE = CP_CARTRIDGE_HEADER + 2 };
    uint16_t first_routine = address_at(cpu, address_at(cpu, TIMER_TABLE));
    return cp_exec_covers(cp1610_cpu_register(cpu, CP_PC)) && first_routine != 0 &&
           first_routine != CP_OPEN_BUS;
}

/* Data can look like a call, so this is only a reason to try for longer. */
static bool seems_to_call_exec(const cp1610_image *image) {
    for (size_t i = 0; i < cp1610_image_span_count(image); i++) {
        const cp1610_span *span = cp1610_image_span(image, i);
        for (uint32_t at = 0; span->words && at + CP_LONGEST_INSTRUCTION <= span->count; at++) {
            const uint16_t *words = span->words + at;
            if ((words[0] | words[1] | words[2]) > CP_OPCODE_MASK ||
                cp_isa_decode(words[0]).operation != CP_OP_JUMP) {
                continue;
            }
            cp_jump jump = cp_isa_decode_jump(words[1], words[2]);
            if (jump.link != CP_PC && cp_exec_covers(jump.target)) return true;
        }
    }
    return false;
}

/* Stops in the middle of a frame, which leaves time for the interrupt's handler to return. */
static cp1610_stop run_frames(cp1610_machine *machine, unsigned frames) {
    uint64_t end = cp1610_machine_frame_end(machine) + machine->frame_cycles * (2 * frames - 1) / 2;
    return cp1610_machine_run_until(machine, end);
}

/* Presses what title screens and menus ask for, on one controller and then on the other. */
static cp1610_stop play(cp1610_machine *machine) {
    enum { NO_DISC = CP1610_DISC_RELEASED };
    static const struct {
        unsigned keys;
        int disc;
    } presses[] = {{0, 4},
                   {CP1610_KEY_0 << 1, NO_DISC},
                   {CP1610_KEY_ENTER, NO_DISC},
                   {CP1610_BUTTON_TOP, NO_DISC},
                   {CP1610_KEY_0 << 2, NO_DISC},
                   {CP1610_KEY_ENTER, NO_DISC},
                   {CP1610_BUTTON_LEFT, NO_DISC},
                   {CP1610_BUTTON_RIGHT, NO_DISC},
                   {0, 0},
                   {0, 8}};
    cp1610_stop stop = CP1610_STOP_BUDGET;
    for (unsigned i = 0; i < PRESSES && stop == CP1610_STOP_BUDGET; i++) {
        unsigned press = i % CP_COUNT(presses), side = i / CP_COUNT(presses) % 2;
        cp1610_machine_set_controller(machine, side, presses[press].keys, presses[press].disc);
        stop = run_frames(machine, PRESS_FRAMES);
        cp1610_machine_set_controller(machine, side, 0, NO_DISC);
        if (stop == CP1610_STOP_BUDGET) stop = run_frames(machine, PRESS_FRAMES);
    }
    return stop;
}

static bool fails(cp1610_machine *machine, const cp1610_image *image) {
    cp1610_stop stop = run_frames(machine, QUIET_FRAMES + 1);
    if (stop == CP1610_STOP_BUDGET && !waits_to_be_called(machine->cpu) &&
        seems_to_call_exec(image)) {
        stop = play(machine);
    }
    if (stop == CP1610_STOP_BUDGET) return waits_to_be_called(machine->cpu);
    return stop == CP1610_STOP_FAULT && cp_machine_lacked_firmware(machine);
}

bool cp1610_machine_needs_firmware(const cp1610_image *image,
                                   const cp1610_machine_options *options) {
    cp1610_machine_options built_in;
    if (!cp_sized_read(&built_in, sizeof built_in, options, NULL)) return false;
    built_in.exec = built_in.grom = built_in.ecs_rom = built_in.voice_rom = NULL;
    built_in.sample_rate = 0;
    built_in.notice = NULL;
    cp1610_machine *trial = cp1610_machine_create(image, &built_in, NULL);
    bool needs = trial && cp_console_of(trial) && fails(trial, image);
    cp1610_machine_destroy(trial);
    return needs;
}
