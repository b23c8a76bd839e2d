/* What answers at each address. A range is mapped in layers, each over the last: open bus, the
 * cartridge, its JLP board, the console's own devices, and the host's. */
#include "machine/intv/console.h"

enum { OPEN_BUS = 0xFFFF, BYTE_WIDE = 8 };
enum { VOICE_FIRST = 0x0080, VOICE_LAST = 0x0081 };

/* The STIC and GRAM also listen in each further quarter of the address space. */
enum { QUARTER = 0x4000, GRAM_ALIAS = 0x3800, GRAM_ALIAS_WORDS = 0x800 };

/* Setting one of these in the ECS's sound chip makes a port drive the keyboard. */
enum { PSG_ENABLES = 8, PSG_PORT_OUTPUTS = 0xC0 };

static bool jlp_is_on(const cp_console *console) {
    return console->jlp && console->jlp->on;
}

static uint16_t read_open_bus(void *context, uint16_t address) {
    cp_console *console = context;
    if (cp_machine_is_fetching(&console->base, address))
        return cp_machine_refuse_fetch(&console->base);
    if (address == VOICE_FIRST || address == VOICE_LAST) cp_console_notice(console, CP_LACK_VOICE);
    cp_stic_overhear_read(&console->stic, address);
    return OPEN_BUS;
}

static uint16_t peek_open_bus(void *context, uint16_t address) {
    (void)context, (void)address;
    return OPEN_BUS;
}

static void ignore_poke(void *context, uint16_t address, uint16_t value) {
    (void)context, (void)address, (void)value;
}

static uint16_t read_over_stic(void *context, uint16_t address) {
    cp_console *console = context;
    cp_stic_overhear_read(&console->stic, address);
    return cp1610_cpu_peek(console->base.cpu, address);
}

static void write_jlp(cp_console *console, uint16_t address, uint16_t value) {
    bool was_on = console->jlp->on;
    cp_jlp_write(console->jlp, address, value);
    if (console->jlp->on != was_on) {
        cp_console_map(console, (cp_range){CP_JLP_FIRST, CP_JLP_END - CP_JLP_FIRST});
    }
    /* A program may run past the end of JLP RAM as it clears it. */
    if (was_on && value != 0 && cp_jlp_is_extended_register(address))
        cp_console_notice(console, CP_LACK_CP1600X);
}

/* For every write that something other than plain memory may act on. */
static void broadcast_write(void *context, uint16_t address, uint16_t value) {
    cp_console *console = context;
    /* As in jzIntv, the ECS hides GRAM's aliases, one of which holds its page register $7FFF. */
    bool hidden = console->has_ecs && address % QUARTER >= GRAM_ALIAS;
    if (address >= QUARTER && !hidden) cp_stic_overhear_write(&console->stic, address, value);
    if (console->jlp) write_jlp(console, address, value);
    cp_range changed = cp_cartridge_write(&console->cartridge, address, value);
    if (changed.count > 0) cp_console_map(console, changed);
}

static uint16_t read_jlp(void *context, uint16_t address) {
    cp_console *console = context;
    if (cp_jlp_is_extended_register(address)) cp_console_notice(console, CP_LACK_CP1600X);
    return cp_jlp_read(console->jlp, address);
}

static uint16_t peek_jlp(void *context, uint16_t address) {
    return cp_jlp_peek(((const cp_console *)context)->jlp, address);
}

static void poke_jlp(void *context, uint16_t address, uint16_t value) {
    cp_jlp_poke(((cp_console *)context)->jlp, address, value);
}

static void update_psg_reading(cp_console *console, unsigned chip, unsigned number) {
    unsigned controller = number == CP_PSG_PORT_LEFT ? 0 : 1;
    uint8_t grounded = chip == 0 ? console->controllers[controller].grounded : 0;
    uint16_t reading = cp_psg_read(console->psg, chip, number, (uint8_t)~grounded);
    console->psg_readings[chip][number] = chip == 0 || console->has_ecs ? reading : OPEN_BUS;
}

void cp_console_update_psg_readings(cp_console *console) {
    for (unsigned chip = 0; chip < CP_PSG_CHIPS; chip++) {
        for (unsigned i = 0; i < CP_PSG_REGISTERS; i++) update_psg_reading(console, chip, i);
    }
}

static void write_psg(void *context, uint16_t address, uint16_t value) {
    cp_console *console = context;
    unsigned chip = address < CP_MAIN_PSG, number = address % CP_PSG_REGISTERS;
    cp_psg_write(console->psg, cp1610_cpu_cycles(console->base.cpu), chip, number, value);
    update_psg_reading(console, chip, number);
    if (number != PSG_ENABLES) return;
    update_psg_reading(console, chip, CP_PSG_PORT_RIGHT);
    update_psg_reading(console, chip, CP_PSG_PORT_LEFT);
}

static void write_ecs_psg(void *context, uint16_t address, uint16_t value) {
    if (address == CP_ECS_PSG + PSG_ENABLES && value & PSG_PORT_OUTPUTS) {
        cp_console_notice(context, CP_LACK_ECS);
    }
    write_psg(context, address, value);
}

/* The console, and the range of it that is being mapped. */
typedef struct mapper {
    cp_console *console;
    cp_range range;
} mapper;

/* Trims a region to a range, and says whether anything is left. */
static bool clip(cp1610_region *region, cp_range range) {
    uint32_t first = region->first > range.first ? region->first : range.first;
    uint32_t end = region->first + region->count, limit = range.first + range.count;
    if (limit < end) end = limit;
    if (first >= end) return false;
    if (region->memory) region->memory += first - region->first;
    region->first = (uint16_t)first;
    region->count = end - first;
    return true;
}

static void put_as_given(const mapper *map, cp1610_region region) {
    if (clip(&region, map->range) && !cp1610_cpu_map(map->console->base.cpu, &region, NULL)) {
        map->console->out_of_memory = true;
        cp_machine_raise_fault(&map->console->base);
    }
}

/* Callbacks get the console, unless the region names another context. */
static void put(const mapper *map, cp1610_region region) {
    region.size = sizeof region;
    if (!region.context) region.context = map->console;
    put_as_given(map, region);
}

static void put_part(const mapper *map, cp1610_region region, uint32_t first, uint32_t count) {
    if (clip(&region, (cp_range){first, count})) put(map, region);
}

/* Memory outside the console. It is slowed by callbacks only where something else listens. */
static void put_memory(const mapper *map, cp1610_region region) {
    if (region.read_only) region.write = broadcast_write;
    put(map, region);
    region.write = broadcast_write;
    for (uint32_t at = QUARTER; at < CP_ADDRESS_COUNT && !region.read_only; at += QUARTER) {
        put_part(map, region, at, CP_STIC_REGISTERS);
        put_part(map, region, at + GRAM_ALIAS, GRAM_ALIAS_WORDS);
    }
    for (uint32_t at = CP_PAGE_WORDS - 1; at < CP_ADDRESS_COUNT; at += CP_PAGE_WORDS) {
        if (!region.read_only && cp_cartridge_is_paged(&map->console->cartridge, (uint16_t)at)) {
            put_part(map, region, at, 1);
        }
    }
    if (region.read) return;
    region.read = read_over_stic;
    for (uint32_t at = QUARTER; at < CP_ADDRESS_COUNT; at += QUARTER) {
        put_part(map, region, at + CP_STIC_MODE, 1);
    }
}

static void put_cartridge_run(void *context, const cp1610_span *span, uint16_t *memory) {
    bool readable = span->access & CP1610_SPAN_READ;
    put_memory(context, (cp1610_region){.first = span->first,
                                        .count = span->count,
                                        .memory = memory,
                                        .width = readable ? span->width : 0,
                                        .read_only = !(span->access & CP1610_SPAN_WRITE),
                                        .read = readable ? NULL : read_open_bus,
                                        .peek = readable ? NULL : peek_open_bus});
}

static cp1610_region ram(uint16_t first, uint16_t *memory, uint32_t count, unsigned width) {
    return (cp1610_region){.first = first, .count = count, .memory = memory, .width = width};
}

static void put_jlp(const mapper *map) {
    cp1610_region registers = {.count = CP_ADDRESS_COUNT,
                               .read = read_jlp,
                               .write = broadcast_write,
                               .peek = peek_jlp,
                               .poke = poke_jlp};
    put_part(map, registers, CP_JLP_FLASH_REGISTERS, 4);
    put_part(map, registers, CP_JLP_FLASH_COMMANDS, 3);
    put_part(map, registers, CP_JLP_ARITHMETIC, CP_JLP_END - CP_JLP_ARITHMETIC);
    put_memory(map, ram(CP_JLP_RAM, map->console->jlp->ram, CP_JLP_RAM_WORDS, 0));
}

static void put_console(const mapper *map) {
    cp_console *console = map->console;
    put(map, cp_stic_register_region(&console->stic));
    if (console->cartridge.banked_windows != 0) {
        put(map, (cp1610_region){.first = CP_BANK_REGISTERS,
                                 .count = CP_WINDOW_COUNT,
                                 .read = read_open_bus,
                                 .write = broadcast_write});
    }
    cp1610_region psg = {.first = CP_MAIN_PSG,
                         .count = CP_PSG_REGISTERS,
                         .memory = console->psg_readings[0],
                         .read_only = true,
                         .uncached = true,
                         .write = write_psg,
                         .poke = write_psg};
    put(map, psg);
    psg.first = CP_ECS_PSG;
    psg.memory = console->psg_readings[1];
    psg.write = write_ecs_psg;
    if (console->has_ecs) put(map, psg);
    put(map, ram(CP_SCRATCH, console->scratch, CP_SCRATCH_WORDS, BYTE_WIDE));
    put(map, ram(CP_SYSTEM_RAM, console->system_ram, CP_SYSTEM_RAM_WORDS, 0));
    put(map, cp_exec_lower_region(&console->exec));
    put(map, cp_exec_upper_region(&console->exec));
    put(map, cp_stic_graphics_region(&console->stic));
}

void cp_console_map(cp_console *console, cp_range range) {
    mapper map = {console, range};
    put(&map, (cp1610_region){
                  .count = CP_ADDRESS_COUNT, .read = read_open_bus, .write = broadcast_write});
    if (console->has_ecs) {
        put_memory(&map, ram(CP_ECS_RAM, console->ecs_ram, CP_ECS_RAM_WORDS, BYTE_WIDE));
    } else { /* many games poll its controllers all the same */
        put(&map, (cp1610_region){.first = CP_ECS_PSG + CP_PSG_PORT_RIGHT,
                                  .count = CP_CONTROLLER_COUNT,
                                  .memory = &console->psg_readings[1][CP_PSG_PORT_RIGHT],
                                  .read_only = true,
                                  .poke = ignore_poke});
    }
    cp_cartridge_visit(&console->cartridge, range, put_cartridge_run, &map);
    if (jlp_is_on(console)) put_jlp(&map);
    put_console(&map);
    for (size_t i = 0; i < console->base.overlay_count; i++) {
        put_as_given(&map, console->base.overlays[i]);
    }
}

static bool is_overlaid(const cp1610_machine *machine, uint16_t address) {
    for (size_t i = 0; i < machine->overlay_count; i++) {
        const cp1610_region *overlay = &machine->overlays[i];
        if ((uint32_t)(address - overlay->first) < overlay->count) return true;
    }
    return false;
}

const char *cp_console_device_name(const cp_console *console, uint16_t address) {
    if (is_overlaid(&console->base, address)) return "added device";
    cp1610_region region = {.size = sizeof region};
    cp1610_cpu_region_at(console->base.cpu, address, &region);
    uint16_t first = region.first;
    if (region.poke == ignore_poke) return NULL;
    if (first == CP_BANK_REGISTERS) return "bank registers";
    if (region.read == read_open_bus) return region.memory ? "write-only memory" : NULL;
    if (region.context == &console->stic)
        return first < CP_EXEC_FIRST ? "STIC registers" : "GROM and GRAM";
    if (region.poke == write_psg) return first == CP_MAIN_PSG ? "sound chip" : "ECS sound chip";
    if (region.read == read_jlp) return "JLP registers";
    if (region.memory == console->scratch) return "scratch RAM";
    if (region.memory == console->system_ram) return "system RAM";
    if (region.context == &console->exec) return "EXEC";
    bool in_ecs_ram =
        console->has_ecs && first >= CP_ECS_RAM && first < CP_ECS_RAM + CP_ECS_RAM_WORDS;
    if (in_ecs_ram && region.memory == &console->ecs_ram[first - CP_ECS_RAM]) return "ECS RAM";
    return region.read_only ? "cartridge ROM" : "cartridge RAM";
}
