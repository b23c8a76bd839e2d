/* What answers at each address. A range is mapped in layers, each over the last: open bus, the
 * cartridge, its JLP board, the add-ons, the console's own devices, and the host's. */
#include "machine/intv/console.h"

enum { BYTE_WIDE = 8 };
enum { UART_DATA = CP_ECS_UART + 1, UART_MAY_SEND = 2 };

/* The STIC and GRAM also listen in each further quarter of the address space. */
enum { QUARTER = 0x4000, GRAM_ALIAS = 0x3800, GRAM_ALIAS_WORDS = 0x800 };

static bool jlp_is_on(const cp_console *console) {
    return console->jlp && console->jlp->on;
}

static uint16_t read_open_bus(void *context, uint16_t address) {
    cp_console *console = context;
    if (cp_machine_is_fetching(&console->base, address)) {
        return cp_machine_refuse_fetch(&console->base);
    }
    /* No add-on lies higher, and some games poll $CF00 all frame long. */
    if (address < CP_JLP_END) cp_lacks_overhear_read(&console->lacks, address);
    cp_stic_overhear_read(&console->stic, address);
    return CP_OPEN_BUS;
}

static uint16_t peek_open_bus(void *context, uint16_t address) {
    (void)context, (void)address;
    return CP_OPEN_BUS;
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
    if (was_on && value != 0 && cp_jlp_is_extended_register(address)) {
        cp_lacks_tell(&console->lacks, CP_LACK_CP1600X);
    }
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
    if (!console->ecs.rom) return;
    changed = cp_ecs_write(&console->ecs, address, value);
    if (changed.count > 0) cp_console_map(console, changed);
}

static void write_to_nothing(void *context, uint16_t address, uint16_t value) {
    cp_console *console = context;
    cp_lacks_overhear_write(&console->lacks, console->base.cpu, address, value);
}

static void write_open_bus(void *context, uint16_t address, uint16_t value) {
    write_to_nothing(context, address, value);
    broadcast_write(context, address, value);
}

/* For memory that a snapshot does not hold. */
static void ignore_poke(void *context, uint16_t address, uint16_t value) {
    (void)context, (void)address, (void)value;
}

static uint16_t read_voice(void *context, uint16_t address) {
    const cp_console *console = context;
    return cp_voice_read(console->voice, cp1610_cpu_cycles(console->base.cpu), address);
}

static void write_voice(void *context, uint16_t address, uint16_t value) {
    cp_console *console = context;
    if (!cp_voice_write(console->voice, cp1610_cpu_cycles(console->base.cpu), address, value)) {
        cp_lacks_tell(&console->lacks, CP_LACK_VOICE_ROM);
    }
}

/* Nothing is plugged into the ECS's serial port: it takes every byte at once, and gives none. */
static uint16_t read_uart(void *context, uint16_t address) {
    (void)context;
    return address == CP_ECS_UART ? UART_MAY_SEND : 0;
}

static void write_uart(void *context, uint16_t address, uint16_t value) {
    cp_console *console = context;
    if (address == UART_DATA && value != 0) cp_lacks_tell(&console->lacks, CP_LACK_TAPE);
}

static uint16_t read_jlp(void *context, uint16_t address) {
    cp_console *console = context;
    if (cp_jlp_is_extended_register(address)) cp_lacks_tell(&console->lacks, CP_LACK_CP1600X);
    return cp_jlp_read(console->jlp, address);
}

static uint16_t peek_jlp(void *context, uint16_t address) {
    return cp_jlp_peek(((const cp_console *)context)->jlp, address);
}

static void poke_jlp(void *context, uint16_t address, uint16_t value) {
    cp_jlp_poke(((cp_console *)context)->jlp, address, value);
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

static bool flips_pages(const cp_console *console, uint16_t address) {
    return cp_cartridge_is_paged(&console->cartridge, address) ||
           (console->ecs.rom && cp_ecs_rom_covers(address));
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
        if (!region.read_only && flips_pages(map->console, (uint16_t)at)) {
            put_part(map, region, at, 1);
        }
    }
    if (region.read) return;
    region.read = read_over_stic;
    for (uint32_t at = QUARTER; at < CP_ADDRESS_COUNT; at += QUARTER) {
        put_part(map, region, at + CP_STIC_MODE, 1);
    }
}

static void write_page_register(void *context, uint16_t address, uint16_t value) {
    cp_cartridge_store(&((cp_console *)context)->cartridge, address, value);
    broadcast_write(context, address, value);
}

static void put_cartridge_run(void *context, const cp1610_span *span, uint16_t *memory) {
    const mapper *map = context;
    bool readable = span->access & CP1610_SPAN_READ;
    cp1610_region region = {.first = span->first,
                            .count = span->count,
                            .memory = memory,
                            .width = readable ? span->width : 0,
                            .read_only = !(span->access & CP1610_SPAN_WRITE),
                            .read = readable ? NULL : read_open_bus,
                            .peek = readable ? NULL : peek_open_bus};
    put_memory(map, region);
    if (cp_machine_is_1_0(&map->console->base) || (region.read_only && span->width == 16)) return;

    /* A flip takes all 16 bits, however narrow the memory beneath it, and a page does not keep it.
     */
    region.width = 0;
    region.read_only = true;
    region.write = write_page_register;
    for (uint32_t at = CP_PAGE_WORDS - 1; at < CP_ADDRESS_COUNT; at += CP_PAGE_WORDS) {
        if (flips_pages(map->console, (uint16_t)at)) put_part(map, region, at, 1);
    }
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

static cp1610_region device(uint16_t first, uint32_t count, uint16_t (*read)(void *, uint16_t),
                            void (*write)(void *, uint16_t, uint16_t)) {
    return (cp1610_region){
        .first = first, .count = count, .read = read, .write = write, .peek = read};
}

static cp1610_region fixed(uint16_t first, uint16_t *memory, uint32_t count) {
    return (cp1610_region){
        .first = first, .count = count, .memory = memory, .read_only = true, .poke = ignore_poke};
}

/* Open bus as fast memory, since games poll the ECS's controllers whether or not it is there. */
static void put_absent_psg(const mapper *map) {
    cp1610_region region =
        fixed(CP_ECS_PSG + CP_PSG_ENABLE, &map->console->psg_readings[CP_ECS_CHIP][CP_PSG_ENABLE],
              CP_PSG_REGISTERS - CP_PSG_ENABLE);
    region.write = write_to_nothing;
    put(map, region);
}

static void put_ecs(const mapper *map) {
    cp_console *console = map->console;
    put(map, cp_console_psg_region(console, CP_ECS_CHIP));
    if (cp_machine_is_1_0(&console->base)) return;
    put(map, device(CP_ECS_UART, CP_ECS_UART_REGISTERS, read_uart, write_uart));
    for (uint32_t at = 0; console->ecs.rom && at < CP_ADDRESS_COUNT; at += CP_PAGE_WORDS) {
        uint16_t *rom = cp_ecs_rom_shown(&console->ecs, (uint16_t)at);
        if (rom) put_memory(map, fixed((uint16_t)at, rom, CP_PAGE_WORDS));
    }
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
    put(map, cp_console_psg_region(console, CP_MAIN_CHIP));
    put(map, ram(CP_SCRATCH, console->scratch, CP_SCRATCH_WORDS, BYTE_WIDE));
    put(map, ram(CP_SYSTEM_RAM, console->system_ram, CP_SYSTEM_RAM_WORDS, 0));
    if (console->exec.has_annex) {
        put(map, fixed(CP_EXEC_ANNEX, console->exec.annex, CP_EXEC_ANNEX_WORDS));
    }
    put(map, cp_exec_lower_region(&console->exec));
    put(map, cp_exec_upper_region(&console->exec));
    put(map, cp_stic_graphics_region(&console->stic));
}

void cp_console_map(cp_console *console, cp_range range) {
    mapper map = {console, range};
    put(&map,
        (cp1610_region){.count = CP_ADDRESS_COUNT, .read = read_open_bus, .write = write_open_bus});
    if (console->has_ecs) {
        put_memory(&map, ram(CP_ECS_RAM, console->ecs_ram, CP_ECS_RAM_WORDS, BYTE_WIDE));
    } else {
        put_absent_psg(&map);
    }
    cp_cartridge_visit(&console->cartridge, range, put_cartridge_run, &map);
    if (jlp_is_on(console)) put_jlp(&map);
    if (console->has_ecs) put_ecs(&map);
    if (console->voice) {
        put(&map, device(CP_VOICE_COMMAND, CP_VOICE_REGISTERS, read_voice, write_voice));
    }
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
    if (cp_exec_covers(address)) return "EXEC";
    if (address - (unsigned)CP_SCRATCH < CP_SCRATCH_WORDS) return "scratch RAM";
    if (address - (unsigned)CP_MAIN_PSG < CP_PSG_REGISTERS) return "sound chip";
    if (address - (unsigned)CP_SYSTEM_RAM < CP_SYSTEM_RAM_WORDS) return "system RAM";

    /* The rest depends on the cartridge. */
    cp1610_region region = {.size = sizeof region};
    cp1610_cpu_region_at(console->base.cpu, address, &region);
    if (region.context == &console->stic) {
        return address < CP_EXEC_FIRST ? "STIC registers" : "GROM and GRAM";
    }
    if (region.read == read_jlp) return "JLP registers";
    if (region.read == read_voice) return "Intellivoice";
    if (region.read == read_uart) return "ECS serial port";
    if (!region.memory) {
        return address < CP_BANK_REGISTERS + CP_WINDOW_COUNT ? "bank registers" : NULL;
    }
    if (region.read == read_open_bus) return "write-only memory";
    if (region.poke) {
        if (address < CP_SCRATCH) return console->has_ecs ? "ECS sound chip" : NULL;
        return address < CP_EXEC_FIRST ? "EXEC" : "ECS ROM";
    }
    unsigned in_ecs_ram = region.first - (unsigned)CP_ECS_RAM;
    if (in_ecs_ram < CP_ECS_RAM_WORDS && region.memory == &console->ecs_ram[in_ecs_ram]) {
        return "ECS RAM";
    }
    return region.read_only ? "cartridge ROM" : "cartridge RAM";
}
