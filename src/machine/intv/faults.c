/* Explaining why a program cannot go on. */
#include "machine/intv/console.h"
#include "machine/recognize.h"

static void list_jumps(const cp1610_cpu *cpu, cp_buffer *text) {
    uint16_t jumps[8];
    size_t count = cp1610_cpu_recent_jumps(cpu, jumps, CP_COUNT(jumps));
    if (count > 0) cp_buffer_append_text(text, "\nlast jumps, latest first, were from");
    for (size_t i = 0; i < count; i++) cp_buffer_printf(text, " $%04X", (unsigned)jumps[i]);
}

/* The next address at which a region or a page may begin. */
static uint32_t next_boundary(const cp1610_cpu *cpu, uint32_t address) {
    cp1610_region region = {.size = sizeof region};
    cp1610_cpu_region_at(cpu, (uint16_t)address, &region);
    uint32_t region_end = region.first + region.count;
    uint32_t page_end = (address / CP_PAGE_WORDS + 1) * CP_PAGE_WORDS;
    return region_end < page_end ? region_end : page_end;
}

static void list_memory_map(const cp_console *console, cp_buffer *text) {
    cp_buffer_append_text(text, "\nmemory map:");
    for (uint32_t first = 0, end = 0; first < CP_ADDRESS_COUNT; first = end) {
        const char *name = cp_console_device_name(console, (uint16_t)first);
        int page = cp_machine_page_at(&console->base, (uint16_t)first);
        do {
            end = next_boundary(console->base.cpu, end);
        } while (end < CP_ADDRESS_COUNT && cp_console_device_name(console, (uint16_t)end) == name &&
                 cp_machine_page_at(&console->base, (uint16_t)end) == page);
        if (!name && page < 0) continue;
        cp_buffer_printf(text, "\n  $%04X-$%04X  %s", (unsigned)first, (unsigned)end - 1,
                         name ? name : "nothing");
        if (page >= 0) cp_buffer_printf(text, ", page %d selected", page);
    }
}

/* Whether the CPU has come straight from the boot, with nothing there for the boot to start. */
static bool booted_without_header(const cp_console *console) {
    uint16_t jumps[2];
    return cp1610_cpu_recent_jumps(console->base.cpu, jumps, CP_COUNT(jumps)) == CP_COUNT(jumps) &&
           cp_exec_covers(jumps[0]) && cp_exec_covers(jumps[1]) && jumps[1] >= CP_EXEC_BOOT_ONLY &&
           !cp_console_device_name(console, CP_CARTRIDGE_HEADER);
}

bool cp_console_lacks_code_at(const cp_console *console, uint16_t address) {
    if (cp_exec_covers(address)) return console->exec.built_in && !booted_without_header(console);
    return console->has_ecs && !console->ecs.rom && cp_ecs_rom_covers(address) &&
           !cp_console_device_name(console, address);
}

void cp_console_describe_fault(const cp1610_machine *machine, uint16_t address, cp_buffer *text) {
    const cp_console *console = cp_console_of(machine);
    if (console->out_of_memory) {
        cp_buffer_append_text(text, "out of memory while changing the memory map");
    } else if (console->exec.built_in && booted_without_header(console)) {
        cp_buffer_printf(text, "the boot ROM found no cartridge header at $%04X",
                         CP_CARTRIDGE_HEADER);
        list_memory_map(console, text);
    } else if (cp_exec_covers(address)) {
        cp_buffer_printf(text,
                         "the program entered the EXEC at $%04X, where the built-in boot ROM has "
                         "no routine; it needs Mattel's, given with --exec or --rom-path",
                         (unsigned)address);
        list_jumps(machine->cpu, text);
    } else {
        const char *place = cp_console_device_name(console, address);
        cp_buffer_printf(text, "the program ran into %s at $%04X",
                         place ? place : "unmapped memory", (unsigned)address);
        if (cp_console_lacks_code_at(console, address)) {
            cp_buffer_append_text(text, "; the ECS's ROM belongs there, given with --ecs-rom");
        }
        list_jumps(machine->cpu, text);
        list_memory_map(console, text);
    }
}
