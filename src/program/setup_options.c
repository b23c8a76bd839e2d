/* The options that set up a machine, and their words. */
#include "base/error.h"
#include "image/metadata.h"
#include "machine/inspect.h"
#include "machine/recipe.h"
#include "program/setup.h"

#define MACHINE_NAMES "auto|bare|intellivision"
#define TIMING_NAMES "datasheet|measured|jzintv"

setup_options setup_options_for(setup_settings *settings) {
    return (setup_options){{
        {"machine", MACHINE_NAMES, "auto takes the console for a cartridge",
         .text = &settings->machine},
        {"timing", TIMING_NAMES, "default: datasheet, on the console measured",
         .text = &settings->timing},
        {"pal", .help = "PAL's clock and frames, not NTSC's", .flag = &settings->pal},
        {"revision", "N", "1 is release 1.0's less exact machine; default 2",
         .number = &settings->revision, .least = 1, .most = CP_REVISION_LATEST},
        {"interpret", .help = "translate no code to the host's; only slower",
         .flag = &settings->interpret},
        {"entry", "ADDR", "start here; any ADDR is a number or a symbol", .text = &settings->entry},
        {"set", "NAME=VALUE", "first set R0 to R7, a flag or a word at [ADDR]",
         .list = &settings->assignments},
        {"interrupt-every", "N", "bare machine: raise INTRM every N cycles",
         .number = &settings->interrupt_period, .least = 1, .most = UINT32_MAX},
        {"interrupt-vector", "ADDR", "where that interrupt goes; default $1004",
         .text = &settings->interrupt_vector},
        {"input", "SCRIPT", "press what the script says, frame by frame", .text = &settings->input},
        {"load-state", "FILE", "start from a snapshot", .text = &settings->load_state},
        {"exec", "FILE", "use this boot ROM, not the built-in one",
         .text = &settings->roms[ROM_EXEC]},
        {"grom", "FILE", "use this font ROM, not the built-in one",
         .text = &settings->roms[ROM_GROM]},
        {"ecs-rom", "FILE", "attach the ECS, with this ROM", .text = &settings->roms[ROM_ECS]},
        {"voice-rom", "FILE", "attach the Intellivoice, with this ROM",
         .text = &settings->roms[ROM_VOICE]},
        {"rom-path", "FOLDER", "use exec.bin, grom.bin, ecs.bin and ivoice.bin from here",
         .list = &settings->rom_path},
        {"ecs", .help = "attach the ECS, though the program does not ask",
         .flag = &settings->ecs.on},
        {"no-ecs", .help = "leave it off, though it does", .flag = &settings->ecs.off},
        {"voice", .help = "attach the Intellivoice", .flag = &settings->voice.on},
        {"no-voice", .help = "leave it off", .flag = &settings->voice.off},
        {"jlp", .help = "give the cartridge a JLP board", .flag = &settings->jlp.on},
        {"no-jlp", .help = "give it none", .flag = &settings->jlp.off},
        {"jlp-flash", "SECTORS", "give it one with so much flash; default 4",
         .number = &settings->jlp_flash, .least = 1, .most = CP_MOST_FLASH_SECTORS},
        {"flash", "FILE", "JLP flash memory; default PROGRAM.flash", .text = &settings->flash},
        {"no-flash", .help = "start with blank flash memory and keep none",
         .flag = &settings->no_flash},
        {"cfg", "FILE", "memory map of a .bin; default PROGRAM.cfg", .text = &settings->cfg},
        {"map", "N", "instead, one of the ten classic maps", .number = &settings->map,
         .most = CP1610_CLASSIC_MAP_COUNT - 1},
        {"symbols", "FILE", "from as1600 -s; default PROGRAM.sym", .text = &settings->symbols},
        {"source-map", "FILE", "from as1600 -j; default PROGRAM.smap",
         .text = &settings->source_map},
        {"include", "FOLDER", "look here too for source files", 'i',
         .list = &settings->include_paths},
        BASIC_OPTION_ROWS(&settings->basic),
        {0},
    }};
}

const char *setup_machine_name(cp1610_machine_kind kind) {
    static const char *const names[] = {"auto", "bare", "intellivision"};
    return (size_t)kind < CP_COUNT(names) ? names[kind] : NULL;
}

bool setup_choose_kind(const char *name, cp1610_machine_kind *kind, cp1610_error *error) {
    for (*kind = CP1610_MACHINE_AUTO; setup_machine_name(*kind); ++*kind) {
        if (!name || cp_equal_ignoring_case(cp_slice_of(name), setup_machine_name(*kind))) {
            return true;
        }
    }
    return cp_fail(error, CP1610_ERROR_ARGUMENT, "--machine takes " MACHINE_NAMES ", not '%s'",
                   name);
}

bool setup_choose_timing(const char *name, cp1610_timing *timing, cp1610_error *error) {
    for (*timing = CP1610_TIMING_DEFAULT; *timing <= CP1610_TIMING_JZINTV; ++*timing) {
        if (!name || cp_equal_ignoring_case(cp_slice_of(name), cp_timing_name(*timing))) {
            return true;
        }
    }
    return cp_fail(error, CP1610_ERROR_ARGUMENT, "--timing takes " TIMING_NAMES ", not '%s'", name);
}
