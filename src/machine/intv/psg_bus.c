/* The sound chips and the controllers as the CPU meets them. Games poll the controllers all frame
 * long, so each register's reading is kept in memory, which the CPU reads without a call. */
#include "machine/intv/console.h"

/* Setting one of these in the ECS's chip makes a port drive the keyboard. */
enum { PORT_OUTPUTS = 0xC0 };

static void update_psg_reading(cp_console *console, unsigned chip, unsigned number) {
    unsigned controller = number == CP_PSG_PORT_LEFT ? 0 : 1;
    uint8_t grounded = chip == CP_MAIN_CHIP ? console->controllers[controller].grounded : 0;
    uint16_t reading = cp_psg_read(console->psg, chip, number, (uint8_t)~grounded);
    console->psg_readings[chip][number] =
        chip == CP_MAIN_CHIP || console->has_ecs ? reading : CP_OPEN_BUS;
}

void cp_console_update_psg_readings(cp_console *console) {
    for (unsigned chip = 0; chip < CP_PSG_CHIPS; chip++) {
        for (unsigned i = 0; i < CP_PSG_REGISTERS; i++) update_psg_reading(console, chip, i);
    }
}

static void write_psg(void *context, uint16_t address, uint16_t value) {
    cp_console *console = context;
    unsigned chip = address >= CP_MAIN_PSG ? CP_MAIN_CHIP : CP_ECS_CHIP;
    unsigned number = address % CP_PSG_REGISTERS;
    cp_psg_write(console->psg, cp1610_cpu_cycles(console->base.cpu), chip, number, value);
    update_psg_reading(console, chip, number);
    if (number != CP_PSG_ENABLE) return;
    update_psg_reading(console, chip, CP_PSG_PORT_RIGHT);
    update_psg_reading(console, chip, CP_PSG_PORT_LEFT);
}

static void write_ecs_psg(void *context, uint16_t address, uint16_t value) {
    if (address == CP_ECS_PSG + CP_PSG_ENABLE && value & PORT_OUTPUTS) {
        cp_console_notice(context, CP_LACK_ECS);
    }
    write_psg(context, address, value);
}

cp1610_region cp_console_psg_region(cp_console *console, unsigned chip) {
    return (cp1610_region){.first = chip == CP_MAIN_CHIP ? CP_MAIN_PSG : CP_ECS_PSG,
                           .count = CP_PSG_REGISTERS,
                           .memory = console->psg_readings[chip],
                           .read_only = true,
                           .uncached = true,
                           .write = chip == CP_MAIN_CHIP ? write_psg : write_ecs_psg,
                           .poke = write_psg};
}

static void ignore_poke(void *context, uint16_t address, uint16_t value) {
    (void)context, (void)address, (void)value;
}

cp1610_region cp_console_absent_psg_region(cp_console *console) {
    return (cp1610_region){.first = CP_ECS_PSG + CP_PSG_ENABLE,
                           .count = CP_PSG_REGISTERS - CP_PSG_ENABLE,
                           .memory = &console->psg_readings[CP_ECS_CHIP][CP_PSG_ENABLE],
                           .read_only = true,
                           .poke = ignore_poke};
}
