/* The sound chips, and the controllers and keyboards on their ports, as the CPU meets them. Games
 * poll those all frame long, so each register's reading is kept in memory, which the CPU reads
 * without a call. */
#include "machine/intv/console.h"

enum { ALL_HIGH = 0xFF };

/* The wires of the ECS's ports that its keyboards pull low. */
static cp_ecs_wires scan_keyboards(const cp_console *console) {
    const cp_psg *psg = console->psg;
    unsigned outputs = cp_psg_read(psg, CP_ECS_CHIP, CP_PSG_ENABLE, ALL_HIGH);
    uint8_t rows = cp_psg_read(psg, CP_ECS_CHIP, CP_PSG_PORT_RIGHT, ALL_HIGH);
    uint8_t columns = cp_psg_read(psg, CP_ECS_CHIP, CP_PSG_PORT_LEFT, ALL_HIGH);
    cp_ecs_wires high = {outputs & CP_PSG_RIGHT_OUTPUT ? rows : 0,
                         outputs & CP_PSG_LEFT_OUTPUT ? columns : 0};
    return cp_ecs_scan(&console->ecs, (cp_ecs_wires){(uint8_t)~rows, (uint8_t)~columns}, high);
}

static void update_psg_reading(cp_console *console, unsigned chip, unsigned number,
                               unsigned grounded) {
    uint16_t reading = cp_psg_read(console->psg, chip, number, (uint8_t)~grounded);
    console->psg_readings[chip][number] =
        chip == CP_MAIN_CHIP || console->has_ecs ? reading : CP_OPEN_BUS;
}

static void update_ports(cp_console *console, unsigned chip) {
    const cp_controller *pair = &console->controllers[chip * CP_CONTROLLERS_A_CHIP];
    cp_ecs_wires keys = chip == CP_ECS_CHIP ? scan_keyboards(console) : (cp_ecs_wires){0};
    update_psg_reading(console, chip, CP_PSG_PORT_LEFT, pair[0].grounded | keys.columns);
    update_psg_reading(console, chip, CP_PSG_PORT_RIGHT, pair[1].grounded | keys.rows);
}

void cp_console_update_psg_readings(cp_console *console) {
    for (unsigned chip = 0; chip < CP_PSG_CHIPS; chip++) {
        for (unsigned i = 0; i < CP_PSG_PORT_RIGHT; i++) update_psg_reading(console, chip, i, 0);
        update_ports(console, chip);
    }
}

static void write_psg(void *context, uint16_t address, uint16_t value) {
    cp_console *console = context;
    unsigned chip = address >= CP_MAIN_PSG ? CP_MAIN_CHIP : CP_ECS_CHIP;
    unsigned number = address % CP_PSG_REGISTERS;
    cp_psg_write(console->psg, cp1610_cpu_cycles(console->base.cpu), chip, number, value);
    if (number < CP_PSG_PORT_RIGHT) update_psg_reading(console, chip, number, 0);
    if (number >= CP_PSG_PORT_RIGHT || number == CP_PSG_ENABLE) update_ports(console, chip);
}

cp1610_region cp_console_psg_region(cp_console *console, unsigned chip) {
    return (cp1610_region){.first = chip == CP_MAIN_CHIP ? CP_MAIN_PSG : CP_ECS_PSG,
                           .count = CP_PSG_REGISTERS,
                           .memory = console->psg_readings[chip],
                           .read_only = true,
                           .uncached = true,
                           .write = write_psg,
                           .poke = write_psg};
}
