/* Reading and writing the STIC's registers and its graphics memory. */
#include "machine/intv/stic.h"

enum { REGISTER_SPACE = 0x80, REGISTER_WIDTH_MASK = 0x3FFF, DECODED_ADDRESS = 0x3FFF };
enum { GROM_FIRST = 0x3000, GRAM_FIRST = 0x3800, GRAPHICS_SPACE = 0x1000 };

uint16_t cp_stic_register_mask(unsigned number) {
    if (number < CP_STIC_Y) return 0x07FF;
    if (number < CP_STIC_ATTRIBUTES) return 0x0FFF;
    if (number < CP_STIC_COLLISIONS) return 0x3FFF;
    /* A sprite never collides with itself. */
    if (number < CP_STIC_ENABLE) return (uint16_t)(0x03FF ^ 1U << (number - CP_STIC_COLLISIONS));
    if (number >= CP_STIC_COLOR_STACK && number <= CP_STIC_BORDER_COLOR) return 0x000F;
    if (number == CP_STIC_DELAY_X || number == CP_STIC_DELAY_Y) return 0x0007;
    return number == CP_STIC_BORDER_EXTENSION ? 0x0003 : 0;
}

/* A console reads 0 from what is closed; jzIntv gives some bits of the address. */
static uint16_t refuse(const cp_stic *stic, cp_hazard hazard, uint16_t address) {
    cp_stic_report(stic, hazard, address);
    if (stic->machine->timing != CP1610_TIMING_JZINTV) return 0;
    return address & (hazard == CP_HAZARD_STIC_CLOSED ? 0x000E : 0x0FFF);
}

/* The bits that a register lacks read as 1, up to the STIC's width. After the registers, as in
 * jzIntv, some of GRAM shows through. */
static uint16_t peek_register(void *context, uint16_t address) {
    const cp_stic *stic = context;
    if (address >= CP_STIC_REGISTERS) return stic->live.gram[address];
    bool is_collisions = address >= CP_STIC_COLLISIONS && address < CP_STIC_ENABLE;
    uint16_t present = is_collisions ? 0x03FF : cp_stic_register_mask(address);
    return stic->live.registers[address] | (REGISTER_WIDTH_MASK ^ present);
}

static void poke_register(void *context, uint16_t address, uint16_t value) {
    cp_stic *stic = context;
    if (address < CP_STIC_REGISTERS) {
        stic->live.registers[address] = value & cp_stic_register_mask(address);
    }
}

static bool try_read(cp_stic *stic, uint16_t address) {
    if (!cp_stic_is_open(stic, stic->schedule->reads_close)) return false;
    if (address == CP_STIC_MODE) stic->live.foreground_background = false;
    return true;
}

static bool try_write(cp_stic *stic, uint16_t address, uint16_t value) {
    uint32_t closes = stic->schedule->writes_close;
    if (!cp_stic_is_open(stic, closes)) return false;
    if (address == CP_STIC_ENABLE) {
        if (stic->phase == CP_STIC_INTERRUPTING && cp_stic_position(stic) < closes) {
            stic->live.enabled = true;
        }
    } else if (address == CP_STIC_MODE) {
        stic->live.foreground_background = true;
    } else {
        poke_register(stic, address, value);
    }
    return true;
}

/* A jump to $0000 is the commonest crash, and would otherwise pass for a HLT. */
static uint16_t read_register(void *context, uint16_t address) {
    cp1610_machine *machine = ((cp_stic *)context)->machine;
    if (cp_machine_is_fetching(machine, address)) return cp_machine_refuse_fetch(machine);
    if (try_read(context, address)) return peek_register(context, address);
    return refuse(context, CP_HAZARD_STIC_CLOSED, address);
}

static void write_register(void *context, uint16_t address, uint16_t value) {
    if (!try_write(context, address, value) && address < CP_STIC_REGISTERS) {
        cp_stic_report(context, CP_HAZARD_STIC_CLOSED, address);
    }
}

cp1610_region cp_stic_register_region(cp_stic *stic) {
    return (cp1610_region){.size = sizeof(cp1610_region),
                           .count = REGISTER_SPACE,
                           .context = stic,
                           .read = read_register,
                           .write = write_register,
                           .peek = peek_register,
                           .poke = poke_register};
}

/* GRAM repeats four times. */
static uint16_t *graphics_word(cp_stic *stic, uint16_t address) {
    if (address < GRAM_FIRST) return &stic->grom[address - GROM_FIRST];
    return &stic->live.gram[address % CP_GRAM_WORDS];
}

static uint16_t peek_graphics(void *context, uint16_t address) {
    return *graphics_word(context, address);
}

static void poke_graphics(void *context, uint16_t address, uint16_t value) {
    *graphics_word(context, address) = value & 0xFF;
}

static bool graphics_are_open(const cp_stic *stic) {
    return cp_stic_is_open(stic, stic->schedule->graphics_close);
}

static uint16_t read_graphics(void *context, uint16_t address) {
    if (graphics_are_open(context)) return peek_graphics(context, address);
    return refuse(context, CP_HAZARD_GRAPHICS_CLOSED, address);
}

static void write_graphics(void *context, uint16_t address, uint16_t value) {
    if (!graphics_are_open(context)) {
        cp_stic_report(context, CP_HAZARD_GRAPHICS_CLOSED, address);
    } else if (address >= GRAM_FIRST) {
        poke_graphics(context, address, value);
    }
}

void cp_stic_open_windows(cp_stic *stic) {
    const cp_schedule *schedule = stic->schedule;
    cp1610_cpu *cpu = stic->machine->cpu;
    if (schedule->graphics_close >= schedule->interrupt_end) {
        cp_cpu_open_window(cpu, &(cp_write_window){GRAM_FIRST, CP_GRAM_WORDS, 0xFF, stic->live.gram,
                                                   write_graphics});
    }
    if (schedule->writes_close < schedule->interrupt_end) return;
    for (unsigned at = CP_STIC_X; at < CP_STIC_COLLISIONS; at += CP_SPRITE_COUNT) {
        cp_cpu_open_window(cpu, &(cp_write_window){(uint16_t)at, CP_SPRITE_COUNT,
                                                   cp_stic_register_mask(at),
                                                   &stic->live.registers[at], write_register});
    }
}

void cp_stic_close_windows(cp_stic *stic) {
    cp_cpu_close_window(stic->machine->cpu, GRAM_FIRST, CP_GRAM_WORDS);
    cp_cpu_close_window(stic->machine->cpu, CP_STIC_X, CP_STIC_COLLISIONS);
}

cp1610_region cp_stic_graphics_region(cp_stic *stic) {
    return (cp1610_region){.size = sizeof(cp1610_region),
                           .first = GROM_FIRST,
                           .count = GRAPHICS_SPACE,
                           .context = stic,
                           .read = read_graphics,
                           .write = write_graphics,
                           .peek = peek_graphics,
                           .poke = poke_graphics};
}

void cp_stic_overhear_read(cp_stic *stic, uint16_t address) {
    if ((address & DECODED_ADDRESS) == CP_STIC_MODE) try_read(stic, CP_STIC_MODE);
}

void cp_stic_overhear_write(cp_stic *stic, uint16_t address, uint16_t value) {
    address &= DECODED_ADDRESS;
    if (address < CP_STIC_REGISTERS) try_write(stic, address, value);
    if (address >= GRAM_FIRST && graphics_are_open(stic)) poke_graphics(stic, address, value);
}
