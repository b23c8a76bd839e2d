/* The Intellivision: its parts, and what its source files ask of each other. console.c and
 * plug_in.c build it, memory_map.c and psg_bus.c wire it to the CPU's bus, and faults.c explains a
 * program that went astray. */
#ifndef CP_MACHINE_INTV_CONSOLE_H
#define CP_MACHINE_INTV_CONSOLE_H

#include "machine/intv/cartridge.h"
#include "machine/intv/controller.h"
#include "machine/intv/ecs.h"
#include "machine/intv/exec.h"
#include "machine/intv/jlp.h"
#include "machine/intv/lacks.h"
#include "machine/intv/psg.h"
#include "machine/intv/stic.h"
#include "machine/intv/voice/voice.h"

enum {
    CP_ECS_UART = 0x00E0,
    CP_ECS_UART_REGISTERS = 4,
    CP_ECS_PSG = 0x00F0,
    CP_SCRATCH = 0x0100,
    CP_SCRATCH_WORDS = 0xF0,
    CP_MAIN_PSG = 0x01F0,
    CP_SYSTEM_RAM = CP_BACKTAB,
    CP_SYSTEM_RAM_WORDS = 0x160,
    CP_ECS_RAM = 0x4000,
    CP_ECS_RAM_WORDS = 0x800
};

enum { CP_OPEN_BUS = 0xFFFF }; /* what is read where nothing answers */

typedef struct cp_console {
    cp1610_machine base;
    cp_stic stic;
    cp_exec exec;
    cp_psg *psg;
    cp_controller controllers[CP_CONTROLLER_COUNT];
    uint16_t psg_readings[CP_PSG_CHIPS][CP_PSG_REGISTERS]; /* what each register reads as */
    cp_cartridge cartridge;
    cp_jlp *jlp;     /* or NULL */
    cp_voice *voice; /* or NULL */
    bool has_ecs;
    cp_ecs ecs;
    bool out_of_memory; /* the CPU could not take a change to the map */

    uint16_t scratch[CP_SCRATCH_WORDS];
    uint16_t system_ram[CP_SYSTEM_RAM_WORDS];
    uint16_t ecs_ram[CP_ECS_RAM_WORDS];

    uint16_t reset_vector;

    cp_lacks lacks;

    cp1610_picture picture;
    uint8_t pixels[CP_PICTURE_HEIGHT][CP_PICTURE_WIDTH];
} cp_console;

/* NULL for a bare machine. */
static inline cp_console *cp_console_of(const cp1610_machine *machine) {
    return machine->kind == &cp_console_kind ? (cp_console *)machine : NULL;
}

/* Puts the cartridge in, with the add-ons that it or the options ask for. */
bool cp_console_plug_in(cp_console *console, const cp1610_image *image,
                        const cp1610_machine_options *options, cp1610_error *error);

/* Maps a range of addresses as the cartridge's pages, banks and JLP now have it. */
void cp_console_map(cp_console *console, cp_range range);

cp1610_region cp_console_psg_region(cp_console *console, unsigned chip);

/* To be called when the controllers or the sound chips change other than through the bus. */
void cp_console_update_psg_readings(cp_console *console);

/* The result lasts until the next call. */
const cp1610_picture *cp_console_draw(cp_console *console, const cp_scene *scene);

/* What answers at an address, in a word or two; NULL if nothing does. */
const char *cp_console_device_name(const cp_console *console, uint16_t address);

/* After a fault there: whether one of Mattel's ROMs would have had code at an address. */
bool cp_console_lacks_code_at(const cp_console *console, uint16_t address);

void cp_console_describe_fault(const cp1610_machine *machine, uint16_t address, cp_buffer *text);

#endif
